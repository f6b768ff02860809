//! Integers from their residues, by the Chinese remainder theorem on a product tree.
//!
//! With M the product of the primes, x ≡ Σ (rᵢ·wᵢ mod pᵢ)·M/pᵢ, where wᵢ is the inverse of M/pᵢ modulo pᵢ.

use std::sync::{Arc, OnceLock};

use crate::arch::Zmod;
use crate::context::parallel;
use crate::number::limbs::from_words;
use crate::number::{IBig, UBig};

/// Up to this many primes, the sum is one flat loop over machine words.
const LEAF_PRIMES: usize = 48;

/// What the reconstruction needs to know about a list of distinct odd primes.
pub(crate) struct Crt {
    rings: Vec<Zmod>,
    weights: Vec<u64>,
    tree: Tree,
    half: UBig,
}

struct Tree {
    product: UBig,
    count: usize,
    node: Node,
}

enum Node {
    /// Word after word of product/pᵢ, each for every prime.
    Leaf(Vec<u64>),
    Fork(Box<[Tree; 2]>),
}

impl Crt {
    /// A short list is usually the same as the last one of its length, and is then not prepared again.
    pub(crate) fn new(primes: &[u64]) -> Arc<Self> {
        static SHORT: [OnceLock<Arc<Crt>>; LEAF_PRIMES] = [const { OnceLock::new() }; LEAF_PRIMES];
        let prepare = || Arc::new(Self::prepare(primes));
        match SHORT.get(primes.len()).map(|slot| slot.get_or_init(prepare)) {
            Some(known) if known.rings.iter().map(|ring| ring.modulus()).eq(primes.iter().copied()) => {
                known.clone()
            }
            _ => prepare(),
        }
    }

    fn prepare(primes: &[u64]) -> Self {
        let rings: Vec<Zmod> = primes.iter().map(|&prime| Zmod::new(prime)).collect();
        let tree = Tree::new(primes);
        let weights = tree.weights(&rings, UBig::ONE);
        Self { half: &tree.product >> 1, rings, weights, tree }
    }

    /// The time to prepare `count` primes and reconstruct one number, in nanoseconds.
    pub(crate) fn cost(count: usize) -> f64 {
        40.0 * (count as f64).powf(1.45)
    }

    /// The integer of least size with these residues. It is x itself if the product exceeds 2|x|.
    pub(crate) fn signed(&self, residues: impl IntoIterator<Item = u64>) -> IBig {
        let weighted = |((ring, &weight), residue): ((&Zmod, &u64), u64)| ring.mul(weight, residue);
        let digits: Vec<u64> = self.rings.iter().zip(&self.weights).zip(residues).map(weighted).collect();
        assert_eq!(digits.len(), self.rings.len(), "one residue for each prime");
        let x = self.tree.combine(&digits) % &self.tree.product;
        if x > self.half { -IBig::from(&self.tree.product - x) } else { x.into() }
    }
}

impl Tree {
    fn new(primes: &[u64]) -> Self {
        let count = primes.len();
        if count > LEAF_PRIMES {
            let (left, right) = primes.split_at(count / 2);
            let (left, right) =
                parallel::join(Crt::cost(count) / 4.0, || Self::new(left), || Self::new(right));
            return Self {
                product: &left.product * &right.product,
                count,
                node: Node::Fork([left, right].into()),
            };
        }
        let mut words = vec![1u64];
        for &prime in primes {
            let mut carry = 0;
            for word in &mut words {
                carry += u128::from(*word) * u128::from(prime);
                (*word, carry) = (carry as u64, carry >> 64);
            }
            words.extend((carry > 0).then_some(carry as u64));
        }
        let mut quotients = vec![0; words.len() * count];
        for (index, &prime) in primes.iter().enumerate() {
            // An exact division runs from the low end, on the inverse of the prime modulo 2⁶⁴.
            let (inverse, mut borrow) = (crate::kernel::inverse_modulo_word(prime.into()) as u64, 0);
            for (&word, quotient) in words.iter().zip(quotients.iter_mut().skip(index).step_by(count)) {
                let (rest, short) = word.overflowing_sub(borrow);
                *quotient = rest.wrapping_mul(inverse);
                borrow = ((u128::from(*quotient) * u128::from(prime)) >> 64) as u64 + u64::from(short);
            }
        }
        Self { product: from_words(&words), count, node: Node::Leaf(quotients) }
    }

