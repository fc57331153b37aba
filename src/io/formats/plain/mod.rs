//! Rows of entries as people type them and as systems print them: one to a line, or in brackets.
//!
//! They are read by the parser of [`script`](crate::io::read::script), since they stand among its
//! statements in a copied session, and their entries have its grammar.

mod brackets;
mod cell;
mod grouping;
mod groups;
mod header;
mod lines;
mod write;

pub use brackets::starts_rows;
pub use write::write;

use crate::io::read::text::Integer;
use crate::{Gf, Result};

/// A line that goes beyond this column may have been broken by the system that printed it.
pub const LONG_LINE: u64 = 55;

/// A bare integer is a residue in a prime field. In any other it is a label, since no other
/// integers reach all elements.
pub fn element(integer: Integer<'_>, field: &Gf) -> Result<u64> {
    if field.degree() == 1 { Ok(integer.residue(field)) } else { integer.label(field) }
}
