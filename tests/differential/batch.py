"""Matrices of one order and kind, and the runs of the command that are compared on them."""

import json
import subprocess
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

from flint import fmpq, fmpq_mat

import derived
import families
from oracle import Case

PRIME_MODULI = [2, 2, 3, 7, 251, 65537, 998244353, 10**9 + 7, 2**31 - 1, 2**32 - 5, families.PRIMES[0]]
PRIME_MODULI += [2**50 - 27, 2**50 + 55, 2**61 - 1, 2**64 - 59, 2**64 + 13, 2**127 - 1, 2**521 - 1]
POWER_MODULI = [1, 4, 9, 2**8, 2**32, 3**20, 2**50, 2**63, 3**40, 2**64, 2**64, 2**65, 7**50, 2**200]
COMPOSITE_MODULI = [6, 26, 360, 10**9, 2**50 - 1, 6**19, 10**18, 2**64 - 1, 2**64 + 1, 10**30, 6**150]

# The greatest order that each method is run on.
DET_METHODS = {"multimodular": 150, "padic": 150, "bareiss": 50, "gauss": 20, "row-gcd": 12, "laplace": 10}
ADJUGATE_METHODS = ["auto", "bordering", "cayley-hamilton"]
ARRANGEMENTS = ["adjugate", "adjugate", "minors", "minors", "cofactors"]
OCTAVE_HEAD = "# name: a\n# type: sparse matrix\n# nnz: {}\n# rows: {}\n# columns: {}"
TIMEOUT_SECONDS = 600


@dataclass
class Bench:
    """What the batches share."""

    binary: Path
    folder: Path
    instruction_sets: list[str]
    counts: Counter[str] = field(default_factory=Counter)


