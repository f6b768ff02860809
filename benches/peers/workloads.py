"""The workloads, each with its target: a ratio to the fastest peer that gives the right value, with AVX2."""

from dataclasses import dataclass
from fnmatch import fnmatch

from task import Task

PRIME = 998244353
MERSENNE = 2**61 - 1


@dataclass(frozen=True)
class Workload:
    name: str
    group: str
    task: Task
    target: float
    # The likely winner comes first, so that the others can be cut off early.
    peers: tuple[str, ...]


def det(matrix: str, target: float, favourite: str = "FLINT") -> Workload:
    fractions = matrix.startswith(("hilbert", "rational", "doubles"))
    others = ("FLINT", "PARI") if fractions else ("FLINT", "LinBox", "NTL", "PARI")
    return Workload(matrix, "det", Task("det", matrix), target, tuple(dict.fromkeys((favourite, *others))))


def algebra(job: str, matrix: str, target: float, *peers: str, rhs: str | None = None) -> Workload:
    return Workload(f"{job}-{matrix}", "algebra", Task(job, matrix, rhs=rhs), target, peers)


def modular(job: str, modulus: int, order: int, target: float, peer: str = "FLINT") -> Workload:
    name = f"{job}-mod-{modulus}-{order}" + ("" if peer == "FLINT" else f"-{peer.lower()}")
    # Most matrices are singular modulo 2. This draw is not, so that a wrong 0 would show.
    matrix = f"residues-{order}-{modulus}" + ("-2" if modulus == 2 else "")
    return Workload(name, "modular", Task(job, matrix, modulus), target, (peer,))


WORKLOADS = (
    det("dense-16-8", 3),
    det("dense-50-8", 5),
    det("dense-200-8", 12),
    det("dense-500-8", 20),
    det("dense-1000-8", 18, "LinBox"),
    det("dense-200-63", 12),
    det("dense-50-1000", 10, "NTL"),
    det("dense-20-10000", 6, "PARI"),
    det("lowrank-500-499", 10, "LinBox"),
    det("lowrank-500-250", 15, "LinBox"),
    det("unimodular-300", 6, "LinBox"),
    det("smith-300", 12),
    det("sylvester-512", 8, "NTL"),
    det("hilbert-200", 15, "PARI"),
    det("rational-100", 10),
    det("doubles-200", 8),
    det("grid-40", 250, "LinBox"),
    det("trefethen-1000", 15),
    algebra("inverse", "dense-200-8", 5, "PARI", "FLINT"),
    algebra("adjugate", "lowrank-100-99", 100, "PARI"),
    algebra("solve", "dense-500-8", 8, "FLINT", "PARI", rhs="block-500-1-8"),
    algebra("rank", "lowrank-500-250", 10, "FLINT", "PARI"),
    algebra("charpoly", "dense-200-8", 4, "FLINT", "PARI"),
    modular("det", PRIME, 500, 4),
    modular("det", PRIME, 2000, 5),
    modular("det", 10**9, 500, 10),
    modular("inverse", PRIME, 500, 4),
    modular("charpoly", PRIME, 500, 4),
    modular("inverse", MERSENNE, 500, 1),
    modular("charpoly", MERSENNE, 500, 1),
    modular("det", 2, 4096, 150),
    modular("det", 2, 4096, 1, "M4RI"),
)


def select(patterns: list[str]) -> list[Workload]:
    """The workloads whose name or group matches one of the shell patterns; all of them if there is none."""

    def matches(workload: Workload, pattern: str) -> bool:
        return workload.group == pattern or fnmatch(workload.name, pattern)

    for pattern in patterns:
        if not any(matches(workload, pattern) for workload in WORKLOADS):
            raise SystemExit(f"{pattern} matches none of: {' '.join(known.name for known in WORKLOADS)}")
    return [known for known in WORKLOADS if any(matches(known, pattern) for pattern in patterns or ["*"])]
