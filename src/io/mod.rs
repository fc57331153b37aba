//! Files: the formats of the MeatAxes, GAP, Magma and others, words and straight-line programs.
//!
//! A reader detects the [`Format`] from the content, also through gzip. A file may hold several
//! matrices. Every error names the file, the place and the cause. docs/formats.md has the details.
//!
//! ```
//! use gfmat::io::{self, Format, ReadOptions};
//!
//! let text = "1 3 2 2\n12\n01\n";
//! let matrices = io::read_from(text.as_bytes(), "example", &ReadOptions::new())?;
//! let mut out = Vec::new();
//! io::write_to(&mut out, &matrices[0].inverse()?, Format::MeatAxeKeyword)?;
//! assert_eq!(out, b"matrix field=3 rows=2 cols=2\n11\n01\n");
//! # Ok::<(), gfmat::Error>(())
//! ```

mod fields;
mod format;
mod formats;
mod object;
mod place;
mod program;
mod read;
mod word;
mod write;

use std::io::{Read, Write};
use std::path::Path;

pub use crate::matrix::row_bytes::Encoding;
pub use format::Format;
pub use object::{Object, Writable};
pub use program::Program;
pub use read::inputs::{Inputs, ReadOptions};
pub use word::Word;
pub use write::elements::format_polynomial;
pub use write::outputs::Outputs;

use crate::{Matrix, Options, Result};

/// The matrices in a file: at least one, all over one field.
pub fn read(path: impl AsRef<Path>) -> Result<Vec<Matrix>> {
    read_with(path, &ReadOptions::new())
}

/// [`read`] with a field, a format, progress or cancellation.
pub fn read_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Vec<Matrix>> {
    let mut inputs = Inputs::new(options);
    inputs.read(path)?;
    inputs.into_matrices()
}

/// [`read_with`] for a stream, which messages call `name`. It needs no buffering.
pub fn read_from(reader: impl Read, name: &str, options: &ReadOptions) -> Result<Vec<Matrix>> {
    let mut inputs = Inputs::new(options);
    inputs.read_from(reader, name)?;
    inputs.into_matrices()
}

/// The matrices in several files, which must be square, of one size and over one field.
/// [`Inputs`] also takes streams and other shapes.
pub fn read_generators(
    paths: impl IntoIterator<Item: AsRef<Path>>,
    options: &ReadOptions,
) -> Result<Vec<Matrix>> {
    let mut inputs = Inputs::new(options);
    paths.into_iter().try_for_each(|path| inputs.read(path).map(drop))?;
    inputs.into_generators()
}

/// Writes a matrix or several to a file, which appears or changes only if all goes well.
/// A name that ends in `.gz` is compressed; see [`Outputs`] for links, pipes and several files.
pub fn write(
    path: impl AsRef<Path>,
    contents: &(impl Writable + ?Sized),
    format: Format,
) -> Result<()> {
    write_with(path, contents, format, &Options::new())
}

/// [`write()`] with progress and cancellation.
pub fn write_with(
    path: impl AsRef<Path>,
    contents: &(impl Writable + ?Sized),
    format: Format,
    options: &Options,
) -> Result<()> {
    let mut outputs = Outputs::new(options);
    outputs.add(path, contents, format)?;
    outputs.commit()
}

/// Writes a matrix or several to a stream, and flushes it. It needs no buffering.
pub fn write_to(
    writer: impl Write,
    contents: &(impl Writable + ?Sized),
    format: Format,
) -> Result<()> {
    write_to_with(writer, contents, format, &Options::new())
}

/// [`write_to`] with progress and cancellation.
pub fn write_to_with(
    mut writer: impl Write,
    contents: &(impl Writable + ?Sized),
    format: Format,
    options: &Options,
) -> Result<()> {
    let mut parts = Vec::new();
    contents.list(&mut parts);
    write::write(&mut writer, &parts, format, options)
}
