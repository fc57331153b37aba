//! Fills a matrix row by row from labels, moving them to the caller's field on the way.

use std::sync::Arc;

use crate::distributed::{Cluster, DistributedMatrix};
use crate::error::error;
use crate::field::FieldExt;
use crate::field::LinearMap;
use crate::io::read::context::{Content, Context, matrix_bytes, reserve};
use crate::kernel::labels::ByteCodec;
use crate::matrix::row_bytes::PIECE;
use crate::{Error, Gf, Matrix, Result};

/// Long rows move in segments of this many entries: whole words, whole bytes and whole lines.
pub const SEGMENT: usize = 15 << 12;

/// A header is believed only after this many bytes of rows have followed it.
const ON_TRUST: u128 = 1 << 20;

pub struct Builder {
    /// The field of the labels that come in.
    pub field: Gf,
    pub rows: usize,
    pub cols: usize,
    /// The place of the next entry.
    pub row: usize,
    pub col: usize,
    embedding: Option<Arc<LinearMap>>,
    codec: Option<ByteCodec>,
    /// The row so far: packed words, then labels in `small` if there is a codec, else in `wide`.
    words: Vec<u64>,
    small: Vec<u8>,
    wide: Vec<u64>,
    /// The rows from `first` on. Only with a cluster have any gone before.
    matrix: Matrix,
    first: usize,
    cluster: Option<Cluster>,
    dealt: Option<DistributedMatrix>,
}

impl Builder {
    /// Fails at once if the matrix cannot fit into memory.
    pub fn new(context: &mut Context, field: &Gf, rows: usize, cols: usize) -> Result<Self> {
        context.claim_matrix(&context.target(field).0, rows, cols)?;
        Self::unclaimed(context, field, [rows, cols], None)
    }

    /// For a matrix that is to be [content](Self::into_content) as it comes. If the caller has a
    /// cluster, the rows go there a band at a time.
    pub fn for_content(
        context: &mut Context,
        field: &Gf,
        rows: usize,
        cols: usize,
    ) -> Result<Self> {
        match context.cluster.clone() {
            None => Self::new(context, field, rows, cols),
            cluster => Self::unclaimed(context, field, [rows, cols], cluster),
        }
    }

    fn unclaimed(
        context: &Context,
        field: &Gf,
        [rows, cols]: [usize; 2],
        cluster: Option<Cluster>,
    ) -> Result<Self> {
        let (target, embedding) = context.target(field);
        let trusted = ON_TRUST.checked_div(matrix_bytes(&target, 1, cols));
        let trusted = trusted.map(|rows| target.kernel().thresholds().pick(rows, rows.min(7)));
        Ok(Self {
            field: field.clone(),
            rows,
            cols,
            row: if cols == 0 { rows } else { 0 },
            col: 0,
            embedding,
            codec: ByteCodec::new(field.scalars()),
            words: Vec::new(),
            small: Vec::new(),
            wide: Vec::new(),
            matrix: Matrix::zeros(&target, trusted.map_or(rows, |n| rows.min(n as usize)), cols)?,
            first: 0,
            cluster,
            dealt: None,
        })
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.row == self.rows
    }

    /// Appends a valid label. The matrix must not be full.
    #[inline]
    pub fn push(&mut self, label: u64) -> Result<()> {
        match self.codec {
            Some(_) => self.small.push(label as u8),
            None => self.wide.push(label),
        }
        self.pushed(1)
    }

    /// The most entries that can be appended at once.
    #[inline]
    pub fn room(&self) -> usize {
        (self.cols - self.col).min(SEGMENT - self.col % SEGMENT)
    }

    /// Appends valid labels.
    pub fn push_all(&mut self, labels: &[u64]) -> Result<()> {
        match self.codec {
            Some(_) => self.small.extend(labels.iter().map(|&label| label as u8)),
            None => self.wide.extend_from_slice(labels),
        }
        self.pushed(labels.len())
    }

