"""Orders, which are integers only if they are exact."""

import operator
from collections.abc import Callable
from dataclasses import astuple, dataclass
from numbers import Number
from typing import Any


@dataclass(frozen=True, kw_only=True)
class PrimitivePart:
    """The part of an order whose primes divide q^degree - 1, but no smaller q^i - 1.

    Unless `is_exact`, the `value` is only a multiple of it. It `is_large` if it is divisible by a
    prime above degree + 1 or by (degree + 1)^2. For q = p^a, it `is_basic` if one of its primes is
    a primitive prime divisor of p^(a degree) - 1.
    """

    __module__ = "gfmat"
    degree: int
    value: int
    is_exact: bool
    is_large: bool
    is_basic: bool


def _forward(operation: Callable[..., Any]) -> Callable[..., Any]:
    return lambda self, *others: operation(int(self), *others)


def _reflected(operation: Callable[..., Any]) -> Callable[..., Any]:
    return lambda self, other: operation(other, int(self))


@dataclass(frozen=True, kw_only=True, eq=False)
class Order:
    """The order of a matrix, and its order modulo scalars.

    An exact order compares, hashes, prints and computes as its integer. Unless `is_exact`, the
    `cofactors` resisted factoring, both orders are only proven multiples of the true ones, and any
    use as an integer raises ValueError. It then equals only a result with the same parts, which
    says that the same is known of both orders.

    `primes` has the known primes of the order with their exponents, and the matrix to the
    projective order is the scalar with the label `scalar`. `primitive_parts` is None unless it was
    asked for.
    """

    __module__ = "gfmat"
    order: int
    projective_order: int
    scalar: int
    is_exact: bool
    primes: list[tuple[int, int]]
    cofactors: list[int]
    primitive_parts: list[PrimitivePart] | None = None

    def __index__(self) -> int:
        if not self.is_exact:
            raise ValueError("only a multiple of the order is known; try effort or known_primes")
        return self.order

    def __int__(self) -> int:
        return self.__index__()

    def __eq__(self, other: object) -> Any:
        if isinstance(other, Order) and astuple(self) == astuple(other):
            return True
        if isinstance(other, Number) or hasattr(other, "__index__"):
            return int(self) == other
        return NotImplemented

    def __hash__(self) -> int:
        return hash(int(self))

    def __str__(self) -> str:
        return str(self.order) if self.is_exact else f"a divisor of {self.order}"

    def __format__(self, specification: str) -> str:
        return format(int(self), specification) if specification else str(self)

    __lt__, __le__ = _forward(operator.lt), _forward(operator.le)
    __gt__, __ge__ = _forward(operator.gt), _forward(operator.ge)
    __neg__, __pos__ = _forward(operator.neg), _forward(operator.pos)
    __abs__, __invert__ = _forward(abs), _forward(operator.invert)
    __round__, bit_length = _forward(round), _forward(int.bit_length)
    __floor__ = __ceil__ = __trunc__ = __int__
    __add__, __radd__ = _forward(operator.add), _reflected(operator.add)
    __sub__, __rsub__ = _forward(operator.sub), _reflected(operator.sub)
    __mul__, __rmul__ = _forward(operator.mul), _reflected(operator.mul)
    __truediv__, __rtruediv__ = _forward(operator.truediv), _reflected(operator.truediv)
    __floordiv__, __rfloordiv__ = _forward(operator.floordiv), _reflected(operator.floordiv)
    __mod__, __rmod__ = _forward(operator.mod), _reflected(operator.mod)
    __divmod__, __rdivmod__ = _forward(divmod), _reflected(divmod)
    __pow__, __rpow__ = _forward(pow), _reflected(pow)
    __lshift__, __rlshift__ = _forward(operator.lshift), _reflected(operator.lshift)
    __rshift__, __rrshift__ = _forward(operator.rshift), _reflected(operator.rshift)
    __and__, __rand__ = _forward(operator.and_), _reflected(operator.and_)
    __or__, __ror__ = _forward(operator.or_), _reflected(operator.or_)
    __xor__, __rxor__ = _forward(operator.xor), _reflected(operator.xor)
