//! The order and the names of composition factors.

use std::collections::{HashMap, HashSet};

use super::leads::draw_word;
use super::{Factor, Module, isomorphism};
use crate::error::{ensure, error};
use crate::{Field, Options, Result, Rng};

/// The indices of factors, no two of them isomorphic, in an order that depends only on their
/// isomorphism types and multiplicities.
///
/// After the dimension, the splitting degree and the multiplicity come the generators' traces, and
/// then the characteristic polynomials of a fixed sequence of words. By the theorem of Brauer and
/// Nesbitt, some element of the algebra tells any two irreducible modules apart in that way.
pub(super) fn order(factors: &[Factor], options: &Options) -> Result<Vec<usize>> {
    let mut keys = Vec::new();
    for (index, factor) in factors.iter().enumerate() {
        let sizes = [factor.dimension(), factor.splitting_degree(), factor.multiplicity];
        let mut key = sizes.map(|size| size as u64).to_vec();
        for generator in factor.module.generators() {
            // This puts the trivial module first among its equals.
            key.push(factor.module.field().sub(&generator.trace()?, &1));
        }
        keys.push((key, index));
    }
    let (mut rng, options) = (Rng::new(0), &options.silent().algorithm(Default::default()));
    for round in 0.. {
        keys.sort();
        let mut ties = keys.chunk_by_mut(|a, b| a.0 == b.0).filter(|run| run.len() > 1).peekable();
        if ties.peek().is_none() {
            break;
        }
        let word = draw_word(&factors[0].module, round, &mut rng);
        for (key, index) in ties.flatten() {
            let element = word.evaluate_with(&factors[*index].module, options)?;
            key.extend(element.charpoly_with(options)?.coefficients());
        }
    }
    Ok(keys.into_iter().map(|(_, index)| index).collect())
}

/// Names each factor after the known module that it is isomorphic to, or else by its dimension and
/// the first letters that are free.
pub(super) fn assign(
    factors: &mut [Factor],
    known: &[(String, Module)],
    options: &Options,
) -> Result<()> {
    let mut taken = HashSet::new();
    for (name, module) in known {
        ensure!(taken.insert(name), InvalidArgument, "two known modules are named {name}");
        if let Some(factor) = factors.first() {
            let place = format!("the known module {name}");
            factor.module.check_same_algebra(module).map_err(|fault| fault.at(&place))?;
        }
    }
    let given = factors.iter().map(|factor| known_name(factor, known, options));
    let given = given.collect::<Result<Vec<_>>>()?;
    let mut next_letters = HashMap::new();
    for (factor, given) in factors.iter_mut().zip(given) {
        let dimension = factor.dimension();
        let next = next_letters.entry(dimension).or_insert(0..usize::MAX);
        let mut names = next.map(|index| format!("{dimension}{}", letters(index)));
        let name = given.or_else(|| names.find(|name| !taken.contains(name)));
        factor.name = name.unwrap_or_default();
    }
    Ok(())
}

/// The name of the known module that the factor is isomorphic to.
fn known_name(
    factor: &Factor,
    known: &[(String, Module)],
    options: &Options,
) -> Result<Option<String>> {
    let (mut found, mut frame) = (None, None);
    for (name, module) in known.iter().filter(|(_, m)| m.dimension() == factor.dimension()) {
        if isomorphism::find(&factor.module, &factor.witness, &mut frame, module, options)?
            .is_some()
            && let Some(first) = found.replace(name.clone())
        {
            return Err(error!(
                InvalidArgument,
                "the known modules {first} and {name} are isomorphic"
            ));
        }
    }
    Ok(found)
}

/// The MeatAxe's letters: a, b, ..., z, aa, ab, ...
fn letters(index: usize) -> String {
    let leading = if index < 26 { String::new() } else { letters(index / 26 - 1) };
    format!("{leading}{}", char::from(b'a' + (index % 26) as u8))
}