    /// Appends ASCII digits that are valid labels.
    #[inline]
    pub fn push_digits(&mut self, digits: &[u8]) -> Result<()> {
        match self.codec {
            Some(_) => self.small.extend(digits.iter().map(|digit| digit & 15)),
            None => self.wide.extend(digits.iter().map(|digit| u64::from(digit & 15))),
        }
        self.pushed(digits.len())
    }

    /// Appends a whole segment, whose words `pack` fills.
    pub fn push_segment(&mut self, pack: impl FnOnce(&mut [u64])) -> Result<()> {
        let len = self.room();
        pack(extend(&mut self.words, self.field.kernel().words(len))?);
        self.pushed(len)
    }

    #[inline]
    fn pushed(&mut self, count: usize) -> Result<()> {
        self.col += count;
        let ends = self.col == self.cols || self.col.is_multiple_of(SEGMENT);
        if ends && count > 0 { self.end_segment() } else { Ok(()) }
    }

    fn end_segment(&mut self) -> Result<()> {
        let kernel = self.field.kernel();
        let words = extend(&mut self.words, kernel.words(self.small.len() + self.wide.len()))?;
        match &self.codec {
            Some(codec) => codec.pack(words, &self.small),
            None => kernel.pack(words, &self.wide),
        }
        self.small.clear();
        self.wide.clear();
        if self.col == self.cols { self.end_row() } else { Ok(()) }
    }

    fn end_row(&mut self) -> Result<()> {
        if self.row == self.first + self.matrix.rows() {
            let height = match self.deal()? {
                Some(_) => self.matrix.rows().max(1).min(self.rows - self.row),
                None => self.rows,
            };
            self.matrix = self.matrix.resized(height, self.cols)?;
        }
        let (kernel, mut block) = self.matrix.edit();
        let row = block.row_mut(self.row - self.first);
        if let Some(embedding) = &self.embedding {
            let (small, mut labels) = (self.field.kernel(), [0; PIECE]);
            let pieces = self.words.chunks(small.words(PIECE));
            for (i, (from, to)) in pieces.zip(row.chunks_mut(kernel.words(PIECE))).enumerate() {
                let labels = &mut labels[..PIECE.min(self.cols - i * PIECE)];
                small.unpack(from, labels);
                labels.iter_mut().for_each(|label| *label = embedding.image(*label));
                kernel.pack(to, labels);
            }
        } else {
            row.copy_from_slice(&self.words);
        }
        self.words.clear();
        (self.row, self.col) = (self.row + 1, 0);
        Ok(())
    }

    /// Passes the rows in hand on to the cluster, if there is one.
    fn deal(&mut self) -> Result<Option<DistributedMatrix>> {
        let Some(cluster) = &self.cluster else { return Ok(None) };
        let start = || DistributedMatrix::zeros(cluster, self.matrix.field(), self.rows, self.cols);
        let dealt = self.dealt.take().map_or_else(start, Ok)?;
        dealt.set_rows(self.first, &self.matrix)?;
        (self.first, self.dealt) = (self.row, Some(dealt));
        Ok(self.dealt.clone())
    }

    /// The error for data that ends here.
    pub fn truncated(&self) -> Error {
        let Self { rows, cols, row, col, .. } = *self;
        error!(
            Parse,
            "truncated data: the {rows}x{cols} matrix ends after {} of its {} entries, in row {}",
            row as u64 * cols as u64 + col as u64,
            rows as u64 * cols as u64,
            row + 1
        )
    }

    /// The matrix of a builder from [`new`](Self::new).
    pub fn finish(self) -> Result<Matrix> {
        if self.is_full() { Ok(self.matrix) } else { Err(self.truncated()) }
    }

    pub fn into_content(mut self) -> Result<Content> {
        match if self.is_full() { self.deal()? } else { None } {
            Some(dealt) => Ok(Content::Distributed(dealt)),
            None => self.finish().map(Content::Matrix),
        }
    }
}

/// Appends `count` zero words, and returns them.
fn extend(words: &mut Vec<u64>, count: usize) -> Result<&mut [u64]> {
    let start = words.len();
    reserve(words, count)?;
    words.resize(start + count, 0);
    Ok(&mut words[start..])
}
