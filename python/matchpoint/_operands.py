"""Turns what the caller gave into the operands of src/bridge/operands.ts. No number is rounded."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import (
    as_numpy,
    dtypes_of,
    is_array,
    is_sparse,
    label_text,
    labels_of,
    refuse_padding,
    stacked,
    stored_entries,
)
from ._errors import InputError
from ._numbers import (
    ROUNDOFF,
    entry,
    exact_entries,
    fits_doubles,
    is_missing,
    number_text,
    number_type,
)
from ._process import Blob

Operand = dict[str, Any]


def is_file(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_collection(value: object) -> bool:
    return isinstance(value, (list, tuple, range, Mapping)) or is_array(value) or is_sparse(value)


class Encoder:
    """Collects the blocks of bytes that one request's operands name."""

    def __init__(self) -> None:
        self.blobs: list[Blob] = []
        self._dtypes: set[Any] = set()

    @property
    def coarsest(self) -> str | None:
        """The coarsest type of binary numbers so far."""
        types = filter(None, map(number_type, self._dtypes))
        return max(types, key=ROUNDOFF.__getitem__, default=None)

    @property
    def roundoff(self) -> float:
        return ROUNDOFF[self.coarsest or "integer"]

    def operand(self, value: Any, name: str, *, numbered: bool = True) -> Operand:
        """A table, a batch of them, a document, or the name of a file.

        Beside a problem pandas' default index is `numbered`: the problem may have 0, 1, 2 for labels.
        """
        if is_file(value):
            return self._file(os.fspath(value), name)
        if is_sparse(value):
            refuse_padding(value, name)
            return self._sparse(value, name)
        if isinstance(value, Mapping):
            return self._document(value, name)
        if is_array(value):
            labels = labels_of(value, numbered=numbered)
            return {**self._array(self._numpy(value, name), name), "labels": labels}
        if is_collection(value):
            return self._list(value, name, has_ranges=False, numbered=numbered)
        found = "None" if value is None else type(value).__name__
        cure = "; pass its x" if hasattr(value, "x") else ""
        raise InputError(f"{name}: expected a matrix or a list of rows, found {found}{cure}")

    def answer(self, value: Any, name: str) -> Operand:
        """The same with the type of its numbers, or what an assignment solver returns."""
        assignments = _assignments(value, name)
        if assignments:
            return {"name": name, **assignments}
        earlier, self._dtypes = self._dtypes, set()
        # In an answer a stored zero means the same as none.
        operand = self._sparse(value, name) if is_sparse(value) else self.operand(value, name)
        coarsest, self._dtypes = self.coarsest, earlier
        # Text and fractions may stand beside integers, and the reader sees those for itself.
        is_known = coarsest and (coarsest != "integer" or "doubles" in operand)
        return {**operand, "numberType": coarsest} if is_known else operand

    def cells(self, value: Any, name: str) -> Operand | str:
        """One number for all cells, or a table."""
        is_path = isinstance(value, os.PathLike) or (isinstance(value, str) and _names_file(value))
        if is_path or is_collection(value):
            return self.operand(value, name)
        self._note_scalar(value)
        return number_text(value, name)

    def sums(self, value: Any, name: str) -> Operand | str:
        """One sum or range for all, or one for each. A range is a tuple."""
        if isinstance(value, tuple):
            return self._ranges(value, name)
        if isinstance(value, Mapping) and not is_sparse(value):
            labels = [
                [label_text(it) for it in (key if isinstance(key, tuple) else [key])]
                for key in value
            ]
            return {**self._list(list(value.values()), name, has_ranges=True), "labels": [labels]}
        if isinstance(value, list):
            return self._list(value, name, has_ranges=True)
        return self.cells(value, name)

    def text(self, data: bytes, name: str) -> Operand:
        return {"name": name, "file": self._blob(np.frombuffer(data, np.uint8), np.uint8)}

    def _blob(self, array: NDArray[Any], kind: type[np.generic]) -> int:
        self.blobs.append(np.ascontiguousarray(array, kind).reshape(-1).view(np.uint8))
        return len(self.blobs) - 1

    def _note_scalar(self, value: object) -> None:
        self._dtypes.add("float64" if isinstance(value, float) else getattr(value, "dtype", None))

    def _numpy(self, array: Any, name: str) -> NDArray[Any]:
        self._dtypes.update(dtypes_of(array))
        return as_numpy(array, name)

    def _sparse(self, matrix: Any, name: str) -> Operand:
        stored = stored_entries(matrix, name)
        cells = [self._blob(ends, np.int32) for ends in (stored.row, stored.col)]
        return {**self._array(stored.data, name), "shape": stored.shape, "cells": cells}

    def _document(self, fields: Mapping[Any, Any], name: str) -> Operand:
        def plain(value: Any) -> Any:
            if isinstance(value, Mapping):
                return dict(value)
            if any(labels_of(value, numbered=False) or []):
                raise InputError(f"{name}: a dict would lose these labels; give the table itself")
            if is_array(value):
                return exact_entries(self._numpy(value, name)).tolist()
            self._note_scalar(value)
            return entry(value, name)

        try:
            return self.text(json.dumps(fields, default=plain).encode(), name)
        except TypeError as error:
            raise InputError(
                f"{name}: a dict is a document, whose keys are text; give cells as a table of the "
                "problem's shape, with None where there is no number"
            ) from error

    def _file(self, argument: str, name: str) -> Operand:
        path, part = _path_and_part(argument)
        try:
            return {**self.text(Path(path).read_bytes(), path), **({"part": part} if part else {})}
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", error)
            raise InputError(f"{name}: cannot read {path[:200]!r}: {reason}") from error

    def _array(self, array: NDArray[Any], name: str) -> Operand:
        operand: Operand = {"name": name, "shape": array.shape}
        if isinstance(array, np.ma.MaskedArray):
            operand["mask"] = self._blob(np.ma.getmaskarray(array), np.uint8)
            array = np.asarray(array.filled(0))
        self._dtypes.add(array.dtype)
        if fits_doubles(array):
            return {**operand, "doubles": self._blob(array, np.float64)}
        if array.dtype.kind not in "iufOU":
            raise InputError(f"{name}: its type is {array.dtype}, not real numbers")
        return {**operand, "values": [self._entry(it, name) for it in exact_entries(array).flat]}

    def _entry(self, item: object, name: str) -> Any:
        if isinstance(item, tuple) and name in ("row_sums", "col_sums"):
            return [entry(end, name) for end in _two_ends(item, name)]
        self._note_scalar(item)
        return entry(item, name)

    def _list(self, items: Any, name: str, *, has_ranges: bool, numbered: bool = True) -> Operand:
        if len(items) > 0 and all(map(is_array, items)):
            if any(any(labels_of(item, numbered=False) or []) for item in items):
                raise InputError(f"{name}: a list would lose these labels; give one table a call")
            arrays = [self._numpy(item, name) for item in items]
            if len({array.shape for array in arrays}) > 1:
                raise InputError(f"{name}: the arrays in this list differ in shape")
            own = [labels_of(item, numbered=numbered) for item in items]
            labels = [None, *own[0]] if own[0] and all(own) else None
            return {**self._array(stacked(arrays), name), "labels": labels}

        nested = (list, range, np.ndarray) if has_ranges else (list, range, np.ndarray, tuple)
        shape, level = [len(items)], list(items)
        while level and isinstance(level[0], nested):
            length = len(level[0])
            if not all(isinstance(row, nested) and len(row) == length for row in level):
                raise InputError(
                    f"{name}: its rows differ in length; the first has {length} entries"
                )
            shape.append(length)
            level = [item for row in level for item in row]
        return {"name": name, "shape": shape, "values": [self._entry(it, name) for it in level]}

    def _ranges(self, pair: tuple[Any, ...], name: str) -> Operand | str:
        ends = _two_ends(pair, name)
        if not any(map(is_collection, ends)):
            texts = ["" if is_missing(end) else number_text(end, name) for end in ends]
            return ":".join(texts) if any(texts) else "free"
        if any(isinstance(end, tuple) for end in ends):
            raise InputError(f"{name}: a tuple is one range; give several ranges as a list")
        labels = [labels_of(end) for end in ends]
        entries = [_entries(end, name) for end in ends]
        if labels[0] and labels[1] and labels[0] != labels[1]:
            entries[1] = _in_order(entries[1], labels[1], labels[0], name)
        try:
            least, most = np.broadcast_arrays(*entries)
        except ValueError as error:
            raise InputError(f"{name}: the two ends of the range do not fit: {error}") from error
        values = [self._entry(both, name) for both in zip(least.flat, most.flat, strict=True)]
        whole = (own for own, end in zip(labels, entries, strict=True) if end.shape == least.shape)
        shared = next(filter(None, whole), None)
        return {"name": name, "shape": least.shape, "values": values, "labels": shared}


