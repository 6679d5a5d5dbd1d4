#!/usr/bin/env python3
"""Prints the solves and errors of small probabilities, beside OpenTURNS's subset sampling and plain sampling.

Usage: reliability.py FOLDER [DISTRIBUTION]. It needs NumPy, OpenTURNS and CalculiX, and about ten minutes.
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import openturns as ot

ROOT = Path(__file__).resolve().parent.parent
FOLDER = Path(sys.argv[1]).resolve()
HOME = Path(sys.argv[2]) if len(sys.argv) > 2 else ROOT / "features/distribution/target/matfield"
SEEDS, REFERENCE = 20, 3000
RANDOM = np.random.default_rng(1)


def cell(runs, truth):
    """The median solves, and the root-mean-square error."""
    solves, found = np.transpose(runs)
    return f"{float(f'{np.median(solves):.2g}'):,.0f}, {np.sqrt(np.mean((found / truth - 1) ** 2)):.0%}"


def ours(*words):
    command = ["java", "-cp", f"{HOME}/lib/*:{HOME}/bundles/*", ROOT / "benchmarks/SmallProbabilities.java", *map(str, words), str(SEEDS)]
    return np.loadtxt(subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines())


def peer(response, size, limit, seed):
    """Levels of 10,000, with its default moves."""
    ot.RandomGenerator.SetSeed(seed)
    model = ot.PythonFunction(size, 1, func_sample=lambda z: response(np.asarray(z))[:, None])
    search = ot.SubsetSampling(ot.ThresholdEvent(ot.CompositeRandomVector(model, ot.RandomVector(ot.Normal(size))), ot.Greater(), limit))
    search.setMaximumOuterSampling(10_000)
    search.run()
    return model.getEvaluationCallsNumber(), search.getResult().getProbabilityEstimate()


def compare(title, problem, size, length, cov, limit):
    x = (np.arange(size) + 0.5) / size
    variance = np.log1p(cov**2)
    factor = np.linalg.cholesky(variance * np.exp(-abs(x[:, None] - x) / length))

    def response(z):
        compliance = np.exp(variance / 2 - z @ factor.T)
        return compliance @ (1 - x) / size if problem == "bar" else compliance.max(1)

    # Importance sampling about the bar's design point, or about each element's.
    if problem == "bar":
        gradient = -(1 - x) @ factor
        centres = 3.56 * gradient[None] / np.linalg.norm(gradient)
    else:
        centres = -factor * (np.log(limit) - variance / 2) / variance
    z = centres[RANDOM.integers(len(centres), size=200_000)] + RANDOM.standard_normal((200_000, size))
    truth = np.mean((response(z) > limit) / np.exp(z @ centres.T - (centres**2).sum(1) / 2).mean(1))
    runs = [ours(problem, size, length, cov, limit, method) for method in ("AUTO", "SUBSET")]
    runs.append([peer(response, size, limit, seed) for seed in range(SEEDS)])
    print(f"| {title} | {truth:.3g} | " + " | ".join(cell(each, truth) for each in runs) + f" | {float(f'{100 / truth:.2g}'):,.0f} |", flush=True)


def run(name, *settings):
    subprocess.run([HOME / "bin/matfield", "run", ROOT / "examples/plate-reliability/job.toml", "-o", FOLDER / name, "-q", "-j", "2",
                    "--set=solver.delete=*", *(f"--set={setting}" for setting in settings)], check=True, stderr=subprocess.DEVNULL)
    return json.loads((FOLDER / name / "summary.json").read_text())


def plate():
    """The example, against importance sampling with CalculiX about the point that a plain regression gives."""
    summary = run("plate", 'output.formats=["deck", "normals"]')
    found, limit = summary["reliability"], summary["job"]["reliability"]["above"]
    pilot = np.load(FOLDER / "plate/normals.npy")
    stretch = np.loadtxt(FOLDER / "plate/responses.csv", delimiter=",", skiprows=1, usecols=2)[:len(pilot)]
    gradient = np.linalg.lstsq(pilot, np.log(stretch) - np.log(stretch).mean(), rcond=None)[0]
    gradient[0] *= 1.7  # The load's tail is heavier than its middle.
    centre = 4.2 * gradient / np.linalg.norm(gradient)
    z = centre + np.random.default_rng(2).standard_normal((REFERENCE, len(centre)))
    np.save(FOLDER / "shifted.npy", z)
    job = (ROOT / "examples/plate-reliability/job.toml").read_text().partition("[reliability]")[0]
    (FOLDER / "reference.toml").write_text(job.replace('"plate.inp"', json.dumps(str(ROOT / "examples/plate-reliability/plate.inp"))))
    subprocess.run([HOME / "bin/matfield", "run", FOLDER / "reference.toml", "-q", "-j", "2", "--set=sampling.file=shifted.npy",
                    "--set=expansion.remainder=sample", "--set=output.formats=deck", "--set=solver.delete=*"], check=True, stderr=subprocess.DEVNULL)
    stretch = np.loadtxt(FOLDER / "reference.out/responses.csv", delimiter=",", skiprows=1, usecols=2)
    weights = (stretch > limit) * np.exp(centre @ centre / 2 - z @ centre)
    print(f"plate: {found['probability']:.3g} {found['interval']} from {found['solves']} solves;",
          f"reference {weights.mean():.3g} +- {1.96 * weights.std() / REFERENCE**0.5:.2g}")


print("| Problem | Probability | `auto` | `subset` | OpenTURNS | Plain |\n| --- | --- | --- | --- | --- | --- |")
compare("Diffusion bar, 512 elements", "bar", 512, 0.01, 0.1, 0.535)
compare("Weakest of 60 elements", "weakest", 60, 0.1, 0.2, 2.7)
plate()
