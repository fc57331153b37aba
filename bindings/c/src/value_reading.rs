//! Reading the answer of a job.

use std::ffi::c_char;

use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Poly};

use crate::arguments::{array_mut, checked, fill, invalid, item, string};
use crate::status::{Failure, Status};
use crate::value::Value;

/// What a value is. Later releases may add kinds.
#[repr(C)]
#[derive(Clone, Copy)]
#[allow(clippy::enum_variant_names, reason = "C has one name space")]
pub enum Kind {
    /// The question has no solution, or does not apply.
    GfmatKindNone = 0,
    /// True or false.
    GfmatKindBool = 1,
    /// An integer of any size.
    GfmatKindInteger = 2,
    /// A position in a list, a row, a column or a point. It counts from 0.
    GfmatKindIndex = 3,
    /// A real number.
    GfmatKindReal = 4,
    /// A string.
    GfmatKindText = 5,
    /// A field.
    GfmatKindField = 6,
    /// An element of a field.
    GfmatKindElement = 7,
    /// A matrix.
    GfmatKindMatrix = 8,
    /// A polynomial.
    GfmatKindPoly = 9,
    /// A permutation.
    GfmatKindPermutation = 10,
    /// A module.
    GfmatKindModule = 11,
    /// A list of values.
    GfmatKindList = 12,
    /// Values with names.
    GfmatKindRecord = 13,
}

fn not(kind: &str) -> Failure {
    invalid(format!("the value is not {kind}"))
}

/// The kind of a value. To read it as another kind is GFMAT_INVALID_ARGUMENT.
#[no_mangle]
pub extern "C" fn gfmat_value_kind(value: Option<&Value>, result: Option<&mut Kind>) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::None => Kind::GfmatKindNone,
            Value::Bool(..) => Kind::GfmatKindBool,
            Value::Integer(..) => Kind::GfmatKindInteger,
            Value::Index(..) => Kind::GfmatKindIndex,
            Value::Real(..) => Kind::GfmatKindReal,
            Value::Text(..) => Kind::GfmatKindText,
            Value::Field(..) => Kind::GfmatKindField,
            Value::Element(..) => Kind::GfmatKindElement,
            Value::Matrix(..) => Kind::GfmatKindMatrix,
            Value::Poly(..) => Kind::GfmatKindPoly,
            Value::Permutation(..) => Kind::GfmatKindPermutation,
            Value::Module(..) => Kind::GfmatKindModule,
            Value::List(..) => Kind::GfmatKindList,
            Value::Record(..) => Kind::GfmatKindRecord,
        };
    })
}

/// A truth value.
#[no_mangle]
pub extern "C" fn gfmat_value_bool(value: Option<&Value>, result: Option<&mut bool>) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Bool(truth) => *truth,
            _ => return Err(not("a truth value")),
        };
    })
}

/// An index, or an integer that fits. gfmat_value_text gives the digits of any integer.
#[no_mangle]
pub extern "C" fn gfmat_value_integer(value: Option<&Value>, result: Option<&mut i64>) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Index(index) => *index as i64,
            Value::Integer(digits) => {
                digits.to_string_lossy().parse().map_err(|_| not("an integer of 64 bits"))?
            }
            _ => return Err(not("an integer")),
        };
    })
}

/// A real number.
#[no_mangle]
pub extern "C" fn gfmat_value_real(value: Option<&Value>, result: Option<&mut f64>) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Real(real) => *real,
            _ => return Err(not("a real number")),
        };
    })
}

/// A string, or the decimal digits of an integer.
#[no_mangle]
pub extern "C" fn gfmat_value_text(
    value: Option<&Value>,
    result: Option<&mut *const c_char>,
) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Text(text) | Value::Integer(text) => text.as_ptr(),
            _ => return Err(not("a string")),
        };
    })
}

/// A field, or that of an element, a matrix, a polynomial or a module.
#[no_mangle]
pub extern "C" fn gfmat_value_field(
    value: Option<&Value>,
    result: Option<&mut *const Gf>,
) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Field(field) | Value::Element(field, _) => field,
            Value::Matrix(a) => a.field(),
            Value::Poly(f) => f.field(),
            Value::Module(module) => module.field(),
            _ => return Err(not("over a field")),
        };
    })
}

/// The label of an element.
#[no_mangle]
pub extern "C" fn gfmat_value_element(value: Option<&Value>, result: Option<&mut u64>) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Element(_, label) => *label,
            _ => return Err(not("an element")),
        };
    })
}

/// A matrix.
#[no_mangle]
pub extern "C" fn gfmat_value_matrix(
    value: Option<&Value>,
    result: Option<&mut *const Matrix>,
) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Matrix(a) => &**a,
            _ => return Err(not("a matrix")),
        };
    })
}

/// A polynomial.
#[no_mangle]
pub extern "C" fn gfmat_value_poly(
    value: Option<&Value>,
    result: Option<&mut *const Poly>,
) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Poly(f) => f,
            _ => return Err(not("a polynomial")),
        };
    })
}

/// A module.
#[no_mangle]
pub extern "C" fn gfmat_value_module(
    value: Option<&Value>,
    result: Option<&mut *const Module>,
) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::Module(module) => module,
            _ => return Err(not("a module")),
        };
    })
}

/// The length of a list, the number of members of a record, or the degree of a permutation.
#[no_mangle]
pub extern "C" fn gfmat_value_len(value: Option<&Value>, result: Option<&mut usize>) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::List(items) => items.len(),
            Value::Record(members) => members.len(),
            Value::Permutation(permutation) => permutation.degree(),
            _ => return Err(not("a list, a record or a permutation")),
        };
    })
}

/// Copies the images of the points under a permutation. `len` must be its degree.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_permutation(
    value: Option<&Value>,
    images: *mut u32,
    len: usize,
) -> Status {
    // SAFETY: the header asks for a valid array.
    let images = unsafe { array_mut(images, len, "images") };
    checked!([value], {
        let Value::Permutation(permutation) = value else { return Err(not("a permutation")) };
        fill(images?, &Vec::from_iter(permutation.images().map(|image| image as u32)))?;
    })
}

/// One item of a list, or one member of a record.
#[no_mangle]
pub extern "C" fn gfmat_value_item(
    value: Option<&Value>,
    index: usize,
    result: Option<&mut *const Value>,
) -> Status {
    checked!([value, result], {
        *result = match value {
            Value::List(items) => item(items, index)?,
            Value::Record(members) => &item(members, index)?.1,
            _ => return Err(not("a list or a record")),
        };
    })
}

/// The name of one member of a record. Later releases may add members, in any place.
#[no_mangle]
pub extern "C" fn gfmat_value_name(
    value: Option<&Value>,
    index: usize,
    result: Option<&mut *const c_char>,
) -> Status {
    checked!([value, result], {
        let Value::Record(members) = value else { return Err(not("a record")) };
        *result = item(members, index)?.0.as_ptr();
    })
}

/// The member of a record that has this name.
#[no_mangle]
pub unsafe extern "C" fn gfmat_value_member(
    value: Option<&Value>,
    name: *const c_char,
    result: Option<&mut *const Value>,
) -> Status {
    // SAFETY: the header asks for a valid string.
    let name = unsafe { string(name) };
    checked!([value, name, result], {
        let name = name.to_string_lossy();
        *result = value.member(&name).ok_or_else(|| not(&format!("a record with '{name}'")))?;
    })
}
