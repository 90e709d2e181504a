"""POT's smooth_ot_dual, or its emd for a problem with costs. Both need a complete, feasible table.

matchpoint fuzz --solver "python3 examples/adapters/pot_transport.py" --complete --feasible
matchpoint fuzz --solver "python3 examples/adapters/pot_transport.py" --complete --feasible --cheapest
"""

import numpy as np
import ot
from protocol import Problem, serve, settings, sums, table


def solve(problem: Problem) -> np.ndarray:
    if "costs" in problem:
        return ot.emd(*sums(problem), table(problem, "costs"))
    # With reg = 1 it minimises <C, x> + ‖x‖²/2, so the cost C is minus the target.
    # A threshold of 0 lets L-BFGS-B go on until it makes no progress at all.
    fair = settings(stopThr=0, numItermax=100_000)
    return ot.smooth.smooth_ot_dual(*sums(problem), -table(problem, "target"), reg=1.0, **fair)


serve(solve)
