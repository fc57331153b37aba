"""The values and functions of NumPy, galois, python-flint and SciPy: right, or refused."""

import io
from collections.abc import Callable
from typing import Any

import flint
import numpy as np
import pytest

from gfmat import GF, Matrix, Module, Poly, StructuredMatrix
from naive import kronecker, product
from oracle import draw, ours

AES = {"irreducible_poly": "x^8 + x^4 + x^3 + x + 1", "primitive_element": "x + 1"}

# Each gives a scalar `c` to a matrix `a` over GF(256).
USES: list[Callable[[Matrix, Any], Any]] = [
    lambda a, c: c * a,
    lambda a, c: a * c,
    lambda a, c: a.scaled(c),
    lambda a, c: np.dot(a, c),
    lambda a, c: (c * StructuredMatrix(a.field, a)).to_matrix(),
    lambda a, c: Matrix(a.field, [[c]]) @ a,
    lambda a, c: Matrix(a.field, [[c] @ a]),
    lambda a, c: Matrix(a.field, [a @ [c]]),
    lambda a, c: Poly(a.field, [0, c])(a),
    lambda a, c: (c * Poly.x(a.field))(a),
    lambda a, c: Matrix(a.field, [[Poly(a.field, [0, a[0, 0]])(c)]]),
    lambda a, c: Matrix(a.field, [[c * a.field(a[0, 0])]]),
    lambda a, c: StructuredMatrix.sparse(a.field, 1, [(0, 0, c)]).to_matrix() @ a,
]


@pytest.mark.parametrize("use", USES)
def test_scalars_keep_their_field(use: Callable[[Matrix, Any], Any], galois_field: Any) -> None:
    conway, aes = galois_field(256), galois_field(256, **AES)
    a, wanted = Matrix(256, [[0x57]]), Matrix(256, [[int(conway(0x57) * conway(0x83))]])
    assert use(a, conway(0x83)) == use(a, GF(256)(0x83)) == wanted
    # This product is the example in the standard of AES.
    assert use(Matrix(aes, [[0x57]]), aes(0x83)).to_rows() == [[0xC1]]
    assert use(a, galois_field(2)(1)) == use(a, flint.nmod(1, 2)) == a
    others = [aes(0x83), GF(aes)(0x83), galois_field(4)(2), GF(4)(2), galois_field(3)(2)]
    for other in [*others, flint.nmod(2, 3), flint.fmpz_mod_ctx(3)(2), flint.nmod(2, 256)]:
        with pytest.raises((ValueError, TypeError)):
            use(a, other)


def test_galois(galois: Any, galois_field: Any) -> None:
    nine, aes, a = galois_field(9), galois_field(256, **AES), Matrix(9, [[1, 3], [4, 8]])
    assert (nine(3) * a).to_rows() == [[3, 4], [7, 5]] and (3 * a).is_zero()
    assert GF(nine) == GF(9) and GF(aes) == GF.with_modulus(2, [1, 1, 0, 1, 1, 0, 0, 0, 1])
    x = aes([[2, 3], [0x57, 0x83]])
    for rows in [x, list(x), tuple(x), [list(row) for row in x]]:
        assert Matrix(aes, rows).to_rows() == x.tolist()
        with pytest.raises(ValueError, match="with_modulus"):
            Matrix(256, rows)
    b = Matrix(256, x.tolist())
    for use in [b.__rmatmul__, b.solve, Module([b]).spin, lambda v: np.vstack([b, v])]:
        with pytest.raises(ValueError, match="with_modulus"):
            use(x[0])
    assert nine([0, 1]) @ a == [4, 8]
    f = galois.Poly([1, 0, 5], field=nine)
    assert Poly(nine, f).coefficients() == [5, 0, 1]
    for action in [lambda: Poly(81, f), lambda: Poly(11, f.coeffs)]:
        with pytest.raises(ValueError, match=r"GF\(9\)"):
            action()
    for action in [lambda: a ** nine(3), lambda: GF(nine(3)), lambda: nine([1, 2]) * a]:
        with pytest.raises(TypeError):
            action()


def test_flint() -> None:
    rows = draw(7, 3, 4, 1)
    for x in [flint.nmod_mat(rows, 7), flint.fmpz_mod_mat(rows, flint.fmpz_mod_ctx(7))]:
        assert Matrix(7, x).to_rows() == Matrix(7, x.tolist()).to_rows() == rows
        for source in [x, x.tolist()]:
            with pytest.raises(ValueError, match=r"GF\(7\)"):
                Matrix(11, source)
    assert Matrix(7, flint.fmpz_mat([[-1, 8]])).to_rows() == [[6, 1]]
    assert Matrix(7, flint.nmod_mat(0, 3, 7)).shape == (0, 3)
    assert Poly(7, flint.nmod_poly([1, 2, 3], 7)) == Poly(7, [1, 2, 3])
    assert GF(flint.fq_default_ctx(3, 2)) == GF(9)
    for source in [flint.nmod_mat([[2]], 4), flint.fmpq_mat([[flint.fmpq(1, 2)]])]:
        with pytest.raises((ValueError, TypeError)):
            Matrix(4, source)
    with pytest.raises(ValueError, match=r"GF\(7\)"):
        Poly(5, flint.nmod_poly([1, 2, 3], 7))


