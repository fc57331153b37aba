//! The public questions about irreducibility and splitting fields.

use super::piece::Piece;
use super::search::Finding;
use super::{Module, Witness, isomorphism};
use crate::error::error;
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

    /// A submodule or a witness, or `None` if the dimension is 0.
    fn finding(&self, options: &Options) -> Result<Option<Finding>> {
        options.check()?;
        let search = || Piece::new(self.clone()).search(&mut options.rng(), options);
        (self.dimension() > 0).then(search).transpose()
    }

    /// A witness whose degree is the splitting degree, or `None` if the module is not irreducible.
    pub(super) fn least_witness(&self, options: &Options) -> Result<Option<Witness>> {
        let Some(Finding::Irreducible(witness)) = self.finding(options)? else { return Ok(None) };
        // The search's own stream of random numbers would give the same words again.
        let mut rng = crate::Rng::new(options.rng().next_u64());
        isomorphism::least_witness(self, witness, &mut rng, options).map(Some)
    }
}
