//! Making matrices, and their entries.

use gfmat::{Gf, Matrix, Rng};
use gfmat_host::is_small;

use crate::arguments::{checked, give, shape};
use crate::options::{run, Options};
use crate::status::Status;

/// The zero matrix. Each dimension must be below 2^31.
#[no_mangle]
pub extern "C" fn gfmat_matrix_zeros(
    field: Option<&Gf>,
    rows: usize,
    cols: usize,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([field, result], *result = give(Matrix::zeros(field, rows, cols)?))
}

/// The identity matrix.
#[no_mangle]
pub extern "C" fn gfmat_matrix_identity(
    field: Option<&Gf>,
    n: usize,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([field, result], *result = give(Matrix::identity(field, n)?))
}

/// A uniformly random matrix. Equal seeds give equal matrices on every machine.
#[no_mangle]
pub extern "C" fn gfmat_matrix_random(
    field: Option<&Gf>,
    rows: usize,
    cols: usize,
    seed: u64,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([field, result], {
        *result = give(Matrix::random(field, rows, cols, &mut Rng::new(seed))?);
    })
}

/// A uniformly random invertible matrix.
#[no_mangle]
pub extern "C" fn gfmat_matrix_random_invertible(
    field: Option<&Gf>,
    n: usize,
    seed: u64,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([field, result], {
        let draw =
            |options: &_| Matrix::random_invertible_with(field, n, &mut Rng::new(seed), options);
        *result = give(run(options, is_small(field, n), draw)?);
    })
}

/// A copy.
#[no_mangle]
pub extern "C" fn gfmat_matrix_clone(
    a: Option<&Matrix>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, result], *result = give(a.try_clone()?))
}

#[no_mangle]
pub extern "C" fn gfmat_matrix_free(a: Option<Box<Matrix>>) {
    drop(a);
}

/// The field of the entries.
#[no_mangle]
pub extern "C" fn gfmat_matrix_field(a: Option<&Matrix>, result: Option<&mut *const Gf>) -> Status {
    checked!([a, result], *result = a.field())
}

/// The number of rows.
#[no_mangle]
pub extern "C" fn gfmat_matrix_rows(a: Option<&Matrix>, result: Option<&mut usize>) -> Status {
    checked!([a, result], *result = a.rows())
}

/// The number of columns.
#[no_mangle]
pub extern "C" fn gfmat_matrix_cols(a: Option<&Matrix>, result: Option<&mut usize>) -> Status {
    checked!([a, result], *result = a.cols())
}

/// The entry in row `i` and column `j`.
#[no_mangle]
pub extern "C" fn gfmat_matrix_get(
    a: Option<&Matrix>,
    i: usize,
    j: usize,
    result: Option<&mut u64>,
) -> Status {
    checked!([a, result], {
        let (rows, cols) = (a.rows(), a.cols());
        let outside = || shape(format!("a {rows}x{cols} matrix has no entry ({i}, {j})"));
        *result = a.get(i, j).ok_or_else(outside)?;
    })
}

/// Sets the entry in row `i` and column `j`.
#[no_mangle]
pub extern "C" fn gfmat_matrix_set(
    a: Option<&mut Matrix>,
    i: usize,
    j: usize,
    value: u64,
) -> Status {
    checked!([a], a.set(i, j, value)?)
}

/// Whether the fields, the sizes and the entries are equal.
#[no_mangle]
pub extern "C" fn gfmat_matrix_equal(
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    result: Option<&mut bool>,
) -> Status {
    checked!([a, b, result], *result = a == b)
}