def test_scipy() -> None:
    sparse = pytest.importorskip("scipy.sparse")
    dense = np.array([[0, -1, 0], [9, 0, 0], [0, 3, 1]])
    for kind in [sparse.csr_matrix, sparse.csc_array, sparse.coo_matrix, sparse.dok_matrix]:
        assert Matrix(7, kind(dense)).to_rows() == (dense % 7).tolist()
        for part in [dense, dense[:2]]:
            assert StructuredMatrix(7, kind(part)).to_matrix().to_rows() == (part % 7).tolist()
    twice = sparse.coo_matrix((np.array([200, 100], np.uint8), ([0, 0], [0, 0])))
    assert Matrix(7, twice)[0, 0] == StructuredMatrix(7, twice).trace() == 300 % 7
    for q, source in [(256, twice), (7, sparse.csr_matrix([[0.5]])), (4, sparse.csr_matrix([[4]]))]:
        with pytest.raises((ValueError, TypeError)):
            Matrix(q, source)
    # SciPy would multiply the labels as integers if a matrix had the attribute `ndim`.
    with pytest.raises((TypeError, AttributeError)):
        sparse.csr_matrix(dense) @ Matrix(7, dense)
    assert StructuredMatrix(2, sparse.identity(200_000, dtype=int, format="csr")).is_identity()


def test_numpy_computes_in_the_field() -> None:
    assert np.linalg.matrix_rank(Matrix(2, [[1, 1, 0], [0, 1, 1], [1, 0, 1]])) == 2
    x, y = (flint.nmod_mat(draw(251, 4, 4, seed), 251) for seed in (1, 2))
    a, b, v = ours(251, x), ours(251, y), [250, 249, 3, 4]
    assert np.dot(a, b) == np.dot(a.to_numpy(), b) == np.dot(a, b.to_rows()) == ours(251, x * y)
    assert np.dot(v, a) == np.array(v) @ a == product(251, [v], a)[0] == a.T @ v == np.dot(a.T, v)
    assert np.linalg.multi_dot([a, b, a]) == ours(251, x * y * x)
    assert (np.linalg.det(a), np.linalg.inv(a)) == (int(x.det()), ours(251, x.inv()))
    assert np.linalg.solve(a, b) == ours(251, x.solve(y)) and a @ np.linalg.solve(a, v) == v
    assert np.linalg.matrix_power(a, 5) == ours(251, x**5)
    assert np.trace(a) == sum(int(x[i, i]) for i in range(4)) % 251
    assert np.kron(a, b).to_rows() == kronecker(251, a, b)
    assert np.kron(a[:1], b[:, :3]).to_rows() == kronecker(251, a[:1], b[:, :3])


def test_numpy_rearranges_and_inspects() -> None:
    x = np.array(draw(7, 3, 4, 1))
    a = Matrix(7, x)
    functions: list[Callable[[Any], Any]] = [np.transpose, np.triu, np.flipud, np.zeros_like]
    functions += [lambda m: np.vstack([m, x[0]]), lambda m: np.hstack((m, x))]
    functions += [lambda m: np.concatenate([m, m], axis=-1), lambda m: np.block([[m], [x]])]
    for function in functions:
        assert function(a) == Matrix(7, function(x))
    for function in [np.shape, np.ndim, np.size, np.count_nonzero, np.diag, np.unique, np.where]:
        assert np.array_equal(function(a), function(x))
    np.save(file := io.BytesIO(), a)
    assert np.array_equal(a, x) and np.array_equal(np.load(io.BytesIO(file.getvalue())), x)
    for join in [np.vstack, np.block, np.linalg.multi_dot]:
        with pytest.raises(ValueError, match=r"GF\(11\)"):
            join([a, Matrix(11, x.T)])


@pytest.mark.parametrize(
    "action",
    [np.sum, np.prod, np.cumsum, np.mean, np.negative, np.linalg.eigvals, np.linalg.pinv, np.poly]
    + [lambda a, f=f: f(a, a) for f in (np.add, np.matmul, np.inner, np.tensordot, np.outer)]
    + [lambda a: np.einsum("ij,jk", a, a), lambda a: np.linalg.matrix_rank(a, tol=1)]
    + [lambda a: np.asarray(a) + a, lambda a: np.dot(*[StructuredMatrix(5, a)] * 2)],
)
def test_numpy_refuses_the_rest(action: Callable[[Matrix], Any]) -> None:
    with pytest.raises(TypeError):
        action(Matrix(5, [[1, 2], [3, 4]]))
