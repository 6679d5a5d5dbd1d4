#!/usr/bin/env python3
"""Prints how many CalculiX solves of examples/plate-study each design saves.

Usage: designs.py FOLDER [MATFIELD]. It takes about a quarter of an hour, and resumes in FOLDER.
"""
import subprocess
import sys
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
FOLDER = Path(sys.argv[1])
MATFIELD = sys.argv[2] if len(sys.argv) > 2 else ROOT / "bin/matfield"
SOLVES, REPEATS, REFERENCE = 100, 24, 4000


def stretches(name, design, samples, batches, seed):
    """A row of responses for each independent batch."""
    settings = {"sampling.design": design, "sampling.samples": samples, "sampling.batches": batches,
                "sampling.seed": seed, "output.formats": "deck", "solver.delete": "*"}
    subprocess.run([MATFIELD, "run", ROOT / "examples/plate-study/job.toml", "-o", FOLDER / name, "-q", "-j", "2",
                    *(f"--set={key}={value}" for key, value in settings.items())], check=True, stderr=subprocess.DEVNULL)
    return np.loadtxt(FOLDER / name / "responses.csv", delimiter=",", skiprows=1, usecols=2).reshape(batches, -1)


def estimates(rows):
    return np.stack([rows.mean(1), rows.std(1), np.quantile(rows, 0.95, axis=1)], 1)


reference = stretches("reference", "mirrored", REFERENCE, 1, seed=2)
truth = estimates(reference)
# Random sampling's error falls with the root of the solves. Its constant comes from resampling the reference.
resampled = np.random.default_rng(1).choice(reference[0], (20000, SOLVES))
plain = ((estimates(resampled) - truth) ** 2).mean(0)
print("reference", truth[0])
print("| Design | Mean | Deviation | 95% quantile |\n| --- | --- | --- | --- |")
for design in ("random", "latin-hypercube", "sobol", "trigonometric", "mirrored"):
    squares = ((estimates(stretches(design, design, SOLVES * REPEATS, REPEATS, seed=1)) - truth) ** 2).mean(0)
    cells = (f"{100 * square**0.5 / exact:.2g}%, {float(f'{SOLVES * usual / square:.2g}'):,.0f}"
             for square, usual, exact in zip(squares, plain, truth[0]))
    print(f"| `{design}` | " + " | ".join(cells) + " |", flush=True)
