"""Looks for cliffs over the operation, the modulus, order, entry length and density.

It reports the worst ratios to FLINT, and the worst ratio of `auto` to the best of our other methods.
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fnmatch import fnmatch
from itertools import chain, product
from pathlib import Path

import ours
import peers
from results import markdown, ms, times, verdict
from task import ROUNDS, CutOffError, NoAnswerError, Task, Timing

ORDERS = (2, 3, 4, 5, 6, 8, 13, 21, 33, 50, 77, 100, 151, 257, 400, 701, 1000)
BITS = (1, 8, 30, 64, 200, 1000, 10_000)
METHODS = ("bareiss", "multimodular", "padic")
BUDGET, PATIENCE = 0.05, 60
# `auto` may take this many times as long as our best method.
AUTO_SLACK = 1.3

MODULI = {
    "3": 3,
    "65521": 65521,
    "998244353": 998244353,
    "mersenne61": 2**61 - 1,
    "goldilocks": 2**64 - 2**32 + 1,
    "mersenne127": 2**127 - 1,
    "bn254": 21888242871839275222246405745257275088548364400416034343698204186575808495617,
}
# The target is to be level with FLINT, but for these operations, moduli and orders.
MODULAR_TARGETS = {
    ("det", "3", 1000): 3,
    ("det", "65521", 1000): 8,
    ("det", "998244353", 20): 1.2,
    ("det", "mersenne61", 100): 1.5,
    ("det", "mersenne61", 500): 2.5,
    ("det", "goldilocks", 500): 2.5,
    ("det", "bn254", 30): 1.5,
    ("det", "bn254", 200): 3,
    ("inverse", "bn254", 200): 3,
}


@dataclass
class Point:
    """One task, and the least seconds that each contender has taken on it."""

    name: str
    task: Task
    target: float
    seconds: dict[str, float] = field(default_factory=dict)

    @property
    def lead(self) -> float | None:
        return self.seconds["FLINT"] / self.seconds["library"] if "FLINT" in self.seconds else None

    @property
    def best(self) -> str:
        return min(self.seconds.keys() & METHODS, key=self.seconds.__getitem__, default="")

    @property
    def regret(self) -> float | None:
        return self.seconds["auto"] / self.seconds[self.best] if self.best else None

    def row(self) -> list[str]:
        lead, regret = (times(ratio) if ratio else "" for ratio in (self.lead, self.regret))
        met = verdict(self.lead >= self.target) if self.lead else ""
        seconds = (ms(self.seconds.get(who)) for who in ("library", "FLINT"))
        return [self.name, *seconds, lead, times(self.target), met, self.best, regret]


def determinants() -> Iterator[Point]:
    """The matrices on which FLINT needs about a second at most, and the largest orders with 8 bits."""
    for order, bits in sorted([*product(ORDERS, BITS), (12, 100), (29, 20)]):
        flint_seconds = order**3 * (5e-9 * max(1, bits / 8) ** 0.8 + 2e-12 * bits**2)
        if flint_seconds > 1 and bits != 8:
            continue
        small = 1.2 if order >= 3 and 30 <= bits <= 1000 else 1
        target = 3 if order >= 100 else 1 if order > 40 else 2 if order > 8 else small
        names = [f"dense-{order}-{bits}"]
        if order >= 21 and bits in (1, 8, 64, 1000):
            # A fifth of the entries, and about three a row.
            percents = (20, max(1, 200 // order)) if order <= 400 else (1,)
            names += [f"sparse-{order}-{bits}-{percent}" for percent in percents]
        yield from (Point(name, Task("det", name), target) for name in names)


def algebra() -> Iterator[Point]:
    """The other operations on small matrices, and determinants of fractions."""
    for job, order in product(("det", "inverse", "solve", "rank", "charpoly"), (2, 3, 4, 6, 8)):
        cases = [(f"{family}-{order}", 8) for family in ("rational", "doubles", "hilbert")]
        if job != "det":
            cases += [(f"dense-{order}-{bits}", bits) for bits in (8, 30, 64, 200, 1000)]
        if job == "rank":
            cases.append((f"lowrank-{order}-{order - 1}", 8))
        for matrix, bits in cases:
            rhs = f"block-{order}-1-{bits}" if job == "solve" else None
            yield Point(f"{job}-{matrix}", Task(job, matrix, rhs=rhs), 1 if job == "det" else 1.2)


def modular() -> Iterator[Point]:
    for (name, modulus), job in product(MODULI.items(), ("det", "inverse", "rank", "charpoly")):
        orders = {4, 20, 100} | {order for *key, order in MODULAR_TARGETS if key == [job, name]}
        for order in sorted(orders):
            # A random matrix modulo 3 is too often singular.
            family = f"unimodular-{order}" if modulus == 3 and job == "inverse" else None
            wide = f"dense-{order}-{modulus.bit_length() - 1}" if modulus > 2**64 else None
            task = Task(job, family or wide or f"residues-{order}-{modulus}", modulus)
            yield Point(f"{job}-mod-{name}-{order}", task, MODULAR_TARGETS.get((job, name, order), 1))


def measure(point: Point, driver: Sequence[str], binary: Path | None, options: Sequence[str]) -> None:
    """One round. The library is timed in its own process, as FLINT is, and the methods by the command."""
    task = point.task
    timings: dict[str, Timing] = {"library": peers.run(driver, task, PATIENCE, BUDGET)}
    if command := peers.find("FLINT"):
        with suppress(CutOffError):
            timings["FLINT"] = peers.run(command, task, PATIENCE, BUDGET)
    if binary and point.name == task.matrix:
        timings["auto"] = ours.run(binary, task, options, PATIENCE, BUDGET)
        for method in METHODS:
            with suppress(CutOffError):
                limit = 2 * timings["auto"].seconds + 0.2
                timings[method] = ours.run(binary, task, (*options, "--method", method), limit, BUDGET)
    for who, timing in timings.items():
        if timing.value != timings["library"].value:
            raise SystemExit(f"{point.name}: {who} and the library disagree")
        point.seconds[who] = min(timing.seconds, point.seconds.get(who, timing.seconds))


def summary(points: list[Point]) -> Iterator[str]:
    if leads := [(point.lead, point.target, point.name) for point in points if point.lead]:
        behind, short = sum(lead < 1 for lead, *_ in leads), sum(lead < target for lead, target, _ in leads)
        yield f"- Of {len(leads)} points, {behind} are behind FLINT and {short} are short of their target"
        lead, _, name = min(leads)
        yield f"- Worst ratio to FLINT: {times(lead)} on {name}"
    if regrets := [(point.regret, point.name) for point in points if point.regret]:
        regret, name = max(regrets)
        outcome = f"{times(regret)} on {name}; target {times(AUTO_SLACK)}, {verdict(regret <= AUTO_SLACK)}"
        yield f"- Worst time of `auto` over our best: {outcome}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN", help="only these: 'dense-*-8', '*-mod-*'")
    ours.add_option(parser)
    parser.add_argument("--driver", help="time this build of benches/driver.rs, and do not build one")
    parser.add_argument("--flint-only", action="store_true", help="do not compare our methods")
    options = parser.parse_args()
    binary = None if options.flint_only else ours.binary(options)
    driver = [options.driver or str(ours.build("--bench", "driver"))]
    simd = ours.settings(options)
    peers.match_blas(options.simd)
    points = []
    for point in chain(determinants(), algebra(), modular()):
        if any(fnmatch(point.name, pattern) for pattern in options.patterns or ["*"]):
            try:
                for _ in range(ROUNDS):
                    measure(point, driver + simd, binary, simd)
            except NoAnswerError as reason:
                raise SystemExit(f"{point.name}: {reason}") from None
            points.append(point)
            print(*point.row(), sep="  ", file=sys.stderr)
    header = ["work", "ours, ms", "FLINT, ms", "ratio", "target", "", "our best", "auto / best"]
    print(markdown(header, map(Point.row, points)), "", *summary(points), sep="\n")


if __name__ == "__main__":
    main()
