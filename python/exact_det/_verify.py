"""Judging a floating-point result against the exact one."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _input, _native
from ._progress import Progress
from ._types import MatrixLike


@dataclass(frozen=True, repr=False, eq=False)
class _Judged:
    _verdict: _native.Verdict
    _text: str

    def __repr__(self) -> str:
        return self._text

    def __bool__(self) -> bool:
        return self.is_within()

    def is_within(
        self, *, rtol: float | None = None, atol: float | None = None, ulps: int | None = None
    ) -> bool:
        """Whether |claim - exact| ≤ atol + rtol·|exact|, where the defaults are rtol=1e-9 and atol=0.

        With `ulps` instead: whether the claim is at most so many floats from the correctly rounded value.
        """
        return self._verdict.missed((rtol, atol, ulps)) is None

    def assert_within(
        self, *, rtol: float | None = None, atol: float | None = None, ulps: int | None = None
    ) -> None:
        """Raises AssertionError, with the whole report, unless `is_within` holds."""
        __tracebackhide__ = True
        if tolerance := self._verdict.missed((rtol, atol, ulps)):
            raise AssertionError(f"the claim is not within {tolerance}\n{self}")


@dataclass(frozen=True, repr=False, eq=False)
class Report(_Judged):
    """How far a claimed number is from the exact one. It prints in words, and is true if `is_within()`."""

    exact: Fraction
    claim: float
    nearest: float
    """The correctly rounded value, to 32 bits for such a claim."""
    abs_error: Fraction | None
    """None if the claim is not finite."""
    rel_error: float
    ulps: int | None
    """The steps from float to float between `claim` and `nearest`; None if they cannot be counted."""
    correct_digits: int | float
    """The greatest d with a relative error of at most 10**-d; infinity for an exact claim."""
    sign_is_right: bool
    is_singular: bool


@dataclass(frozen=True, repr=False, eq=False)
class ComplexReport(_Judged):
    """A report on each part. `rtol` and `atol` bound the magnitude of the error, and `ulps` each part."""

    real: Report
    imag: Report


@dataclass(frozen=True, repr=False, eq=False)
class SlogdetReport(_Judged):
    """How far a claimed pair is from the true one. The sign must be right; tolerances are on the log."""

    exact: tuple[int, float]
    sign_is_right: bool
    logarithm: Report | None
    """None if the matrix is singular."""


@dataclass(frozen=True, repr=False, eq=False)
class EntriesReport:
    """How far a claimed matrix is from the exact one. It prints in words, and is true if `is_within()`."""

    _text: str
    _tolerance: str
    failures: int
    worst: tuple[int, int, Report] | None
    """The row, column and report of the entry that most exceeds its allowance."""

    def __repr__(self) -> str:
        return self._text

    def __bool__(self) -> bool:
        return self.is_within()

    def is_within(self) -> bool:
        """Whether every entry is within the tolerance."""
        return self.failures == 0

    def assert_within(self) -> None:
        """Raises AssertionError, with the whole report, unless `is_within` holds."""
        __tracebackhide__ = True
        if self.failures:
            raise AssertionError(f"the claim is not within {self._tolerance}\n{self}")


def _report(verdict: _native.Verdict) -> Report:
    return Report(verdict, *verdict.fields())


def verify(a: MatrixLike, claim: Any, *, progress: Progress = None) -> Any:
    """A Report on a claimed determinant, or a ComplexReport if the matrix or the claim is complex.

    >>> report = verify([[13.0, 3.0], [10.0, 0.0]], -29.999999999999993)
    >>> report.nearest, report.ulps, report.correct_digits
    (-30.0, 2, 15)
    >>> report.assert_within(rtol=1e-12)
    """
    verdict = _native.verify(a, claim, progress)
    parts = [_report(part) for part in verdict.parts()]
    return ComplexReport(verdict, verdict.fields()[0], *parts) if parts else _report(verdict)


def verify_slogdet(a: MatrixLike, claim: tuple[Any, Any], *, progress: Progress = None) -> SlogdetReport:
    """A report on a claimed pair of a sign and a logarithm.

    >>> verify_slogdet([[0, 1e200], [1e200, 0]], (-1.0, 921.0340371976183)).is_within(ulps=1)
    True
    """
    sign, ln_abs = claim
    verdict = _native.verify_slogdet(a, sign, ln_abs, progress)
    text, exact, sign_is_right = verdict.fields()
    return SlogdetReport(verdict, text, exact, sign_is_right, next(map(_report, verdict.parts()), None))


def verify_entries(
    exact: MatrixLike,
    claim: MatrixLike,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    ulps: int | None = None,
    progress: Progress = None,
) -> EntriesReport:
    """A report on a claimed inverse or solution, entry by entry. The tolerance is that of `Report.is_within`.

    >>> report = verify_entries([Fraction(1, 3), Fraction(2, 3)], [1 / 3, 0.6667])
    >>> report.failures, report.worst[:2]
    (1, (1, 0))
    """
    exact, claim = (_input.column(x) if len(_input.shape(x)) == 1 else x for x in (exact, claim))
    text, tolerance, failures, worst = _native.verify_entries(exact, claim, (rtol, atol, ulps), progress)
    return EntriesReport(text, tolerance, failures, worst and (worst[0], worst[1], _report(worst[2])))
