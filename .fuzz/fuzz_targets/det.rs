//! `det` agrees with `Bareiss` on structured matrices, and so do the sign, the adjugate and the residues.

#![no_main]

use exact_det::{
    Bareiss, BigInt, BigRational, Determinant, Error, Matrix, Modulus, Multimodular, Options, Padic, Simd,
    SparseMatrix, adjugate, det, product, rank, sign,
};
use libfuzzer_sys::fuzz_target;

/// The first primes that the library draws, so that multiples of them are unlucky.
const PRIMES: [i64; 3] = [1_125_899_302_862_849, 1_125_898_195_566_593, 1_125_896_584_953_857];
const MAX_ADJUGATE_ORDER: usize = 8;

fuzz_target!(|data: &[u8]| {
    let mut choices = Choices(data.iter());
    let simd = [Simd::Portable, Simd::Avx2, Simd::Avx512][choices.below(3)];
    let outcome = Options::new().simd(simd).run(|| {
        check(&mut choices);
        Ok(())
    });
    assert!(matches!(outcome, Ok(()) | Err(Error::Unsupported { .. })));
});

fn check(choices: &mut Choices) {
    let (kind, extra) = (choices.below(4), choices.below(8));
    let modulus = choices.long().magnitude() + 1u8;
    let a = match kind {
        0 => choices.matrix(40, |choices| BigInt::from(choices.small()).into()),
        1 => choices.matrix(24, |choices| BigInt::from(choices.word()).into()),
        2 => choices.matrix(12, |choices| choices.long().into()),
        _ => choices.matrix(8, Choices::fraction),
    };
    let (order, zero) = (a.nrows(), BigRational::default());
    let expected = Bareiss.det(&a).unwrap();
    assert_eq!(det(&a).unwrap(), expected);

    let triples = (0..order * order).map(|index| (index / order, index % order, a.as_slice()[index].clone()));
    let sparse = SparseMatrix::from_triples(order, order, triples.filter(|triple| triple.2 != zero)).unwrap();
    assert_eq!(det(&sparse).unwrap(), expected);

    let word = |x: &BigRational| i64::try_from(x.numer()).ok().filter(|_| x.is_integer());
    if let Some(words) = a.as_slice().iter().map(word).collect() {
        assert_eq!(&det(&Matrix::from_vec(order, order, words).unwrap()).unwrap(), expected.numer());
    }

    match extra {
        0 => assert_eq!(Multimodular.det(&a).unwrap(), expected),
        1 => assert_eq!(Padic.det(&a).unwrap(), expected),
        2 => assert_eq!(sign(&a).unwrap(), expected.cmp(&zero) as i8),
        3 => assert_eq!(rank(&sparse).unwrap() == order, expected != zero),
        4 | 5 if order <= MAX_ADJUGATE_ORDER => {
            let scalar = |row, col| if row == col { expected.clone() } else { zero.clone() };
            let scalar = Matrix::from_fn(order, order, scalar).unwrap();
            assert_eq!(product(&a, &adjugate(&a).unwrap()).unwrap(), scalar);
        }
        _ => match Modulus::big(modulus.clone()).unwrap().det(&a) {
            Ok(residue) => {
                let difference = BigInt::from(residue) * expected.denom() - expected.numer();
                assert_eq!(difference % BigInt::from(modulus), BigInt::ZERO);
            }
            Err(error) => assert!(kind == 3 && matches!(error, Error::DenominatorNotUnit { .. })),
        },
    }
}

/// The fuzzer's bytes, and then zeros.
struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn byte(&mut self) -> u8 {
        self.0.next().copied().unwrap_or(0)
    }

    fn below(&mut self, limit: usize) -> usize {
        usize::from(self.byte()) % limit
    }

    fn small(&mut self) -> i64 {
        (self.byte() as i8).into()
    }

    fn word(&mut self) -> i64 {
        match self.below(6) {
            0 => self.small(),
            1 => (1i64 << self.below(64)).wrapping_add(self.small()),
            2 => (-1i64 << self.below(64)).wrapping_add(self.small()),
            3 => PRIMES[self.below(PRIMES.len())] * self.small(),
            _ => i64::from_le_bytes(std::array::from_fn(|_| self.byte())) >> self.below(64),
        }
    }

    fn long(&mut self) -> BigInt {
        let word = BigInt::from(self.word());
        match self.below(4) {
            0 => word,
            1 => word * self.word(),
            2 => word * PRIMES[0] * PRIMES[1],
            _ => (word << self.byte()) + self.small(),
        }
    }

    fn fraction(&mut self) -> BigRational {
        let (numer, denom) = (self.long(), self.word());
        BigRational::new(numer, if denom == 0 { 1 } else { denom }.into())
    }

    /// A full, banded, triangular or scattered matrix, after a few row operations.
    fn matrix(&mut self, max_order: usize, entry: fn(&mut Self) -> BigRational) -> Matrix<BigRational> {
        let order = self.below(max_order + 1);
        if order == 0 {
            return Matrix::identity(0).unwrap();
        }
        let (below, above) = (self.below(order), self.below(order));
        let scattered = self.below(4) * order;
        let operations: Vec<_> = (0..self.below(8))
            .map(|_| (self.below(3), self.below(order), self.below(order), BigInt::from(self.small())))
            .collect();

        let mut rows = vec![vec![BigRational::default(); order]; order];
        for _ in 0..scattered {
            rows[self.below(order)][self.below(order)] = entry(self);
        }
        // Entries repeat once the bytes run out, so a short input can still fill a large matrix.
        let bytes = self.0.clone();
        for (index, row) in rows.iter_mut().enumerate() {
            for x in &mut row[index.saturating_sub(below)..order.min(index + above + 1)] {
                if self.0.len() == 0 {
                    self.0 = bytes.clone();
                }
                *x = entry(self);
            }
        }
        for (operation, target, source, factor) in operations {
            let multiple = rows[source].iter().map(|x| x * &factor);
            match operation {
                0 => rows.swap(target, source),
                1 => rows[target] = multiple.collect(),
                _ => rows[target] = multiple.zip(&rows[target]).map(|(x, y)| x + y).collect(),
            }
        }
        Matrix::from_rows(rows).unwrap()
    }
}
