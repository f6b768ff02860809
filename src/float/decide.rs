//! Ziv's strategy: enclose the determinant until the whole enclosure rounds one way.

use super::dense::{self, Entries, Goal};
use super::small::{self, Ball};
use super::{Interval, value_of};
use crate::context::Context;
use crate::det::{det, det_of_form};
use crate::error::Result;
use crate::matrix::MatrixLike;
use crate::number::Rational;
use crate::tuning::float::INTEGER_ORDER;

/// A function of the determinant that is monotone on each side of 0, so that it is constant on an interval
/// if it is the same at both ends.
pub(super) trait Question: Sync {
    type Answer: PartialEq + Send;

    fn goal(&self) -> Goal;

    fn of_exact(&self, x: &Rational) -> Result<Self::Answer>;

    /// The answer for a whole ball that excludes 0, if that can be told without big numbers.
    fn of_ball(&self, _ball: &Ball) -> Option<Self::Answer> {
        None
    }

    fn of_interval(&self, [one, other]: &Interval) -> Result<Option<Self::Answer>> {
        let answer = self.of_exact(one)?;
        Ok((answer == self.of_exact(other)?).then_some(answer))
    }
}

/// The answer for the determinant of `matrix`, whose exact value is the last resort.
pub(super) fn decide<Q: Question>(question: &Q, matrix: &impl MatrixLike, cx: &Context) -> Result<Q::Answer> {
    let order = matrix.order()?;
    let by_stages = |entries: &Entries<'_>| {
        let mut answer = None;
        let mut accept = |ends: &Interval| {
            answer = question.of_interval(ends)?;
            Ok(answer.is_some())
        };
        dense::enclose(entries, question.goal(), &mut accept, cx).map(|()| answer)
    };
    let exactly = |form| question.of_exact(&det_of_form(form, cx)?);
    let is_word = |index| matrix.word(index / order, index % order).is_some();
    let has_few_words =
        (INTEGER_ORDER..=small::MAX_ORDER).contains(&order) && (0..order * order).all(is_word);
    let answer = if order == 0 || has_few_words {
        None
    } else if let Some(ball) = small::enclose(matrix, order, cx) {
        by_ball(question, &ball)?
    } else if let Some(floats) = Entries::of_floats(matrix, order)? {
        by_stages(&floats)?
    } else {
        let form = matrix.form()?;
        let answer = by_stages(&Entries::of_form(&form))?;
        return answer.map_or_else(|| exactly(form), Ok);
    };
    match answer {
        Some(answer) => Ok(answer),
        // `det` reads a few rows straight from the matrix, which is faster than making a form of them.
        None if order <= small::MAX_ORDER => question.of_exact(&value_of(&det(matrix)?)?),
        None => exactly(matrix.form()?),
    }
}

fn by_ball<Q: Question>(question: &Q, ball: &Ball) -> Result<Option<Q::Answer>> {
    if !ball.excludes_zero() {
        return Ok(None);
    }
    if let Some(answer) = question.of_ball(ball) {
        return Ok(Some(answer));
    }
    let is_within_reach = !matches!(question.goal(), Goal::Bits(bits) if bits > small::MAX_BITS);
    is_within_reach.then(|| ball.interval()).flatten().map_or(Ok(None), |ends| question.of_interval(&ends))
}
