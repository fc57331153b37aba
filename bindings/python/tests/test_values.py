"""Matrices as Python values: lists, arrays, pickles, files, printing and exceptions."""

import copy
import doctest
import importlib.metadata
import pickle
import random
from pathlib import Path

import numpy as np
import pytest

import gfmat
from gfmat import GF, Matrix, Module, Poly
from oracle import EXTENSIONS, PRIMES, draw

SHAPES = [(3, 70), (1, 1), (0, 4), (4, 0), (0, 0)]


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("q", PRIMES + EXTENSIONS + [257, 2**16, 65537])
def test_round_trips(q, shape):
    rows = draw(q, *shape, 1)
    array = np.array(rows, dtype=np.uint64).reshape(shape)
    a = Matrix(q, array)
    assert (a.shape, a.to_rows(), list(a), a.field) == (shape, rows, rows, GF(q))
    assert a.to_numpy().dtype == np.min_scalar_type(q - 1) and a.to_numpy().flags.writeable
    assert np.array_equal(a.to_numpy(), array) and np.array_equal(np.asarray(a), array)
    assert Matrix(q, array.T) == a.transpose() and Matrix(q, array.astype(">u8")) == a
    assert Matrix(q, array.astype(object)) == a == Matrix(q, a)
    if rows:
        assert Matrix(q, rows) == a == Matrix(GF(q), (iter(row) for row in array))
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(a, protocol)) == a
    assert {a: 1}[copy.deepcopy(a)] == 1


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int64, np.uint64])
def test_integers_are_reduced_in_prime_fields(p, dtype):
    rows = [[int(np.iinfo(dtype).min), int(np.iinfo(dtype).max), 1]]
    wanted = [[entry % p for entry in rows[0]]]
    assert Matrix(p, np.array(rows, dtype)).to_rows() == Matrix(p, rows).to_rows() == wanted
    assert Matrix(p, [[-(10**40), True]]).to_rows() == [[-(10**40) % p, 1]]
    assert Matrix(p, np.eye(2, dtype=bool)).is_identity()


def test_galois(galois_field):
    def square(x):
        return sum((x[:, k : k + 1] * x[k] for k in range(1, 4)), x[:, :1] * x[0])

    field = galois_field(9)
    x = field(draw(9, 4, 4, 1))
    a = gfmat.Matrix(type(x).order, x)
    assert np.array_equal(field((a @ a).to_numpy()), square(x))
    other = galois_field(9, irreducible_poly="x^2 + 1", primitive_element="x + 1")
    y = other(draw(9, 4, 4, 1))
    with pytest.raises(ValueError, match=r"with_modulus\(3, \[1, 0, 1\]\)"):
        Matrix(9, y)
    b = Matrix(GF.with_modulus(3, [1, 0, 1]), y)
    assert np.array_equal(other((b @ b).to_numpy()), square(y))


def test_subscripts():
    array = np.array(draw(7, 5, 6, 1))
    a = Matrix(7, array)
    assert (a[1, -2], a[-1]) == (array[1, -2], array[-1].tolist())
    for key in [np.s_[1:3], np.s_[::-2, 1:], np.s_[4:2, :], np.s_[:, 9:]]:
        assert a[key] == Matrix(7, array[key])
    assert a[:, 2] == Matrix(7, array[:, 2:3])


def test_pickles():
    field = GF.with_modulus(3, [1, 0, 1])
    a = Matrix.random_invertible(field, 5, seed=1)
    values = [field, a, a.minpoly(), a.order(), a.jordan_form(), Module([a]).chop()]
    values += [a.frobenius_form(), Module([], 2, 3)]
    assert pickle.loads(pickle.dumps(values)) == values
    assert field != GF(9) and len(pickle.dumps(Matrix.random(2, 800, 800))) < 81000
    # What is on users' disks must stay readable.
    assert Matrix(3, [[1, 2]]).__reduce__() == (Matrix._from_pickle, (GF(3), 1, 2, b"\x07"))


def test_printing():
    a = Matrix(11, [[1, 10], [0, 3]])
    assert repr(a) == "Matrix(GF(11), [\n    [ 1, 10],\n    [ 0,  3],\n])"
    assert (str(a.charpoly()), repr(a.charpoly())) == ("x^2 + 7*x + 3", "Poly(GF(11), [3, 7, 1])")
    for value in [a, Matrix.zeros(4, 0, 3), Poly(GF.with_modulus(3, [1, 0, 1]), [5]), GF(2**20)]:
        assert eval(repr(value), vars(gfmat)) == value
    assert repr(GF(2**30)) == "GF(1073741824)"
    large = repr(Matrix.identity(2, 5000))
    assert "5000x5000" in large and "[0, 0, 0, 0, ..., 0, 0, 0, 1]" in large and len(large) < 400
    assert repr(Poly(2, [1] * 999)) == "Poly(GF(2), [1, 1, 1, 1, ..., 1, 1, 1, 1], degree=998)"
    assert repr(Module([a])) == "<Module of dimension 2 over GF(11), with 1 generator>"


def test_random_follows_the_seed():
    random.seed(1)
    first, second = Matrix.random(5, 9, 9), Matrix.random(5, 9, 9)
    random.seed(1)
    assert first == Matrix.random(5, 9, 9) != second
    assert Matrix.random(5, 9, 9, seed=3) == Matrix.random(5, 9, 9, seed=3)


