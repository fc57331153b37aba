//! A semi-echelon basis in a checkpoint.

use super::BlockEchelon;
use super::block_echelon::{History, Panel};
use crate::checkpoint::{Reader, Writer};
use crate::kernel::Pivot;
use crate::{Field, Matrix, Result};

impl<F: Field> BlockEchelon<F> {
    pub(crate) fn save(&self, out: &mut Writer<'_>) -> Result<()> {
        let values: Vec<F::Elem> = self.pivots.iter().map(|pivot| pivot.value.clone()).collect();
        out.number(self.inserted)?;
        out.numbers(self.pivots.iter().map(|pivot| pivot.row))?;
        out.numbers(self.pivots.iter().map(|pivot| pivot.column))?;
        out.matrix(&Matrix::from_rows(&self.field, &[values])?)?;
        out.list(&self.panels, |out, panel| {
            out.window(&panel.solved, panel.columns.clone())?;
            panel.history.iter().try_for_each(|History { transform, multipliers }| {
                out.matrix(transform)?;
                out.slab(multipliers, multipliers.rows(), 0..panel.range.start)
            })
        })
    }

    /// Fills an empty basis with a saved one, into which at most `most` rows had been inserted.
    pub(crate) fn restore(&mut self, saved: &mut Reader, most: usize) -> Result<()> {
        self.inserted = saved.number(most)?;
        let (rows, columns) = (saved.distinct(self.inserted)?, saved.distinct(self.cols)?);
        let values: Matrix<F> = saved.matrix([Some(1), Some(rows.len())])?;
        saved.check(rows.len() == columns.len())?;
        let pivot = |i| Pivot { row: rows[i], column: columns[i], value: values.at(0, i) };
        self.pivots = (0..rows.len()).map(pivot).collect();
        let mut before = 0;
        self.panels = saved.list(|saved| {
            let (window, solved): (_, Matrix<F>) = saved.window(None, self.cols)?;
            let (count, range) = (solved.rows(), before..before + solved.rows());
            let mut pivots = columns.get(range.clone()).ok_or_else(|| saved.nonsense())?.to_vec();
            pivots.sort_unstable();
            let mut history = None;
            if self.tracked.is_some() {
                let transform = saved.matrix([Some(count); 2])?;
                history = Some(History { transform, multipliers: saved.slab([count, before])? });
            }
            before = range.end;
            let pivots = self.stripes.select(&self.field, pivots);
            Ok(Panel { range, pivots, solved, columns: window, history })
        })?;
        saved.check(before == self.rank())
    }
}
