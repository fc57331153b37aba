//! The values of a script.
//!
//! A matrix is only a description here: which entries of the file it consists of, or how it is
//! computed from others. Whatever a statement can change in place is a node of the [`Heap`](super::heap::Heap), so that
//! a change is seen under every name that the value has.

use std::rc::Rc;

use super::effects::Effects;
use super::entries::{Integers, Survey};
use super::scalar::{Named, Scalar};
use crate::Result;
use crate::io::place::Place;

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
    /// A space of vectors over a field.
    Vectors(Named),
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
    /// Whether it only stems from the nodes in `shares`, so that a change to it reaches none of them.
    pub is_fresh: bool,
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
    pub fn members(&self) -> Vec<Id> {
        match self {
            Self::List(items) | Self::Generated { generators: items, .. } => {
                items.iter().filter_map(Value::id).collect()
            }
            Self::Record(components) => components.iter().filter_map(|(_, v)| v.id()).collect(),
            _ => Vec::new(),
        }
    }
}
