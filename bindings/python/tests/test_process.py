"""The GIL, Ctrl-C, threads and forks. Each case has an interpreter of its own."""

import os
import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and fork")

PRELUDE = """
import os, signal, sys, threading, time
import gfmat
from gfmat import Matrix, Poly

def endless():
    '''The polynomial is irreducible, and no factor of 2^1277 - 1 is known.'''
    Poly(2, [k in (0, 10, 11, 18, 1277) for k in range(1278)]).companion().order(effort=2**36)

def holds(n):
    a = Matrix.random_invertible(251, n, seed=n)
    return (a @ a.inverse()).is_identity()
"""


def run(script, **environment):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    done = subprocess.run(
        command, capture_output=True, text=True, timeout=300, env=os.environ | environment
    )
    assert (done.returncode, done.stdout) == (0, "done\n"), done.stderr


@pytest.mark.parametrize("threads", [0, 1])
def test_ctrl_c_from_a_thread_that_needs_the_gil(threads):
    run(f"""
        signal.signal(signal.SIGINT, signal.default_int_handler)
        gfmat.set_threads({threads})
        threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            endless()
        except KeyboardInterrupt:
            assert holds(300)
            print("done")
    """)


def test_a_handler_may_compute_and_raise_what_it_likes():
    run("""
        def handler(number, frame):
            raise TimeoutError(holds(300))
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, 0.5)
        try:
            endless()
        except TimeoutError as caught:
            assert caught.args == (True,)
            print("done")
    """)


def test_long_work_holds_up_neither_other_threads_nor_the_exit():
    run("""
        gfmat.set_threads(1)
        threading.Thread(target=endless, daemon=True).start()
        time.sleep(0.3)
        assert holds(300)
        print("done")
    """)


@pytest.mark.parametrize("thresholds", ["", "low"])
def test_a_forked_child_computes(thresholds):
    script = """
        import multiprocessing
        assert holds(200) and holds(40)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map(holds, [40, 200, 201]) == [True] * 3
            a = Matrix.random(9, 20, 20)
            assert pool.map(Matrix.minpoly, [a]) == [a.minpoly()]
        print("done")
    """
    run(script, GFMAT_THRESHOLDS=thresholds)


@pytest.mark.skipif(sys.platform != "linux", reason="counts threads in /proc")
def test_small_work_needs_no_thread_and_no_numpy():
    run("""
        count = lambda: len(os.listdir("/proc/self/task"))
        assert holds(100) and Matrix(7, [[3]]).order().order == 6
        assert count() == 1 and "numpy" not in sys.modules
        gfmat.set_threads(3)
        assert holds(300) and count() == 4
        print("done")
    """)
