# POT's smooth_ot_dual (apt install python3-pot). It knows only complete graphs that have a solution:
#   matchpoint fuzz --solver "/usr/bin/python3 examples/adapters/pot_dual.py" --complete --feasible
import json
import os
import sys

import numpy as np
from ot.smooth import smooth_ot_dual

# A threshold of 0 lets L-BFGS-B go on until it makes no progress at all.
settings = {} if "--defaults" in sys.argv else {"stopThr": 0, "numItermax": 100_000}

# SciPy's Fortran code sometimes prints a warning, which must not land among the answers.
answers = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

for line in sys.stdin:
    problem = json.loads(line)
    a, b = (np.array(problem["margins"][side], float) for side in ("left", "right"))
    # With reg = 1 it minimises <C, x> + |x|^2 / 2, so the cost C is minus the target.
    cost = np.zeros((len(a), len(b)))
    for (u, v), target in zip(problem["edges"], problem["target"]):
        cost[u, v] = -target
    plan = smooth_ot_dual(a, b, cost, reg=1.0, **settings)
    print(json.dumps(plan.tolist()), file=answers, flush=True)
