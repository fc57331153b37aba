"""What is measured, against whom, and the ratio that gfmat aims for."""

from collections.abc import Iterator
from dataclasses import dataclass

# A system, as `Systems` names it, and one of its routines.
Route = tuple[str, str]


@dataclass(frozen=True)
class Contest:
    """A row of a table: one of our backends against the fastest of some routes."""

    table: str
    target: float
    routes: tuple[Route, ...]
    ours: str = "gfmat"


@dataclass(frozen=True)
class Case:
    """One piece of work. The job is a routine of gfmat's driver, which also builds the input."""

    section: str
    job: str
    input: str
    q: int
    n: int
    contests: tuple[Contest, ...]

    @property
    def name(self) -> str:
        return f"{self.section}/{self.job}/{self.input}/q{self.q}/n{self.n}"


def routes(system: str, *routines: str) -> tuple[Route, ...]:
    return tuple((system, routine) for routine in routines)


def fflas(fields: str, *routines: str) -> tuple[Route, ...]:
    return tuple((f"FFLAS-FFPACK {f}", routine) for f in fields.split() for routine in routines)


FFLAS_PRODUCTS = ("fgemm", "winograd_0", "winograd_1", "winograd_2", "winograd_3")
FFLAS_RANKS = ("Rank", "LUdivine")


def every_route(job: str, q: int) -> tuple[Route, ...]:
    """All that Debian's best peer for this field offers for a large product or rank."""
    product = job == "product"
    if q == 2:
        names = "mul mul_cutoff_2048 mul_m4rm" if product else "echelonize_m4ri ple"
        return routes("M4RI", *names.split())
    if q in (4, 256):
        return routes(
            "M4RIE", *("mul slice_mul" if product else "newton_john ple slice_ple").split()
        )
    fields = "float balanced-float" if q < 2**8 else "double balanced-double"
    if q > 2**26:
        fields = "int64 balanced-int64"
    return fflas(fields, *(FFLAS_PRODUCTS if product else FFLAS_RANKS))


def fastest_routes(job: str, q: int) -> tuple[Route, ...]:
    """Those of `every_route` that won on a Zen 5, or came close."""
    product = job == "product"
    if q == 2:
        return routes("M4RI", "mul", "mul_m4rm") if product else every_route(job, q)
    if q in (4, 256):
        return routes("M4RIE", "slice_mul") if product else every_route(job, q)
    if q > 2**26:
        return fflas("balanced-int64", "winograd_2" if product else "LUdivine")
    balanced = "balanced-float" if q < 2**8 else "balanced-double"
    if not product:
        return fflas(balanced, *FFLAS_RANKS)
    deeper = fflas("float", "winograd_2") if q <= 17 else fflas(balanced, "winograd_1")
    return fflas(balanced, "winograd_0") + deeper


# q, n, and the targets for product and rank. Debian has no fast peer for GF(9).
LARGE = [
    (2, 4096, 4, 2),
    (2, 16384, 4, 2),
    (3, 4096, 20, 12),
    (4, 4096, 4, 4),
    (5, 4096, 5, 4),
    (7, 4096, 5, 4),
    (9, 4096, 0, 0),
    (17, 4096, 3.5, 4),
    (251, 4096, 3.5, 4),
    (256, 4096, 5, 5),
    (65521, 2048, 2, 2),
    (2**31 - 1, 2048, 3, 3),
]
INPUTS = {"product": "pair", "rank": "singular"}


def large(thorough: bool, meataxe64: bool, avx512: bool) -> Iterator[Case]:
    for job, slab in ("product", "SLMul"), ("rank", "SLEch"):
        for q, n, product_target, rank_target in LARGE:
            contests = []
            if target := product_target if job == "product" else rank_target:
                debian = (every_route if thorough else fastest_routes)(job, q)
                contests.append(Contest("Product and rank", target, debian))
                table = "Product and rank with gfmat held to AVX2, and the peer not"
                contests.append(Contest(table, 1, debian, "gfmat avx2"))
            if meataxe64:
                table = "Product and rank against Meataxe64, whose rank includes the transform"
                tall = [f"{slab}_tall"] if thorough or q in (5, 7, 9) else []
                slabs = routes("Meataxe64", slab, *tall)
                is_small = job == "product" and q <= 9 and n == 4096
                contests.append(Contest(table, 2.5 if is_small and avx512 else 1, slabs))
                if is_small:
                    table = "Product with gfmat held to AVX2, against Meataxe64 at its best"
                    contests.append(Contest(table, 1.3, slabs, "gfmat avx2"))
            if contests:
                yield Case("large", job, INPUTS[job], q, n, tuple(contests))


