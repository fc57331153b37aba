//! Which of its values a script defines.
//!
//! In order of precedence: what it returns; the generators of its group or module; its list of
//! matrices; all its matrices. Where two readings are possible, the file is refused.

use rustc_hash::FxHashSet;

use super::candidates::{Candidate, Class};
use super::generators::Members;
use super::heap::Identity;
use super::parser::Parser;
use super::scalar::join;
use super::value::{Id, Source, Suspicion, Value};
use super::variables::Definition;
use crate::error::error;
use crate::{Error, Result};

/// What a user can do about a file that has several readings.
const CHOOSE: &str =
    "remove what you do not mean, or end the file with a line such as 'return [a, b];'";

impl Parser<'_, '_> {
    /// The matrices or permutations that the file defines, all of them known.
    pub fn defined(&mut self) -> Result<Members> {
        let returned = self.variables.returned.clone();
        let definitions = returned
            .clone()
            .map_or_else(|| self.variables.definitions.clone(), |value| vec![value]);
        let mut candidates = self.candidates(definitions)?;
        let matrices = self.matrices_among(&candidates);
        candidates.retain(|candidate| !self.is_bystander(candidate, &matrices));
        self.drop_repeats(&mut candidates);

        let (chosen, is_listed) = self.choose(&candidates)?;
        let mut members = Members::default();
        for candidate in chosen {
            candidate.fault().map_or(Ok(()), |fault| Err(self.refuse(&fault)))?;
            if candidate.members.is_mixture() {
                let reason = "has a group or a module beside other matrices, groups or modules";
                return Err(self.ambiguous(candidate, reason));
            }
            members.field = join(members.field, candidate.members.field)?;
            if !is_listed || members.ids.is_empty() {
                members.ids.extend(&candidate.members.ids);
            } else if candidate.class == Class::Generated {
                // Of two equal lists, either may have the larger field.
                let fields = candidate
                    .members
                    .ids
                    .iter()
                    .map(|&id| self.grid_at(id).and_then(|grid| grid.field));
                members.field = fields.into_iter().try_fold(members.field, join)?;
            }
        }
        if members.ids.is_empty() {
            return Err(error!(
                Parse,
                "no matrix is written out here, and statements are never run"
            ));
        }
        if returned.is_none() {
            self.check_replaced(is_listed, &matrices)?;
        }
        Ok(members)
    }

