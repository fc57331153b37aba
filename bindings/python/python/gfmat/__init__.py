"""Fast, proven dense linear algebra over finite fields.

>>> import gfmat
>>> a = gfmat.Matrix(2, [[0, 1, 0], [1, 0, 0], [0, 0, 1]])
>>> print(a.minpoly())
x^2 + 1

Vectors are rows, and matrices act on them from the right. The element c0 + c1 z + ... of GF(p^d)
is the integer c0 + c1 p + ..., its *label*, where z is a root of the Conway polynomial.
"""

from ._checkpoint import Checkpoint
from ._modules import (
    AbsoluteSplit,
    Composition,
    CyclotomicInteger,
    Decomposition,
    Factor,
    InvariantForms,
    Irreducibility,
    LeastField,
    Peakword,
    Series,
    Split,
    Summand,
)
from ._native import (
    GF,
    AutomorphismGroup,
    Centralizer,
    Condensation,
    Element,
    FormSpace,
    Homomorphisms,
    Lattice,
    Matrix,
    Module,
    MultiplicationTable,
    NormalBasis,
    Orbit,
    Permutation,
    Poly,
    Program,
    StructuredMatrix,
    StructuredModule,
    SubmoduleFamily,
    Word,
    __version__,
    file_format,
    read,
    read_objects,
    read_structured,
    set_threads,
    write,
)
from ._orders import Order, PrimitivePart
from ._results import Echelon, FrobeniusForm, JordanForm, MonteCarlo, PrimaryComponent, Reduction

__all__ = [
    "GF",
    "AbsoluteSplit",
    "AutomorphismGroup",
    "Centralizer",
    "Checkpoint",
    "Composition",
    "Condensation",
    "CyclotomicInteger",
    "Decomposition",
    "Echelon",
    "Element",
    "Factor",
    "FormSpace",
    "FrobeniusForm",
    "Homomorphisms",
    "InvariantForms",
    "Irreducibility",
    "JordanForm",
    "Lattice",
    "LeastField",
    "Matrix",
    "Module",
    "MonteCarlo",
    "MultiplicationTable",
    "NormalBasis",
    "Orbit",
    "Order",
    "Peakword",
    "Permutation",
    "Poly",
    "PrimaryComponent",
    "PrimitivePart",
    "Program",
    "Reduction",
    "Series",
    "Split",
    "StructuredMatrix",
    "StructuredModule",
    "SubmoduleFamily",
    "Summand",
    "Word",
    "__version__",
    "file_format",
    "read",
    "read_objects",
    "read_structured",
    "set_threads",
    "write",
]
