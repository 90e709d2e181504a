"""From a call's keywords, which are the command's flags with underscores, to its request."""

from __future__ import annotations

import difflib
from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from ._errors import InputError
from ._flags import FLAGS
from ._numbers import number_text
from ._operands import Encoder, is_file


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
        case "sums":
            return encoder.sums(value, name)
        case "cells":
            return "none" if value is None else encoder.cells(value, name)
        case "file":
            return encoder.operand(value, name)
        case "amount" | "positive":
            return number_text(value, name)
        case "switch":
            return switch(value, name)
    return str(value)


def _check_names(keywords: Mapping[str, Any], known: Collection[str], problem: object) -> None:
    for name, value in keywords.items():
        if name not in known:
            meant = "tolerance" if name in ("atol", "rtol", "tol", "eps") else name
            near = difflib.get_close_matches(meant, known, 1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise TypeError(f"unexpected keyword argument {name!r}{hint}")
        is_for_files = name in FLAGS and FLAGS[name][2] == "reading"
        if is_for_files and value is not None and value is not False and not is_file(problem):
            raise InputError(
                f"{name} says how to read a file, and this problem is none; leave it out"
            )


def stated(
    encoder: Encoder, problem: Any, keywords: Mapping[str, Any], known: type
) -> dict[str, Any]:
    """The statement that src/bridge/session.ts reads. `known` is the class of the call's keywords."""
    _check_names(keywords, known.__annotations__, problem)
    # None is no bound for a bound, and the default for anything else.
    given = {k: v for k, v in keywords.items() if v is not None or k in ("lower", "upper")}
    limits = dict(given.pop("limits", {}))

    # Only the floats among the sums count for the roundoff, so those are encoded first.
    sums = [name for name in given if FLAGS[name][1] == "sums"]
    flags = {FLAGS[name][0]: _flag(encoder, name, given.pop(name)) for name in sums}
    roundoff = encoder.roundoff
    operand = encoder.operand(problem, "a", numbered=False)
    if given.get("totals") is True:
        roundoff = encoder.roundoff
    for name, value in given.items():
        # A switch is on if it is on under either of its names.
        encoded, key = _flag(encoder, name, value), FLAGS[name][0]
        flags[key] = flags.get(key) or encoded
    return {
        "problem": operand,
        "flags": flags,
        "limits": [f"{name.replace('_', '-')}={value}" for name, value in limits.items()],
        "roundoff": roundoff,
    }
