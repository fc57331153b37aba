//! From the nodes that a file defines to matrices: which entries to keep, over which field, and
//! what to compute from them.

use std::collections::BTreeMap;

use super::entries::Span;
use super::generators::Members;
use super::parser::Parser;
use super::scalar::join;
use super::value::{Grid, Id, Kind, Permutation, Points, Source};
use crate::error::{ensure, error};
use crate::io::fields::check_conway;
use crate::io::read::context::{Content, Map, dimension, reserve};
use crate::{Gf, Matrix, Result};

impl Parser<'_, '_> {
    /// For each node that the members need, how often it is used.
    fn uses(&self, members: &Members) -> BTreeMap<Id, usize> {
        let (mut uses, mut open) = (BTreeMap::new(), members.ids.clone());
        while let Some(id) = open.pop() {
            let count = uses.entry(id).or_insert(0);
            *count += 1;
            open.extend(
                self.grid_at(id)
                    .filter(|_| *count == 1)
                    .map(|grid| grid.source.operands())
                    .unwrap_or_default(),
            );
        }
        uses
    }

    /// The spans of entries that the members need, in the order of the file.
    pub fn spans(&mut self, members: &Members) -> Result<Vec<Span>> {
        let mut spans = Vec::<Span>::new();
        for id in self.uses(members).into_keys() {
            let place = self.heap.nodes[id].place;
            self.scanner.blame(place);
            let span = match self.heap.nodes[id].kind {
                Kind::Grid(Grid { rows, cols, integers, ref source, .. }) => {
                    dimension(rows.max(cols))?;
                    let &Source::Entries(start) = source else { continue };
                    Span { start, rows, cols, integers: Some(integers), place }
                }
                Kind::Permutation(Permutation {
                    degree, points: Points::Images(start), ..
                }) => {
                    Span { start, rows: 1, cols: dimension(degree)? as u64, integers: None, place }
                }
                _ => continue,
            };
            spans.extend((span.end() > span.start).then_some(span));
        }
        spans.sort_by_key(|span| span.start);
        spans.dedup_by_key(|span| (span.start, span.rows, span.cols, span.integers));
        match spans.windows(2).find(|pair| pair[0].end() > pair[1].start) {
            Some(pair) => Err(self.refuse_at(
                pair[1].place,
                "these entries are used in two shapes or meanings; write them out twice",
            )),
            None => Ok(spans),
        }
    }

    /// The field of all the matrices: the caller's, or else the smallest that holds all those named.
    pub fn field(&mut self, members: &Members) -> Result<Option<Gf>> {
        let (mut named, mut first, mut bare) = (members.field, None, None);
        for &id in &members.ids {
            let place = self.heap.nodes[id].place;
            let Some(own) = self.grid_at(id).map(|grid| grid.field) else { continue };
            self.scanner.blame(place);
            named = join(named, own).map_err(|cause| error!(FieldMismatch, "{cause}"))?;
            (first, bare) = (first.or(Some(place)), bare.or(own.is_none().then_some(place)));
        }
        if let Some(place) = bare.or(first.filter(|_| self.symbols.is_used)) {
            self.scanner.blame(place);
            let wanted =
                self.context.given_field("this matrix has only integers, and no header")?;
            self.check_fits(&wanted)?;
        }
        first.inspect(|&place| self.scanner.blame(place));
        let named = named.map(|named| self.context.named_field(named.q)).transpose()?;
        Ok(self.context.wanted.clone().or(named))
    }

    /// Fails if the text speaks of another field than the caller's, for entries that name none.
    fn check_fits(&mut self, wanted: &Gf) -> Result<()> {
        if let Some(fault) = self
            .symbols
            .other_modulus
            .clone()
            .filter(|_| wanted.degree() > 1 && check_conway(wanted).is_ok())
        {
            return Err(self.refuse(&fault));
        }
        let mut fields =
            self.math.generators.iter().filter_map(|generator| generator.field).peekable();
        let Some(&first) = fields.peek() else { return Ok(()) };
        ensure!(
            fields.any(|named| if self.symbols.is_used {
                named.q == wanted.order()
            } else {
                named.p == wanted.characteristic()
            }),
            FieldMismatch,
            "this matrix names no field, and the file speaks of GF({}), but {wanted} was given",
            first.q
        );
        Ok(())
    }

    /// In the second pass, computes the members and hands them to the context.
    pub fn deliver(&mut self, members: &Members) -> Result<()> {
        let uses = self.uses(members);
        let needed: Vec<_> = uses.keys().copied().collect();
        let mut store = Store { uses, values: BTreeMap::new() };
        // Several nodes can consist of the same entries.
        let mut written =
            Store { uses: BTreeMap::new(), values: std::mem::take(&mut self.entries.filled) };
        needed
            .iter()
            .filter_map(|&id| self.start_of(id))
            .for_each(|start| *written.uses.entry(start).or_default() += 1);
        for id in needed {
            self.scanner.blame(self.heap.nodes[id].place);
            let content = match self.start_of(id) {
                Some(start) => written.take(start)?,
                None => self.compute(id, &mut store)?,
            };
            store.values.insert(id, content);
        }
        for &id in &members.ids {
            let (mut content, node) = (store.take(id)?, &self.heap.nodes[id]);
            if let (Content::Map(map), Kind::Permutation(permutation)) = (&mut content, &node.kind)
            {
                (map.open, map.field) =
                    (permutation.is_open, members.field.and(self.math.field.clone()));
            }
            self.context.push(node.place, content)?;
        }
        Ok(())
    }

