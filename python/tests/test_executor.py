"""`det(a, executor=...)`."""

import multiprocessing
import os
import signal
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from hypothesis import given

import exact_det as ed
import oracle

A = oracle.seeded(6, 1000)


class Wrapped(Executor):
    """Runs each task of another executor as `wrapper(task, *arguments)`."""

    def __init__(self, executor, wrapper):
        self.executor, self.wrapper, self.tasks = executor, wrapper, 0

    def submit(self, task, /, *arguments):
        self.tasks += 1
        return self.executor.submit(self.wrapper, task, *arguments)


@given(oracle.squares(oracle.integers) | oracle.squares(oracle.reals))
def test_the_value_and_its_type_are_the_same(a):
    with ThreadPoolExecutor(2) as pool:
        det = ed.det(a, executor=pool)
    assert det == oracle.det(a) and type(det) is type(ed.det(a))


def test_a_process_pool():
    reports = []
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        assert ed.det(A, executor=pool, progress=lambda *now: reports.append(now)) == oracle.det(A)
    assert len(reports) == 4 and reports[-1][1] == reports[-1][2] > 100


@pytest.mark.parametrize(
    ("wrapper", "error"),
    [
        (lambda task, *arguments: 1 / 0, ZeroDivisionError),
        (lambda task, *arguments: task(*arguments)[1:], ValueError),
        (lambda task, *arguments: task(*arguments)[::-1], ValueError),
    ],
)
def test_a_bad_task_gives_no_value(wrapper, error):
    with ThreadPoolExecutor(2) as pool, pytest.raises(error):
        ed.det(A, executor=Wrapped(pool, wrapper))


def test_what_an_executor_cannot_do():
    with pytest.raises(ValueError, match="executor"):
        ed.det(A, mod=7, executor=Executor())
    with pytest.raises(TypeError, match="complex"):
        ed.det([[1j]], executor=Executor())


def test_a_cluster_that_loses_a_worker(tmp_path):
    killed = tmp_path / "killed"

    def kill_the_first_worker(task, *arguments):
        try:
            killed.touch(exist_ok=False)
        except FileExistsError:
            return task(*arguments)
        return os.kill(os.getpid(), signal.SIGKILL)

    loopback = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs=loopback,
        local_directory=str(tmp_path),
    )
    with cluster, Client(cluster) as client:
        executor = Wrapped(client.get_executor(), kill_the_first_worker)
        assert ed.det(A, executor=executor) == oracle.det(A)
        assert killed.exists() and executor.tasks == 4
        assert ed.det(A, executor=client.get_executor()) == oracle.det(A)
