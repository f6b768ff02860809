//! Between a user's entries and residues of whole words.

use super::reduce;
use super::residue::Residues;
use crate::error::Result;
use crate::kernel::{Multiword, MultiwordField, Panels, WIDTH};
use crate::matrix::{Form, Matrix, Source};
use crate::memory;
use crate::number::limbs::{from_words, push_words};
use crate::sparse::is_sparse;
use crate::zmod::ring::BigRing;

pub(super) type Dense<const W: usize> = Matrix<Multiword<W>>;

/// A matrix that is not sparse, ready to be read as often as it is needed.
pub(super) struct Entries<'a, const W: usize> {
    source: &'a dyn Source,
    field: MultiwordField<W>,
    /// There is none while the entries are read one by one.
    form: Option<Form<'a>>,
}

impl<'a, const W: usize> Entries<'a, W> {
    pub(super) fn new(source: &'a dyn Source, field: MultiwordField<W>) -> Result<Option<Self>> {
        // Entries below 2⁶³ are read faster as a form. Larger ones would each become a big number in it.
        let is_long = !field.has_spare_bit() && source.push_integer(0, 0, &mut Vec::new()).is_some();
        let form = if is_long { None } else { Some(source.form()?) };
        Ok((!matches!(&form, Some(Form::Sparse(a)) if is_sparse(a))).then_some(Self { source, field, form }))
    }

    /// Passes each row of residues to `take`. It may start again from the first.
    fn read(&mut self, take: &mut dyn FnMut(usize, &[Multiword<W>])) -> Result<()> {
        let ((nrows, ncols), field) = (self.source.shape(), self.field);
        let (mut residues, mut words, mut ring) = (vec![Multiword::default(); ncols], Vec::new(), None);
        if let Some(form @ Form::Sparse(_)) = &self.form {
            self.form = Some(Form::Dense(form.clone().into_dense()?));
        }
        for row in 0..nrows {
            if let Some(Form::Words(a)) = &self.form {
                residues
                    .iter_mut()
                    .zip(a.row(row))
                    .for_each(|(out, &x)| *out = field.residue(x < 0, &[x.unsigned_abs()]));
                take(row, &residues);
                continue;
            }
            for (col, out) in residues.iter_mut().enumerate() {
                words.clear();
                let negative = match &self.form {
                    Some(Form::Dense(a)) if a[(row, col)].denominator().is_one() => {
                        push_words(a[(row, col)].numerator(), &mut words)
                    }
                    Some(Form::Dense(a)) => {
                        let ring = ring.get_or_insert_with(|| BigRing::new(field.modulus()));
                        push_words(reduce::entry(ring, &a[(row, col)], row, col)?.as_ibig(), &mut words)
                    }
                    _ => match self.source.push_integer(row, col, &mut words) {
                        Some(negative) => negative,
                        None => {
                            self.form = Some(self.source.form()?);
                            return self.read(take);
                        }
                    },
                };
                *out = field.residue(negative, &words);
            }
            take(row, &residues);
        }
        Ok(())
    }

    /// The residues row after row, with `extra` columns of zeros after them.
    pub(super) fn dense(&mut self, extra: usize) -> Result<Dense<W>> {
        let (nrows, ncols) = self.source.shape();
        memory::ensure(nrows.saturating_mul(ncols + extra), size_of::<Multiword<W>>())?;
        let mut a =
            Matrix::from_vec(nrows, ncols + extra, vec![Multiword::default(); nrows * (ncols + extra)])?;
        self.read(&mut |row, residues| a.row_mut(row)[..ncols].copy_from_slice(residues)).map(|()| a)
    }

    pub(super) fn panels(&mut self) -> Result<Panels<Multiword<W>>> {
        let (nrows, ncols) = self.source.shape();
        let mut a = Panels::zeros(nrows, ncols)?;
        self.read(&mut |row, residues| {
            for (panel, residues) in a.panels_mut().zip(residues.chunks(WIDTH)) {
                panel[row][..residues.len()].copy_from_slice(residues);
            }
        })?;
        Ok(a)
    }
}

/// The result with these entries, row after row.
pub(super) fn residues<const W: usize>(
    nrows: usize,
    ncols: usize,
    entry: impl Fn(usize, usize) -> Multiword<W>,
) -> Result<Residues> {
    if W == 1 {
        return Matrix::from_fn(nrows, ncols, |row, col| entry(row, col).0[0]).map(Into::into);
    }
    // Each is a big number of two kinds in turn.
    memory::ensure(nrows.saturating_mul(ncols), 4 * size_of::<Multiword<W>>())?;
    Matrix::from_fn(nrows, ncols, |row, col| from_words(&entry(row, col).0)).map(Into::into)
}
