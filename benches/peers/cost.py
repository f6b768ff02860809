"""Measures what the exact and the rounded determinant cost, in multiples of LAPACK's inexact one."""

import argparse
import json
from pathlib import Path

import ours
import peers
from results import markdown, ms, times, verdict
from task import Task

ORDERS = (10, 20, 50, 100, 200, 500, 1000, 2000, 4000)
# The most that the exact determinant may cost, from this order on.
TARGET, LARGE = 12, 1000
ROUNDED = ("--numbers", "f64", "--digits", "16")
PATIENCE = 600


def measure(order: int, binary: Path, options: argparse.Namespace) -> dict[str, float]:
    """The best seconds of each: exact on entries of 8 bits, and rounded on doubles that use all of theirs."""
    narrow, wide = Task("det", f"dense-{order}-8"), Task("det", f"dense-{order}-53")
    settings = ours.settings(options)
    rounds = [
        {
            "exact": ours.run(binary, narrow, settings, PATIENCE).seconds,
            "rounded": ours.run(binary, wide, (*settings, *ROUNDED), PATIENCE).seconds,
            "LAPACK": peers.run(peers.find("LAPACK"), narrow, PATIENCE, 0.4 + order / 2000).seconds,
        }
        for _ in range(3 if order <= 1000 else 2 if order <= 2000 else 1)
    ]
    return {"order": order} | {who: min(seconds[who] for seconds in rounds) for who in rounds[0]}


def row(point: dict[str, float]) -> list[str]:
    exact, rounded = (point[who] / point["LAPACK"] for who in ("exact", "rounded"))
    outcome = f"{times(TARGET)}, {verdict(exact <= TARGET)}" if point["order"] >= LARGE else ""
    seconds = [ms(point[who]) for who in ("LAPACK", "exact", "rounded")]
    return [str(point["order"]), *seconds, times(exact), outcome, times(rounded)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orders", nargs="*", type=int, default=ORDERS, metavar="ORDER")
    parser.add_argument("--save", type=Path, metavar="FILE", help="write the times as JSON, for chart.py")
    ours.add_option(parser)
    options = parser.parse_args()
    peers.match_blas(options.simd)
    binary = ours.binary(options)
    points = [measure(order, binary, options) for order in options.orders]
    if options.save:
        options.save.write_text(json.dumps(points, indent=1) + "\n")
    header = ["order", "LAPACK, ms", "exact, ms", "rounded, ms", "exact", "target", "rounded"]
    print(markdown(header, map(row, points)))


if __name__ == "__main__":
    main()
