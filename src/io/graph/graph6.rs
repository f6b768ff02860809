//! graph6: one graph a line, as its order and the upper triangle of its matrix, six bits a character.

use super::edges::{EdgeList, Way};
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{Result, quote};

const HEADER: &str = ">>graph6<<";

/// The character of six zero bits, and that of six ones, which also announces a longer order.
const ZERO: u8 = b'?';
const ONES: u8 = b'~';

pub(super) fn recognise(text: &str) -> bool {
    let is_relative = |word: &str| word.strip_prefix([':', '&']).is_some_and(is_code);
    let is_graph = |line: &str| split(line).is_some() || is_relative(line);
    text.starts_with(">>") && text.contains("6<<")
        || text.lines().map(str::trim).filter(|line| !line.is_empty()).all(is_graph)
}

fn is_code(word: &str) -> bool {
    word.bytes().all(|byte| (ZERO..=ONES).contains(&byte))
}

/// The order and the characters of the triangle, if there are as many as it needs.
fn split(line: &str) -> Option<(usize, &[u8])> {
    let (order, bits) = match line.as_bytes() {
        _ if !is_code(line) => return None,
        [ONES, rest @ ..] => rest.split_at_checked(3)?,
        bytes => bytes.split_at_checked(1)?,
    };
    let order = order.iter().fold(0, |order, byte| order << 6 | u64::from(byte - ZERO));
    (bits.len() as u64 == (order * order.saturating_sub(1) / 2).div_ceil(6)).then_some((order as usize, bits))
}

pub(super) fn read(text: &Text<'_>) -> Result<Vec<EdgeList>> {
    let graph = |line: &str| {
        text.reach(line)?;
        let fault = || {
            format!(
                "expected a whole graph in graph6, and not in sparse6 or digraph6, but found {}",
                quote(line)
            )
        };
        let (order, bits) =
            split(line.trim_start_matches(HEADER)).ok_or_else(|| text.error(line, fault()))?;
        let mut list = EdgeList::default();
        (0..order).try_for_each(|vertex| list.number(&vertex.to_string()).map(drop))?;
        let bits =
            bits.iter().flat_map(|byte| (0..6).rev().map(move |place| (byte - ZERO) >> place & 1 == 1));
        let pairs = (0..order).flat_map(|to| (0..to).map(move |from| [from, to]));
        pairs
            .zip(bits)
            .filter(|&(_, bit)| bit)
            .try_for_each(|(ends, _)| list.push(ends, Number::Word(1), Way::Both))?;
        Ok(list)
    };
    text.all.lines().map(str::trim).filter(|line| !line.is_empty()).map(graph).collect()
}
