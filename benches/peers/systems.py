"""Installs, compiles and starts gfmat's driver and those of its peers."""

import importlib.metadata
import importlib.util
import json
import os
import subprocess
import sys
from pathlib import Path

from driver import Driver, GpDriver

ROOT = Path(__file__).resolve().parents[2]
SOURCES = Path(__file__).resolve().parent / "drivers"
WORK = ROOT / "target" / "peers"

DEBIAN = {
    "M4RI": "libm4ri-dev",
    "M4RIE": "libm4rie-dev",
    "FFLAS-FFPACK": "fflas-ffpack",
    "Givaro": "libgivaro-dev",
    "OpenBLAS": "libopenblas-dev",
    "NTL": "libntl-dev",
    "PARI": "pari-gp",
    "GAP": "gap-core",
    "g++": "g++",
}
PYPI = {"flint": "python-flint", "matplotlib": "matplotlib"}

FFLAS_FIELDS = {
    "float": "Modular<float>",
    "balanced-float": "ModularBalanced<float>",
    "double": "Modular<double>",
    "balanced-double": "ModularBalanced<double>",
    "int64": "Modular<int64_t>",
    "balanced-int64": "ModularBalanced<int64_t>",
}

# Huge pages, which gfmat asks for too, and no returning of freed ones. M4RI gains up to a tenth;
# FFLAS-FFPACK and Meataxe64 gain nothing.
KEEP_PAGES = {
    "GLIBC_TUNABLES": "glibc.malloc.hugetlb=1:glibc.malloc.mmap_max=0"
    ":glibc.malloc.trim_threshold=4000000000"
}


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def debian_version(package: str) -> str | None:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Version}", package]
    status, _, version = subprocess.run(query, capture_output=True, text=True).stdout.partition(" ")
    return version if status == "installed" else None


def install() -> None:
    """Installs what is missing. If that is a Python package, restarts in a virtual environment."""
    WORK.mkdir(parents=True, exist_ok=True)
    needs_pip = not all(map(importlib.util.find_spec, PYPI))
    packages = [*DEBIAN.values(), *(["python3-venv"] if needs_pip else [])]
    if missing := [package for package in packages if not debian_version(package)]:
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        for arguments in ["update"], ["install", "--yes", *missing]:
            subprocess.run([*apt, *arguments], check=True, stdout=sys.stderr)
    if needs_pip:
        python = WORK / "venv" / "bin" / "python"
        if not python.exists():
            output(sys.executable, "-m", "venv", WORK / "venv")
        output(python, "-m", "pip", "install", "--quiet", *PYPI.values())
        os.execv(python, [str(python), *sys.argv])


def cpu_info(key: str) -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    return next((line.split(":")[1].strip() for line in lines if line.startswith(key)), "")


def openblas_environment() -> dict[str, str]:
    """One thread, and the widest kernels: OpenBLAS picks old ones on a CPU that is new to it."""
    flags = cpu_info("flags").split()
    kernels = {"avx512vl": "SkylakeX", "avx2": "Haswell"}
    best = [{"OPENBLAS_CORETYPE": kernel} for flag, kernel in kernels.items() if flag in flags]
    return {"OPENBLAS_NUM_THREADS": "1"} | (best[0] if best else {})


def compiled(name: str, source: str, *flags: str) -> list[str]:
    """The command for a C++ driver, which is compiled again if its source or flags have changed."""
    program, stamp = WORK / name, WORK / f"{name}.stamp"
    options = ["-std=gnu++17", "-O3", "-march=native", "-DNDEBUG", *flags]
    sources = [(SOURCES / file).read_text() for file in (source, "driver.h")]
    recipe = json.dumps([cpu_info("model name"), options, sources])
    if not (program.exists() and stamp.exists() and stamp.read_text() == recipe):
        print(f"compiling the driver {name}", file=sys.stderr)
        output("g++", SOURCES / source, "-o", program, *options)
        stamp.write_text(recipe)
    return [str(program)]


def build_gfmat() -> str:
    """The path of our driver, from a default release build."""
    build = [
        "cargo",
        "bench",
        "--no-run",
        "--bench=driver",
        "--message-format=json-render-diagnostics",
    ]
    messages = map(
        json.loads, output(*build, f"--manifest-path={ROOT / 'Cargo.toml'}").splitlines()
    )
    built = (m for m in messages if m.get("executable") and m["target"]["name"] == "driver")
    return str(next(built)["executable"])


