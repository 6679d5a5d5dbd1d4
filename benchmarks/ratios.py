#!/usr/bin/python3
"""Times bin/matfield beside other tools, each as a whole process, and prints a Markdown row for each pair.

Usage: ratios.py [CASE]...
Needs what whole_process.py and peers.py need.
"""
import shutil
import subprocess
import sys

import numpy as np

from whole_process import HERE, MATFIELD, WORK, assign, bracket, grid, job, timed


def python(*arguments):
    return timed([sys.executable, *arguments], WORK)[0]


def peer(name, size):
    return python(HERE / "peers.py", name, bracket(size).split('"')[1])


def ours(text):
    return min(assign(text)[0] for _ in range(2))


def plate():
    nodes = [f"{j * 201 + i + 1}, {i}., {j}." for j in range(51) for i in range(201)]
    corners = [j * 201 + i + 1 for j in range(50) for i in range(200)]
    cells = [f"{k + 1}, {n}, {n + 1}, {n + 202}, {n + 201}" for k, n in enumerate(corners)]
    (WORK / "plate.inp").write_text("\n".join(["*NODE", *nodes, "*ELEMENT, TYPE=CPS4", *cells, ""]))
    return 'file = "plate.inp"'


def inspect(name):
    return min(timed([MATFIELD, "inspect", name], WORK)[0] for _ in range(2))


def table():
    np.savetxt(WORK / "table.csv", np.random.default_rng(0).random((3_000_000, 3)), "%.6f", ",", header="x,y,z", comments="")
    return inspect("table.csv"), python("-c", "import numpy; numpy.loadtxt('table.csv', delimiter=',', skiprows=1)")


def deck():
    name = bracket(0.93, "inp").split('"')[1]
    return inspect(name), python("-c", f"import meshio; meshio.read('{name}')")


def solves():
    (WORK / "job.toml").write_text(job(grid(4, 4), "gaussian", 2, samples=2000, output="csv")
                                   + "[solver]\ncommand = ['echo', '1.5']\n[[response]]\nname = 'y'\npattern = '(.+)'\n")
    shutil.rmtree(WORK / "out", ignore_errors=True)
    seconds = timed([MATFIELD, "run", "job.toml", "-o", "out", "--jobs", 2], WORK)[0]
    loop = "seq 2000 | xargs -P2 -n1 sh -c 'mkdir s$0 && cd s$0 && /bin/echo 1.5 > log'"
    return seconds, timed(["sh", "-c", loop], WORK / "out")[0]


CASES = {
    "smooth-870k": lambda: (ours(job(bracket(0.93), "gaussian", 25, fields=3)), peer("cholesky", 0.93)),
    "smooth-92k": lambda: (ours(job(bracket(2.0), "gaussian", 25, fields=3)), peer("cholesky", 2.0)),
    "rough-870k": lambda: (ours(job(bracket(0.93), "exponential", 25)), peer("cholesky", 0.93)),
    "modes-92k": lambda: (ours(job(bracket(2.0), "exponential", 25, expansion="modes = 200")), peer("modes", 2.0)),
    "rough-92k": lambda: (ours(job(bracket(2.0), "exponential", 25)), peer("hmatrix", 2.0)),
    "small": lambda: (ours(job(grid(10, 10), "gaussian", 2)), python("-c", "import scipy.stats, meshio")),
    "averages": lambda: [ours(job(plate(), "exponential", [20, 1], expansion=f'values = "{values}"')) for values in ("average", "centroid")],
    "deck": deck,
    "table": table,
    "solves": solves,
}

if __name__ == "__main__":
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run([MATFIELD, "--version"], check=True)
    for case in sys.argv[1:] or CASES:
        first, second = CASES[case]()
        print(f"| `{case}` | {first:.1f} | {second:.1f} | {first / second:.2f} |", flush=True)