    /// The number of the first entry of a node, if it consists of entries of the file.
    fn start_of(&self, id: Id) -> Option<u64> {
        match self.heap.nodes[id].kind {
            Kind::Grid(Grid { rows: 1.., cols: 1.., source: Source::Entries(start), .. })
            | Kind::Permutation(Permutation {
                degree: 1.., points: Points::Images(start), ..
            }) => Some(start),
            _ => None,
        }
    }

    fn compute(&mut self, id: Id, store: &mut Store<Id>) -> Result<Content> {
        let (grid, field) = match (&self.heap.nodes[id].kind, &self.math.field) {
            (Kind::Grid(grid), Some(field)) => (grid, field),
            (Kind::Permutation(permutation), _) => return self.map_of(permutation.clone()),
            _ => return Err(error!(Io, "the file has changed while being read")),
        };
        let (rows, cols, options) =
            (grid.rows as usize, grid.cols as usize, self.scanner.options());
        let mut operands =
            grid.source.operands().into_iter().map(|operand| store.take_matrix(operand));
        let mut next = || operands.next().unwrap_or_else(|| Matrix::zeros(field, rows, cols));
        Ok(Content::Matrix(match grid.source {
            Source::Entries(_) | Source::Copy(_) => next()?,
            Source::Scaled(_, factor) => {
                let (mut matrix, label) = (next()?, self.math.label(factor));
                matrix.scale(&label.ok_or_else(|| error!(Parse, "a factor divides by zero"))?);
                matrix
            }
            Source::Sum(..) => (next()? + next()?)?,
            Source::Product(..) => next()?.mul_with(&next()?, options)?,
            Source::Power(_, exponent) => next()?.power_with(exponent, options)?,
            Source::Transposed(_) => next()?.transpose()?,
            Source::Columns(_, first) => {
                next()?.cut(0..rows, first as usize..first as usize + cols)?
            }
            Source::Stacked(ref parts) | Source::Joined(ref parts) => {
                let (mut whole, mut at) = (Matrix::zeros(field, rows, cols)?, (0, 0));
                for _ in parts {
                    let part = next()?;
                    whole.paste(at.0, at.1, part.block());
                    at = if matches!(grid.source, Source::Stacked(_)) {
                        (at.0 + part.rows(), 0)
                    } else {
                        (0, at.1 + part.cols())
                    };
                }
                whole
            }
        }))
    }

    /// A permutation from its cycles.
    fn map_of(&mut self, permutation: Permutation) -> Result<Content> {
        let (degree, mut images) = (dimension(permutation.degree)?, Vec::new());
        self.context.claim_map(degree, degree)?;
        reserve(&mut images, degree)?;
        images.resize(degree, u32::MAX);
        if let Points::Cycles(steps) = permutation.points {
            for &(from, to) in steps.iter() {
                let earlier = std::mem::replace(&mut images[from as usize - 1], to - 1);
                ensure!(earlier == u32::MAX, Parse, "not a permutation: {from} is in two cycles");
            }
        }
        images
            .iter_mut()
            .zip(0..)
            .filter(|(image, _)| **image == u32::MAX)
            .for_each(|(image, point)| *image = point);
        Map::permutation(images).map(Content::Map)
    }
}

/// The values that have been computed. Each is freed at its last use.
struct Store<K> {
    uses: BTreeMap<K, usize>,
    values: BTreeMap<K, Content>,
}

impl<K: Ord + Copy> Store<K> {
    fn take(&mut self, id: K) -> Result<Content> {
        let left = self.uses.entry(id).and_modify(|left| *left -= 1).or_default();
        let content = if *left == 0 {
            self.values.remove(&id).map(Ok)
        } else {
            self.values.get(&id).map(copy_of)
        };
        content.ok_or_else(|| error!(Io, "the file has changed while being read"))?
    }

    fn take_matrix(&mut self, id: K) -> Result<Matrix> {
        match self.take(id)? {
            Content::Matrix(matrix) => Ok(matrix),
            _ => Err(error!(Parse, "expected a matrix")),
        }
    }
}

fn copy_of(content: &Content) -> Result<Content> {
    Ok(match content {
        Content::Matrix(matrix) => Content::Matrix(matrix.try_clone()?),
        Content::Map(map) => {
            let mut images = Vec::new();
            reserve(&mut images, map.images.len())?;
            images.extend(&map.images);
            Content::Map(Map { images, field: map.field.clone(), ..*map })
        }
        Content::Distributed(matrix) => Content::Distributed(matrix.clone()),
        Content::Sparse(matrix) => Content::Sparse(matrix.clone()),
        Content::Polynomial(factors) => Content::Polynomial(factors.clone()),
    })
}
