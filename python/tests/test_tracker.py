"""The tracker against a plain array that takes the same steps."""

import copy

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exact_det as ed
import oracle


def steps(a, u, v, i, j):
    """Each trial's method and arguments, and the matrix that it leads to."""

    def replaced(*changes):
        b = a.copy()
        for place, value in changes:
            b[place] = value
        return b

    crossed, grown = replaced((i, u), ((..., j), v)), np.insert(np.insert(a, i, u, 0), j, [*v, 1], 1)
    shrunk = np.delete(np.delete(a, i, 0), j, 1)
    return [
        ("try_replace_row", (i, u), replaced((i, u))),
        ("try_replace_col", (j, v), replaced(((..., j), v))),
        ("try_replace_row_and_col", (i, crossed[i], j, crossed[:, j]), crossed),
        ("try_replace_entry", (i, j, u[0]), replaced(((i, j), u[0]))),
        ("try_add_outer", (u, v), a + np.outer(u, v)),
        ("try_insert", (i, grown[i], j, grown[:, j]), grown),
        ("try_insert_many", ([(i, grown[i])], [(j, grown[:, j])]), grown),
        ("try_remove", (i, j), shrunk),
        ("try_remove_many", ([i], [j]), shrunk),
    ]


@given(oracle.matrices(st.integers(-2, 2), 5, 3), st.integers(0, 2), st.integers(0, 2))
def test_every_trial(rows, i, j):
    a, before = np.array(rows[:3]), oracle.det(rows[:3])
    for method, arguments, after in steps(a, rows[3], rows[4], i, j):
        tracker, det = ed.Tracker(a), oracle.det(after.tolist())
        trial = getattr(tracker, method)(*arguments)
        assert (trial.det, trial.ratio, tracker.det) == (det, det / before if before else None, before)
        if method == "try_insert":
            assert tracker.evaluate_insertions([arguments]) == [(det, trial.ratio)]
        trial.commit()
        assert (tracker.det, tracker.order, tracker.is_singular) == (det, len(after), det == 0)
        assert np.array_equal(tracker.matrix(), after)


def test_reading_and_rearranging():
    a = np.array(oracle.seeded(3, 8))
    tracker = ed.Tracker(a.tolist())
    tracker.swap_rows(0, 1)
    tracker.rotate_cols(1)
    tracker.swap_cols(0, 2)
    tracker.rotate_rows(-1)
    a = np.roll(np.roll(a[[1, 0, 2]], 1, 1)[:, ::-1], -1, 0).tolist()
    inverse, adjugate = ed.inverse(a), ed.adjugate(a)
    assert (tracker.matrix(), tracker.inverse(), tracker.adjugate()) == (a, inverse, adjugate)
    entries = tracker.entry(0, 1), tracker.inverse_entry(0, 1), tracker.adjugate_entry(0, 1)
    assert entries == (a[0][1], inverse[0][1], adjugate[0][1]) and copy.copy(tracker).matrix() == a


@pytest.mark.parametrize(
    "change",
    [lambda t: t.try_remove(0, 0).commit(), lambda t: t.swap_rows(0, 1), lambda t: t.replace_matrix([[5]])],
)
def test_a_trial_goes_stale(change):
    tracker = ed.Tracker([[1, 2], [3, 4]])
    trial = tracker.try_replace_entry(0, 0, 0.5)
    change(tracker)
    with pytest.raises(RuntimeError, match="stale"):
        trial.commit()


def test_an_error_changes_nothing():
    tracker = ed.Tracker([[1, 2], [3, 4]])
    for arguments, error in ((2, [1, 1]), IndexError), ((0, [1]), ValueError), ((0, [1, "1"]), TypeError):
        with pytest.raises(error):
            tracker.try_replace_row(*arguments)
    assert tracker.det == -2