class Systems:
    """The drivers, by name. Each is compiled when it is first asked for."""

    def __init__(self, gfmat: str, meataxe64: Path | None, cmeataxe: Path | None) -> None:
        self.gfmat = gfmat
        self.meataxe64 = meataxe64
        self.cmeataxe = cmeataxe
        self.drivers: dict[str, Driver] = {}
        for key in [key for key in os.environ if key.startswith("OPENBLAS_")]:
            del os.environ[key]

    def __getitem__(self, name: str) -> Driver:
        if name not in self.drivers:
            self.drivers[name] = self.create(name)
        return self.drivers[name]

    def create(self, name: str) -> Driver:
        match name.split():
            case ["gfmat", *backend]:
                cap = {"GFMAT_BACKEND": backend[0]} if backend else {}
                return Driver([self.gfmat, "serve"], {"RAYON_NUM_THREADS": "1"} | cap)
            case ["M4RI" | "M4RIE"]:
                return Driver(compiled("m4ri", "m4ri.cpp", "-lm4rie", "-lm4ri"), KEEP_PAGES)
            case ["FFLAS-FFPACK", field]:
                flags = [
                    f"-DFIELD={FFLAS_FIELDS[field]}",
                    "-lopenblas",
                    "-lgivaro",
                    "-lgmpxx",
                    "-lgmp",
                ]
                return Driver(
                    compiled(f"fflas-{field}", "fflas.cpp", *flags), openblas_environment()
                )
            case ["NTL"]:
                return Driver(compiled("ntl", "ntl.cpp", "-lntl", "-pthread"))
            case ["Meataxe64"]:
                return Driver(compiled("meataxe64", "meataxe64.cpp", *self.meataxe64_flags()))
            case ["C-MeatAxe"] if self.cmeataxe:
                paths = SOURCES / "cmeataxe_driver.py", self.cmeataxe.resolve() / "bin", WORK
                return Driver([sys.executable, *map(str, paths)])
            case ["FLINT"]:
                return Driver([sys.executable, str(SOURCES / "flint_driver.py")])
            case ["GAP"]:
                options = "-q -b -A -r --quitonbreak -m 512m -o 8g".split()
                return Driver(["gap", *options, str(SOURCES / "gap.g")])
            case ["PARI"]:
                settings = ["parisize=1G", "parisizemax=8G", "nbthreads=1", "recover=0"]
                options = [word for setting in settings for word in ("-D", setting)]
                return GpDriver(["gp", "-q", "-f", *options, str(SOURCES / "pari.gp")])
        raise ValueError(f"unknown system '{name}'")

    def meataxe64_flags(self) -> list[str]:
        assert self.meataxe64
        header = next(self.meataxe64.rglob("slab.h"), None)
        library = next(self.meataxe64.rglob("libmtx*.a"), None)
        if not (header and library):
            raise RuntimeError(f"{self.meataxe64} lacks slab.h or libmtx*.a: is Meataxe64 built?")
        return ["-iquote", str(header.parent), str(library), "-pthread", "-Wl,-z,noexecstack"]

    def describe(self) -> str:
        """The machine and the versions, to be quoted with the figures."""
        versions = [f"{name} {debian_version(package)}" for name, package in DEBIAN.items()]
        flint = output(sys.executable, "-c", "import flint; print(flint.__FLINT_VERSION__)")
        versions.append(
            f"FLINT {flint} (python-flint {importlib.metadata.version('python-flint')})"
        )
        for name, checkout in ("Meataxe64", self.meataxe64), ("C MeatAxe", self.cmeataxe):
            if checkout:
                commit = output("git", "-C", checkout, "rev-parse", "--short=12", "HEAD")
                versions.append(f"{name} at commit {commit}")
        kernel = openblas_environment().get("OPENBLAS_CORETYPE", "default")
        backend = self["gfmat"].ask("backend")
        return (
            f"{cpu_info('model name')}, one thread, gfmat's backend {backend}, "
            f"OpenBLAS's {kernel} kernels. {', '.join(versions)}."
        )

    def stop(self) -> None:
        for driver in self.drivers.values():
            driver.stop()
