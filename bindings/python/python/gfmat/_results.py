"""Results with several parts. Later releases may add parts, so these do not unpack like tuples."""

from dataclasses import dataclass

from ._native import Matrix, Module, Poly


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
class Order:
    """The order of a matrix, and its order modulo scalars. `int()` gives the order if it is exact.

    Unless `is_exact`, the `cofactors` resisted factoring, and both orders are only proven multiples
    of the true ones. `primes` has the known primes of the order with their exponents, and the
    matrix to the projective order is the scalar with the label `scalar`.
    """

    __module__ = "gfmat"
    order: int
    projective_order: int
    scalar: int
    is_exact: bool
    primes: list[tuple[int, int]]
    cofactors: list[int]

    def __int__(self) -> int:
        if not self.is_exact:
            raise ValueError("only a multiple of the order is known; try effort or known_primes")
        return self.order


@dataclass(frozen=True, kw_only=True)
class Factor:
    """An isomorphism type of composition factors.

    The `splitting_degree` is that of its splitting field: 1 if it is absolutely irreducible.
    """

    __module__ = "gfmat"
    module: Module
    dimension: int
    multiplicity: int
    splitting_degree: int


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
