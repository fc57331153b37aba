//! Matrices whose entries come column by column.

use crate::io::read::builder::Builder;
use crate::io::read::context::Context;
use crate::{Matrix, Result};

/// The matrix whose columns are the rows of the builder.
pub fn finish(context: &mut Context, builder: Builder) -> Result<Matrix> {
    let columns = builder.finish()?;
    context.claim_matrix(columns.field(), columns.cols(), columns.rows())?;
    columns.transpose()
}
