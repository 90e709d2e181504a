"""RegOT's regularised semi-smooth Newton method. It needs a complete, feasible table.

matchpoint fuzz --solver "python3 examples/adapters/regot_qrot.py" --complete --feasible
"""

import numpy as np
import regot
from protocol import Problem, serve, settings, sums, table


def solve(problem: Problem) -> np.ndarray:
    # With reg = 1 it minimises <C, x> + ‖x‖²/2, so the cost C is minus the target.
    costs = np.asfortranarray(-table(problem, "target"))
    fair = settings(tol=1e-9, max_iter=10_000)
    return regot.qrot_grssn(costs, *sums(problem), reg=1.0, **fair).plan


serve(solve)
