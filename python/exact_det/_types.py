"""The types of arguments and results, and the exceptions."""

import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from numpy.linalg import LinAlgError

# The type of a result follows the entries and the container of the argument, which no annotation can see.
MatrixLike: TypeAlias = Any
"""Lists or tuples of rows, a NumPy or SciPy sparse array, a pandas frame or a SymPy matrix."""
Exact: TypeAlias = Any
"""An int if every entry is of an integer type, a Complex if any is complex, and otherwise a Fraction."""
Matrix: TypeAlias = Any
"""Lists if the first argument was a list or a tuple, and otherwise a NumPy array of objects."""


class SingularError(LinAlgError, ZeroDivisionError):
    """The matrix has no inverse: its determinant is 0 or, modulo a number, not a unit."""

    __module__ = "exact_det"


class NoSolutionError(LinAlgError):
    """The equations of a linear system contradict each other."""

    __module__ = "exact_det"


@dataclass(frozen=True, eq=False, slots=True)
class Complex:
    """A complex number with exact parts. It compares with other numbers, and has no arithmetic.

    >>> z = Complex(3, Fraction(-1, 2))
    >>> z == 3 - 0.5j, complex(z), str(z)
    (True, (3-0.5j), '3-1/2i')
    """

    real: int | Fraction
    imag: int | Fraction

    def __eq__(self, other: Any) -> bool:
        if not isinstance(other, Complex | complex | float | int | Fraction):
            return NotImplemented
        return self.real == other.real and self.imag == other.imag

    def __hash__(self) -> int:
        # Python's rule for complex, so that equal numbers hash alike.
        half = 1 << (sys.hash_info.width - 1)
        return (hash(self.real) + sys.hash_info.imag * hash(self.imag) + half) % (2 * half) - half

    def __bool__(self) -> bool:
        return bool(self.real or self.imag)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __str__(self) -> str:
        return f"{self.real}{'' if self.imag < 0 else '+'}{self.imag}i"
