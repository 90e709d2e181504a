"""solve, audit and check: each states the problem, sends one request, and wraps the reply."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Kind, is_sparse
from ._errors import InputError
from ._flags import AuditKeywords, CheckKeywords, SolveKeywords
from ._keywords import stated
from ._operands import Encoder, Operand, is_file
from ._process import Call
from ._results import AuditFailed, Infeasible, Report, Result, Verdict

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(a: Any, **keywords: Unpack[SolveKeywords]) -> Result:
    """Finds the table nearest to `a` with the given sums, or under `cost=0` a cheapest plan.

    >>> solve([[0.9, 0.4], [0.2, 0.7]]).x
    array([[0.75, 0.25],
           [0.25, 0.75]])

    `a` is a matrix, or a batch of shape (..., n, m). The keywords are the command's
    flags, such as `row_sums`, `col_sums`, `cost`, `weights`, `lower` and `upper`. Every sum is 1 by
    default. x is proved to be within `tolerance` of x*, and `tolerance=0` asks for x* itself.

    Raises Infeasible if no table has the sums, and InputError if the input is unusable.
    """
    encoder = Encoder()
    call = Call({"task": "solve", **stated(encoder, a, keywords, SolveKeywords)}, encoder.blobs)
    head, blobs = call.first("floats")
    kind, x = Kind.of(a), None
    if blobs:
        values, *places = (blob.view(np.float64) for blob in blobs)
        x = kind.of_cells(head["shape"], values, places[0].astype(np.int64) if places else None)
    result = Result(call, kind, head, x)
    if head.get("hasUnusable"):
        refusal = InputError(str(result))
        refusal.result = result
        raise refusal
    if result.claim == "infeasible":
        empty = Infeasible(str(result))
        empty.certificate, empty.result = result.certificate, result if blobs else None
        raise empty
    return result


def audit(a: Any, x: Any, **keywords: Unpack[AuditKeywords]) -> Report:
    """Judges the answer `x` to the problem `a`: it passes if no entry is off by over `tolerance`.

    >>> audit([[0.9, 0.4], [0.2, 0.7]], [[1, 0], [0, 1]]).diagnosis
    'not-nearest'

    `x` is a matrix, a pair of index arrays as SciPy's assignment gives, or a batch of either. The
    keywords are the command's flags. An answer with a NaN fails, and is no error.
    """
    encoder = Encoder()
    request = {"task": "audit", **stated(encoder, a, keywords, AuditKeywords)}
    call = Call(request | {"answer": encoder.answer(x, "x")}, encoder.blobs)
    return Report(call, call.first("report")[0])


def assert_solves(a: Any, x: Any, **keywords: Unpack[AuditKeywords]) -> Report:
    """Audits `x`, and raises an AssertionError that holds the report if it fails.

    A batch's unusable samples raise InputError if none fails.
    """
    __tracebackhide__ = True
    report = audit(a, x, **keywords)
    if report.diagnosis == "unusable":
        raise InputError(str(report))
    if not report.passed:
        failure = AuditFailed(str(report))
        failure.report = report
        raise failure
    return report


def _certificate(encoder: Encoder, value: Any) -> Operand:
    if isinstance(value, str) and value.lstrip().startswith("{"):
        value = value.encode()
    if isinstance(value, bytes):
        return encoder.text(value, "certificate")
    if is_sparse(value) or not (isinstance(value, Mapping) or is_file(value)):
        raise InputError(
            "certificate: expected a dict, its JSON or a file; audit judges a bare answer"
        )
    return encoder.operand(value, "certificate")


def check(a: Any, certificate: Any, **keywords: Unpack[CheckKeywords]) -> Verdict:
    """Says whether a certificate proves its claim about the problem `a`. No solver takes part.

    >>> a = [[0.9, 0.4], [0.2, 0.7]]
    >>> check(a, solve(a).certificate).valid
    True

    The certificate is a dict, its JSON text or a file, and for a batch a list of those. Give the
    keywords that `solve` had. `tolerance` is the largest radius that a `bounded` one may have.
    """
    encoder = Encoder()
    request = {"task": "check", **stated(encoder, a, keywords, CheckKeywords)}
    given = certificate if isinstance(certificate, list) else [certificate]
    request["certificates"] = [_certificate(encoder, one) for one in given]
    call = Call(request, encoder.blobs)
    return Verdict(call.again("verdict")[0])
