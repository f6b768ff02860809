"""`exact_det.linalg` behaves as NumPy does, and rounds correctly."""

import inspect
from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.linalg.tests import test_linalg as numpy_tests

import exact_det as ed
import oracle

NUMPY_CASES = [name for name in dir(numpy_tests.TestDet) if name.startswith("test_")]


@pytest.mark.parametrize("name", NUMPY_CASES)
def test_numpys_own_cases(name, monkeypatch):
    calls = []
    for function in ed.linalg.det, ed.linalg.slogdet:
        monkeypatch.setattr(np.linalg, function.__name__, lambda a, f=function: calls.append(f) or f(a))
    case = getattr(numpy_tests.TestDet(), name)
    if "dtype" in inspect.signature(case).parameters:
        for dtype in np.single, np.double, np.csingle, np.cdouble:
            case(dtype)
    else:
        case()
    assert len(set(calls)) == 2


def outcome(function, a):
    try:
        result = function(a)
    except (TypeError, np.linalg.LinAlgError) as error:
        return isinstance(error, TypeError)
    parts = result if isinstance(result, tuple) else [result]
    return type(result), [(type(part), part.dtype, part.shape) for part in parts]


@pytest.mark.parametrize("code", [*"?bBiqQefdgFDGOU", ">f4", ">f8", ">c8", ">i8"])
@pytest.mark.parametrize("name", ["det", "slogdet"])
def test_types_shapes_and_errors_are_numpys(name, code):
    for shape in (), (2,), (2, 3), (2, 2), (0, 0), (1, 2, 2), (0, 2, 2), (2, 0, 0), (2, 3, 1, 1):
        a = np.ones(shape, code)
        assert outcome(getattr(ed.linalg, name), a) == outcome(getattr(np.linalg, name), a), shape


def decimal(x):
    return Decimal(x.numerator) / x.denominator


def assert_nearest(value, exact):
    with np.errstate(over="ignore"):
        neighbours = [np.nextafter(value, value.dtype.type(end)) for end in (-np.inf, np.inf)]
    error, *others = (abs(Fraction(float(x)) - Fraction(exact)) for x in [value, *neighbours])
    assert error <= min(others)


def entries(width):
    return st.integers(-3, 3) | st.floats(2**-10, 2**10, width=width) | st.floats(-4, -0.25, width=width)


@pytest.mark.parametrize("width", [32, 64])
@given(data=st.data())
def test_real_values_are_correctly_rounded(width, data):
    a = data.draw(oracle.squares(entries(width), 1, 5))
    array, det = np.array(a, f"float{width}"), oracle.det(a)
    assert_nearest(ed.linalg.det(array.T), det)
    sign, ln = ed.linalg.slogdet(array)
    assert sign == (det > 0) - (det < 0)
    with localcontext(prec=200):
        assert_nearest(ln, decimal(abs(det)).ln()) if det else np.testing.assert_equal(ln, -np.inf)


@pytest.mark.parametrize("width", [32, 64])
@given(data=st.data())
def test_complex_values_are_correctly_rounded(width, data):
    a = data.draw(oracle.squares(st.builds(complex, entries(width), entries(width)), 1, 3))
    array, (real, imag) = np.array(a, f"complex{2 * width}"), oracle.complex_det(a)
    det, (sign, ln) = ed.linalg.det(array), ed.linalg.slogdet(array)
    assert_nearest(det.real, real)
    assert_nearest(det.imag, imag)
    if not (real or imag):
        assert (sign, ln) == (0, -np.inf)
        return
    with localcontext(prec=200):
        norm = decimal(real**2 + imag**2)
        assert_nearest(sign.real, decimal(real) / norm.sqrt())
        assert_nearest(sign.imag, decimal(imag) / norm.sqrt())
        assert_nearest(ln, norm.ln() / 2)


def test_integers_are_not_cast_to_floats():
    a = np.array([[2**60 + 1, 2**60], [1, 1]])
    assert ed.linalg.det(a) == 1 and ed.linalg.det([a, a[::-1]]).tolist() == [1, -1]
    assert ed.linalg.slogdet(a[::-1].astype(np.uint64)) == (-1, 0)


def test_out_of_range():
    assert ed.linalg.det([np.eye(2) * 1e200, np.eye(2) * 1e-200]).tolist() == [np.inf, 0]
    assert ed.linalg.det(np.eye(2, dtype="F") * np.float32(1e30)) == np.inf


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("code", "fdD")
@pytest.mark.parametrize("order", [1, 3, 10])
def test_nan_and_infinity_propagate_as_in_numpy(code, order):
    for bad in np.nan, np.inf, -np.inf:
        stack = np.array([np.eye(order) * 2, np.eye(order), np.zeros((order, order))], code)
        stack[1:, 0, -1] = bad
        np.testing.assert_array_equal(ed.linalg.det(stack), [2**order, *np.linalg.det(stack[1:])])
        for a in stack[1:]:
            np.testing.assert_array_equal(ed.linalg.slogdet(a), np.linalg.slogdet(a))


def test_a_masked_entry_is_an_error():
    with pytest.raises(ValueError, match="masked"):
        ed.linalg.det(np.ma.array([[1.0]], mask=True))
