//! The published factors of the numbers `Φ_e(p)`: those of the Cunningham project, and of Brent's
//! tables.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::BigUint;

/// The file describes its form.
const FACTORS: &str = include_str!("factors.txt");

/// For each prime of the table, the lines that are filed under it.
static SECTIONS: LazyLock<HashMap<u64, &str>> = LazyLock::new(|| {
    let sections = FACTORS.split('=').filter_map(|section| section.split_once(char::is_whitespace));
    sections.filter_map(|(p, lines)| Some((p.parse().ok()?, lines))).collect()
});

/// The primes that are filed under `Φ_e(p)`, if it has an entry. What they leave of the value's
/// primitive part is a prime, unless the value has not been factored completely.
pub(super) fn primes(p: u64, e: usize) -> Option<Vec<BigUint>> {
    let index = e.to_string();
    let mut entries = SECTIONS.get(&p)?.lines().map(|line| line.split(' '));
    let entry = entries.find_map(|mut words| (words.next()? == index).then_some(words))?;
    entry.map(|k| Some(BigUint::parse_bytes(k.as_bytes(), 36)? * e + 1u32)).collect()
}