def small() -> Iterator[Case]:
    jobs = [
        ("product", "product", ("mul", "mul_m4rm", "mul_naive")),
        ("rank", "RankMat", ("echelonize_m4ri", "echelonize_naive", "ple")),
    ]
    for job, gap, m4ri in jobs:
        for q in 2, 3, 5:
            peers = routes("GAP", gap) + (routes("M4RI", *m4ri) if q == 2 else ())
            for n in 8, 24, 64, 112, 248:
                yield Case("small", job, INPUTS[job], q, n, (Contest("Small matrices", 1, peers),))


PAPER = [
    ("M1", 3, 1000),
    ("M1'", 3, 1000),
    ("M2-stand-in", 2, 4370),
    ("M3", 5, 600),
    ("M4", 3, 1200),
    ("M5", 251, 600),
    ("M6", 2, 2391),
    ("M7", 243, 220),
    ("M8", 17, 400),
    ("M9", 17, 400),
    ("M10", 17, 400),
]


def algebra() -> Iterator[Case]:
    minpolys = routes("GAP", "MinimalPolynomial") + routes("FLINT", "minpoly")
    for q, n, target in (2, 4096, 15), (3, 1000, 10), (17, 400, 5):
        contest = Contest("Proven minimal polynomial of a random matrix", target, minpolys)
        yield Case("random", "minpoly", "random", q, n, (contest,))

    table = "Proven minimal polynomials of the matrices of Neunhöffer and Praeger"
    contest = Contest(table, 20, minpolys)
    for name, q, n in PAPER:
        yield Case("paper", "minpoly", name, q, n, (contest,))

    # The time depends on the degrees of the factors, so three are taken where that is quick.
    peers = (("NTL", "CanZass"), ("PARI", "factormod"), ("FLINT", "factor"))
    contest = Contest("Factoring random polynomials of degree n", 2, peers)
    for q, n in (2, 4096), (2, 16384), (3, 4096), (251, 2048):
        name = "polynomial" if n > 4096 else "3-polynomials"
        yield Case("factor", "factor", name, q, n, (contest,))

    contest = Contest("Frobenius form with transform", 1000, routes("PARI", "matfrobenius"))
    yield Case("frobenius", "frobenius", "M3", 5, 600, (contest,))

    contest = Contest("Composition factors", 60, routes("GAP", "CollectedFactors"))
    for q in 2, 3:
        yield Case("chop", "chop", "M24-triples", q, 2024, (contest,))


def structure(cmeataxe: bool) -> Iterator[Case]:
    jobs = [
        ("End", "mkhom", "BasisModuleEndomorphisms"),
        ("socle", "soc", "BasisSocle"),
        ("radical", "rad", "BasisRadical"),
        ("summands", "decomp", "Indecomposition"),
    ]
    for job, program, function in jobs:
        peers = (routes("C-MeatAxe", program) if cmeataxe else ()) + routes("GAP", function)
        for name, n, target in ("M24-pairs", 276, 1), ("M24-triples", 2024, 20):
            contest = Contest(f"The structure of a module: {job}", target, peers)
            yield Case("structure", job, name, 2, n, (contest,))


def select(
    filters: list[str], thorough: bool, meataxe64: bool, cmeataxe: bool, avx512: bool
) -> list[Case]:
    """The cases whose names have all the parts of some filter."""
    cases = [*large(thorough, meataxe64, avx512), *small(), *algebra(), *structure(cmeataxe)]
    wanted = [set(text.split("/")) for text in filters] or [set()]
    return [case for case in cases if any(w <= set(case.name.split("/")) for w in wanted)]
