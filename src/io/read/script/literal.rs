//! A list or a permutation written out in the text: its plan, and its filling.

use super::scalar::{Arithmetic, Named, Scalar};
use crate::error::{ensure, error};
use crate::io::fields::Embedding;
use crate::io::formats::plain;
use crate::io::place::Place;
use crate::io::read::builder::Builder;
use crate::io::read::context::{Content, Context, Map, push, reserve};
use crate::io::read::text::{Integer, out_of_range};
use crate::{Gf, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A flat list, which means nothing until a constructor gives it a shape.
    Flat,
    /// A flat list of strings of digits.
    Digits,
    /// A matrix whose integers are residues.
    Matrix,
    /// A matrix of labels of this field.
    Labels(u64),
    /// A matrix of integers that JSON or plain rows would hold. If it is spaced as GAP prints,
    /// an integer that is a label but no residue is ambiguous.
    Bare {
        spaced: bool,
    },
    Images,
    /// Fixed points may follow, unless the degree is named.
    Cycles {
        open: bool,
    },
}

/// What the first pass learns of a literal.
#[derive(Clone, Copy)]
pub struct Literal {
    pub place: Place,
    pub kind: Kind,
    /// It holds `count` objects of this size. A permutation is one row.
    pub count: u64,
    pub rows: u64,
    pub cols: u64,
    pub field: Option<Named>,
    /// Whether it is part of the result.
    pub kept: bool,
    /// Whether it stands alone, without a name or a semicolon.
    pub alone: bool,
    pub spaced: bool,
}

impl Literal {
    pub fn is_permutation(&self) -> bool {
        matches!(self.kind, Kind::Images | Kind::Cycles { .. })
    }

    pub fn is_flat(&self) -> bool {
        matches!(self.kind, Kind::Flat | Kind::Digits)
    }
}

/// Turns the entries of a kept literal into objects, in the second pass.
pub struct Filler {
    plan: Literal,
    field: Option<Gf>,
    embedding: Option<Embedding>,
    builder: Option<Builder>,
    images: Vec<u32>,
    done: Vec<Content>,
}

impl Filler {
    pub fn new(plan: Literal, field: Option<&Gf>, context: &mut Context) -> Result<Self> {
        let embedding = match (plan.kind, field) {
            (Kind::Labels(q), Some(field)) if q != field.order() => Some(Embedding::new(q, field)),
            _ => None,
        };
        let (images, done) = Default::default();
        let mut filler =
            Self { plan, field: field.cloned(), embedding, builder: None, images, done };
        filler.start(context)?;
        Ok(filler)
    }

    fn start(&mut self, context: &mut Context) -> Result<()> {
        let (rows, cols) = (self.plan.rows as usize, self.plan.cols as usize);
        match &self.field {
            Some(field) if !self.plan.is_permutation() => {
                self.builder = Some(Builder::new(context, field, rows, cols)?);
            }
            _ => {
                context.claim_map(cols, cols)?;
                reserve(&mut self.images, cols)?;
                if let Kind::Cycles { .. } = self.plan.kind {
                    self.images.resize(cols, u32::MAX);
                }
            }
        }
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        let mut images = std::mem::take(&mut self.images);
        let content = match self.builder.take() {
            Some(builder) => Content::Matrix(builder.finish()?),
            None => {
                let fixed = images.iter_mut().zip(0..).filter(|(image, _)| **image == u32::MAX);
                fixed.for_each(|(image, point)| *image = point);
                let open = self.plan.kind == Kind::Cycles { open: true };
                Content::Map(Map { open, ..Map::permutation(images)? })
            }
        };
        push(&mut self.done, content)
    }

    #[inline]
    pub fn push(&mut self, entry: Scalar, math: &Arithmetic, context: &mut Context) -> Result<()> {
        let full = self.images.len() as u64 == self.plan.cols;
        if self.builder.as_ref().map_or(full, Builder::is_full) {
            self.end()?;
            let expected =
                (self.done.len() as u64) < self.plan.count && self.plan.rows * self.plan.cols > 0;
            ensure!(expected, Io, "the file has changed while being read");
            self.start(context)?;
        }
        let Some(builder) = &mut self.builder else {
            let image = self.point(entry.natural().unwrap_or(0))?;
            return push(&mut self.images, image);
        };
        let field = &builder.field;
        let label = match (self.plan.kind, entry.exact) {
            (Kind::Labels(q), _) => {
                let label = entry.natural().filter(|&label| label < q);
                let label =
                    label.ok_or_else(|| error!(Parse, "an entry is out of range for GF({q})"))?;
                self.embedding.as_ref().map_or(label, |embedding| embedding.image(label))
            }
            (Kind::Bare { spaced }, exact) if field.degree() > 1 => bare(exact, spaced, field)?,
            _ => math.label(entry).ok_or_else(|| error!(Parse, "an entry divides by zero"))?,
        };
        builder.push(label)
    }

    fn point(&self, point: u64) -> Result<u32> {
        let degree = self.plan.cols;
        ensure!((1..=degree).contains(&point), Parse, "a point is out of range: 1 to {degree}");
        Ok(point as u32 - 1)
    }

    /// Records a step of a cycle.
    pub fn map(&mut self, from: u64, to: u64) -> Result<()> {
        let (point, image) = (self.point(from)? as usize, self.point(to)?);
        let free = self.images.get_mut(point).filter(|slot| **slot == u32::MAX);
        *free.ok_or_else(|| error!(Parse, "not a permutation: {from} is in two cycles"))? = image;
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<Content>> {
        self.end().map(|()| self.done)
    }
}

fn bare(exact: Option<i128>, spaced: bool, field: &Gf) -> Result<u64> {
    let text = exact.ok_or_else(|| out_of_range("here", field))?.to_string();
    let label = plain::element(Integer::parse(text.as_bytes())?, field)?;
    ensure!(
        !spaced || label < field.characteristic(),
        Parse,
        "{text} is a label of {field} in JSON, but a residue in GAP; choose json or gap with {}",
        crate::io::read::context::FORMAT_OPTION
    );
    Ok(label)
}
