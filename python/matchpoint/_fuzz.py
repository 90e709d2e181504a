"""Fuzzes a Python function. The child draws, judges and shrinks the cases; this file runs them."""

from __future__ import annotations

import contextlib
import functools
import os
import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._errors import InputError
from ._flags import Number
from ._keywords import camel_case, optional_numbers, switch
from ._numbers import number_text, number_type
from ._operands import Encoder, is_collection
from ._process import Blob, exchange
from ._results import Infeasible

Table = NDArray[np.float64]

# Campaigns that were interrupted. The child forgets them when the next one starts.
_abandoned: list[str] = []


@dataclass(frozen=True, eq=False)
class Finding:
    """The smallest case that was found to show one kind of fault. It prints in full."""

    kind: str
    """`crash`, `hang`, `not-a-solution`, or an audit's diagnosis."""
    matrix: Table
    keywords: dict[str, Any]
    """With these, `audit(matrix, answer, **keywords)` repeats the verdict."""
    answer: Any
    """What the function returned, or None if that was nothing of the kind."""
    optimum: Table
    """x*, or a cheapest plan."""
    max_error: float | None
    traceback: str | None
    case_number: int
    """The case that first showed the fault, from 1."""
    _text: str = field(repr=False)

    def __repr__(self) -> str:
        return f"{self.kind}, first in case {self.case_number}:\n{self._text}"


@dataclass(frozen=True, eq=False)
class Campaign:
    """What `fuzz` found. It is true if that is nothing."""

    findings: list[Finding]
    """One for each kind of fault."""
    counts: dict[str, int]
    """How many cases showed each kind."""
    runs: int
    seed: int
    """Repeats the campaign."""
    hint: str | None
    """Which keywords would leave out every failure, where all are on cases of one sort."""

    @property
    def passed(self) -> bool:
        return not self.findings

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        cases = f"{self.runs} case{'s' * (self.runs != 1)} (seed {self.seed})"
        if self.passed:
            return f"No finding in {cases}."
        headline = f"Findings in {sum(self.counts.values())} of {cases}."
        return "\n\n".join([headline, *map(repr, self.findings), *filter(None, [self.hint])])


def _table(case: dict[str, Any], values: list[Any], absent: float = np.nan) -> Table:
    numbers = [absent if value is None else value for value in values]
    return np.array(numbers, dtype=float).reshape(case["left"], case["right"])


def _sums(margins: list[Any], as_ranges: bool, floats: DTypeLike) -> Any:
    if not as_ranges:
        return np.array(margins, dtype=floats)
    pairs = [margin if isinstance(margin, list) else [margin, margin] for margin in margins]
    return tuple(
        np.array([absent if pair[end] is None else pair[end] for pair in pairs], dtype=floats)
        for end, absent in enumerate([-np.inf, np.inf])
    )


def _arguments(case: dict[str, Any], floats: DTypeLike) -> tuple[Table, dict[str, Any]]:
    """A case as a matrix, and the keywords that state the rest of it to `solve`."""
    margins = case["margins"]
    is_general = "lower" in case
    as_ranges = is_general or any(isinstance(it, list) for it in margins["left"] + margins["right"])
    keywords = {
        "row_sums": _sums(margins["left"], as_ranges, floats),
        "col_sums": _sums(margins["right"], as_ranges, floats),
    }
    for name, absent in (("weights", np.nan), ("lower", -np.inf), ("upper", np.inf)):
        if name in case:
            keywords[name] = _table(case, case[name], absent).astype(floats)
    return _table(case, case["costs"] if "costs" in case else case["target"]).astype(
        floats
    ), keywords


class _Hang(BaseException):
    """No Exception, so that a solver's own handlers let it through."""


@contextlib.contextmanager
def _alarm(seconds: float | None) -> Iterator[None]:
    """Raises _Hang after so long. Only the main thread has an alarm, and only if it is not in use."""
    is_ours = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    if seconds is None or not is_ours or signal.getitimer(signal.ITIMER_REAL)[0] > 0:
        yield
        return

    def ring(*_: object) -> None:
        raise _Hang

    before = signal.signal(signal.SIGALRM, ring)
    try:
        signal.setitimer(signal.ITIMER_REAL, min(seconds, 1e8))
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL if before is None else before)


def _stack(error: BaseException) -> str:
    """The traceback, without this file's own frames."""
    told = traceback.TracebackException.from_exception(error)
    told.stack[:] = [frame for frame in told.stack if frame.filename != __file__]
    return "".join(told.format()).rstrip()


def _outcome(run: Callable[[], Any], timeout: float | None) -> tuple[dict[str, Any], list[Blob]]:
    try:
        with _alarm(timeout):
            answer = run()
    except Infeasible:
        answer = {"infeasible": True}
    except _Hang as hang:
        message = f"The solver gave no answer in {timeout} s."
        return {"kind": "hang", "message": message, "stack": _stack(hang).rpartition("\n")[0]}, []
    except Exception as error:
        message = f"The solver raised {traceback.format_exception_only(error)[0].strip()}"
        return {"kind": "crash", "message": message, "stack": _stack(error)}, []
    encoder = Encoder()
    try:
        if not is_collection(answer):
            raise InputError(f"it is {repr(answer)[:200]}")
        return {"returned": encoder.answer(answer, "x")}, encoder.blobs
    except InputError as error:
        message = f"What the solver returned is not a solution: {error}"
        return {"kind": "not-a-solution", "message": message}, []


def _answer(shown: Any) -> Any:
    if isinstance(shown, dict):
        return tuple(np.array(indices, dtype=np.int64) for indices in shown["tuple"])
    try:
        return np.array(shown, dtype=float) if isinstance(shown, list) else None
    except (TypeError, ValueError):
        return np.array(shown, dtype=object)


