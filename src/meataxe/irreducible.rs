//! The public questions about irreducibility, splitting fields and isomorphism.

use std::borrow::Cow;

use super::piece::Piece;
use super::search::Finding;
use super::{Module, Witness, isomorphism};
use crate::error::{ensure, error};
use crate::{Matrix, Options, Result};

/// Whether a module is irreducible, with the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Irreducibility {
    /// It is, by Norton's criterion.
    Irreducible(Witness),
    /// It is not: this is the basis of a proper non-zero submodule, in reduced echelon form.
    Reducible(Matrix),
    /// It has dimension 0, and so is neither.
    Zero,
}

impl Module {
    /// Finds a proper non-zero submodule, or proves that there is none.
    ///
    /// ```
    /// use gfmat::Gf;
    /// use gfmat::meataxe::{Irreducibility, Module};
    ///
    /// let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 0]])?;
    /// let Irreducibility::Reducible(basis) = module.irreducibility()? else { unreachable!() };
    /// let part = module.split(&basis)?.quotient;
    /// let Irreducibility::Irreducible(witness) = part.irreducibility()? else { unreachable!() };
    /// assert!(witness.verify(&part)?);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn irreducibility(&self) -> Result<Irreducibility> {
        self.irreducibility_with(&Options::new())
    }

    /// [`irreducibility`](Self::irreducibility), with options.
    pub fn irreducibility_with(&self, options: &Options) -> Result<Irreducibility> {
        Ok(match self.finding(options)? {
            None => Irreducibility::Zero,
            Some(Finding::Irreducible(witness)) => Irreducibility::Irreducible(witness),
            Some(Finding::Submodule(submodule, _)) => {
                Irreducibility::Reducible(submodule.basis()?.echelon_with(options)?.basis)
            }
        })
    }

    /// Whether the module is irreducible. One of dimension 0 is not.
    pub fn is_irreducible(&self) -> Result<bool> {
        self.is_irreducible_with(&Options::new())
    }

    /// [`is_irreducible`](Self::is_irreducible), with options.
    pub fn is_irreducible_with(&self, options: &Options) -> Result<bool> {
        Ok(matches!(self.finding(options)?, Some(Finding::Irreducible(_))))
    }

    /// Whether the module is irreducible over every extension of its field.
    pub fn is_absolutely_irreducible(&self) -> Result<bool> {
        self.is_absolutely_irreducible_with(&Options::new())
    }

    /// [`is_absolutely_irreducible`](Self::is_absolutely_irreducible), with options.
    pub fn is_absolutely_irreducible_with(&self, options: &Options) -> Result<bool> {
        Ok(self.least_witness(options)?.is_some_and(|witness| witness.degree() == 1))
    }

    /// The degree `e` of the splitting field of an irreducible module over its field, which is the
    /// dimension of its ring of endomorphisms. Over that extension it is a sum of `e` absolutely
    /// irreducible modules. Any other module is an error.
    pub fn splitting_degree(&self) -> Result<usize> {
        self.splitting_degree_with(&Options::new())
    }

    /// [`splitting_degree`](Self::splitting_degree), with options.
    pub fn splitting_degree_with(&self, options: &Options) -> Result<usize> {
        let fault = || error!(InvalidArgument, "only an irreducible module has a splitting degree");
        Ok(self.least_witness(options)?.ok_or_else(fault)?.degree())
    }

    /// An invertible `T` with `T A = B T` for each generator `A` of this module and its counterpart
    /// `B` in the other, or `None` if they are not isomorphic. So `other` is this module
    /// [in the basis](Self::in_basis) `T`.
    ///
    /// If both modules are reducible and have the same dimension, this fails as unsupported.
    ///
    /// ```
    /// use gfmat::meataxe::Module;
    /// use gfmat::{Gf, Matrix};
    ///
    /// // The natural module of SL(2, 5) is isomorphic to its dual.
    /// let field = Gf::new(5)?;
    /// let module = Module::from_matrices(vec![
    ///     Matrix::from_rows(&field, &[[1, 1], [0, 1]])?,
    ///     Matrix::from_rows(&field, &[[1, 0], [1, 1]])?,
    /// ])?;
    /// let dual = module.dual()?;
    /// assert_eq!(module.in_basis(&module.isomorphism(&dual)?.unwrap())?, dual);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn isomorphism(&self, other: &Self) -> Result<Option<Matrix>> {
        self.isomorphism_with(other, &Options::new())
    }

    /// [`isomorphism`](Self::isomorphism), with options.
    pub fn isomorphism_with(&self, other: &Self, options: &Options) -> Result<Option<Matrix>> {
        self.check_same_algebra(other)?;
        if self.dimension() != other.dimension() {
            return Ok(None);
        }
        if self.dimension() == 0 {
            return Matrix::identity(self.field(), 0).map(Some);
        }
        if let Some(least) = other.least_witness(options)? {
            return isomorphism::find(other, &least, &mut None, self, options);
        }
        ensure!(
            self.is_irreducible_with(options)?,
            Unsupported,
            "both modules are reducible, and isomorphism is decided only if one is irreducible"
        );
        Ok(None)
    }

    /// A submodule or a witness, or `None` if the dimension is 0.
    fn finding(&self, options: &Options) -> Result<Option<Finding>> {
        options.check()?;
        let search = || Piece::new(Cow::Borrowed(self)).search(&mut options.rng(), options);
        (self.dimension() > 0).then(search).transpose()
    }

    /// A witness whose degree is the splitting degree, or `None` if the module is not irreducible.
    fn least_witness(&self, options: &Options) -> Result<Option<Witness>> {
        let Some(Finding::Irreducible(witness)) = self.finding(options)? else { return Ok(None) };
        // The search's own stream of random numbers would give the same words again.
        let mut rng = crate::Rng::new(options.rng().next_u64());
        isomorphism::least_witness(self, witness, &mut rng, options).map(Some)
    }
}
