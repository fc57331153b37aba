//! Invariant forms: the homomorphisms from a module to its dual, and those with a symmetry.

mod quadratic;
mod space;

use std::sync::Arc;

pub use quadratic::Sign;
pub use space::FormSpace;
use space::{Kind, adjoint};

use super::subspace::Subspace;
use super::{Homomorphisms, Module, Structure};
use crate::{Field, Matrix, Options, Result};

/// The forms that all generators of a module preserve, from [`Module::invariant_forms`].
///
/// ```
/// use gfmat::meataxe::{Module, Sign};
/// use gfmat::{Gf, Matrix};
///
/// // The natural module of SL(2, 5) is symplectic.
/// let field = Gf::new(5)?;
/// let module = Module::from_matrices(vec![
///     Matrix::from_rows(&field, &[[1, 1], [0, 1]])?,
///     Matrix::from_rows(&field, &[[1, 0], [1, 1]])?,
/// ])?;
/// let forms = module.invariant_forms()?;
/// assert_eq!((forms.alternating().dimension(), forms.quadratic().dimension()), (1, 0));
/// assert_eq!(forms.indicator(), Some(Sign::Minus));
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InvariantForms {
    bilinear: FormSpace,
    symmetric: FormSpace,
    alternating: FormSpace,
    quadratic: FormSpace,
    unitary: Option<FormSpace>,
    sign: Option<Sign>,
    indicator: Option<Sign>,
}

impl Module {
    /// The invariant bilinear, quadratic and unitary forms. The generators may be singular.
    pub fn invariant_forms(&self) -> Result<InvariantForms> {
        self.invariant_forms_with(&Options::new())
    }

    /// [`invariant_forms`](Self::invariant_forms), with options.
    pub fn invariant_forms_with(&self, options: &Options) -> Result<InvariantForms> {
        let (field, (module, projection)) = (self.field(), invertible_quotient(self, options)?);
        let (structure, dual) = (Structure::new(&module, options)?, module.dual_with(options)?);
        let all = |target: &Module| -> Result<_> {
            Ok(FormSpace::new(structure.homomorphisms(target)?, projection.clone()))
        };
        let bilinear = all(&dual)?;
        let is_even = field.characteristic() == 2;
        let [symmetric, alternating] =
            symmetries(&bilinear.maps, options)?.map(|rows| bilinear.part(Kind::Bilinear, rows));
        let quadratic = match is_even {
            true => alternating
                .part(Kind::Quadratic, quadratic::with_diagonals(&module, &alternating, options)?),
            false => symmetric.read_as(Kind::Quadratic),
        };
        let mut unitary = None;
        if field.degree().is_multiple_of(2) {
            let sesquilinear = all(&dual.twist_with(field.degree() as i64 / 2, options)?)?;
            unitary =
                Some(sesquilinear.part(Kind::Hermitian, hermitian(&sesquilinear.maps, options)?));
        }
        let only =
            (quadratic.dimension() == 1).then(|| quadratic.element(0, options)).transpose()?;
        let sign =
            only.map(|form| Sign::of_quadratic_form_with(&form, options)).transpose()?.flatten();
        let is_absolutely_irreducible = matches!(structure.factors(), [f] if f.dimension() == self.dimension() && f.splitting_degree() == 1);
        let indicator = is_absolutely_irreducible.then(|| {
            match (bilinear.dimension(), quadratic.dimension()) {
                (0, _) => Sign::Zero,
                (_, 0) => Sign::Minus,
                _ => Sign::Plus,
            }
        });
        Ok(InvariantForms { bilinear, symmetric, alternating, quadratic, unitary, sign, indicator })
    }
}

impl InvariantForms {
    /// The matrices `B` with `g B g^T = B` for each generator `g`.
    pub fn bilinear(&self) -> &FormSpace {
        &self.bilinear
    }

    /// Those of them with `B^T = B`.
    pub fn symmetric(&self) -> &FormSpace {
        &self.symmetric
    }

    /// Those of them with `B^T = -B` and zeros on the diagonal.
    pub fn alternating(&self) -> &FormSpace {
        &self.alternating
    }

    /// The upper triangular `Q` for which each generator preserves the function `v Q v^T`.
    pub fn quadratic(&self) -> &FormSpace {
        &self.quadratic
    }

