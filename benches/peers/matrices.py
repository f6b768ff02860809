"""Seeded matrices, named FAMILY-NUMBER-..., and the files that cache them.

`python3 benches/peers/matrices.py dense-300-16` writes one and prints its path.
"""

import math
import os
import random
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import count, islice
from pathlib import Path

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
CACHE = TARGET / "peers"

Rows = Iterable[Sequence[int | Fraction]]


def uniform(rng: Generator, length: int, bits: int) -> list[int]:
    """Integers strictly between -2^bits and 2^bits."""
    if bits < 64:
        return list(rng.integers(1 - 2**bits, 2**bits, length).tolist())
    source = random.Random(rng.bytes(16))
    return [source.randrange(1 - 2**bits, 2**bits) for _ in range(length)]


def dense(rng: Generator, order: int, bits: int) -> Rows:
    return (uniform(rng, order, bits) for _ in range(order))


def block(rng: Generator, rows: int, cols: int, bits: int) -> Rows:
    return (uniform(rng, cols, bits) for _ in range(rows))


def sparse(rng: Generator, order: int, bits: int, percent: int) -> Rows:
    """That share of the entries, and a permutation's worth more so that the pattern is not singular."""
    for anchor in rng.permutation(order):
        kept = rng.random(order) < percent / 100
        kept[anchor] = True
        yield [(x or 1) if keep else 0 for x, keep in zip(uniform(rng, order, bits), kept, strict=True)]


def residues(rng: Generator, order: int, modulus: int, _draw: int = 0) -> Rows:
    """Uniform residues. A third number in the name only changes the seed."""
    return (rng.integers(modulus, size=order, dtype=np.uint64).tolist() for _ in range(order))


def lowrank(rng: Generator, order: int, rank: int) -> Rows:
    return list((rng.integers(-16, 17, (order, rank)) @ rng.integers(-16, 17, (rank, order))).tolist())


def planted(rng: Generator, diagonal: NDArray[np.int64]) -> Rows:
    """L·D·U for unit triangular L and U, with rows and columns shuffled."""
    order = len(diagonal)
    lower, upper = (
        np.tril(rng.integers(-9, 10, (order, order)), -1) + np.eye(order, dtype=np.int64) for _ in range(2)
    )
    return list(rng.permutation(rng.permutation(lower * diagonal @ upper.T), axis=1).tolist())


def unimodular(rng: Generator, order: int) -> Rows:
    return planted(rng, np.ones(order, dtype=np.int64))


def smith(rng: Generator, order: int) -> Rows:
    return planted(rng, np.arange(1, order + 1))


def rational(rng: Generator, order: int) -> Rows:
    for _ in range(order):
        parts = rng.integers((-999, 1), 1000, (order, 2)).tolist()
        yield [Fraction(numerator, denominator) for numerator, denominator in parts]


def doubles(rng: Generator, order: int) -> Rows:
    """Standard normal floats, each written as the fraction that it holds."""
    return ([Fraction(x) for x in rng.standard_normal(order).tolist()] for _ in range(order))


def tabulate(order: int, entry: Callable[[int, int], int | Fraction]) -> Rows:
    return ([entry(i, j) for j in range(order)] for i in range(order))


def sylvester(_: Generator, order: int) -> Rows:
    return tabulate(order, lambda i, j: -1 if (i & j).bit_count() % 2 else 1)


def hilbert(_: Generator, order: int) -> Rows:
    return tabulate(order, lambda i, j: Fraction(1, i + j + 1))


def grid(_: Generator, side: int) -> Rows:
    """The Laplacian of the square grid, less its last vertex."""

    def entry(i: int, j: int) -> int:
        if i == j:
            return sum((x > 0) + (x < side - 1) for x in divmod(i, side))
        return -(abs(i // side - j // side) + abs(i % side - j % side) == 1)

    return tabulate(side * side - 1, entry)


def graph(rng: Generator, vertices: int) -> Rows:
    """The Laplacian of a random graph with a tenth of all edges, less its last vertex."""
    upper = np.triu(rng.random((vertices, vertices)) < 0.1, 1).astype(np.int64)
    adjacency = upper + upper.T
    return list((np.diag(adjacency.sum(axis=1)) - adjacency)[:-1, :-1].tolist())


def primes() -> Iterator[int]:
    return (n for n in count(2) if all(n % d for d in range(2, math.isqrt(n) + 1)))


def trefethen(_: Generator, order: int) -> Rows:
    diagonal = list(islice(primes(), order))
    return tabulate(order, lambda i, j: diagonal[i] if i == j else int(abs(i - j).bit_count() == 1))


FAMILIES: Sequence[Callable[..., Rows]] = (
    *(dense, block, sparse, residues, lowrank, unimodular, smith),
    *(rational, doubles, sylvester, hilbert, grid, graph, trefethen),
)


def path(name: str) -> Path:
    """The file of this matrix: a line with its order, or its rows and columns, and then a line a row."""
    family, *numbers = name.split("-")
    file = CACHE / "matrices" / f"{name}.txt"
    if not file.exists():
        generate = {known.__name__: known for known in FAMILIES}.get(family)
        if generate is None:
            raise SystemExit(f"{name}: the families are {', '.join(known.__name__ for known in FAMILIES)}")
        rows = generate(np.random.default_rng(zlib.crc32(name.encode())), *map(int, numbers))
        lines = [" ".join(map(str, row)) for row in rows]
        cols = len(lines[0].split())
        size = f"{cols}" if cols == len(lines) else f"{len(lines)} {cols}"
        file.parent.mkdir(parents=True, exist_ok=True)
        partial = file.with_suffix(f".{os.getpid()}")
        with partial.open("w") as out:
            print(size, *lines, sep="\n", file=out)
        partial.replace(file)
    return file


if __name__ == "__main__":
    print(*map(path, sys.argv[1:]), sep="\n")
