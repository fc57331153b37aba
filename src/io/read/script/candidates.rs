//! The values of a finished script that could be what it defines.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::generators::{Members, field_in, generators_in};
use super::heap::Identity;
use super::parser::{MAX_NESTING, Parser};
use super::value::{Fault, Grid, Id, Kind, Source, Suspicion, Value};
use super::variables::Definition;
use super::vocabulary;
use crate::Result;
use crate::error::ensure;
use crate::io::read::context::{MAX_OBJECTS, push};

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    /// A group, a module or an algebra.
    Generated,
    /// A list of matrices or permutations.
    List,
    /// One matrix or permutation.
    Single,
    /// A flat list of scalars.
    Vector,
    /// A value that is not known, and may be a matrix.
    Suspect(Suspicion),
}

pub struct Candidate {
    pub definition: Definition,
    pub class: Class,
    pub members: Members,
}

impl Candidate {
    /// What messages call it.
    pub fn shown(&self) -> String {
        match &self.definition.name {
            Some(name) => format!("'{name}'"),
            None => format!("the value at {}", self.definition.place),
        }
    }

    pub fn is_anonymous(&self) -> bool {
        self.definition.name.is_none()
    }

    /// Whether it is a list whose name says that it holds the generators.
    pub fn lists_generators(&self) -> bool {
        self.class == Class::List
            && self.definition.name.as_deref().is_some_and(vocabulary::names_generators)
    }

    pub fn fault(&self) -> Option<Rc<Fault>> {
        self.members.fault.clone()
    }
}

impl Parser<'_, '_> {
    /// The candidates among these definitions. A record that lists no generators stands for its
    /// components.
    pub fn candidates(&mut self, definitions: Vec<Definition>) -> Result<Vec<Candidate>> {
        let (mut candidates, mut steps) = (Vec::new(), 0);
        let mut open: Vec<_> =
            definitions.into_iter().rev().map(|definition| (definition, 0)).collect();
        while let Some((definition, depth)) = open.pop() {
            steps += 1;
            ensure!(
                depth < MAX_NESTING && steps <= 2 * MAX_OBJECTS,
                Parse,
                "records are nested too deeply"
            );
            let (value, fault) = (&definition.value, self.heap.fault(&definition.value));
            match self.heap.kind(value) {
                Some(Kind::Record(components))
                    if generators_in(components).is_none() && fault.is_none() =>
                {
                    let (components, field) = (components.clone(), field_in(components).cloned());
                    for (name, mut value) in components.into_iter().rev() {
                        if let Some(&Value::Field(named, integers)) =
                            field.as_ref().filter(|_| self.heap.has_data(&value))
                        {
                            value = self.with_field(value, Some(named), integers)?;
                        }
                        push(
                            &mut open,
                            (
                                Definition { name: Some(name), value, ..definition.clone() },
                                depth + 1,
                            ),
                        )?;
                    }
                }
                Some(_) => {
                    if let Some(candidate) = self.candidate(definition)? {
                        push(&mut candidates, candidate)?;
                    }
                }
                None => {}
            }
        }
        Ok(candidates)
    }

    fn candidate(&mut self, definition: Definition) -> Result<Option<Candidate>> {
        let value = self.as_matrix(definition.value.clone())?;
        let mut members = self.members(&value)?;
        let class = match self.heap.kind(&value) {
            Some(Kind::Generated { .. }) => Class::Generated,
            Some(Kind::Record(components)) if generators_in(components).is_some() => {
                Class::Generated
            }
            Some(Kind::Record(_)) if self.heap.has_data(&value) => {
                Class::Suspect(Suspicion::Written)
            }
            Some(Kind::Grid(grid)) if grid.is_flat => {
                // An empty list that a loop or a function has filled may hold anything.
                let class = if grid.cols == 0 && self.heap.fault(&value).is_some() {
                    Class::Suspect(Suspicion::Computed)
                } else {
                    Class::Vector
                };
                let empty = Grid { rows: 0, ..grid.clone() };
                let id = match (grid.cols, value.id()) {
                    // On its own, the empty list is the matrix without rows.
                    (0, Some(id)) => Some(self.heap.add_copy(Kind::Grid(empty), id)?),
                    (_, id) => id,
                };
                members = Members::single(id, self.heap.fault(&value).cloned());
                class
            }
            Some(Kind::Grid(_) | Kind::Permutation(_)) => Class::Single,
            _ if !members.ids.is_empty() => Class::List,
            _ => match members.suspicion.filter(|&suspicion| suspicion > Suspicion::None) {
                Some(suspicion) => Class::Suspect(suspicion),
                None => return Ok(None),
            },
        };
        let is_ragged_table =
            value.id() != definition.value.id() && self.heap.grid(&value).is_none() && {
                let rows = self.heap.ancestry(definition.value.id());
                rows.into_iter().all(|id| {
                    self.heap.grid(&Value::Node(id)).is_none_or(|row| row.field.is_none())
                })
            };
        let class = if is_ragged_table { Class::Suspect(Suspicion::Table) } else { class };
        Ok(Some(Candidate { definition, class, members }))
    }

