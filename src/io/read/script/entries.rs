//! The entries of a file, numbered in the order in which they are written.
//!
//! The first pass only counts them. The second knows which spans of them make up the answer, and
//! puts those into matrices.

use std::collections::{BTreeMap, VecDeque};

use super::scalar::{Arithmetic, Named, Scalar, join};
use crate::error::{ensure, error};
use crate::io::formats::plain;
use crate::io::place::Place;
use crate::io::read::builder::Builder;
use crate::io::read::context::{Content, Context, FORMAT_OPTION, Map, check_growth, reserve};
use crate::io::read::text::{Integer, out_of_range};
use crate::{Gf, Result};

/// What an integer among the entries means. The first three agree over a prime field.
#[derive(Clone, Copy, PartialEq)]
pub enum Integers {
    /// It is reduced modulo p, as in GAP, Magma and Sage.
    Residues,
    /// It is a label of the caller's field, as in plain rows, JSON and NumPy.
    Labels,
    /// It could be either, and is refused if that makes a difference.
    Ambiguous,
    /// It is a label of the field of this size.
    LabelsOf(u64),
}

/// What the first pass notes about some entries.
#[derive(Clone, Copy, Default)]
pub struct Survey {
    /// Their characteristic, and as bits the degrees of the fields that they name.
    p: u64,
    degrees: u64,
    /// A second characteristic, which is an error.
    other_p: u64,
    /// The largest absolute value of an integer.
    pub largest: u64,
    pub negative: bool,
    pub symbolic: bool,
    /// Whether they are the characters of strings, as `CambridgeMatrix` takes them.
    pub digits: bool,
}

impl Survey {
    pub fn of(entry: Scalar) -> Self {
        let (p, degrees) = entry.field.map_or((0, 0), |f| (f.p, 1 << f.q.ilog(f.p)));
        let size = entry.exact.and_then(|n| u64::try_from(n.unsigned_abs()).ok());
        let largest = if entry.is_element() { 0 } else { size.unwrap_or(u64::MAX) };
        let negative = entry.exact.is_some_and(|n| n < 0);
        Self { p, degrees, largest, negative, symbolic: entry.symbolic, ..Self::default() }
    }

    #[inline]
    pub fn add(&mut self, other: &Self) {
        if other.p != self.p && other.p != 0 {
            (self.other_p, self.p) = (self.other_p.max(self.p), other.p);
        }
        self.other_p = self.other_p.max(other.other_p);
        self.degrees |= other.degrees;
        self.largest = self.largest.max(other.largest);
        self.negative |= other.negative;
        self.symbolic |= other.symbolic;
        self.digits |= other.digits;
    }

    pub fn names_field(&self) -> bool {
        self.p != 0
    }

    /// The smallest field that holds all those named.
    pub fn field(&self) -> Result<Option<Named>> {
        let Self { p, other_p, .. } = *self;
        ensure!(other_p == 0, Unsupported, "the fields differ: GF({other_p}) and GF({p})");
        let mut degrees = (1..64).filter(|degree| self.degrees >> degree & 1 == 1);
        degrees.try_fold(None, |field, degree| join(field, Some(Named { q: p.pow(degree), p })))
    }
}

/// Consecutive entries that make up one matrix, or without `integers` one permutation.
#[derive(Clone, Copy, PartialEq)]
pub struct Span {
    pub start: u64,
    pub rows: u64,
    pub cols: u64,
    pub integers: Option<Integers>,
    pub place: Place,
}

impl Span {
    pub fn end(&self) -> u64 {
        self.start + self.rows * self.cols
    }
}

/// Which entries can be taken in bulk, without a closer look.
#[derive(Clone, Copy)]
pub struct Limits {
    pub count: usize,
    /// A natural number below this stands for itself.
    pub bound: u64,
    /// The characteristic, or 0 if only such natural numbers may come.
    pub p: u64,
    /// Whether all integers are reduced modulo `p`.
    pub reduces: bool,
}

enum Target {
    Matrix(Box<Builder>, Integers),
    Images(Vec<u32>),
}

#[derive(Default)]
pub struct Entries {
    /// The number of the next entry.
    pub count: u64,
    /// The spans that are yet to be filled, in order. None is empty.
    spans: VecDeque<Span>,
    /// Where the first of them goes, once it has begun.
    target: Option<Target>,
    /// The finished spans, by their starts.
    pub filled: BTreeMap<u64, Content>,
}

impl Entries {
    pub fn new(spans: &[Span]) -> Self {
        Self { spans: spans.iter().copied().collect(), ..Self::default() }
    }

