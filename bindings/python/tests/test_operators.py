"""Operators on elements, polynomials, orders, permutations and matrices; and pictures."""

import base64
import math
import operator
import zlib
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

import flint
import numpy as np
import pytest

from gfmat import GF, Matrix, Module, Permutation, Poly, StructuredMatrix
from naive import kronecker, product
from oracle import EXTENSIONS, PRIMES, draw, element, labels, ours, polynomial


@pytest.mark.parametrize("q", PRIMES + EXTENSIONS)
def test_elements(q: int) -> None:
    field = GF(q)
    for i, j in [(0, 1), *draw(q, 5, 2, 1)]:
        a, b, x, y = field(i), field(j or 1), element(field, i), element(field, j or 1)
        found = [a + b, a - b, a * b, a / b, -a, 1 - a, -2 * a, 1 / b, b.inverse(), b**-5]
        wanted = [x + y, x - y, x * y, x / y, -x, 1 - x, -2 * x, 1 / y, 1 / y, 1 / y**5]
        assert [element(field, int(c)) for c in found] == wanted
        assert (a**0, a ** (q**3), a ** (q - 1)) == (1, a, int(i != 0))
        assert (a, bool(a), a.label) == (i, bool(i), i) and {i: 1}[a] and a != a + 1
    assert field(1) == -(field.characteristic - 1) and field(1) != "1"


@pytest.mark.parametrize("q", [7, 9, 2**20])
def test_polynomials(q: int) -> None:
    field, x = GF(q), Poly.x(q)
    assert (x**2 + 1, 1 - x, x * field(5)) == (Poly(q, [1, 0, 1]), -(x - 1), Poly(q, [0, 5]))
    f, g = (Poly(q, [*draw(q, 1, d, d)[0], 1]) for d in (6, 9))
    u, v = polynomial(f), polynomial(g)
    assert element(field, f(5)) == u(element(field, 5)) and f(field(5)).label == f(5)
    assert g(g.companion()).is_zero()
    assert polynomial(pow(f, 10**30, g)) == u.pow_mod(10**30, v)
    assert polynomial(f.derivative()) == u.derivative() and (f * field(5)).monic() == f
    d, s, t = f.extended_gcd(g)
    assert polynomial(s) * u + polynomial(t) * v == polynomial(d) == u.gcd(v)
    assert polynomial(f.lcm(g)) * u.gcd(v) == u * v
    assert pow(f, -3, f * g + 1) * f**3 % (f * g + 1) == 1
    assert ((x - field(5)) ** 2 * x * (x - field(3))).roots() == [(0, 1), (3, 1), (5, 2)]
    assert len((f * g).roots()) == len((u * v).roots())
    assert x.gcd(x + 1) == 1 and x - x == 0 and x != 0 and {1: 1}[x**0] and {x: 1}[x + 0]


