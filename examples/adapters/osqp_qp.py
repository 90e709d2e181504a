"""OSQP's operator splitting method. It takes plain and general problems, feasible or not.

matchpoint fuzz --solver "python3 examples/adapters/osqp_qp.py" --general
"""

import numpy as np
import osqp
from protocol import Problem, program, serve, settings, stacked


def solve(problem: Problem) -> np.ndarray | None:
    p = program(problem)
    solver = osqp.OSQP()
    fair = settings(eps_abs=1e-9, eps_rel=1e-9, eps_prim_inf=1e-9, max_iter=1_000_000)
    solver.setup(p.P, p.q, *stacked(p), verbose=False, **fair)
    result = solver.solve(raise_error=False)
    if result.info.status.startswith("primal infeasible"):
        return None
    if not result.info.status.startswith("solved"):
        raise RuntimeError(f"OSQP ended with the status {result.info.status}")
    return result.x


serve(solve)
