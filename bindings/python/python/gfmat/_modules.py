"""Results about modules that have several parts. What _results.py says holds for these too."""

import cmath
from dataclasses import dataclass, field
from typing import Literal

from ._native import FormSpace, Matrix, Module, Poly


@dataclass(frozen=True, kw_only=True)
class Factor:
    """An isomorphism type of composition factors.

    The `splitting_degree` is that of its splitting field: 1 if it is absolutely irreducible. The
    `name` is one like "11a", and `module.verify(witness)` proves it irreducible. Both are empty in
    a pickle from a release that had neither.
    """

    __module__ = "gfmat"
    module: Module
    dimension: int
    multiplicity: int
    splitting_degree: int
    name: str = field(default="", compare=False)
    witness: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class Composition:
    """The composition factors of a module, by ascending dimension, and a composition series.

    `series` has the index in `factors` of each step, from the least submodule up. In the `basis`,
    each generator is block lower triangular, with the factors' generators on its diagonal.
    """

    __module__ = "gfmat"
    factors: list[Factor]
    series: list[int]
    basis: Matrix


@dataclass(frozen=True, kw_only=True)
class Irreducibility:
    """The proof that a module is irreducible or that it is not. It is true if the module is.

    An irreducible module has a `witness`, the text that `Module.verify` and the command check. Any
    other has the basis of a proper non-zero `submodule`, unless its dimension is 0.
    """

    __module__ = "gfmat"
    witness: str | None
    submodule: Matrix | None

    def __bool__(self) -> bool:
        return self.witness is not None


@dataclass(frozen=True, kw_only=True)
class Split:
    """The actions on a submodule and on its quotient.

    In the `basis`, each generator is block lower triangular, with these two on its diagonal.
    """

    __module__ = "gfmat"
    submodule: Module
    quotient: Module
    basis: Matrix


@dataclass(frozen=True, kw_only=True)
class LeastField:
    """A module over its least field. It is the given one in the `basis`, over the given field."""

    __module__ = "gfmat"
    module: Module
    basis: Matrix


@dataclass(frozen=True, kw_only=True)
class AbsoluteSplit:
    """The Galois conjugate constituents of an irreducible module, over its splitting field.

    In the `basis`, which lies over that field, each generator has theirs on its diagonal.
    """

    __module__ = "gfmat"
    constituents: list[Module]
    basis: Matrix


@dataclass(frozen=True, kw_only=True)
class Series:
    """A socle series from the bottom up, or a radical series from the top down.

    Each of the `layers` lists its factors as an index in `factors` and a multiplicity. In the
    `basis`, each generator is block lower triangular, with the lowest layer first. It prints as its
    Loewy `diagram`, and a notebook draws that.
    """

    __module__ = "gfmat"
    factors: list[Factor]
    layers: list[list[tuple[int, int]]]
    is_radical: bool
    is_complete: bool
    basis: Matrix
    diagram: str

    def term(self, count: int) -> Matrix:
        """The basis of the submodule after `count` layers. Term 1 is the socle or the radical."""
        if not 0 <= count <= len(self.layers):
            raise IndexError(f"there is no term {count} in a series of {len(self.layers)} layers")
        passed = sum(self.factors[i].dimension * k for row in self.layers[:count] for i, k in row)
        return self.basis[: self.basis.rows - passed if self.is_radical else passed].echelon()

    def __str__(self) -> str:
        return self.diagram

    def _repr_svg_(self) -> str:
        from ._pictures import loewy

        layers = [[(self.factors[i].name, count) for i, count in row] for row in self.layers]
        layers += [] if self.is_complete else [[("...", 1)]]
        return loewy(layers if self.is_radical else layers[::-1])


@dataclass(frozen=True, kw_only=True)
class Summand:
    """An isomorphism type of indecomposable summands.

    The `splitting_degree` is 1 if it is absolutely indecomposable. `factor_counts` has its
    composition factors, each as an index in the decomposition's `factors` and a multiplicity.
    """

    __module__ = "gfmat"
    module: Module
    dimension: int
    multiplicity: int
    splitting_degree: int
    factor_counts: list[tuple[int, int]]


@dataclass(frozen=True, kw_only=True)
class Decomposition:
    """A module as a direct sum of indecomposable ones, by ascending dimension.

    In the `basis`, each generator is block diagonal, with each summand as often as it occurs.
    """

    __module__ = "gfmat"
    factors: list[Factor]
    summands: list[Summand]
    is_indecomposable: bool
    basis: Matrix


@dataclass(frozen=True, kw_only=True)
class Peakword:
    """An element of the algebra that is singular on one composition factor alone.

    Its `matrix` on the module is 1 - e for an idempotent e, whose image is the `null_space`. Each
    of the `cuts` that make e is the number of an assignment in the `word` and a polynomial.
    """

    __module__ = "gfmat"
    factor: Factor
    word: str
    cuts: list[tuple[int, Poly]]
    null_space: Matrix
    matrix: Matrix


@dataclass(frozen=True, kw_only=True, eq=False)
class InvariantForms:
    """The forms that all generators preserve.

    A `quadratic` form is an upper triangular matrix. `unitary` is None unless the order of the
    field is a square. `sign` is the type of the only quadratic form, if that is not degenerate, and
    `indicator` the Frobenius-Schur indicator of an absolutely irreducible module.
    """

    __module__ = "gfmat"
    bilinear: FormSpace
    symmetric: FormSpace
    alternating: FormSpace
    quadratic: FormSpace
    unitary: FormSpace | None
    sign: Literal["+", "-", "o"] | None
    indicator: Literal["+", "-", "o"] | None


@dataclass(frozen=True, kw_only=True, eq=False)
class CyclotomicInteger:
    """A value of a Brauer character, as GAP holds and prints it.

    The `coefficients` are those of the powers of exp(2 pi i / conductor) in Zumbroich's basis.
    `complex()` gives an approximation. A rational one equals its integer, which `int()` gives.
    """

    __module__ = "gfmat"
    conductor: int
    coefficients: tuple[int, ...]
    text: str

    def _key(self) -> int | tuple[int, ...]:
        return self.coefficients[0] if self.conductor == 1 else self.coefficients

    def __eq__(self, other: object) -> bool:
        return self._key() == (other._key() if isinstance(other, CyclotomicInteger) else other)

    def __hash__(self) -> int:
        return hash(self._key())

    def __bool__(self) -> bool:
        return any(self.coefficients)

    def __int__(self) -> int:
        if self.conductor != 1:
            raise ValueError(f"{self} is not rational")
        return self.coefficients[0]

    def __complex__(self) -> complex:
        turn = cmath.tau / self.conductor
        return sum((cmath.rect(c, k * turn) for k, c in enumerate(self.coefficients)), 0j)

    def __str__(self) -> str:
        return self.text
