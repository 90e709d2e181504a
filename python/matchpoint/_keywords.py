"""The keywords that state a problem. They are the command's problem flags, with underscores."""

from __future__ import annotations

import difflib
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._errors import InputError
from ._flags import FLAGS, Keywords
from ._numbers import number_text
from ._operands import Encoder, is_file

_SUMS = ("row_sums", "col_sums")
_FOR_FILES = [name for name, (_, _, group) in FLAGS.items() if group == "reading"]


def camel_case(keyword: str) -> str:
    first, *others = keyword.split("_")
    return first + "".join(word.title() for word in others)


def switch(value: object, name: str) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise InputError(f"{name}: expected True or False, found {type(value).__name__}")
    return bool(value)


def optional_numbers(**values: object) -> dict[str, str]:
    return {name: number_text(value, name) for name, value in values.items() if value is not None}


def _flag(encoder: Encoder, name: str, value: Any) -> Any:
    match FLAGS[name][1]:
        case "cells":
            return "none" if value is None else encoder.cells(value, name)
        case "file":
            return encoder.operand(value, name)
        case "amount" | "positive":
            return number_text(value, name)
        case "switch":
            return switch(value, name)
    return str(value)


def _check_names(keywords: Mapping[str, Any], problem: object) -> None:
    for name, value in keywords.items():
        if name not in Keywords.__annotations__:
            meant = "tolerance" if name in ("atol", "rtol", "tol", "eps") else name
            near = difflib.get_close_matches(meant, [*Keywords.__annotations__, "tolerance"], 1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise TypeError(f"unexpected keyword argument {name!r}{hint}")
        if name in _FOR_FILES and value is not None and value is not False and not is_file(problem):
            raise InputError(
                f"{name} says how to read a file, and this problem is none; leave it out"
            )


def stated(encoder: Encoder, problem: Any, keywords: Mapping[str, Any]) -> dict[str, Any]:
    """The part of a request that src/bridge/stating.ts reads."""
    _check_names(keywords, problem)
    # None is no bound for a bound, and the default for anything else.
    given = {k: v for k, v in keywords.items() if v is not None or k in ("lower", "upper")}
    limits = dict(given.pop("limits", {}))
    if "maximize" in given:
        given["maximise"] = switch(given.pop("maximize"), "maximize") or given.get(
            "maximise", False
        )

    flags = {
        camel_case(name): encoder.sums(given.pop(name), name) for name in _SUMS if name in given
    }
    roundoff = encoder.roundoff
    operand = encoder.operand(problem, "a", numbered=False)
    if given.get("totals") is True:
        roundoff = encoder.roundoff
    flags |= {camel_case(name): _flag(encoder, name, value) for name, value in given.items()}
    return {
        "problem": operand,
        "flags": flags,
        "limits": [f"{name.replace('_', '-')}={value}" for name, value in limits.items()],
        "roundoff": roundoff,
    }
