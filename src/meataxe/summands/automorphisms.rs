//! The group of the invertible endomorphisms.
//!
//! Modulo its radical `J`, the ring of endomorphisms is a product of matrix rings, one for each type of
//! summand. So the group is `1 + J`, extended by a product of general linear groups.

use num_traits::{One, pow};

use super::{Decomposition, Summand};
use crate::error::ensure;
use crate::meataxe::peak::Projector;
use crate::meataxe::{Homomorphisms, Module, Structure};
use crate::ranges::ranges;
use crate::units::unit_count;
use crate::{BigUint, Field, Matrix, Options, Result, Rng};

/// The automorphisms of a module, from [`Module::automorphisms`].
///
/// ```
/// use gfmat::Gf;
/// use gfmat::meataxe::Module;
///
/// // The units of the group ring of a cyclic group of order 3 over GF(3).
/// let group = Module::from_permutations(&Gf::new(3)?, &[[1, 2, 0]])?.automorphisms()?;
/// assert_eq!(group.order().to_string(), "18");
/// assert_eq!(group.generators()?.len(), 3);
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AutomorphismGroup {
    structure: Structure,
    ring: Homomorphisms,
    decomposition: Decomposition,
    order: BigUint,
}

impl Module {
    /// The group of the module's automorphisms.
    pub fn automorphisms(&self) -> Result<AutomorphismGroup> {
        self.automorphisms_with(&Options::new())
    }

    /// [`automorphisms`](Self::automorphisms), with options.
    pub fn automorphisms_with(&self, options: &Options) -> Result<AutomorphismGroup> {
        Structure::new(self, options)?.automorphisms()
    }
}

impl Structure {
    /// See [`Module::automorphisms`].
    pub fn automorphisms(&self) -> Result<AutomorphismGroup> {
        let (ring, decomposition) = (self.endomorphisms()?, self.decompose()?);
        let blocks =
            decomposition.summands.iter().map(|summand| (summand.multiplicity, summand.degree));
        let order =
            unit_count(self.module.field().order(), ring.dimension(), blocks, &self.options)?;
        Ok(AutomorphismGroup { structure: self.clone(), ring, decomposition, order })
    }
}

impl AutomorphismGroup {
    /// The order of the group.
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// Matrices that generate the group: at most three for each type of summand, and one for each
    /// dimension of the ring's radical over the prime field.
    ///
    /// This fails as unsupported if a summand's splitting field is so large that the order of its
    /// multiplicative group cannot be factored, since no element is then known to generate that.
    pub fn generators(&self) -> Result<Vec<Matrix>> {
        let (options, basis) = (&self.structure.options, &self.decomposition.basis);
        let (inverse, rng) = (basis.inverse_with(options)?, &mut options.rng());
        let mut generators = Vec::new();
        for (summand, start) in self.decomposition.starts() {
            for block in linear_generators(summand, rng, &options.silent())? {
                let mut images = basis.try_clone()?;
                let rows = basis.row_range(start..start + block.rows())?;
                images.paste(start, 0, block.mul_with(&rows, options)?.block());
                generators.push(inverse.mul_with(&images, options)?);
            }
        }
        let field = basis.field();
        for coefficients in self.radical()?.to_rows() {
            let element = self.ring.combination_with(&coefficients, options)?;
            for power in 0..field.degree() as u32 {
                let mut unit = element.scaled(field.characteristic().pow(power))?;
                unit.add_to_diagonal(&field.one());
                generators.push(unit);
            }
        }
        Ok(generators)
    }

    /// The coefficients of a basis of the ring's radical `J`, such that the `1 + c b` for its elements `b`
    /// generate `1 + J`.
    ///
    /// The ring acts faithfully on the peak spaces. In a composition series for that action, `J` consists
    /// of the matrices whose diagonal blocks are zero. A product of two of them starts further below the
    /// diagonal than either. So an echelon basis will do, if the entries are listed by that distance.
    fn radical(&self) -> Result<Matrix> {
        let Structure { module, projectors, options, .. } = &self.structure;
        let (field, dimension) = (module.field(), self.ring.dimension());
        let semisimple =
            self.decomposition.summands.iter().map(|s| s.multiplicity.pow(2) * s.degree);
        let rank = dimension - semisimple.sum::<usize>();
        if rank == 0 {
            return Matrix::zeros(field, 0, dimension);
        }
        let action = self.ring.condensed(&Projector::sum(module, projectors.iter())?, options)?;
        let (k, series) = (action.dimension(), action.chop_with(&options.without_checkpoint())?);
        let blocks =
            ranges(series.series().iter().map(|&index| series.factors()[index].dimension()));
        let starts: Vec<usize> =
            blocks.iter().flat_map(|block| block.clone().map(|_| block.start)).collect();
        let inside =
            blocks.iter().flat_map(|b| b.clone().flat_map(move |i| b.clone().map(move |j| (i, j))));
        let below = (1..k).flat_map(|distance| (distance..k).map(move |i| (i, i - distance)));
        let places: Vec<_> = inside.chain(below.filter(|&(i, j)| j < starts[i])).collect();
        let triangular = action.in_basis_with(series.basis(), options)?;
        let entry =
            |row: usize, col: usize| triangular.generators()[row].at(places[col].0, places[col].1);
        let (_, transform) = Matrix::from_fn(field, dimension, places.len(), entry)?
            .echelon_transform_with(options)?;
        transform.row_range(dimension - rank..dimension)
    }
}

/// Automorphisms of the sum of a summand's copies that generate its general linear group modulo the
/// radical: a diagonal matrix, a transvection and a cycle.
fn linear_generators(summand: &Summand, rng: &mut Rng, options: &Options) -> Result<Vec<Matrix>> {
    let (field, d) = (summand.module.field(), summand.dimension());
    let (n, mut generators) = (d * summand.multiplicity, Vec::new());
    let units = pow(BigUint::from(field.order()), summand.degree) - 1u32;
    if !units.is_one() {
        let mut diagonal = Matrix::identity(field, n)?;
        diagonal.paste(0, 0, primitive_automorphism(summand, &units, rng, options)?.block());
        generators.push(diagonal);
    }
    if summand.multiplicity > 1 {
        let mut transvection = Matrix::identity(field, n)?;
        (0..d).for_each(|i| transvection.put(i, d + i, &1));
        let cycle: Vec<usize> = (0..n).map(|i| (i + d) % n).collect();
        generators.extend([transvection, Matrix::permutation(field, &cycle)?]);
    }
    Ok(generators)
}

/// An automorphism of a summand whose order is a multiple of `units`, the number of units modulo the radical.
fn primitive_automorphism(
    summand: &Summand,
    units: &BigUint,
    rng: &mut Rng,
    options: &Options,
) -> Result<Matrix> {
    let (field, d) = (summand.module.field(), summand.dimension());
    let ring =
        (summand.degree > 1).then(|| summand.module.endomorphisms_with(options)).transpose()?;
    loop {
        let map = match &ring {
            Some(ring) => ring.random_element(rng)?,
            None => Matrix::scalar(field, 1, field.random(rng))?,
        };
        if map.rank_with(&options.without_checkpoint())? < map.rows() {
            continue;
        }
        let order = map.order_with(options)?;
        ensure!(
            order.is_exact(),
            Unsupported,
            "generators need a primitive element of GF({}^{}), but the order of its group resists factoring",
            field.order(),
            summand.degree
        );
        if order.order() % units == BigUint::ZERO {
            return if ring.is_some() { Ok(map) } else { Matrix::scalar(field, d, map.at(0, 0)) };
        }
    }
}
