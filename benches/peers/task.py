"""What is asked of a contender, and what comes back."""

import hashlib
import os
from collections.abc import Iterable
from dataclasses import dataclass

THREADS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

# Every contender repeats a call for about this many seconds, or this many times, and its best time counts.
BUDGET = 0.4
MAX_RUNS = 200
# The contenders take turns for this many rounds, so that a noisy moment does not decide a ratio.
ROUNDS = 3


@dataclass(frozen=True)
class Task:
    """A command of exact-det, on matrices that matrices.py can make."""

    job: str
    matrix: str
    modulus: int | None = None
    rhs: str | None = None


@dataclass(frozen=True)
class Timing:
    """The seconds that each run of the call took, and a fingerprint of its value."""

    runs: tuple[float, ...]
    value: str

    @property
    def seconds(self) -> float:
        return min(self.runs)


class NoAnswerError(Exception):
    """The contender is missing, or it failed."""


class CutOffError(NoAnswerError):
    """The contender was stopped for taking too long."""


def fingerprint(numbers: Iterable[str]) -> str:
    return hashlib.sha256(" ".join(numbers).encode()).hexdigest()


def failure(status: int, messages: str) -> NoAnswerError:
    """The first message that names an error, or else the last one."""
    lines = messages.strip().splitlines() or [f"exit status {status}"]
    return NoAnswerError(next((line for line in lines if "error" in line), lines[-1]).strip())
