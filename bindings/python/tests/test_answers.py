"""Answers, against python-flint and against inputs built from their answer."""

import itertools
import math

import flint
import pytest

from gfmat import Matrix, Module, Poly
from oracle import EXTENSIONS, PRIMES, conjugate, draw, elements, labels, ours, polynomial


@pytest.mark.parametrize("n", [1, 7, 65, 140])
@pytest.mark.parametrize("p", PRIMES)
def test_arithmetic_and_elimination(p, n):
    x, y = (flint.nmod_mat(draw(p, n, n + 3, seed), p) for seed in (1, 2))
    a, b = ours(p, x), ours(p, y)
    assert (a + b, a - b, -a, 5 * a, a * -2) == tuple(
        ours(p, z) for z in (x + y, x - y, -x, 5 * x, x * (p - 2))
    )
    square, low = x * y.transpose(), x.transpose() * y
    c, d = a @ b.transpose(), a.transpose() @ b
    assert (c, d, c**3) == (ours(p, square), ours(p, low), ours(p, square**3))
    assert (d.rank(), c.determinant()) == (low.rank(), int(square.det()))
    assert c.trace() == sum(int(square[i, i]) for i in range(n)) % p
    assert d.echelon().to_rows() == ours(p, low.rref()[0]).to_rows()[: low.rank()]
    null = flint.nmod_mat(d.nullspace().to_rows(), p)
    assert null.rank() == null.nrows() == n + 3 - low.rank()
    assert not any(int(entry) for entry in (null * low).entries())
    assert b.solve(d) @ b == d
    assert b.solve(Matrix.identity(p, n + 3)) is None
    t = Matrix.random_invertible(p, n, seed=n)
    assert t.inverse() == t**-1 == ours(p, flint.nmod_mat(t.to_rows(), p).inv())


@pytest.mark.parametrize("p", PRIMES)
def test_polynomials_and_forms(p):
    f, g, h = (flint.nmod_poly([*draw(p, 1, d, d)[0], 1], p) for d in (2, 5, 20))
    chain = [labels(block) for block in (f, f * g, f * f * g * h)]
    x = conjugate(p, chain, 1)
    a, b = ours(p, x), ours(p, conjugate(p, chain, 2))
    assert a.charpoly().coefficients() == labels(x.charpoly())
    assert a.minpoly().coefficients() == labels(x.minpoly()) == chain[-1]
    assert a.evaluate(a.minpoly()).is_zero()
    factors = sorted((labels(r), e) for r, e in x.charpoly().factor()[1])
    assert sorted((r.coefficients(), e) for r, e in a.charpoly().factor()) == factors

    frobenius = a.frobenius_form()
    assert frobenius.invariant_factors == a.invariant_factors() == [Poly(p, c) for c in chain]
    assert frobenius.form[:2, :2] == Poly(p, chain[0]).companion()
    divisors = [(labels(r), e) for c in chain for r, e in flint.nmod_poly(c, p).factor()[1]]
    assert sorted((r.coefficients(), e) for r, e in a.elementary_divisors()) == sorted(divisors)
    jordans = [a.jordan_form(), a.generalized_jordan_form()]
    assert all(found.elementary_divisors == a.elementary_divisors() for found in jordans)
    pairs = [(found.form, found.transform) for found in [frobenius, *jordans]]
    for form, transform in [*pairs, (b, a.conjugator(b))]:
        t = flint.nmod_mat(transform.to_rows(), p)
        assert ours(p, t * x * t.inv()) == form

    other = ours(p, conjugate(p, [labels(f * f * g), chain[-1]], 3))
    assert a.is_similar(b) and not a.is_similar(other) and a.conjugator(other) is None


def test_the_two_jordan_forms_differ():
    a = Matrix(5, [[2, 0], [1, 2]])
    assert a.jordan_form().form.to_rows() == [[0, 1], [1, 4]]
    assert a.generalized_jordan_form().form.to_rows() == [[2, 1], [0, 2]]


