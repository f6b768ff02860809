"""Races the release build against its peers, checks that the values agree, and prints the ratios.

The peers are FLINT (pip install numpy python-flint), PARI (pari-gp), NTL (libntl-dev), M4RI (libm4ri-dev)
and LinBox (liblinbox-dev libiml-dev libflint-dev libopenblas-dev). One that is missing is skipped.
The exit status is 1 if we gave no value, or one that a proved peer contradicts.
"""

import argparse
import sys
from contextlib import suppress
from pathlib import Path

import ours
import peers
import results
import workloads
from results import Result, ms
from task import ROUNDS, CutOffError, NoAnswerError
from workloads import Workload


def cutoff(best: float) -> float:
    """A first run that takes this long will not warm up to beat `best`."""
    return 1.05 * best + min(best, 0.5) + 0.1


def race_peer(peer: str, workload: Workload, value: str, result: Result, patience: float) -> None:
    limit = min([patience, *map(cutoff, result.peers.values())])
    try:
        timing = peers.run(peers.find(peer), workload.task, limit)
    except CutOffError:
        if peer not in result.peers:
            result.cut_off[peer] = limit
    except NoAnswerError as reason:
        result.notes.append(f"{peer} gave no answer ({reason})")
    else:
        if timing.value == value:
            result.peers[peer] = min(timing.seconds, result.peers.get(peer, timing.seconds))
        else:
            result.notes.append(f"{peer} gave another value, in {ms(timing.seconds)} ms")
            result.failed |= peer not in peers.MONTE_CARLO


def race_round(workload: Workload, binary: Path, options: argparse.Namespace, result: Result) -> None:
    """Every contender runs in the first round. Later, only the peers that finished with our value do."""
    first = result.ours is None
    timing = ours.run(
        binary, workload.task, [*ours.settings(options), *options.pass_on.split()], options.patience
    )
    result.ours = min(timing.seconds, result.ours or timing.seconds)
    if options.ours_only:
        return
    for peer in filter(peers.find, workload.peers if first else list(result.peers)):
        race_peer(peer, workload, timing.value, result, options.patience)
    if workload.group == "det":
        with suppress(NoAnswerError):
            seconds = peers.run(peers.find("LAPACK"), workload.task, options.patience).seconds
            result.lapack = min(seconds, result.lapack or seconds)


def race(workload: Workload, binary: Path, options: argparse.Namespace) -> Result:
    result = Result(workload.name, workload.group, workload.target)
    try:
        for _ in range(options.rounds):
            race_round(workload, binary, options, result)
    except NoAnswerError as reason:
        result.notes.append(f"exact-det gave no answer ({reason})")
        result.failed = True
    else:
        if not result.peers and not options.ours_only:
            result.notes.append("no peer confirmed the value")
    return result


def add_options(parser: argparse.ArgumentParser) -> None:
    """The options that `race` reads."""
    add = parser.add_argument
    add("--ours-only", action="store_true", help="run no peer")
    add("--pass-on", default="", metavar="OPTIONS", help="options for exact-det: --pass-on='--threads 1'")
    add("--patience", type=float, default=120, metavar="SECONDS", help="the longest wait for one call")
    add("--rounds", type=int, default=ROUNDS, help="how often the contenders take turns")
    ours.add_option(parser)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("patterns", nargs="*", metavar="PATTERN", help="a workload, 'dense-*', or det, algebra, modular")
    add("--save", type=Path, metavar="FILE", help="write the results as JSON, for chart.py")
    add_options(parser)
    options = parser.parse_args()
    chosen = workloads.select(options.patterns)
    peers.match_blas(options.simd)
    binary = ours.binary(options)

    finished = []
    for workload in chosen:
        result = race(workload, binary, options)
        seen = {"ours": result.ours} | result.peers
        print(
            workload.name, *(f"{who} {ms(t)} ms" for who, t in seen.items() if t), sep="  ", file=sys.stderr
        )
        finished.append(result)
        if options.save:
            results.save(finished, options.save)
    print(results.report(finished))
    return any(result.failed for result in finished)


if __name__ == "__main__":
    sys.exit(main())
