//! The arguments and answers of jobs, and how Rust's types become them.

use std::ffi::CString;
use std::sync::Arc;

use gfmat::meataxe::{Module, Submodule};
use gfmat::{BigUint, Gf, Matrix, Permutation, Poly};

/// An argument or an answer of gfmat_call: a number, a matrix or the like, or a list or a record
/// of further values.
#[derive(Clone)]
pub enum Value {
    None,
    Bool(bool),
    Integer(CString),
    Index(usize),
    Real(f64),
    Text(CString),
    Field(Gf),
    Element(Gf, u64),
    Matrix(Arc<Matrix>),
    Poly(Poly),
    Permutation(Permutation),
    Module(Module),
    List(Vec<Value>),
    Record(Vec<(CString, Value)>),
}

/// A record with these members.
macro_rules! record {
    ($($name:ident: $value:expr),* $(,)?) => {
        $crate::value::Value::Record(vec![
            $(($crate::value::c_string(stringify!($name)), $value.into())),*
        ])
    };
}

pub(crate) use record;

pub fn c_string(text: impl ToString) -> CString {
    CString::new(text.to_string()).unwrap_or_default()
}

impl Value {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(c_string(text))
    }

    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub fn try_list<T: Into<Self>>(
        items: impl IntoIterator<Item = gfmat::Result<T>>,
    ) -> gfmat::Result<Self> {
        let items = items.into_iter().map(|item| item.map(Into::into));
        items.collect::<gfmat::Result<_>>().map(Self::List)
    }

    pub fn indices(indices: &[usize]) -> Self {
        Self::list(indices.iter().copied().map(Self::Index))
    }

    pub fn member(&self, name: &str) -> Option<&Self> {
        let Self::Record(members) = self else { return None };
        members.iter().find(|(key, _)| key.to_bytes() == name.as_bytes()).map(|(_, value)| value)
    }

    /// The first answer that `find` gives on a value in here that is no list and no record.
    pub fn search<'a, T>(&'a self, find: &impl Fn(&'a Self) -> Option<T>) -> Option<T> {
        match self {
            Self::List(items) => items.iter().find_map(|item| item.search(find)),
            Self::Record(members) => members.iter().find_map(|(_, item)| item.search(find)),
            _ => find(self),
        }
    }
}

macro_rules! conversions {
    ($($from:ty => $convert:expr),* $(,)?) => {$(
        impl From<$from> for Value {
            fn from(value: $from) -> Self {
                $convert(value)
            }
        }
    )*};
}

conversions! {
    bool => Value::Bool,
    f64 => Value::Real,
    usize => |n| Value::Integer(c_string(n)),
    u64 => |n| Value::Integer(c_string(n)),
    i64 => |n| Value::Integer(c_string(n)),
    BigUint => |n| Value::Integer(c_string(n)),
    Matrix => |a| Value::Matrix(Arc::new(a)),
    Submodule => |submodule: Submodule| submodule.into_basis().into(),
    Poly => Value::Poly,
    Permutation => Value::Permutation,
    Module => Value::Module,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::None, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl<S: Into<Value>, T: Into<Value>> From<(S, T)> for Value {
    fn from((first, second): (S, T)) -> Self {
        Self::List(vec![first.into(), second.into()])
    }
}
