//! Packed bits.

use exact_det::{BitMatrix, Error, Matrix, Modulus};

use crate::samples::{Random, on_every_simd};

/// Rows of words in echelon form, scrambled by adding them to one another.
fn planted(nrows: usize, ncols: usize, rank: usize, random: &mut Random) -> Vec<Vec<u64>> {
    let mut leads = Vec::from_iter(0..ncols);
    let mut rows = vec![vec![0; ncols.div_ceil(64)]; nrows];
    for row in &mut rows[..rank] {
        let lead = leads.swap_remove(random.below(leads.len()));
        row[lead / 64..].fill_with(|| random.word());
        row[lead / 64] = (row[lead / 64] | 1) << (lead % 64);
    }
    for _ in 0..8 * nrows {
        if let Ok([target, source]) = rows.get_disjoint_mut([random.below(nrows), random.below(nrows)]) {
            target.iter_mut().zip(source).for_each(|(x, y)| *x ^= *y);
        }
    }
    rows
}

#[test]
fn planted_ranks_are_found() {
    on_every_simd(|| {
        let mut random = Random::new(8);
        for (nrows, ncols) in
            [(0, 0), (0, 3), (3, 0), (1, 1), (64, 64), (65, 65), (40, 1100), (700, 70), (577, 577)]
        {
            let full = usize::min(nrows, ncols);
            for rank in [full, full.saturating_sub(1), full / 3] {
                let rows = planted(nrows, ncols, rank, &mut random);
                let bits = BitMatrix::from_words(nrows, ncols, &rows.concat()).unwrap();
                let entry = |row: usize, col: usize| rows[row][col / 64] >> (col % 64) & 1 == 1;
                assert_eq!(BitMatrix::from_fn(nrows, ncols, entry).as_ref(), Ok(&bits));
                assert_eq!(bits.rank(), Ok(rank), "{nrows}×{ncols}");
                assert_eq!(bits.det().ok(), (nrows == ncols).then_some(rank == full));
                assert!(full == 0 || bits.to_string().parse() == Ok(bits));

                let unpacked =
                    Matrix::from_fn(nrows, ncols, |row, col| i64::from(entry(row, col)) - 4).unwrap();
                assert_eq!(Modulus::new(2).unwrap().rank(&unpacked), Ok(rank));
            }
        }
    });
}

#[test]
fn bad_input_is_refused() {
    assert_eq!("01\n1".parse::<BitMatrix>(), Err(Error::Ragged { row: 1, expected: 2, found: 1 }));
    assert!("01\n12".parse::<BitMatrix>().unwrap_err().to_string().contains("row 1, column 1"));
    assert!(matches!(BitMatrix::from_words(2, 65, &[0; 3]), Err(Error::Mismatch { .. })));
    assert!(matches!(BitMatrix::zeros(usize::MAX, usize::MAX), Err(Error::OutOfMemory { .. })));
    let mut bits: BitMatrix = " 01\r\n\r\n10\r\n".parse().unwrap();
    assert_eq!((bits.get(0, 1), bits.get(0, 2)), (Some(true), None));
    assert!(matches!(bits.set(2, 0, true), Err(Error::OutOfRange { .. })));
}
