//! Fields.

use gfmat::Gf;

use crate::arguments::{array, array_mut, checked, fill, give};
use crate::status::Status;

/// GF(q) in its Conway presentation, the one that GAP, Magma and the MeatAxe use.
#[no_mangle]
pub extern "C" fn gfmat_field_new(q: u64, result: Option<&mut *mut Gf>) -> Status {
    checked!([result], *result = give(Gf::new(q)?))
}

/// The polynomials over GF(p) modulo a monic irreducible one, given constant term first.
#[no_mangle]
pub unsafe extern "C" fn gfmat_field_with_modulus(
    p: u64,
    modulus: *const u64,
    len: usize,
    result: Option<&mut *mut Gf>,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let modulus = unsafe { array(modulus, len, "modulus") };
    checked!([result], *result = give(Gf::with_modulus(p, modulus?)?))
}

/// The same field, whose modulus files take in place of the Conway polynomial. MeatAxe, GAP and
/// Magma files name only the size of their field, so over another modulus they are otherwise
/// refused. Use this for a file that was written with that modulus; other programs will misread
/// such a file.
#[no_mangle]
pub extern "C" fn gfmat_field_assume_conway(
    field: Option<&Gf>,
    result: Option<&mut *mut Gf>,
) -> Status {
    checked!([field, result], *result = give(field.assume_conway()))
}

#[no_mangle]
pub extern "C" fn gfmat_field_free(field: Option<Box<Gf>>) {
    drop(field);
}

/// The number of elements, q.
#[no_mangle]
pub extern "C" fn gfmat_field_order(field: Option<&Gf>, result: Option<&mut u64>) -> Status {
    checked!([field, result], *result = field.order())
}

/// The prime p.
#[no_mangle]
pub extern "C" fn gfmat_field_characteristic(
    field: Option<&Gf>,
    result: Option<&mut u64>,
) -> Status {
    checked!([field, result], *result = field.characteristic())
}

/// The degree over GF(p).
#[no_mangle]
pub extern "C" fn gfmat_field_degree(field: Option<&Gf>, result: Option<&mut usize>) -> Status {
    checked!([field, result], *result = field.degree())
}

/// Copies the modulus, constant term first. `len` must be the degree plus 1.
#[no_mangle]
pub unsafe extern "C" fn gfmat_field_modulus(
    field: Option<&Gf>,
    modulus: *mut u64,
    len: usize,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let modulus = unsafe { array_mut(modulus, len, "modulus") };
    checked!([field], fill(modulus?, field.modulus())?)
}

/// The label of the root of the modulus. In a Conway presentation that is GAP's Z(q).
#[no_mangle]
pub extern "C" fn gfmat_field_generator(field: Option<&Gf>, result: Option<&mut u64>) -> Status {
    checked!([field, result], *result = field.generator())
}
