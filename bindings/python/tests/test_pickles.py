"""Pickles that are on users' disks must stay readable. Never change the bytes here."""

import base64
import pickle

import pytest

from gfmat import GF, Checkpoint, Matrix, Module, Permutation, Poly, StructuredMatrix, Word

# Written by the released commit 6772893.
RELEASED = """
gASV2gUAAAAAAAB9lCiMBmZpZWxkc5RdlCiMCGJ1aWx0aW5zlIwHZ2V0YXR0cpSTlIwFZ2ZtYXSUjAJHRpSTlIwMd2l0aF9t
b2R1bHVzlIaUUpRLAl2UKEsBSwFlhpRSlGgLSwNdlChLAksCSwFlhpRSlGgLSwNdlChLAUsASwFlhpRSlGWMCG1hdHJpY2Vz
lF2UKGgFjAVnZm1hdJSMBk1hdHJpeJSTlIwMX2Zyb21fcGlja2xllIaUUpQoaAtLAl2UKEsBSwFlhpRSlEsCSwNDAgYBlHSU
UpRoHChoC0sDXZQoSwFLAWWGlFKUSwJLA0MCFQSUdJRSlGgcKGgLSwJdlChLAUsASwFLAUsBSwBLAEsASwFlhpRSlEsCSwND
BgAB/wH+AJR0lFKUaBwoaAtNAQFdlChL/ksBZYaUUpRLAksDQwwAAAEAAAEBAP8AAACUdJRSlGgcKGgLSgEAAQBdlChN/v9L
AWWGlFKUSwJLA0MYAAAAAAEAAAAAAAEAAQAAAP//AAAAAAAAlHSUUpRoHChoC4oJxf////////8AXZQoignD/////////wBL
AWWGlFKUSwJLA0MwAAAAAAAAAAABAAAAAAAAAMT/////////AQAAAAAAAADD/////////wAAAAAAAAAAlHSUUpRoHChoC0sD
XZQoSwFLAEsBZYaUUpRLAUsCQwFLlHSUUpRoHChoC0sFXZQoSwNLAWWGlFKUSwBLA0MAlHSUUpRljARwb2x5lIwFZ2ZtYXSU
jARQb2x5lJOUaAtLA12UKEsCSwJLAWWGlFKUXZQoSwVLAEsBZYaUUpSMB21vZHVsZXOUXZQojAVnZm1hdJSMBk1vZHVsZZST
lF2UaBwoaAtLA12UKEsBSwFlhpRSlEsCSwJDAgMClHSUUpRhaAtLA12UKEsBSwFlhpRSlEsCh5RSlGhbXZRoC0sCXZQoSwFL
AWWGlFKUSwOHlFKUZYwFb3JkZXKUjAVnZm1hdJSMBU9yZGVylJOUKYGUfZQoaG5LBIwQcHJvamVjdGl2ZV9vcmRlcpRLAowG
c2NhbGFylEsCjAhpc19leGFjdJSIjAZwcmltZXOUXZRLAksChpRhjAljb2ZhY3RvcnOUXZR1YowFZm9ybXOUXZQoaG+MDUZy
b2Jlbml1c0Zvcm2Uk5QpgZR9lCiMEWludmFyaWFudF9mYWN0b3JzlF2UaFBoC0sDXZQoSwFLAWWGlFKUXZQoSwFLAEsBZYaU
UpRhjARmb3JtlGgcKGgLSwNdlChLAUsBZYaUUpRLAksCQwIDApR0lFKUjAl0cmFuc2Zvcm2UaBwoaAtLA12UKEsBSwFlhpRS
lEsCSwJDAgQFlHSUUpR1YmhvjApKb3JkYW5Gb3JtlJOUKYGUfZQojBNlbGVtZW50YXJ5X2Rpdmlzb3JzlF2UaFBoC0sDXZQo
SwFLAWWGlFKUXZQoSwFLAEsBZYaUUpRLAYaUYWiKaBwoaAtLA12UKEsBSwFlhpRSlEsCSwJDAgMClHSUUpRokWgcKGgLSwNd
lChLAUsBZYaUUpRLAksCQwIEBZR0lFKUdWJljAtjb21wb3NpdGlvbpRob4wLQ29tcG9zaXRpb26Uk5QpgZR9lCiMB2ZhY3Rv
cnOUXZRob4wGRmFjdG9ylJOUKYGUfZQojAZtb2R1bGWUaFtdlGgcKGgLSwNdlChLAUsBZYaUUpRLAksCQwIDApR0lFKUYWgL
SwNdlChLAUsBZYaUUpRLAoeUUpSMCWRpbWVuc2lvbpRLAowMbXVsdGlwbGljaXR5lEsBjBBzcGxpdHRpbmdfZGVncmVllEsC
dWJhjAZzZXJpZXOUXZRLAGGMBWJhc2lzlGgcKGgLSwNdlChLAUsBZYaUUpRLAksCQwIBA5R0lFKUdWKMBnJhbmRvbZRdlCho
HChoC0sFXZQoSwNLAWWGlFKUSwJLA0MCRiuUdJRSlGgcKGgLSwJdlChLAUsBSwFlhpRSlEsDSwNDAyoIDZR0lFKUZXUu
"""

