"""The exact results other than the determinant."""

import operator
from collections.abc import Iterable

from . import _input, _native
from ._progress import Progress
from ._types import Exact, Matrix, MatrixLike


def rank(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> int:
    """The rank of a matrix of any shape, with no tolerance. `mod` must be a prime.

    >>> rank([[1, 2, 3], [2, 4, 6]])
    1
    """
    return _native.unary("rank", a, mod, progress)


def trace(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Exact:
    """The sum of the diagonal.

    >>> trace([[1, 2], [3, 4]])
    5
    """
    return _native.unary("trace", a, mod, progress)


def charpoly(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> list[Exact]:
    """The coefficients of det(xI - A), the constant first.

    >>> charpoly([[1, 2], [3, 4]])
    [-2, -5, 1]
    """
    return _native.unary("charpoly", a, mod, progress)


def pfaffian(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Exact:
    """The Pfaffian of a skew-symmetric matrix. It is 0 for an odd order.

    >>> pfaffian([[0, 7], [-7, 0]])
    7
    """
    return _native.unary("pfaffian", a, mod, progress)


def adjugate(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The matrix with A · adj A = det A · I, at any rank.

    >>> adjugate([[1, 2], [3, 4]])
    [[4, -2], [-3, 1]]
    """
    return _native.unary("adjugate", a, mod, progress)


def cofactors(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The transpose of the adjugate.

    >>> cofactors([[1, 2], [3, 4]])
    [[4, -3], [-2, 1]]
    """
    return _native.unary("cofactors", a, mod, progress)


def minors(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The matrix whose entry (i, j) is the determinant without row i and column j.

    >>> minors([[1, 2], [3, 4]])
    [[4, 3], [2, 1]]
    """
    return _native.unary("minors", a, mod, progress)


def minor(a: MatrixLike, rows: Iterable[int], cols: Iterable[int], *, progress: Progress = None) -> Exact:
    """The determinant without these rows and columns.

    >>> minor([[1, 2], [3, 4]], [0], [1])
    3
    """
    return _native.indexed("minor", a, list(rows), list(cols), progress)


def cofactor(a: MatrixLike, rows: Iterable[int], cols: Iterable[int], *, progress: Progress = None) -> Exact:
    """The minor, times -1 to the sum of the indices.

    >>> cofactor([[1, 2], [3, 4]], [0], [1])
    -3
    """
    return _native.indexed("cofactor", a, list(rows), list(cols), progress)


def subdeterminant(
    a: MatrixLike, rows: Iterable[int], cols: Iterable[int], *, progress: Progress = None
) -> Exact:
    """The determinant of these rows and columns, in the order given.

    >>> subdeterminant([[1, 2], [3, 4]], [0], [1])
    2
    """
    return _native.indexed("subdeterminant", a, list(rows), list(cols), progress)


def inverse(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The inverse, in Fractions, or SingularError.

    >>> inverse([[2, 1], [0, 1]])
    [[Fraction(1, 2), Fraction(-1, 2)], [Fraction(0, 1), Fraction(1, 1)]]
    """
    return _native.unary("inverse", a, mod, progress)


def inverse_with_denominator(a: MatrixLike, *, progress: Progress = None) -> tuple[Matrix, int]:
    """The inverse as integers over their least positive denominator, which is faster than `inverse`.

    >>> inverse_with_denominator([[2, 1], [1, 3]])
    ([[3, -1], [-1, 2]], 5)
    """
    return _native.unary("inverse_with_denominator", a, None, progress)


def solve(a: MatrixLike, b: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The X with AX = B for a square A, in Fractions, or SingularError. A vector `b` gives a vector.

    >>> solve([[2, 1], [1, 3]], [1, 0])
    [Fraction(3, 5), Fraction(-1, 5)]
    """
    return _binary("solve", a, b, mod, progress)


def solve_any(a: MatrixLike, b: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The X with AX = B whose free variables are 0, or NoSolutionError. `mod` must be a prime.

    >>> solve_any([[2, 4], [1, 2]], [6, 3])
    [Fraction(3, 1), Fraction(0, 1)]
    """
    return _binary("solve_any", a, b, mod, progress)


def product(a: MatrixLike, b: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The exact product AB. A vector `b` gives a vector.

    >>> product([[1, 2], [3, 4]], [1, 1])
    [3, 7]
    """
    return _binary("product", a, b, mod, progress)


def _binary(name: str, a: MatrixLike, b: MatrixLike, mod: int | None, progress: Progress) -> Matrix:
    if len(_input.shape(b)) != 1:
        return _native.binary(name, a, b, mod, progress)
    result = _native.binary(name, a, _input.column(b), mod, progress)
    return [x for (x,) in result] if isinstance(result, list) else result.reshape(-1)


def rref(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """The reduced row echelon form, in the shape of A. `mod` must be a prime.

    >>> rref([[2, 4], [1, 2]], mod=7)
    [[1, 2], [0, 0]]
    """
    return _native.unary("rref", a, mod, progress)


def nullspace(a: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Matrix:
    """A basis of the x with Ax = 0, one to a row. `mod` must be a prime.

    Each free column has the vector with 1 there and 0 at the other free columns.

    >>> nullspace([[2, 1]])
    [[Fraction(-1, 2), Fraction(1, 1)]]
    """
    return _native.unary("nullspace", a, mod, progress)


def integer_nullspace(a: MatrixLike, *, progress: Progress = None) -> Matrix:
    """Each vector of `nullspace` times its least common denominator.

    >>> integer_nullspace([[2, 1]])
    [[-1, 2]]
    """
    return _native.unary("integer_nullspace", a, None, progress)


def hermite(a: MatrixLike, *, progress: Progress = None) -> Matrix:
    """The row-style Hermite normal form of a matrix of integers.

    >>> hermite([[1, 2], [3, 4]])
    [[1, 0], [0, 2]]
    """
    return _native.unary("hermite", a, None, progress)


def hermite_with_transform(a: MatrixLike, *, progress: Progress = None) -> tuple[Matrix, Matrix]:
    """(H, U): the Hermite form, and a unimodular matrix with UA = H.

    >>> hermite_with_transform([[1, 2], [3, 4]])
    ([[1, 0], [0, 2]], [[-2, 1], [3, -1]])
    """
    return _native.unary("hermite_with_transform", a, None, progress)


def smith(a: MatrixLike, *, progress: Progress = None) -> list[int]:
    """The invariant factors of a matrix of integers, each dividing the next, zeros last.

    >>> smith([[2, 0], [0, 3]])
    [1, 6]
    """
    return _native.unary("smith", a, None, progress)


def smith_with_transforms(a: MatrixLike, *, progress: Progress = None) -> tuple[list[int], Matrix, Matrix]:
    """(factors, U, V): the invariant factors, and unimodular matrices with UAV = diag(factors).

    >>> smith_with_transforms([[2, 0], [0, 3]])[0]
    [1, 6]
    """
    return _native.unary("smith_with_transforms", a, None, progress)


def spanning_trees(adjacency: MatrixLike, *, mod: int | None = None, progress: Progress = None) -> Exact:
    """The number of spanning trees, from a symmetric matrix. A tree counts as the product of its weights.

    >>> spanning_trees([[0, 1, 1], [1, 0, 1], [1, 1, 0]])
    3
    """
    return _native.trees(adjacency, None, mod, progress)


def arborescences(
    adjacency: MatrixLike, root: int, *, mod: int | None = None, progress: Progress = None
) -> Exact:
    """The number of directed spanning trees that lead away from `root`. Entry (i, j) leads from i to j.

    >>> arborescences([[0, 1, 1], [0, 0, 1], [0, 0, 0]], 0)
    2
    """
    return _native.trees(adjacency, operator.index(root), mod, progress)
