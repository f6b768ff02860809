"""The determinant: exact, rounded, or its sign."""

from concurrent.futures import Executor
from typing import Any

import numpy as np

from . import _executor, _input, _native
from ._progress import Progress, callback
from ._types import Exact, MatrixLike

# The matrices of a stack between two reports of progress.
REPORT_INTERVAL = 64


def det(
    a: MatrixLike, *, mod: int | None = None, executor: Executor | None = None, progress: Progress = None
) -> Exact:
    """The exact determinant: an int, or a Fraction if any entry is a fraction or a float.

    A stack of shape (..., n, n) gives an array of objects of shape (...). With `mod`, the result is the
    residue modulo that number. With `executor`, its workers compute the residues modulo the primes.

    >>> det([[1, 2], [3, 4]]), det([[0.5, 1], [1, 3.5]]), det([[1, 2], [3, 4]], mod=7)
    (-2, Fraction(3, 4), 5)
    >>> det([[[1, 2], [3, 4]], [[2, 0], [0, 2]]])
    array([-2, 4], dtype=object)
    """
    shape = a.shape if type(a) is np.ndarray else _input.shape(a)
    if len(shape) > 2:
        return _stack(a, shape, mod, executor, progress)
    if executor is None:
        return _native.unary("det", a, mod, progress)
    if mod is not None:
        raise ValueError("mod= has no primes to share out, so it takes no executor")
    return _executor.det(a, executor, progress)


def _stack(
    a: Any, shape: tuple[int, ...], mod: int | None, executor: Executor | None, progress: Progress
) -> Any:
    if shape[-1] != shape[-2]:
        raise np.linalg.LinAlgError(f"the matrices are {shape[-2]}×{shape[-1]}, which is not square")
    a = a if isinstance(a, list | tuple) else _input.array(a)
    dets = np.empty(shape[:-2], object)
    report = None if progress is None else callback(progress)
    for done, index in enumerate(np.ndindex(dets.shape), 1):
        matrix = a
        for depth, position in enumerate(index):
            matrix = matrix[position]
            if _input.shape(matrix) != shape[depth + 1 :]:
                raise ValueError(f"the stack is ragged at index {index[: depth + 1]}")
        try:
            dets[index] = det(matrix, mod=mod, executor=executor)
        except Exception as error:
            error.add_note(f"in the matrix at index {index}")
            raise
        if report and (done % REPORT_INTERVAL == 0 or done == dets.size or shape[-1] > REPORT_INTERVAL):
            report("matrices", done, dets.size)
    return dets


def sign(a: MatrixLike, *, progress: Progress = None) -> int:
    """The sign of the exact determinant, usually at the cost of a floating-point one.

    >>> sign([[0.1, 0.3], [0.3, 0.9]]), sign([[1, 3], [3, 9]])
    (1, 0)
    """
    return _native.unary("sign", a, None, progress)


def is_singular(a: MatrixLike, *, progress: Progress = None) -> bool:
    """Whether the determinant is exactly 0.

    >>> is_singular([[1, 3], [3, 9]])
    True
    """
    return _native.unary("is_singular", a, None, progress)


def slogdet(a: MatrixLike, *, progress: Progress = None) -> tuple[int, float]:
    """The sign of the determinant, and the float nearest to the logarithm of its absolute value.

    >>> slogdet([[0, 10**400], [1, 0]])
    (-1, 921.0340371976183)
    """
    return _native.unary("slogdet", a, None, progress)


def det_to_f64(a: MatrixLike, *, progress: Progress = None) -> Any:
    """The float nearest to the determinant, or a complex of two. Out of range it is an infinity or 0.

    >>> det_to_f64([[0.1, 0.2], [0.3, 0.4]])
    -0.019999999999999997
    """
    nearest = _native.unary("det_to_f64", a, None, progress)
    return nearest if isinstance(nearest, float) else complex(nearest)


def det_to_f32(a: MatrixLike, *, progress: Progress = None) -> float:
    """The 32-bit float nearest to the determinant, as a Python float.

    >>> det_to_f32([[2**24 + 1]])
    16777216.0
    """
    return _native.unary("det_to_f32", a, None, progress)


def det_to_digits(a: MatrixLike, digits: int, *, progress: Progress = None) -> str:
    """The determinant in scientific notation, correctly rounded to so many significant digits.

    >>> det_to_digits([[1e200, 2e200], [3e200, 4e200]], 5)
    '-2.0000e+400'
    """
    return _native.rounded("det_to_digits", a, digits, progress)


def enclose_det(a: MatrixLike, bits: int, *, progress: Progress = None) -> tuple[int, int, int]:
    """(lower, upper, exponent): the determinant rounded down and up to so many bits, over 2**exponent.

    >>> enclose_det([[1e200, 2e200], [3e200, 4e200]], 10)
    (-874, -873, 1320)
    """
    return _native.rounded("enclose_det", a, bits, progress)
