"""Seeded matrices: a family of shapes, filled with a kind of entry."""

import math
from collections.abc import Callable
from itertools import count, islice
from random import Random
from typing import TypeAlias

from flint import fmpq, fmpq_mat, fmpz

Number: TypeAlias = int | fmpq
Rows = list[list[Number]]
Draw = Callable[[], Number]

# The first narrow and wide primes of src/crt/primes.rs, in turn. Their multiples are unlucky.
STRIDE = 3 << 25
NARROW = (p for p in count(2**29 - 1, -2) if fmpz(p).is_prime())
WIDE = (p for p in count(2**50 - STRIDE + 1, -STRIDE) if fmpz(p).is_prime())
PRIMES = [p for pair in islice(zip(NARROW, WIDE, strict=True), 10) for p in pair]
WORD_LIMITS = [7, 8, 15, 16, 24, 26, 31, 32, 50, 52, 53, 62, 63, 64]


def integers(rng: Random, longest: int) -> Draw:
    """Integers of one sort, with about `longest` bits at most."""
    bits = min(longest, rng.choice([1, 2, 4, 8, 8, 16, 30, rng.randint(1, 70), rng.randint(1, longest)]))
    limit = 2 ** rng.choice([k for k in [*WORD_LIMITS, 127, 128] if k <= longest])
    primes = PRIMES[: rng.choice([1, 2, 9, 20])]
    base = rng.choice([2, 3, 6])

    def uniform() -> int:
        return rng.getrandbits(bits + 1) - (1 << bits)

    sorts: list[Draw] = [
        uniform,
        uniform,
        uniform,
        lambda: rng.getrandbits(bits),
        lambda: rng.choice([-limit, limit - 1]),
        lambda: rng.choice([-limit, limit]) + rng.randint(-2, 2),
        lambda: limit - 1 - rng.getrandbits(2),
        lambda: uniform() >> rng.randint(0, bits),
        lambda: uniform() << longest if rng.random() < 0.03 else rng.randint(-3, 3),
        lambda: rng.choice(primes) * rng.randint(-3, 3) + (rng.random() < 0.1),
        lambda: base ** rng.randint(0, 6) * rng.randint(-3, 3),
    ]
    return rng.choice(sorts)


def fractions(rng: Random, longest: int) -> Draw:
    numerator = integers(rng, longest)
    choices = [[1, 2, 3], [1, 10, 100], range(1, 13), [1, 7, 49, 11], [1, 1, 1, *PRIMES[:2]], range(1, 1000)]
    denominators = rng.choice(choices if longest > 64 else choices[:4])
    return lambda: fmpq(numerator(), rng.choice(denominators))


def floats(rng: Random, longest: int) -> Draw:
    """Doubles, as exact fractions. The widest spread reaches the subnormals."""
    spread = rng.choice([k for k in [0, 0, 8, 60] if k <= longest] + [1020] * (longest > 1000))
    return lambda: fmpq(*math.ldexp(rng.uniform(-1, 1), rng.randint(-spread, spread)).as_integer_ratio())


def fill(nrows: int, ncols: int, draw: Draw) -> Rows:
    return [[draw() for _ in range(ncols)] for _ in range(nrows)]


def pattern(order: int, draw: Draw, keep: Callable[[int, int], bool]) -> Rows:
    return [[draw() if keep(i, j) else 0 for j in range(order)] for i in range(order)]


def product(a: Rows, b: Rows) -> Rows:
    return list((fmpq_mat(a) * fmpq_mat(b)).tolist())


def shuffled(rng: Random, a: Rows) -> Rows:
    cols = rng.sample(range(len(a)), len(a))
    return [[row[j] for j in cols] for row in rng.sample(a, len(a))]


def triangle(rng: Random, diagonal: list[Number]) -> Rows:
    """A lower triangle of small integers under this diagonal."""
    size, order = rng.choice([1, 9]), len(diagonal)
    small = range(-size, size + 1)
    return [[*rng.choices(small, k=i), x] + [0] * (order - i - 1) for i, x in enumerate(diagonal)]


def planted(rng: Random, diagonal: list[Number]) -> Rows:
    """The diagonal matrix, times unimodular ones on either side."""
    ones: list[Number] = [1] * len(diagonal)
    upper = [[x * y for y in row] for x, *row in zip(diagonal, *triangle(rng, ones), strict=True)]
    return shuffled(rng, product(triangle(rng, ones), upper))


def dense(_rng: Random, order: int, draw: Draw) -> Rows:
    return fill(order, order, draw)


def symmetric(rng: Random, order: int, draw: Draw) -> Rows:
    a, sign = fill(order, order, draw), rng.choice([1, -1])
    return [[a[i][j] + sign * a[j][i] for j in range(order)] for i in range(order)]


