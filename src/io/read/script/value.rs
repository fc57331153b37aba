//! The values of a script.
//!
//! A matrix is only a description here: which entries of the file it consists of, or how it is
//! computed from others. Whatever a statement can change in place is a node of the [`Heap`], so that
//! a change is seen under every name that the value has.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::effects::Effects;
use super::entries::{Integers, Survey};
use super::scalar::{Named, Scalar};
use crate::Result;
use crate::error::ensure;
use crate::io::place::Place;
use crate::io::read::context::{MAX_OBJECTS, push};

pub type Name = Rc<str>;

/// The number of a node. A node is computed only from nodes with smaller numbers.
pub type Id = usize;

#[derive(Clone)]
pub enum Value {
    Scalar(Scalar),
    Text(Name),
    /// A name that the file has not defined, such as that of a function.
    Name(Name),
    /// A field, and what the integers mean that are converted into it.
    Field(Named, Integers),
    /// The matrices of one size, which Magma names before a `!` and Sage calls like a function.
    Space {
        field: Option<Named>,
        rows: u64,
        cols: u64,
    },
    /// The permutations of one degree.
    Symmetric(u64),
    /// A function that the file defines, with all that a call of it may do.
    Function(Rc<Effects>),
    Node(Id),
    /// Something that neither is a matrix nor holds one.
    Nothing,
}

pub struct Node {
    pub kind: Kind,
    pub place: Place,
    /// Why the value is not known. It is reported only if the file's answer depends on it.
    pub fault: Option<Rc<Fault>>,
    /// The nodes that may have storage in common with this one.
    pub shares: Vec<Id>,
    /// The node of which this one is a copy, but for its field or its shape.
    pub original: Option<Id>,
    /// Whether a matrix or a permutation of the file is in it, or has gone into it.
    pub has_data: bool,
}

pub enum Kind {
    Grid(Grid),
    Permutation(Permutation),
    List(Vec<Value>),
    Record(Vec<(Name, Value)>),
    /// A group, a module or an algebra. GAP's modules are records, which a function can change.
    Generated {
        generators: Vec<Value>,
        field: Option<Named>,
        is_record: bool,
    },
    Unknown(Suspicion),
}

/// How likely it is that an unknown value is a matrix that the file means to define.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Suspicion {
    /// It answers a question, as a rank does.
    None,
    /// It is a list of lists of integers that differ in length.
    Table,
    /// It is computed from permutations.
    Permutation,
    /// It comes from a function or a statement that is not understood.
    Computed,
    /// The same, and a matrix is written out in it.
    Written,
}

/// A matrix, or a flat list of scalars.
#[derive(Clone)]
pub struct Grid {
    pub rows: u64,
    pub cols: u64,
    /// Whether it is a flat list, which has one row.
    pub is_flat: bool,
    /// Whether `*` and `+` are those of matrices. For Python's lists and NumPy's arrays they are not.
    pub multiplies: bool,
    pub field: Option<Named>,
    pub integers: Integers,
    pub survey: Survey,
    pub source: Source,
}

#[derive(Clone)]
pub enum Source {
    /// The entries of the file from this number on, row by row.
    Entries(u64),
    Copy(Id),
    Scaled(Id, Scalar),
    Sum(Id, Id),
    Product(Id, Id),
    Power(Id, i128),
    Transposed(Id),
    /// Matrices one above the other.
    Stacked(Vec<Id>),
    /// Matrices side by side.
    Joined(Vec<Id>),
    /// The columns of a matrix from this one on.
    Columns(Id, u64),
}

#[derive(Clone)]
pub struct Permutation {
    pub degree: u64,
    /// Whether fixed points may follow, as they may where no degree is named.
    pub is_open: bool,
    pub points: Points,
}

#[derive(Clone)]
pub enum Points {
    /// The images are the entries of the file from this number on.
    Images(u64),
    /// Each point of the cycles with its image, counted from 1.
    Cycles(Rc<[(u32, u32)]>),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Identity {
    Entries(u64),
    Node(Id),
}

/// A refusal that waits until it is known to matter.
pub struct Fault {
    pub place: Place,
    pub message: String,
}

impl Value {
    pub fn natural(&self) -> Option<u64> {
        if let Self::Scalar(scalar) = self { scalar.natural() } else { None }
    }

    pub fn id(&self) -> Option<Id> {
        if let Self::Node(id) = self { Some(*id) } else { None }
    }
}

impl Grid {
    /// The entries from `start` on, whose integers mean `integers` unless elements stand among them.
    pub fn written(
        start: u64,
        rows: u64,
        cols: u64,
        survey: Survey,
        integers: Integers,
    ) -> Result<Self> {
        let (field, source) = (survey.field()?, Source::Entries(start));
        let integers = if survey.symbolic { Integers::Ambiguous } else { integers };
        Ok(Self { rows, cols, is_flat: false, multiplies: false, field, integers, survey, source })
    }
}

impl Source {
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Self::Entries(_) => Vec::new(),
            Self::Copy(a)
            | Self::Scaled(a, _)
            | Self::Power(a, _)
            | Self::Transposed(a)
            | Self::Columns(a, _) => vec![a],
            Self::Sum(a, b) | Self::Product(a, b) => vec![a, b],
            Self::Stacked(ref parts) | Self::Joined(ref parts) => parts.clone(),
        }
    }
}

impl Kind {
    /// The nodes in a list, a record or a list of generators.
    fn members(&self) -> Vec<Id> {
        match self {
            Self::List(items) | Self::Generated { generators: items, .. } => {
                items.iter().filter_map(Value::id).collect()
            }
            Self::Record(components) => components.iter().filter_map(|(_, v)| v.id()).collect(),
            _ => Vec::new(),
        }
    }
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
        let node = Node { kind, place, fault, shares: Vec::new(), original: None, has_data };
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
        let reached =
            self.closure(values.iter().filter_map(Value::id), |node| match is_safe(node) {
                true => Vec::new(),
                false => [node.kind.members(), node.shares.clone()].concat(),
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
