# CVXOPT's interior-point QP solver (apt install python3-cvxopt python3-numpy). It assumes that there
# is a solution:
#   matchpoint fuzz --solver "/usr/bin/python3 examples/adapters/cvxopt_qp.py" --feasible
import json
import sys

import numpy as np
from cvxopt import matrix, solvers

# The error in x can be the square root of the gap, so 1e-6 in x asks for a gap under 1e-12.
tight = {"abstol": 1e-13, "reltol": 0, "feastol": 1e-9, "maxiters": 200}
options = {"show_progress": False, **({} if "--defaults" in sys.argv else tight)}


def solve(problem):
    m, left = len(problem["edges"]), problem["left"]
    if m == 0:
        return []
    b = np.array(problem["margins"]["left"] + problem["margins"]["right"], float)
    A = np.zeros((len(b), m))
    for e, (u, v) in enumerate(problem["edges"]):
        A[u, e] = A[left + v, e] = 1
    kept = []  # It needs independent equations.
    for w in range(len(b)):
        if np.linalg.matrix_rank(A[kept + [w]]) > len(kept):
            kept.append(w)
    q = -np.array(problem["target"], float)
    data = (np.eye(m), q, -np.eye(m), np.zeros(m), A[kept], b[kept])
    result = solvers.qp(*map(matrix, data), options=options)
    # Short of such tight thresholds the status is "unknown", yet the point is mostly good enough.
    print(result["status"], file=sys.stderr)
    return list(result["x"])


for line in sys.stdin:
    print(json.dumps({"x": solve(json.loads(line))}), flush=True)
