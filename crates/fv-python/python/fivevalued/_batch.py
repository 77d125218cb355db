"""Many tables at once: an array of 0 and 1 with a row for each, or a single row."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native


def as_bits(tables: ArrayLike, *, check: bool = True) -> NDArray[np.uint8]:
    """One byte a value. Without `check`, bytes other than 0 and 1 are left for the caller."""
    array = np.asarray(tables)
    if array.dtype.kind not in "biu":
        raise TypeError(f"tables hold booleans or integers, not dtype {array.dtype}")
    is_byte = array.dtype.itemsize == 1
    if (check or not is_byte) and array.size and (array.min() < 0 or array.max() > 1):
        raise ValueError("a table holds only 0 and 1")
    return np.ascontiguousarray(array.view(np.uint8) if is_byte else array, dtype=np.uint8)


def _rows(tables: ArrayLike) -> tuple[NDArray[np.uint8], tuple[int, ...]]:
    """The tables as rows, and the shape of one result for each."""
    array = as_bits(tables, check=False)
    if array.ndim > 2:
        raise ValueError(f"tables have the shape (m, 2^n) or (2^n,), not {array.shape}")
    return np.atleast_2d(array), array.shape[:-1]


def walsh(tables: ArrayLike) -> NDArray[np.int32]:
    """The Walsh spectrum of each table, in an array of the same shape."""
    rows, shape = _rows(tables)
    out = np.empty(rows.shape, dtype=np.int32)
    _native.batch_walsh(rows, out)
    return out.reshape((*shape, rows.shape[1]))


def nonlinearity(tables: ArrayLike) -> NDArray[np.int64]:
    """The nonlinearity of each table."""
    rows, shape = _rows(tables)
    out = np.empty(len(rows), dtype=np.int64)
    _native.batch_nonlinearity(rows, out)
    return out.reshape(shape)


def properties(tables: ArrayLike, names: str | Sequence[str]) -> dict[str, NDArray[Any]]:
    """An array for each property, named as in `fv analyze --json`: ["degree", "five_valued"]."""
    rows, shape = _rows(tables)
    listed = [name.strip() for name in names.split(",")] if isinstance(names, str) else list(names)
    values = _native.batch_properties(rows, listed)

    def column(index: int) -> NDArray[Any]:
        cells = values[index :: len(listed)]
        if all(isinstance(cell, (int, float)) for cell in cells):
            return np.array(cells).reshape(shape)
        return np.fromiter(cells, dtype=object, count=len(cells)).reshape(shape)

    return {name: column(index) for index, name in enumerate(listed)}
