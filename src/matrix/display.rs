//! How vectors and matrices print.

use std::fmt::{self, Debug, Display, Formatter};

use super::{Matrix, Vector};
use crate::Field;

/// The entries in brackets, each padded to the formatter's width: `[1 0 2]`.
impl<F: Field> Display for Vector<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let width = f.width().unwrap_or(0);
        f.write_str("[")?;
        for (i, entry) in self.to_vec().iter().enumerate() {
            write!(f, "{}{:>width$}", if i > 0 { " " } else { "" }, entry.to_string())?;
        }
        f.write_str("]")
    }
}

/// One row on each line, with the columns aligned.
impl<F: Field> Display for Matrix<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let rows = || (0..self.rows()).filter_map(|i| self.row(i));
        let widths = rows().flat_map(|row| row.to_vec()).map(|entry| entry.to_string().len());
        let width = widths.max().unwrap_or(0);
        for (i, row) in rows().enumerate() {
            write!(f, "{}{row:width$}", if i > 0 { "\n" } else { "" })?;
        }
        Ok(())
    }
}

impl<F: Field> Debug for Vector<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over {:?}", self.field())
    }
}

/// The size and the field, and the entries unless there are too many to read.
impl<F: Field> Debug for Matrix<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{} matrix over {:?}", self.rows(), self.cols(), self.field())?;
        if self.rows().max(self.cols()) <= 40 {
            write!(f, "\n{self}")?;
        }
        Ok(())
    }
}
