"""PIQP's proximal interior-point method. It takes plain and general problems, feasible or not.

matchpoint fuzz --solver "python3 examples/adapters/piqp_qp.py" --general
"""

import numpy as np
import piqp
from protocol import Problem, program, serve, settings

# The error in x can be the square root of the gap, so 1e-6 in x asks for a gap under 1e-12.
fair = settings(eps_abs=1e-10, eps_rel=0, eps_duality_gap_abs=1e-13, eps_duality_gap_rel=0)
fair |= settings(
    eps_primal_inf=1e-12
)  # Or else rounding near the optimum can pass for infeasibility.


def solve(problem: Problem) -> np.ndarray | None:
    p = program(problem)
    fixed = p.least == p.most
    ranged = ~fixed & (np.isfinite(p.least) | np.isfinite(p.most))
    solver = piqp.SparseSolver()
    for name, value in fair.items():
        setattr(solver.settings, name, value)
    equations, ranges = (p.A[fixed], p.most[fixed]), (p.A[ranged], p.least[ranged], p.most[ranged])
    solver.setup(p.P, p.q, *equations, *ranges, p.lower, p.upper)
    status = solver.solve()
    if status == piqp.PIQP_PRIMAL_INFEASIBLE:
        return None
    if status != piqp.PIQP_SOLVED:
        raise RuntimeError(f"PIQP ended with the status {status}")
    return solver.result.x


serve(solve)
