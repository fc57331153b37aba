//! Whether the characteristic divides the order of a group.

use super::Orbit;
use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::meataxe::Structure;
use crate::{Error, ErrorKind, Matrix, Options, Permutation, Result};

/// The most points of an orbit that is made to find an order.
const MOST_POINTS: usize = 1 << 24;

/// The most words of memory for the vectors of such an orbit.
const MOST_WORDS: usize = 1 << 27;

/// The largest degree for the method of Schreier and Sims, which keeps a permutation for each point.
const MOST_FOR_CHAINS: usize = 1 << 13;

fn divides(p: u64) -> Error {
    error!(
        InvalidArgument,
        "the characteristic {p} divides the order of the subgroup, so it has no idempotent to condense with"
    )
}

fn too_large(p: u64) -> Error {
    error!(
        Unsupported,
        "the subgroup is too large to prove that the characteristic {p} does not divide its order"
    )
}

/// Fails unless the order of a group of invertible matrices is prime to the characteristic. `is_semisimple` says
/// whether its module is.
///
/// By Maschke's theorem it must be. The group then lies in the product of its actions on the factors. On each, the
/// elements that fix all lines of an orbit are diagonal, so only the action on that orbit matters.
pub(super) fn check_matrix_group(structure: &Structure, is_semisimple: bool) -> Result<()> {
    let (field, options) = (structure.module.field(), &structure.options);
    let p = field.characteristic();
    ensure!(is_semisimple, InvalidArgument, "{}", divides(p));
    // A factor that is a line over its splitting field has a cyclic group of units acting on it.
    for factor in structure.factors().iter().filter(|f| f.dimension() > f.splitting_degree()) {
        let line = Matrix::identity(field, factor.dimension())?.row_range(0..1)?;
        let limit = MOST_POINTS.min(MOST_WORDS / field.kernel().words(factor.dimension()));
        match Orbit::of_subspace_with(factor.module(), &line, limit, options) {
            Err(fault) if fault.kind() == ErrorKind::LimitExceeded => {
                // A generator of a bad order is still a proof.
                for generator in factor.module().generators() {
                    let minpoly = generator.minpoly_with(&options.without_checkpoint())?;
                    ensure!(
                        minpoly.gcd_with(&minpoly.derivative()?, &options.silent())?.is_one(),
                        InvalidArgument,
                        "{}",
                        divides(p)
                    );
                }
                return Err(too_large(p));
            }
            orbit => check_coprime(orbit?.into_permutations(), p, options)?,
        }
    }
    Ok(())
}

/// Fails unless the order of a transitive group, given by at least one generator, is prime to `p`.
///
/// If the action is not regular, it is replaced by a larger one on pairs of points, until its degree is the order.
/// For a group that is much larger than its degree, a chain of stabilizers is cheaper.
pub(super) fn check_coprime(generators: Vec<Permutation>, p: u64, options: &Options) -> Result<()> {
    let (degree, mut action) = (generators[0].degree(), generators.clone());
    let limit = if degree <= MOST_FOR_CHAINS { degree * degree } else { MOST_POINTS };
    loop {
        ensure!(!(action[0].degree() as u64).is_multiple_of(p), InvalidArgument, "{}", divides(p));
        let mut neighbours = action.iter().map(|generator| generator.table()[0]);
        let Some(moved) = neighbours.find(|&point| !has_same_stabilizer(&action, point)) else {
            return Ok(());
        };
        match Orbit::of_tuple_with(&action, &[0, moved as usize], limit.min(MOST_POINTS), options) {
            Err(fault) if fault.kind() == ErrorKind::LimitExceeded => break,
            orbit => action = orbit?.into_permutations(),
        }
    }
    ensure!(degree <= MOST_FOR_CHAINS, Unsupported, "{}", too_large(p));
    let mut chain = Chain(Vec::new());
    generators.into_iter().try_for_each(|generator| chain.insert(generator, options))?;
    let is_coprime = chain.0.iter().all(|level| !(level.orbit.len() as u64).is_multiple_of(p));
    ensure!(is_coprime, InvalidArgument, "{}", divides(p));
    Ok(())
}

/// In a transitive action, whether the stabilizer of point 0 fixes another point. If it fixes the images of 0 under
/// all generators, it is normal, and so trivial.
///
/// The points must be numbered breadth first from 0, so that each is reached before it is looked at.
fn has_same_stabilizer(action: &[Permutation], other: u32) -> bool {
    let mut partners = vec![other];
    (0..action[0].degree()).all(|point| {
        action.iter().map(Permutation::table).all(|table| {
            let (image, partner) = (table[point] as usize, table[partners[point] as usize]);
            partners.extend((image == partners.len()).then_some(partner));
            partners[image] == partner
        })
    })
}

/// A chain of stabilizers, by the method of Schreier and Sims.
struct Chain(Vec<Level>);

/// The stabilizer of the earlier levels' base points.
struct Level {
    generators: Vec<Permutation>,
    /// The orbit of this level's base point, which comes first.
    orbit: Vec<usize>,
    /// For each point of the orbit, an element that takes it to the base point.
    back: Vec<Option<Permutation>>,
}

impl Chain {
    /// Makes the chain one for the group that it and a further element generate.
    fn insert(&mut self, element: Permutation, options: &Options) -> Result<()> {
        self.insert_at(0, element, options)
    }

    fn insert_at(&mut self, depth: usize, element: Permutation, options: &Options) -> Result<()> {
        options.check()?;
        let mut rest = element.clone();
        for level in &self.0[depth..] {
            let Some(back) = &level.back[rest.table()[level.orbit[0]] as usize] else { break };
            rest = rest.try_mul(back)?;
        }
        let Some(moved) = rest.images().enumerate().position(|(point, image)| point != image)
        else {
            return Ok(());
        };
        if depth == self.0.len() {
            let mut back = vec![None; element.degree()];
            back[moved] = Some(Permutation::identity(element.degree())?);
            self.0.push(Level { generators: Vec::new(), orbit: vec![moved], back });
        }
        let level = &mut self.0[depth];
        let mut pairs: Vec<_> = level.orbit.iter().map(|&point| (point, element.clone())).collect();
        level.generators.push(element);
        while let Some((point, generator)) = pairs.pop() {
            let (level, image) = (&mut self.0[depth], generator.table()[point] as usize);
            let Some(back) = &level.back[point] else { continue };
            let forth = back.inverse()?.try_mul(&generator)?;
            match &level.back[image] {
                Some(back) => {
                    let stabilizing = forth.try_mul(back)?;
                    self.insert_at(depth + 1, stabilizing, options)?;
                }
                None => {
                    level.back[image] = Some(forth.inverse()?);
                    level.orbit.push(image);
                    pairs.extend(
                        level.generators.iter().map(|generator| (image, generator.clone())),
                    );
                }
            }
        }
        Ok(())
    }
}
