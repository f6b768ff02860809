"""Threads, fork, Ctrl-C and progress."""

import io
import multiprocessing
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from tqdm import tqdm

import exact_det as ed
import oracle

# Enough work to wake the library's threads.
MEDIUM = oracle.seeded(16, 2000)


@pytest.fixture(scope="module")
def expected():
    det = ed.det(MEDIUM)
    assert det % 1009 == oracle.det([[x % 1009 for x in row] for row in MEDIUM]) % 1009
    return det


def test_threads(expected):
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(ed.det, [MEDIUM] * 3)) == [expected] * 3


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child(expected):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(ed.det, [MEDIUM]).get(timeout=600) == expected


# Each takes minutes without optimisation. The first is small enough to be tried on the calling thread.
LONG_CALLS = {
    "brief": lambda: ed.smith_with_transforms(oracle.seeded(99, 63)),
    "det": lambda: ed.det(oracle.seeded(60, 20000)),
    "stack": lambda: ed.det(np.broadcast_to(np.eye(9), (10**7, 9, 9))),
    "linalg": lambda: ed.linalg.det(np.ones((10**5, 8, 8))),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_from_a_thread_that_needs_the_gil(name):
    pressed = []

    def press():
        pressed.append(time.process_time())
        os.kill(os.getpid(), signal.SIGINT)

    # A shell starts a background job with the signal ignored.
    previous, timer = signal.signal(signal.SIGINT, signal.default_int_handler), threading.Timer(0.5, press)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            while True:
                LONG_CALLS[name]()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    assert time.process_time() - pressed[0] < 10
    assert ed.det([[2]]) == 2


def test_progress_comes_on_the_calling_thread(expected):
    reports = []
    assert ed.det(MEDIUM, progress=lambda *now: reports.append((threading.get_ident(), *now))) == expected
    assert {report[0] for report in reports} == {threading.get_ident()}
    assert all(type(phase) is str and 0 <= done <= total for _, phase, done, total in reports)


def test_a_tqdm_bar(expected):
    with tqdm(file=io.StringIO()) as bar:
        assert ed.det(MEDIUM, progress=bar) == expected
        assert bar.desc and bar.total > 0
        ed.det(np.ones((100, 2, 2)), progress=bar)
        assert (bar.desc, bar.n, bar.total) == ("matrices: ", 100, 100)


def test_an_exception_in_the_callback_cancels():
    def stop(phase, done, total):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        ed.det(oracle.seeded(40, 10000), progress=stop)
    with pytest.raises(TypeError, match="progress"):
        ed.det([[1]], progress=True)


def test_a_panic_is_an_exception():
    with pytest.raises(RuntimeError, match="bug in exact-det"):
        ed._native.residues([1], [0])
