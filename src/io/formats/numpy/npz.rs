//! What `numpy.savez` and SciPy's `save_npz` write.

use super::archive::Archive;
use super::array::Array;
use super::{npy, sparse};
use crate::Result;
use crate::error::ensure;
use crate::io::place::Place;
use crate::io::read::context::Context;
use crate::io::read::source::{Source, within};

/// Whether a zip archive starts here, with a member or, if it has none, with its end.
pub fn recognises(start: &[u8]) -> bool {
    matches!(start, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..])
}

pub fn read(source: &mut Source<'_>, context: &mut Context) -> Result<()> {
    let (name, options) = (source.name.clone(), source.options.clone());
    let archive = Archive::open(source.seekable()?, context, &options);
    archive.and_then(|archive| contents(archive, context)).map_err(|fault| within(&name, fault))
}

fn contents(mut archive: Archive, context: &mut Context) -> Result<()> {
    if sparse::recognises(&archive.names) {
        let matrix = sparse::read(&mut archive, context)?;
        return context.push(Place::Byte(0), matrix);
    }
    let count = archive.names.len();
    for index in 0..count {
        let place = archive.place(index);
        archive.member(index, |scanner, mut header| {
            // A single number or string is no matrix, and cannot change one.
            if header.shape.is_empty() {
                return Array::read(scanner, header).map(drop);
            }
            ensure!(
                header.shape.len() > 1 || count == 1,
                Unsupported,
                "an array of one dimension among other members may be a row or a part of something \
                 else; save only matrices, or a sparse one with scipy.sparse.save_npz"
            );
            header.place = place;
            npy::matrices(scanner, context, &header)
        })?;
    }
    Ok(())
}
