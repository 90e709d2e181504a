"""Times a solver that is called from Python: python_peers.py SOLVER FOLDER N.

The folder has edges.bin (int32 pairs), target.bin and margins.bin (float64) and task.json; the answer goes
to x.bin. Each solver is a function that returns the call to time, and its settings in words.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

Contestant = tuple[Callable[[], Any], str]

solver, folder, n = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3])
task = json.loads((folder / "task.json").read_text())
edges = np.fromfile(folder / "edges.bin", np.int32).reshape(-1, 2)
target = np.fromfile(folder / "target.bin")
margins = np.fromfile(folder / "margins.bin")
rows, columns = margins[:n], margins[n:]


def loosest(make: Callable[[float], Callable[[], Any]], name: str, powers: range) -> Contestant:
    """The loosest threshold that gets the sums right to the task's tolerance, found off the clock."""
    for power in powers:
        solve = make(10.0**-power)
        plan = np.reshape(solve(), (n, n))
        miss = max(abs(plan.sum(1) - rows).max(), abs(plan.sum(0) - columns).max())
        if miss <= task["sums"]:
            return solve, f"{name} 1e-{power}"
    return solve, f"{name} 1e-{power}, sums off by {miss:.0e}"


def matchpoint() -> Contestant:
    import matchpoint

    if len(target) == n * n:
        a = target.reshape(n, n)
    else:
        from scipy import sparse

        a = sparse.csr_array((target, tuple(edges.T)), (n, n))
    keywords = {
        "nearest": {"tolerance": task["tolerance"]},
        "cheapest": {"cost": 0},
        "entropy": {
            "tolerance": task["tolerance"],
            "entropy": True,
            "cost": 1,
            "row_sums": rows,
            "col_sums": columns,
        },
        "relative": {
            "tolerance": task["tolerance"],
            "relative": True,
            "row_sums": rows,
            "col_sums": columns,
        },
    }[task["kind"]]
    return lambda: matchpoint.solve(a, **keywords).x, ""


def regot() -> Contestant:
    import regot

    cost = np.asfortranarray(-target.reshape(n, n))
    task["sums"] = 1e-7  # On a full support it gets to 1e-8 in one step, and then stalls.
    return loosest(
        lambda tol: lambda: regot.qrot_grssn(cost, rows, columns, 1.0, tol, 5000).plan,
        "qrot_grssn, tol",
        range(5, 12),
    )


def pot() -> Contestant:
    # POT would load jax, which the adapters need, and that would count as its memory.
    os.environ["POT_BACKEND_DISABLE_JAX"] = "1"
    import ot

    if task["kind"] == "cheapest":
        cost = target.reshape(n, n)
        return lambda: ot.emd(rows, columns, cost, numItermax=10**8), "emd"
    if task["kind"] == "entropy":
        cost = target.reshape(n, n)
        return loosest(
            lambda stop: (
                lambda: ot.sinkhorn(rows, columns, cost, 1.0, numItermax=10**6, stopThr=stop)
            ),
            "sinkhorn, stopThr",
            range(7, 13),
        )
    cost = -target.reshape(n, n)
    task["sums"] = 1e-6  # L-BFGS-B seldom gets further.
    return loosest(
        lambda stop: (
            lambda: ot.smooth.smooth_ot_dual(
                rows, columns, cost, 1.0, stopThr=stop, numItermax=5000
            )
        ),
        "stopThr",
        range(12, 17),
    )


def scipy() -> Contestant:
    from scipy.optimize import linear_sum_assignment

    def solve() -> Any:
        plan = np.zeros((n, n))
        plan[linear_sum_assignment(target.reshape(n, n))] = 1
        return plan

    return solve, "linear_sum_assignment"


def program() -> tuple[Any, Any, Any, Any, Any]:
    """The QP's P, q, A and b, without the one equation that follows from the others, and the identity."""
    from scipy import sparse

    m = len(target)
    places = (np.concatenate([edges[:, 0], n + edges[:, 1]]), np.tile(np.arange(m), 2))
    sums = sparse.csr_matrix((np.ones(2 * m), places), (2 * n, m))[:-1].tocsc()
    weights = 1 / target if task["kind"] == "relative" else np.ones(m)
    identity = sparse.identity(m, format="csc")
    return sparse.diags(weights, format="csc"), -weights * target, sums, margins[:-1], identity


def cvxopt() -> Contestant:
    import cvxopt as cvx

    def convert(matrix: Any) -> Any:
        coo = matrix.tocoo()
        return cvx.spmatrix(coo.data, coo.row.tolist(), coo.col.tolist(), coo.shape)

    p, q, a, b, identity = program()
    zeros = cvx.matrix(0.0, (len(q), 1))
    data = (convert(p), cvx.matrix(q), convert(-identity), zeros, convert(a), cvx.matrix(b))
    options = {"show_progress": False, "abstol": 1e-9, "reltol": 0}
    return lambda: cvx.solvers.qp(*data, options=options)["x"], "abstol 1e-9"


def clarabel() -> Contestant:
    import clarabel
    from scipy import sparse

    p, q, a, b, identity = program()
    stacked, limits = sparse.vstack([a, -identity], "csc"), np.concatenate([b, np.zeros(len(q))])
    cones = [clarabel.ZeroConeT(len(b)), clarabel.NonnegativeConeT(len(q))]
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    return (
        lambda: clarabel.DefaultSolver(p, q, stacked, limits, cones, settings).solve().x,
        "defaults",
    )


def osqp() -> Contestant:
    import osqp
    from scipy import sparse

    p, q, a, b, identity = program()
    stacked = sparse.vstack([a, identity], "csc")
    lower, upper = (np.concatenate([b, np.full(len(q), end)]) for end in (0, np.inf))

    def solve(eps: float) -> Any:
        model = osqp.OSQP()
        model.setup(p, q, stacked, lower, upper, verbose=False, eps_abs=eps, eps_rel=eps)
        return model.solve().x

    return loosest(lambda eps: lambda: solve(eps), "eps", range(7, 13))


def piqp() -> Contestant:
    import piqp

    p, q, a, b, _ = program()

    def solve() -> Any:
        model = piqp.SparseSolver()
        model.setup(p, q, a, b, x_l=np.zeros(len(q)))
        model.solve()
        return model.result.x.copy()

    return solve, "defaults"


solvers = (matchpoint, regot, pot, scipy, cvxopt, clarabel, osqp, piqp)
call, words = next(each for each in solvers if each.__name__ == solver)()
times: list[float] = []
while sum(times) < (6 if len(times) < 3 else 2):
    start = time.perf_counter()
    x = call()
    times.append(time.perf_counter() - start)
if solver != "matchpoint":
    np.asarray(x, float).tofile(folder / "x.bin")
    words = f"{version(solver)}, {words}"
print("\n" + json.dumps({"times": times, "settings": words}))
