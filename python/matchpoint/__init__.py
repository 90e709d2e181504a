"""The nearest, cheapest or scaled table with given row and column sums: found, proved and audited.

This package does no mathematics. It hands arrays to one child process, in which matchpoint's solver
proposes and its proved checker decides.
"""

from ._calls import assert_solves, audit, check, solve
from ._errors import InputError, InternalError
from ._fuzz import Campaign, Finding, fuzz
from ._results import AuditFailed, Infeasible, Report, Result, Verdict

__version__ = "0.2.0"

__all__ = [
    "AuditFailed",
    "Campaign",
    "Finding",
    "Infeasible",
    "InputError",
    "InternalError",
    "Report",
    "Result",
    "Verdict",
    "assert_solves",
    "audit",
    "check",
    "fuzz",
    "solve",
]
