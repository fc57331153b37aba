#!/usr/bin/env python3
"""Times the command `gfmat condense` on modules of M24, beside the C MeatAxe if it is given.

Both sides run as programs on one thread, and read the same binary files. The characteristic
polynomials of their results are compared. Exits with 1 if they differ.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from report import duration, three_digits

ROOT = Path(__file__).resolve().parents[2]
M24 = ROOT / "examples" / "data" / "m24-points.g"
ELEMENTS = ["b", "ab^2", "a^3b^-1ab"]
FROBENIUS_GROUP = ["a", "b^5ab^5a^3b^5"]
PSL_2_23 = ["a", "b^5"]
OCTAD = "1,2,3,4,6,15,18,24"


class Folder:
    """A place where programs are run."""

    def __init__(self, path: str, gfmat: Path, cmeataxe: Path | None) -> None:
        self.path, self.gfmat, self.cmeataxe = Path(path), gfmat, cmeataxe

    def run(self, line: str) -> str:
        return self.measure(line)[0]

    def measure(self, line: str) -> tuple[str, float, int]:
        """The output, the seconds and the peak resident bytes of one program."""
        name, *arguments = line.split()
        program = self.cmeataxe / "bin" / name if self.cmeataxe and name != "gfmat" else self.gfmat
        start = time.perf_counter()
        child = subprocess.Popen(
            [program, *arguments],
            cwd=self.path,
            env=os.environ | {"RAYON_NUM_THREADS": "1"},
            stdout=subprocess.PIPE,
            text=True,
        )
        assert child.stdout
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        if status:
            sys.exit(f"error: '{line}' failed")
        return output, time.perf_counter() - start, 1024 * usage.ru_maxrss

    def best(self, lines: list[str]) -> float:
        """The best time for some programs in a row, of as many rounds as start within 3 s."""
        start, times = time.perf_counter(), []
        while time.perf_counter() - start < 3:
            times.append(sum(self.measure(line)[1] for line in lines))
        return min(times)

    def make(self, name: str, start: str, field: str) -> None:
        """Writes the elements as NAME.1, ... and the subgroup as NAMEk.1, ..., on an orbit."""
        self.run(f"gfmat orbit {M24} {start} -o orbit.bin")
        for stem, words in (name, ELEMENTS), (f"{name}k", FROBENIUS_GROUP):
            listed = " ".join(f"--word {word}" for word in words)
            self.run(f"gfmat convert orbit.bin {listed} {field} --format cmeataxe -o {stem}.{{}}")

    def charpolys(self, stem: str) -> list[list[int]]:
        lines = (f"gfmat charpoly {stem}.{i} --json" for i in (1, 2, 3))
        return [json.loads(self.run(line))["charpoly"] for line in lines]

    def compare(self, name: str, q: int, target: int, ours: str, theirs: list[str]) -> bool:
        """Prints one row, and returns whether the results agree."""
        line = f"gfmat condense {ours} --field {q} --format cmeataxe -o ours.{{}}"
        seconds, dimension = self.best([line]), len(self.charpolys("ours")[0]) - 1
        cells, agrees = [name, str(q), str(dimension), duration(seconds)], True
        if self.cmeataxe:
            peer = self.best(theirs)
            agrees = self.charpolys("theirs") == self.charpolys("ours")
            verdict = "met" if peer >= target * seconds else "**missed**"
            cells += [duration(peer), three_digits(peer / seconds), f"≥ {target}: {verdict}"]
            cells.append("yes" if agrees else "**DIFFERS**")
        print(f"| {' | '.join(cells)} |", flush=True)
        return agrees


def small(folder: Folder) -> bool:
    print("| module | q | condensed | gfmat | C MeatAxe | ratio | target | same polynomials |")
    print("|---|---|---|---|---|---|---|---|")
    agree = []
    for q in 2, 3:
        folder.make("t", "--tuple 1,2,3,4", "")
        theirs = ["zmo -Q tk orbits", *(f"zkd -Q {q} orbits t.{i} theirs.{i}" for i in (1, 2, 3))]
        ours = "t.1 t.2 t.3 --subgroup tk.1 tk.2"
        agree.append(folder.compare("255,024 points", q, 5, ours, theirs))

        folder.make("v", "--set 1,2", f"--field {q}")
        folder.make("w", f"--set {OCTAD}", f"--field {q}")
        theirs = [f"{step} {side}k" for step in ("chop -Q", "pwkond -Qpbt") for side in "vw"]
        theirs += ["precond -Q info vk wk", "tcond -Q -g 3 info v w theirs"]
        ours = "v.1 v.2 v.3 --subgroup vk.1 vk.2 --with w.1 w.2 w.3 --with-subgroup wk.1 wk.2"
        agree.append(folder.compare("276 ⊗ 759", q, 50, ours, theirs))
    return all(agree)


def large(folder: Folder) -> None:
    words = " ".join(f"--word {word}" for word in ELEMENTS)
    subgroup = " ".join(f"--subgroup-word {word}" for word in PSL_2_23)
    # M24 has two orbits on the 6-tuples. A transposition joins them, and is in none of the words.
    (folder.path / "swap.g").write_text("[(23,24)]")
    print("\n| ordered 6-tuples, PSL(2, 23), GF(5) | answer | time | GiB | target |")
    print("|---|---|---|---|---|")
    for line in (
        f"gfmat orbit {M24} swap.g --tuple 1,2,3,4,5,6 --limit 100000000 -o six.bin",
        f"gfmat condense six.bin --field 5 {subgroup} {words} -o condensed.bin",
    ):
        output, seconds, peak = folder.measure(line)
        verdict = "met" if peak <= 6 * 2**30 else "**missed**"
        cells = [line.split()[1], output.splitlines()[0], duration(seconds)]
        cells += [three_digits(peak / 2**30), f"≤ 6: {verdict}"]
        print(f"| {' | '.join(cells)} |", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--cmeataxe", type=Path, metavar="DIR", help="a checkout of the C MeatAxe, already built")
    add("--large", action="store_true", help="also condense the 96,909,120 ordered 6-tuples")
    add("--gfmat", type=Path, metavar="FILE", help="the command, if it is not to be built by cargo")
    arguments = parser.parse_args()
    if not arguments.gfmat:
        subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    gfmat = (arguments.gfmat or ROOT / "target" / "release" / "gfmat").resolve()
    with tempfile.TemporaryDirectory() as path:
        folder = Folder(path, gfmat, arguments.cmeataxe and arguments.cmeataxe.resolve())
        agrees = small(folder)
        if arguments.large:
            large(folder)
    return int(not agrees)


if __name__ == "__main__":
    sys.exit(main())