def _indices(value: Any, name: str) -> NDArray[Any] | None:
    if isinstance(value, (list, range)) and all(isinstance(it, (int, np.integer)) for it in value):
        return np.array(value, dtype=None if value else np.int64)
    array = as_numpy(value, name) if is_array(value) else None
    return array if array is not None and array.dtype.kind in "iu" else None


def _assignments(value: Any, name: str) -> Operand | None:
    """SciPy's `(rows, cols)`, or lap's `(x, y)` or `(cost, x, y)`: one, a list, or of stacks."""
    if isinstance(value, list) and value and all(_holds_arrays(item) for item in value):
        each = [one for item in value if (one := _assignments(item, name)) and not one["samples"]]
        if len(each) < len(value):
            return None
        return {**each[0], "samples": [len(each)], "lists": [one["lists"][0] for one in each]}
    if not isinstance(value, tuple) or len(value) not in (2, 3):
        return None
    first, second = (_indices(part, name) for part in value[-2:])
    if first is None or second is None:
        return None
    has_cost, samples = len(value) == 3, first.shape[:-1]
    if has_cost and len(samples) != getattr(value[0], "ndim", int(is_collection(value[0]))):
        return None
    # Two plain lists of one length may be the rows of a matrix, which the reader considers.
    if not has_cost and not _holds_arrays(value) and first.shape == second.shape:
        return None
    if second.shape[:-1] != samples:
        raise InputError(f"{name}: the shapes {first.shape} and {second.shape} do not pair up")
    lists = [[first[at].tolist(), second[at].tolist()] for at in np.ndindex(samples)]
    return {"samples": samples, "lists": lists, "hasCost": has_cost}