def _finding(found: dict[str, Any], stated: dict[str, Any], floats: DTypeLike) -> Finding:
    matrix, keywords = _arguments(found["problem"], floats)
    if "answerAs" in found:
        keywords["answer_as"] = found["answerAs"]
    return Finding(
        kind=found["kind"],
        matrix=matrix,
        keywords=keywords | stated,
        answer=_answer(found.get("answer")),
        optimum=_table(found["problem"], found["optimum"]["x"]),
        max_error=found.get("maxError"),
        traceback=found.get("stack"),
        case_number=found["caseNumber"],
        _text=found["text"],
    )


def _plain_number(value: Any, name: str) -> float:
    is_number = isinstance(value, (int, float)) or (
        isinstance(value, np.generic) and number_type(value.dtype)
    )
    if is_number and np.isfinite(float(value)):
        return float(value)
    raise InputError(f"{name}: expected a finite number, found {value!r}")


def _float_type(dtype: DTypeLike) -> np.dtype[Any]:
    with contextlib.suppress(TypeError, ValueError):
        if np.dtype(dtype) in (np.float32, np.float64):
            return np.dtype(dtype)
    raise InputError(f'dtype must be "float32" or "float64", not {dtype!r}')


def fuzz(
    solver: Callable[..., Any],
    *,
    runs: int | None = None,
    time: float | None = None,
    seed: int | None = None,
    margins: bool = False,
    general: bool = False,
    assignment: bool = False,
    entropy: bool = False,
    cost: Number | None = None,
    maximise: bool = False,
    maximize: bool = False,
    square: bool = False,
    min_side: int | None = None,
    max_side: int | None = None,
    magnitude: float | None = None,
    harsh: bool = False,
    dtype: DTypeLike = "float64",
    tolerance: Number | None = None,
    rtol: Number | None = None,
    gap: Number | None = None,
    answer_as: str | None = None,
    count_from: Literal[0, 1] | None = None,
    timeout: float | None = 5,
) -> Campaign:
    """Gives `solver` generated problems, audits each answer, and shrinks the first fault of a kind.

    >>> fuzz(lambda matrix: np.eye(len(matrix)), runs=50, seed=1).findings[0].kind
    'not-nearest'

    Every case is a full table that has a solution. The solver is called as

    - `solver(matrix)` by default, where the table is square and every sum is 1;
    - `solver(matrix, row_sums, col_sums)` under `margins=True`;
    - the same with `weights=`, `lower=` and `upper=` under `general=True`, where each of the sums
      is a pair of arrays `(least, most)`, and an absent bound is infinite;
    - `solver(costs)` under `assignment=True`, where the shorter side is to be matched.

    `entropy`, `cost` and `maximise` say what the matrix means, as in `solve`. Under
    `dtype="float32"` the arrays are of that type, and hold the case exactly. There are 1,000 `runs`
    unless `time` gives seconds instead. A call that takes over `timeout` seconds is a finding.
    The form of the answers is learnt from those that fit only one, unless `answer_as` names it.
    """
    if not callable(solver):
        raise InputError(f"the solver must be a function, not {type(solver).__name__}")
    if timeout is not None and not _plain_number(timeout, "timeout") > 0:
        raise InputError(f"timeout must be above 0 seconds, or None, not {timeout}")
    has_sums = switch(margins, "margins") or switch(general, "general")
    if switch(assignment, "assignment"):
        if has_sums or (cost is not None and number_text(cost, "cost").strip("0.")):
            raise InputError(
                "assignment=True fixes the sums and means cost=0; leave the others out"
            )
        cost = 0
    is_gain = switch(maximise, "maximise") or switch(maximize, "maximize")
    objective = {} if cost is None else {"cost": cost, **({"maximise": True} if is_gain else {})}
    if switch(entropy, "entropy"):
        objective["entropy"] = True
    floats = _float_type(dtype)
    numbers = {"runs": runs, "time": time, "seed": seed, "magnitude": magnitude}
    numbers |= {"min_side": min_side, "max_side": max_side}
    options: dict[str, Any] = {
        **{camel_case(k): _plain_number(v, k) for k, v in numbers.items() if v is not None},
        **{"complete": True, "feasible": True, "unitMargins": not (has_sums or assignment)},
        **{"general": bool(general), "assignment": bool(assignment)},
        **{"square": switch(square, "square"), "harsh": switch(harsh, "harsh")},
        **{"entropy": bool(entropy), "float32": floats == np.float32},
    }

    if answer_as is not None:
        options["answerAs"] = str(answer_as)
    if count_from is not None:
        options["countFrom"] = number_text(count_from, "count_from")
        objective["count_from"] = count_from

    def run(case: dict[str, Any]) -> Any:
        matrix, keywords = _arguments(case, floats)
        sums = [keywords.pop("row_sums"), keywords.pop("col_sums")]
        return solver(matrix, *sums, **keywords) if has_sums else solver(matrix)

    campaign = os.urandom(12).hex()
    start = {"task": "fuzz", "id": campaign, "options": options, "maximise": is_gain}
    start |= {
        "abandoned": _abandoned[:],
        **optional_numbers(tolerance=tolerance, rtol=rtol, gap=gap, cost=cost),
    }
    _abandoned.clear()
    try:
        step, _ = exchange(start)
        while "case" in step:
            outcome, blobs = _outcome(functools.partial(run, step["case"]), timeout)
            step, _ = exchange({"task": "outcome", "id": campaign, "outcome": outcome}, blobs)
    except BaseException:
        _abandoned.append(campaign)
        raise
    report = step["report"]
    findings = [_finding(found, objective, floats) for found in report["findings"]]
    return Campaign(findings, report["counts"], report["runs"], report["seed"], report.get("hint"))
