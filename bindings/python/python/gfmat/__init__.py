"""Fast, proven dense linear algebra over finite fields.

>>> import gfmat
>>> a = gfmat.Matrix(2, [[0, 1, 0], [1, 0, 0], [0, 0, 1]])
>>> print(a.minpoly())
x^2 + 1

Vectors are rows, and matrices act on them from the right. The element c0 + c1 z + ... of GF(p^d)
is the integer c0 + c1 p + ..., its *label*, where z is a root of the Conway polynomial.
"""

from ._native import GF, Matrix, Module, Poly, __version__, read, set_threads, write
from ._results import Composition, Factor, FrobeniusForm, JordanForm, Order

__all__ = [
    "GF",
    "Composition",
    "Factor",
    "FrobeniusForm",
    "JordanForm",
    "Matrix",
    "Module",
    "Order",
    "Poly",
    "__version__",
    "read",
    "set_threads",
    "write",
]