def sparse(rng: Random, order: int, draw: Draw) -> Rows:
    share, diagonal = rng.uniform(0.5, 4) / order, rng.random() < 0.8
    return shuffled(rng, pattern(order, draw, lambda i, j: (diagonal and i == j) or rng.random() < share))


def banded(rng: Random, order: int, draw: Draw) -> Rows:
    below, above, border = rng.randint(0, 4), rng.randint(0, 4), rng.choice([0, 0, 1])
    a = pattern(order, draw, lambda i, j: -below <= j - i <= above or min(i, j) < border)
    return shuffled(rng, a) if rng.random() < 0.3 else a


def block_triangular(rng: Random, order: int, draw: Draw) -> Rows:
    blocks, share = sorted(rng.choices(range(rng.randint(1, order)), k=order)), rng.choice([0, 0.2, 1])
    a = pattern(order, draw, lambda i, j: blocks[i] == blocks[j] or (i < j and rng.random() < share))
    return shuffled(rng, a)


def low_rank(rng: Random, order: int, draw: Draw) -> Rows:
    rank = rng.choice([order - 1, rng.randrange(order)])
    if rank == 0:
        return fill(order, order, lambda: 0)
    return product(fill(order, rank, lambda: rng.randint(-3, 3)), fill(rank, order, draw))


def sparse_singular(rng: Random, order: int, draw: Draw) -> Rows:
    a = rng.choice([sparse, banded, block_triangular])(rng, order, draw)
    a[0] = [x - y for x, y in zip(rng.choice(a), rng.choice(a), strict=True)]
    return shuffled(rng, a)


def nearly_singular(rng: Random, order: int, draw: Draw) -> Rows:
    """One step from a lower rank, or of a lower rank modulo the first primes."""
    a = low_rank(rng, order, draw)
    step = rng.choice([1, math.prod(PRIMES[: rng.randint(1, 3)])])
    for _ in range(rng.randint(1, 3)):
        a[rng.randrange(order)][rng.randrange(order)] += step
    return a


def unimodular(rng: Random, order: int, _draw: Draw) -> Rows:
    return planted(rng, [1] * order)


def invariant_factors(rng: Random, order: int, _draw: Draw) -> Rows:
    factors = rng.choice(
        [range(1, order + 1), [2], [1, 2, 4, 6, 12], [0, 1, 1, 6], [*[1] * order, *PRIMES[:3]]]
    )
    return planted(rng, list(rng.choices(factors, k=order)))


def scaled(rng: Random, order: int, draw: Draw) -> Rows:
    """Rows and columns with common factors."""
    rows, cols = ([rng.choice([1, 1, 1, 6, 1 << 20, PRIMES[0]]) for _ in range(order)] for _ in range(2))
    return [[draw() * x * y for y in cols] for x in rows]


def orthogonal(rng: Random, order: int, draw: Draw) -> Rows:
    """Blocks of Sylvester's matrices, whose determinant is Hadamard's bound."""
    x, blocks = draw(), [(order ^ i).bit_length() for i in range(order)]
    a = pattern(order, lambda: x, lambda i, j: blocks[i] == blocks[j])
    signed = [[-y if (i & j).bit_count() % 2 else y for j, y in enumerate(row)] for i, row in enumerate(a)]
    return shuffled(rng, signed)


def derogatory(rng: Random, order: int, draw: Draw) -> Rows:
    """Similar to Jordan blocks with repeated eigenvalues."""
    values = [0, draw()]
    diagonal = sorted(rng.choices(values, k=order))
    a = pattern(order, lambda: rng.getrandbits(1), lambda i, j: j == i + 1)
    for i, x in enumerate(diagonal):
        a[i][i] = x
    for _ in range(order - 1):
        i, j = rng.sample(range(order), 2)
        a[i] = [x + y for x, y in zip(a[i], a[j], strict=True)]
        for row in a:
            row[j] -= row[i]
    return a


KINDS = {"integer": integers, "rational": fractions, "float": floats}
FAMILIES = [
    dense,
    dense,
    dense,
    symmetric,
    sparse,
    banded,
    block_triangular,
    low_rank,
    sparse_singular,
    nearly_singular,
    unimodular,
    invariant_factors,
    scaled,
    orthogonal,
    derogatory,
]


def matrix(rng: Random, kind: str, order: int) -> tuple[str, Rows]:
    """A family's name and a member. The larger the order, the shorter the entries."""
    longest = 3000 if order <= 6 else 300 if order <= 20 else 64
    family = rng.choice(FAMILIES)
    return family.__name__, family(rng, order, KINDS[kind](rng, longest))
