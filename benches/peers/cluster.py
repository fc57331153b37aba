#!/usr/bin/env python3
"""Times the command under Open MPI and with a checkpoint, against the command alone.

All ranks run on this machine, with one thread each. The answers are compared; the exit status is 1
if any differ. The matrices are random, over GF(2).
"""

import argparse
import filecmp
import itertools
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from report import duration, three_digits

ROOT = Path(__file__).resolve().parents[2]
GFMAT = ROOT / "target" / "release" / "gfmat"
MPIRUN = (
    "mpirun --allow-run-as-root --oversubscribe --mca pml ob1 --mca btl self,vader "
    "--mca oob_tcp_if_include lo"
)
JOBS = {
    "product": "mul a b -o out --format meataxe64",
    "rank": "rank a",
    "null space": "nullspace a -o out --format meataxe64",
    "characteristic polynomial": "charpoly a",
    "minimal polynomial": "minpoly a",
}
MEASURES = ("seconds", "ranks", "bytes_received", "messages", "peak")

# The model's assumptions: the cores of a node, its bytes per second, the seconds for one hop, and
# the memory of a rank in slabs of the matrix.
CORES, BANDWIDTH, LATENCY, SLABS = 32, 10e9, 2e-6, 4

Run = dict[str, Any]


def run(folder: Path, line: str, ranks: int = 0, more: str = "") -> Run:
    """The JSON object of a run, with the highest peak memory of any rank in bytes."""
    peaks = folder / "peaks"
    peaks.unlink(missing_ok=True)
    launcher = f"{MPIRUN} -n {ranks}" if ranks else ""
    words = f"{launcher} /usr/bin/time -a -o {peaks} -f %M {GFMAT} {line} {more}".split()
    words += ["--json", "--traffic", "--threads", "1"]
    done = subprocess.run(words, cwd=folder, check=True, stdout=subprocess.PIPE)
    return {**json.loads(done.stdout), "peak": 1024 * max(map(int, peaks.read_text().split()))}


def compare(folder: Path, line: str, ranks: list[int], rounds: int) -> list[Run]:
    """The best run for each number of ranks. They take turns, and must give one answer."""
    runs: list[list[Run]] = [[] for _ in ranks]
    for _ in range(rounds):
        for count, own in zip(ranks, runs, strict=True):
            own.append(run(folder, line, count))
            same = all(own[-1][key] == runs[0][0][key] for key in own[-1] if key not in MEASURES)
            if "-o out" in line and count == ranks[0]:
                (folder / "out").replace(folder / "first")
            elif "-o out" in line:
                same &= filecmp.cmp(folder / "out", folder / "first", shallow=False)
            if not same:
                sys.exit(f"error: '{line}' gives another answer on {count} ranks")
    return [min(own, key=lambda found: found["seconds"]) for own in runs]


def make_inputs(folder: Path, n: int) -> None:
    for seed, name in enumerate("ab"):
        run(folder, f"random --field 2 --dim {n} --seed {seed} -o {name} --format meataxe64")


def verdict(holds: bool) -> str:
    return "met" if holds else "**missed**"


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def table(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def speed(folder: Path, n: int) -> None:
    make_inputs(folder, n)
    columns = ("one rank", "two ranks", "speed-up", "1.6", "MB received", "messages")
    table(f"Speed at n = {n}, where a matrix has {n * n / 8e6:.0f} MB", "work", *columns)
    for name, line in JOBS.items():
        one, two = compare(folder, line, [1, 2], 5)
        ratio, times = one["seconds"] / two["seconds"], [duration(r["seconds"]) for r in (one, two)]
        traffic = three_digits(two["bytes_received"] / 1e6), two["messages"]
        row(name, *times, three_digits(ratio), verdict(ratio >= 1.6), *traffic)


def memory(folder: Path, n: int) -> None:
    make_inputs(folder, n)
    columns = ("one process, MB", "largest of four ranks, MB", "share", "40%")
    table(f"Peak memory at n = {n}, with reading and writing", "work", *columns)
    for name, line in JOBS.items():
        one, four = (found["peak"] for found in compare(folder, line, [0, 4], 1))
        row(name, one // 10**6, four // 10**6, f"{four / one:.0%}", verdict(four <= 0.4 * one))


def saving(folder: Path, n: int) -> None:
    """A first save also hashes the input, so one save in a short run is the worst case."""
    make_inputs(folder, n)
    columns = ("no checkpoint", "default interval", "one save", "share of 600 s", "5%")
    table(f"Checkpoints at n = {n}", "work", *columns)
    for name in "rank", "minimal polynomial":
        line, times = JOBS[name], []
        for _ in range(5):
            plain = run(folder, line)["seconds"]
            once = f"--checkpoint state --checkpoint-every {0.6 * plain}"
            times.append(
                [plain, *(run(folder, line, 0, m)["seconds"] for m in ("--checkpoint state", once))]
            )
        plain, idle, saved = map(min, zip(*times, strict=True))
        share = (saved - plain) / 600
        is_met = share < 0.05 and idle < 1.05 * plain
        row(
            name,
            duration(plain),
            duration(idle),
            duration(saved - plain),
            f"{share:.2%}",
            verdict(is_met),
        )


def rounds(n: int, ranks: int) -> float:
    """The rounds of narrowing. The first leaves n / (4 ranks) chains, later ones an eighth."""
    return 1 + math.log(n / max(8, 4 * ranks) / 64, 8)


def model(folder: Path, n: int) -> None:
    """Extrapolates the minimal polynomial; docs/clusters.md explains the terms."""
    make_inputs(folder, n)
    one, two = compare(folder, JOBS["minimal polynomial"], [1, 2], 5)
    _, four, eight = compare(folder, JOBS["minimal polynomial"], [1, 4, 8], 1)
    table(f"Traffic of the minimal polynomial at n = {n}", "ranks", "matrices received", "messages")
    for found in two, four, eight:
        row(found["ranks"], three_digits(found["bytes_received"] / (n * n / 8)), found["messages"])

    unshared = 2 * two["seconds"] - one["seconds"]
    shared = one["seconds"] - unshared
    title = (
        f"A MODEL, not a measurement, from {duration(shared)} shared and {duration(unshared)} not"
    )
    table(
        title, "n", "nodes", "GB on each", "shared, min", "unshared, min", "network, min", "hours"
    )
    for size, nodes in itertools.product((1_000_000, 3_200_000), (16, 64, 256)):
        scale, more = size / n, rounds(size, nodes) / rounds(n, 8)
        parts = [
            shared * scale**3 / (nodes * CORES),
            unshared * scale**2 * more,
            eight["bytes_received"] * 8 / 7 * scale**2 * more / BANDWIDTH
            + eight["messages"] * scale * math.log2(nodes) * LATENCY,
        ]
        gigabytes, minutes = SLABS * size**2 / 8e9 / nodes, [part / 60 for part in parts]
        row(size, nodes, *map(three_digits, [gigabytes, *minutes, sum(minutes) / 60]))


def main() -> None:
    sections = {
        "speed": (speed, 32768),
        "memory": (memory, 65536),
        "saving": (saving, 32768),
        "model": (model, 32768),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"any of {', '.join(sections)}"
    )
    parser.add_argument("--dim", type=int, help="another dimension")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(sections):
        parser.error(f"there is no section {unknown.pop()}")
    subprocess.run("cargo build --quiet --release --features mpi".split(), cwd=ROOT, check=True)
    for name in arguments.sections or sections:
        with tempfile.TemporaryDirectory() as folder:
            section, n = sections[name]
            section(Path(folder), arguments.dim or n)


if __name__ == "__main__":
    main()
