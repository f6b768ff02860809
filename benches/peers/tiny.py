"""Races `det` on small `Matrix<i64>`s against FLINT's C function, with nalgebra's inexact one beside them."""

import argparse

import ours
import peers
from results import figure, markdown, times, verdict
from task import Task

# Enough different matrices that branches cannot be learnt, and few enough to stay in cache.
COUNT = 256
TARGETS = {2: 2, 3: 2, 4: 2, 5: 4, 6: 4, 7: 4, 8: 4}
PATIENCE = 10


def race(driver: list[str], order: int, bits: int) -> list[str]:
    stack = f"block-{COUNT * order}-{order}-{bits}"
    exact, inexact = (peers.run(driver, Task(job, stack), PATIENCE) for job in ("det", "nalgebra"))
    against = ["", "", times(TARGETS[order]), ""]
    if command := peers.find("FLINT (C)"):
        flint = peers.run(command, Task("det", stack), PATIENCE)
        if flint.value != exact.value:
            raise SystemExit(f"{stack}: FLINT gave other values")
        ratio = flint.seconds / exact.seconds
        against = [figure(flint.seconds * 1e9), times(ratio), against[2], verdict(ratio >= TARGETS[order])]
    return [str(order), figure(exact.seconds * 1e9), *against, figure(inexact.seconds * 1e9)]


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
