"""Races contest/det.rs, built as a judge builds it, against FLINT and M4RI on one thread."""

import argparse
from fnmatch import fnmatch

import matrices
import peers
from results import markdown, ms, times, verdict
from task import ROUNDS, Task
from workloads import MERSENNE, PRIME

PATIENCE = 60


def modular(job: str, modulus: int, order: int = 500) -> Task:
    return Task(job, f"residues-{order}-{modulus}", modulus)


TASKS = {
    "det_mod-prime": modular("det", PRIME),
    "det_mod-prime-2000": modular("det", PRIME, 2000),
    "det_mod-mersenne": modular("det", MERSENNE),
    "det_mod-1e9": modular("det", 10**9),
    "det_mod-1e18": modular("det", 10**18),
    "inverse_mod": modular("inverse", PRIME),
    "charpoly_mod": modular("charpoly", PRIME),
    # Most matrices are singular modulo 2. This draw is not, so that a wrong 0 would show.
    "det_mod_2": Task("det", "residues-4096-2-2", 2),
    "det_exact-8": Task("det", "dense-200-8"),
    "det_exact-63": Task("det", "dense-200-63"),
}
TARGETS = {"det_mod-prime": 1.5}


def build() -> list[str]:
    program = matrices.CACHE / "programs" / "contest"
    program.parent.mkdir(parents=True, exist_ok=True)
    peers.output(["rustc", "--edition", "2021", "-O", str(peers.PROGRAMS / "contest.rs"), "-o", str(program)])
    return [str(program)]


def race(name: str, program: list[str]) -> list[str]:
    task, target = TASKS[name], TARGETS.get(name)
    peer = "M4RI" if task.modulus == 2 else "FLINT"
    entrants = [program]
    if command := peers.find(peer):
        entrants.append(["env", "THREADS=1", *command])
    rounds = [[peers.run(entrant, task, PATIENCE) for entrant in entrants] for _ in range(ROUNDS)]
    if len({timing.value for timings in rounds for timing in timings}) > 1:
        raise SystemExit(f"{name}: {peer} gave another value")
    ours, *theirs = (min(timing.seconds for timing in timings) for timings in zip(*rounds, strict=True))
    against = [""] * 4
    if theirs:
        ratio = theirs[0] / ours
        outcome = f"{times(target)}, {verdict(ratio >= target)}" if target else ""
        against = [peer, ms(theirs[0]), times(ratio), outcome]
    return [name, task.matrix, ms(ours), *against]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN", help=f"only some of: {' '.join(TASKS)}")
    patterns = parser.parse_args().patterns or ["*"]
    names = [name for name in TASKS if any(fnmatch(name, pattern) for pattern in patterns)]
    if not names:
        parser.error("no workload matches")
    program = build()
    header = ["workload", "matrix", "ours, ms", "peer", "its ms", "ratio", "target"]
    print(markdown(header, [race(name, program) for name in names]))


if __name__ == "__main__":
    main()
