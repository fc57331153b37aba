"""Results about one matrix that have several parts.

Later releases may add parts, so these do not unpack like tuples. A pickle holds the parts by name,
and so a part that is added needs a default.
"""

from dataclasses import dataclass

from ._native import Matrix, Poly


@dataclass(frozen=True, kw_only=True)
class FrobeniusForm:
    """The Frobenius form of a matrix A, with `transform @ A == form @ transform`.

    The blocks of the form are the companion matrices of the invariant factors.
    """

    __module__ = "gfmat"
    invariant_factors: list[Poly]
    form: Matrix
    transform: Matrix


@dataclass(frozen=True, kw_only=True)
class JordanForm:
    """A Jordan form of a matrix A, with `transform @ A == form @ transform`.

    The form has a block for each elementary divisor: an irreducible polynomial and an exponent.
    """

    __module__ = "gfmat"
    elementary_divisors: list[tuple[Poly, int]]
    form: Matrix
    transform: Matrix


@dataclass(frozen=True, kw_only=True)
class Reduction:
    """A form of a special shape of a matrix A, with `transform @ A == form @ transform`."""

    __module__ = "gfmat"
    form: Matrix
    transform: Matrix


@dataclass(frozen=True, kw_only=True)
class PrimaryComponent:
    """The vectors that a power of an irreducible polynomial in a matrix A sends to zero.

    The `exponent` is its multiplicity in the minimal polynomial, and
    `basis @ A == restriction @ basis`.
    """

    __module__ = "gfmat"
    irreducible: Poly
    exponent: int
    basis: Matrix
    restriction: Matrix


@dataclass(frozen=True, kw_only=True)
class Echelon:
    """The reduced row echelon form of a matrix A: `transform @ A` is `basis` and then zero rows.

    `pivot_cols` and `pivot_rows` are the columns and the rows of A that depend on no earlier ones.
    """

    __module__ = "gfmat"
    basis: Matrix
    pivot_cols: list[int]
    pivot_rows: list[int]
    transform: Matrix


@dataclass(frozen=True, kw_only=True)
class MonteCarlo:
    """The minimal polynomial, or with probability at most `error_bound` a proper divisor of it.

    If it `is_proven`, the bound is 0. The same call with this `seed` gives the same result.
    """

    __module__ = "gfmat"
    minpoly: Poly
    is_proven: bool
    error_bound: float
    seed: int
