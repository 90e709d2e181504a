"""ipfn's iterative proportional fitting. It needs a complete, feasible table, and takes no costs.

matchpoint fuzz --solver "python3 examples/adapters/ipfn_ras.py" --entropy --complete --feasible
"""

import numpy as np
from ipfn.ipfn import ipfn
from protocol import Problem, serve, settings, sums, table


def solve(problem: Problem) -> np.ndarray:
    # By default it also stops once its error changes by less than rate_tolerance in a sweep.
    fair = settings(convergence_rate=1e-9, rate_tolerance=0, max_iteration=10_000)
    return ipfn(table(problem, "target"), sums(problem), [[0], [1]], **fair).iteration()


serve(solve)
