//! Writing a module over the least field that allows it.
//!
//! Let `σ` generate the Galois group, of order `r`, of the field over a subfield. A module can be
//! written over the subfield exactly if it is isomorphic to its twist by `σ`, say by `T`. Then the
//! map `φ(v) = v^σ T` commutes with the generators. If `φ^r = 1`, the vectors that `φ` fixes hold a
//! basis, by Hilbert's Theorem 90, and in that basis the generators lie over the subfield. This is
//! the method of Glasby and Howlett, *Writing representations over minimal fields*.
//!
//! There the module is absolutely irreducible, so that `φ^r` is a scalar. Here it is any
//! automorphism `N`. It commutes with `φ`, so its minimal polynomial `f` lies over the subfield.
//! Replacing `φ(v)` by `φ(v u(N))` multiplies `N` by `h(N)`, where `h` is the product of the `r`
//! conjugates of the polynomial `u`. So we need `x h = 1` modulo `f`. Any monic irreducible `h`
//! over the subfield is such a product if `r` divides its degree, and Dirichlet's theorem gives one
//! in that residue class.

use crate::embedding::Embedding;
use crate::integer::prime_divisors;
use crate::meataxe::Module;
use crate::{Field, Gf, Matrix, Options, Poly, Result, Rng};

/// With so many more random vectors than the dimension, they fail to span once in 1000 tries at
/// most.
const SPARE_VECTORS: usize = 10;

/// A module written over its least field, from [`Module::least_field`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeastField {
    /// The module over that field. A proper subfield comes in its Conway presentation.
    pub module: Module,
    /// The basis `T`, over the original field. For each original generator `A`, the matrix
    /// `T A T^-1` is that of `module`, with its [scalars extended](Matrix::extend_scalars).
    pub basis: Matrix,
}

impl Module {
    /// Writes the module over the least subfield over which it has a basis, in the same dimension.
    /// It need not be irreducible.
    ///
    /// ```
    /// use gfmat::meataxe::Module;
    /// use gfmat::{Gf, Matrix};
    ///
    /// // The natural module of SL(2, 4) times its twist can be written over GF(2).
    /// let field = Gf::new(4)?;
    /// let natural = Module::from_matrices(vec![
    ///     Matrix::from_rows(&field, &[[2, 0], [0, 3]])?,
    ///     Matrix::from_rows(&field, &[[1, 1], [1, 0]])?,
    /// ])?;
    /// let module = natural.tensor_product(&natural.twist(1)?)?;
    /// let least = module.least_field()?;
    /// assert_eq!(least.module.field().order(), 2);
    /// assert_eq!(module.in_basis(&least.basis)?, least.module.extend_scalars(&field)?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn least_field(&self) -> Result<LeastField> {
        self.least_field_with(&Options::new())
    }

    /// [`least_field`](Self::least_field), with options.
    pub fn least_field_with(&self, options: &Options) -> Result<LeastField> {
        let (field, n, rng) = (self.field(), self.dimension(), &mut options.rng());
        let mut module = self.construct(field, n, options, Matrix::try_clone)?;
        let mut basis = Matrix::identity(field, n)?;
        for r in prime_divisors(field.degree() as u64).into_iter().map(|r| r as usize) {
            while module.field().degree().is_multiple_of(r) {
                let degree = module.field().degree() / r;
                let subfield = Gf::new(field.characteristic().pow(degree as u32))?;
                let embedding = Embedding::new(&subfield, module.field())?;
                let descent = Descent { embedding: &embedding, power: degree as i64, options };
                let Some(step) = descent.basis(&module, rng)? else { break };
                module = module.in_basis_with(&step, options)?;
                module = module.construct(&subfield, n, options, |a| embedding.down(a, options))?;
                basis = step.extend_scalars(field)?.mul_with(&basis, options)?;
            }
        }
        Ok(LeastField { module, basis })
    }
}

/// The step from a field to a subfield.
struct Descent<'a> {
    embedding: &'a Embedding,
    /// The degree of the subfield over GF(p). The twist by this power is `σ`.
    power: i64,
    options: &'a Options,
}

impl Descent<'_> {
    /// A basis in which the generators lie over the subfield, if there is one.
    fn basis(&self, module: &Module, rng: &mut Rng) -> Result<Option<Matrix>> {
        let (field, n, options) = (module.field(), module.dimension(), self.options);
        let order = field.characteristic().pow(self.power as u32);
        for a in module.generators() {
            let trace = a.trace()?;
            if field.pow(&trace, order) != trace {
                return Ok(None);
            }
        }
        let twisted = module.twist_with(self.power, options)?;
        if twisted == *module {
            return Matrix::identity(field, n).map(Some);
        }
        let Some(t) = module.isomorphism_with(&{ twisted }, options)? else { return Ok(None) };
        let t = self.normalized(&t, rng)?;
        loop {
            // The rows of `X + φ(X) + ... + φ^(r-1)(X)` are uniform among the fixed vectors.
            let x = Matrix::random(field, n + SPARE_VECTORS, n, rng)?;
            let mut fixed = x.try_clone()?;
            for _ in 1..self.embedding.degree() {
                fixed = (self.apply(&fixed, &t)? + &x)?;
            }
            let rows = fixed.echelon_with(options)?.pivot_rows;
            if rows.len() == n {
                return fixed.select_rows(&rows).map(Some);
            }
        }
    }

    /// Applies `φ` to each row.
    fn apply(&self, rows: &Matrix, t: &Matrix) -> Result<Matrix> {
        rows.twist(self.power)?.mul_with(t, self.options)
    }

    /// From any isomorphism to the twist, one for which `φ^r = 1`.
    fn normalized(&self, t: &Matrix, rng: &mut Rng) -> Result<Matrix> {
        let (r, options) = (self.embedding.degree(), self.options);
        let norm = (1..r).try_fold(t.try_clone()?, |rows, _| self.apply(&rows, t))?;
        let f = self.embedding.poly_down(&norm.minpoly_with(&options.without_checkpoint())?)?;
        let h = irreducible_inverse_of_x(&f, r, rng, options)?;
        let (u, _) = self.embedding.poly_up(&h)?.factor_with(options)?.swap_remove(0);
        self.apply(&norm.evaluate_with(&u, options)?, t)
    }
}

/// A monic irreducible `h` with `x h = 1` modulo `f`, whose degree is a multiple of `r`.
fn irreducible_inverse_of_x(f: &Poly, r: usize, rng: &mut Rng, options: &Options) -> Result<Poly> {
    let (field, inverse) = (f.field(), Poly::x(f.field()).inverse_mod_with(f, &options.silent())?);
    // About one in `degree` candidates is irreducible, so there must be well over that many.
    let mut degree = (f.deg() + 2 * f.deg().ilog2() as usize + 1).next_multiple_of(r);
    loop {
        let (extra, tries) = (degree - f.deg(), 4 * degree);
        for done in 0..tries {
            options.step("solving a norm equation", done, tries)?;
            let multiplier = (Poly::monomial(field, extra) + &Poly::random(field, extra, rng)?)?;
            let h = (multiplier * f + &inverse)?;
            if h.is_irreducible_with(&options.silent())? {
                return Ok(h);
            }
        }
        degree += r;
    }
}
