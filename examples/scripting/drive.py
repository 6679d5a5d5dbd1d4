"""Takes a field from matfield into NumPy.

Run:  python3 examples/scripting/drive.py bin/matfield examples/plate-study/job.toml arrays
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np

matfield, job, folder = sys.argv[1], sys.argv[2], Path(sys.argv[3])
# This design gives the most exact moments. A study's own is made for intervals and tails.
settings = ["--set", "output.formats=npy", "--set", "sampling.design=mirrored", "--set", "sampling.batches=1"]
subprocess.run([matfield, "assign", job, "-o", folder, "--quiet", *settings], check=True)

summary = json.loads((folder / "summary.json").read_text())
volumes = np.loadtxt(folder / "elements.csv", delimiter=",", skiprows=1, usecols=4)
young = np.load(folder / "E.npy")  # a row for each sample

print("modes", summary["expansion"]["modes"])
print("mean", np.average(young, axis=1, weights=volumes).mean())
