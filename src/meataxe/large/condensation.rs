//! Condensation by a subgroup: the choice of a method.

use super::StructuredModule;
use super::group_order::check_matrix_group;
use super::orbit_sums::Orbits;
use super::tensor::FixedTensors;
use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::meataxe::module::check_vectors;
use crate::meataxe::peak::Projector;
use crate::meataxe::{Module, Structure};
use crate::ranges::ranges;
use crate::structured::Form;
use crate::{Gf, Matrix, Options, Result, StructuredMatrix};

/// The vectors of a module `V` that a subgroup `K` fixes, ready to condense elements and to take vectors back.
///
/// The order of `K` must be prime to the characteristic. The mean `e` of its elements is then an idempotent, `V e` is
/// the fixed space, and an element `g` is condensed to `e g e` on it. Each irreducible module condenses to an
/// irreducible one or to zero, for the whole condensed algebra. But a few condensed elements may generate less than
/// that algebra, even if the elements generate the group. Their module can then have more submodules and more
/// factors than `V` accounts for. What is [uncondensed](Self::uncondense) and spun in `V` is certain.
///
/// ```
/// use gfmat::meataxe::{Condensation, StructuredModule};
/// use gfmat::{Gf, Permutation, StructuredMatrix};
///
/// let field = Gf::new(2)?;
/// let subgroup = StructuredModule::from_permutations(&field, &[Permutation::new([1, 2, 0, 3])?])?;
/// let element = StructuredMatrix::permutation(&field, &Permutation::new([1, 2, 3, 0])?);
/// assert_eq!(Condensation::new(&subgroup)?.condense(&element)?.to_rows(), [[0, 1], [1, 0]]);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Debug)]
pub struct Condensation {
    field: Gf,
    /// The dimension of `V`.
    full: usize,
    method: Method,
}

#[derive(Debug)]
enum Method {
    Orbits(Orbits),
    Tensors(FixedTensors),
    Matrices(Projector),
}

impl Condensation {
    /// The fixed space of the group that the module's generators generate. It is an error if the characteristic
    /// divides its order.
    ///
    /// | Generators | Basis of the fixed space |
    /// |---|---|
    /// | Permutations | The sums of the orbits, by ascending least point |
    /// | Kronecker products of one shape | One that depends on the seed. The products are never formed. |
    /// | Any others, which are made dense | The reduced echelon basis |
    pub fn new(subgroup: &StructuredModule) -> Result<Self> {
        Self::new_with(subgroup, &Options::new())
    }

    /// [`new`](Self::new), with options.
    pub fn new_with(subgroup: &StructuredModule, options: &Options) -> Result<Self> {
        let (field, n, generators) =
            (subgroup.field(), subgroup.dimension(), subgroup.generators());
        for (i, a) in generators.iter().enumerate() {
            let is_invertible = a.rank_with(&options.silent())? == n;
            ensure!(is_invertible, Singular, "generator {} of the subgroup is singular", i + 1);
        }
        let permutations: Option<Vec<_>> =
            generators.iter().map(StructuredMatrix::as_permutation).collect();
        let method = if let Some(permutations) = permutations {
            Method::Orbits(Orbits::of_coprime_group(
                n,
                &permutations,
                field.characteristic(),
                options,
            )?)
        } else if let Some([left, right]) = tensor_factors(generators)?.filter(|_| n > 0) {
            Method::Tensors(FixedTensors::new(&left, &right, options)?)
        } else {
            let module = subgroup.clone().into_module()?;
            semisimple_basis(&module, options)?;
            let basis = module.fixed_space_with(options)?.into_basis();
            let forms = module.transpose()?.fixed_space_with(options)?.basis().transpose()?;
            let coordinates = forms
                .mul_with(&basis.mul_with(&forms, options)?.inverse_with(options)?, options)?;
            Method::Matrices(Projector { basis, coordinates })
        };
        Ok(Self { field: field.clone(), full: n, method })
    }