class Batch:
    def __init__(self, bench: Bench, seed: str) -> None:
        self.bench, self.seed = bench, seed
        self.rng = rng = Random(seed)
        self.kind = rng.choice(["integer", "integer", "integer", "rational", "float"])
        self.order = rng.randint(1, rng.choice([6, 12, 20, 20]))
        if rng.random() < 0.25:
            self.order = rng.randint(21, rng.choice([40, 40, 70, 150]))
        self.is_sparse = rng.random() < 0.2

        width = rng.choice([1, 1, 2, 9, self.order])
        rhs = families.fill(self.order, width, families.integers(rng, 100))
        self.rhs = fmpq_mat(rhs) / rng.choice([1, 1, 1, 1009])
        if self.kind == "float":
            self.rhs = nearest_doubles(self.rhs)
        self.cases = [self.draw() for _ in range(min(600, 3 + 12_000 // self.order**2))]
        size = "order above 20" if self.order > 20 else "order up to 20"
        bench.counts.update(dict.fromkeys(["matrices", self.kind, size], len(self.cases)))

    def draw(self) -> Case:
        while True:
            family, rows = families.matrix(self.rng, self.kind, self.order)
            try:
                a = fmpq_mat(rows)
                return Case(family, nearest_doubles(a) if self.kind == "float" else a, self.rhs)
            except OverflowError:
                continue

    def run(self) -> None:
        """The quick commands get every matrix, and the others a sample."""
        rng = self.rng
        prime = rng.choice(PRIME_MODULI)
        arbitrary = 1 + rng.getrandbits(rng.choice([rng.randint(1, 66), rng.randint(65, 400)]))
        composite = rng.choice([rng.choice(COMPOSITE_MODULI), arbitrary])
        moduli: list[int | None] = [prime, rng.choice(POWER_MODULI), composite]

        for simd in self.bench.instruction_sets:
            self.compare("det", self.cases, simd=simd)
        self.compare("sign", self.cases)
        for modulus in moduli:
            self.compare("det", self.cases, modulus)
        for method, greatest in DET_METHODS.items():
            if self.order <= greatest:
                cases = self.cases if greatest > 100 else self.sample()
                self.compare("det", cases, rng.choice([*[None] * 9, prime]), method)
        for modulus in [None, prime]:
            self.compare("rank", self.cases, modulus)
            self.compare("rank", [self.cropped(case) for case in self.sample()], modulus)

        cases = self.sample()
        for modulus in [None, rng.choice(moduli)]:
            self.compare("trace", cases, modulus)
            if self.order > 40 and not self.is_short(cases[0]):
                continue
            self.compare("charpoly", cases, modulus)
            self.compare("inverse", cases, modulus)
            self.compare("solve", cases, modulus)
            for method in ADJUGATE_METHODS if modulus is None else ["auto"]:
                self.compare(rng.choice(ARRANGEMENTS), cases, modulus, method)
        self.run_spaces(prime)
        for case in self.sample()[:8]:
            for question in derived.questions(case.a, rng.choice(self.cases).a, rng):
                self.ask(question)

    def ask(self, question: derived.Question) -> None:
        line = [str(self.bench.binary), *question.command.split(), "--json"]
        line += ["--simd", self.rng.choice(self.bench.instruction_sets)]
        done = subprocess.run(
            line, input=question.text, capture_output=True, text=True, timeout=TIMEOUT_SECONDS
        )
        found = json.loads(done.stdout)["result"] if done.returncode == 0 else done.stderr
        if isinstance(found, list):
            found = list(map(float, found))
        name = (
            "det of complex entries" if question.command == "det" else question.command.rstrip(" 0123456789")
        )
        self.bench.counts.update(["comparisons", name])
        if found != question.answer:
            print(f"batch {self.seed}: {' '.join(line)} {self.record_disagreement(question.text)}")
            print(f"  expected {question.answer!s:.200}\n  found {found!s:.200}")

    def record_disagreement(self, text: str) -> Path:
        self.bench.counts["disagreements"] += 1
        path = self.bench.folder / f"{self.seed}-{self.bench.counts['disagreements']}.txt"
        path.write_text(text)
        return path

    def run_spaces(self, prime: int) -> None:
        cases = [case for case in self.sample() if self.order <= 40 or self.is_short(case)]
        cases += [self.cropped(case) for case in cases]
        for modulus in [None, prime]:
            self.compare("rref", cases, modulus)
            self.compare("nullspace", cases, modulus)
            # Each needs a right-hand side of its own, and so a run of its own.
            for case in self.rng.sample(cases, min(4, len(cases))):
                self.compare("solve --any", [self.with_rhs(case)], modulus)
        self.compare("nullspace --integer", cases)
        self.compare("smith", cases)
        self.compare("hermite", cases)

    def with_rhs(self, case: Case) -> Case:
        """A system that has a solution, or is one entry away from that. Doubles may round it further away."""
        width, draw = self.rng.choice([1, 1, 2, 9]), lambda: self.rng.choice([0, 0, 1, -2, 3])
        rhs = case.a * fmpq_mat(families.fill(case.a.ncols(), width, draw))
        rhs[self.rng.randrange(rhs.nrows()), 0] += self.rng.choice([0, 0, 1, families.PRIMES[0]])
        try:
            return Case(case.family, case.a, nearest_doubles(rhs) if self.kind == "float" else rhs)
        except OverflowError:
            return Case(case.family, case.a, rhs * 0)

    def sample(self) -> list[Case]:
        return self.rng.sample(self.cases, 1 + len(self.cases) // 16)

    def is_short(self, case: Case) -> bool:
        """Whether n² numbers as long as the determinant are quick to print."""
        numerators = case.a.numer_denom()[0].entries()
        return bool(max(x.bit_length() for x in numerators) * self.order**3 < 30_000_000)

    def cropped(self, case: Case) -> Case:
        a = fmpq_mat(case.a.tolist()[self.rng.randrange(self.order) :])
        return Case(case.family, self.rng.choice([a, a.transpose()]), self.rhs)

    def compare(
        self, command: str, cases: list[Case], modulus: int | None = None, method: str = "", simd: str = ""
    ) -> None:
        options = ["--simd", simd or self.rng.choice(self.bench.instruction_sets)]
        options += ["--threads", self.rng.choice("1123")]
        options += ["--numbers", "f64" if self.kind == "float" else "exact"]
        options += ["--method", method] if method else []
        options += ["--mod", str(modulus)] if modulus else []
        if command.startswith("solve"):
            path, rhs = self.bench.folder / f"{self.seed}.rhs", cases[0].rhs
            path.write_text(json.dumps([list(map(self.spell, row)) for row in rhs.tolist()]))
            options += ["--rhs", str(path)]
            if not Case("", rhs, rhs).has_residues(modulus):
                return

        by_status: list[list[Case]] = [[], [], []]
        for case in cases:
            by_status[case.status(command, modulus)].append(case)
        # A run ends at a refusal, so one matrix stands for each cause. A trace needs only its diagonal.
        self.expect([command, *options], by_status[0], modulus, 0)
        self.expect([command, *options], by_status[1][:1], modulus, 1)
        self.expect([command, *options], by_status[2][: command != "trace"], modulus, 2)

    def expect(self, arguments: list[str], cases: list[Case], modulus: int | None, status: int) -> None:
        if not cases:
            return
        line = [str(self.bench.binary), *arguments[0].split(), *arguments[1:], "--json", "--size-line"]
        text = "".join(map(self.text, cases))
        done = subprocess.run(line, input=text, capture_output=True, text=True, timeout=TIMEOUT_SECONDS)
        found = [json.loads(result)["result"] for result in done.stdout.splitlines()]
        expected = [case.answer(arguments[0], modulus) for case in cases] if status == 0 else []
        names = ["comparisons", arguments[0] + " --mod" * bool(modulus), *["refusals"] * bool(status)]
        self.bench.counts.update(dict.fromkeys(names, len(cases)))
        cause = "denominator" if modulus else "integer"
        if (done.returncode, found) == (status, expected) and (status < 2 or cause in done.stderr):
            return

        index = next((i for i, x in enumerate(expected) if found[i : i + 1] != [x]), 0)
        path = self.record_disagreement(self.text(cases[index]))
        print(f"batch {self.seed}, {cases[index].family}: {' '.join(line)} {path}")
        print(f"  expected status {status}, {str(expected[index : index + 1]):.200}")
        print(f"  found status {done.returncode}, {str(found[index : index + 1]):.200} {done.stderr:.300}")

    def spell(self, x: fmpq) -> str:
        return repr(int(x.p) / int(x.q)) if self.kind == "float" else str(x)

    def text(self, case: Case) -> str:
        """Plain text with its size, or Octave's, the one format with several sparse matrices to a file."""
        if not case.text:
            nrows, ncols, rows = case.a.nrows(), case.a.ncols(), case.a.tolist()
            if self.is_sparse:
                cells = (
                    (i, j, x) for j, col in enumerate(zip(*rows, strict=True)) for i, x in enumerate(col)
                )
                lines = [f"{i + 1} {j + 1} {self.spell(x)}" for i, j, x in cells if x != 0]
                head = OCTAVE_HEAD.format(len(lines), nrows, ncols)
            else:
                head, lines = f"{nrows} {ncols}", [" ".join(map(self.spell, row)) for row in rows]
            case.text = "\n".join([head, *lines, ""])
        return case.text


def nearest_doubles(a: fmpq_mat) -> fmpq_mat:
    doubles = (fmpq(*(int(x.p) / int(x.q)).as_integer_ratio()) for x in a.entries())
    return fmpq_mat(a.nrows(), a.ncols(), list(doubles))
