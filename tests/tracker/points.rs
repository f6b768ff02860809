//! The matrix f(xᵢ, yⱼ), against Cauchy's formula.

use std::cell::Cell;

use exact_det::{BigRational, Error, PointTracker, Ratio};

use crate::samples::{below, generator, square};

fn cauchy(x: &usize, y: &usize) -> Ratio<usize> {
    Ratio::new(1, x + y + 1)
}

/// ∏ (xᵢ − xⱼ)(yᵢ − yⱼ) over j < i, divided by ∏ (xᵢ + yⱼ + 1). A repeated point makes it zero.
fn cauchy_det(xs: &[usize], ys: &[usize]) -> BigRational {
    let gap = |points: &[usize], i: usize, j: usize| points[i] as i64 - points[j] as i64;
    let numer = |i, j| if j < i { gap(xs, i, j) * gap(ys, i, j) } else { 1 };
    let factors = square(xs.len(), |i, j| BigRational::new(numer(i, j).into(), (xs[i] + ys[j] + 1).into()));
    factors.as_slice().iter().product()
}

#[test]
fn a_walk_of_points_follows_cauchys_formula() {
    let g = &mut generator(3);
    let (mut xs, mut ys) = (vec![0, 4], vec![2, 1]);
    let mut tracker = PointTracker::new(cauchy, xs.clone(), ys.clone()).unwrap();
    for _ in 0..1000 {
        let (order, before) = (xs.len(), (xs.clone(), ys.clone()));
        let ([x, y], [row, col]) = ([(); 2].map(|()| below(g, 30)), [(); 2].map(|()| below(g, order.max(1))));
        let trial = match below(g, 8) {
            0 if order > 0 => {
                xs.remove(row);
                ys.remove(col);
                tracker.try_remove(row, col)
            }
            1 if order > 0 => {
                xs[row] = x;
                tracker.try_replace_x(row, x)
            }
            2 if order > 0 => {
                ys[col] = y;
                tracker.try_replace_y(col, y)
            }
            3 if order > 0 => {
                (xs[row], ys[col]) = (x, y);
                tracker.try_replace_x_and_y(row, x, col, y)
            }
            4 if order < 6 => {
                (xs, ys) = ([&[y], &xs[..], &[x]].concat(), [&ys[..], &[x, y]].concat());
                tracker.try_insert_many([(order + 1, x), (0, y)], [(order, x), (order + 1, y)])
            }
            _ if order > 5 => {
                (xs, ys) = (xs[2..].to_vec(), ys[1..order - 1].to_vec());
                tracker.try_remove_many(&[1, 0], &[order - 1, 0])
            }
            _ => {
                xs.insert(row, x);
                ys.insert(col, y);
                let candidates = tracker.evaluate_insertions(&[(row, x, col, y)]).unwrap();
                assert_eq!(candidates[0].det, cauchy_det(&xs, &ys));
                tracker.try_insert(row, x, col, y)
            }
        };
        assert_eq!(*trial.as_ref().unwrap().det(), cauchy_det(&xs, &ys));
        if below(g, 3) > 0 {
            trial.unwrap().commit();
        } else {
            (xs, ys) = before;
        }
        assert_eq!((tracker.xs(), tracker.ys(), tracker.det()), (&xs[..], &ys[..], &cauchy_det(&xs, &ys)));
    }
}

#[test]
fn points_move_with_their_lines() {
    let mut tracker = PointTracker::new(cauchy, vec![], vec![]).unwrap();
    tracker.replace_points(vec![0, 1, 2, 3], vec![4, 5, 6, 7]).unwrap();
    tracker.rotate_rows(1);
    tracker.rotate_cols(-5);
    tracker.swap_rows(0, 1).unwrap();
    tracker.swap_cols(1, 3).unwrap();
    let (xs, ys) = (vec![0, 3, 1, 2], vec![5, 4, 7, 6]);
    assert_eq!((tracker.xs(), tracker.ys()), (&xs[..], &ys[..]));
    assert_eq!(tracker.inverse(), PointTracker::new(cauchy, xs, ys).unwrap().inverse());
}

#[test]
fn the_function_is_called_once_for_each_new_entry() {
    let calls = Cell::new(0);
    let mut tracker =
        PointTracker::new(|_, _| calls.replace(calls.get() + 1), vec![(); 3], vec![(); 3]).unwrap();
    tracker.try_insert(1, (), 2, ()).unwrap().commit();
    assert_eq!(calls.get(), 16);
}

#[test]
fn bad_positions_leave_the_points_alone() {
    let mut tracker = PointTracker::new(cauchy, vec![1], vec![2]).unwrap();
    let out_of_range = |what, index, len| Some(Error::OutOfRange { what, index, len });
    assert_eq!(tracker.try_insert(2, 0, 0, 0).err(), out_of_range("row", 2, 2));
    assert_eq!(tracker.try_replace_x_and_y(0, 0, 1, 0).err(), out_of_range("column", 1, 1));
    assert_eq!(tracker.try_replace_y(1, 0).err(), out_of_range("column", 1, 1));
    assert_eq!(tracker.evaluate_insertions(&[(0, 0, 5, 0)]).err(), out_of_range("column", 5, 2));
    assert_eq!(tracker.swap_rows(0, 1).err(), out_of_range("row", 1, 1));
    assert!(matches!(tracker.try_insert_many([(0, 0), (2, 0)], []), Err(Error::Mismatch { .. })));
    assert!(matches!(tracker.replace_points(vec![1], vec![]), Err(Error::Mismatch { .. })));
    assert_eq!((tracker.xs(), tracker.ys(), tracker.order()), (&[1][..], &[2][..], 1));
}
