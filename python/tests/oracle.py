"""Matrices, and answers from `fractions` alone."""

import random
from decimal import Decimal
from fractions import Fraction

from hypothesis import strategies as st

integers = st.integers(-3, 3) | st.integers(-(2**63) - 1, 2**63) | st.integers(-(2**200), 2**200)
floats = st.floats(allow_nan=False, allow_infinity=False)
decimals = st.builds(Decimal.scaleb, st.integers(-999, 999).map(Decimal), st.integers(-9, 9))
reals = integers | floats | st.fractions() | decimals


def matrices(entries, nrows, ncols):
    return st.lists(st.lists(entries, min_size=ncols, max_size=ncols), min_size=nrows, max_size=nrows)


def squares(entries, least=0, most=4):
    return st.integers(least, most).flatmap(lambda order: matrices(entries, order, order))


def rectangles(entries):
    return st.tuples(st.integers(1, 4), st.integers(1, 4)).flatmap(lambda shape: matrices(entries, *shape))


def seeded(order, bits):
    rng = random.Random(order)
    return [[rng.getrandbits(bits) - 2 ** (bits - 1) for _ in range(order)] for _ in range(order)]


def eliminate(a):
    """The reduced echelon form, the rank, and the determinant if the matrix is square."""
    a, rank, det = [[Fraction(x) for x in row] for row in a], 0, Fraction(1)
    for col in range(len(a[0]) if a else 0):
        row = next((row for row in range(rank, len(a)) if a[row][col]), None)
        if row is None:
            continue
        det *= a[row][col] if row == rank else -a[row][col]
        a[row], a[rank] = a[rank], a[row]
        pivot = [x / a[rank][col] for x in a[rank]]
        a = [[x - line[col] * y for x, y in zip(line, pivot, strict=True)] for line in a]
        a[rank] = pivot
        rank += 1
    return a, rank, det if rank == len(a) else Fraction(0)


def det(a):
    return eliminate(a)[2]


def complex_det(a):
    """The two parts, by expansion along the first row."""
    real, imag = Fraction(not a), Fraction(0)
    for col, z in enumerate(a[0] if a else []):
        x, y = complex_det([row[:col] + row[col + 1 :] for row in a[1:]])
        p, q = Fraction(z.real) * (-1) ** col, Fraction(z.imag) * (-1) ** col
        real, imag = real + p * x - q * y, imag + p * y + q * x
    return real, imag


def product(a, b):
    cols = list(zip(*b, strict=True))
    return [
        [sum(Fraction(x) * Fraction(y) for x, y in zip(row, col, strict=True)) for col in cols] for row in a
    ]


def diagonal(entries, nrows, ncols):
    return [[entries[row] if row == col else 0 for col in range(ncols)] for row in range(nrows)]
