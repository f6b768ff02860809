//! Integers from their residues, by the Chinese remainder theorem on a product tree.
//!
//! With M the product of the primes, x ≡ Σ (rᵢ·wᵢ mod pᵢ)·M/pᵢ, where wᵢ is the inverse of M/pᵢ modulo pᵢ.

use std::sync::{Arc, OnceLock};

use crate::arch::Zmod;
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::number::limbs::from_words;
use crate::number::{IBig, UBig};
use crate::tuning::{self, CACHED_CRT_PRIMES};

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
    pub(crate) fn new(primes: &[u64]) -> Arc<Self> {
        Self::cancellable(primes, &Context::default()).expect("nobody can cancel it")
    }

    /// A list of a few primes is usually the same as the first of its length, and is not prepared again.
    pub(super) fn cancellable(primes: &[u64], cx: &Context) -> Result<Arc<Self>> {
        static KNOWN: [OnceLock<Arc<Crt>>; CACHED_CRT_PRIMES] =
            [const { OnceLock::new() }; CACHED_CRT_PRIMES];
        let slot = KNOWN.get(primes.len());
        match slot.and_then(OnceLock::get) {
            Some(known) if known.rings.iter().map(|ring| ring.modulus()).eq(primes.iter().copied()) => {
                Ok(known.clone())
            }
            _ => {
                let crt = Arc::new(Self::prepare(primes, &cx.phase("preparing", 1))?);
                slot.inspect(|slot| drop(slot.set(crt.clone())));
                Ok(crt)
            }
        }
    }

    fn prepare(primes: &[u64], phase: &Phase) -> Result<Self> {
        let rings: Vec<Zmod> = primes.iter().map(|&prime| Zmod::new(prime)).collect();
        let tree = Tree::new(primes, phase)?;
        let weights = tree.weights(&rings, UBig::ONE, phase)?;
        Ok(Self { half: &tree.product >> 1, rings, weights, tree })
    }

    /// The integer of least absolute value with these residues. It is x itself if the product exceeds 2|x|.
    pub(crate) fn signed(&self, residues: impl IntoIterator<Item = u64>) -> IBig {
        let weighted = |((ring, &weight), residue): ((&Zmod, &u64), u64)| ring.mul(weight, residue);
        let digits: Vec<u64> = self.rings.iter().zip(&self.weights).zip(residues).map(weighted).collect();
        assert_eq!(digits.len(), self.rings.len(), "one residue for each prime");
        let x = self.tree.combine(&digits) % &self.tree.product;
        if x > self.half { -IBig::from(&self.tree.product - x) } else { x.into() }
    }
}

/// The time of a subtree, which decides only what is worth a thread.
fn cost(primes: usize) -> f64 {
    tuning::VECTOR_NARROW.crt(primes)
}

impl Tree {
    fn new(primes: &[u64], phase: &Phase) -> Result<Self> {
        let count = primes.len();
        if count > LEAF_PRIMES {
            let (left, right) = primes.split_at(count / 2);
            let (left, right) =
                parallel::join(cost(count) / 4.0, || Self::new(left, phase), || Self::new(right, phase));
            let (left, right, ()) = (left?, right?, phase.advance(0)?);
            return Ok(Self {
                product: &left.product * &right.product,
                count,
                node: Node::Fork([left, right].into()),
            });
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
                let (rest, wrapped) = word.overflowing_sub(borrow);
                *quotient = rest.wrapping_mul(inverse);
                borrow = ((u128::from(*quotient) * u128::from(prime)) >> 64) as u64 + u64::from(wrapped);
            }
        }
        Ok(Self { product: from_words(&words), count, node: Node::Leaf(quotients) })
    }

    /// The weights of these primes, given the product of all others modulo theirs.
    fn weights(&self, rings: &[Zmod], outside: UBig, phase: &Phase) -> Result<Vec<u64>> {
        let Node::Fork(children) = &self.node else {
            let weight = |ring: &Zmod| {
                let others =
                    rings.iter().map(|other| other.modulus()).filter(|&other| other != ring.modulus());
                let start = &outside % ring.modulus();
                let cofactor =
                    others.fold(start, |product, other| ring.mul(product, ring.residue(other as i64)));
                ring.inverse(cofactor).expect("the primes are distinct")
            };
            return Ok(rings.iter().map(weight).collect());
        };
        let [left, right] = &**children;
        let descend = |own: &Self, other: &Self, rings| {
            phase.advance(0)?;
            own.weights(rings, &outside % &own.product * &other.product % &own.product, phase)
        };
        let (low, high) = rings.split_at(left.count);
        let halves =
            parallel::join(cost(self.count), || descend(left, right, low), || descend(right, left, high));
        Ok([halves.0?, halves.1?].concat())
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
                    cost(self.count) / 4.0,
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
    use crate::kernel::residue;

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
