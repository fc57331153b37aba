"""The C MeatAxe's side of the protocol described in ../driver.py, for fields of up to 9 elements.

Its argument is the folder of the programs. Each job runs the programs that it needs from the
generators alone. They talk through files, so their time includes reading and writing those.
"""

import ctypes
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

SET_UP = ["chop -Q m", "pwkond -Qt m"]
REGULAR = ["mkhom -Q -l m m end", "chop -Q -i end.lrr", "pwkond -Qt end.lrr", "soc -Q -l 1 end.lrr"]
PR_SET_PDEATHSIG = 1


def run(line: str, folder: Path) -> str:
    """The output of one program. It dies with this driver, if that is cut off."""
    program, *arguments = line.split()
    prctl = ctypes.CDLL(None).prctl
    return subprocess.run(
        [Path(sys.argv[1]) / program, *arguments],
        cwd=folder,
        check=True,
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: prctl(PR_SET_PDEATHSIG, signal.SIGKILL),
    ).stdout


def layers(text: str, _: Path) -> str:
    found = re.findall(r"^(?:Socle|Head) (\d+): (\d+)", text, re.MULTILINE)
    return ";".join(f"{number} {dimension}" for number, dimension in found)


def endomorphisms(_: str, folder: Path) -> str:
    return str(len(list(folder.glob("end.[0-9]*"))))


def summands(text: str, _: Path) -> str:
    return ";".join(re.findall(r"direct summand is: (\d+)", text))


# The programs of each job, and how its answer is read from the last one's output or from the files.
JOBS: dict[str, tuple[list[str], Callable[[str, Path], str]]] = {
    "mkhom": ([*SET_UP, "mkhom -Qts m m end"], endomorphisms),
    "soc": ([*SET_UP, "soc m"], layers),
    "rad": ([*SET_UP, "rad m"], layers),
    "decomp": ([*SET_UP, *REGULAR, "decomp m end"], summands),
}


def load(path: Path, folder: Path) -> None:
    """Writes two generators as `m.1` and `m.2`."""
    head, labels = path.read_bytes().split(b"\n", 1)
    q, count, n, _ = map(int, head.split())
    digits = labels.translate(bytes.maketrans(bytes(range(10)), b"0123456789")).decode()
    for k in range(count):
        starts = range(k * n * n, (k + 1) * n * n, n)
        lines = [digits[i + j : i + min(j + 80, n)] for i in starts for j in range(0, n, 80)]
        (folder / "text").write_text("\n".join([f"matrix field={q} rows={n} cols={n}", *lines, ""]))
        run(f"zcv text m.{k + 1}", folder)


def serve(inputs: Path, work: Path) -> None:
    for line in sys.stdin:
        request, _, argument = line.rstrip("\n").partition(" ")
        if request == "load":
            load(Path(argument), inputs)
            print("ok", flush=True)
        elif request == "time":
            name, count = argument.split()
            seconds = 0.0
            for _copy in range(int(count)):
                shutil.rmtree(work, ignore_errors=True)
                shutil.copytree(inputs, work)
                start = time.perf_counter()
                outputs = [run(program, work) for program in JOBS[name][0]]
                seconds += time.perf_counter() - start
            print(seconds, flush=True)
        else:
            print(JOBS[argument][1](outputs[-1], work), flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(dir=sys.argv[2]) as scratch:
        (Path(scratch) / "inputs").mkdir()
        serve(Path(scratch) / "inputs", Path(scratch) / "work")
