"""The reports and their assertions."""

import math
from fractions import Fraction

import numpy as np
import pytest

import exact_det as ed

A = [[13.0, 3.0], [10.0, 0.0]]


def test_the_fields_and_the_tolerances():
    report = ed.verify(A, -30.5)
    assert (report.exact, report.claim, report.nearest, report.abs_error) == (-30, -30.5, -30, 0.5)
    assert (report.rel_error, report.ulps, report.correct_digits) == (1 / 60, 2**47, 1)
    assert report.sign_is_right and not report.is_singular and not report
    assert report.is_within(atol=0.5) and report.is_within(rtol=0.02) and not report.is_within(ulps=9)
    with pytest.raises(AssertionError, match="not within rtol 0.01\nclaim +-30.5\nexact +-30"):
        report.assert_within(rtol=0.01)
    for bounds in {"rtol": -1}, {"atol": math.nan}, {"ulps": -1}, {"ulps": 1, "rtol": 1}:
        with pytest.raises(ValueError, match="tolerance|either"):
            report.is_within(**bounds)


def test_the_type_of_the_claim():
    assert ed.verify(A, np.nextafter(np.float32(-30), np.float32(0))).ulps == 1
    assert ed.verify([[10**400]], 10**400).correct_digits == math.inf
    assert ed.verify(A, math.nan).abs_error is None
    with pytest.raises(TypeError, match="the claim is not a number"):
        ed.verify(A, "-30")


def test_complex():
    report = ed.verify([[3 + 4j]], 3 + 4.5j)
    assert (report.real.ulps, report.imag.abs_error) == (0, 0.5) and "imaginary part" in repr(report)
    assert report.is_within(rtol=0.1) and not report.is_within(rtol=0.09)
    assert not ed.verify([[3 + 4j]], 3.0) and ed.verify(A, -30 + 0j)


def test_slogdet():
    assert ed.verify_slogdet(A, np.linalg.slogdet(np.float32(A))).is_within(ulps=4)
    wrong = ed.verify_slogdet(A, (1, math.log(30)))
    assert not wrong and not wrong.sign_is_right and wrong.logarithm.ulps == 0
    singular = ed.verify_slogdet([[0]], (0, -math.inf))
    assert singular and singular.logarithm is None and singular.exact == (0, -math.inf)


def test_entries():
    assert ed.verify_entries(ed.inverse(A), np.linalg.inv(A), atol=1e-15)
    assert ed.verify_entries([[Fraction(1, 3)]], np.float32([[1 / 3]]), ulps=0)
    with pytest.raises(AssertionError, match="row 0, column 1"):
        ed.verify_entries([[1, 2]], [[1, math.nan]]).assert_within()
