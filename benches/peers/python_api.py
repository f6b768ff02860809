"""Races the installed Python package against NumPy, python-flint and the Rust call. Install it optimised."""

import argparse
import timeit
from collections.abc import Callable

import numpy as np

import exact_det as ed
import matrices
import ours
from results import figure, markdown, times, verdict
from task import fingerprint

Timer = Callable[[], float]
ROUNDS = 8
RUNS = 5


def timer(call: Callable[[], object], number: int = 1) -> Timer:
    return lambda: min(timeit.repeat(call, number=number, repeat=RUNS)) / number


def race(work: str, package: Timer, name: str, peer: Timer, target: float) -> list[str]:
    """The best time of each, over rounds in which they take turns."""
    our, their = map(min, zip(*[(package(), peer()) for _ in range(ROUNDS)], strict=True))
    ratios = [times(their / our), times(target), verdict(their / our >= target)]
    return [work, figure(1e6 * our), name, figure(1e6 * their), *ratios]


def against_numpy() -> list[list[str]]:
    stack = np.random.default_rng(1).standard_normal((1_000_000, 3, 3))
    one = np.array([[2, 3, 5], [1, 6, 7], [4, 8, 9]])
    assert np.allclose(ed.linalg.det(stack), np.linalg.det(stack))
    assert ed.det(one) == round(np.linalg.det(one))
    stacks = timer(lambda: ed.linalg.det(stack)), timer(lambda: np.linalg.det(stack))
    ones = timer(lambda: ed.det(one), 20_000), timer(lambda: np.linalg.det(one), 20_000)
    return [
        race("linalg.det of a million 3×3", stacks[0], "NumPy", stacks[1], 2),
        race("det of one 3×3 integer array", ones[0], "NumPy", ones[1], 2),
    ]


def against_flint() -> list[str]:
    import flint

    rows = np.loadtxt(matrices.path("dense-200-8"), np.int64, skiprows=1).tolist()
    assert ed.det(rows) == int(flint.fmpz_mat(rows).det())
    peer = timer(lambda: int(flint.fmpz_mat(rows).det()))
    return race("lists of order 200", timer(lambda: ed.det(rows), 10), "python-flint", peer, 5)


def against_rust(options: argparse.Namespace) -> list[str]:
    file, command = matrices.path("dense-1000-8"), [str(ours.binary(options)), "det", "--json"]
    a = np.loadtxt(file, np.int64, skiprows=1)
    value = fingerprint([str(ed.det(a))])

    def rust() -> float:
        timing = ours.run_copies(command, file, RUNS)
        assert timing.value == value
        return timing.seconds

    return race("an array of order 1000", timer(lambda: ed.det(a)), "the Rust call", rust, 1 / 1.05)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", help="time this exact-det, and do not build one")
    rows = [*against_numpy(), against_flint(), against_rust(parser.parse_args())]
    print(markdown(["work", "ours, µs", "peer", "its µs", "speed-up", "target", ""], rows))


if __name__ == "__main__":
    main()
