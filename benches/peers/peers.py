"""Finding, building and running the peers.

A peer is a program in programs/. Its environment gives the task: JOB, the files MATRIX and RHS, MODULUS,
THREADS, and BUDGET and MAX_RUNS for repeats. It prints `ready` once it has read its input, then the seconds
of each run on a line, then `value`, and then the numbers of the answer.
"""

import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

import matrices
from task import BUDGET, MAX_RUNS, THREADS, CutOffError, NoAnswerError, Task, Timing, failure, fingerprint

PROGRAMS = Path(__file__).resolve().parent / "programs"

# A wrong value from one of these is its own fault. From any other peer, it may be ours.
MONTE_CARLO = ("LinBox",)


def match_blas(simd: str | None) -> None:
    """Holds the peers' OpenBLAS to AVX2 if we are, and otherwise lets it choose for this processor."""
    env = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    env |= {"OPENBLAS_CORETYPE": "Haswell"} if simd == "avx2" else {}
    if env != os.environ:
        # OpenBLAS reads these as it loads, which NumPy has done by now. So the script starts again.
        os.execve(sys.executable, sys.orig_argv, env)


def output(command: Sequence[str]) -> str:
    if not shutil.which(command[0]):
        raise NoAnswerError(f"{command[0]} is not installed")
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        raise failure(done.returncode, done.stderr)
    return done.stdout


def python(script: str, module: str) -> list[str]:
    if importlib.util.find_spec(module) is None:
        raise NoAnswerError(f"the Python module {module} is not installed")
    return [sys.executable, str(PROGRAMS / script)]


def compiled(source: str, *flags: str) -> list[str]:
    """The program, built unless a build of the same text with the same flags is cached."""
    build = [os.environ.get("CXX", "g++"), "-O2", "-march=native", "-pthread"]
    recipe = [*build, *flags, *((PROGRAMS / name).read_text() for name in (source, "peer.hpp"))]
    digest = hashlib.sha256(repr(recipe).encode()).hexdigest()[:12]
    program = matrices.CACHE / "programs" / f"{Path(source).stem}-{digest}"
    if not program.exists():
        print(f"compiling {source}", file=sys.stderr)
        program.parent.mkdir(parents=True, exist_ok=True)
        output([*build, str(PROGRAMS / source), "-o", str(program), *flags])
    return [str(program)]


def pari() -> list[str]:
    output(["gp", "--version-short"])
    settings = ("parisize=1G", "parisizemax=8G", "threadsize=256M", "threadsizemax=4G", "recover=0")
    defaults = [word for setting in (*settings, f"nbthreads={THREADS}") for word in ("--default", setting)]
    return ["gp", "--quiet", "--fast", *defaults, str(PROGRAMS / "pari.gp")]


PEERS: dict[str, Callable[[], list[str]]] = {
    "FLINT": lambda: python("flint_peer.py", "flint"),
    "FLINT (C)": lambda: compiled("flint_tiny.cpp", "-lflint", "-lgmp"),
    "LAPACK": lambda: python("lapack_peer.py", "numpy"),
    "LinBox": lambda: compiled("linbox.cpp", *output(["pkg-config", "--cflags", "--libs", "linbox"]).split()),
    "M4RI": lambda: compiled("m4ri.cpp", "-lm4ri"),
    "NTL": lambda: compiled("ntl.cpp", "-lntl", "-lgmp"),
    "PARI": pari,
}


@cache
def find(peer: str) -> list[str] | None:
    """The command that runs a peer. If there is none, it says why, once."""
    try:
        return PEERS[peer]()
    except NoAnswerError as reason:
        print(f"skipping {peer}: {reason}", file=sys.stderr)
        return None


def run(command: Sequence[str] | None, task: Task, limit: float, budget: float = BUDGET) -> Timing:
    """Runs a program that speaks the protocol, and stops it if its first call outlasts `limit` seconds."""
    if command is None:
        raise NoAnswerError("not installed")
    settings = {
        "JOB": task.job,
        "MATRIX": matrices.path(task.matrix),
        "RHS": matrices.path(task.rhs) if task.rhs else "",
        "MODULUS": task.modulus or "",
        "THREADS": THREADS,
        "BUDGET": budget,
        "MAX_RUNS": MAX_RUNS,
    }
    env = os.environ | {name: str(value) for name, value in settings.items()}
    with (
        tempfile.TemporaryFile("w+") as messages,
        subprocess.Popen(
            command, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=messages, text=True
        ) as process,
    ):
        assert process.stdout
        process.stdout.readline()
        deadline = time.monotonic() + limit
        alarm = threading.Timer(limit, process.kill)
        alarm.daemon = True
        alarm.start()
        first = process.stdout.readline()
        late = time.monotonic() >= deadline
        alarm.cancel()
        times, answered, value = (first + process.stdout.read()).partition("value\n")
        if process.wait() == 0 and answered:
            return Timing(tuple(map(float, times.split())), fingerprint(value.split()))
        if late:
            raise CutOffError(f"cut off after {limit:.3g} s")
        messages.seek(0)
        raise failure(process.returncode, messages.read())
