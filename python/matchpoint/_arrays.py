"""Other libraries' arrays as NumPy's, and a result in the kind of array that its problem came in.

No library is imported here: whoever holds one of its arrays has done that.
"""

from __future__ import annotations

import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._numbers import exact_entries, fits_doubles

Labels = list[list[str]] | None


def _is(value: object, module: str, *kinds: str) -> bool:
    library = sys.modules.get(module)
    return isinstance(value, tuple(getattr(library, k) for k in kinds if hasattr(library, k)))


def is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_array(value: object) -> bool:
    return hasattr(value, "__array__") and getattr(value, "ndim", 1) > 0


def as_numpy(value: Any, name: str) -> NDArray[Any]:
    """The same numbers, masked where they are missing."""
    if _is(value, "torch", "Tensor"):
        if str(value.layout) != "torch.strided":
            raise InputError(f"{name}: give a dense tensor, or one of SciPy's sparse arrays")
        # NumPy has no bfloat16 and no 8-bit floats, and float32 holds them exactly.
        is_narrow = value.is_floating_point() and value.element_size() < 4
        value = (value.float() if is_narrow else value).numpy(force=True)
    elif _is(value, "pandas", "DataFrame", "Series"):
        return _of_pandas(value)
    return value if isinstance(value, np.ma.MaskedArray) else np.asarray(value)


def _of_pandas(table: Any) -> NDArray[Any]:
    if table.ndim == 1:
        # Only the types that can hold NA have this.
        kind = getattr(table.dtype, "numpy_dtype", None)
        if kind is None:
            return np.asarray(table)
        return np.ma.MaskedArray(
            table.to_numpy(kind, na_value=kind.type(0)), np.asarray(table.isna())
        )
    types = set(table.dtypes)
    if len(types) <= 1 and all(isinstance(kind, np.dtype) for kind in types):
        return np.asarray(table)
    return stacked([_of_pandas(column) for _, column in table.items()], axis=1)


def stacked(arrays: list[NDArray[Any]], axis: int = 0) -> NDArray[Any]:
    """Arrays of several types meet in doubles, unless that would round one of them."""
    if len({array.dtype for array in arrays}) > 1:
        fit = all(map(fits_doubles, arrays))
        arrays = [array.astype(np.float64) if fit else exact_entries(array) for array in arrays]
    if any(isinstance(array, np.ma.MaskedArray) for array in arrays):
        return np.ma.stack(arrays, axis=axis)
    return np.stack(arrays, axis=axis)


def label_text(label: object) -> str:
    """Labels that are equal in Python, as 3.0 and 3 are, get the same text."""
    if isinstance(label, (float, np.floating)) and float(label).is_integer():
        return str(int(label))
    return str(label)


def dtypes_of(array: Any) -> list[Any]:
    """The types that an array came in, which `as_numpy` may widen."""
    if _is(array, "pandas", "DataFrame"):
        return list(set(array.dtypes))
    return [array.dtype if hasattr(array, "dtype") else np.asarray(array).dtype]


def labels_of(value: Any, *, numbered: bool = True) -> list[Labels] | None:
    """The labels on each axis, each as its levels. Unless `numbered`, a default index has none."""
    if not _is(value, "pandas", "DataFrame", "Series"):
        return None

    def labels(index: Any) -> Labels:
        is_default = _is(index, "pandas", "RangeIndex") and (index.start, index.step) == (0, 1)
        if is_default and not numbered:
            return None
        return [
            [label_text(level) for level in (it if index.nlevels > 1 else [it])] for it in index
        ]

    return [labels(index) for index in value.axes]


def refuse_padding(matrix: Any, name: str) -> None:
    """BSR and DIA fill their blocks and diagonals with zeros, which look like any that were stored."""
    pads = matrix.format == "dia" or (matrix.format == "bsr" and matrix.blocksize != (1, 1))
    if pads and np.count_nonzero(matrix.tocoo().data) < matrix.nnz:
        raise InputError(
            f"{name}: the sparse format {matrix.format!r} does not say which of its zeros are "
            "entries; give a csr_array or a coo_array that stores just those"
        )


def stored_entries(matrix: Any, name: str) -> Any:
    """A sparse array as coordinates, in the order of its `data` unless it repeats a cell."""
    if matrix.ndim != 2:
        raise InputError(f"{name}: a sparse array must have 2 dimensions, not {matrix.ndim}")
    entries = matrix.tocoo()
    if getattr(matrix, "has_canonical_format", False):
        return entries
    summed = entries.tocsr()
    return entries if summed.nnz == entries.nnz else summed.tocoo()


@dataclass(frozen=True)
class Kind:
    """What a problem came in, as far as its result needs to know."""

    name: str
    detail: Any = None

    @staticmethod
    def of(problem: Any) -> Kind:
        if is_sparse(problem):
            return Kind("sparse", type(problem))
        if _is(problem, "pandas", "DataFrame"):
            return Kind("frame", problem.axes)
        if isinstance(problem, np.ma.MaskedArray):
            return Kind("masked", np.ma.getmaskarray(problem).copy())
        return Kind("tensor" if _is(problem, "torch", "Tensor") else "array")

    def of_cells(self, shape: list[int], values: NDArray[Any], places: NDArray[Any] | None) -> Any:
        """The array with these values at these flat places, or at every place in turn."""
        if self.name == "sparse":
            places = np.arange(values.size) if places is None else places
            sparse = sys.modules["scipy.sparse"]
            return self.detail(
                sparse.coo_array((values, np.divmod(places, shape[1])), tuple(shape))
            )
        if places is None:
            return self.of_dense(values.reshape(shape))
        dense = np.zeros(shape)
        dense.reshape(-1)[places] = values
        return self.of_dense(dense)

    def of_dense(self, x: NDArray[Any]) -> Any:
        # Under totals=True the result lacks the problem's last row and column.
        rows, columns = x.shape[-2:]
        if self.name == "frame":
            index, header = self.detail
            return sys.modules["pandas"].DataFrame(x, index[:rows], header[:columns], copy=False)
        if self.name == "masked":
            # Under fill=True a masked cell may get a value.
            return np.ma.MaskedArray(x, self.detail[..., :rows, :columns] & (x == 0))
        if self.name == "tensor" and x.dtype != object:
            return sys.modules["torch"].from_numpy(x)
        return x
