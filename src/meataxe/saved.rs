//! The pieces of a chop, as a checkpoint holds them. Words and witnesses are stored as they print.

use std::sync::Arc;

use super::leads::Lead;
use super::piece::{Flag, Next, Piece};
use super::{Module, Witness, Word};
use crate::checkpoint::{Reader, Writer};
use crate::{Matrix, Result};

impl Module {
    pub(super) fn save(&self, out: &mut Writer<'_>) -> Result<()> {
        out.number(self.dimension())?;
        out.list(self.generators(), Writer::matrix)
    }

    /// Reads a subquotient of this module that is not zero.
    pub(super) fn restore_part(&self, saved: &mut Reader) -> Result<Self> {
        let d = saved.number(self.dimension())?;
        let generators = saved.list(|saved| saved.matrix([Some(d); 2]))?;
        saved.check(d > 0 && generators.len() == self.generators().len())?;
        Self::new(self.field(), d, generators)
    }
}

impl Witness {
    pub(super) fn restore(module: &Module, saved: &mut Reader) -> Result<Self> {
        Self::parse(module, &saved.text()?).map_err(|fault| saved.unless_memory(fault))
    }
}

impl Piece {
    pub(super) fn save(&self, out: &mut Writer<'_>) -> Result<()> {
        self.module.save(out)?;
        out.optional(self.word.as_ref(), |out, word| out.text(&word.to_string()))?;
        out.list(&self.leads, |out, Lead { polynomial, vector, generates }| {
            out.poly(polynomial)?;
            out.matrix(vector)?;
            out.flag(*generates)
        })?;
        out.optional(self.flag.as_ref(), |out, Flag { rows, ends }| {
            out.matrix(rows)?;
            out.numbers(ends.iter().copied())
        })?;
        out.optional(self.witness.as_ref(), |out, witness| out.text(&witness.to_string()))?;
        out.number(self.failures)?;
        let (number, matrices) = match &self.next {
            Next::Inherited => (0, vec![]),
            Next::Word => (1, vec![]),
            Next::Leads(element) => (2, vec![&**element]),
            Next::Spin(element, seeds) => (3, vec![&**element, seeds]),
            Next::Test(element) => (4, vec![&**element]),
        };
        out.number(number)?;
        matrices.into_iter().try_for_each(|matrix| out.matrix(matrix))
    }

    pub(super) fn restore(whole: &Module, saved: &mut Reader) -> Result<Self> {
        let module = whole.restore_part(saved)?;
        let d = Some(module.dimension());
        let word = saved.optional(|saved| {
            Word::parse(&module, &saved.text()?).map_err(|fault| saved.unless_memory(fault))
        })?;
        let leads = saved.list(|saved| {
            let (polynomial, vector) = (saved.poly()?, saved.matrix([Some(1), d])?);
            Ok(Lead { polynomial, vector, generates: saved.flag()? })
        })?;
        let flag = saved.optional(|saved| {
            let rows: Matrix = saved.matrix([None, d])?;
            let ends = saved.distinct(rows.rows() + 1)?;
            Flag::new(rows, ends)
                .filter(|flag| flag.ends.is_sorted())
                .ok_or_else(|| saved.nonsense())
        })?;
        let witness = saved.optional(|saved| Witness::restore(&module, saved))?;
        let (failures, number) = (saved.number(u16::MAX.into())?, saved.number(4)?);
        saved.check(number < 2 || word.is_some())?;
        let mut element = || saved.matrix([d, d]).map(Arc::new);
        let next = match number {
            0 => Next::Inherited,
            1 => Next::Word,
            2 => Next::Leads(element()?),
            3 => Next::Spin(element()?, saved.matrix([None, d])?),
            _ => Next::Test(element()?),
        };
        Ok(Self { module, word, leads, flag, witness, failures, next })
    }
}
