#!/usr/bin/python3
"""What one would run without matfield, for timing beside it. Needs SciPy, meshio and OpenTURNS.

Usage: peers.py cholesky|modes|hmatrix MESH    (time the whole process)
       peers.py fft                            (prints its own time)
"""
import sys
import time

import numpy as np

LENGTH = 25.0


def tetrahedra(path):
    import meshio

    mesh = meshio.read(path)
    return mesh.points, mesh.cells_dict["tetra"]


def cholesky(path):
    """Three lognormal fields of 100 samples with a Gaussian correlation, from a pivoted Cholesky factor."""
    from scipy.spatial.distance import cdist

    nodes, cells = tetrahedra(path)
    centres = nodes[cells].mean(axis=1) / LENGTH
    rows, unexplained = np.zeros((400, len(centres))), np.ones(len(centres))
    for rank, row in enumerate(rows):
        worst = unexplained.argmax()
        if unexplained[worst] <= 0.005:
            break
        row += np.exp(-cdist(centres[worst, None], centres, "sqeuclidean")[0]) - rows[:rank, worst] @ rows[:rank]
        row /= unexplained[worst] ** 0.5
        unexplained -= row * row
    factor = rows[:rank]
    rotation = np.linalg.eigh(factor @ factor.T)[1]
    for name in ("a", "b", "c"):
        np.save(name, np.exp(0.15 * np.random.standard_normal((100, rank)) @ rotation.T @ factor))


def modes(path):
    """200 modes of an exponential correlation, by OpenTURNS's Karhunen-Loeve solver on the nodes."""
    import openturns as ot

    nodes, cells = tetrahedra(path)
    ot.ResourceMap.SetAsString("KarhunenLoeveP1Algorithm-EigenvaluesSolver", "SPECTRA")
    mesh = ot.Mesh(ot.Sample(nodes), ot.IndicesCollection(cells.tolist()))
    solver = ot.KarhunenLoeveP1Algorithm(mesh, ot.ExponentialModel([LENGTH] * 3, [1.0]), 0.0)
    solver.setNbModes(200)
    solver.run()


def hmatrix(path):
    """100 samples of full rank with an exponential correlation, by OpenTURNS's hierarchical matrices."""
    import openturns as ot

    nodes, cells = tetrahedra(path)
    centres = ot.Mesh(ot.Sample(nodes[cells].mean(axis=1)))
    field = ot.GaussianProcess(ot.ExponentialModel([LENGTH] * 3, [1.0]), centres)
    field.setSamplingMethod(1)
    field.getSample(100)


def fft():
    """The normals of a cube of 256 points a side, and one inverse transform; the best of five."""
    times = []
    for seed in range(5):
        start = time.perf_counter()
        np.fft.irfftn(np.random.default_rng(seed).standard_normal((256, 256, 258)).view(complex))
        times.append(time.perf_counter() - start)
    print(f"{1000 * min(times):.0f} ms")


if __name__ == "__main__":
    peers = {peer.__name__: peer for peer in (cholesky, modes, hmatrix, fft)}
    if len(sys.argv) < 2 or sys.argv[1] not in peers:
        sys.exit(__doc__)
    peers[sys.argv[1]](*sys.argv[2:])