    /// The dimension of the fixed space.
    pub fn dimension(&self) -> usize {
        match &self.method {
            Method::Orbits(orbits) => orbits.count(),
            Method::Tensors(tensors) => tensors.dimension(),
            Method::Matrices(projector) => projector.rank(),
        }
    }

    /// The matrix of `e g e` on the fixed space. If the subgroup was given by Kronecker products, the element must be
    /// one of the same shape.
    pub fn condense(&self, element: &StructuredMatrix) -> Result<Matrix> {
        self.condense_with(element, &Options::new())
    }

    /// [`condense`](Self::condense), with progress and cancellation.
    pub fn condense_with(&self, element: &StructuredMatrix, options: &Options) -> Result<Matrix> {
        let (n, rows, cols) = (self.full, element.rows(), element.cols());
        ensure!(
            (rows, cols) == (n, n),
            Shape,
            "the subgroup has dimension {n}, but the element is {rows}x{cols}"
        );
        self.field.check_same(element.field())?;
        match (&self.method, &element.0) {
            (Method::Orbits(orbits), _) => orbits.condense(element, options),
            (Method::Matrices(projector), _) => {
                element.images(&projector.basis)?.mul_with(&projector.coordinates, options)
            }
            (Method::Tensors(tensors), Form::Kronecker(a))
                if a.factors.each_ref().map(Matrix::rows) == tensors.shape() =>
            {
                tensors.condense(&a.factors, options)
            }
            (Method::Tensors(tensors), _) => {
                let [m, n] = tensors.shape();
                Err(error!(
                    Shape,
                    "the element must be a Kronecker product with the dimensions {m} and {n}, as the subgroup's are"
                ))
            }
        }
    }

    /// The vectors of the module that have these rows as their coordinates on the fixed space.
    pub fn uncondense(&self, rows: &Matrix) -> Result<Matrix> {
        self.uncondense_with(rows, &Options::new())
    }

    /// [`uncondense`](Self::uncondense), with progress and cancellation.
    pub fn uncondense_with(&self, rows: &Matrix, options: &Options) -> Result<Matrix> {
        check_vectors(&self.field, self.dimension(), rows)
            .map_err(|fault| fault.at("the condensed module"))?;
        match &self.method {
            Method::Orbits(orbits) => orbits.uncondense(rows, options),
            Method::Tensors(tensors) => tensors.uncondense(rows, options),
            Method::Matrices(projector) => rows.mul_with(&projector.basis, options),
        }
    }
}

/// The two modules, if all generators are Kronecker products of one shape.
fn tensor_factors(generators: &[StructuredMatrix]) -> Result<Option<[Module; 2]>> {
    let mut sides = [Vec::<Matrix>::new(), Vec::new()];
    for generator in generators {
        let Form::Kronecker(a) = &generator.0 else { return Ok(None) };
        if sides[0].first().is_some_and(|first| first.rows() != a.factors[0].rows()) {
            return Ok(None);
        }
        (0..2).try_for_each(|side| {
            a.factors[side].try_clone().map(|factor| sides[side].push(factor))
        })?;
    }
    let [left, right] = sides.map(Module::from_matrices);
    Ok(Some([left?, right?]))
}

/// For a module of a group whose order must be prime to the characteristic: each irreducible summand, with a basis of
/// its copies on which the generators act by its own matrices.
pub(super) fn semisimple_basis(
    module: &Module,
    options: &Options,
) -> Result<Vec<(Module, Projector)>> {
    let structure = Structure::new(module, options)?;
    let socle = structure.socle_layers(1)?;
    check_matrix_group(&structure, socle.is_complete())?;
    let whole = Projector {
        basis: socle.basis().try_clone()?,
        coordinates: socle.basis().inverse_with(options)?,
    };
    let types = || {
        socle
            .layers()
            .iter()
            .flatten()
            .map(|&(index, copies)| (socle.factors()[index].module(), copies))
    };
    let places = ranges(types().map(|(simple, copies)| simple.dimension() * copies));
    types()
        .zip(places)
        .map(|((simple, _), place)| Ok((simple.clone(), whole.part(place)?)))
        .collect()
}
