"""Times fits and conditioning as whole processes, and prints the table of docs/performance.md.

Run:  python3 benchmarks/fitting.py SCRATCH_FOLDER
"""
import os
import sys
from pathlib import Path

import numpy as np

from whole_process import MATFIELD, timed


def soundings(name, holes, depths):
    """Holes at random places, read every 2 cm, of a separable exponential field with lengths 20 and 1."""
    random = np.random.default_rng(1)
    x, y = np.sort(random.uniform(0, 200, holes)), np.arange(depths) * 0.02
    g = random.standard_normal((depths, holes)) @ np.linalg.cholesky(np.exp(-abs(x[:, None] - x) / 20)).T
    for i in range(1, depths):
        g[i] = np.exp(-0.02) * g[i - 1] + (1 - np.exp(-0.04)) ** 0.5 * g[i]
    np.savetxt(name, np.c_[np.tile(x, depths), np.repeat(y, holes), 20 + 3 * g.ravel()], "%.5f", ",", header="x,y,value", comments="")
    return name


def scipy_fit(name):
    """The peer: the exact likelihood of one model, with the mean and variance profiled out. No intervals."""
    from scipy.linalg import cho_factor, cho_solve
    from scipy.optimize import minimize
    from scipy.spatial.distance import cdist

    table = np.loadtxt(name, delimiter=",", skiprows=1)
    n, values = len(table), table[:, 2]

    def deviance(p):
        points, nugget = table[:, :2] / np.exp(p[:2]), np.exp(p[2])
        factor = cho_factor((1 - nugget) * np.exp(-cdist(points, points, "cityblock")) + nugget * np.eye(n))
        ones, weights = cho_solve(factor, np.c_[np.ones(n), values]).T
        variance = (values @ weights - weights.sum() ** 2 / ones.sum()) / n
        return n * np.log(variance) + 2 * np.log(np.diag(factor[0])).sum()

    print(np.exp(minimize(deviance, [2, 0, -4], method="L-BFGS-B", bounds=[(-3, 8), (-5, 5), (-15, -0.1)]).x))


def assign(measurements):
    Path("job.toml").write_text(f"""
mesh = {{ file = "plate.csv" }}
correlation = {{ model = "separable-exponential", length = [20, 1] }}
field = [{{ name = "qc", distribution = "normal", mean = 20, std = 3{measurements} }}]
sampling = {{ samples = 100 }}
output = {{ formats = ["npy"] }}
""")
    return [MATFIELD, "assign", "job.toml", "-o", "out", "--force"]


def row(work, command):
    seconds, megabytes = timed(command)
    print(f"| {work} | {seconds:.1f} | {megabytes:,.0f} |", flush=True)


if __name__ == "__main__" and sys.argv[1] == "peer":
    scipy_fit(sys.argv[2])
elif __name__ == "__main__":
    script = Path(__file__).resolve()
    os.makedirs(sys.argv[1], exist_ok=True)
    os.chdir(sys.argv[1])
    fit = [MATFIELD, "fit", "--anisotropy", "axes"]
    row("2,000 readings, one model, by SciPy's exact likelihood, without intervals", [sys.executable, script, "peer", soundings("2k.csv", 8, 250)])
    row("The same by `fit`, with intervals", [*fit, "2k.csv", "--model", "separable-exponential", "--distribution", "normal"])
    row("`fit` of 12,000 readings, choosing among ten candidates", [*fit, soundings("12k.csv", 8, 1500)])
    row("The same of 200,000", [*fit, soundings("200k.csv", 80, 2500)])
    np.savetxt("plate.csv", np.mgrid[0.5:200, 0.5:50].reshape(2, -1).T, "%.1f", ",", header="x,y", comments="")
    row("100 samples of 10,000 points", assign(""))
    row("The same, conditioned on 10,000 readings", assign(f', measurements = "{soundings("10k.csv", 4, 2500)}"'))
    row("The same, on 200,000", assign(', measurements = "200k.csv"'))