    /// The candidates that count, and whether they are equal lists of generators.
    fn choose<'c>(&mut self, all: &'c [Candidate]) -> Result<(Vec<&'c Candidate>, bool)> {
        let those = |wanted: &dyn Fn(&Candidate) -> bool| {
            all.iter().filter(|c| wanted(c)).collect::<Vec<_>>()
        };
        let data = those(&|c| matches!(c.class, Class::Single | Class::List));
        // A session may have got its group from anywhere, and then shows the matrices that count.
        let is_shown = !data.is_empty() && data.iter().all(|c| c.definition.is_printed);
        let groups = those(&|c| {
            c.class == Class::Generated && (!is_shown || self.heap.has_data(&c.definition.value))
        });
        if let Some(vector) = all.iter().find(|c| {
            c.class == Class::Vector
                && c.is_anonymous()
                && !c.definition.is_printed
                && all.len() > 1
        }) {
            return Err(self
                .refuse_at(vector.definition.place, "surplus entries: this list is in no matrix"));
        }
        let named = those(&Candidate::lists_generators);
        if !groups.is_empty() || !named.is_empty() {
            let lists = if groups.is_empty() { named } else { groups };
            self.check_equal(&lists)?;
            // A matrix without a name cannot be used later, so it was meant as one more generator.
            // A group without a name may be only a trial.
            let is_named = lists.iter().any(|list| !list.is_anonymous());
            let others = data.iter().filter(|c| {
                !c.definition.is_printed && (c.is_anonymous() || !is_named) || c.lists_generators()
            });
            let ancestry = self.heap.ancestry(lists[0].members.ids.iter().copied());
            self.check_covered(lists[0], self.identities(ancestry).collect(), others.copied())?;
            return Ok((lists, true));
        }

        // Beside values without names, the variables are only by-products.
        let has_names = data.iter().any(|c| !c.is_anonymous() && !c.definition.is_printed);
        let matters = |c: &&Candidate| matches!(c.class, Class::Suspect(suspicion) if has_names || data.is_empty() || suspicion != Suspicion::Computed);
        if let Some((suspect, fault)) =
            all.iter().filter(matters).find_map(|c| Some((c, c.fault()?)))
        {
            let is_only_computed = suspect.class == Class::Suspect(Suspicion::Computed);
            let message = match (is_only_computed, data.is_empty()) {
                (true, true) => format!("no matrix is written out here: {}", fault.message),
                (true, false) => format!(
                    "{} may be a matrix too: {}; or end the file with a line such as 'return [a, b];'",
                    suspect.shown(),
                    fault.message
                ),
                (false, _) => fault.message.clone(),
            };
            return Err(self.refuse_at(fault.place, &message));
        }
        let lists = those(&|c| c.class == Class::List);
        if has_names && !lists.is_empty() {
            self.check_equal(&lists)?;
            let listed = self.identities(lists[0].members.ids.iter().copied()).collect();
            self.check_covered(lists[0], listed, data.iter().copied())?;
            return Ok((lists, true));
        }
        self.check_independent(&data)?;
        // A flat list is a row if it is all that the file has.
        let is_alone = data.is_empty() && self.variables.statements == 1;
        let is_row = |c: &Candidate| {
            c.class == Class::Vector && (c.is_anonymous() || self.entries.count > 0)
        };
        Ok((if is_alone { those(&is_row) } else { data }, false))
    }

    fn ambiguous(&mut self, candidate: &Candidate, reason: &str) -> Error {
        self.refuse_at(
            candidate.definition.place,
            &format!("{} {reason}; {CHOOSE}", candidate.shown()),
        )
    }

    /// Fails unless all the lists are known, and have the same members in the same order.
    fn check_equal(&mut self, lists: &[&Candidate]) -> Result<()> {
        lists
            .iter()
            .find_map(|list| list.fault())
            .map_or(Ok(()), |fault| Err(self.refuse(&fault)))?;
        let members = |list: &Candidate| {
            self.identities(list.members.ids.iter().copied()).collect::<Vec<_>>()
        };
        let first = members(lists[0]);
        match lists.iter().find(|list| members(list) != first) {
            Some(other) => {
                Err(self
                    .ambiguous(other, &format!("has other generators than {}", lists[0].shown())))
            }
            None => Ok(()),
        }
    }

    /// Fails unless all members of the other candidates are among those `used` for a list.
    fn check_covered<'c>(
        &mut self,
        list: &Candidate,
        used: FxHashSet<Identity>,
        mut others: impl Iterator<Item = &'c Candidate>,
    ) -> Result<()> {
        let is_used = |other: &Candidate| {
            self.identities(other.members.ids.iter().copied()).all(|member| used.contains(&member))
        };
        match others.find(|other| !is_used(other)) {
            Some(other) => {
                Err(self
                    .ambiguous(other, &format!("is not among the generators in {}", list.shown())))
            }
            None => Ok(()),
        }
    }

    /// Fails if one of the matrices is computed from another. It may be a generator, or only a trial.
    fn check_independent(&mut self, data: &[&Candidate]) -> Result<()> {
        let operands = |mut id: Id| {
            while let Some(&Source::Copy(inner)) = self.grid_at(id).map(|grid| &grid.source) {
                id = inner;
            }
            self.grid_at(id).map(|grid| grid.source.operands()).unwrap_or_default()
        };
        let members = data.iter().flat_map(|candidate| candidate.members.ids.iter().copied());
        let used = self.heap.ancestry(members.flat_map(operands));
        let used =
            used.into_iter().filter(|&id| self.grid_at(id).is_some_and(|grid| !grid.is_flat));
        let used: FxHashSet<_> = self.identities(used).collect();
        let is_used = |c: &&&Candidate| {
            c.class == Class::Single && used.contains(&self.heap.identity(c.members.ids[0]))
        };
        let Some(source) = data.iter().find(is_used) else { return Ok(()) };
        let from_source = |c: &&&Candidate| {
            c.members.ids.iter().any(|&id| !operands(id).is_empty()) && !std::ptr::eq(**c, *source)
        };
        let computed = data.iter().rfind(from_source).unwrap_or(source);
        Err(self.ambiguous(
            computed,
            "is computed from another matrix, and may or may not be meant as a generator",
        ))
    }

    /// Fails if an assignment has replaced a matrix or a group by something unknown, or has made the file lose
    /// a matrix. A list of generators, if the file `is_listed`, tells which single matrices count.
    fn check_replaced(
        &mut self,
        is_listed: bool,
        matrices: &(FxHashSet<(u64, u64)>, bool),
    ) -> Result<()> {
        let current = self.heap.ancestry(
            self.variables.definitions.iter().filter_map(|definition| definition.value.id()),
        );
        let kept: FxHashSet<_> = self.identities(current).collect();
        for (new, old) in std::mem::take(&mut self.variables.replaced) {
            let now = new
                .name
                .as_deref()
                .and_then(|name| self.variables.get(name))
                .cloned()
                .unwrap_or(Value::Nothing);
            let (fault, has_data) = (self.heap.fault(&now).cloned(), self.heap.has_data(&now));
            for old in self.candidates(vec![Definition { value: old, ..new }])? {
                let is_list = old.class == Class::Generated || old.lists_generators();
                if old.class == Class::Vector
                    || self.is_bystander(&old, matrices)
                    || is_listed && !is_list
                {
                    continue;
                }
                if let Some(fault) = fault.as_ref().filter(|_| !old.members.ids.is_empty()) {
                    return Err(self.refuse(fault));
                }
                let is_damaged =
                    old.class == Class::Suspect(Suspicion::Written) && !self.in_session;
                if is_damaged
                    || is_list && !has_data
                    || !self
                        .identities(old.members.ids.iter().copied())
                        .all(|member| kept.contains(&member))
                {
                    let reason = "is given a new value here, so that a matrix would be lost";
                    return Err(self.refuse_at(
                        old.definition.place,
                        &format!(
                            "{} {reason}; give each matrix its own name, or {CHOOSE}",
                            old.shown()
                        ),
                    ));
                }
            }
        }
        Ok(())
    }
}
