"""A job that is stopped leaves its file, and the same call resumes from it and removes it."""

import os
import signal
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

from gfmat import Checkpoint, Matrix, Module, Poly, StructuredMatrix
from oracle import conjugate, draw, ours

A = ours(3, conjugate(3, [[1, 1], [1, 2, 2, 2, 1]], 1))
NAMES = ["rank", "charpoly", "minpoly", "invariant_factors"]
JOBS = [getattr(a, name) for a in (A, StructuredMatrix(3, A)) for name in NAMES]


@pytest.mark.parametrize("job", [*JOBS, A.frobenius_form, Module([A]).chop])
def test_each_job_takes_a_checkpoint(job: Callable[..., Any], tmp_path: Path) -> None:
    path = tmp_path / "state"
    assert job(checkpoint=Checkpoint(path, every=0)) == job(checkpoint=str(path)) == job()
    assert not list(tmp_path.iterdir())
    path.write_text("This file is someone else's, and long enough to be a checkpoint." * 2)
    with pytest.raises(ValueError, match="checkpoint"):
        job(checkpoint=path)
    assert path.exists()
    with pytest.raises(ValueError, match="between saves"):
        job(checkpoint=Checkpoint(path, every=-1))


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_stopped_job_resumes(tmp_path: Path) -> None:
    path, f = tmp_path / "state", Poly(251, [*draw(251, 1, 700, 1)[0], 1])
    t = Matrix.random_invertible(251, 700, seed=1)
    a = t @ f.companion() @ t.inverse()

    def stop_once_saved(number: int, frame: Any) -> None:
        if path.exists():
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise TimeoutError

    before = signal.signal(signal.SIGALRM, stop_once_saved)
    signal.setitimer(signal.ITIMER_REAL, 0.001, 0.001)
    try:
        with pytest.raises(TimeoutError):
            a.minpoly(checkpoint=Checkpoint(path, every=0))
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    with pytest.raises(ValueError, match="checkpoint"):
        a.T.minpoly(checkpoint=path)
    assert path.exists() and a.minpoly(checkpoint=path) == f and not path.exists()
