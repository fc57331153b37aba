//! Modular composition by the method of Brent and Kung.

use crate::field::FieldExt;
use crate::poly::Modulus;
use crate::{Matrix, Options, Poly, Result};

/// The table takes at most this many words, unless it has very few rows.
const TABLE_WORDS: usize = 32 << 20;

/// The map `g -> g(h)` on residues.
///
/// The coefficients of `g` are cut into runs as long as a table of powers of `h`. One matrix
/// product with the table evaluates all runs at `h`, and Horner's rule in the next power of `h`
/// joins the values.
pub struct Composer {
    /// Row `i` is `h^i`.
    table: Matrix,
    /// The first power that is not in the table.
    stride: Poly,
}

impl Composer {
    /// Prepares for about `uses` compositions with the residue `h`.
    pub fn new(modulus: &Modulus, h: &Poly, uses: usize, options: &Options) -> Result<Self> {
        let (field, n) = (h.field(), modulus.poly().deg());
        let mut table = Matrix::zeros(field, Self::rows(modulus, uses), n)?;
        let mut stride = Poly::one(field);
        for i in 0..table.rows() {
            options.check()?;
            table.words_mut(i)[..stride.words.len()].copy_from_slice(&stride.words);
            stride = modulus.mul(&stride, h)?;
        }
        Ok(Self { table, stride })
    }

    /// The estimated time for `uses` compositions and their table, as a number of products modulo
    /// the polynomial.
    pub fn cost(modulus: &Modulus, uses: usize) -> usize {
        let (n, rows) = (modulus.poly().deg(), Self::rows(modulus, uses));
        rows + uses * (n.div_ceil(rows) + n.isqrt() / 8)
    }

    /// The length of the table that balances the cost of making it against that of Horner's rule.
    fn rows(modulus: &Modulus, uses: usize) -> usize {
        let f = modulus.poly();
        let most = (TABLE_WORDS / f.words.len()).max(16);
        f.deg().saturating_mul(uses).isqrt().min(most).min(f.deg()).max(1)
    }

    /// `g(h)`. The modulus may be any divisor of the one that the table was made for.
    pub fn apply(&self, modulus: &Modulus, g: &Poly, options: &Options) -> Result<Poly> {
        let (field, width) = (g.field(), self.table.rows());
        let mut runs = Matrix::zeros(field, g.len.div_ceil(width), width)?;
        for (i, from) in (0..g.len).step_by(width).enumerate() {
            field.kernel().copy(runs.words_mut(i), 0, &g.words, from, width.min(g.len - from));
        }
        let values = (&runs * &self.table)?;
        let (stride, mut sum) = (modulus.reduce(&self.stride)?, Poly::zero(field));
        for i in (0..values.rows()).rev() {
            options.check()?;
            let value = Poly::from_words(field, values.words(i).to_vec());
            sum = modulus.reduced((&sum * &stride + value)?)?;
        }
        Ok(sum)
    }
}
