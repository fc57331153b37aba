//! SciPy's sparse matrices: the array `data` holds the entries, and others tell their places.

mod layouts;
mod numbers;

use layouts::{Entries, Placer};
use npyz::TypeChar;
use numbers::Numbers;

use super::archive::Archive;
use super::array::Array;
use super::dtype::label;
use crate::Result;
use crate::error::{ensure, error};
use crate::io::formats::triples;
use crate::io::read::context::{Content, Context, dimension};
use crate::io::read::source::within;
use crate::io::read::text::quote;

pub fn recognises(names: &[String]) -> bool {
    ["format", "shape", "data"].iter().all(|needed| has(names, needed))
}

fn has(names: &[String], needed: &str) -> bool {
    names.iter().any(|name| name == needed)
}

pub fn read(archive: &mut Archive, context: &mut Context) -> Result<Content> {
    let field = context.given_field("a sparse matrix of SciPy holds integers")?;
    let format = format_name(&load(archive, "format")?);
    let (parts, place): (&[&str], Placer) = match &format[..] {
        b"csr" => (&["indices", "indptr"], layouts::by_rows),
        b"csc" => (&["indices", "indptr"], layouts::by_columns),
        b"bsr" => (&["indices", "indptr"], layouts::by_blocks),
        b"coo" if has(&archive.names, "coords") => (&["coords"], layouts::by_tuples),
        b"coo" => (&["row", "col"], layouts::by_pairs),
        b"dia" => (&["offsets"], layouts::by_diagonals),
        _ => return Err(error!(Unsupported, "unknown sparse format {}; {CURE}", quote(&format))),
    };
    for name in &archive.names {
        let known = ["format", "shape", "data", "_is_array"].iter().chain(parts).any(|n| n == name);
        ensure!(known, Unsupported, "member {name}.npy is no part of the sparse matrix; {CURE}");
    }
    // This only chooses SciPy's class, but its checksum is verified like all others.
    if has(&archive.names, "_is_array") {
        load(archive, "_is_array")?;
    }
    let shape = Numbers::load(archive, "shape")?;
    let size = |k| dimension(shape.index(k, u64::MAX)?).map(|size| size as u64);
    let (rows, cols) = match shape.shape() {
        [1] => (1, size(0)?),
        [2] => (size(0)?, size(1)?),
        _ => return Err(error!(Unsupported, "the sparse array is no matrix; {CURE}")),
    };
    let parts: Vec<_> =
        parts.iter().map(|name| Numbers::load(archive, name)).collect::<Result<_>>()?;
    let (data, options) = (Numbers::load(archive, "data")?, archive.options.clone());
    let mut entries = Entries { rows, cols, data: &data, list: Vec::new(), options: &options };
    place(&mut entries, &parts)?;

    let mut matrix = triples::Entries::new(context, &field, (rows as usize, cols as usize))?;
    entries.list.sort_unstable();
    for group in entries.list.chunk_by(|a, b| a.0 == b.0) {
        options.check()?;
        let (i, j) = (group[0].0 / cols, group[0].0 % cols);
        let sum = data.dtype.sum(group.iter().map(|&(_, k)| data.get(k)))?;
        let cure = "save the matrix with a wider integer dtype";
        let value =
            sum.ok_or_else(|| error!(Parse, "repeated entries overflow their type; {cure}"));
        let value = (value.and_then(|value| label(value, &field)))
            .map_err(|fault| within(&format!("position [{i}, {j}]"), fault))?;
        matrix.set_once(context, i as usize, j as usize, value)?;
    }
    matrix.finish()
}

const CURE: &str = "save one matrix with scipy.sparse.save_npz(file, a.tocsr())";

fn load(archive: &mut Archive, name: &str) -> Result<Array> {
    let index = archive.names.iter().position(|other| other == name);
    let index = index.ok_or_else(|| error!(Parse, "member {name}.npy is missing; {CURE}"))?;
    archive.member(index, Array::read)
}

/// The letters of a string, whose characters have one byte or, in old files, four.
fn format_name(array: &Array) -> Vec<u8> {
    let is_text =
        matches!(array.header.entries.type_char(), TypeChar::ByteStr | TypeChar::UnicodeStr);
    array.bytes.iter().copied().filter(|&byte| is_text && byte != 0).take(50).collect()
}
