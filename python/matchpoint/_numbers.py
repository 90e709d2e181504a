"""Numbers in a form that means exactly them.

A Python float means the decimal that it prints as, as a number in a JSON file does. Every other
number, and every entry of an array, is taken at its exact value.
"""

from __future__ import annotations

import math
import re
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

# Every integer up to here is a double.
LARGEST_WHOLE = 2**53

# The unit roundoff of each NumberType of src/model/solution.ts, from the finest.
ROUNDOFF = {
    "integer": 0.0,
    "float64": 2.0**-53,
    "float32": 2.0**-24,
    "float16": 2.0**-11,
    "bfloat16": 2.0**-8,
}


def number_type(dtype: object) -> str | None:
    """For a dtype of NumPy, ml_dtypes, pandas or torch. None unless it holds binary numbers."""
    name = str(getattr(dtype, "name", dtype)).lower().replace("double", "float64")
    found = re.search(r"(b?float)(\d+)|int\d|bool", name)
    if not found:
        return None
    if not found[1]:
        return "integer"
    # Longer floats count as the finest that the audit knows, and shorter ones as the coarsest.
    return found[0] if found[0] in ROUNDOFF else "float64" if int(found[2]) > 64 else "bfloat16"


def _digits(whole: int) -> str:
    # `str` refuses an integer of more than 4,300 digits.
    return format(Decimal(whole), "f")


def exact_text(value: float | np.floating[Any] | Fraction) -> str:
    if not isinstance(value, Fraction) and not np.isfinite(value):
        return str(value)
    numerator, denominator = value.as_integer_ratio()
    return _digits(numerator) + (f"/{_digits(denominator)}" if denominator != 1 else "")


def is_missing(value: object) -> bool:
    na = getattr(sys.modules.get("pandas"), "NA", None)
    return value is None or value is np.ma.masked or value is na


def entry(value: object, place: str) -> int | float | str | None:
    """An entry of a list, as a document would hold it."""
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if isinstance(value, (int, np.integer, np.bool_)) and not isinstance(value, np.timedelta64):
        return int(value) if abs(int(value)) <= LARGEST_WHOLE else _digits(int(value))
    if isinstance(value, (np.floating, Fraction)):
        return exact_text(value)
    if isinstance(value, (str, Decimal)):
        return str(value)
    if is_missing(value):
        return None
    # A tensor of no dimensions, or a scalar of a type that NumPy itself lacks.
    scalar: Any = value
    if getattr(scalar, "ndim", None) == 0 and number_type(scalar.dtype):
        item = scalar.item()
        is_narrow = number_type(scalar.dtype) not in ("integer", "float64")
        return exact_text(item) if is_narrow else entry(item, place)
    raise InputError(f"{place}: expected a real number, found {type(value).__name__}")


def number_text(value: object, place: str) -> str:
    """A keyword's number."""
    if isinstance(value, (bool, np.bool_)):
        raise InputError(f"{place}: expected a number, found {value}")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    return str(entry(value, place))


def fits_doubles(array: NDArray[Any]) -> bool:
    if array.dtype.kind in "iu":
        whole = np.asarray(array)
        return max(int(whole.max(initial=0)), -int(whole.min(initial=0))) <= LARGEST_WHOLE
    return bool(np.can_cast(array.dtype, np.float64))


def exact_entries(array: NDArray[Any]) -> NDArray[Any]:
    """The entries as objects, of which none is a float that would be taken for its decimal."""
    entries = np.asarray(array).astype(object)
    if number_type(array.dtype) not in (None, "integer"):
        entries.flat[:] = [exact_text(item) for item in entries.flat]
    entries[np.ma.getmaskarray(array)] = None
    return entries
