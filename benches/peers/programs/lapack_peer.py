"""LAPACK's inexact determinant, through numpy."""

from fractions import Fraction

import numpy as np
from peer import load, measure


def main() -> None:
    a = np.array([[float(Fraction(word) if "/" in word else word) for word in row] for row in load("MATRIX")])
    if not np.isfinite(a).all():
        raise SystemExit("the entries are too large for floating point")
    print(*measure(lambda: np.linalg.slogdet(a)))


if __name__ == "__main__":
    main()
