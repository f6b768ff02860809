"""The right answers, from FLINT."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from flint import fmpq, fmpq_mat, fmpz_mat, fmpz_mod_ctx, fmpz_mod_mat

# A number, or nested lists of numbers.
Value = Any


@dataclass
class Case:
    """A matrix, its family, and the right-hand side to solve for. Each command is a property."""

    family: str
    a: fmpq_mat
    rhs: fmpq_mat
    text: str = ""

    @cached_property
    def det(self) -> Value:
        return self.a.det()

    @property
    def sign(self) -> int:
        return int(self.det > 0) - int(self.det < 0)

    @property
    def trace(self) -> Value:
        return sum(self.a[i, i] for i in range(self.a.nrows()))

    @cached_property
    def rank(self) -> int:
        return int(self.a.numer_denom()[0].rank())

    @cached_property
    def charpoly(self) -> Value:
        return self.a.charpoly().coeffs()

    @cached_property
    def inverse(self) -> Value:
        return self.a.inv().tolist()

    @cached_property
    def solve(self) -> Value:
        return self.a.solve(self.rhs).tolist()

    @cached_property
    def adjugate(self) -> Value:
        order = self.a.nrows()
        if self.det != 0:
            return [[self.det * x for x in row] for row in self.inverse]
        if self.rank < order - 1:
            return [[0] * order] * order
        # The adjugate is a multiple of u·vᵀ, where Au = 0 and vᵀA = 0. One cofactor gives the multiple.
        u, v = null_vector(self.a), null_vector(self.a.transpose())
        col, row = (next(i for i, x in enumerate(w) if x != 0) for w in (u, v))
        kept = [self.a[i, j] for i in range(order) if i != row for j in range(order) if j != col]
        factor = (-1) ** (row + col) * fmpq_mat(order - 1, order - 1, kept).det() / (u[col] * v[row])
        return [[factor * x * y for y in v] for x in u]

    @property
    def cofactors(self) -> Value:
        return [list(column) for column in zip(*self.adjugate, strict=True)]

    @property
    def minors(self) -> Value:
        return [[-x if (i + j) % 2 else x for j, x in enumerate(row)] for i, row in enumerate(self.cofactors)]

    @cached_property
    def denominator(self) -> int:
        return int(self.a.numer_denom()[1])

    @cached_property
    def hermite(self) -> Value:
        return self.a.numer_denom()[0].hnf().tolist()

    @cached_property
    def smith(self) -> Value:
        """FLINT's Smith form can take minutes on a singular matrix, so it gets a triangle of full rank."""
        rows = self.hermite[: self.rank]
        form = fmpz_mat(fmpz_mat(rows).transpose().hnf().tolist()[: self.rank]).snf() if rows else None
        count = min(self.a.nrows(), self.a.ncols())
        return [form[line, line] if form and line < self.rank else 0 for line in range(count)]

    def basis(self, modulus: int | None, integer: bool = False) -> Value:
        """That of the null space, from the reduced echelon form."""
        ncols, rows = self.a.ncols(), echelon(self.a, modulus)
        basis = []
        for free in (col for col in range(ncols) if col not in rows):
            vector = [-rows[col][free] if col in rows else fmpq(int(col == free)) for col in range(ncols)]
            scale = math.lcm(*(int(x.q) for x in vector)) if integer else 1
            basis.append([x * scale for x in vector])
        return basis

    def any_solution(self, modulus: int | None) -> Value:
        """The one whose free variables are zero, or None."""
        both = fmpq_mat(
            [left + right for left, right in zip(self.a.tolist(), self.rhs.tolist(), strict=True)]
        )
        ncols, rows = self.a.ncols(), echelon(both, modulus)
        if any(col >= ncols for col in rows):
            return None
        return [rows[col][ncols:] if col in rows else [0] * self.rhs.ncols() for col in range(ncols)]

    def status(self, command: str, modulus: int | None) -> int:
        """The exit status that the command must have."""
        if not self.has_residues(modulus) or (command in ("smith", "hermite") and self.denominator > 1):
            return 2
        if command == "solve --any":
            return int(self.any_solution(modulus) is None)
        return int(command in ("inverse", "solve") and not self.is_invertible(modulus))

    def has_residues(self, modulus: int | None) -> bool:
        return modulus is None or math.gcd(self.denominator, modulus) == 1

    def is_invertible(self, modulus: int | None) -> bool:
        return bool(self.det != 0) if modulus is None else math.gcd(int(self.det.p), modulus) == 1

    def answer(self, command: str, modulus: int | None) -> Value:
        """The `result` that `--json` must give."""
        if command == "rank" and modulus is not None:
            return str(fmpz_mod_mat(self.a.numer_denom()[0], fmpz_mod_ctx(modulus)).rank())
        if modulus == 1 and command in ("inverse", "solve"):
            # Zero is a unit here, so even a singular matrix has an inverse.
            return spelled((self.rhs if command == "solve" else self.a).tolist(), modulus)
        if command == "rref":
            rows = list(echelon(self.a, modulus).values())
            return spelled(rows + [[0] * self.a.ncols()] * (self.a.nrows() - len(rows)), modulus)
        if command.startswith("nullspace"):
            return spelled(self.basis(modulus, integer=command.endswith("--integer")), modulus)
        return spelled(
            self.any_solution(modulus) if command == "solve --any" else getattr(self, command), modulus
        )


def echelon(a: fmpq_mat, modulus: int | None) -> dict[int, list[fmpq]]:
    """The rows of the reduced echelon form that are not zero, by the columns of their pivots."""
    if modulus is None:
        form, rank = a.rref()
        rows = form.tolist()[:rank]
    else:
        form, rank = fmpz_mod_mat(a.numer_denom()[0], fmpz_mod_ctx(modulus)).rref()
        rows = [[fmpq(int(x)) for x in row] for row in form.tolist()[:rank]]
    return {next(col for col, x in enumerate(row) if x != 0): row for row in rows}


def null_vector(a: fmpq_mat) -> list[fmpq]:
    basis, _ = a.numer_denom()[0].nullspace()
    return [fmpq(basis[i, 0]) for i in range(a.ncols())]


def spelled(value: Value, modulus: int | None) -> Value:
    if isinstance(value, list):
        return [spelled(x, modulus) for x in value]
    if modulus is None:
        return str(value)
    numerator, denominator = int(value.numerator % modulus), int(value.denominator % modulus)
    return str(numerator * pow(denominator, -1, modulus) % modulus)
