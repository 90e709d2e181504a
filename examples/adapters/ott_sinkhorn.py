"""ott-jax's Sinkhorn, which works in logarithms. It needs a complete, feasible table.

matchpoint fuzz --solver "python3 examples/adapters/ott_sinkhorn.py" --entropy --complete --feasible
"""

import jax
import numpy as np
from ott.geometry.geometry import Geometry
from ott.solvers import linear
from protocol import Problem, cost_table, serve, settings, sums

# JAX computes in float32 unless it is told otherwise.
for name, value in settings(jax_enable_x64=True).items():
    jax.config.update(name, value)


@jax.jit
def plan(cost: jax.Array, a: jax.Array, b: jax.Array) -> jax.Array:
    fair = settings(threshold=1e-9, max_iterations=10_000)
    return linear.solve(Geometry(cost_matrix=cost, epsilon=1.0), a, b, **fair).matrix


def solve(problem: Problem) -> np.ndarray:
    return np.asarray(plan(cost_table(problem), *sums(problem)))


serve(solve)
