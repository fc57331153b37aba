"""What NumPy's functions do with a matrix. One that is not listed here raises TypeError."""

import functools
from collections.abc import Callable, Collection, Iterable
from typing import Any

import numpy as np

from . import _foreign
from ._native import GF, Matrix


def _matrix(field: GF, value: Any) -> Matrix:
    """A vector counts as one row."""
    if isinstance(value, Matrix) and value.field == field:
        return value
    return Matrix(field, [value] if _foreign.is_vector(value) else value)


def _dot(field: GF, a: Any, b: Any) -> Any:
    if any(not isinstance(x, Iterable) or getattr(x, "ndim", None) == 0 for x in (a, b)):
        return a * b
    a, b = (x if _foreign.is_vector(x) else _matrix(field, x) for x in (a, b))
    if not isinstance(a, Matrix) and not isinstance(b, Matrix):
        return (_matrix(field, a) @ b)[0]
    return a @ b


def _solve(field: GF, a: Any, b: Any) -> Any:
    """NumPy's unknowns are columns, and its matrix must be invertible."""
    return _dot(field, _matrix(field, a).inverse(), b)


def _concatenate(field: GF, parts: Iterable[Any], axis: int = 0) -> Matrix:
    if axis not in (0, 1, -1, -2):
        raise ValueError(f"a matrix has no axis {axis}")
    join = Matrix.hstack if axis % 2 else Matrix.vstack
    return join(_matrix(field, part) for part in parts)


def _kron(field: GF, a: Any, b: Any) -> Matrix:
    """Each block is a multiple of the second matrix."""
    a, b = _matrix(field, a), _matrix(field, b)
    if 0 in a.shape:
        return Matrix.zeros(field, a.rows * b.rows, a.cols * b.cols)
    return Matrix.vstack(Matrix.hstack(map(b.scaled, row)) for row in a)


_IN_THE_FIELD: dict[str, Callable[..., Any]] = {
    "concatenate": _concatenate,
    "det": lambda field, a: a.determinant(),
    "dot": _dot,
    "hstack": lambda field, parts: _concatenate(field, parts, 1),
    "inv": lambda field, a: a.inverse(),
    "kron": _kron,
    "matmul": lambda field, a, b: _dot(field, _matrix(field, a), b),
    "matrix_power": lambda field, a, n: a**n,
    "matrix_rank": lambda field, a: a.rank(),
    "matrix_transpose": lambda field, a: a.T,
    "multi_dot": lambda field, parts: functools.reduce(functools.partial(_dot, field), parts),
    "ndim": lambda field, a: 2,
    "shape": lambda field, a: a.shape,
    "solve": _solve,
    "trace": lambda field, a: a.trace(),
    "vstack": _concatenate,
}

# These move entries or fill in constants, so a result with two dimensions is a matrix again.
_REARRANGING = set(
    "append atleast_2d block column_stack copy delete diag diagonal flip fliplr flipud "
    "ones_like ravel repeat reshape roll rot90 squeeze swapaxes take tile transpose tril triu "
    "zeros_like".split()
)

# These only compare, count, collect or store labels.
_ON_LABELS = set(
    "all allclose amax amin any argmax argmin argsort argwhere array2string array_equal "
    "array_equiv array_repr array_str count_nonzero diag_indices_from empty_like expand_dims "
    "flatnonzero histogram isclose isin max min nonzero packbits result_type save savetxt savez "
    "savez_compressed size sort stack tril_indices_from triu_indices_from unique where".split()
)


def _labels(field: GF, value: Any) -> Any:
    if isinstance(value, list):
        return [_labels(field, item) for item in value]
    if isinstance(value, Matrix):
        return _matrix(field, value).to_numpy()
    if isinstance(value, tuple):
        return tuple(_labels(field, item) for item in value)
    return np.asarray(value) if _foreign.check(field, value) else value


def call(
    field: GF, function: Any, types: Collection[type], args: tuple[Any, ...], kwargs: dict[str, Any]
) -> Any:
    """The answer of `__array_function__` for a matrix over this field."""
    if not all(issubclass(kind, Matrix | np.ndarray) for kind in types):
        return NotImplemented
    name = function.__name__
    if name in _IN_THE_FIELD:
        return _IN_THE_FIELD[name](field, *args, **kwargs)
    if name not in _REARRANGING and name not in _ON_LABELS:
        raise TypeError(
            f"numpy's {name} would ignore the field {field!r}; a.to_numpy() gives the labels"
        )
    result = function(*_labels(field, args), **{k: _labels(field, v) for k, v in kwargs.items()})
    return Matrix(field, result) if name in _REARRANGING and result.ndim == 2 else result
