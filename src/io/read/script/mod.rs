//! Reading any text that has no header: scripts, copied sessions, and rows of entries.
//!
//! One parser serves GAP, Magma, Python, MATLAB, Mathematica and JSON. It is closed: each part of a
//! text is understood, or cannot change the answer, or makes the values that it touches unknown.
//! A file whose answer depends on an unknown value is refused.
//!
//! The text is parsed twice. The first pass counts entries and finds out what the file defines,
//! with the sizes and the field, which may come last, as in `[[1,2]]*Z(5)`. The second fills just
//! the matrices that are needed, so each is allocated once.
//!
//! | Step | Files |
//! |---|---|
//! | Tell titles, statements and printed rows apart | `document`, `printed`, `caption`, `session`, `language` |
//! | Parse statements | `statement`, `target`, `expression`, `lists`, `cycles`, `tokens` |
//! | Work them out | `calls`, `constructors`, `operations`, `conversions`, `containers`, `generators` |
//! | Bound what the others may do | `pass_over`, `effects`, `vocabulary` |
//! | Read entries | `scalar`, `symbols`, `bulk`, `entries` |
//! | Hold the state | `parser`, `value`, `heap`, `variables` |
//! | Find what the file defines, and compute it | `candidates`, `choice`, `evaluate` |

mod bulk;
mod calls;
mod candidates;
mod caption;
mod choice;
mod constructors;
mod containers;
mod conversions;
mod cycles;
mod document;
mod effects;
mod entries;
mod evaluate;
mod expression;
mod generators;
mod heap;
mod language;
mod lists;
mod operations;
mod parser;
mod pass_over;
mod printed;
mod scalar;
mod session;
mod statement;
mod symbols;
mod target;
mod tokens;
mod value;
mod variables;
mod vocabulary;

pub use bulk::Separator;
pub use caption::{Caption, order};
pub use document::whole_cells;
pub use entries::{Integers, Survey};
pub use expression::Arguments;
use generators::Members;
pub use language::{Dialect, Language, Prompt};
pub use parser::{MAX_NESTING, Parser, Row};
pub use scalar::{Scalar, join};
pub use symbols::{has_root, is_generator_name, truth_value};
pub use tokens::LOOKAHEAD;
pub use value::{Grid, Kind, Source, Value};
pub use vocabulary::{is_about_modulus, last_part};

use crate::error::{ensure, error};
use crate::io::Format;
use crate::io::read::context::Context;
use crate::io::read::source::{self, Pass};
use crate::{ErrorKind, Result};

/// Reads the whole source, and returns its format.
pub fn read(
    source: &mut source::Source<'_>,
    context: &mut Context,
    dialect: Dialect,
) -> Result<Format> {
    let (spans, field) = source.scan(Pass::Trial, |scanner| {
        let mut parser = Parser::new(scanner, context, dialect, None, &[]);
        let members = parser.run()?;
        Ok((parser.spans(&members)?, parser.field(&members)?))
    })?;
    source.scan(Pass::Last, |scanner| {
        let mut parser = Parser::new(scanner, context, dialect, field, &spans);
        let members = parser.run()?;
        ensure!(parser.spans(&members)? == spans, Io, "the file has changed while being read");
        parser.deliver(&members)?;
        Ok(dialect.given.unwrap_or_else(|| parser.format(&members)))
    })
}

impl Parser<'_, '_> {
    /// One pass, up to the nodes that the file defines. What is not understood by then is an error
    /// in the file.
    fn run(&mut self) -> Result<Members> {
        self.document().and_then(|()| self.defined()).map_err(|cause| match cause.kind() {
            ErrorKind::Unsupported => error!(Parse, "{cause}"),
            _ => cause,
        })
    }

    fn format(&self, members: &Members) -> Format {
        let is_bare = |&id: &usize| self.grid_at(id).is_some_and(|grid| grid.field.is_none());
        let listed = if members.ids.iter().all(is_bare) { Format::Json } else { Format::Gap };
        self.language().format().or(self.rows_format).unwrap_or(listed)
    }
}
