#!/usr/bin/env python3
"""Runs gfmat and its peers on the same work, on one thread, and checks that the results agree.

Installs the peers that are missing (Debian or Ubuntu), prints Markdown tables, and writes them
with a plot to target/peers. Exits with 1 if any results differ.
"""

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

import cases
import report
import systems
from cases import Case, Contest, Route
from driver import Timing
from report import PeerResult, Row
from systems import WORK, Systems


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "filters",
        nargs="*",
        metavar="FILTER",
        help="a section (large, small, random, paper, factor, frobenius, chop, structure), or any "
        "parts of the names that --list prints, such as large/rank/q2",
    )
    add("--list", action="store_true", help="print the names of the cases, and stop")
    add("--prepare", action="store_true", help="install and compile, and stop")
    add("--meataxe64", type=Path, metavar="DIR", help="a git checkout of Meataxe64, already built")
    add("--cmeataxe", type=Path, metavar="DIR", help="a git checkout of the C MeatAxe, likewise")
    add(
        "--patience",
        type=float,
        default=5,
        metavar="SECONDS",
        help="cut a peer off after this time, once it has plainly lost (default: %(default)s)",
    )
    add("--thorough", action="store_true", help="try every representation and routine of a peer")
    add("--update", action="store_true", help="keep the last run's rows for the other cases")
    add("--plot", type=Path, default=WORK / "peers.svg", metavar="FILE", help="an SVG or PNG file")
    add("--driver", metavar="FILE", help="gfmat's driver, if it is not to be built by cargo")
    return parser.parse_args()


class Match:
    """The measurements of one case. Contests that have a route in common share its timing."""

    def __init__(self, case: Case, drivers: Systems, patience: float, file: Path) -> None:
        self.case, self.drivers, self.patience, self.file = case, drivers, patience, file
        self.timings: dict[Route, Timing] = {}

    def rows(self) -> Iterator[Row]:
        case = self.case
        generic = case.input in ("random", *cases.INPUTS.values())
        for contest in case.contests:
            ours = self.timing((contest.ours, case.job), None)
            peers = self.peers(contest, ours)
            work = case.job if generic else case.input
            yield Row(contest.table, work, case.q, case.n, ours.seconds, contest.target, peers)

    def peers(self, contest: Contest, ours: Timing) -> list[PeerResult]:
        """Each peer's best. A route has lost when it is beyond the target, or beyond another."""
        results: dict[str, PeerResult] = {}
        lost = 1.25 * contest.target * ours.seconds
        for route in contest.routes:
            timing = self.timing(route, max(self.patience, lost))
            lost = min(lost, timing.seconds)
            system, *representation = route[0].split()
            agrees = None if timing.answer is None else timing.answer == ours.answer
            new = PeerResult(system, ", ".join([route[1], *representation]), timing.seconds, agrees)
            # A route that differs is never hidden by a faster one.
            results[system] = min(
                results.get(system, new), new, key=lambda r: (r.agrees is not False, r.seconds)
            )
        return list(results.values())

    def timing(self, route: Route, limit: float | None) -> Timing:
        if route not in self.timings:
            system, routine = route
            driver = self.drivers[system]
            if driver.process is None or all(system != loaded for loaded, _ in self.timings):
                self.load(system)
            self.timings[route] = driver.measure(routine, limit)
        return self.timings[route]

    def load(self, system: str) -> None:
        driver, case = self.drivers[system], self.case
        if not system.startswith("gfmat"):
            driver.prepare("load", self.file)
            return
        driver.prepare("build", case.input, case.q, case.n)
        if not self.timings:
            driver.prepare("export", self.file)


def saved_rows(path: Path) -> list[Row]:
    saved = json.loads(path.read_text()) if path.exists() else []
    return [Row(**row | {"peers": [PeerResult(**peer) for peer in row["peers"]]}) for row in saved]


def main() -> int:
    arguments = parse_arguments()
    avx512 = "avx512ifma" in systems.cpu_info("flags").split()
    built = bool(arguments.meataxe64), bool(arguments.cmeataxe)
    selected = cases.select(arguments.filters, arguments.thorough, *built, avx512)
    if not selected:
        sys.exit("no case matches; --list prints their names")
    if arguments.list:
        print("\n".join(case.name for case in selected))
        return 0

    systems.install()
    ours = arguments.driver or systems.build_gfmat()
    drivers = Systems(ours, arguments.meataxe64, arguments.cmeataxe)
    # No compiler may run between the measurements.
    for contest in (contest for case in selected for contest in case.contests):
        for system, _ in contest.routes:
            drivers[system]
    if arguments.prepare:
        return 0

    saved = WORK / "results.json"
    earlier = saved_rows(saved) if arguments.update else []
    rows = {(row.table, row.work, row.q, row.n): row for row in earlier}
    try:
        setting = drivers.describe()
        with tempfile.TemporaryDirectory() as folder:
            for case in selected:
                for row in Match(case, drivers, arguments.patience, Path(folder) / "input").rows():
                    print(row.markdown(), row.table, file=sys.stderr)
                    rows[row.table, row.work, row.q, row.n] = row
                saved.write_text(json.dumps([asdict(row) for row in rows.values()]))
    finally:
        drivers.stop()

    tables = report.markdown(setting, list(rows.values()))
    print(tables, end="")
    (WORK / "peers.md").write_text(tables)
    report.plot(list(rows.values()), arguments.plot)
    return int(any(row.differs for row in rows.values()))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except RuntimeError as error:
        sys.exit(f"error: {error}")
