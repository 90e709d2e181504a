"""The keywords, which are the command's flags. `npm run flags` writes this file."""

# fmt: off
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypedDict

import numpy as np

Number = float | Fraction | Decimal | str | np.floating[Any] | np.integer[Any]


class Keywords(TypedDict, total=False):
    row_sums: Any
    col_sums: Any
    totals: bool | None
    sum_slack: Number | None
    rescale_margins: bool | None
    entropy: bool | None
    relative: bool | None
    weights: Any
    cost: Number | None
    maximise: bool | None
    maximize: bool | None
    lower: Any
    upper: Any
    fix: Any
    fill: bool | None
    drop_zeros: bool | None
    drop_nan: bool | None
    pattern: bool | None
    mirror: bool | None
    layout: Any
    long: bool | None
    ones: bool | None
    header: bool | None
    labels: bool | None
    sheet: str | int | None
    skip_rows: str | int | None
    skip_cols: str | int | None
    delimiter: str | int | None
    decimal: str | int | None
    other_decimal: str | int | None
    encoding: str | int | None
    limits: Mapping[str, float] | None


class SolveKeywords(Keywords, total=False):
    round: Number | None
    tolerance: Number | None
    method: Literal["auto", "frank-karzanov", "reference"] | None
    max_certificate_bytes: Number | None
    to_paper_bound: bool | None


class AuditKeywords(Keywords, total=False):
    tolerance: Number | None
    rtol: Number | None
    gap: Number | None
    answer_as: Literal["matrix", "list", "row-major", "assignment", "labels", "pairs", "rows-cols", "lap"] | None
    answer_decimal: Literal[".", ","] | None
    count_from: Literal[0, 1] | None


class CheckKeywords(Keywords, total=False):
    tolerance: Number | None


# Each keyword's flag, with its type and its group.
FLAGS = {
    "row_sums": ("rowSums", "sums", "sums"),
    "col_sums": ("colSums", "sums", "sums"),
    "totals": ("totals", "switch", "sums"),
    "sum_slack": ("sumSlack", "amount", "sums"),
    "rescale_margins": ("rescaleMargins", "switch", "sums"),
    "entropy": ("entropy", "switch", "best"),
    "relative": ("relative", "switch", "best"),
    "weights": ("weights", "cells", "best"),
    "cost": ("cost", "amount", "best"),
    "maximise": ("maximise", "switch", "best"),
    "maximize": ("maximise", "switch", "best"),
    "lower": ("lower", "cells", "cells"),
    "upper": ("upper", "cells", "cells"),
    "fix": ("fix", "file", "cells"),
    "fill": ("fill", "switch", "cells"),
    "drop_zeros": ("dropZeros", "switch", "cells"),
    "drop_nan": ("dropNan", "switch", "cells"),
    "pattern": ("pattern", "switch", "cells"),
    "mirror": ("mirror", "switch", "cells"),
    "layout": ("layout", "file", "reading"),
    "long": ("long", "switch", "reading"),
    "ones": ("ones", "switch", "reading"),
    "header": ("header", "switch", "reading"),
    "labels": ("labels", "switch", "reading"),
    "sheet": ("sheet", "text", "reading"),
    "skip_rows": ("skipRows", "text", "reading"),
    "skip_cols": ("skipCols", "text", "reading"),
    "delimiter": ("delimiter", "text", "reading"),
    "decimal": ("decimal", "text", "reading"),
    "other_decimal": ("otherDecimal", "text", "reading"),
    "encoding": ("encoding", "text", "reading"),
    "round": ("round", "positive", "main"),
    "tolerance": ("tolerance", "amount", "main"),
    "rtol": ("rtol", "amount", "main"),
    "gap": ("gap", "amount", "main"),
    "answer_as": ("answerAs", "choice", "seldom"),
    "answer_decimal": ("answerDecimal", "choice", "seldom"),
    "count_from": ("countFrom", "choice", "seldom"),
    "method": ("method", "choice", "seldom"),
    "max_certificate_bytes": ("maxCertificateBytes", "positive", "seldom"),
    "to_paper_bound": ("toPaperBound", "switch", "seldom"),
}
