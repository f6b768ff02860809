//! A first program, as a user would write it.

use exact_det::{Bareiss, BigInt, BigRational, Determinant, Gauss, Matrix, RowGcd, Tracker, det};

#[test]
#[rustfmt::skip]
fn main() -> Result<(), exact_det::Error> {
    let a = Matrix::from_rows([[2i64, 3, 5], [1, 6, 7], [4, 8, 9]])?;   // arrays, or Vec<Vec<T>>
    let d: BigInt = det(&a)?;                                            // any primitive integer, or BigInt
    assert_eq!(Bareiss.det(&a)?, d);
    assert_eq!(RowGcd.det(&a)?, Gauss.det(&a)?);

    let f = Matrix::from_rows([[0.1f64, 0.2], [0.3, 0.4]])?;
    let _: BigRational = det(&f)?;                                       // f32, f64 and Ratio, each exactly

    let mut tracker = Tracker::new(&a)?;
    let row: Vec<BigRational> = [1, 0, 2].map(|x| BigRational::from_integer(x.into())).into();
    let trial = tracker.try_replace_row(0, &row)?;                       // dropping it rejects the change
    let proposed: BigRational = trial.det().clone();
    trial.commit();
    assert_eq!(tracker.det().clone(), proposed);
    Ok(())
}