def _holds_arrays(value: object) -> bool:
    return isinstance(value, tuple) and len(value) > 1 and all(map(is_array, value[-2:]))


def _in_order(end: NDArray[Any], found: list[Any], wanted: list[Any], name: str) -> NDArray[Any]:
    """One end of the ranges, in the order of the other's labels."""
    refusal = InputError(f"{name}: the two ends have different labels; give them one index")
    if len(found) != len(wanted):
        raise refusal
    for axis, (here, there) in enumerate(zip(found, wanted, strict=True)):
        places = {tuple(label): at for at, label in enumerate(here)}
        if len(places) < len(here) or sorted(here) != sorted(there):
            raise refusal
        end = end.take([places[tuple(label)] for label in there], axis)
    return end


def _two_ends(pair: tuple[Any, ...], name: str) -> tuple[Any, ...]:
    if len(pair) != 2:
        raise InputError(f"{name}: a tuple is a range, (least, most); give several sums as a list")
    return pair


def _entries(end: Any, name: str) -> NDArray[Any]:
    """One end of each of several ranges."""
    return exact_entries(as_numpy(end, name)) if is_array(end) else np.array(end, dtype=object)


def _path_and_part(argument: str) -> tuple[str, str]:
    if os.path.exists(argument) or "#" not in argument:
        return argument, ""
    path, _, part = argument.rpartition("#")
    return path, part


def _names_file(text: str) -> bool:
    """Whether a keyword's text is a file's name, rather than numbers as the command takes them."""
    path = _path_and_part(text)[0]
    return Path(path).suffix[1:2].isalpha() or (os.path.isfile(path) and not path.isdigit())
