"""Inputs for the commands that FLINT lacks, with answers that follow from its determinants."""

from collections.abc import Iterator
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from random import Random
from typing import NamedTuple

from flint import arb, ctx, fmpq, fmpq_mat

from oracle import Value, spelled


class Question(NamedTuple):
    command: str
    text: str
    answer: Value


def literal(rows: list[list[object]]) -> str:
    return "[" + ",\n".join("[" + ", ".join(map(str, row)) + "]" for row in rows) + "]"


def to_digits(x: fmpq, digits: int) -> str:
    rounded = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX).divide(Decimal(int(x.p)), Decimal(int(x.q)))
    return f"{rounded:.{digits - 1}e}"


def logarithm(x: fmpq) -> float:
    """The nearest float to ln|x|. The precision allows for an x next to 1."""
    ctx.prec = x.p.bit_length() + 200
    mantissa, exponent = map(int, arb(abs(x)).log().mid().man_exp())
    return float(mantissa << exponent) if exponent >= 0 else mantissa / (1 << -exponent)


def pfaffian(a: fmpq_mat, rng: Random) -> Question:
    """The Pfaffian of [0 A; −Aᵀ 0] is ±det A, and a congruence of determinant 1 keeps it."""
    order = a.nrows()
    skew, mixer = fmpq_mat(2 * order, 2 * order), fmpq_mat(2 * order, 2 * order)
    for i in range(2 * order):
        for j in range(i + 1):
            mixer[i, j] = 1 if i == j else rng.choice([0, 0, 1, -1])
            skew[j, i] = a[j, i - order] if j < order <= i else 0
    skew = mixer.transpose() * (skew - skew.transpose()) * mixer
    value = a.det() * (-1) ** (order * (order - 1) // 2)
    modulus = rng.choice([None, 6, 998244353, 2**64, 2**127 - 1]) if a.numer_denom()[1] == 1 else None
    command = "pfaffian" + (f" --mod {modulus}" if modulus else "")
    return Question(command, literal(skew.tolist()), spelled(value, modulus))


def pencil(a: fmpq_mat, b: fmpq_mat) -> list[fmpq]:
    """The coefficients of det(A + xB), by interpolation."""
    points = range(a.nrows() + 1)
    powers = fmpq_mat([[x**k for k in points] for x in points])
    return list(powers.solve(fmpq_mat([[(a + x * b).det()] for x in points])).entries())


def polynomial(coefficients: list[fmpq], step: int) -> str:
    """As the command spells it, in x to the power `step`."""
    text = ""
    for k, x in reversed(list(enumerate(coefficients))):
        if x != 0:
            power = [] if k == 0 else ["x" if k * step == 1 else f"x^{k * step}"]
            sign = (" - " if x < 0 else " + ") if text else "-" * (x < 0)
            text += sign + "*".join(power if power and abs(x) == 1 else [str(abs(x)), *power])
    return text or "0"


def signed(x: fmpq) -> str:
    return str(x) if x < 0 else f"+{x}"


def questions(a: fmpq_mat, b: fmpq_mat, rng: Random) -> Iterator[Question]:
    if (det := a.det()) != 0:
        digits = rng.choice([2, 16, 17, 40])
        yield Question(f"det --digits {digits}", literal(a.tolist()), to_digits(det, digits))
        yield Question("slogdet", literal(a.tolist()), [1 if det > 0 else -1, logarithm(det)])
    if a.nrows() > 20:
        return
    yield pfaffian(a, rng)
    coefficients, step = pencil(a, b), rng.choice([1, 1, 2, 50])

    def combined(unit: str) -> str:
        rows = zip(a.tolist(), b.tolist(), strict=True)
        return literal([[f"{x}{signed(y)}*{unit}" for x, y in zip(*both, strict=True)] for both in rows])

    yield Question("det --symbolic", combined(f"x^{step}"), polynomial(coefficients, step))
    real, imaginary = (
        sum(coefficients[k::4], fmpq()) - sum(coefficients[k + 2 :: 4], fmpq()) for k in (0, 1)
    )
    yield Question("det", combined("I"), f"{real}{signed(imaginary)}i")
