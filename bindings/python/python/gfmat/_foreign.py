"""The values of galois, python-flint, SciPy and Sage. None of these packages is imported here."""

import functools
import operator
from collections.abc import Iterable
from typing import Any

from ._native import GF, Matrix, Poly, StructuredMatrix

_FLINT_RESIDUES = {"nmod", "nmod_mat", "nmod_poly", "fmpz_mod_mat", "fmpz_mod_poly"}


def _is_from(package: str, value: object) -> bool:
    return type(value).__module__.partition(".")[0] == package


def _presented(p: int, modulus: list[int]) -> GF:
    """Conway's field if it has this modulus, since files can be written over that one."""
    own = GF.with_modulus(p, modulus)
    return usual if (usual := GF(own.order)) == own else own


@functools.lru_cache(maxsize=64)
def _galois_field(kind: Any) -> GF:
    return _presented(kind.characteristic, kind.irreducible_poly.coeffs.tolist()[::-1])


def _is_galois_array(value: object) -> bool:
    return hasattr(type(type(value)), "irreducible_poly")


def as_field(value: Any) -> GF | None:
    """The field that a class of galois or a context of python-flint is, if it is one."""
    if hasattr(type(value), "irreducible_poly") and isinstance(value, type):
        return _galois_field(value)
    if type(value).__name__ == "fq_default_ctx":
        return _presented(int(value.characteristic()), [int(c) for c in value.modulus().coeffs()])
    refuse_element(value)
    return None


def _home(value: Any) -> GF | None:
    """The field that a value lies over, if it knows one."""
    if _is_galois_array(value):
        return _galois_field(value.__class__)
    if _is_from("galois", value) and hasattr(value, "coeffs"):
        return _galois_field(value.field)
    if _is_from("flint", value) and type(value).__name__ in _FLINT_RESIDUES:
        return _prime_field(int(value.modulus()))
    if _is_from("flint", value) and type(value).__name__ == "fmpz_mod":
        return _prime_field(int(value * 0 - 1) + 1)
    if _is_from("sage", value) and hasattr(value, "__index__"):
        modulus = int(value.parent().characteristic())
        return _prime_field(modulus) if modulus else None
    return None


def _prime_field(modulus: int) -> GF:
    try:
        return GF.with_modulus(modulus, [0, 1])
    except ValueError:
        raise ValueError(f"the integers modulo {modulus} are no field below 2^64") from None


def check(field: GF, value: object) -> bool:
    """Whether a value knows its field. That must be this one or its prime field."""
    home = _home(value)
    if home is not None and home != field and home.order != field.characteristic:
        raise ValueError(f"the input is over {home!r}, not over {field!r}")
    return home is not None


def refuse_element(value: object) -> None:
    """Fails for an element of a field where an integer is needed."""
    if (home := _home(value)) is not None:
        raise TypeError(f"an integer is needed, not an element of {home!r}")


def label(field: GF, value: Any) -> int | None:
    """The label of an element that knows its field, or None for any other value."""
    if not check(field, value):
        return None
    if type(value).__name__ in {"nmod", "fmpz_mod"}:
        return int(value)
    if hasattr(value, "coeffs"):
        raise TypeError("a polynomial is no element of a field")
    return operator.index(value)


def is_vector(value: Any) -> bool:
    """Whether it is an array of one dimension, or a list, tuple or range that holds no rows."""
    if isinstance(value, list | tuple | range):
        first = value[0] if value else 0
        return not isinstance(first, Iterable) or getattr(first, "ndim", None) == 0
    return getattr(value, "ndim", None) == 1


def entries(field: GF, values: Any) -> Any:
    """The entries of a vector, or the coefficients of a polynomial from the constant term up."""
    if isinstance(values, Poly):
        return [values.field(c) for c in values.coefficients()]
    if check(field, values) and hasattr(values, "coeffs"):
        if callable(values.coeffs):
            return [int(c) for c in values.coeffs()]
        return values.coeffs.tolist()[::-1]
    if getattr(values, "ndim", None) == 1 and hasattr(values, "tocoo"):
        values = values.toarray()
    is_integral = getattr(getattr(values, "dtype", None), "kind", "O") in "biu"
    return values.tolist() if is_integral and hasattr(values, "tolist") else values


def triples(field: GF, source: Any) -> tuple[int, int, Iterable[tuple[int, int, int]]] | None:
    """The shape and the entries of a matrix of SciPy or python-flint, or None for anything else."""
    if isinstance(source, Matrix | StructuredMatrix):
        return None
    if _is_from("flint", source) and hasattr(source, "nrows"):
        convert = int if check(field, source) else operator.index
        rows, cols, flat = source.nrows(), source.ncols(), enumerate(source.entries())
        return rows, cols, ((k // cols, k % cols, convert(entry)) for k, entry in flat)
    if not hasattr(source, "tocoo"):
        return None
    if source.ndim != 2:
        raise ValueError(f"a matrix needs an array of 2 dimensions, not {source.ndim}")
    if source.dtype.kind not in "biu" and source.nnz:
        raise TypeError(f"a matrix needs an array of integers, not of {source.dtype}")
    coo = source.tocoo()
    i, j = coo.row.tolist(), coo.col.tolist()
    # SciPy adds the values for one place, and for these entries that is not the field's sum.
    if (field.degree > 1 or coo.dtype.kind == "b") and len(set(zip(i, j, strict=True))) < len(i):
        raise ValueError("the sparse matrix has several values for one place")
    return coo.shape[0], coo.shape[1], zip(i, j, coo.data.tolist(), strict=True)
