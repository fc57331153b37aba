//! The nodes of a script's values, and how a change to one reaches the others.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::value::{Fault, Grid, Id, Kind, Node, Permutation, Points, Source, Suspicion, Value};
use crate::Result;
use crate::error::ensure;
use crate::io::place::Place;
use crate::io::read::context::{MAX_OBJECTS, push};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Identity {
    Entries(u64),
    Node(Id),
}

#[derive(Default)]
pub struct Heap {
    pub nodes: Vec<Node>,
}

impl Heap {
    /// Adds a node. A matrix that is computed from one that is not known is not known either.
    pub fn add(&mut self, kind: Kind, place: Place) -> Result<Id> {
        ensure!(self.nodes.len() < MAX_OBJECTS, Parse, "more than {MAX_OBJECTS} lists");
        let (has_data, operands) = match &kind {
            Kind::Grid(grid) => (!grid.is_flat, grid.source.operands()),
            Kind::Permutation(_) | Kind::Unknown(Suspicion::Written) => (true, Vec::new()),
            other => (other.members().iter().any(|&id| self.nodes[id].has_data), Vec::new()),
        };
        let fault = operands.iter().find_map(|&id| self.nodes[id].fault.clone());
        let node = Node {
            kind,
            place,
            fault,
            shares: Vec::new(),
            is_fresh: false,
            original: None,
            has_data,
        };
        push(&mut self.nodes, node)?;
        Ok(self.nodes.len() - 1)
    }

    /// Adds a copy of a node that differs from it at most in its field or its shape.
    pub fn add_copy(&mut self, kind: Kind, original: Id) -> Result<Id> {
        let id = self.add(kind, self.nodes[original].place)?;
        self.nodes[id].original = Some(original);
        self.nodes[id].fault = self.nodes[original].fault.clone().or(self.nodes[id].fault.take());
        Ok(id)
    }

    /// Adds a value that is not known, and that may be a part of the values it was made from.
    pub fn add_unknown(
        &mut self,
        suspicion: Suspicion,
        fault: Rc<Fault>,
        from: &[Value],
    ) -> Result<Value> {
        let id = self.add(Kind::Unknown(suspicion), fault.place)?;
        let has_data = from.iter().any(|value| self.has_data(value));
        let node = &mut self.nodes[id];
        node.shares = from.iter().filter_map(Value::id).collect();
        (node.fault, node.has_data) = (Some(fault), node.has_data || has_data);
        Ok(Value::Node(id))
    }

    /// Another value of which just as little is known as of this one, which is not known.
    pub fn add_twin(&mut self, value: &Value) -> Result<Value> {
        let (Some(kind), Some(fault)) = (self.kind(value), self.fault(value).cloned()) else {
            return Ok(value.clone());
        };
        match *kind {
            Kind::Unknown(suspicion) => {
                self.add_unknown(suspicion, fault, std::slice::from_ref(value))
            }
            _ => Ok(value.clone()),
        }
    }

    /// Notes that a change to either node may be one to the other.
    pub fn share(&mut self, a: Id, b: Id) -> Result<()> {
        push(&mut self.nodes[a].shares, b)?;
        push(&mut self.nodes[b].shares, a)
    }

    pub fn kind(&self, value: &Value) -> Option<&Kind> {
        Some(&self.nodes[value.id()?].kind)
    }

    pub fn grid(&self, value: &Value) -> Option<&Grid> {
        if let Kind::Grid(grid) = self.kind(value)? { Some(grid) } else { None }
    }

    pub fn fault(&self, value: &Value) -> Option<&Rc<Fault>> {
        self.nodes[value.id()?].fault.as_ref()
    }

    pub fn has_data(&self, value: &Value) -> bool {
        value.id().is_some_and(|id| self.nodes[id].has_data)
    }

    /// What a matrix or a permutation has in common with all its copies.
    pub fn identity(&self, mut id: Id) -> Identity {
        loop {
            let node = &self.nodes[id];
            match (&node.kind, node.original) {
                (Kind::Grid(Grid { source: Source::Entries(start), cols: 1.., .. }), _)
                | (Kind::Permutation(Permutation { points: Points::Images(start), .. }), _) => {
                    return Identity::Entries(*start);
                }
                (_, Some(original)) => id = original,
                (_, None) => return Identity::Node(id),
            }
        }
    }

    /// Notes that these values may have been changed, with all that is in them. A group keeps
    /// its own copy of its generators, which nothing but an assignment to the group can reach.
    pub fn spoil(&mut self, values: &[Value], groups_too: bool, fault: &Rc<Fault>) {
        let is_safe = |node: &Node| {
            matches!(node.kind, Kind::Permutation(_))
                || !groups_too && matches!(node.kind, Kind::Generated { is_record: false, .. })
        };
        let reached = self.closure(values.iter().filter_map(Value::id), |node| {
            match is_safe(node) || node.is_fresh {
                true => Vec::new(),
                false => [node.kind.members(), node.shares.clone()].concat(),
            }
        });
        for id in reached {
            if !is_safe(&self.nodes[id]) {
                self.nodes[id].fault.get_or_insert_with(|| fault.clone());
            }
        }
    }

    /// These nodes, and all that they hold or were computed from.
    pub fn ancestry(&self, ids: impl IntoIterator<Item = Id>) -> FxHashSet<Id> {
        self.closure(ids, |node| {
            let mut next = match &node.kind {
                Kind::Grid(grid) => grid.source.operands(),
                Kind::Unknown(_) => node.shares.clone(),
                other => other.members(),
            };
            next.extend(node.original);
            next
        })
    }

    fn closure(
        &self,
        start: impl IntoIterator<Item = Id>,
        next: impl Fn(&Node) -> Vec<Id>,
    ) -> FxHashSet<Id> {
        let (mut open, mut seen) = (Vec::from_iter(start), FxHashSet::default());
        while let Some(id) = open.pop() {
            if seen.insert(id) {
                open.extend(next(&self.nodes[id]));
            }
        }
        seen
    }
}
