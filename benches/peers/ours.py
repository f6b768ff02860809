"""Running exact-det. Its `--json` output gives the seconds of the call alone, for each matrix of a file."""

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import matrices
from task import BUDGET, MAX_RUNS, CutOffError, Task, Timing, failure, fingerprint


def add_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--binary", type=Path, help="time this exact-det, and do not build one")
    parser.add_argument("--simd", choices=("portable", "avx2", "avx512", "neon"), help="the instruction set")


def settings(options: argparse.Namespace) -> list[str]:
    """The options of exact-det that ours stand for."""
    return ["--simd", options.simd] if options.simd else []


def build(*selection: str) -> Path:
    """Builds one target of the crate for release, and returns its executable."""
    command = ["cargo", "build", "--release", "--message-format=json-render-diagnostics", *selection]
    done = subprocess.run(command, cwd=matrices.ROOT, stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode:
        raise SystemExit("the build failed")
    built = [message for message in map(json.loads, done.stdout.splitlines()) if message.get("executable")]
    return next(Path(message["executable"]) for message in built if message["target"]["name"] in selection)


def binary(options: argparse.Namespace) -> Path:
    return Path(options.binary).resolve() if options.binary else build("--bin", "exact-det")


def command(program: Path, task: Task, options: Sequence[str] = ()) -> list[str]:
    """The command for a task, lacking only the matrix file."""
    modulus = ["--mod", str(task.modulus)] if task.modulus else []
    rhs = ["--rhs", str(matrices.path(task.rhs))] if task.rhs else []
    return [str(program), task.job, "--json", *modulus, *rhs, *options]


def numbers(result: object) -> Iterator[str]:
    if isinstance(result, list):
        for part in result:
            yield from numbers(part)
    else:
        yield str(result)


def run_copies(arguments: Sequence[str], matrix: Path, copies: int, limit: float | None = None) -> Timing:
    """Runs one process on a file that holds the matrix several times."""
    with tempfile.NamedTemporaryFile(suffix=".txt") as file:
        if copies > 1:
            file.writelines([matrix.read_bytes()] * copies)
            file.flush()
        full = [*arguments, file.name if copies > 1 else str(matrix)]
        try:
            done = subprocess.run(full, capture_output=True, text=True, timeout=limit, check=False)
        except subprocess.TimeoutExpired:
            raise CutOffError(f"cut off after {limit:.3g} s") from None
    if done.returncode or not done.stdout:
        raise failure(done.returncode, done.stderr)
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    return Timing(tuple(answer["seconds"] for answer in answers), fingerprint(numbers(answers[-1]["result"])))


def run(program: Path, task: Task, options: Sequence[str], limit: float, budget: float = BUDGET) -> Timing:
    """Times a task once, and then warm, as often as the budget allows."""
    arguments, matrix = command(program, task, options), matrices.path(task.matrix)
    start = time.perf_counter()
    first = run_copies(arguments, matrix, 1, limit)
    if first.seconds >= budget:
        return first
    # Reading and printing take time too, so the whole process sets the number of repeats.
    copies = min(max(2, int(budget / (time.perf_counter() - start))), MAX_RUNS)
    warm = run_copies(arguments, matrix, copies)
    return Timing(first.runs + warm.runs, first.value if warm.value == first.value else "unstable")
