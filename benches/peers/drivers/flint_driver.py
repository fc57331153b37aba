"""FLINT's side of the protocol described in ../driver.py, through python-flint."""

import ctypes
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import flint

# What to time, and how to write its result.
Routine = tuple[Callable[[], Any], Callable[[Any], str]]


def spaced(coefficients: Iterable[Any]) -> str:
    return " ".join(str(int(c)) for c in coefficients)


def factoring(q: int, cols: int, labels: bytes) -> Routine:
    polys = [flint.nmod_poly(list(labels[i : i + cols]), q) for i in range(0, len(labels), cols)]

    def answer(lists: Any) -> str:
        return ";".join(spaced(f.coeffs()) for fs in lists for f, k in fs for _ in range(k))

    return lambda: [f.factor()[1] for f in polys], answer


def prime_minpoly(q: int, n: int, labels: bytes) -> Routine:
    matrix = flint.nmod_mat(n, n, list(labels), q)
    return matrix.minpoly, lambda f: spaced(f.coeffs())


def extension_minpoly(p: int, degree: int, n: int, labels: bytes) -> Routine:
    """python-flint has no such matrices, so this calls the FLINT that it has loaded.

    With Zech logarithms, FLINT's fastest form of a small field, an element is one word: its
    logarithm to the root of the Conway polynomial, or q - 1 for zero.
    """
    lib = ctypes.CDLL(sys.modules[flint.nmod_mat.__module__].__file__)
    word, q = ctypes.c_long, p**degree
    # Larger than the structures that they stand for.
    context, matrix, poly = (ctypes.create_string_buffer(4096) for _ in range(3))
    lib.fq_zech_ctx_init_conway_ui(context, word(p), word(degree), b"z")
    lib.fq_zech_mat_init(matrix, word(n), word(n), context)
    lib.fq_zech_poly_init(poly, context)

    root = flint.fq_default_ctx(p, degree).gen()
    powers = [sum(int(c) * p**i for i, c in enumerate((root**k).to_list())) for k in range(q - 1)]
    label_of = [*powers, 0]
    logarithm = {label: k for k, label in enumerate(label_of)}
    for place, label in enumerate(labels):
        entry = ctypes.byref(word(logarithm[label]))
        lib.fq_zech_mat_entry_set(matrix, word(place // n), word(place % n), entry, context)

    def coefficient(i: int) -> int:
        entry = word()
        lib.fq_zech_poly_get_coeff(ctypes.byref(entry), poly, word(i), context)
        return label_of[entry.value]

    def answer(_: Any) -> str:
        return spaced(map(coefficient, range(lib.fq_zech_poly_length(poly, context))))

    return lambda: lib.fq_zech_mat_minpoly(poly, matrix, context), answer


def load(path: Path) -> dict[str, Routine]:
    head, labels = path.read_bytes().split(b"\n", 1)
    q, _, rows, cols = map(int, head.split())
    if rows != cols:
        return {"factor": factoring(q, cols, labels)}
    [(p, degree)] = flint.fmpz(q).factor()
    if degree == 1:
        return {"minpoly": prime_minpoly(q, rows, labels)}
    return {"minpoly": extension_minpoly(int(p), degree, rows, labels)}


def serve() -> None:
    for line in sys.stdin:
        request, _, argument = line.rstrip("\n").partition(" ")
        if request == "load":
            routines = load(Path(argument))
            print("ok", flush=True)
        elif request == "time":
            name, count = argument.split()
            run, answer = routines[name]
            start = time.perf_counter()
            for _ in range(int(count)):
                result = run()
            print(time.perf_counter() - start, flush=True)
        else:
            print(answer(result), flush=True)


if __name__ == "__main__":
    serve()
