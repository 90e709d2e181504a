"""Prints POT's answer to deliveries.csv, at POT's default settings. It needs POT and pandas.

pot-answer.csv is its output under POT 0.8.2. POT 0.9.7.post1 gives the same entries to within 1e-13.
"""

from pathlib import Path

import ot
import pandas as pd

table = pd.read_csv(Path(__file__).with_name("deliveries.csv"), comment="#", index_col=0)
cost = table.iloc[:-1, :-1]
supply = table.iloc[:-1, -1].to_numpy(float)
demand = table.iloc[-1, :-1].to_numpy(float)

plan = ot.smooth.smooth_ot_dual(supply, demand, cost.to_numpy(float), reg=1.0)

print(f"# The answer of smooth_ot_dual in POT {ot.__version__}, written by pot_answer.py.")
print(pd.DataFrame(plan, cost.index, cost.columns).to_csv(), end="")
