"""FLINT's view of our fields, matrices and polynomials."""

import functools
import random
from typing import Any

import flint

from gfmat import GF, Matrix, Poly

PRIMES = [2, 3, 7, 251, 65521, 2**31 - 1, 2**64 - 59]
EXTENSIONS = [4, 9, 256, 3**7, 2**20]


def draw(q: int, rows: int, cols: int, seed: int) -> list[list[int]]:
    generator = random.Random(seed)
    return [[generator.randrange(q) for _ in range(cols)] for _ in range(rows)]


def ours(p: int, a: Any) -> Matrix:
    return Matrix(p, [[int(entry) for entry in row] for row in a.tolist()])


def labels(f: Any) -> list[int]:
    return [int(c) for c in f.coeffs()]


def conjugate(p: int, blocks: list[list[int]], seed: int) -> Any:
    """A random conjugate of the companion matrices of these monic polynomials."""
    n = sum(len(block) - 1 for block in blocks)
    form, start = flint.nmod_mat(n, n, p), 0
    for block in blocks:
        last = start + len(block) - 2
        for k, c in enumerate(block[:-1]):
            form[last, start + k] = -c % p
            if start + k < last:
                form[start + k, start + k + 1] = 1
        start = last + 1
    while (t := flint.nmod_mat(draw(p, n, n, seed), p)).rank() < n:
        seed += 1000
    return t * form * t.inv()


@functools.cache
def extension(field: GF) -> Any:
    """FLINT picks the Conway polynomial by itself."""
    return flint.fq_default_ctx(field.characteristic, field.degree)


def element(field: GF, label: int) -> Any:
    p = field.characteristic
    return extension(field)([label // p**k % p for k in range(field.degree)])


def elements(a: Matrix) -> list[list[Any]]:
    return [[element(a.field, label) for label in row] for row in a]


def polynomial(f: Poly) -> Any:
    ring = flint.fq_default_poly_ctx(extension(f.field))
    return ring([element(f.field, c) for c in f.coefficients()])