    /// Begins the span of the next entry, if it starts one.
    pub fn limits(&mut self, math: &Arithmetic, context: &mut Context) -> Result<Limits> {
        let next = self.spans.front().copied();
        if let Some(span) = next.filter(|span| span.start == self.count && self.target.is_none()) {
            self.target = Some(Target::new(span, math.field.as_ref(), context)?);
        }
        let until = |end: u64| usize::try_from(end - self.count).unwrap_or(usize::MAX);
        let (Some(target), Some(span)) = (&self.target, next) else {
            let count = until(next.map_or(u64::MAX, |span| span.start));
            return Ok(Limits { count, bound: u64::MAX, p: u64::MAX, reduces: true });
        };
        let Target::Matrix(builder, integers) = target else {
            return Ok(Limits {
                count: until(span.end()),
                bound: span.cols + 1,
                p: 0,
                reduces: false,
            });
        };
        let (q, p) = (builder.field.order(), builder.field.characteristic());
        let (bound, p) = match integers {
            Integers::Residues | Integers::Ambiguous => (p, p),
            Integers::Labels => (q, p),
            Integers::LabelsOf(_) => (q, 0),
        };
        let reduces = p == q || *integers == Integers::Residues;
        Ok(Limits { count: builder.room(), bound, p, reduces })
    }

    /// Takes labels, or the images of a permutation, within the last [`limits`](Self::limits).
    pub fn push_all(&mut self, labels: &[u64], context: &Context) -> Result<()> {
        let before = self.count;
        self.count += labels.len() as u64;
        match &mut self.target {
            Some(Target::Matrix(builder, _)) => builder.push_all(labels)?,
            Some(Target::Images(images)) => {
                ensure!(!labels.contains(&0), Parse, "a point is out of range: they count from 1");
                images.extend(labels.iter().map(|&image| image as u32 - 1));
            }
            None => {
                let q = context.wanted.as_ref().map_or(2, Gf::order);
                return check_growth(before..self.count, q);
            }
        }
        let Some(&span) = self.spans.front().filter(|span| span.end() == self.count) else {
            return Ok(());
        };
        self.spans.pop_front();
        let content = match self.target.take() {
            Some(Target::Matrix(builder, _)) => Content::Matrix(builder.finish()?),
            Some(Target::Images(images)) => Content::Map(Map::permutation(images)?),
            None => return Ok(()),
        };
        self.filled.insert(span.start, content);
        Ok(())
    }

    /// Takes any one entry.
    pub fn push(&mut self, entry: Scalar, math: &Arithmetic, context: &mut Context) -> Result<()> {
        let Limits { bound, .. } = self.limits(math, context)?;
        let natural = entry.natural().filter(|&n| n < bound);
        let label = match &self.target {
            None => 0,
            Some(Target::Images(_)) => natural
                .ok_or_else(|| error!(Parse, "a point is out of range: 1 to {}", bound - 1))?,
            Some(Target::Matrix(_, Integers::LabelsOf(q))) => {
                natural.ok_or_else(|| error!(Parse, "an entry is out of range for GF({q})"))?
            }
            Some(Target::Matrix(builder, integers)) => {
                label(entry, *integers, &builder.field, math)?
            }
        };
        self.push_all(&[label], context)
    }
}

impl Target {
    fn new(span: Span, field: Option<&Gf>, context: &mut Context) -> Result<Self> {
        let (rows, cols) = (span.rows as usize, span.cols as usize);
        let (Some(integers), Some(field)) = (span.integers, field) else {
            context.claim_map(cols, cols)?;
            let mut images = Vec::new();
            return reserve(&mut images, cols).map(|()| Self::Images(images));
        };
        let field = match integers {
            Integers::LabelsOf(q) => context.named_field(q)?,
            _ => field.clone(),
        };
        Ok(Self::Matrix(Box::new(Builder::new(context, &field, rows, cols)?), integers))
    }
}

fn label(entry: Scalar, integers: Integers, field: &Gf, math: &Arithmetic) -> Result<u64> {
    if entry.is_element() || field.degree() == 1 || integers == Integers::Residues {
        return math.label(entry).ok_or_else(|| error!(Parse, "an entry divides by zero"));
    }
    let text = entry.exact.ok_or_else(|| out_of_range("here", field))?.to_string();
    let label = plain::element(Integer::parse(text.as_bytes())?, field)?;
    ensure!(
        integers == Integers::Labels || label < field.characteristic(),
        Parse,
        "{text} may be a label of {field} or a residue modulo {}; write the element with the \
         field's generator, or for a list of integers choose json or gap with {FORMAT_OPTION}",
        field.characteristic()
    );
    Ok(label)
}