@pytest.mark.parametrize("q", EXTENSIONS)
def test_extension_fields(q):
    a, b = Matrix(q, draw(q, 6, 6, 1)), Matrix(q, draw(q, 6, 6, 2))
    x, y = elements(a), elements(b)
    product = [[sum(x[i][k] * y[k][j] for k in range(6)) for j in range(6)] for i in range(6)]
    assert elements(a @ b) == product
    assert elements(a.scaled(b[0, 0])) == [[entry * y[0][0] for entry in row] for row in x]
    assert elements(5 * a) == [[5 * entry for entry in row] for row in x]
    f = Poly(q, [*draw(q, 1, 12, 3)[0], 1])
    t = Matrix.random_invertible(q, 12, seed=4)
    assert (t @ f.companion() @ t.inverse()).minpoly() == f
    found = [(str(polynomial(r)), e) for r, e in (f**2).factor()]
    assert sorted(found) == sorted((str(r), e) for r, e in (polynomial(f) ** 2).factor()[1])


def test_polynomial_arithmetic():
    x, y = (flint.nmod_poly(draw(7, 1, d, d)[0], 7) for d in (300, 40))
    f, g = Poly(7, labels(x)), Poly(7, labels(y))
    found = [f + g, f - g, -f, f * g, f // g, f % g, *divmod(f, g), g**3, (f * g).gcd(g * g)]
    wanted = [x + y, x - y, -x, x * y, x // y, x % y, *divmod(x, y), y**3, (x * y).gcd(y * y)]
    assert [h.coefficients() for h in found] == [labels(h) for h in wanted]
    assert (f.degree, (f - f).degree, bool(f), bool(f - f)) == (x.degree(), -1, True, False)
    assert Poly(7, [1, 0, 1]).is_irreducible() and not Poly(5, [1, 0, 1]).is_irreducible()


def test_options():
    x = conjugate(3, [[1, 1], [1, 2, 1], [1, 0, 0, 1]], 1)
    a = ours(3, x)
    for name in ["auto", "block", "neunhoeffer-praeger", "augot-camion", "storjohann", "eberly"]:
        assert a.minpoly(algorithm=name, seed=5).coefficients() == labels(x.minpoly())
    assert len({a.frobenius_form(seed=seed).transform for seed in (1, 2, 1)}) == 2


def test_orders():
    found = Matrix(7, [[0, 1], [3, 0]]).order()
    assert (int(found), found.projective_order, found.scalar) == (12, 2, 3)
    assert (found.primes, found.cofactors) == ([(2, 2), (3, 1)], [])
    # x^17 + x + 92 is primitive, and 1049^17 - 1 has two primes of 20 digits or more.
    a = Poly(1049, [92, 1] + [0] * 15 + [1]).companion()
    rough = a.order(effort=0)
    assert not rough.is_exact and rough.cofactors == [(1049**17 - 1) // 1048]
    with pytest.raises(ValueError, match="multiple"):
        int(rough)
    assert int(a.order(effort=0, known_primes=[601688074314352719829])) == 1049**17 - 1
    assert (a ** (1049**17 - 1)).is_identity() and a ** -(1049**17) == a.inverse()


@pytest.mark.parametrize(("q", "wanted"), [(2, [(1, 2), (6, 2), (14, 1)]), (11, None)])
def test_composition_factors_of_s8_on_pairs(q, wanted):
    pairs = list(itertools.combinations(range(8), 2))
    images = [[1, 0, 2, 3, 4, 5, 6, 7], [1, 2, 3, 4, 5, 6, 7, 0]]
    actions = [[pairs.index(tuple(sorted((g[i], g[j])))) for i, j in pairs] for g in images]
    module = Module(Matrix.permutation(q, action) for action in actions)
    assert (module.dimension, module.is_irreducible()) == (math.comb(8, 2), False)
    found = module.chop()
    kinds = [(factor.dimension, factor.multiplicity) for factor in found.factors]
    assert kinds == (wanted or [(1, 1), (7, 1), (20, 1)])
    for k, generator in enumerate(module.generators):
        triangular, start = found.basis @ generator @ found.basis.inverse(), 0
        for factor in (found.factors[step] for step in found.series):
            end = start + factor.dimension
            assert triangular[start:end, start:end] == factor.module.generators[k]
            assert triangular[start:end, end:].is_zero() and factor.splitting_degree == 1
            start = end
    last = found.factors[-1].module
    t = Matrix.random_invertible(q, last.dimension, seed=1)
    moved = Module([t @ g @ t.inverse() for g in last.generators])
    u = last.isomorphism(moved)
    assert u.rank() == last.dimension
    assert [u @ g for g in last.generators] == [g @ u for g in moved.generators]
    assert last.isomorphism(found.factors[0].module) is None
