"""Races `det` on small `Matrix<i64>`s against FLINT's C function, with nalgebra's inexact one beside them."""

import argparse

import ours
import peers
from results import figure, markdown, times, verdict
from task import ROUNDS, Task

# Enough different matrices that branches cannot be learnt, and few enough to stay in cache.
COUNT = 256
TARGETS = {2: 2, 3: 2, 4: 2, 5: 4, 6: 4, 7: 4, 8: 4}
PATIENCE = 10


def race(driver: list[str], order: int, bits: int) -> list[str]:
    stack = f"block-{COUNT * order}-{order}-{bits}"
    entrants = {"ours": (driver, "stack"), "nalgebra": (driver, "nalgebra")}
    if command := peers.find("FLINT (C)"):
        entrants["FLINT"] = (command, "det")
    rounds = [
        {who: peers.run(program, Task(job, stack), PATIENCE) for who, (program, job) in entrants.items()}
        for _ in range(ROUNDS)
    ]
    ns = {who: 1e9 * min(timings[who].seconds for timings in rounds) for who in entrants}
    against = ["", "", times(TARGETS[order]), ""]
    if "FLINT" in ns:
        if any(timings["FLINT"].value != timings["ours"].value for timings in rounds):
            raise SystemExit(f"{stack}: FLINT gave other values")
        ratio = ns["FLINT"] / ns["ours"]
        against = [figure(ns["FLINT"]), times(ratio), against[2], verdict(ratio >= TARGETS[order])]
    return [str(order), figure(ns["ours"]), *against, figure(ns["nalgebra"])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bits", type=int, default=8, choices=range(1, 64), metavar="1..63")
    parser.add_argument("--driver", help="time this build of benches/driver.rs, and do not build one")
    options = parser.parse_args()
    driver = [options.driver or str(ours.build("--bench", "driver"))]
    header = ["order", "ours, ns", "FLINT, ns", "ratio", "target", "", "nalgebra (inexact), ns"]
    print(markdown(header, [race(driver, order, options.bits) for order in TARGETS]))


if __name__ == "__main__":
    main()
