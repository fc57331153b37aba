//! Normal forms and similarity.

use gfmat::forms::JordanForm;
use gfmat::{Matrix, Poly};
use gfmat_host::is_small_matrix;

use crate::arguments::{checked, give, give_any};
use crate::options::{run, run_saved, Options};
use crate::poly::Polys;
use crate::status::Status;

fn once_each(polys: Vec<Poly>) -> Polys {
    Polys(polys.into_iter().map(|f| (f, 1)).collect())
}

/// The invariant factors: not constant, each dividing the next, and each with the exponent 1.
#[no_mangle]
pub extern "C" fn gfmat_matrix_invariant_factors(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Polys>,
) -> Status {
    checked!([a, result], {
        let factors = run_saved(options, is_small_matrix(a), |o| a.invariant_factors_with(o))?;
        *result = give(once_each(factors));
    })
}

/// The elementary divisors: an irreducible polynomial and an exponent for each Jordan block.
#[no_mangle]
pub extern "C" fn gfmat_matrix_elementary_divisors(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Polys>,
) -> Status {
    checked!([a, result], {
        let divisors = run(options, is_small_matrix(a), |o| a.elementary_divisors_with(o))?;
        *result = give(Polys(divisors));
    })
}

/// The Frobenius form F, whose blocks are the companion matrices of the invariant factors, and an
/// invertible T with T A = F T.
#[no_mangle]
pub extern "C" fn gfmat_matrix_frobenius_form(
    a: Option<&Matrix>,
    options: Option<&Options>,
    invariant_factors: Option<&mut *mut Polys>,
    form: Option<&mut *mut Matrix>,
    transform: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, invariant_factors, form, transform], {
        let (matrix, found) = run_saved(options, is_small_matrix(a), |o| {
            a.frobenius_form_with(o).and_then(|found| Ok((found.to_matrix()?, found)))
        })?;
        *form = give(matrix);
        *invariant_factors = give(once_each(found.invariant_factors().to_vec()));
        *transform = give(found.into_transform());
    })
}

/// The body of the functions for both Jordan forms, which differ only in `find`.
fn jordan(
    find: fn(&Matrix, &gfmat::Options) -> gfmat::Result<JordanForm>,
    a: Option<&Matrix>,
    options: Option<&Options>,
    elementary_divisors: Option<&mut *mut Polys>,
    form: Option<&mut *mut Matrix>,
    transform: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, elementary_divisors, form, transform], {
        let found = run(options, is_small_matrix(a), |o| find(a, o))?;
        *form = give(found.to_matrix()?);
        *elementary_divisors = give(Polys(found.elementary_divisors().to_vec()));
        *transform = give(found.into_transform());
    })
}

/// The rational Jordan form J, whose blocks are the companion matrices of the elementary divisors,
/// and an invertible T with T A = J T.
#[no_mangle]
pub extern "C" fn gfmat_matrix_jordan_form(
    a: Option<&Matrix>,
    options: Option<&Options>,
    elementary_divisors: Option<&mut *mut Polys>,
    form: Option<&mut *mut Matrix>,
    transform: Option<&mut *mut Matrix>,
) -> Status {
    jordan(Matrix::rational_jordan_form_with, a, options, elementary_divisors, form, transform)
}

/// Like gfmat_matrix_jordan_form, but the block of p^e has e companion matrices of p, joined by
/// ones above the diagonal. For a linear p that is the classical Jordan block.
#[no_mangle]
pub extern "C" fn gfmat_matrix_generalized_jordan_form(
    a: Option<&Matrix>,
    options: Option<&Options>,
    elementary_divisors: Option<&mut *mut Polys>,
    form: Option<&mut *mut Matrix>,
    transform: Option<&mut *mut Matrix>,
) -> Status {
    jordan(Matrix::generalized_jordan_form_with, a, options, elementary_divisors, form, transform)
}

/// Whether two square matrices are similar. Those of different sizes are not.
#[no_mangle]
pub extern "C" fn gfmat_matrix_is_similar(
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut bool>,
) -> Status {
    checked!([a, b, result], {
        let is_small = is_small_matrix(a) && is_small_matrix(b);
        *result = run(options, is_small, |o| a.is_similar_with(b, o))?;
    })
}

/// An invertible T with T A = B T. If there is none, the call succeeds and the result is null.
#[no_mangle]
pub extern "C" fn gfmat_matrix_conjugator(
    a: Option<&Matrix>,
    b: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Matrix>,
) -> Status {
    checked!([a, b, result], {
        let is_small = is_small_matrix(a) && is_small_matrix(b);
        *result = give_any(run(options, is_small, |o| a.conjugator_with(b, o))?);
    })
}
