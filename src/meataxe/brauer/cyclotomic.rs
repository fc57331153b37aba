//! Sums of complex roots of unity, in GAP's normal form.

use std::collections::BTreeMap;
use std::fmt;

use num_integer::{Integer, gcd, lcm};

use super::MAX_ORDER;
use crate::error::ensure;
use crate::integer::prime_divisors;
use crate::{Options, Result};

/// A sum of complex roots of unity, such as a value of a Brauer character.
///
/// It is held as GAP holds it: in the least cyclotomic field that contains it, and in Zumbroich's
/// basis of that field. So equal numbers compare equal. It prints as in GAP too, such as `-1` or
/// `-E(5)-E(5)^4`, where `E(n)` is `exp(2πi / n)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CyclotomicInteger {
    coefficients: Vec<i64>,
}

/// The terms `(k, c)` of a sum of `c E(n)^k`, for some `n` and `k < n`.
pub(super) type Terms = Vec<(u64, i64)>;

impl CyclotomicInteger {
    /// The least `n` for which the number lies in the field of the `n`-th roots of unity.
    pub fn conductor(&self) -> u64 {
        self.coefficients.len() as u64
    }

    /// The coefficients of `E(n)^0, ..., E(n)^(n - 1)`, where `n` is the conductor. Those outside
    /// Zumbroich's basis are 0.
    pub fn coefficients(&self) -> &[i64] {
        &self.coefficients
    }

    /// The number as an integer, if it is rational.
    pub fn to_integer(&self) -> Option<i64> {
        (self.conductor() == 1).then(|| self.coefficients[0])
    }

    /// The sum of all the terms, which are listed by their `n`.
    pub(super) fn sum(mut pending: BTreeMap<u64, Terms>, options: &Options) -> Result<Self> {
        // In the nested basis, the conductor is the lcm of the orders of the roots that occur. Each
        // root is handed down to its own order, so the lcm of all `n` is never needed.
        let (mut conductor, mut roots) = (1, Vec::new());
        while let Some((n, terms)) = pending.pop_last() {
            options.check()?;
            for (k, c) in non_zero(&Basis::Nested.coefficients(n, terms)) {
                match gcd(k, n) {
                    1 => {
                        conductor = lcm(conductor, n);
                        roots.push((n, k, c));
                    }
                    common => pending.entry(n / common).or_default().push((k / common, c)),
                }
            }
            ensure!(
                conductor <= MAX_ORDER,
                Unsupported,
                "the conductor of the Brauer character value is a multiple of {conductor}, and so \
                 above the limit of 2^{}",
                MAX_ORDER.ilog2()
            );
        }
        let terms = roots.into_iter().map(|(n, k, c)| (conductor / n * k, c));
        Ok(Self { coefficients: Basis::Zumbroich.coefficients(conductor, terms) })
    }
}

fn non_zero(coefficients: &[i64]) -> impl Iterator<Item = (u64, i64)> {
    (0..).zip(coefficients.iter().copied()).filter(|term| term.1 != 0)
}

/// A basis of each cyclotomic field that consists of roots of unity.
///
/// For a prime `r` that divides `n`, each coset of the `r`-th roots of unity has the sum 0, and a
/// basis leaves out one root of it. That choice looks only at a root's factor `E(r^ν)^j`, where
/// `r^ν` is the full power of `r` in `n`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Basis {
    /// Leaves out the greatest `j`. The basis of a field then contains those of its subfields.
    Nested,
    /// The same for `r = 2`, and otherwise leaves out the `j` nearest to 0.
    Zumbroich,
}

impl Basis {
    /// The coefficients of `E(n)^0, ..., E(n)^(n - 1)` that a sum of terms has in this basis.
    pub fn coefficients(self, n: u64, terms: impl IntoIterator<Item = (u64, i64)>) -> Vec<i64> {
        let mut coefficients = vec![0; n as usize];
        terms.into_iter().for_each(|(k, c)| coefficients[k as usize] += c);
        for r in prime_divisors(n) {
            let power = gcd(n, r.pow(n.ilog(r)));
            let (rest, count) = (n / power, power / r);
            let first = if self == Self::Zumbroich && r.is_odd() {
                power - count / 2
            } else {
                power - count
            };
            for j in first..first + count {
                for k in (0..rest).map(|i| j * rest + i * power) {
                    let c = coefficients[(k % n) as usize];
                    if c != 0 {
                        (0..r).for_each(|t| coefficients[((k + n / r * t) % n) as usize] -= c);
                    }
                }
            }
        }
        coefficients
    }
}

impl fmt::Display for CyclotomicInteger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(integer) = self.to_integer() {
            return f.pad(&integer.to_string());
        }
        let n = self.conductor();
        let term = |(k, c): (u64, i64)| {
            let root = if k == 1 { format!("E({n})") } else { format!("E({n})^{k}") };
            match (k, c) {
                (0, _) => format!("{c:+}"),
                (_, 1) => format!("+{root}"),
                (_, -1) => format!("-{root}"),
                _ => format!("{c:+}*{root}"),
            }
        };
        f.pad(non_zero(&self.coefficients).map(term).collect::<String>().trim_start_matches('+'))
    }
}
