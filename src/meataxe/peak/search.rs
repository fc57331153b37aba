//! The search for peakwords. It looks at the irreducible modules alone.

use std::collections::HashMap;

use super::{Components, Cut, Peakwords, Projector};
use crate::meataxe::leads::draw_word;
use crate::meataxe::word::Registers;
use crate::meataxe::{Factor, Module};
use crate::{Options, Poly, Result};

/// An idempotent that may have to be cut further.
struct Open {
    /// Its number, as in [`Cut::parent`].
    number: usize,
    /// The factors whose peakwords will come from it.
    seekers: Vec<usize>,
    /// The factors on which it is not zero, with its value on each. `None` is the identity.
    values: Vec<(usize, Option<Projector>)>,
}

/// The peakwords for the factors of a module, and the value of each idempotent on its own factor.
pub(in crate::meataxe) fn search(
    module: &Module,
    factors: &[Factor],
    options: &Options,
) -> Result<(Peakwords, Vec<Projector>)> {
    let (mut rng, count) = (options.rng(), factors.len());
    let word = draw_word(module, 0, &mut rng);
    let mut found = Peakwords { word, cuts: Vec::new(), numbers: vec![0; count] };
    let registers = factors.iter().map(|factor| Registers::new(factor.module()));
    let mut registers = registers.collect::<Result<Vec<_>>>()?;
    let values = (0..count).map(|i| (i, None)).collect();
    let mut waiting = vec![Open { number: 0, seekers: (0..count).collect(), values }];
    let (mut own, mut is_fresh) = (Vec::new(), true);
    loop {
        options.step("peakwords", own.len(), count)?;
        for Open { number, mut values, .. } in waiting.extract_if(.., |open| open.is_final(factors))
        {
            if let Some((i, value)) = values.pop() {
                found.numbers[i] = number;
                own.push((i, value.map_or_else(|| Projector::identity(factors[i].module()), Ok)?));
            }
        }
        if waiting.is_empty() {
            own.sort_by_key(|&(i, _)| i);
            return Ok((found, own.into_iter().map(|(_, value)| value).collect()));
        }
        if !std::mem::take(&mut is_fresh) {
            found.word.lengthen(&mut rng);
        }
        for open in std::mem::take(&mut waiting) {
            waiting.extend(open.cut(&mut found, &mut registers, &options.silent())?);
        }
    }
}

impl Open {
    /// Whether it is zero on all factors but one, and has the least possible rank there.
    fn is_final(&self, factors: &[Factor]) -> bool {
        match &self.values[..] {
            [] => true,
            [(i, value)] => {
                let rank = value.as_ref().map_or(factors[*i].dimension(), Projector::rank);
                rank == factors[*i].splitting_degree()
            }
            _ => false,
        }
    }

    /// Cuts the idempotent by the word's last value, if that has several primary components on it.
    /// Each seeker follows the component of least total rank among those that meet its factor.
    fn cut(
        self,
        found: &mut Peakwords,
        registers: &mut [Registers<'_>],
        options: &Options,
    ) -> Result<Vec<Self>> {
        let steps = found.word.steps();
        let mut splittings = HashMap::new();
        for (i, value) in &self.values {
            let element = registers[*i].value(&found.word, steps, options)?;
            splittings.insert(*i, Components::new(value.as_ref(), element, options)?);
        }
        // For each polynomial: its total rank, the factors that it meets, and its index in `parts`.
        let mut tally: HashMap<&Poly, (usize, Vec<usize>, Option<usize>)> = HashMap::new();
        for &(i, _) in &self.values {
            for (polynomial, place) in &splittings[&i].list {
                let (rank, met, _) = tally.entry(polynomial).or_default();
                *rank += place.len();
                met.push(i);
            }
        }
        if tally.len() == 1 {
            return Ok(vec![self]);
        }
        let mut parts: Vec<Self> = Vec::new();
        for seeker in &self.seekers {
            let choices = splittings[seeker].list.iter().map(|(polynomial, _)| polynomial);
            let Some(polynomial) = choices.min_by_key(|p| tally[p].0) else { continue };
            let (_, met, index) = tally.entry(polynomial).or_default();
            if index.is_none() {
                found.cuts.push(Cut { parent: self.number, steps, polynomial: polynomial.clone() });
                let value =
                    |&i: &usize| Ok((i, Some(splittings[&i].projector(polynomial, options)?)));
                let values = met.iter().map(value).collect::<Result<_>>()?;
                parts.push(Self { number: found.cuts.len(), seekers: Vec::new(), values });
            }
            let index = *index.get_or_insert(parts.len() - 1);
            parts[index].seekers.push(*seeker);
        }
        Ok(parts)
    }
}