    /// The weights of these primes, given the product of all others modulo theirs.
    fn weights(&self, rings: &[Zmod], outside: UBig) -> Vec<u64> {
        let Node::Fork(children) = &self.node else {
            let weight = |ring: &Zmod| {
                let others =
                    rings.iter().map(|other| other.modulus()).filter(|&other| other != ring.modulus());
                let start = &outside % ring.modulus();
                let cofactor =
                    others.fold(start, |product, other| ring.mul(product, ring.residue(other as i64)));
                ring.inverse(cofactor).expect("the primes are distinct")
            };
            return rings.iter().map(weight).collect();
        };
        let [left, right] = &**children;
        let descend = |own: &Self, other: &Self, rings| {
            own.weights(rings, &outside % &own.product * &other.product % &own.product)
        };
        let (low, high) = rings.split_at(left.count);
        let halves = parallel::join(
            Crt::cost(self.count),
            || descend(left, right, low),
            || descend(right, left, high),
        );
        [halves.0, halves.1].concat()
    }

    /// Σ digitᵢ·product/pᵢ.
    fn combine(&self, digits: &[u64]) -> UBig {
        match &self.node {
            Node::Leaf(quotients) => {
                // A column adds up to less than LEAF_PRIMES·2¹¹⁴, and the sum has at most one more word.
                const _: () = assert!(LEAF_PRIMES < 1 << 13);
                let (mut words, mut carry, mut len) = ([0; LEAF_PRIMES + 1], 0u128, 0);
                for column in quotients.chunks(self.count.max(1)) {
                    carry +=
                        column.iter().zip(digits).map(|(&x, &y)| u128::from(x) * u128::from(y)).sum::<u128>();
                    (words[len], carry, len) = (carry as u64, carry >> 64, len + 1);
                }
                words[len] = carry as u64;
                from_words(&words[..=len])
            }
            Node::Fork(children) => {
                let [left, right] = &**children;
                let (low, high) = digits.split_at(left.count);
                let (low, high) = parallel::join(
                    Crt::cost(self.count) / 4.0,
                    || left.combine(low) * &right.product,
                    || right.combine(high) * &left.product,
                );
                low + high
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::context::Context;
    use crate::crt::Primes;
    use crate::kernel::residue;

    #[test]
    fn the_extremes_of_the_range_come_back() {
        for cx in Context::variants().take(2) {
            for bits in [0, 1, 48, 49, 64, 200, 2390, 2410, 20_000] {
                let primes = Primes::new(&cx).draw_bits(bits + 1, |_| true).unwrap();
                let greatest = (IBig::ONE << bits) - 1u8;
                for x in [IBig::ZERO, &greatest / 3u8, -&greatest, greatest] {
                    assert_eq!(Crt::new(&primes).signed(primes.iter().map(|&prime| residue(&x, prime))), x);
                }
            }
        }
    }

    #[test]
    fn the_divisions_in_a_leaf_borrow_across_words() {
        // The middle word of their product is less than the borrow into it, which is rare.
        let primes = [1_125_898_195_566_593, 1_125_678_850_244_609, 1_125_562_382_811_137];
        assert_eq!(Crt::new(&primes).signed([1; 3]), IBig::ONE);
    }

    #[test]
    fn lists_of_one_length_each_have_their_own_range() {
        for primes in [[3, 5], [5, 3], [7, 11]] {
            let half = (primes[0] * primes[1] / 2) as i64;
            for x in (-half..=half).map(IBig::from) {
                assert_eq!(Crt::new(&primes).signed(primes.map(|prime| residue(&x, prime))), x);
            }
        }
    }
}
