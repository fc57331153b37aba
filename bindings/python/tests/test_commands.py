"""Each command has a counterpart. The manual's table names it, and a check here calls it."""

import functools
import itertools
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import flint
import pytest

import gfmat
import naive
from gfmat import (
    GF,
    Condensation,
    Matrix,
    Module,
    Orbit,
    Permutation,
    Poly,
    Program,
    StructuredModule,
    Word,
)
from naive import product
from oracle import conjugate, draw, element, elements, labels, ours

ROOT = Path(__file__).resolve().parents[3]
Check = Callable[[], None]
CHECKS: dict[str, Check] = {}

# The invariant factors are x + 1 and (x + 1)^2 (x^2 + 1).
CHAIN = [[1, 1], [1, 2, 2, 2, 1]]
X = conjugate(3, CHAIN, 1)
A = ours(3, X)
SWAP, CYCLE = Permutation([1, 0, 2]), Permutation([1, 2, 0])
# Over GF(3) this is uniserial, with the sign between two trivial factors.
S3 = Module([Matrix.permutation(3, g.images()) for g in (SWAP, CYCLE)])
SIGN = Module([Matrix(3, [[2]]), Matrix(3, [[1]])])
# A Jordan block of size 2 and two of size 1, in another basis.
BLOCKS = Module([ours(2, conjugate(2, [[1, 1], [1, 1], [1, 0, 1]], 2))])
SL2 = Module([Matrix(3, [[1, 1], [0, 1]]), Matrix(3, [[1, 0], [1, 1]])])
ROTATION = Module([Matrix(3, [[0, 1], [2, 0]])])


def commands() -> list[str]:
    source = (ROOT / "src/bin/gfmat/commands/mod.rs").read_text()
    body = source.split("pub enum Command {")[1].split("\n}")[0]
    variants = re.findall(r"^    ([A-Z]\w*)", body, re.MULTILINE)
    return [re.sub("(?<=.)(?=[A-Z])", "-", name).lower() for name in variants]


def counterparts() -> dict[str, list[str]]:
    section = (ROOT / "docs/python.md").read_text().split("## The commands")[1].split("\n## ")[0]
    rows = [line.split("|")[1:3] for line in section.splitlines() if line.startswith("| `")]
    quoted = re.compile(r"`([\w.-]+)`").findall
    return {command: quoted(right) for left, right in rows for command in quoted(left)}


def checks(*names: str) -> Callable[[Check], Check]:
    def register(check: Check) -> Check:
        CHECKS.update(dict.fromkeys(names, check))
        return check

    return register


@functools.cache
def calls(check: Check) -> set[str]:
    """Runs a check, and gives the native functions that it has called by name."""
    called = set()

    def note(frame: Any, event: str, function: Any) -> None:
        if event == "c_call":
            called.add(function.__qualname__)

    sys.setprofile(note)
    try:
        check()
    finally:
        sys.setprofile(None)
    return called


def test_the_lists_agree() -> None:
    assert set(commands()) == set(counterparts()) == set(CHECKS)