def test_files(tmp_path):
    a, b = Matrix(4, [[0, 1], [2, 3]]), Matrix(4, [[2]])
    gfmat.write(tmp_path / "a", a, format="meataxe-keyword")
    assert (tmp_path / "a").read_text() == "matrix field=4 rows=2 cols=2\n01\n23\n"
    for name in ["both.g", "both.txt.gz", "both.bin"]:
        gfmat.write(tmp_path / name, [a, b])
        assert gfmat.read(str(tmp_path / name)) == [a, b]
    assert "Z(" in (tmp_path / "both.g").read_text()
    # Z(4) is Z(16)^5, which is Z(16)^2 + Z(16).
    assert gfmat.read(tmp_path / "both.g", field=16)[1] == Matrix(16, [[6]])
    with pytest.raises(FileNotFoundError, match="absent"):
        gfmat.read(tmp_path / "absent")
    with pytest.raises(FileNotFoundError):
        gfmat.write(tmp_path / "absent" / "a", a)
    (tmp_path / "short").write_text("1 2 2 2\n01\n")
    with pytest.raises(ValueError, match="short.*truncated"):
        gfmat.read(tmp_path / "short")


@pytest.mark.parametrize("modulus", [[1, 0, 1, 1], [1, 1] + [0] * 28 + [1]])
def test_files_with_another_modulus(tmp_path, modulus):
    path, own = tmp_path / "stored", GF.with_modulus(2, modulus)
    assumed, a = GF.with_modulus(2, modulus, assume_conway=True), Matrix(own, [[2, 7]])
    assert assumed == own and "assume" not in repr(own)
    with pytest.raises(NotImplementedError, match="Conway"):
        gfmat.write(path, a)
    gfmat.write(path, pickle.loads(pickle.dumps(Matrix(assumed, a))))
    for field in [assumed, pickle.loads(pickle.dumps(assumed)), eval(repr(assumed), vars(gfmat))]:
        assert gfmat.read(path, field=field) == [a]
    # A pickle without the keyword makes no assumption.
    assert own.__reduce__() == (GF.with_modulus, (2, modulus))
    with pytest.raises(NotImplementedError, match="Conway"):
        gfmat.read(path, field=pickle.loads(pickle.dumps(own)))


A = Matrix(5, [[1, 2], [2, 4]])


@pytest.mark.parametrize(
    ("action", "kind", "words"),
    [
        (lambda: GF(6), ValueError, "prime power"),
        (lambda: GF(-2), ValueError, "order"),
        (lambda: GF(2**64), ValueError, "2\\^64"),
        (lambda: GF(2.0), TypeError, "integer"),
        (lambda: GF.with_modulus(2, [1, 0, 1]), ValueError, "reducible"),
        (lambda: Matrix(4, [[4]]), ValueError, "4 is not a label"),
        (lambda: Matrix(4, [[-1]]), ValueError, "-1 is not a label"),
        (lambda: Matrix(4, np.array([[256]])), ValueError, "256 is not a label"),
        (lambda: Matrix(5, [[1], [1, 2]]), ValueError, "row 1"),
        (lambda: Matrix(5, [[1.0]]), TypeError, "integer"),
        (lambda: Matrix(5, [1, 2]), TypeError, "iterable"),
        (lambda: Matrix(5, np.eye(2)), TypeError, "float64"),
        (lambda: Matrix(5, np.arange(3)), ValueError, "dimensions"),
        (lambda: Matrix(5, np.ma.masked_equal([[1, 2]], 1)), ValueError, "masked"),
        (lambda: Matrix(25, A), ValueError, "GF\\(5\\)"),
        (lambda: Matrix.zeros(5, -1, 1), ValueError, "size"),
        (lambda: Matrix.zeros(5, 2**30, 2**30), MemoryError, "memory"),
        (lambda: Matrix.permutation(5, [0, 2]), ValueError, ""),
        (lambda: Matrix._from_pickle(GF(3), 1, 2, b""), ValueError, "bytes"),
        (lambda: A @ A[:1], ValueError, "1x2"),
        (lambda: A + Matrix.identity(7, 2), ValueError, "GF\\(7\\)"),
        (lambda: A + 1, TypeError, "unsupported"),
        (lambda: A * A, TypeError, "a @ b"),
        (lambda: A * 0.5, TypeError, "unsupported"),
        (lambda: np.eye(2, dtype=int) @ A, TypeError, ""),
        (lambda: A**0.5, TypeError, "integer"),
        (lambda: A**-1, ZeroDivisionError, "singular"),
        (lambda: A.order(), ZeroDivisionError, "singular"),
        (lambda: A[2, 0], IndexError, "row 2"),
        (lambda: A[0, 0, 0], IndexError, "two"),
        (lambda: A[:1].minpoly(), ValueError, "square"),
        (lambda: A.minpoly(algorithm="best"), ValueError, "eberly"),
        (lambda: Poly(5, [1]) % Poly(5, []), ZeroDivisionError, "zero"),
        (lambda: Module([]), ValueError, "field"),
        (lambda: Module([A, A[:1, :1]]), ValueError, "1x1"),
        (lambda: Module([A]).isomorphism(Module([A, A])), ValueError, "equally many"),
        (lambda: gfmat.write("never", A, format="pdf"), ValueError, "pdf"),
        (lambda: gfmat.set_threads(-1), ValueError, "threads"),
    ],
)
def test_exceptions(action, kind, words):
    with pytest.raises(kind, match=words or None):
        action()


def test_the_manual_and_the_docstring(tmp_path, monkeypatch):
    manual = Path(__file__).resolve().parents[3] / "docs" / "python.md"
    monkeypatch.chdir(tmp_path)
    readme = Path(__file__).resolve().parents[1] / "README.md"
    pages = [doctest.testfile(str(page), module_relative=False) for page in (manual, readme)]
    for outcome in [*pages, doctest.testmod(gfmat)]:
        assert outcome.attempted > 0 and outcome.failed == 0
    assert importlib.metadata.metadata("gfmat").get_payload().strip() == readme.read_text().strip()
    assert gfmat.__version__ == importlib.metadata.version("gfmat")
