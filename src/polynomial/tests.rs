use super::*;
use crate::number::Random;

/// A matrix whose entries have up to `terms` terms, with exponents up to `degree` in each of `names`.
fn sample(random: &mut Random, order: usize, names: &[&str], degree: u64, terms: u64) -> Matrix<Polynomial> {
    let term = |random: &mut Random| {
        let powers = Vec::from_iter(names.iter().map(|&name| (name, random.below(degree + 1) as u32)));
        (random.signed(3), powers)
    };
    let entry = |_, _| Polynomial::from_terms((0..random.below(terms + 1)).map(|_| term(random))).unwrap();
    Matrix::from_fn(order, order, entry).unwrap()
}

#[test]
fn the_methods_agree_on_every_kernel() -> Result<()> {
    let random = &mut Random::new(1);
    let kinds: [(&[&str], _, _); 5] =
        [(&["x"], 1, 1), (&["x"], 1, 4), (&["x"], 40, 90), (&["x", "y"], 2, 3), (&["a", "b", "c"], 1, 2)];
    for trial in 0..120 {
        let (names, degree, terms) = kinds[trial % kinds.len()];
        let matrix = sample(random, 1 + trial % if degree > 2 { 2 } else { 6 }, names, degree, terms);
        let a = &Indexed::new(&matrix)?;
        if a.has_zero_line() {
            continue;
        }
        let integers = &Vec::from_iter(coefficients(&matrix).1.into_iter().map(|x| x.into_parts().0));
        let bits = a.coefficient_bits(integers)?;
        let expected = expansion::det(a, integers, 0, bits, &Context::default())?;
        assert_eq!(Grid::count(a), Some(Grid::new(a)?.len()));
        assert!(
            expansion::estimate(a, Grid::count(a), f64::INFINITY, &Context::default())?
                >= Some(expected.len())
        );
        for cx in Context::variants() {
            for as_pencil in [false, true].into_iter().filter(|&as_pencil| !as_pencil || a.is_pencil()) {
                assert_eq!(by_images(a, integers, Err(bits), (0.0, as_pencil), &cx)?, expected, "{matrix}");
            }
        }
    }
    Ok(())
}

#[test]
fn an_entry_may_have_more_terms_than_a_sum_holds() -> Result<()> {
    let entry = Polynomial::from_terms((0..400).map(|k| (-1, vec![("x", k)])))?;
    let matrix = Matrix::from([[entry]]);
    let (a, integers) = (&Indexed::new(&matrix)?, &vec![IBig::NEG_ONE; 400]);
    let expected = expansion::det(a, integers, 0, 2, &Context::default())?;
    for cx in Context::variants().filter(|cx| !cx.tiny_primes) {
        assert_eq!(by_images(a, integers, Err(2), (0.0, false), &cx)?, expected);
    }
    Ok(())
}

/// There are then too few residues to interpolate at.
#[test]
fn a_prime_modulus_may_equal_the_degree() -> Result<()> {
    let (random, order) = (&mut Random::new(7), 13);
    let mut entry =
        |degree| Polynomial::from_terms((0..=degree).map(|k| (1 + random.below(9), vec![("x", k)])));
    let matrix = Matrix::from_fn(order, order, |row, _| entry(1 + u32::from(row < 4)).unwrap())?;
    let (modulus, exact) = (crate::Modulus::new(17)?, Matrix::from([[symbolic_det(&matrix)?]]));
    assert_eq!(modulus.symbolic_det(&matrix)?, modulus.symbolic_det(&exact)?);
    Ok(())
}
