"""Between NumPy's arrays and rows of bytes. This is imported only when an array is met."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._foreign import check
from ._native import GF


def _dtype(field: GF) -> np.dtype[Any]:
    return np.min_scalar_type(field.order - 1).newbyteorder("<")


def pack(field: GF, source: Any) -> tuple[int, int, bytes] | list[list[Any]]:
    """The rows, the columns and the bytes of an array; or its rows, if it holds Python objects."""
    check(field, source)
    array = np.asarray(source)
    if array.ndim != 2:
        raise ValueError(f"a matrix needs an array of 2 dimensions, not {array.ndim}")
    rows, cols = array.shape
    if array.size == 0:
        return rows, cols, b""
    if np.ma.is_masked(source):
        raise ValueError("the array has masked entries")
    if array.dtype.kind == "O":
        return [list(row) for row in array]
    if array.dtype.kind not in "biu":
        raise TypeError(f"a matrix needs an array of integers, not of {array.dtype}")
    q, least, largest = field.order, int(array.min()), int(array.max())
    if least < 0 or largest >= q:
        if field.degree > 1:
            raise ValueError(f"{least if least < 0 else largest} is not a label of {field!r}")
        if least >= 0:
            array = array.astype(np.uint64) % np.uint64(q)
        elif q < 2**63:
            array = array.astype(np.int64) % np.int64(q)
        else:
            array = array.astype(object) % q
    return rows, cols, array.astype(_dtype(field), copy=False).tobytes()


def unpack(field: GF, rows: int, cols: int, data: bytearray) -> NDArray[Any]:
    """The array that owns these bytes."""
    return np.frombuffer(data, _dtype(field)).reshape(rows, cols)


def indices(key: Any) -> list[Any]:
    """The entries of an array of indices or a mask. Those of `np.ix_` are one row or one column."""
    array = np.asarray(key)
    is_flat = array.ndim == 1 or (array.ndim == 2 and 1 in array.shape and array.dtype.kind != "b")
    if not is_flat:
        raise IndexError(f"an array of shape {array.shape} is no list of indices")
    return list(array.ravel().tolist())
