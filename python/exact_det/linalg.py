"""`numpy.linalg.det` and `slogdet`, with the same shapes, dtypes and errors, and correctly rounded values."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.linalg import LinAlgError
from numpy.linalg import det as _numpy_det
from numpy.linalg import slogdet as _numpy_slogdet
from numpy.typing import ArrayLike, NDArray

from . import _input, _native

__all__ = ["LinAlgError", "det", "slogdet"]

# NumPy does not export the class of its pair.
_SlogdetResult: Any = type(_numpy_slogdet(np.empty((0, 0))))


def det(a: ArrayLike) -> Any:
    """The float nearest to the exact determinant of each matrix in an array of shape (..., n, n).

    >>> print(det([[0.1, 0.2, 0.3], [0.4, 0.5, 0.6], [0.7, 0.8, 0.9]]), det(np.arange(9).reshape(3, 3)))
    4.163336342344336e-18 0.0
    """
    stack, shape = _checked(a)
    return _rounded(stack, False)[0].reshape(shape)[()]


def slogdet(a: ArrayLike) -> Any:
    """The pair (sign, logabsdet) for each matrix in an array of shape (..., n, n), correctly rounded.

    >>> print(*slogdet([[1e200, 2e200], [3e200, 4e200]]))
    -1.0 921.7271843781782
    """
    stack, shape = _checked(a)
    return _SlogdetResult(*(result.reshape(shape)[()] for result in _rounded(stack, True)))


def _checked(a: ArrayLike) -> tuple[NDArray[Any], tuple[int, ...]]:
    """The matrices as an array of three dimensions, and the shape of a result."""
    if type(a) is not np.ndarray and _input.is_a(a, "numpy.ma", "MaskedArray") and np.ma.is_masked(a):
        raise ValueError("an entry is masked")
    a = np.asarray(a)
    if a.ndim < 2 or a.shape[-1] != a.shape[-2]:
        raise LinAlgError(f"the last 2 dimensions of the array must be square, and its shape is {a.shape}")
    if a.dtype.kind not in "biu" and a.dtype.char not in "fdFD":
        raise TypeError(f"array type {a.dtype.name} is unsupported in linalg: try exact_det.det_to_f64")
    return a.reshape(math.prod(a.shape[:-2]), *a.shape[-2:]), a.shape[:-2]


def _rounded(stack: NDArray[Any], logarithm: bool) -> Sequence[NDArray[Any]]:
    """The determinants; or the signs and the logarithms."""
    kind = stack.dtype.kind
    if kind in "iu" and stack.size and max(-int(stack.min()), int(stack.max())) > 2**53:
        # A cast to floats would round these.
        results = [_native.unary("slogdet" if logarithm else "det_to_f64", a, None, None) for a in stack]
        return list(np.array(results, np.float64).reshape(len(stack), -1).T.copy())
    dtype = np.dtype(stack.dtype.char if kind in "fc" else "d")
    if stack.dtype != dtype or not (stack.flags.c_contiguous and stack.flags.aligned):
        stack = stack.astype(dtype, order="C")
    rounded = _complex(stack, logarithm) if kind == "c" else _native.stack(stack, logarithm)
    return _not_finite(stack, logarithm) if rounded is None else rounded


def _complex(stack: NDArray[Any], logarithm: bool) -> Sequence[NDArray[Any]] | None:
    if not np.isfinite(stack).all():
        return None
    results = [_native.complex_det(a, logarithm, stack.dtype.char == "F") for a in stack]
    values = np.array([complex(real, imag) for real, imag, _ in results], stack.dtype)
    return [values, np.array([ln for _, _, ln in results], stack.real.dtype)] if logarithm else [values]


def _not_finite(stack: NDArray[Any], logarithm: bool) -> Sequence[NDArray[Any]]:
    """A matrix with a NaN or an infinity has no exact determinant, and gets what NumPy gives it."""
    finite = np.isfinite(stack).all(axis=(1, 2))
    theirs: Any = _numpy_slogdet(stack[~finite]) if logarithm else [_numpy_det(stack[~finite])]
    ours = _rounded(stack[finite], logarithm)
    results = [np.empty(len(stack), part.dtype) for part in ours]
    for result, our, their in zip(results, ours, theirs, strict=True):
        result[finite], result[~finite] = our, their
    return results
