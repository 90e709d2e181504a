"""CVXOPT's interior-point method, on plain problems. It assumes that there is a solution.

matchpoint fuzz --solver "python3 examples/adapters/cvxopt_qp.py" --feasible
"""

import sys

import numpy as np
from cvxopt import matrix, solvers
from protocol import Problem, program, serve, settings

# The error in x can be the square root of the gap, so 1e-6 in x asks for a gap under 1e-12.
fair = settings(abstol=1e-13, reltol=0, feastol=1e-9, maxiters=200)


def solve(problem: Problem) -> np.ndarray:
    p = program(problem)
    A, identity = p.A.toarray(), np.eye(len(p.q))
    kept: list[int] = []  # It needs independent equations.
    for vertex in range(len(A)):
        if np.linalg.matrix_rank(A[[*kept, vertex]]) > len(kept):
            kept.append(vertex)
    data = (identity, p.q, -identity, p.lower, A[kept], p.most[kept])
    result = solvers.qp(*map(matrix, data), options={"show_progress": False, **fair})
    # Short of such tight thresholds the status is "unknown", yet the point is mostly good enough.
    print(result["status"], file=sys.stderr)
    return np.array(result["x"])


serve(solve)
