//! Polynomials, and lists of them.

use gfmat::{Gf, Matrix, Poly};
use gfmat_host::{is_small_matrix, is_small_poly};

use crate::arguments::{array, array_mut, checked, fill, give, item};
use crate::options::{run, run_saved, Options};
use crate::status::Status;

/// A list of polynomials, each with an exponent.
pub struct Polys(pub Vec<(Poly, usize)>);

/// The polynomial with these coefficients, constant term first.
#[no_mangle]
pub unsafe extern "C" fn gfmat_poly_new(
    field: Option<&Gf>,
    coefficients: *const u64,
    len: usize,
    result: Option<&mut *mut Poly>,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let coefficients = unsafe { array(coefficients, len, "coefficients") };
    checked!([field, result], *result = give(Poly::new(field, coefficients?)?))
}

#[no_mangle]
pub extern "C" fn gfmat_poly_free(f: Option<Box<Poly>>) {
    drop(f);
}

/// The field of the coefficients.
#[no_mangle]
pub extern "C" fn gfmat_poly_field(f: Option<&Poly>, result: Option<&mut *const Gf>) -> Status {
    checked!([f, result], *result = f.field())
}

/// The degree, or -1 for the zero polynomial.
#[no_mangle]
pub extern "C" fn gfmat_poly_degree(f: Option<&Poly>, result: Option<&mut isize>) -> Status {
    checked!([f, result], *result = f.degree().map_or(-1, |degree| degree as isize))
}

/// Copies the coefficients, constant term first. `len` must be the degree plus 1.
#[no_mangle]
pub unsafe extern "C" fn gfmat_poly_coefficients(
    f: Option<&Poly>,
    coefficients: *mut u64,
    len: usize,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let coefficients = unsafe { array_mut(coefficients, len, "coefficients") };
    checked!([f], fill(coefficients?, &f.coefficients())?)
}

/// The monic irreducible factors with their multiplicities, by ascending degree.
#[no_mangle]
pub extern "C" fn gfmat_poly_factor(
    f: Option<&Poly>,
    options: Option<&Options>,
    result: Option<&mut *mut Polys>,
) -> Status {
    checked!([f, result], {
        *result = give(Polys(run(options, is_small_poly(f), |o| f.factor_with(o))?));
    })
}

/// The companion matrix of a monic polynomial: ones above the diagonal, and the negated
/// coefficients in the last row.
#[no_mangle]
pub extern "C" fn gfmat_poly_companion(
    f: Option<&Poly>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([f, result], *result = give(f.companion()?))
}

#[no_mangle]
pub extern "C" fn gfmat_polys_free(polys: Option<Box<Polys>>) {
    drop(polys);
}

/// The length of the list.
#[no_mangle]
pub extern "C" fn gfmat_polys_len(polys: Option<&Polys>, result: Option<&mut usize>) -> Status {
    checked!([polys, result], *result = polys.0.len())
}

/// One polynomial of the list, and its exponent.
#[no_mangle]
pub extern "C" fn gfmat_polys_get(
    polys: Option<&Polys>,
    index: usize,
    poly: Option<&mut *const Poly>,
    exponent: Option<&mut usize>,
) -> Status {
    checked!([polys, poly, exponent], {
        let (f, e) = item(&polys.0, index)?;
        (*poly, *exponent) = (f, *e);
    })
}

/// The characteristic polynomial det(x - A).
#[no_mangle]
pub extern "C" fn gfmat_matrix_charpoly(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Poly>,
) -> Status {
    checked!([a, result], {
        *result = give(run_saved(options, is_small_matrix(a), |o| a.charpoly_with(o))?);
    })
}

/// The minimal polynomial, proven.
#[no_mangle]
pub extern "C" fn gfmat_matrix_minpoly(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Poly>,
) -> Status {
    checked!([a, result], {
        *result = give(run_saved(options, is_small_matrix(a), |o| a.minpoly_with(o))?);
    })
}

/// f(A).
#[no_mangle]
pub extern "C" fn gfmat_matrix_evaluate(
    a: Option<&Matrix>,
    f: Option<&Poly>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, f, result], {
        let is_small = is_small_matrix(a) && is_small_poly(f);
        *result = give(run(options, is_small, |o| a.evaluate_with(f, o))?);
    })
}