@pytest.mark.parametrize("command", commands())
def test_counterpart(command: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    names, called = counterparts()[command], calls(CHECKS[command])
    assert names
    for name in names:
        functools.reduce(getattr, name.split("."), gfmat)
        # The profiler does not see operators.
        assert name in called or name.endswith("__"), f"no check calls {name}"


def rows(module: Module) -> list[naive.Rows]:
    return [g.to_rows() for g in module.generators]


def intertwines(t: Matrix, before: Matrix, after: Matrix) -> bool:
    p = t.field.order
    is_independent = flint.nmod_mat(t.to_rows(), p).rank() == t.rows
    return is_independent and product(p, t, before) == product(p, after, t)


def space(basis: Matrix) -> naive.Space:
    return naive.span(basis.field.order, basis.cols, basis)


def spanned(p: int, basis: list[Matrix]) -> naive.Space:
    flat = [sum(a, []) for a in basis]
    return naive.span(p, len(flat[0]), flat)


def flattened(matrices: list[naive.Rows]) -> set[tuple[int, ...]]:
    return {tuple(sum(a, [])) for a in matrices}


@checks("info", "convert")
def files() -> None:
    Path("g").write_text("12 1 3 1\n2\n3\n1\n")
    assert gfmat.file_format("g") == "meataxe" and gfmat.read_objects("g") == [CYCLE]
    assert gfmat.read("g", field=3) == [S3.generators[1]]
    assert gfmat.read_structured("g", field=3)[0].as_permutation() == CYCLE
    gfmat.write("all", [CYCLE, A, Poly(5, [1, 2, 3])])
    assert gfmat.read_objects("all") == [CYCLE, A, Poly(5, [1, 2, 3])]
    gfmat.write("s3.g", S3)
    assert gfmat.file_format("s3.g") == "gap" and Module(gfmat.read("s3.g")) == S3
    gfmat.write("s3", StructuredModule(S3))
    assert gfmat.read("s3") == S3.generators
    x, y = (flint.nmod_mat(g, 3) for g in rows(SL2))
    assert Word("a+2b+[a,b]").evaluate(SL2) == ours(3, x + 2 * y + x.inv() * y.inv() * x * y)
    assert Word("ab").evaluate([SWAP, CYCLE]).images() == [2, 1, 0]


@checks("random")
def random() -> None:
    assert {Matrix.random(2, 1, 2, seed=seed) for seed in range(40)} == {
        Matrix(2, a) for a in naive.all_matrices(2, 1, 2)
    }
    found = {Matrix.random_invertible(2, 2, seed=seed) for seed in range(60)}
    assert len(found) == 6 and all(naive.is_invertible(2, a.to_rows()) for a in found)


@checks("bench", "mul", "inverse", "power", "transpose", "rank", "determinant", "trace")
def arithmetic() -> None:
    assert (A @ A, A.inverse(), A**-3) == (ours(3, X * X), ours(3, X.inv()), ours(3, X.inv() ** 3))
    assert A.transpose() == A.T == ours(3, X.transpose())
    assert (A.rank(), A.determinant(), A.trace()) == (5, int(X.det()), 0)
    assert A.minpoly().coefficients() == CHAIN[-1]


@checks("slp")
def programs() -> None:
    Path("program").write_text('mu 1 2 3\npwr 2 2 4\necho "Classes 2A 3A"\noup 2 3 4\n')
    program = Program.read("program")
    assert (program.inputs, program.outputs, program.classes) == (2, 2, ["2A", "3A"])
    a, b = rows(S3)
    assert [g.to_rows() for g in program.apply(S3)] == [product(3, a, b), product(3, b, b)]
    wanted = [Permutation([2, 1, 0]), Permutation([2, 0, 1])]
    assert program.apply([SWAP, CYCLE]) == wanted
    assert [g.as_permutation() for g in program.apply(StructuredModule(S3))] == wanted


@checks("echelon", "nullspace", "solve")
def elimination() -> None:
    a = Matrix(5, [[0, 1, 2], [0, 2, 4], [0, 1, 3]])
    found = a.echelon_transform()
    assert found.basis == a.echelon() == Matrix(5, [[0, 1, 0], [0, 0, 1]])
    assert (found.pivot_cols, found.pivot_rows) == ([1, 2], [0, 2])
    assert product(5, found.transform, a) == [*found.basis, [0, 0, 0]]
    assert a.nullspace().to_rows() == [[3, 1, 0]]
    assert product(5, [a.solve([0, 3, 3])], a) == [[0, 3, 3]] and a.solve([1, 0, 0]) is None


@checks("charpoly", "minpoly", "cyclic-vector")
def polynomials() -> None:
    assert A.charpoly().factor() == [(Poly(3, [1, 1]), 3), (Poly(3, [1, 0, 1]), 1)]
    guess = A.minpoly_monte_carlo(1e-12)
    assert guess.minpoly == A.minpoly() == Poly(3, labels(X.minpoly()))
    assert guess.error_bound <= 1e-12 and guess == A.minpoly_monte_carlo(1e-12, seed=guess.seed)
    assert guess.seed != A.minpoly_monte_carlo(1e-12).seed
    v = A.cyclic_vector()
    assert len(naive.span(3, 5, [product(3, [v], *[A] * k)[0] for k in range(5)])) == 3**4
    assert A.order_polynomial(v) == guess.minpoly


@checks("frobenius", "jordan", "primary", "hessenberg", "zigzag", "similar")
def forms() -> None:
    assert [f.coefficients() for f in A.invariant_factors()] == CHAIN
    assert [(f.degree, e) for f, e in A.elementary_divisors()] == [(1, 1), (1, 2), (2, 1)]
    plain, shift, zigzag = A.hessenberg_form(), A.shift_hessenberg_form(), A.zigzag_form()
    normal = [A.frobenius_form(), A.jordan_form(), A.generalized_jordan_form()]
    assert all(intertwines(r.transform, A, r.form) for r in [plain, shift, zigzag, *normal])
    assert not any(r.form[i, j] for r in (plain, shift) for i in range(5) for j in range(i + 2, 5))
    assert all(sum(shift.form[i]) == 1 for i in range(4) if shift.form[i, i + 1])
    assert sum(entry != 0 for row in zigzag.form for entry in row) < 10
    parts = A.primary_decomposition()
    assert [(c.irreducible.degree, c.exponent, len(c.basis)) for c in parts] == [
        (1, 2, 3),
        (2, 1, 2),
    ]
    assert all(intertwines(c.basis, A, c.restriction) for c in parts)
    b = ours(3, conjugate(3, CHAIN, 2))
    assert A.is_similar(b) and intertwines(A.conjugator(b), A, b)


@checks("order")
def orders() -> None:
    assert A.order() == next(k for k in itertools.count(1) if X**k == X**0) == 12
    # x^6 + x + 1 is primitive. Of 63, the 9 belongs to 2^2 - 1 and the 7 to 2^3 - 1.
    parts = Poly(2, [1, 1, 0, 0, 0, 0, 1]).companion().order(primitive_parts=True).primitive_parts
    assert [(p.degree, p.value, p.is_exact, p.is_large) for p in parts] == [
        (2, 9, True, True),
        (3, 7, True, True),
    ]
    assert Permutation([1, 0, 3, 4, 2]).order() == 6


@checks("centralizer")
def centralizers() -> None:
    a = ours(2, conjugate(2, [[1, 1], [1, 0, 1]], 1))
    found, algebra = a.centralizer(), naive.homomorphisms(2, [a.to_rows()], [a.to_rows()])
    units = [t for t in algebra if naive.is_invertible(2, t)]
    assert spanned(2, found.basis()) == flattened(algebra) and 2**found.dimension == len(algebra)
    assert found.group_order() == len(units) and found.basis_element(-1) == found.basis()[-1]
    assert flattened([found.random_unit(seed=k).to_rows() for k in range(99)]) == flattened(units)
    assert found.random_element().to_rows() in algebra


@checks("normal-basis")
def normal_bases() -> None:
    f = Poly(2, [1, 1, 1, 1, 1])
    optimal = f.normal_basis_of(Poly.x(2))
    assert optimal.multiplication_table().complexity == 7
    assert f.normal_basis_of(Poly(2, [1])) is None
    fields = [GF(3).normal_basis(6), GF(3).random_normal_basis(6, seed=1)]
    for found in [optimal, f.normal_basis(), f.random_normal_basis(seed=1), *fields]:
        p, n = found.modulus.field.order, found.modulus.degree
        m, a = (flint.nmod_poly(g.coefficients(), p) for g in (found.modulus, found.element))
        conjugates = [a.pow_mod(p**i, m) for i in range(n)]
        assert [Poly(p, row) for row in found.basis] == [Poly(p, labels(c)) for c in conjugates]
        assert Matrix(p, product(p, found.inverse_basis(), found.basis)).is_identity()
        u, v = draw(p, 2, n, 1)
        g, h = (sum(map(lambda c, b: c * b, w, conjugates)) for w in (u, v))
        assert found.to_polynomial(u).coefficients() == labels(g)
        table = found.multiplication_table()
        assert table.product(u, v) == found.to_normal(Poly(p, labels(g * h)))
        assert found.to_polynomial(table.matrix[1]).coefficients() == labels(a * conjugates[1] % m)


@checks("chop", "irreducible", "verify", "isomorphic")
def meataxe() -> None:
    found = S3.chop(known={"sign": SIGN})
    assert [found.factors[i].name for i in found.series] == ["1a", "sign", "1a"]
    assert all(factor.module.verify(factor.witness) for factor in found.factors)
    no, yes = S3.irreducibility(), SL2.irreducibility()
    assert not no and space(no.submodule) in naive.submodules(3, rows(S3))
    assert yes and SL2.verify(yes.witness) and SL2.is_irreducible()
    assert not Module([SL2.generators[0]] * 2).verify(yes.witness)
    assert SL2.is_absolutely_irreducible() and not ROTATION.is_absolutely_irreducible()
    assert ROTATION.splitting_degree() == 2
    other = Module(SL2.generators[::-1])
    t = SL2.isomorphism(other)
    assert all(map(intertwines, [t, t], SL2.generators, other.generators))


@checks("hom", "endomorphisms", "automorphisms", "fixed-space")
def homomorphisms() -> None:
    block = Module([Matrix(2, [[1, 1], [0, 1]])])
    found, wanted = block.homomorphisms(BLOCKS), naive.homomorphisms(2, rows(block), rows(BLOCKS))
    assert spanned(2, found.basis()) == flattened(wanted) and found.dimension == 4
    assert found.combination([0, 1, 0, 0]) == found.basis_element(1) == found.basis()[1]
    assert found.random_element().to_rows() in wanted
    ring = naive.homomorphisms(3, rows(ROTATION), rows(ROTATION))
    assert spanned(3, ROTATION.endomorphisms().basis()) == flattened(ring)
    group, reached = ROTATION.automorphisms(), [[[1, 0], [0, 1]]]
    for a in reached:
        reached += [b for g in group.generators() if (b := product(3, a, g)) not in reached]
    assert group.order == 8 and flattened(reached) == flattened(ring) - {(0, 0, 0, 0)}
    assert S3.fixed_space() == StructuredModule(S3).fixed_space() == Matrix(3, [[1, 1, 1]])


@checks("socle", "radical", "decompose", "peakwords")
def structure() -> None:
    everything = naive.submodules(2, rows(BLOCKS))
    socle = frozenset().union(*(s for s in everything if len(s) == 2))
    radical = frozenset.intersection(*(s for s in everything if len(s) == 8))
    up, down = BLOCKS.socle_series(), BLOCKS.radical_series()
    assert up.layers == down.layers == [[(0, 3)], [(0, 1)]] and up.is_complete
    assert space(BLOCKS.socle()) == space(up.term(1)) == socle
    assert space(BLOCKS.radical()) == space(down.term(1)) == radical
    assert [len(s.term(k)) for s in (up, down) for k in (0, 2)] == [0, 4, 4, 0]
    top = S3.radical_series(layers=2, known={"sign": SIGN})
    assert str(top).split() == ["1a", "sign", "..."] and top.term(2) == Matrix(3, [[1, 1, 1]])
    found = BLOCKS.decompose()
    assert [(s.dimension, s.multiplicity) for s in found.summands] == [(1, 2), (2, 1)]
    blocks = [s.module.generators[0] for s in found.summands for _ in range(s.multiplicity)]
    assert intertwines(found.basis, BLOCKS.generators[0], Matrix.block_diagonal(blocks))
    assert S3.decompose().is_indecomposable and not found.is_indecomposable
    peakwords = S3.peakwords(known={"sign": SIGN})
    assert {w.factor.name: len(w.null_space) for w in peakwords} == {"1a": 2, "sign": 1}
    for word in peakwords:
        assert product(3, word.matrix, word.matrix) == word.matrix.to_rows()
        assert Matrix(3, product(3, word.null_space, word.matrix)).is_zero()


@checks("submodules")
def submodules() -> None:
    wanted, lattice = naive.submodules(2, rows(BLOCKS)), BLOCKS.lattice()
    spaces = [space(lattice.submodule(k)) for k in range(lattice.count)]
    assert set(spaces) == wanted and BLOCKS.submodule_count() == lattice.count == len(wanted)
    assert [2**d for d in lattice.dimensions] == [len(s) for s in spaces]
    covers = {(s, t) for s in wanted for t in wanted if s < t and 2 * len(s) == len(t)}
    assert {(spaces[lower], spaces[upper]) for lower, upper, _ in lattice.covers} == covers
    assert lattice.to_dot().count("--") == lattice.to_svg().count("<line") == len(covers)
    for family, size in [(BLOCKS.minimal_submodules(), 2), (BLOCKS.maximal_submodules(), 8)]:
        members = {s for s in wanted if len(s) == size}
        assert set(map(space, family.submodules())) == members
        assert (family.count, family.counts) == (7, [(0, 7)]) and space(family.random()) in members
        with pytest.raises(ValueError, match="limit is 6"):
            family.submodules(limit=6)


@checks("invariant-forms")
def invariant_forms() -> None:
    found = SL2.invariant_forms()
    pairs = [(g, g.T) for g in SL2.generators]
    wanted = [
        b for b in naive.all_matrices(3, 2, 2) if all(product(3, g, b, h) == b for g, h in pairs)
    ]
    assert spanned(3, found.bilinear.basis()) == flattened(wanted)
    assert found.alternating.basis_element(0).to_rows() in wanted[1:]
    assert (found.symmetric.dimension, found.quadratic.dimension, found.unitary) == (0, 0, None)
    # x^2 + y^2 has no zero over GF(3).
    assert (found.indicator, ROTATION.invariant_forms().sign) == ("-", "-")


@checks("spin", "split")
def spinning() -> None:
    for module in [S3, StructuredModule(S3)]:
        assert module.spin([1, 2, 0]).to_rows() == [[1, 0, 2], [0, 1, 2]]
        assert module.standard_basis([[1, 2, 0]]).to_rows() == [[1, 2, 0], [0, 1, 2]]
    basis = S3.spin([1, 2, 0])
    found = S3.split(basis)
    assert found.submodule == StructuredModule(S3).action_on(basis)
    assert all(map(intertwines, [basis] * 2, S3.generators, found.submodule.generators))
    assert rows(found.quotient) == [[[1]], [[1]]] and found.basis[:2] == basis


@checks("orbit")
def orbits() -> None:
    vectors = Orbit.of_vectors(SL2, [1, 0])
    members = vectors.vectors().to_rows()
    assert sorted(members) == [a[0] for a in naive.all_matrices(3, 1, 2)][1:]
    for g, induced in zip(SL2.generators, vectors.permutations, strict=True):
        assert product(3, members, g) == [members[i] for i in induced.images()]
    assert Orbit.of_subspace(SL2, [1, 0]).size == 4
    pairs = Orbit.of_tuple([SWAP, CYCLE], [0, 1])
    assert {tuple(pairs.points(k)) for k in range(6)} == set(itertools.permutations(range(3), 2))
    assert Orbit.of_set([SWAP, CYCLE], {0, 1}).size == 3
    with pytest.raises(ValueError, match="limit of 7"):
        Orbit.of_vectors(SL2, [1, 0], limit=7)


@checks("condense", "uncondense")
def condensation() -> None:
    tensors = StructuredModule.tensor_product(S3, S3)
    squares = [naive.kronecker(3, g, g) for g in rows(S3)]
    for (k, g), (x, y) in [(S3.generators, rows(S3)), (tensors.generators, squares)]:
        found, n = Condensation([k]), len(x)
        mean = [[2 * (x[i][j] + (i == j)) % 3 for j in range(n)] for i in range(n)]
        basis = found.uncondense(Matrix.identity(3, found.dimension))
        assert space(basis) == naive.span(3, n, mean)
        assert product(3, found.condense(g), basis) == product(3, basis, y, mean)


@checks("change-basis", "dual", "sum", "tensor")
def constructions() -> None:
    t = Matrix(3, [[1, 2], [1, 1]])
    assert all(map(intertwines, [t, t], SL2.generators, SL2.in_basis(t).generators))
    assert rows(SL2.dual()) == [[[1, 0], [2, 1]], [[1, 2], [0, 1]]]
    assert rows(SL2.transpose()) == rows(SL2)[::-1]
    assert rows(SIGN.direct_sum(SL2))[0] == [[2, 0, 0], [0, 1, 1], [0, 0, 1]]
    wanted = [naive.kronecker(3, a, b) for a, b in zip(rows(S3), rows(SL2), strict=True)]
    assert rows(S3.tensor_product(SL2)) == wanted


@checks("exterior-square", "symmetric-square", "exterior-power", "symmetric-power")
def powers() -> None:
    a, pairs = A.to_rows(), list(itertools.combinations(range(5), 2))
    minors = [[a[i][k] * a[j][m] - a[i][m] * a[j][k] for k, m in pairs] for i, j in pairs]
    assert Module([A]).exterior_power(2) == Module([Matrix(3, minors)])
    assert rows(Module([A]).exterior_power(5)) == [[[int(X.det())]]]
    # x goes to x + y, and so x^2 to x^2 + 2 x y + y^2.
    assert rows(SL2.symmetric_power(2))[0] == [[1, 2, 1], [0, 1, 1], [0, 0, 1]]


@checks("twist", "extend-scalars", "restrict-scalars", "least-field", "absolute-split")
def fields() -> None:
    a = Matrix(27, draw(27, 3, 3, 1))
    assert elements(a.twist(2)) == [[x**9 for x in row] for row in elements(a)]
    assert Module([a]).twist(-1) == Module([a.twist(2)])
    z = Matrix(4, [[2]])
    assert elements(z.extend_scalars(16)) == [[element(GF(16), 2) ** 5]]
    assert z.restrict_scalars(2).to_rows() == [[0, 1], [1, 1]]
    assert rows(Module([z]).restrict_scalars(2)) == [[[0, 1], [1, 1]]]
    wide = SL2.extend_scalars(9)
    assert (wide.field, rows(wide)) == (GF(9), rows(SL2))
    hidden = wide.in_basis(Matrix(9, [[3, 1], [0, 5]]))
    least = hidden.least_field()
    assert least.module.field == GF(3) and rows(hidden.in_basis(least.basis)) == rows(least.module)
    split = ROTATION.absolute_split()
    i, j = (elements(part.generators[0])[0][0] for part in split.constituents)
    assert i * i == -1 and j == -i and split.basis.field == GF(9)


@checks("brauer-character")
def brauer_characters() -> None:
    # On a permutation module the value is the number of fixed points.
    assert Program("oup 2 1 2").brauer_character(S3) == [1, None]
    assert S3.generators[1].brauer_character_value() is None
    value = Matrix(4, [[2]]).brauer_character_value()
    assert (str(value), value.conductor) == ("E(3)", 3)
    assert complex(value) == pytest.approx(complex(-0.5, 3**0.5 / 2))
    with pytest.raises(ValueError, match="not rational"):
        int(value)
