"""Races complex and polynomial determinants against PARI, and the Pfaffian against our own determinant."""

import argparse
import json
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path
from random import Random

import matrices
import ours
import peers
from results import markdown, ms, times, verdict
from task import BUDGET, ROUNDS

# The clock of gp counts milliseconds, so it repeats the call until the budget is spent.
PARI = """
a = read("{path}"); runs = 0; start = getwalltime();
until(getwalltime() - start >= {budget}, value = matdet(a); runs++);
print((getwalltime() - start) / runs / 1000.);
print(value == vecsum([{terms}]));
"""


@dataclass(frozen=True)
class Workload:
    order: int
    entry: Callable[[Random, int, int], str]
    command: str
    target: float | None = None


def byte(rng: Random) -> int:
    return rng.randint(-255, 255)


def combination(*monomials: str) -> Callable[[Random, int, int], str]:
    return lambda rng, _row, _col: f"{byte(rng)}" + "".join(f"{byte(rng):+}*{m}" for m in monomials)


def skew(_: Random, row: int, col: int) -> str:
    return str(byte(Random(f"{min(row, col)} {max(row, col)}")) * ((row < col) - (row > col)))


WORKLOADS = {
    "gaussian-100": Workload(100, combination("I"), "det", 20),
    "quadratic-50": Workload(50, combination("x", "x^2"), "det --symbolic", 20),
    "pencil-50": Workload(50, combination("x"), "det --symbolic"),
    "linear-xyz-12": Workload(12, combination("x", "y", "z"), "det --symbolic", 10),
    "generic-7": Workload(7, lambda _, row, col: f"a{row}{col}", "det --symbolic", 10),
    "pfaffian-300": Workload(300, skew, "pfaffian", 0.5),
}


def write(name: str) -> Path:
    """The matrix, in a syntax that both programs read."""
    workload, rng, path = WORKLOADS[name], Random(name), matrices.CACHE / "matrices" / f"{name}.gp"
    lines = range(workload.order)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(
        "[" + "; ".join(", ".join(workload.entry(rng, i, j) for j in lines) for i in lines) + "]\n"
    )
    return path


def run_ours(program: list[str], command: str, path: Path) -> tuple[float, str]:
    """The best time of the first call of a process, and the value."""
    answers, start = [], time.perf_counter()
    while time.perf_counter() - start < BUDGET:
        answers.append(json.loads(peers.output([program[0], *command.split(), *program[1:], str(path)])))
    return min(answer["seconds"] for answer in answers), answers[0]["result"]


def run_pari(gp: list[str], path: Path, value: str) -> float:
    terms = value.replace("i", "*I").replace(" + ", ", ").replace(" - ", ", -")
    script = PARI.format(path=path, budget=round(1000 * BUDGET), terms=terms)
    done = subprocess.run(gp, input=script, capture_output=True, text=True, check=True)
    *seconds, agrees = done.stdout.splitlines()
    if agrees != "1":
        raise SystemExit(f"{path.stem}: PARI gave another value {done.stderr}")
    return float("".join(seconds).replace(" ", ""))


def race(name: str, program: list[str]) -> list[str]:
    workload, path = WORKLOADS[name], write(name)
    peer, own, theirs = "our det" if workload.command == "pfaffian" else "PARI", [], []
    for _ in range(ROUNDS):
        seconds, value = run_ours(program, workload.command, path)
        own.append(seconds)
        if peer != "PARI":
            seconds, square = run_ours(program, "det", path)
            if int(value) ** 2 != int(square):
                raise SystemExit(f"{name}: the square of the Pfaffian is not the determinant")
            theirs.append(seconds)
        elif pari := peers.find("PARI"):
            # The last word is the script of the other races.
            theirs.append(run_pari(pari[:-1], path, value))
    if not theirs:
        return [name, ms(min(own)), "", "", "", ""]
    ratio, target = min(theirs) / min(own), workload.target
    outcome = f"{times(target)}, {verdict(ratio >= target)}" if target else ""
    return [name, ms(min(own)), peer, ms(min(theirs)), times(ratio), outcome]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", metavar="PATTERN", help=f"only some of: {' '.join(WORKLOADS)}")
    ours.add_option(parser)
    options = parser.parse_args()
    names = [
        name for name in WORKLOADS if any(fnmatch(name, pattern) for pattern in options.patterns or ["*"])
    ]
    if not names:
        parser.error("no workload matches")
    program = [str(ours.binary(options)), "--json", *ours.settings(options)]
    header = ["workload", "ours, ms", "peer", "its ms", "ratio", "target"]
    print(markdown(header, [race(name, program) for name in names]))


if __name__ == "__main__":
    main()
