"""Clarabel's interior-point method. It takes plain and general problems, feasible or not.

matchpoint fuzz --solver "python3 examples/adapters/clarabel_qp.py" --general
"""

import clarabel
import numpy as np
from protocol import Problem, program, serve, settings, stacked
from scipy import sparse

options = clarabel.DefaultSettings()
options.verbose = False
# The error in x can be the square root of the gap, so 1e-6 in x asks for a gap under 1e-12.
for name, value in settings(tol_gap_abs=1e-14, tol_gap_rel=0, tol_feas=1e-10).items():
    setattr(options, name, value)


def solve(problem: Problem) -> np.ndarray | None:
    p = program(problem)
    rows, least, most = stacked(p)
    fixed = least == most
    capped, floored = ~fixed & np.isfinite(most), ~fixed & np.isfinite(least)
    # Its constraints are Ax + s = b, with s = 0 on the first rows and s ≥ 0 on the rest.
    rows = rows.toarray()
    A = sparse.csc_matrix(np.vstack([rows[fixed], rows[capped], -rows[floored]]))
    b = np.r_[most[fixed], most[capped], -least[floored]]
    cones = [clarabel.ZeroConeT(fixed.sum()), clarabel.NonnegativeConeT(len(b) - fixed.sum())]
    result = clarabel.DefaultSolver(p.P, p.q, A, b, cones, options).solve()
    status = str(result.status).removeprefix("Almost")
    if status == "PrimalInfeasible":
        return None
    if status != "Solved":
        raise RuntimeError(f"Clarabel ended with the status {status}")
    return np.array(result.x)


serve(solve)
