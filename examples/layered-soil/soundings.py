"""Makes up soundings.csv: six cone soundings through the clay, as undrained strength in kPa every 5 cm.

The truth is lognormal, with the mean 12 + 2.2 depth, a cov of 0.25, and exponential correlation of the
logarithm over 10 m along the layers and 0.5 m across them. The cone adds an error of 4%.
"""
import numpy as np

holes = {"CPT1": 6, "CPT2": 12, "CPT3": 16, "CPT4": 30, "CPT5": 48, "CPT6": 56}
rows = [(name, x, depth) for name, x in holes.items() for depth in np.arange(6.05, 16, 0.05)]
points = np.array([(x / 10, depth / 0.5) for _, x, depth in rows])
random = np.random.default_rng(9)
field = np.linalg.cholesky(np.exp(-np.linalg.norm(points[:, None] - points, axis=2))) @ random.standard_normal(len(rows))
scatter = np.log(1 + 0.25**2) ** 0.5
with open("soundings.csv", "w") as table:
    print("sounding,x,depth,su\n,m,m,kPa", file=table)
    for (name, x, depth), g in zip(rows, field):
        su = (12 + 2.2 * depth) * np.exp(scatter * g - scatter**2 / 2 + 0.04 * random.standard_normal())
        print(f"{name},{x},{depth:.2f},{su:.2f}", file=table)
