"""A determinant whose primes are shared out over an executor."""

import pickle
from concurrent.futures import Executor, Future, as_completed

from . import _native
from ._progress import Progress, callback
from ._types import Exact, MatrixLike

# An executor does not say how many workers it has. So a batch is as short as will repay sending the matrix.
BATCH_SECONDS = 0.2
SECONDS_PER_BYTE = 1e-7
MIN_BATCHES = 4
MAX_BATCHES = 256


def residues(matrix: bytes, primes: bytes) -> list[int]:
    """One task. Its arguments are bytes, which no scheduler looks into."""
    return _native.residues(pickle.loads(matrix), pickle.loads(primes))


def det(a: MatrixLike, executor: Executor, progress: Progress) -> Exact:
    report = None if progress is None else callback(progress)
    plan, entries = _native.plan(a)
    matrix, primes = pickle.dumps(entries), plan.primes()
    del entries
    wanted = int(plan.seconds() / max(BATCH_SECONDS, SECONDS_PER_BYTE * len(matrix)))
    size = -(-len(primes) // min(max(wanted, MIN_BATCHES), MAX_BATCHES))
    tasks: list[Future[list[int]]] = []
    try:
        for first in range(0, len(primes), size):
            tasks.append(executor.submit(residues, matrix, pickle.dumps(primes[first : first + size])))
        done = 0
        for task in as_completed(tasks):
            done += len(task.result())
            if report:
                report("primes", done, len(primes))
    except BaseException:
        for task in tasks:
            task.cancel()
        raise
    return plan.finish([residue for task in tasks for residue in task.result()])
