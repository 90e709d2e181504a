"""Times work that is no solve: python_work.py batch COUNT, or python_work.py loadtxt FILE."""

import json
import sys
import time

import numpy as np

if sys.argv[1] == "batch":
    import matchpoint

    a = np.random.default_rng(1).normal(size=(int(sys.argv[2]), 4, 4)).astype(np.float32)
    x = matchpoint.solve(a, tolerance=1e-9).x.astype(np.float32)

times = []
for _ in range(3):
    start = time.perf_counter()
    if sys.argv[1] == "loadtxt":
        np.loadtxt(sys.argv[2], delimiter=",")
    elif not matchpoint.audit(a, x).passed:
        sys.exit("the right answers failed their audit")
    times.append(time.perf_counter() - start)
print(json.dumps({"times": times}))
