"""What the Python adapters share: the loop over lines, and a problem as a table or as a program."""

import json
import os
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

Problem = dict[str, Any]


def settings(**fair: Any) -> dict[str, Any]:
    """The settings that suit the problem, or none if the command has --defaults."""
    return {} if "--defaults" in sys.argv else fair


def serve(solve: Callable[[Problem], np.ndarray | None]) -> None:
    """Answer each line. `solve` gives x, a number for each edge, or None if there is no x."""
    # Compiled solvers print warnings to standard output, which must not land among the answers.
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    for line in sys.stdin:
        x = solve(json.loads(line))
        answer = {"infeasible": True} if x is None else {"x": np.ravel(x).tolist()}
        print(json.dumps(answer), file=answers, flush=True)


def table(problem: Problem, key: str) -> np.ndarray:
    """The "costs" or "target" of a complete graph, whose edges come row by row."""
    return np.array(problem[key], float).reshape(problem["left"], problem["right"])


def cost_table(problem: Problem) -> np.ndarray:
    """The C of a complete scaling, whose kernel is exp(−C). A zero of the seed costs infinity."""
    with np.errstate(divide="ignore"):
        cost = -np.log(table(problem, "target"))
    return cost + table(problem, "costs") if "costs" in problem else cost


def sums(problem: Problem) -> list[np.ndarray]:
    return [np.array(problem["margins"][side], float) for side in ("left", "right")]


class Program(NamedTuple):
    """Minimise ½ xᵀPx + qᵀx subject to least ≤ Ax ≤ most and lower ≤ x ≤ upper."""

    P: sparse.csc_matrix
    q: np.ndarray
    A: sparse.csc_matrix
    least: np.ndarray
    most: np.ndarray
    lower: np.ndarray
    upper: np.ndarray


def program(problem: Problem) -> Program:
    """A nearest-point problem, plain or general, with a row of A for each vertex."""

    def ends(values: list[float | None], missing: float) -> np.ndarray:
        return np.array([missing if value is None else value for value in values], float)

    m = len(problem["edges"])
    margins = problem["margins"]["left"] + problem["margins"]["right"]
    ranges = [margin if isinstance(margin, list) else [margin, margin] for margin in margins]
    weights = np.array(problem.get("weights", [1] * m), float)
    incidence = np.zeros((len(ranges), m))
    for edge, (u, v) in enumerate(problem["edges"]):
        incidence[[u, problem["left"] + v], edge] = 1
    return Program(
        P=sparse.csc_matrix(np.diag(weights)),
        q=-weights * problem["target"],
        A=sparse.csc_matrix(incidence),
        least=ends([least for least, _ in ranges], -np.inf),
        most=ends([most for _, most in ranges], np.inf),
        lower=ends(problem.get("lower", [0] * m), -np.inf),
        upper=ends(problem.get("upper", [None] * m), np.inf),
    )


def stacked(p: Program) -> tuple[sparse.csc_matrix, np.ndarray, np.ndarray]:
    """A, least and most with the bounds as further rows, for a solver that has no bounds."""
    rows = sparse.csc_matrix(np.vstack([p.A.toarray(), np.eye(len(p.q))]))
    return rows, np.r_[p.least, p.lower], np.r_[p.most, p.upper]
