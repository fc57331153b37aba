//! Splitting an irreducible module over its splitting field.
//!
//! Take a witness whose polynomial `p` has the splitting degree `e`. The null space of `p(w)` is a
//! line over the field of endomorphisms. So over the splitting field it meets each of the `e`
//! constituents in one eigenvector of `w`, and that vector spins to the constituent.

use crate::embedding::Embedding;
use crate::error::{ensure, error};
use crate::meataxe::{Module, Witness};
use crate::{Gf, Matrix, Options, Result};

/// An irreducible module as a sum of absolutely irreducible ones, from [`Module::absolute_split`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AbsoluteSplit {
    /// The summands, over the splitting field. No two are isomorphic. Each is the one before it
    /// with its entries raised to the power `q`, the order of the original field.
    pub constituents: Vec<Module>,
    /// The basis `T`, over the splitting field. For each original generator `A`, with its
    /// [scalars extended](Matrix::extend_scalars), `T A T^-1` is block diagonal. Its blocks are the
    /// generators of the constituents.
    pub basis: Matrix,
}

impl Module {
    /// Splits an irreducible module into its Galois conjugate constituents. Their number is the
    /// [splitting degree](Self::splitting_degree), and an absolutely irreducible module is its own.
    ///
    /// Any other module is an error, and so is a splitting field of 2^64 or more elements.
    ///
    /// ```
    /// use gfmat::meataxe::Module;
    /// use gfmat::{Gf, Matrix};
    ///
    /// let a = Matrix::from_rows(&Gf::new(2)?, &[[0, 1], [1, 1]])?;
    /// let split = Module::from_matrices(vec![a])?.absolute_split()?;
    /// assert_eq!(split.basis.field().order(), 4);
    /// assert_eq!(split.constituents[1], split.constituents[0].twist(1)?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn absolute_split(&self) -> Result<AbsoluteSplit> {
        self.absolute_split_with(&Options::new())
    }

    /// [`absolute_split`](Self::absolute_split), with options.
    pub fn absolute_split_with(&self, options: &Options) -> Result<AbsoluteSplit> {
        let (q, n) = (self.field().order(), self.dimension());
        let witness = self.witness_of_splitting_degree(options)?;
        let e = witness.polynomial().deg();
        if e == 1 {
            let constituents = vec![self.construct(self.field(), n, options, Matrix::try_clone)?];
            return Ok(AbsoluteSplit { constituents, basis: Matrix::identity(self.field(), n)? });
        }
        let field = Gf::new(q.checked_pow(e as u32).ok_or_else(|| {
            error!(
                Unsupported,
                "the splitting field has {q}^{e} elements, but must have fewer than 2^64"
            )
        })?)?;
        let seed = self.eigenvector(&witness, &Embedding::new(self.field(), &field)?, options)?;
        let extended = self.extend_scalars_with(&field, options)?;
        let rows = extended.spin_with(&seed, options)?;
        // In reduced echelon form, the coordinates of a vector are its entries at the pivots.
        let pivots: Vec<_> =
            (0..rows.rows()).filter_map(|i| rows.kernel().first_nonzero(rows.words(i))).collect();
        let first =
            { extended }.map(rows.rows(), |a| rows.mul_with(&a.select_cols(&pivots)?, options))?;

        let powers = (0..e).map(|i| (i * self.field().degree()) as i64);
        let bases = powers.clone().map(|power| rows.twist(power)).collect::<Result<Vec<_>>>()?;
        let constituents =
            powers.map(|power| first.twist_with(power, options)).collect::<Result<_>>()?;
        Ok(AbsoluteSplit { constituents, basis: Matrix::stack(&field, n, &bases)? })
    }

    fn witness_of_splitting_degree(&self, options: &Options) -> Result<Witness> {
        let composition = self.chop_with(&options.without_checkpoint())?;
        let length = composition.series().len();
        ensure!(
            length == 1,
            InvalidArgument,
            "the module must be irreducible, but has {length} composition factors"
        );
        Ok(composition.factors()[0].witness().clone())
    }

    /// An eigenvector of the witness's word for a root of its polynomial, over the larger field.
    fn eigenvector(
        &self,
        witness: &Witness,
        embedding: &Embedding,
        options: &Options,
    ) -> Result<Matrix> {
        let (w, p) = (witness.word().evaluate_with(self, options)?, witness.polynomial());
        let null = w.evaluate_with(p, options)?.nullspace_with(options)?;
        let action = null.solve(&null.mul_with(&w, options)?)?;
        let action = action.expect("a matrix leaves the null space of its polynomials invariant");
        let (linear, _) = embedding.poly_up(p)?.factor_with(options)?.swap_remove(0);
        let coordinates = embedding.up(&action, options)?.evaluate(&linear)?.nullspace()?;
        coordinates * embedding.up(&null, options)?
    }
}
