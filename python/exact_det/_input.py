"""Brings other libraries' containers and numbers to the few that the native half reads, without rounding.

An error about one entry or row is worded as a predicate: the native half puts its place in front.
"""

import numbers
import operator
import sys
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.linalg import LinAlgError
from numpy.typing import NDArray

from . import _native
from ._types import Complex, MatrixLike

# A short text can stand for a number that is longer than any answer may be.
MAX_DECIMAL_EXPONENT = 12_000_000
MAX_BINARY_EXPONENT = 40_000_000
MAX_DIMENSIONS = 64

LISTS = (list, tuple, range)


def is_a(x: object, module: str, *names: str) -> bool:
    """Whether `x` is of one of a module's classes. If the module is not loaded, it cannot be."""
    return isinstance(x, tuple(getattr(sys.modules.get(module), name, ()) for name in names))


def is_sparse(a: object) -> bool:
    return is_a(a, "scipy.sparse", "sparray", "spmatrix")


def is_single(claim: Any) -> bool:
    """Whether a number or an array holds 32-bit floats."""
    return getattr(getattr(claim, "dtype", None), "char", None) in ("f", "F")


def number(x: Any) -> Any:
    """An int, a float or a Fraction of the same value, or the two parts of a complex number."""
    if isinstance(x, np.ndarray) and x.ndim == 0 and x.dtype != object:
        if np.ma.is_masked(x):
            raise ValueError("is masked")
        x = x[()]
    if isinstance(x, np.bool_):
        return bool(x)
    if isinstance(x, np.float32):
        return _native.widen(int(x.view(np.uint32)))
    if isinstance(x, np.floating):
        is_long = x.itemsize > 8 and np.isfinite(x)
        return Fraction(*x.as_integer_ratio()) if is_long else float(x)
    if isinstance(x, Decimal):
        if x.is_finite() and x and abs(x.adjusted()) > MAX_DECIMAL_EXPONENT:
            raise OverflowError(f"has an exponent beyond {MAX_DECIMAL_EXPONENT}")
        return Fraction(x) if x.is_finite() else float("nan")
    if isinstance(x, Complex | np.complexfloating):
        return x.real, x.imag
    if hasattr(type(x), "__index__") and not isinstance(x, np.ndarray | np.timedelta64):
        return operator.index(x)
    if isinstance(x, numbers.Rational) and not isinstance(x, np.timedelta64):
        return Fraction(operator.index(x.numerator), operator.index(x.denominator))
    if is_a(x, "sympy", "Float"):
        negative, significand, exponent, _ = x._mpf_
        if abs(exponent) > MAX_BINARY_EXPONENT:
            raise OverflowError(f"has a binary exponent beyond {MAX_BINARY_EXPONENT}")
        return int(-significand if negative else significand) * Fraction(2) ** exponent
    if is_a(x, "sympy", "Expr") and x.is_number:
        if not x.is_finite:
            return float("nan")
        parts = x.as_real_imag()
        if all(part.is_Rational or part.is_Float for part in parts) and parts[1] != 0:
            return parts
        raise TypeError(f"is {x}, which is not written as a rational number")
    if x is getattr(sys.modules.get("pandas"), "NA", NotImplemented):
        raise ValueError("is missing")
    raise TypeError(f"is not a number: its type is {type(x).__name__}")


def array(a: Any) -> NDArray[Any]:
    """A dense array of the same numbers. A masked one stays masked."""
    if isinstance(a, np.ndarray):
        return a if is_a(a, "numpy.ma", "MaskedArray") and np.ma.is_masked(a) else np.asarray(a)
    if is_sparse(a):
        return np.asarray(a.toarray())
    if is_a(a, "pandas", "DataFrame", "Series"):
        # pandas would round integers to floats, to go with another column or with a missing value.
        dtypes = set(a.dtypes) if a.ndim == 2 else {a.dtype}
        is_uniform = len(dtypes) == 1 and isinstance(dtypes.pop(), np.dtype)
        return np.asarray(a if is_uniform else a.astype(object))
    if is_a(a, "sympy", "MatrixBase"):
        return np.fromiter(a.flat(), object).reshape(a.shape)
    if hasattr(a, "__array__"):
        return np.asarray(a)
    raise TypeError(f"a matrix is a list of rows or an array, and this is of type {type(a).__name__}")


def values(a: NDArray[Any]) -> NDArray[Any] | list[Any]:
    """The entries in C order: as one row of int64, float32 or float64 if one holds them, or as a list."""
    kind, size = a.dtype.kind, a.dtype.itemsize
    if type(a) is not np.ndarray:
        return list(a.flat)
    if kind in "bi" or (kind == "u" and int(a.max(initial=0)) < 2**63):
        return a.astype(np.int64, order="C").reshape(1, -1)
    if kind == "f" and size <= 8:
        return a.astype(np.float32 if size == 4 else np.float64, order="C").reshape(1, -1)
    return a.reshape(-1).tolist() if kind in "uO" or a.dtype.char == "D" else list(a.flat)


def line(entries: Any) -> list[Any]:
    """One row or column as a list."""
    if isinstance(entries, Sequence) and not isinstance(entries, str | bytes):
        return list(entries)
    if getattr(entries, "ndim", None) == 1:
        entries = array(entries)
        is_plain = type(entries) is np.ndarray and (entries.dtype.kind in "biu" or entries.dtype == float)
        return list(entries.tolist() if is_plain else entries)
    if isinstance(entries, numbers.Number) or hasattr(entries, "ndim"):
        raise ValueError("is not one-dimensional")
    raise TypeError(f"is not a sequence of numbers: its type is {type(entries).__name__}")


def flatten(a: MatrixLike) -> tuple[tuple[int, ...], Any, list[tuple[int, int]] | None]:
    """The shape of a matrix, its entries and, if it is sparse, their positions."""
    if is_sparse(a) and a.ndim == 2 and a.dtype.kind != "c":
        # Entries at one position stand for what SciPy makes of them.
        coo = a.tocoo(copy=True)
        coo.sum_duplicates()
        return coo.shape, values(coo.data), list(zip(coo.row.tolist(), coo.col.tolist(), strict=True))
    a = array(a)
    if a.ndim != 2:
        raise LinAlgError(f"a matrix has 2 dimensions, and this has {a.ndim}")
    return a.shape, values(a), None


def shape(a: Any) -> tuple[int, ...]:
    """The shape of an array, or that of nested lists by their first items."""
    lengths: tuple[int, ...] = ()
    while isinstance(a, LISTS) and len(lengths) < MAX_DIMENSIONS:
        lengths += (len(a),)
        a = a[0] if a else None
    return lengths + tuple(getattr(a, "shape", ()))


def column(b: Any) -> MatrixLike:
    """A vector as a matrix of one column."""
    if isinstance(b, LISTS):
        return [[x] for x in b] or np.empty((0, 1), np.int64)
    return array(b)[:, None]