    /// Over GF(r²), the matrices `H` with `g H g* = H` and `H* = H`, where `*` transposes and raises each
    /// entry to the power `r`. They are a space over GF(r), and its basis is also one of all invariant
    /// sesquilinear forms over GF(r²). Over other fields this is `None`.
    pub fn unitary(&self) -> Option<&FormSpace> {
        self.unitary.as_ref()
    }

    /// If there is one quadratic form up to scalars, and it is not degenerate, [its type](Sign::of_quadratic_form).
    pub fn sign(&self) -> Option<Sign> {
        self.sign
    }

    /// The Frobenius-Schur indicator of an absolutely irreducible module with invertible generators. It is
    /// `o` if the module is not self-dual, `+` if it has a quadratic form, and otherwise `-`.
    pub fn indicator(&self) -> Option<Sign> {
        self.indicator
    }
}

/// The largest quotient on which all generators are invertible, and the map onto it unless it is the module.
///
/// Every invariant form comes from that quotient. The radical of a form is a submodule, and holds each
/// vector that a generator sends into it.
fn invertible_quotient(
    module: &Module,
    options: &Options,
) -> Result<(Module, Option<Arc<Matrix>>)> {
    let (mut quotient, mut projection) = (module.clone(), None);
    loop {
        let nulls = quotient.generators().iter().map(|g| g.nullspace_with(options));
        let nulls = Matrix::stack(
            module.field(),
            quotient.dimension(),
            &nulls.collect::<Result<Vec<_>>>()?,
        )?;
        if nulls.rows() == 0 {
            return Ok((quotient, projection.map(Arc::new)));
        }
        let kernel = Subspace::spanned_by(&quotient.spun_rows(&nulls, options)?, options)?;
        let old =
            projection.map_or_else(|| Matrix::identity(module.field(), module.dimension()), Ok)?;
        (quotient, projection) = (kernel.quotient(&quotient)?, Some(kernel.residues(&old)?));
    }
}

/// The coefficients of bases of the symmetric and of the alternating forms. With `B`, the forms `B ± B^T`
/// are invariant, so they are zero if they vanish on vectors that generate the module.
fn symmetries(forms: &Homomorphisms, options: &Options) -> Result<[Matrix; 2]> {
    let (roots, silent) = (forms.roots(), &options.silent());
    let (field, n, dimension) = (roots.field(), roots.cols(), forms.dimension());
    let len = roots.rows() * n;
    let mut defects =
        [Matrix::zeros(field, dimension, len)?, Matrix::zeros(field, dimension, len + n)?];
    forms.for_each(
        &mut |index, form| {
            let (left, right) =
                (roots.mul_with(&form, silent)?, roots.mul_with(&form.transpose()?, silent)?);
            put_entries(&mut defects[0], index, &(&left - &right)?);
            put_entries(&mut defects[1], index, &(left + right)?);
            (0..n).for_each(|i| defects[1].put(index, len + i, &form.at(i, i)));
            Ok(())
        },
        options,
    )?;
    Ok([defects[0].nullspace_with(options)?, defects[1].nullspace_with(options)?])
}

/// The coefficients of sesquilinear forms `B` for which the `B + B*` are a basis of the Hermitian ones.
/// Those for the basis, and for its multiples by a generator of the field, span that space.
fn hermitian(forms: &Homomorphisms, options: &Options) -> Result<Matrix> {
    let (roots, silent) = (forms.roots(), &options.silent());
    let (field, dimension) = (roots.field(), forms.dimension());
    let scalars = [field.one(), field.characteristic()];
    let mut values = Matrix::zeros(field, 2 * dimension, roots.rows() * roots.cols())?;
    forms.for_each(
        &mut |index, form| {
            for (i, &scalar) in scalars.iter().enumerate() {
                let multiple = form.scaled(scalar)?;
                put_entries(
                    &mut values,
                    2 * index + i,
                    &roots.mul_with(&(adjoint(&multiple)? + multiple)?, silent)?,
                );
            }
            Ok(())
        },
        options,
    )?;
    let mut coefficients = Matrix::zeros(field, dimension, dimension)?;
    for (i, row) in values.echelon_with(options)?.pivot_rows.into_iter().enumerate() {
        coefficients.put(i, row / 2, &scalars[row % 2]);
    }
    Ok(coefficients)
}

/// Writes the entries of a matrix to the start of one row of another.
fn put_entries(target: &mut Matrix, row: usize, source: &Matrix) {
    for i in 0..source.rows() {
        target.paste(row, i * source.cols(), source.block().row_range(i..i + 1));
    }
}