    pub fn grid_at(&self, id: Id) -> Option<&Grid> {
        self.heap.grid(&Value::Node(id))
    }

    /// The sizes of the matrices over a field among the candidates, and whether there is any matrix.
    pub fn matrices_among(&self, candidates: &[Candidate]) -> (FxHashSet<(u64, u64)>, bool) {
        let ids = candidates.iter().flat_map(|candidate| &candidate.members.ids);
        let grids = ids.filter_map(|&id| self.grid_at(id)).filter(|grid| !grid.is_flat);
        let over_field = grids.clone().filter(|grid| grid.field.is_some());
        (over_field.map(|grid| (grid.rows, grid.cols)).collect(), grids.count() > 0)
    }

    /// Whether a candidate cannot be a generator beside these matrices: a permutation beside any,
    /// and a table of integers beside those over a field that all have another size.
    pub fn is_bystander(
        &self,
        candidate: &Candidate,
        (sizes, has_matrices): &(FxHashSet<(u64, u64)>, bool),
    ) -> bool {
        let is_foreign = |&id: &Id| match self.grid_at(id) {
            None => *has_matrices,
            Some(grid) => {
                grid.field.is_none()
                    && !grid.survey.symbolic
                    && !sizes.is_empty()
                    && !sizes.contains(&(grid.rows, grid.cols))
            }
        };
        let ids = &candidate.members.ids;
        match candidate.class {
            Class::Suspect(Suspicion::Permutation) => *has_matrices,
            Class::Suspect(Suspicion::Table) => !sizes.is_empty(),
            Class::Suspect(_) | Class::Vector => false,
            // What was printed without a name is there for its own sake.
            _ if candidate.is_anonymous() && ids.iter().any(|&id| self.grid_at(id).is_some()) => {
                false
            }
            _ => !ids.is_empty() && ids.iter().all(is_foreign),
        }
    }

    /// Drops the integer matrices from which others over a field were made, and of several names
    /// for one matrix all but the last.
    pub fn drop_repeats(&self, candidates: &mut Vec<Candidate>) {
        let mut lifted = FxHashSet::default();
        for &id in candidates.iter().flat_map(|candidate| &candidate.members.ids) {
            let before = |&id: &Id| match self.grid_at(id)?.source {
                Source::Scaled(inner, _) => Some(inner),
                _ => self.heap.nodes[id].original,
            };
            if self.grid_at(id).is_some_and(|grid| grid.field.is_some()) {
                std::iter::successors(before(&id), before)
                    .take_while(|&id| lifted.insert(id))
                    .for_each(drop);
            }
        }
        let is_lifted = |id: &Id| {
            let is_used = lifted.contains(id)
                || self.heap.nodes[*id]
                    .original
                    .is_some_and(|list| self.grid_at(list).is_none() && lifted.contains(&list));
            is_used && self.grid_at(*id).is_some_and(|grid| grid.field.is_none())
        };
        candidates.retain(|c| {
            !matches!(c.class, Class::Single | Class::List) || !c.members.ids.iter().all(is_lifted)
        });

        let (mut positions, mut kept) =
            (FxHashMap::<Identity, usize>::default(), Vec::<Candidate>::new());
        for candidate in candidates.drain(..) {
            let identity = (candidate.class == Class::Single)
                .then(|| self.heap.identity(candidate.members.ids[0]));
            match identity.map(|identity| *positions.entry(identity).or_insert(kept.len())) {
                Some(position) if position < kept.len() => {
                    let fault = kept[position].fault();
                    kept[position] = candidate;
                    kept[position].members.fault = fault.or(kept[position].fault());
                }
                _ => kept.push(candidate),
            }
        }
        *candidates = kept;
    }

    pub fn identities(&self, ids: impl IntoIterator<Item = Id>) -> impl Iterator<Item = Identity> {
        ids.into_iter().map(|id| self.heap.identity(id))
    }
}
