"""Each function against `fractions`."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exact_det as ed
import oracle
from oracle import diagonal, integers, product, reals, rectangles, squares

small = st.integers(-2, 2)


@given(squares(integers) | squares(oracle.floats) | squares(reals))
def test_det_and_its_type(a):
    det = ed.det(a)
    assert det == oracle.det(a)
    assert type(det) is (int if all(type(x) is int for row in a for x in row) else Fraction)
    assert (ed.sign(a), ed.is_singular(a)) == ((det > 0) - (det < 0), det == 0)
    lower, upper, exponent = ed.enclose_det(a, 30)
    assert lower <= det / Fraction(2) ** exponent <= upper <= lower + 1


@given(squares(integers), st.integers(1, 10) | st.integers(1, 2**130))
def test_any_modulus(a, mod):
    assert ed.det(a, mod=mod) == oracle.det(a) % mod
    for function in ed.trace, ed.charpoly, ed.adjugate, ed.cofactors, ed.minors:
        assert np.array_equal(function(a, mod=mod), np.array(function(a), object) % mod)


@given(squares(small, 1) | squares(reals, 1, 3))
def test_inverse_adjugate_and_solve(a):
    order, det = len(a), oracle.det(a)
    assert product(a, ed.adjugate(a)) == diagonal([det] * order, order, order)
    assert ed.product(a, a) == product(a, a)
    assert ed.minors(a)[0][-1] == ed.minor(a, [0], [order - 1]) == oracle.det([row[:-1] for row in a[1:]])
    if det == 0:
        with pytest.raises(ed.SingularError):
            ed.inverse(a)
        return
    assert product(a, ed.inverse(a)) == diagonal([1] * order, order, order)
    numerators, denominator = ed.inverse_with_denominator(a)
    assert product(a, numerators) == diagonal([denominator] * order, order, order)
    assert product(a, [[x] for x in ed.solve(a, a[0])]) == [[Fraction(x)] for x in a[0]]


@given(squares(reals, most=3), st.integers(-5, 5))
def test_charpoly(a, x):
    shifted = [[x * (i == j) - Fraction(entry) for j, entry in enumerate(row)] for i, row in enumerate(a)]
    assert sum(c * x**k for k, c in enumerate(ed.charpoly(a))) == oracle.det(shifted)


@given(rectangles(small) | rectangles(reals))
def test_spaces(a):
    echelon, rank, _ = oracle.eliminate(a)
    assert (ed.rref(a), ed.rank(a)) == (echelon, rank)
    for basis in ed.nullspace(a), ed.integer_nullspace(a):
        assert oracle.eliminate(basis)[1] == len(basis) == len(a[0]) - rank
        assert all(product(a, [[x] for x in vector]) == [[0]] * len(a) for vector in basis)
    assert product(a, ed.solve_any(a, a)) == [[Fraction(x) for x in row] for row in a]


@given(rectangles(st.integers(-9, 9)))
def test_normal_forms(a):
    hermite, u = ed.hermite_with_transform(a)
    assert product(u, a) == hermite == ed.hermite(a) and abs(oracle.det(u)) == 1
    factors, u, v = ed.smith_with_transforms(a)
    assert product(product(u, a), v) == diagonal(factors, len(a), len(a[0])) and factors == ed.smith(a)


@given(squares(st.complex_numbers(max_magnitude=1e9, allow_nan=False), 1, 3))
def test_complex_det(a):
    real, imag = oracle.complex_det(a)
    assert ed.det(a) == ed.det(np.array(a)) == ed.Complex(real, imag)
    assert ed.det_to_f64(a) == complex(float(real), float(imag))


def test_complex_results_go_back_in():
    a = [[1 + 2j, 3], [1j, 1 - 1j]]
    assert ed.inverse(ed.inverse(a)) == a
    assert (ed.rank(a), ed.trace(a), ed.adjugate(a)[1][0]) == (2, 2 + 1j, -1j)
    assert ed.solve(a, [3, 1 - 1j]) == [0, 1] and ed.solve([[2]], [4j]) == [2j]
    assert type(ed.det([[ed.Complex(1, 2)]]).real) is int
    assert all(hash(ed.det([[z]])) == hash(z) for z in (0.1 - 1e300j, -1 + 0j, 2.5j))
    assert pickle.loads(pickle.dumps(ed.det(a))) == 3 - 2j


def test_modular_solving_and_graphs():
    a, complete = [[2, 1], [1, 3]], 1 - np.eye(6, dtype=int)
    assert ed.inverse(a, mod=6) == [[3, 1], [1, 4]] and ed.solve(a, [1, 0], mod=6) == [3, 1]
    assert (ed.rank(a, mod=5), ed.nullspace(a, mod=5), ed.solve_any(a, [2, 1], mod=5)) == (
        1,
        [[2, 1]],
        [1, 0],
    )
    assert ed.product(a, a, mod=5) == [[0, 0], [0, 0]] and ed.det([[0.5]], mod=np.int64(7)) == 4
    assert (ed.spanning_trees(complete), ed.spanning_trees(complete, mod=1000)) == (6**4, 296)
    assert ed.arborescences(np.triu(complete), 0, mod=7) == math.factorial(5) % 7
    assert ed.pfaffian([[0, 9], [-9, 0]], mod=7) == 2


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: ed.det([[1, 2]]), np.linalg.LinAlgError, "not square"),
        (lambda: ed.inverse([[0]]), ZeroDivisionError, "singular"),
        (lambda: ed.solve([[2]], [1], mod=4), np.linalg.LinAlgError, "singular"),
        (lambda: ed.solve([[1]], [1, 2]), ValueError, "expected 1"),
        (lambda: ed.solve_any([[0]], [1]), ed.NoSolutionError, "no solution"),
        (lambda: ed.minor([[1]], [1], [0]), IndexError, "row 1"),
        (lambda: ed.minor([[1]], [-1], [0]), IndexError, "out of range"),
        (lambda: ed.det([[1]], mod=0), ValueError, "at least 1"),
        (lambda: ed.det([[1]], mod=7.0), TypeError, "integer"),
        (lambda: ed.det([[1j]], mod=7), TypeError, "complex"),
        (lambda: ed.smith([[1j]]), TypeError, "complex"),
        (lambda: ed.smith([[0.5]]), ValueError, "not an integer"),
        (lambda: ed.pfaffian([[0, 1], [1, 0]]), ValueError, "skew-symmetric"),
        (lambda: ed.det_to_digits([[1]], -1), ValueError, "negative"),
        (lambda: ed.det_to_digits([[1]], 10**12), OverflowError, "too large"),
    ],
)
def test_errors(call, error, words):
    with pytest.raises(error, match=words) as caught:
        call()
    assert type(pickle.loads(pickle.dumps(caught.value))) is type(caught.value)
