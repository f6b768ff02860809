"""Races the determinant to 16 digits against LAPACK's inexact one and against Arb's enclosure."""

import argparse
import fnmatch
import os
import re
import subprocess
import tempfile
import time
import timeit
from collections.abc import Callable
from decimal import Context, Decimal
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import ours
import peers
from results import markdown, ms, times, verdict
from task import ROUNDS, fingerprint

Floats = NDArray[np.float64]

DIGITS = 16
ARB_PRECISIONS = [64, 72, 80, 96, 112, 128, 160, 192, 256, 384, 512, 768, 1024, 2048]
STACK = "stack-3"
STACK_SHAPE = (1_000_000, 3, 3)
STACK_TARGET = 0.5


def normal(order: int) -> Floats:
    return np.random.default_rng(order).standard_normal((order, order))


def graded(order: int) -> Floats:
    rows, cols = 10 ** np.random.default_rng(1).uniform(-40, 40, (2, order))
    return np.asarray(rows[:, None] * normal(order) * cols)


def conditioned(order: int) -> Floats:
    left, _, right = np.linalg.svd(normal(order))
    return np.asarray(left * np.logspace(0, -10, order) @ right)


def covariance(order: int) -> Floats:
    points = np.linspace(0, 40, order)
    return np.asarray(np.exp(-(np.subtract.outer(points, points) ** 2) / 2) + 1e-6 * np.eye(order))


# Each has its target, as a multiple of LAPACK's time.
WORKLOADS: list[tuple[Callable[[int], Floats], int, float]] = [
    (normal, 50, 10),
    (normal, 200, 15),
    (normal, 1000, 15),
    (graded, 200, 20),
    (conditioned, 200, 40),
    (covariance, 200, 40),
]


def best(call: Callable[[], object], runs: int) -> float:
    return min(timeit.repeat(call, number=1, repeat=runs))


def to_digits(end: Any) -> str:
    """An exact Arb number, correctly rounded, as `--digits` spells it."""
    mantissa, exponent = map(int, end.man_exp())
    numer, denom = mantissa << max(exponent, 0), 1 << max(-exponent, 0)
    return f"{Context(prec=DIGITS).divide(Decimal(numer), Decimal(denom)):.{DIGITS - 1}e}"


def arb(a: Floats) -> tuple[float, int, str] | None:
    """Arb's time at the least precision that decides the digits, that precision, and the digits."""
    try:
        import flint
    except ImportError:
        return None
    flint.ctx.threads = os.cpu_count()
    matrix = flint.arb_mat(a.tolist())
    for precision in ARB_PRECISIONS:
        flint.ctx.prec = precision
        start = time.perf_counter()
        det = matrix.det()
        seconds = time.perf_counter() - start
        if det.is_finite() and (digits := to_digits(det.lower())) == to_digits(det.upper()):
            return min(seconds, best(matrix.det, ROUNDS)) if seconds < 1 else seconds, precision, digits
    return None


def race(name: str, a: Floats, target: float, options: argparse.Namespace) -> list[str]:
    simd = ours.settings(options)
    command = [str(options.binary), "det", "--json", "--numbers", "f64", "--digits", str(DIGITS), *simd]
    runs = 10 if len(a) < 500 else 2
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
        np.savetxt(file.name, a, fmt="%.17g", header=str(len(a)), comments="")
        rounds = [
            (best(partial(np.linalg.slogdet, a), 5 * runs), ours.run_copies(command, Path(file.name), runs))
            for _ in range(ROUNDS)
        ]
    lapack, seconds = min(lapack for lapack, _ in rounds), min(timing.seconds for _, timing in rounds)
    row = [name, ms(seconds), ms(lapack), times(seconds / lapack), times(target)]
    row.append(verdict(seconds <= target * lapack))
    if options.no_arb or not (peer := arb(a)):
        return [*row, "", "", ""]
    if any(timing.value != fingerprint([peer[2]]) for _, timing in rounds):
        raise SystemExit(f"{name}: Arb gave other digits")
    return [*row, ms(peer[0]), str(peer[1]), times(peer[0] / seconds)]


def race_stack(bench: Path) -> list[str]:
    command = [str(bench), "--bench", "--color", "never", "stack_det::3$"]
    table = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    # The first time in divan's table is the fastest.
    seconds = float(re.findall(r"([\d.]+) ms", table)[0]) / 1000
    lapack = best(partial(np.linalg.det, np.random.default_rng(3).uniform(-0.5, 0.5, STACK_SHAPE)), 5)
    met = verdict(seconds <= STACK_TARGET * lapack)
    return [STACK, ms(seconds), ms(lapack), times(seconds / lapack), times(STACK_TARGET), met, "", "", ""]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", default=["*"], help="workloads, with shell wildcards")
    parser.add_argument("--no-arb", action="store_true", help="leave out Arb, which takes most of the time")
    parser.add_argument("--bench", type=Path, help="time this build of benches/sign.rs, and do not build one")
    ours.add_option(parser)
    options = parser.parse_args()
    peers.match_blas(options.simd)
    options.binary = ours.binary(options)

    def is_chosen(name: str) -> bool:
        return any(fnmatch.fnmatch(name, pattern) for pattern in options.patterns)

    rows = [
        race(name, make(order), target, options)
        for make, order, target in WORKLOADS
        if is_chosen(name := f"{make.__name__}-{order}")
    ]
    if is_chosen(STACK):
        rows.append(race_stack(options.bench or ours.build("--bench", "sign")))
    header = ["matrix", "ours, ms", "LAPACK, ms", "ratio", "target", "", "Arb, ms", "its bits", "Arb / ours"]
    print(markdown(header, rows))


if __name__ == "__main__":
    main()
