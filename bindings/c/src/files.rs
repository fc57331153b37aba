//! Files.

use std::ffi::c_char;

use gfmat::io::{self, Format, ReadOptions};
use gfmat::{Gf, Matrix};

use crate::arguments::{self, array, checked, give, handles, item, named, string};
use crate::options::{run_serial, Options};
use crate::status::Status;

/// A list of matrices.
pub struct Matrices(Vec<Matrix>);

/// The matrices in a file: at least one, all over one field. If `field` is null, it is the one that
/// the file names. If `format` is null, it is detected from the content.
#[no_mangle]
pub unsafe extern "C" fn gfmat_read(
    path: *const c_char,
    field: Option<&Gf>,
    format: *const c_char,
    options: Option<&Options>,
    result: Option<&mut *mut Matrices>,
) -> Status {
    // SAFETY: the header asks for valid strings.
    let (path, format) = unsafe { (string(path), string(format)) };
    checked!([path, result], {
        let (path, mut settings) = (arguments::path(path)?, ReadOptions::new());
        if let Some(field) = field {
            settings = settings.field(field);
        }
        if let Some(format) = format {
            settings = settings.format(named(format)?);
        }
        *result =
            give(Matrices(run_serial(options, |o| io::read_with(path, &settings.options(o)))?));
    })
}

/// Writes matrices to a file, which appears or changes only if all goes well. If `format` is null,
/// it is that of the extension, or else MeatAxe text. A name that ends in .gz is compressed.
#[no_mangle]
pub unsafe extern "C" fn gfmat_write(
    path: *const c_char,
    matrices: *const Option<&Matrix>,
    len: usize,
    format: *const c_char,
    options: Option<&Options>,
) -> Status {
    // SAFETY: the header asks for valid strings and a valid array.
    let (path, format, matrices) =
        unsafe { (string(path), string(format), array(matrices, len, "matrices")) };
    checked!([path], {
        let (path, matrices) = (arguments::path(path)?, handles(matrices?, "matrices")?);
        let format = format.map(named).transpose()?.or_else(|| Format::from_path(path));
        run_serial(options, |o| io::write_with(path, &matrices, format.unwrap_or_default(), o))?;
    })
}

#[no_mangle]
pub extern "C" fn gfmat_matrices_free(matrices: Option<Box<Matrices>>) {
    drop(matrices);
}

/// The length of the list.
#[no_mangle]
pub extern "C" fn gfmat_matrices_len(
    matrices: Option<&Matrices>,
    result: Option<&mut usize>,
) -> Status {
    checked!([matrices, result], *result = matrices.0.len())
}

/// One matrix of the list.
#[no_mangle]
pub extern "C" fn gfmat_matrices_get(
    matrices: Option<&Matrices>,
    index: usize,
    result: Option<&mut *const Matrix>,
) -> Status {
    checked!([matrices, result], *result = item(&matrices.0, index)?)
}