def test_an_exact_order_is_its_integer() -> None:
    a = Matrix(3, [[0, 1], [2, 0]])
    n = a.order()
    assert n == 4 and 4 == n and n != 2 and 3 < n <= 4 and n in {4} and n == np.int64(4) == n
    assert n == Matrix(5, [[2]]).order() and sorted([n, (-a @ a).order(), 3]) == [1, 3, 4]
    assert (a**n).is_identity() and a ** (n - 1) == a**-1 and a**-n == a**0 and n * a == a
    assert (n // 2, 12 % n, n + n, 2**n, divmod(9, n), pow(n, 2, 5)) == (2, 0, 8, 16, (2, 1), 1)
    assert (math.lcm(n, 6), len(range(n)), float(n), f"{n} {n:02}") == (12, 4, 4.0, "4 04")


def test_an_inexact_order_is_no_integer() -> None:
    a = Poly(1049, [92, 1] + [0] * 15 + [1]).companion()
    rough = a.order(effort=0, primitive_parts=True)
    assert [(part.degree, part.is_exact) for part in rough.primitive_parts] == [
        (1, True),
        (17, False),
    ]
    assert str(rough) == f"a divisor of {1049**17 - 1}"
    assert rough == a.order(effort=0, primitive_parts=True)
    uses: list[Callable[[Any], Any]] = [hash, float, range, a.__pow__, a.__mul__, "{:d}".format]
    uses += [lambda n: n == n.order, lambda n: n != 4, lambda n: n == (a**0).order()]
    for use in [*uses, lambda n: n > 1, lambda n: n % 2, lambda n: 1 + n]:
        with pytest.raises(ValueError, match="multiple"):
            use(rough)


def test_lists_of_indices_and_stacking() -> None:
    x = np.array(draw(7, 4, 70, 1))
    a, mask = Matrix(7, x), [True, False, False, True]
    keys = [[2, -1, 2], np.array([1]), mask, np.array(mask), range(2), [], np.s_[1:, [69, 0]]]
    for key in [*keys, np.ix_([0, 3], [5, 1, 2])]:
        assert a[key] == Matrix(7, x[key])
    assert a[[0, 3], [5, 1]] == Matrix(7, x[np.ix_([0, 3], [5, 1])])
    assert (len(a), len(a.T), bool(a[:0]), a[np.int8(1)]) == (4, 70, True, x[1].tolist())
    assert Matrix.hstack([a, a[:, :3], a]) == Matrix(7, np.hstack([x, x[:, :3], x]))
    assert Matrix.vstack(iter([a, a[:1]])) == Matrix(7, np.vstack([x, x[:1]]))
    assert Matrix.block_diagonal([Matrix(7, [[1, 2]]), Matrix(7, [[3]])]).to_rows() == [
        [1, 2, 0],
        [0, 0, 3],
    ]


def test_permutations() -> None:
    g, h = Permutation([1, 2, 0, 4, 3]), Permutation([0, 1, 3, 2, 4])
    assert (g * h).images() == [h(g(i)) for i in range(5)] == [1, 3, 0, 4, 2]
    assert (g * h).to_matrix(2).to_rows() == product(2, g.to_matrix(2), h.to_matrix(2))
    assert g ** (6 * 10**30 - 1) == g.inverse() == Permutation([2, 0, 1, 4, 3])
    assert (g.degree, g.cycle_type(), (g**6).is_identity()) == (5, [(2, 1), (3, 1)], True)
    assert repr(g) == "Permutation([1, 2, 0, 4, 3])" and len(repr(Permutation(range(999)))) < 80


def test_structured_matrices_agree_with_flint() -> None:
    left, right = [[1, 2], [3, 4]], [[0, 1], [2, 6]]
    cases = [
        (
            StructuredMatrix.monomial(7, Permutation([1, 2, 0]), [2, 3, 4]),
            [[0, 2, 0], [0, 0, 3], [4, 0, 0]],
        ),
        (
            StructuredMatrix.sparse(7, 2, [(0, 0, 4), (0, 0, 5), (1, 0, 1), (1, 1, -1)]),
            [[2, 0], [1, 6]],
        ),
        (StructuredMatrix.kronecker(Matrix(7, left), Matrix(7, right)), kronecker(7, left, right)),
    ]
    for k, (a, rows) in enumerate(cases):
        x, n = flint.nmod_mat(rows, 7), len(rows)
        found = [a, a @ a, a**-2, 3 * a, -a, a.scaled(5)] + ([a + a @ a, a - a] if k < 2 else [])
        wanted = [x, x * x, x.inv() ** 2, 3 * x, -x, 5 * x] + ([x + x * x, 0 * x] if k < 2 else [])
        assert [b.to_matrix() for b in found] == [ours(7, y) for y in wanted]
        assert (a.shape, a.rank(), a.determinant()) == ((n, n), n, int(x.det()))
        assert a.charpoly().coefficients() == labels(x.charpoly())
        assert a.minpoly() == a.invariant_factors()[-1] == Poly(7, labels(x.minpoly()))
        assert a.minpoly_monte_carlo(1e-9, seed=1).minpoly == a.minpoly()
        assert a.order() == next(e for e in range(1, 7**4) if x**e == x**0)
        v = draw(7, 1, n, 1)
        assert (Matrix(7, v) @ a).to_rows() == [v[0] @ a] == product(7, v, rows)


def test_a_huge_permutation_is_never_made_dense() -> None:
    n = 10**6
    a = StructuredMatrix(65521, Permutation([*range(1, n), 0])) ** (n // 4)
    assert (a.order(), a.minpoly(), a.trace()) == (4, Poly.x(65521) ** 4 - 1, 0)
    assert a**5 == a != a**2


A = Matrix(9, [[1, 3], [4, 8]])
S = StructuredMatrix(9, A)


@pytest.mark.parametrize(
    ("action", "kind", "words"),
    [
        (lambda: GF(9)(9), ValueError, "not a label"),
        (lambda: GF(9)(4) * 3, ValueError, "a label or a multiple"),
        (lambda: Poly.x(9) - 3, ValueError, "a label or a multiple"),
        (lambda: GF(9)(4) + GF(81)(4), ValueError, r"GF\(81\)"),
        (lambda: GF(9)(4) / 0, ZeroDivisionError, "inverse"),
        (lambda: GF(9)(0) ** -1, ZeroDivisionError, "inverse"),
        (lambda: GF(9)(4) + 0.5, TypeError, "unsupported"),
        (lambda: operator.index(GF(9)(4)), TypeError, "integer"),
        (lambda: A ** GF(9)(4), TypeError, "integer"),
        (lambda: pow(A, 2, 5), TypeError, "a matrix takes no modulus"),
        (lambda: pow(S, 2, 5), TypeError, "a matrix takes no modulus"),
        (lambda: pow(GF(9)(4), 2, 5), TypeError, "an element takes no modulus"),
        (lambda: pow(Permutation([0]), 2, 5), TypeError, "a permutation takes no modulus"),
        (lambda: pow(Poly.x(2), -1, Poly.x(2)), ZeroDivisionError, ""),
        (lambda: Poly.x(2) ** -1, ValueError, "exponent"),
        (lambda: Poly(2, []).roots(), ValueError, "zero"),
        (lambda: [1, 2, 3] @ A, ValueError, "3"),
        (lambda: A @ [1], ValueError, "1"),
        (lambda: A[[0, 2]], IndexError, "row 2"),
        (lambda: A[[True]], IndexError, "mask"),
        (lambda: A[np.eye(2, dtype=bool)], IndexError, "shape"),
        (lambda: A[0.5], TypeError, "integer"),
        (lambda: Matrix.vstack([]), ValueError, "at least one"),
        (lambda: Matrix.hstack([A, A[:1]]), ValueError, "1x2"),
        (lambda: Matrix.hstack([A, Matrix.identity(3, 2)]), ValueError, r"GF\(3\)"),
        (lambda: Permutation([0, 0]), ValueError, ""),
        (lambda: Permutation([0])(1), IndexError, "point 1"),
        (lambda: Permutation([0])(-1), IndexError, "point -1"),
        (lambda: S == A, TypeError, "to_matrix"),
        (lambda: StructuredMatrix.sparse(2, 2, [(0, 2, 1)]), ValueError, "no entry"),
        (lambda: A.minpoly_monte_carlo(2.0), ValueError, ""),
        (lambda: Module([A]).socle_series().term(9), IndexError, "term 9"),
    ],
)
def test_exceptions(action: Callable[[], Any], kind: type[Exception], words: str) -> None:
    with pytest.raises(kind, match=words or None):
        action()


def texts(picture: str) -> list[str | None]:
    return [node.text for node in ElementTree.fromstring(picture).findall(".//{*}text")]


def test_pictures() -> None:
    assert texts(A._repr_svg_()) == ["1", "3", "4", "8", "2x2 over GF(9)"]
    assert texts(Matrix.zeros(2, 0, 10**6)._repr_svg_()) == ["0x1000000 over GF(2)"]
    large = Matrix.identity(2, 800)._repr_svg_()
    assert texts(large) == ["800x800 over GF(2); one row in 2 and one column in 2"]
    png = base64.b64decode(large.split("base64,")[1].split('"')[0])
    lines = zlib.decompressobj().decompress(png.split(b"IDAT")[1])
    assert np.array_equal(np.frombuffer(lines, np.uint8).reshape(400, 401)[:, 1:] > 0, np.eye(400))

    module = Module([Matrix(3, [[1, 0], [1, 2]]), Matrix(3, [[1, 0], [0, 2]])])
    known = {"<top>": Module([Matrix(3, [[2]])] * 2)}
    for series in [module.socle_series(known=known), module.radical_series(known=known)]:
        assert texts(series._repr_svg_()) == ["<top>", "1a"]
    assert texts(module.socle_series(layers=1, known=known)._repr_svg_()) == ["...", "1a"]
    assert "<top>" in texts(module.lattice(known=known)._repr_svg_())
    assert texts(Module([], 2, 20).socle_series()._repr_svg_()) == ["20 \u00d7 1a"]
    assert texts(Module([], 2, 0).socle_series()._repr_svg_()) == []
    assert Module([], 2, 6).lattice()._repr_svg_() is None
