"""The package's exceptions. Each can be pickled, so that it can leave a worker process."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._results import Report, Result


class InputError(ValueError):
    """Unusable input, or input past a limit. The message names the place and the cure."""

    __module__ = "matchpoint"

    result: Result | None = None
    """Where only some samples of a batch are unusable: the result of the others."""


class Infeasible(Exception):
    """No table meets the sums and the bounds."""

    __module__ = "matchpoint"

    certificate: Any = None
    """The proof, which `check` accepts. For a batch, a list with a certificate for each sample."""

    result: Result | None = None
    """For a batch: its result, in which a sample without a solution is all NaN."""


class AuditFailed(AssertionError):
    """What `assert_solves` raises. Its message is the report's text."""

    __module__ = "matchpoint"

    report: Report


class InternalError(RuntimeError):
    """A fault in matchpoint or the end of its process, and never a verdict on the input."""

    __module__ = "matchpoint"
