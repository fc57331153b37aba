"""Matrices over a prime field as lists of rows, and answers by brute force."""

import itertools
from collections.abc import Iterable, Sequence

Rows = list[list[int]]
Space = frozenset[tuple[int, ...]]


def product(p: int, *factors: Iterable[Sequence[int]]) -> Rows:
    result = [list(row) for row in factors[0]]
    for factor in factors[1:]:
        cols = list(zip(*factor, strict=True))
        result = [[sum(map(int.__mul__, row, col)) % p for col in cols] for row in result]
    return result


def kronecker(p: int, a: Iterable[Sequence[int]], b: Iterable[Sequence[int]]) -> Rows:
    return [[x * y % p for x in u for y in v] for u, v in itertools.product(a, b)]


def all_matrices(p: int, rows: int, cols: int) -> list[Rows]:
    vectors = [list(v) for v in itertools.product(range(p), repeat=cols)]
    return [list(a) for a in itertools.product(vectors, repeat=rows)]


def span(p: int, n: int, rows: Iterable[Sequence[int]]) -> Space:
    space = {(0,) * n}
    for row in rows:
        space = {tuple((v[j] + c * row[j]) % p for j in range(n)) for v in space for c in range(p)}
    return frozenset(space)


def submodules(p: int, generators: Sequence[Rows]) -> set[Space]:
    n = len(generators[0])
    spaces, vectors = {span(p, n, [])}, list(itertools.product(range(p), repeat=n))
    for _ in range(n):
        spaces |= {span(p, n, [*space, v]) for space in spaces for v in vectors}
    return {s for s in spaces if all(tuple(v) in s for g in generators for v in product(p, s, g))}


def homomorphisms(p: int, source: Sequence[Rows], target: Sequence[Rows]) -> list[Rows]:
    pairs = list(zip(source, target, strict=True))
    candidates = all_matrices(p, len(source[0]), len(target[0]))
    return [t for t in candidates if all(product(p, a, t) == product(p, t, b) for a, b in pairs)]


def is_invertible(p: int, a: Rows) -> bool:
    return len(span(p, len(a), a)) == p ** len(a)
