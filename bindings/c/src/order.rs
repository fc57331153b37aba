//! The order of a matrix. Large integers are strings of decimal digits.

use std::ffi::{c_char, CString};

use gfmat::{forms, BigUint, Matrix};
use gfmat_host::has_small_order;

use crate::arguments::{checked, give, item};
use crate::options::{run, Options};
use crate::status::Status;

/// The order of a matrix, and its order modulo scalars. Its numbers come in decimal digits.
pub struct Order {
    order: CString,
    projective_order: CString,
    scalar: u64,
    is_exact: bool,
    primes: Vec<(CString, usize)>,
    cofactors: Vec<CString>,
}

impl From<forms::Order> for Order {
    fn from(found: forms::Order) -> Self {
        let digits = |n: &BigUint| CString::new(n.to_string()).unwrap_or_default();
        Self {
            order: digits(found.order()),
            projective_order: digits(found.projective_order()),
            scalar: found.scalar(),
            is_exact: found.is_exact(),
            primes: found.primes().iter().map(|(p, exponent)| (digits(p), *exponent)).collect(),
            cofactors: found.cofactors().iter().map(digits).collect(),
        }
    }
}

/// The orders of an invertible matrix. If some numbers q^d - 1 resist factoring, both are only
/// proven multiples of the true ones: ask gfmat_order_is_exact.
#[no_mangle]
pub extern "C" fn gfmat_matrix_order(
    a: Option<&Matrix>,
    options: Option<&Options>,
    result: Option<&mut *mut Order>,
) -> Status {
    checked!([a, result], {
        let factoring = options.map(|options| options.factoring.clone()).unwrap_or_default();
        let found = run(options, has_small_order(a), |o| a.order_with_factoring(&factoring, o))?;
        *result = give(found.into());
    })
}

#[no_mangle]
pub extern "C" fn gfmat_order_free(order: Option<Box<Order>>) {
    drop(order);
}

/// Whether both orders are known to be the true ones, which is so if there are no cofactors.
#[no_mangle]
pub extern "C" fn gfmat_order_is_exact(order: Option<&Order>, result: Option<&mut bool>) -> Status {
    checked!([order, result], *result = order.is_exact)
}

/// The least m > 0 for which A^m is the identity, or if not exact, a multiple of it.
#[no_mangle]
pub extern "C" fn gfmat_order_order(
    order: Option<&Order>,
    result: Option<&mut *const c_char>,
) -> Status {
    checked!([order, result], *result = order.order.as_ptr())
}

/// The least m > 0 for which A^m is a scalar matrix, or if not exact, a multiple of it.
#[no_mangle]
pub extern "C" fn gfmat_order_projective_order(
    order: Option<&Order>,
    result: Option<&mut *const c_char>,
) -> Status {
    checked!([order, result], *result = order.projective_order.as_ptr())
}

/// The scalar that is A to the projective order.
#[no_mangle]
pub extern "C" fn gfmat_order_scalar(order: Option<&Order>, result: Option<&mut u64>) -> Status {
    checked!([order, result], *result = order.scalar)
}

/// The number of known primes of the order.
#[no_mangle]
pub extern "C" fn gfmat_order_primes_len(
    order: Option<&Order>,
    result: Option<&mut usize>,
) -> Status {
    checked!([order, result], *result = order.primes.len())
}

/// A known prime, and its true exponent. The primes ascend.
#[no_mangle]
pub extern "C" fn gfmat_order_prime(
    order: Option<&Order>,
    index: usize,
    prime: Option<&mut *const c_char>,
    exponent: Option<&mut usize>,
) -> Status {
    checked!([order, prime, exponent], {
        let (p, e) = item(&order.primes, index)?;
        (*prime, *exponent) = (p.as_ptr(), *e);
    })
}

/// The number of divisors of the order that resisted factoring.
#[no_mangle]
pub extern "C" fn gfmat_order_cofactors_len(
    order: Option<&Order>,
    result: Option<&mut usize>,
) -> Status {
    checked!([order, result], *result = order.cofactors.len())
}

/// One of the divisors of the order that resisted factoring.
#[no_mangle]
pub extern "C" fn gfmat_order_cofactor(
    order: Option<&Order>,
    index: usize,
    result: Option<&mut *const c_char>,
) -> Status {
    checked!([order, result], *result = item(&order.cofactors, index)?.as_ptr())
}
