"""Looks for cliffs over order, entry length and density.

It reports the worst ratio to FLINT, and the worst ratio of `auto` to the best of our other methods.
"""

import argparse
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fnmatch import fnmatch
from pathlib import Path

import ours
import peers
from results import markdown, ms, times, verdict
from task import ROUNDS, CutOffError, NoAnswerError, Task, Timing

ORDERS = (2, 3, 5, 8, 13, 21, 33, 50, 77, 100, 151, 257, 400, 701, 1000)
BITS = (1, 8, 30, 64, 200, 1000, 10_000)
METHODS = ("bareiss", "multimodular", "padic")
BUDGET, PATIENCE = 0.05, 60

# The targets: never behind FLINT, well ahead from this order on, and `auto` close to our best.
LARGE_ORDER, LARGE_RATIO, AUTO_SLACK = 100, 3, 1.3


@dataclass(frozen=True)
class Point:
    """The seconds taken on one matrix."""

    matrix: str
    order: int
    auto: float
    methods: dict[str, float]
    flint: float | None

    @property
    def lead(self) -> float | None:
        return self.flint and self.flint / self.auto

    @property
    def best(self) -> str:
        return min(self.methods, key=self.methods.__getitem__, default="")

    @property
    def regret(self) -> float | None:
        return self.auto / self.methods[self.best] if self.methods else None

    def row(self) -> list[str]:
        lead, regret = (times(ratio) if ratio else "" for ratio in (self.lead, self.regret))
        return [self.matrix, ms(self.auto), ms(self.flint), lead, self.best, regret]


def grid() -> Iterator[tuple[str, int]]:
    """The matrices on which FLINT needs about a second at most, and the largest orders with 8 bits."""
    for order in ORDERS:
        for bits in BITS:
            flint_seconds = order**3 * (5e-9 * max(1, bits / 8) ** 0.8 + 2e-12 * bits**2)
            if flint_seconds > 1 and bits != 8:
                continue
            yield f"dense-{order}-{bits}", order
            if order >= 21 and bits in (1, 8, 64, 1000):
                # A fifth of the entries, and about three a row.
                for percent in (20, max(1, 200 // order)) if order <= 400 else (1,):
                    yield f"sparse-{order}-{bits}-{percent}", order


def measure(binary: Path, matrix: str, order: int) -> Point:
    task = Task("det", matrix)
    auto = ours.run(binary, task, (), PATIENCE, BUDGET)

    def checked(who: str, timing: Timing) -> float:
        if timing.value != auto.value:
            raise SystemExit(f"{matrix}: {who} and auto disagree")
        return timing.seconds

    methods = {}
    for method in METHODS:
        with suppress(CutOffError):
            timing = ours.run(binary, task, ("--method", method), 2 * auto.seconds + 0.2, BUDGET)
            methods[method] = checked(method, timing)
    flint = None
    if command := peers.find("FLINT"):
        with suppress(CutOffError):
            flint = checked("FLINT", peers.run(command, task, PATIENCE, BUDGET))
    return Point(matrix, order, auto.seconds, methods, flint)


def best_of(rounds: list[Point]) -> Point:
    methods = {
        method: min(seen)
        for method in METHODS
        if (seen := [p.methods[method] for p in rounds if method in p.methods])
    }
    flint = min((point.flint for point in rounds if point.flint), default=None)
    return replace(rounds[0], auto=min(point.auto for point in rounds), methods=methods, flint=flint)


def summary(points: list[Point]) -> Iterator[str]:
    for order, target in ((ORDERS[0], 1), (LARGE_ORDER, LARGE_RATIO)):
        if leads := [(point.lead, point.matrix) for point in points if point.lead and point.order >= order]:
            lead, matrix = min(leads)
            outcome = f"{times(lead)} on {matrix}; target {times(target)}, {verdict(lead >= target)}"
            yield f"- Worst ratio to FLINT from order {order}: {outcome}"
    if regrets := [(point.regret, point.matrix) for point in points if point.regret]:
        regret, matrix = max(regrets)
        outcome = f"{times(regret)} on {matrix}; target {times(AUTO_SLACK)}, {verdict(regret <= AUTO_SLACK)}"
        yield f"- Worst time of `auto` over our best: {outcome}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN", help="only these matrices: 'dense-*-8'")
    ours.add_option(parser)
    options = parser.parse_args()
    binary = ours.binary(options)
    points = []
    for matrix, order in grid():
        if any(fnmatch(matrix, pattern) for pattern in options.patterns or ["*"]):
            try:
                points.append(best_of([measure(binary, matrix, order) for _ in range(ROUNDS)]))
            except NoAnswerError as reason:
                raise SystemExit(f"{matrix}: {reason}") from None
            print(*points[-1].row(), sep="  ", file=sys.stderr)
    header = ["matrix", "auto, ms", "FLINT, ms", "ratio", "our best", "auto / best"]
    print(markdown(header, map(Point.row, points)), "", *summary(points), sep="\n")


if __name__ == "__main__":
    main()
