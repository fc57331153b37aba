"""The results: Markdown tables, and a plot."""

import itertools
import math
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class PeerResult:
    """A peer's fastest route. If cut off, `agrees` is None and `seconds` a lower bound."""

    system: str
    route: str
    seconds: float
    agrees: bool | None

    def __str__(self) -> str:
        if self.agrees is None:
            return f"{self.system} > {duration(self.seconds)}"
        return f"{self.system} {duration(self.seconds)} ({self.route})"


@dataclass(frozen=True)
class Row:
    table: str
    work: str
    q: int
    n: int
    seconds: float
    target: float
    peers: list[PeerResult]

    @property
    def fastest(self) -> PeerResult:
        return min(self.peers, key=lambda peer: peer.seconds)

    @property
    def ratio(self) -> float:
        return self.fastest.seconds / self.seconds

    @property
    def ratio_text(self) -> str:
        return ("> " if self.fastest.agrees is None else "") + three_digits(self.ratio)

    @property
    def differs(self) -> bool:
        return any(peer.agrees is False for peer in self.peers)

    def markdown(self) -> str:
        verdict = "met" if self.ratio >= self.target else "**missed**"
        finished = [peer.system for peer in self.peers if peer.agrees]
        check = "**DIFFERS**" if self.differs else ", ".join(finished) or "none finished"
        cells = [self.work, self.q, self.n, duration(self.seconds), ", ".join(map(str, self.peers))]
        cells += [self.ratio_text + (" (**slower**)" if self.ratio < 1 else "")]
        cells += [f"≥ {self.target:g}: {verdict}", check]
        return f"| {' | '.join(map(str, cells))} |"


def three_digits(value: float) -> str:
    return f"{value:.{max(0, 2 - math.floor(math.log10(value)))}f}"


def duration(seconds: float) -> str:
    units = ("s", 1.0), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)
    unit, size = next((unit for unit in units if seconds >= unit[1]), units[-1])
    return f"{three_digits(seconds / size)} {unit}"


def by_table(rows: list[Row]) -> dict[str, list[Row]]:
    return {row.table: [other for other in rows if other.table == row.table] for row in rows}


def markdown(setting: str, rows: list[Row]) -> str:
    lines = [setting, "", "The ratio is the fastest peer's best time over gfmat's."]
    for table, own in by_table(rows).items():
        lines += ["", f"### {table}", ""]
        lines += ["| work | q | n | gfmat | peers | ratio | target | same result as |"]
        lines += ["|" + "---|" * 8, *(row.markdown() for row in own)]
    return "\n".join(lines) + "\n"


def plot(rows: list[Row], path: Path) -> None:
    """A panel for each table, in two columns; a bar for each ratio, and a tick for its target."""
    import matplotlib
    from matplotlib.figure import Figure

    columns: list[list[tuple[str, list[Row]]]] = [[], []]
    heights = [0, 0]
    for table, own in by_table(rows).items():
        shorter = heights.index(min(heights))
        columns[shorter].append((table, own))
        heights[shorter] += len(own) + 3

    figure = Figure(figsize=(13, 0.17 * max(heights) + 1), layout="constrained")
    figure.suptitle("How many times faster gfmat is than the fastest peer (| marks the target)")
    ends = [value for row in rows for value in (row.ratio, row.target, 1)]
    for side, column in zip(figure.subfigures(1, 2, squeeze=False)[0], columns, strict=True):
        if not column:
            continue
        sizes = [len(own) + 1 for _, own in column]
        panels = side.subplots(len(column), squeeze=False, height_ratios=sizes)
        for axes, (table, own) in zip(itertools.chain(*panels), column, strict=True):
            places = range(len(own))
            colours = ["#4c8fc7" if row.ratio >= row.target else "#e8913a" for row in own]
            axes.barh(places, [row.ratio - 1 for row in own], left=1, color=colours)
            axes.plot([row.target for row in own], places, "k|")
            for place, row in enumerate(own):
                end = 1.1 * max(row.ratio, row.target)
                axes.text(end, place, f"{row.ratio_text} {row.fastest.system}", size=7, va="center")
            axes.set_yticks(places, [f"{row.work}, GF({row.q}), {row.n}" for row in own])
            axes.set(
                xscale="log", xlim=(0.8 * min(ends), 6 * max(ends)), ylim=(len(own) - 0.4, -0.6)
            )
            axes.xaxis.set_major_formatter("{x:g}")
            axes.tick_params(labelsize=7)
            axes.set_title(table, size=9, loc="left")
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "gfmat"}):
        figure.savefig(path, metadata={"Date": None} if path.suffix == ".svg" else None)
