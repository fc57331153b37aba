//! Maps between fields of characteristic p that are linear over GF(p).

use crate::integer::Divisor;
use crate::{Field, Gf};

/// The most images in one table.
const TABLE: u64 = 256;

/// A map on labels that is linear over GF(p), such as the Frobenius map or an embedding.
pub(crate) struct LinearMap {
    target: Gf,
    /// A power of p. A label is cut into digits in this base.
    radix: Divisor,
    /// For each such digit, the images of its least values. If p is small, that is all of them.
    tables: Vec<Vec<u64>>,
}

impl LinearMap {
    /// The map that sends the label `p^i` to `images[i]`.
    pub fn new(target: &Gf, images: &[u64]) -> Self {
        let p = target.characteristic();
        let width = TABLE.ilog(p).max(1);
        let table = |images: &[u64]| {
            let mut table = vec![0];
            for image in images {
                for i in 0..table.len() * (p.min(TABLE) as usize - 1) {
                    table.push(target.add(&table[i], image));
                }
            }
            table
        };
        let tables = images.chunks(width as usize).map(table).collect();
        Self { target: target.clone(), radix: Divisor::new(p.pow(width)), tables }
    }

    /// The homomorphism that sends the generator of a field of this degree to a root of its modulus.
    pub fn homomorphism(degree: usize, target: &Gf, root: u64) -> Self {
        let powers: Vec<_> = (0..degree as u64).map(|i| target.pow(&root, i)).collect();
        Self::new(target, &powers)
    }

    /// The map `a ↦ a^(p^power)` of a field.
    pub fn frobenius(field: &Gf, power: i64) -> Self {
        let exponent = field.characteristic().pow(power.rem_euclid(field.degree() as i64) as u32);
        Self::homomorphism(field.degree(), field, field.pow(&field.generator(), exponent))
    }

    #[inline]
    pub fn image(&self, mut label: u64) -> u64 {
        let look_up = |table: &[u64], digit: u64| match digit < TABLE {
            true => table[digit as usize],
            false => self.target.mul(&digit, &table[1]),
        };
        if let [table] = &self.tables[..] {
            return look_up(table, label);
        }
        self.tables.iter().fold(0, |sum, table| {
            let digit;
            (label, digit) = self.radix.divide(label);
            self.target.add(&sum, &look_up(table, digit))
        })
    }
}
