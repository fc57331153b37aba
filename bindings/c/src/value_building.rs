//! Building the arguments of a job.

use std::ffi::{c_char, CStr};

use gfmat::meataxe::Module;
use gfmat::{BigInt, Gf, Matrix, Permutation, Poly};

use crate::arguments::{array, checked, decimal, give, invalid, null, string};
use crate::status::{Result, Status};
use crate::value::{c_string, Value};

/// The body of the functions that add an item.
fn add(
    to: Option<&mut Value>,
    name: Option<&CStr>,
    make: impl FnOnce() -> Result<Value>,
) -> Status {
    checked!(
        [to],
        match (to, name) {
            (Value::List(items), None) => items.push(make()?),
            (Value::Record(members), Some(name)) => {
                let item = make()?;
                members.retain(|(key, _)| **key != *name);
                members.push((name.into(), item));
            }
            _ =>
                return Err(invalid("add to a record with a name, or to a list without one".into())),
        }
    )
}

fn given<T>(item: Option<T>) -> Result<T> {
    item.ok_or_else(|| null("item"))
}

/// An empty record. Each gfmat_value_add function sets its member `name`.
#[no_mangle]
pub extern "C" fn gfmat_value_new_record(result: Option<&mut *mut Value>) -> Status {
    checked!([result], *result = give(Value::Record(Vec::new())))
}

/// An empty list. Each gfmat_value_add function appends to it, and `name` must be null.
#[no_mangle]
pub extern "C" fn gfmat_value_new_list(result: Option<&mut *mut Value>) -> Status {
    checked!([result], *result = give(Value::List(Vec::new())))
}

#[no_mangle]
pub extern "C" fn gfmat_value_free(value: Option<Box<Value>>) {
    drop(value);
}

/// Adds a truth value.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_bool(
    to: Option<&mut Value>,
    name: *const c_char,
    item: bool,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(Value::Bool(item)))
}

/// Adds an integer.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_integer(
    to: Option<&mut Value>,
    name: *const c_char,
    item: i64,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(item.into()))
}

/// Adds a real number.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_real(
    to: Option<&mut Value>,
    name: *const c_char,
    item: f64,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(Value::Real(item)))
}

/// Adds a field.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_field(
    to: Option<&mut Value>,
    name: *const c_char,
    item: Option<&Gf>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(Value::Field(given(item)?.clone())))
}

/// Adds a copy of a matrix.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_matrix(
    to: Option<&mut Value>,
    name: *const c_char,
    item: Option<&Matrix>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(given(item)?.try_clone()?.into()))
}

/// Adds a copy of a polynomial.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_poly(
    to: Option<&mut Value>,
    name: *const c_char,
    item: Option<&Poly>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(given(item)?.try_clone()?.into()))
}

/// Adds a module, without a copy of its generators.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_module(
    to: Option<&mut Value>,
    name: *const c_char,
    item: Option<&Module>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(given(item)?.clone().into()))
}

/// Adds another value as it is now, without a copy of its matrices.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_value(
    to: Option<&mut Value>,
    name: *const c_char,
    item: Option<&Value>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    add(to, name, || Ok(given(item)?.clone()))
}

/// Adds an integer of any size, in decimal digits.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_decimal(
    to: Option<&mut Value>,
    name: *const c_char,
    item: *const c_char,
) -> Status {
    // SAFETY: the header asks for valid strings.
    let (name, item) = unsafe { (string(name), string(item)) };
    add(to, name, || Ok(Value::Integer(c_string(decimal::<BigInt>(given(item)?, "an integer")?))))
}

/// Adds a copy of a string.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_text(
    to: Option<&mut Value>,
    name: *const c_char,
    item: *const c_char,
) -> Status {
    // SAFETY: the header asks for valid strings.
    let (name, item) = unsafe { (string(name), string(item)) };
    add(to, name, || Ok(Value::Text(given(item)?.into())))
}

/// Adds the permutation with these images of the points 0, 1, ...
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_add_permutation(
    to: Option<&mut Value>,
    name: *const c_char,
    images: *const u32,
    len: usize,
) -> Status {
    // SAFETY: the header asks for a valid string and a valid array.
    let (name, images) = unsafe { (string(name), array(images, len, "images")) };
    add(to, name, || Ok(Permutation::new(images?.iter().map(|&image| image as usize))?.into()))
}
