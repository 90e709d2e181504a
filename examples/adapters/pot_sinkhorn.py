"""POT's sinkhorn or sinkhorn_log. Both need a complete, feasible table.

matchpoint fuzz --solver "python3 examples/adapters/pot_sinkhorn.py sinkhorn_log" --entropy --complete --feasible
"""

import sys

import numpy as np
import ot
from protocol import Problem, cost_table, serve, settings, sums


def solve(problem: Problem) -> np.ndarray:
    fair = settings(numItermax=10_000)
    return ot.sinkhorn(*sums(problem), cost_table(problem), reg=1.0, method=sys.argv[1], **fair)


serve(solve)
