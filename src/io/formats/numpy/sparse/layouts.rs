//! Where each of SciPy's formats puts the entries of `data`.

use super::CURE;
use super::numbers::Numbers;
use crate::error::{ensure, error};
use crate::io::read::context::push;
use crate::{Options, Result};

/// The entries that have been placed so far.
pub struct Entries<'a> {
    pub rows: u64,
    pub cols: u64,
    pub data: &'a Numbers,
    /// For each its position in the matrix, counted row by row, and that in `data`.
    pub list: Vec<(u64, u64)>,
    pub options: &'a Options,
}

impl Entries<'_> {
    fn add(&mut self, i: u64, j: u64, k: u64) -> Result<()> {
        self.options.check()?;
        push(&mut self.list, (i * self.cols + j, k))
    }
}

/// Places all entries, given the members that a format has for that.
pub type Placer = fn(&mut Entries<'_>, &[Numbers]) -> Result<()>;

pub fn by_rows(entries: &mut Entries<'_>, parts: &[Numbers]) -> Result<()> {
    let [count] = entries.data.sizes()?;
    compressed(parts, count, (entries.rows, entries.cols), |i, j, k| entries.add(i, j, k))
}

pub fn by_columns(entries: &mut Entries<'_>, parts: &[Numbers]) -> Result<()> {
    let [count] = entries.data.sizes()?;
    compressed(parts, count, (entries.cols, entries.rows), |j, i, k| entries.add(i, j, k))
}

pub fn by_blocks(entries: &mut Entries<'_>, parts: &[Numbers]) -> Result<()> {
    let [count, height, width] = entries.data.sizes()?;
    if entries.rows.checked_rem(height) != Some(0) || entries.cols.checked_rem(width) != Some(0) {
        return Err(entries.data.misfit());
    }
    let area = height * width;
    compressed(parts, count, (entries.rows / height, entries.cols / width), |i, j, k| {
        (0..area).try_for_each(|at| {
            entries.add(i * height + at / width, j * width + at % width, k * area + at)
        })
    })
}

/// Visits `count` items with their line, their place in it and their number. Those of line `i`
/// have the numbers from `indptr[i]` up to `indptr[i + 1]`, and `indices` holds their places.
fn compressed(
    parts: &[Numbers],
    count: u64,
    (lines, len): (u64, u64),
    mut visit: impl FnMut(u64, u64, u64) -> Result<()>,
) -> Result<()> {
    let (indices, indptr) = (&parts[0], &parts[1]);
    indices.expect(&[count])?;
    indptr.expect(&[lines + 1])?;
    let mut start = indptr.index(0, 1)?;
    for line in 0..lines {
        let end = indptr.index(line + 1, count + 1)?;
        if end < start {
            return Err(indptr.fault(line + 1, error!(Parse, "{end} is less than the one before")));
        }
        (start..end).try_for_each(|k| visit(line, indices.index(k, len)?, k))?;
        start = end;
    }
    ensure!(start == count, Parse, "surplus entries: indptr.npy places {start} of {count}; {CURE}");
    Ok(())
}

pub fn by_pairs(entries: &mut Entries<'_>, parts: &[Numbers]) -> Result<()> {
    let [count] = entries.data.sizes()?;
    parts.iter().try_for_each(|part| part.expect(&[count]))?;
    (0..count).try_for_each(|k| {
        entries.add(parts[0].index(k, entries.rows)?, parts[1].index(k, entries.cols)?, k)
    })
}

/// The one member has a row of indices for each dimension of the sparse array.
pub fn by_tuples(entries: &mut Entries<'_>, parts: &[Numbers]) -> Result<()> {
    let ([count], coords) = (entries.data.sizes()?, &parts[0]);
    let is_row = entries.rows == 1 && coords.shape() == [1, count];
    coords.expect(&[if is_row { 1 } else { 2 }, count])?;
    (0..count).try_for_each(|k| {
        let (i, at) = if is_row { (0, k) } else { (coords.index(k, entries.rows)?, count + k) };
        entries.add(i, coords.index(at, entries.cols)?, k)
    })
}

/// Each row of `data` is a diagonal, indexed by the column. What falls outside the matrix is padding.
pub fn by_diagonals(entries: &mut Entries<'_>, parts: &[Numbers]) -> Result<()> {
    let ([count, len], offsets) = (entries.data.sizes()?, &parts[0]);
    offsets.expect(&[count])?;
    for k in 0..count {
        let offset = offsets.get(k)?;
        let end = (offset + i128::from(entries.rows)).min(len.min(entries.cols).into());
        for j in offset.max(0)..end {
            entries.add((j - offset) as u64, j as u64, k * len + j as u64)?;
        }
    }
    Ok(())
}
