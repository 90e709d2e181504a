"""Times POT or CVXOPT on the problem in a folder: python_peers.py pot|cvxopt FOLDER N.

The folder has edges.bin (int32 pairs) and target.bin (float64); the answer goes to x.bin.
"""
import json
import sys
import time

import numpy as np

peer, folder, n = sys.argv[1], sys.argv[2], int(sys.argv[3])
target = np.fromfile(f"{folder}/target.bin")


def pot():
    """The loosest stopping threshold that gets the sums right to 1e-6, found off the clock."""
    import ot

    cost, ones = -target.reshape(n, n), np.ones(n)
    for threshold in [10.0**-k for k in range(9, 17)] + [0]:

        def solve():
            return ot.smooth.smooth_ot_dual(ones, ones, cost, 1.0, stopThr=threshold, numItermax=20_000)

        plan = solve()
        if max(abs(plan.sum(0) - 1).max(), abs(plan.sum(1) - 1).max()) <= 1e-6:
            return solve, f"{ot.__version__}, stopThr {threshold:g}"
    return solve, f"{ot.__version__}, stopThr 0, sums still off"


def cvxopt():
    """Sparse matrices, without the one equation that follows from the others."""
    import cvxopt as cvx

    m = len(target)
    edges = np.fromfile(f"{folder}/edges.bin", np.int32).reshape(m, 2)
    rows = edges[:, 0].tolist() + (n + edges[:, 1]).tolist()
    sums = cvx.spmatrix(1.0, rows, list(range(m)) * 2, (2 * n, m))[:-1, :]
    identity = cvx.spmatrix(1.0, range(m), range(m))
    zeros, ones = cvx.matrix(0.0, (m, 1)), cvx.matrix(1.0, (2 * n - 1, 1))
    options = {"show_progress": False, "abstol": 1e-9, "reltol": 0}
    data = (identity, cvx.matrix(-target), -identity, zeros, sums, ones)
    return lambda: cvx.solvers.qp(*data, options=options)["x"], f"{cvx.__version__}, abstol 1e-9"


solve, settings = {"pot": pot, "cvxopt": cvxopt}[peer]()
times = []
while len(times) < 200 and sum(times) < (15 if len(times) < 3 else 4):
    start = time.perf_counter()
    x = solve()
    times.append(time.perf_counter() - start)
np.asarray(x, float).tofile(f"{folder}/x.bin")
print(json.dumps({"times": times, "settings": settings}))
