//! Arithmetic and elimination.

use std::ffi::c_char;

use gfmat::{BigInt, Matrix};
use gfmat_host::is_small_matrix;

use crate::arguments::{checked, decimal, give, give_any, string};
use crate::options::{run, run_saved, Options};
use crate::status::{Result, Status};

fn power(a: &Matrix, exponent: BigInt, options: Option<&Options>) -> Result<Matrix> {
    run(options, is_small_matrix(a) && exponent.bits() <= 64, |o| a.power_with(exponent, o))
}

/// A + B.
#[no_mangle]
pub extern "C" fn gfmat_matrix_add(
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, b, result], *result = give((a + b)?))
}

/// A - B.
#[no_mangle]
pub extern "C" fn gfmat_matrix_sub(
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, b, result], *result = give((a - b)?))
}

/// A times the element with the label `factor`.
#[no_mangle]
pub extern "C" fn gfmat_matrix_scaled(
    a: Option<&Matrix>,
    factor: u64,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, result], *result = give(a.scaled(factor)?))
}

/// The transpose.
#[no_mangle]
pub extern "C" fn gfmat_matrix_transpose(
    a: Option<&Matrix>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, result], *result = give(a.transpose()?))
}

/// A B.
#[no_mangle]
pub extern "C" fn gfmat_matrix_mul(
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, b, result], {
        let is_small = is_small_matrix(a) && is_small_matrix(b);
        *result = give(run(options, is_small, |o| a.mul_with(b, o))?);
    })
}

/// A square matrix to an integer power.
#[no_mangle]
pub extern "C" fn gfmat_matrix_power(
    a: Option<&Matrix>,
    exponent: i64,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, result], *result = give(power(a, exponent.into(), options)?))
}

/// A square matrix to an integer power of any size, in decimal digits.
#[no_mangle]
pub unsafe extern "C" fn gfmat_matrix_power_decimal(
    a: Option<&Matrix>,
    exponent: *const c_char,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let exponent = unsafe { string(exponent) };
    checked!([a, exponent, result], {
        *result = give(power(a, decimal(exponent, "an integer")?, options)?);
    })
}

/// The inverse, or GFMAT_SINGULAR.
#[no_mangle]
pub extern "C" fn gfmat_matrix_inverse(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, result], {
        *result = give(run(options, is_small_matrix(a), |o| a.inverse_with(o))?);
    })
}

/// The rank.
#[no_mangle]
pub extern "C" fn gfmat_matrix_rank(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut usize>,
) -> Status {
    checked!([a, result], {
        *result = run_saved(options, is_small_matrix(a), |o| a.rank_with(o))?;
    })
}

/// The determinant of a square matrix.
#[no_mangle]
pub extern "C" fn gfmat_matrix_determinant(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut u64>,
) -> Status {
    checked!([a, result], {
        *result = run(options, is_small_matrix(a), |o| a.determinant_with(o))?;
    })
}

/// A basis, as rows, of the vectors v with v A = 0.
#[no_mangle]
pub extern "C" fn gfmat_matrix_nullspace(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, result], {
        *result = give(run(options, is_small_matrix(a), |o| a.nullspace_with(o))?);
    })
}

/// The non-zero rows of the reduced row echelon form.
#[no_mangle]
pub extern "C" fn gfmat_matrix_echelon(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, result], {
        *result = give(run(options, is_small_matrix(a), |o| a.echelon_with(o))?.basis);
    })
}

/// An X with X A = B. If there is none, the call succeeds and the result is null.
#[no_mangle]
pub extern "C" fn gfmat_matrix_solve(
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, b, result], {
        let is_small = is_small_matrix(a) && is_small_matrix(b);
        *result = give_any(run(options, is_small, |o| a.solve_with(b, o))?);
    })
}
