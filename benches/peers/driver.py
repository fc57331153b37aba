"""Talks to the drivers, and times them all by one rule.

A driver is a process that answers each line of its input with one line:

    load PATH            ok
    time ROUTINE COUNT   the seconds that COUNT calls took
    answer ROUTINE       the last call's result

gfmat's driver writes the file at PATH: a line `q count rows cols`, then the labels of `count`
matrices, row by row, in one byte each if q <= 256 and otherwise in four, little-endian.

A result is a set of items separated by `;`, in any order. A polynomial is its coefficients, from
the constant up. A product is the labels, row by row, as digits to the base 6364136223846793005,
modulo 2^64. Conversions are not timed; the copy that a destructive routine needs is.
"""

import os
import select
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

# A sample is long enough for the clock. Sampling ends after TOO_LONG seconds, so that slow spells
# of a shared machine hit no system harder than another. Calls shorter than a sample need only three
# samples and ENOUGH seconds.
SAMPLE = 0.01
ENOUGH = 0.1
TOO_LONG = 1.2


@dataclass(frozen=True)
class Timing:
    """The best time of one call. Without an answer, the driver was cut off after that time."""

    seconds: float
    answer: list[str] | None


class Driver:
    """A process that is started when needed, and again after it was cut off."""

    def __init__(self, command: list[str], environment: dict[str, str] | None = None) -> None:
        self.command = command
        self.environment = os.environ | (environment or {})
        self.process: subprocess.Popen[str] | None = None

    def ask(self, request: str, limit: float | None = None) -> str:
        """The reply. Raises TimeoutError if there is none within the limit."""
        if self.process is None:
            pipe = subprocess.PIPE
            self.process = subprocess.Popen(
                self.command, stdin=pipe, stdout=pipe, env=self.environment, text=True
            )
        assert self.process.stdin and self.process.stdout
        print(request, file=self.process.stdin, flush=True)
        if not select.select([self.process.stdout], [], [], limit)[0]:
            self.stop()
            raise TimeoutError
        reply = self.process.stdout.readline()
        if not reply:
            raise RuntimeError(f"{self.command[0]} ended on the request '{request[:60]}'")
        return reply.strip()

    def request(self, verb: str, *arguments: object) -> str:
        return " ".join(map(str, [verb, *arguments]))

    def prepare(self, verb: str, *arguments: object) -> None:
        reply = self.ask(self.request(verb, *arguments))
        if reply != "ok":
            raise RuntimeError(f"{self.command[0]} replied '{reply}' to '{verb}'")

    def measure(self, routine: str, limit: float | None = None) -> Timing:
        """Times a routine on the loaded input. The limit is for its first call."""
        start = time.perf_counter()
        try:
            seconds = float(self.ask(self.request("time", routine, 1), limit))
        except TimeoutError:
            assert limit is not None
            return Timing(limit, None)
        count = 1
        while seconds < SAMPLE:
            count = max(2 * count, int(count * 1.2 * SAMPLE / max(seconds, SAMPLE / 100)))
            seconds = float(self.ask(self.request("time", routine, count)))
        samples = [seconds]
        enough = TOO_LONG if count == 1 else ENOUGH
        while time.perf_counter() - start < (TOO_LONG if len(samples) < 3 else enough):
            samples.append(float(self.ask(self.request("time", routine, count))))
        items = self.ask(self.request("answer", routine)).split(";")
        return Timing(min(samples) / count, sorted(filter(None, map(str.strip, items))))

    def stop(self) -> None:
        if self.process is not None:
            self.process.kill()
            self.process.communicate()
            self.process = None


class GpDriver(Driver):
    """Writes each request as a call in PARI's language."""

    def request(self, verb: str, *arguments: object) -> str:
        if verb != "load":
            return f"{verb}({', '.join(map(repr, arguments))});".replace("'", '"')
        head, labels = Path(str(arguments[0])).read_bytes().split(b"\n", 1)
        q, _, _, cols = map(int, head.split())
        rows = (",".join(map(str, labels[i : i + cols])) for i in range(0, len(labels), cols))
        return f"load({q}, Mat([{';'.join(rows)}]));"
