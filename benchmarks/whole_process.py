#!/usr/bin/python3
"""Times bin/matfield as whole processes, and prints a Markdown row for each case.

Usage: whole_process.py [CASE]...
Needs GNU time, Gmsh and NumPy. Meshes are kept in benchmarks/target/cases.
"""
import json
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
MATFIELD = HERE.parent / "bin" / "matfield"
WORK = HERE / "target" / "cases"


def bracket(size, suffix="msh"):
    path = WORK / f"bracket-{size}.{suffix}"
    if not path.exists():
        subprocess.run(["gmsh", "-3", HERE / "bracket.geo", "-setnumber", "size", str(size), "-nt", "1", "-v", "1",
                        "-o", path] + (["-bin"] if suffix == "msh" else []), check=True)
        if suffix == "inp":
            with path.open("a") as deck:
                deck.write("*MATERIAL, NAME=STEEL\n*ELASTIC\n2.1E5, 0.3\n*SOLID SECTION, ELSET=BRACKET, MATERIAL=STEEL\n")
    return f'file = "{path.name}"'


def points(name, positions, volumes):
    path = WORK / f"{name}.csv"
    if not path.exists():
        np.savetxt(path, np.c_[positions, volumes], "%.8g", ",", header="x,y,z,volume", comments="")
    return f'file = "{path.name}"'


def shell():
    """A cylinder of radius 50 and length 200."""
    turn, along = (axis.ravel() for axis in np.meshgrid(np.arange(400) * np.pi / 200, np.arange(250) * 0.8))
    return points("shell", np.c_[50 * np.cos(turn), 50 * np.sin(turn), along], np.ones(len(turn)))


def graded():
    """A ball whose elements grow a thousandfold in size from its centre."""
    random = np.random.default_rng(1)
    radii, directions = 100 * 1000 ** -random.random(100_000), random.normal(size=(100_000, 3))
    return points("graded", directions * (radii / np.linalg.norm(directions, axis=1))[:, None], radii**3)


def box(name, *sides, count=100_000):
    return points(name, np.random.default_rng(1).random((count, 3)) * sides, np.ones(count))


def grid(*counts):
    return f"grid = {{ counts = {list(counts)}, spacing = 1 }}"


def job(mesh, model, length, fields=1, samples=100, output="npy", expansion=""):
    text = f'[mesh]\n{mesh}\n[correlation]\nmodel = "{model}"\nlength = {length}\n[expansion]\n{expansion}\n'
    for name in "abc"[:fields]:
        text += f'[[field]]\nname = "{name}"\ndistribution = "lognormal"\nmean = 1\ncov = 0.15\n'
        text += 'property = "young"\n' if output == "deck" else ""
    for pair, coefficient in [("ab", 0.7), ("bc", -0.3)][:fields - 1]:
        text += f"[[cross]]\nfields = {list(pair)}\ncoefficient = {coefficient}\n"
    return text + f'[sampling]\nsamples = {samples}\n[output]\nformats = ["{output}"]\n'


CASES = {
    "small": lambda: job(grid(10, 10), "gaussian", 2),
    "smooth-92k": lambda: job(bracket(2.0), "gaussian", 25, fields=3),
    "smooth-870k": lambda: job(bracket(0.93), "gaussian", 25, fields=3),
    "modes-92k": lambda: job(bracket(2.0), "exponential", 25, expansion="modes = 200"),
    "rough-92k": lambda: job(bracket(2.0), "exponential", 25),
    "rough-870k": lambda: job(bracket(0.93), "exponential", 25),
    "short-92k": lambda: job(bracket(2.0), "gaussian", 3),
    "shell-smooth": lambda: job(shell(), "gaussian", 5),
    "shell-rough": lambda: job(shell(), "exponential", 20),
    "graded-smooth": lambda: job(graded(), "gaussian", 40),
    "graded-rough": lambda: job(graded(), "exponential", 20),
    "beam-smooth": lambda: job(box("beam", 5000, 5, 5), "gaussian", 5),
    "beam-rough": lambda: job(box("beam", 5000, 5, 5), "exponential", 20),
    "layers-smooth": lambda: job(box("layers", 200, 200, 30), "gaussian", [50, 50, 1]),
    "layers-rough": lambda: job(box("layers", 200, 200, 30), "exponential", [50, 50, 1]),
    "grid-10m": lambda: job(grid(250, 200, 200), "exponential", 5, samples=4),
    "average-870k": lambda: job(bracket(0.93), "exponential", 25, expansion='values = "average"'),
    "smooth-8.7m": lambda: job(box("cloud", 100, 60, 80, count=8_700_000), "gaussian", 25),
    "rough-8.7m": lambda: job(box("cloud", 100, 60, 80, count=8_700_000), "exponential", 25),
    "deck-870k": lambda: job(bracket(0.93, "inp"), "gaussian", 25, samples=1, output="deck"),
}


def write_alone(size):
    """Seconds to write so many bytes from memory."""
    chunk, start = bytes(1 << 20), time.perf_counter()
    with open(WORK / "out" / "zeros", "wb") as file:
        for _ in range(size >> 20):
            file.write(chunk)
    return time.perf_counter() - start


def timed(command, folder=None):
    """A process's seconds and peak megabytes."""
    done = subprocess.run(["/usr/bin/time", "-f", "%e %M", *map(str, command)], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    seconds, kilobytes = done.stderr.split()[-2:]
    return float(seconds), int(kilobytes) / 1024


def assign(text):
    """Times a job. Its results stay in the folder "out"."""
    shutil.rmtree(WORK / "out", ignore_errors=True)
    (WORK / "job.toml").write_text(text)
    return timed([MATFIELD, "assign", "job.toml", "-o", "out"], WORK)


def run(name):
    seconds, megabytes = assign(CASES[name]())
    summary = json.loads((WORK / "out" / "summary.json").read_text())
    expansion, size = summary["expansion"], sum(file.stat().st_size for file in (WORK / "out").rglob("*"))
    print(f"| `{name}` | {summary['elements']:,} | {expansion['solver']} | {expansion['correlation_error']:.3f} "
          f"| {seconds:.1f} | {write_alone(size):.1f} | {megabytes:,.0f} |", flush=True)
    shutil.rmtree(WORK / "out")


if __name__ == "__main__":
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run([MATFIELD, "--version"], check=True)
    for case in sys.argv[1:] or CASES:
        run(case)
