"""SciPy's linear_sum_assignment or lap's lapjv, by the argument `scipy` or `lap`.

matchpoint fuzz --solver "python3 examples/adapters/assignment.py scipy" --assignment
"""

import sys

import numpy as np
from protocol import Problem, serve, table


def with_scipy(costs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    from scipy.optimize import linear_sum_assignment

    return linear_sum_assignment(costs)


def with_lap(costs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    from lap import lapjv

    _, columns, _ = lapjv(costs, extend_cost=costs.shape[0] != costs.shape[1])
    (rows,) = np.nonzero(columns >= 0)
    return rows, columns[rows]


match = {"scipy": with_scipy, "lap": with_lap}[sys.argv[1]]


def solve(problem: Problem) -> np.ndarray:
    costs = table(problem, "costs")
    plan = np.zeros_like(costs)
    plan[match(costs)] = 1
    return plan


serve(solve)