# The classes that came later, in their first format.
VERSION_1 = """
gASVUQIAAAAAAABdlCiMBWdmbWF0lIwHRWxlbWVudJSTlIwIYnVpbHRpbnOUjAdnZXRhdHRylJOUjAVnZm1hdJSMAkdGlJOU
jAx3aXRoX21vZHVsdXOUhpRSlEsDXZQoSwJLAksBZYaUUpRLBYaUUpRoBowFZ2ZtYXSUjAtQZXJtdXRhdGlvbpSTlIwMX2Zy
b21fcGlja2xllIaUUpRLAUMMAQAAAAIAAAAAAAAAlIaUUpRoBowFZ2ZtYXSUjBBTdHJ1Y3R1cmVkTWF0cml4lJOUjAxfZnJv
bV9waWNrbGWUhpRSlEsBaAxLA12UKEsBSwFlhpRSlGgXSwFDCAEAAAAAAAAAlIaUUpSGlIaUUpRoBowFZ2ZtYXSUjARXb3Jk
lJOUjAxfZnJvbV9waWNrbGWUhpRSlEsBjAVhYl4tMZSGlFKUaAaMBWdmbWF0lIwHUHJvZ3JhbZSTlIwMX2Zyb21fcGlja2xl
lIaUUpRLAUMRbXUgMSAyIDMKb3VwIDEgMwqUhpRSlGgGjAVnZm1hdJSMC05vcm1hbEJhc2lzlJOUjAxfZnJvbV9waWNrbGWU
hpRSlEsBjAVnZm1hdJSMBFBvbHmUk5RoDEsCXZQoSwFLAWWGlFKUXZQoSwFLAUsBZYaUUpRoRGgMSwJdlChLAUsBZYaUUpRd
lChLAEsBZYaUUpSGlIaUUpSMBWdmbWF0lIwQU3RydWN0dXJlZE1vZHVsZZSTlF2UaCBLAWgMSwNdlChLAUsBZYaUUpRoF0sB
QwgBAAAAAAAAAJSGlFKUhpSGlFKUYYWUUpRlLg==
"""

A = Matrix(3, [[0, 1], [2, 0]])


def test_pickles_of_the_release() -> None:
    old, own = pickle.loads(base64.b64decode(RELEASED)), GF.with_modulus(3, [1, 0, 1])
    assert old["fields"] == [GF(2), GF(9), own]
    usual = [Matrix(q, [[0, 1, q - 1], [1, q - 2, 0]]) for q in (2, 3, 256, 257, 65537, 2**64 - 59)]
    assert old["matrices"] == [*usual, Matrix(own, [[3, 8]]), Matrix.zeros(5, 0, 3)]
    assert (old["poly"], old["modules"]) == (Poly(9, [5, 0, 1]), [Module([A]), Module([], 2, 3)])
    assert (old["order"], old["order"].scalar, old["order"].primitive_parts) == (4, 2, None)
    assert all(
        found.transform @ A == A @ found.transform == found.form @ found.transform
        for found in old["forms"]
    )
    (factor,) = old["composition"].factors
    assert (factor.dimension, factor.splitting_degree, factor.name) == (2, 2, "")
    assert old["random"] == [Matrix.random(5, 2, 3, seed=1), Matrix.random_invertible(4, 3, seed=2)]
    assert pickle.loads(pickle.dumps(old)) == old and repr(old)


def test_pickles_of_version_1() -> None:
    element, g, a, word, program, normal, module = pickle.loads(base64.b64decode(VERSION_1))
    assert (element.field, element.label, g.images()) == (GF(9), 5, [1, 2, 0])
    assert a.to_matrix() == module.to_module().generators[0] == Matrix(3, [[0, 1], [1, 0]])
    assert word == Word("ab^-1") and program.apply([g, g]) == [Permutation([2, 0, 1])]
    assert (normal.modulus, normal.element) == (Poly(2, [1, 1, 1]), Poly.x(2))


def test_results_are_pickled() -> None:
    module = Module([A])
    values = [A.zigzag_form(), A.primary_decomposition(), A.echelon_transform(), Checkpoint("a")]
    values += [A.minpoly_monte_carlo(0.1), A.brauer_character_value(), GF(4).normal_basis(3)]
    values += [module.irreducibility(), module.socle_series(), module.decompose(), Word("a")]
    values += [module.peakwords(), module.least_field(), module.absolute_split(), module.split(A)]
    values += [A.order(primitive_parts=True).primitive_parts, GF(7)(3), Permutation([])]
    assert pickle.loads(pickle.dumps(values)) == values


def test_what_cannot_be_pickled_or_read_is_refused() -> None:
    with pytest.raises(TypeError, match="to_matrix"):
        pickle.dumps(StructuredMatrix.kronecker(A, A))
    restore, (version, state) = Permutation([0]).__reduce__()
    with pytest.raises(ValueError, match="later release"):
        restore(version + 1, state)
