"""Every container and number is read exactly, or refused with its place."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
import sympy

import exact_det as ed
import oracle

ODD = 2**53 + 1


def read(a):
    """The entries as the package sees them."""
    return np.array(ed.product(a, np.eye(np.shape(a)[1], dtype=int)), object).tolist()


def layouts(a):
    unaligned = np.zeros(a.nbytes + 1, np.uint8)[1:].view(a.dtype).reshape(a.shape)
    unaligned[:] = a
    strided = np.repeat(a[::-1], 2, axis=1)[::-1, ::2]
    field = np.zeros(a.shape, [("a", a.dtype), ("b", "u1")])["a"]
    field[:] = a
    return [a, field, np.asfortranarray(a), strided, unaligned, a.astype(a.dtype.newbyteorder()), list(a)]


@pytest.mark.parametrize("code", "?bBhHiIlLqQefdg")
def test_every_real_dtype_at_its_extremes(code):
    dtype = np.dtype(code)
    if dtype.kind == "f":
        info = np.finfo(dtype)
        a = np.array([[info.max, info.smallest_subnormal, 0], [-1 - info.eps, 1, 2]], dtype)
        expected = [[Fraction(*x.as_integer_ratio()) for x in row] for row in a]
    else:
        least, most = (0, 1) if code == "?" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
        expected = [[most, least, 1], [0, 1, most]]
        a = np.array(expected, dtype)
    for layout in layouts(a):
        assert read(layout) == expected
    assert type(ed.det(a[:, :2])) is (Fraction if dtype.kind == "f" else int)


@pytest.mark.parametrize("code", "FDG")
def test_every_complex_dtype(code):
    a = np.array([[1, 2j], [3, 4j]], code)
    eps = np.finfo(code).eps
    a[0, 0] += eps
    for layout in layouts(a):
        assert ed.det(layout) == ed.Complex(0, 4 * Fraction(*eps.as_integer_ratio()) - 2)


def test_mixed_numbers_are_not_rounded():
    row = [
        ODD,
        0.5,
        Fraction(1, 3),
        Decimal("0.1"),
        True,
        np.uint64(2**64 - 1),
        np.float32(0.25),
        np.array(7),
    ]
    expected = [[ODD, Fraction(1, 2), Fraction(1, 3), Fraction(1, 10), 1, 2**64 - 1, Fraction(1, 4), 7]]
    assert read([row]) == read((tuple(row),)) == read(np.array([row], object)) == expected
    assert read([[ODD, 0.5]]) == [[ODD, 0.5]] and read([range(2), np.arange(2, 4)]) == [[0, 1], [2, 3]]


def test_integers_at_the_edges_of_words():
    row = [
        sign * (2**bits + step) for bits in (63, 64, 127, 128, 160) for step in (-1, 0, 1) for sign in (1, -1)
    ]
    assert read([row]) == [row] and ed.det([[Fraction(np.int64(3), 2**64)]]) == Fraction(3, 2**64)


def test_integers_past_the_limit_on_digits():
    big = 10**5000
    assert ed.det([[big, 1], [1, -big]]) == -(big**2) - 1
    assert ed.det([[Fraction(1, big), 0], [0, Decimal("1e6000")]]) == 10**1000
    assert ed.det([[-1]], mod=big) == big - 1


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia", "dok", "lil"])
@pytest.mark.parametrize("family", [sp.coo_array, sp.coo_matrix])
def test_sparse_layouts(family, layout):
    a = np.array([[0, ODD, 1], [2, 0, 0], [0, 1, -5]])
    for dense in a, a / 2, a * 1j:
        det = ed.det(family(dense).asformat(layout))
        assert det == ed.det(dense) and type(det) is type(ed.det(dense))


def test_sparse_stays_sparse_and_means_what_scipy_says():
    assert ed.det(sp.coo_array(([1], ([5], [7])), shape=(10**6, 10**6))) == 0
    twice = sp.coo_array(([True, True], ([0, 0], [0, 0])))
    assert ed.det(twice) == twice.toarray()[0, 0] == 1 and twice.nnz == 2


def test_pandas():
    assert read(pd.DataFrame({"a": [ODD, 1], "b": [0.5, 2.0]})) == [[ODD, 0.5], [1, 2]]
    assert read(pd.DataFrame({"a": np.array([2**64 - 1], "u8"), "b": [-1]})) == [[2**64 - 1, -1]]
    assert ed.det(pd.DataFrame([[ODD, 0], [0, 1]], dtype="Int64")) == ODD
    assert ed.solve(pd.DataFrame([[2, 0], [0, 1]]), pd.Series([4, ODD])).tolist() == [2, ODD]


def test_sympy():
    a = sympy.Matrix([[sympy.Rational(1, 3), 10**30], [sympy.Float(-0.1), sympy.Float(0)]])
    assert read(a) == [[Fraction(1, 3), 10**30], [-0.1, 0]]
    assert type(ed.det(sympy.eye(2))) is int and ed.rank(sympy.zeros(0, 3)) == 0
    assert ed.det(sympy.Matrix([[sympy.I / 3 + 1]])) == ed.Complex(1, Fraction(1, 3))


def test_a_matrix_comes_back_as_it_came():
    assert ed.adjugate(((1, 2), (3, 4))) == [[4, -2], [-3, 1]]
    for a in np.array([[1, 2], [3, 4]]), sp.csr_array([[1, 2], [3, 4]]), np.ma.array([[1, 2], [3, 4]]):
        result = ed.adjugate(a)
        assert (type(result), result.dtype, type(result[0, 0])) == (np.ndarray, object, int)
    assert ed.nullspace(np.eye(3)).shape == (0, 3) and ed.solve(np.eye(2), [1, 2]).shape == (2,)
    assert ed.det([]) == ed.det(np.empty((0, 0))) == 1 and ed.solve([], []) == []


def test_stacks():
    stack = np.random.default_rng(1).integers(-9, 9, (2, 3, 4, 4))
    expected = [[oracle.det(a.tolist()) for a in row] for row in stack]
    for form in stack, stack.tolist(), list(stack):
        assert ed.det(form).dtype == object and ed.det(form).tolist() == expected
    assert ed.det(stack, mod=7).tolist() == (np.array(expected) % 7).tolist()
    assert ed.det(np.empty((0, 3, 3))).shape == (0,) and ed.det(np.empty((2, 0, 0))).tolist() == [1, 1]


def with_entry(x):
    return [[1, 2], [x, 4]]


def circular():
    a = []
    a.append(a)
    return a


PLACE = "row 1, column 0"
MASKED = np.ma.array(with_entry(3), mask=[[0, 0], [1, 0]])


@pytest.mark.parametrize(
    ("a", "error", "words"),
    [
        ([[1, 2], [3]], ValueError, "row 1 has 1 entries"),
        ([[[1]], [[1, 2], [3, 4]]], ValueError, "ragged"),
        ([1, 2], ValueError, "row 0"),
        (np.arange(4), ValueError, "dimensions"),
        (np.zeros((0, 2, 3)), ValueError, "not square"),
        (circular(), ValueError, "ragged|dimension"),
        (with_entry(np.nan), ValueError, PLACE),
        (with_entry(Decimal("sNaN")), ValueError, PLACE),
        (with_entry(complex(0, np.inf)), ValueError, PLACE),
        (with_entry(sympy.oo), ValueError, PLACE),
        (np.array(with_entry(np.inf), np.float32), ValueError, PLACE),
        (np.array(with_entry(np.inf), np.longdouble), ValueError, PLACE),
        (np.array([with_entry(1), with_entry(np.nan)]), ValueError, r"index \(1,\)"),
        (sp.csr_array(with_entry(np.inf)), ValueError, PLACE),
        (MASKED, ValueError, PLACE + " is masked"),
        (list(MASKED), ValueError, PLACE + " is masked"),
        (MASKED[None], ValueError, PLACE + " is masked"),
        (pd.DataFrame(with_entry(None), dtype="Int64"), ValueError, PLACE + " is missing"),
        (with_entry(Decimal("1e999999999")), OverflowError, PLACE),
        (with_entry("3"), TypeError, PLACE),
        (with_entry(None), TypeError, PLACE),
        (with_entry(sympy.sqrt(2)), TypeError, PLACE),
        (with_entry(sympy.Symbol("x")), TypeError, PLACE),
        (np.ones((1, 1), "m8[ns]"), TypeError, "not a number"),
        (np.array([["1"]]), TypeError, "not a number"),
        (["12", "34"], TypeError, "row 0"),
        ([{1, 2}, {3, 4}], TypeError, "row 0"),
        ("1", TypeError, "str"),
        (None, TypeError, "NoneType"),
    ],
    ids=lambda x: type(x).__name__,
)
def test_bad_input(a, error, words):
    with pytest.raises(error, match=words):
        ed.det(a)


def test_a_matrix_too_large_for_memory():
    with pytest.raises(MemoryError):
        ed.inverse(sp.coo_array((10**7, 10**7)))
    with pytest.raises(MemoryError):
        ed.det(np.broadcast_to(1, (10**8, 10**8)))


def test_only_numpy_is_imported():
    script = """import sys, numpy, exact_det
exact_det.det(numpy.eye(2, dtype="g"))
assert not {"scipy", "pandas", "sympy", "tqdm"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", script], check=True)
