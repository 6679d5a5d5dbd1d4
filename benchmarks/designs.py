#!/usr/bin/env python3
"""Prints how many random CalculiX solves a default `run` of 100 is worth, on examples/plate-study.

Usage: designs.py FOLDER [MATFIELD]. It takes about half an hour on two cores, and resumes in FOLDER.
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
EXAMPLE = ROOT / "examples/plate-study"
FOLDER = Path(sys.argv[1]).resolve()
MATFIELD = sys.argv[2] if len(sys.argv) > 2 else ROOT / "bin/matfield"
SOLVES, REPEATS, REFERENCE = 100, 16, 3200
# Every one of the 200 elements' modes that is not round-off, from the full matrix.
UNTRUNCATED = {"expansion.tolerance": 1e-6, "expansion.method": "modal"}


def yielding():
    """Settings for the same plate with a random yield stress near the stress that it carries."""
    deck = (EXAMPLE / "plate.inp").read_text().replace("*SOLID SECTION", "*PLASTIC\n5., 0.\n45., 0.02\n*SOLID SECTION")
    FOLDER.mkdir(parents=True, exist_ok=True)
    (FOLDER / "plate.inp").write_text(deck)
    field = {"name": "fy", "property": "yield", "distribution": "lognormal", "mean": 5.0, "cov": 0.1}
    return {"mesh.file": FOLDER / "plate.inp", **{f"field.fy.{key}": value for key, value in field.items()}}


def run(name, samples, seed, settings):
    settings = {"sampling.samples": samples, "sampling.seed": seed, "output.formats": "deck", "solver.delete": "*", **settings}
    subprocess.run([MATFIELD, "run", EXAMPLE / "job.toml", "-o", FOLDER / name, "-q", "-j", "2",
                    *(f"--set={key}={value}" for key, value in settings.items())], check=True, stderr=subprocess.DEVNULL)
    return FOLDER / name


def counted(rows):
    return np.stack([rows.mean(1), rows.std(1, ddof=1), np.quantile(rows, 0.95, axis=1)], 1)


print("| Response | Mean | Standard deviation | 95% quantile |\n| --- | --- | --- | --- |")
for model, settings, responses in (("elastic", {}, ("stretch", "stress")), ("plastic", yielding(), ("stretch",))):
    table = np.genfromtxt(run(model, REFERENCE, 1000, {**settings, **UNTRUNCATED}) / "responses.csv", delimiter=",", names=True)
    summaries = [json.loads((run(f"{model}-{seed}", SOLVES, seed, settings) / "summary.json").read_text())["responses"]
                 for seed in range(1, REPEATS + 1)]
    for response in responses:
        truth = counted(table[response][None])[0]
        # Random sampling's error falls with the root of the solves. Its constant comes from resampling the reference.
        plain = ((counted(np.random.default_rng(1).choice(table[response], (20000, SOLVES))) - truth) ** 2).mean(0)
        found = np.array([[each["mean"], each["std"], each["quantiles"]["0.95"]] for each in (s[response] for s in summaries)])
        cells = (f"{100 * square**0.5 / exact:.2g}%, {float(f'{SOLVES * usual / square:.2g}'):,.0f}"
                 for square, usual, exact in zip(((found - truth) ** 2).mean(0), plain, truth))
        print(f"| {response}, {model} | " + " | ".join(cells) + " |", flush=True)
