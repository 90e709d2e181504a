"""What the calls return or raise. What costs time is asked of the child when it is first read."""

from __future__ import annotations

import json
import math
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

import numpy as np

from ._arrays import Kind
from ._process import Call

Claim = Literal["optimal", "bounded", "cheapest", "within", "infeasible"]


class Result:
    """A solution whose certificate the checker has accepted."""

    x: Any
    """The nearest doubles, in the kind of array that the problem came in."""
    claim: Claim
    """What is proved. For a batch, the weakest of its samples' claims."""
    radius: float
    """The certified point is at most this far from x*: as a whole under `bounded`, and in each
    entry under `within`. Otherwise it is 0."""
    cost: float | None
    """What a cheapest plan costs or gains. None for any other claim, and for a batch."""
    failures: list[int]
    """The flat indices of a batch's samples that have no solution."""
    notes: list[str]
    """How the input was read, and what may surprise in the answer."""

    def __init__(self, call: Call, kind: Kind, head: dict[str, Any], x: Any) -> None:
        self._call, self._kind, self._shape = call, kind, tuple(head["shape"])
        self.x, self.claim, self.radius = x, head["claim"], float(head["radius"])
        self.cost = float(head["cost"]) if "cost" in head else None
        self.failures, self.notes = head.get("failures", []), head["notes"]

    @cached_property
    def certificate(self) -> Any:
        """The proof, as a dict that `json` can write. For a batch, a list with one for each sample."""
        documents = [json.loads(blob.tobytes()) for blob in self._call.again("certificate")[1]]
        return documents if len(self._shape) > 2 else documents[0]

    def fractions(self) -> Any:
        """x exactly, as an array of `Fraction`. For a sparse problem, a dict by `(row, column)`.

        Raises InputError if x is only near x*. Solving with `tolerance=0` rules that out,
        but for a scaling, which is irrational as a rule.
        """
        rows, columns = self._shape[-2:]
        cells = {
            index * rows * columns + place: Fraction(int(numerator, 16), int(denominator, 16))
            for index, sample in enumerate(self._call.again("fractions")[0])
            for place, numerator, denominator in sample
        }
        if self._kind.name == "sparse":
            return {divmod(place, columns): value for place, value in cells.items()}
        exact = np.full(math.prod(self._shape), Fraction(0), dtype=object)
        exact[list(cells)] = list(cells.values())
        for index in self.failures:
            exact[index * rows * columns : (index + 1) * rows * columns] = None
        return self._kind.of_dense(exact.reshape(self._shape))

    def __str__(self) -> str:
        return str(self._call.again("text")[0])

    def __repr__(self) -> str:
        return f"<Result {self.claim}, of shape {self._shape}>"


class _Judgement:
    """True if it is in the input's favour, so that a bare `assert` on it can fail."""

    failures: list[int]
    """The flat indices of the samples that do not pass. A single problem is sample 0."""
    notes: list[str]
    """How the input was read."""
    details: dict[str, Any]
    """Everything that the command's `--json` has."""

    def __init__(self, head: dict[str, Any], failures: list[int]) -> None:
        self._text: str = head["text"]
        self.failures, self.notes, self.details = failures, head["notes"], head["details"]

    def __bool__(self) -> bool:
        return not self.failures

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._text.splitlines()[0]}>"


class Report(_Judgement):
    """The verdict on an answer, or on a batch of them. A notebook shows it with heat maps."""

    passed: bool
    diagnosis: str
    """Such as `within-tolerance` or `not-nearest`. For a batch, that of the worst sample, or
    `unusable` if none fails but some could not be judged."""
    caution: None = None
    """Always None: a plan that passes needs no caution."""
    max_error: float | None
    """The largest |x - x*|. None for a cheapest plan, and where x or x* is no finite table."""
    count: int
    """The number of samples."""
    worst: int
    """The flat index of the sample that the text explains."""

    def __init__(self, call: Call, head: dict[str, Any]) -> None:
        details = head["details"]
        self._call = call
        self.passed = details["verdict"] == "pass"
        super().__init__(head, details.get("failures", [] if self.passed else [0]))
        worst = details.get("worst", {"index": 0, "report": details})
        self.count, self.worst = details.get("count", 1), worst["index"]
        is_judged = worst["report"]["verdict"] == details["verdict"]
        self.diagnosis = worst["report"]["diagnosis"] if is_judged else "unusable"
        self.max_error = float(details["maxError"]) if "maxError" in details else None

    def _repr_html_(self) -> str:
        return str(self._call.again("html")[0])


class Verdict(_Judgement):
    """The checker's verdict on a certificate."""

    valid: bool

    def __init__(self, head: dict[str, Any]) -> None:
        super().__init__(head, head["failures"])
        self.valid = not self.failures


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
