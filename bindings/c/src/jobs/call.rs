//! From the arguments of a job to the library's types.

use std::borrow::Cow;
use std::ffi::CStr;
use std::str::FromStr;

use gfmat::forms::Factoring;
use gfmat::io::{Inputs, Program, ReadOptions};
use gfmat::meataxe::{Module, StructuredModule};
use gfmat::{Gf, Matrix, Options, Permutation, Poly, Rng, StructuredMatrix};

use crate::arguments::{invalid, named, path, shape};
use crate::status::{Failure, Result};
use crate::value::Value;

pub struct Call<'a> {
    pub arguments: &'a Value,
    pub options: &'a Options,
    pub factoring: &'a Factoring,
    pub seed: Option<u64>,
}

pub fn must_be(name: &str, what: &str) -> Failure {
    invalid(format!("the argument '{name}' must be {what}"))
}

fn integer<T: FromStr>(name: &str, value: &Value) -> Result<T> {
    let text = match value {
        Value::Integer(digits) => digits.to_string_lossy(),
        Value::Index(index) => index.to_string().into(),
        _ => return Err(must_be(name, "an integer")),
    };
    text.parse().map_err(|_| invalid(format!("the argument '{name}' cannot be {text:.40}")))
}

impl Call<'_> {
    pub fn has(&self, name: &str) -> bool {
        self.arguments.member(name).is_some()
    }

    pub fn get(&self, name: &str) -> Result<&Value> {
        self.arguments.member(name).ok_or_else(|| must_be(name, "given"))
    }

    /// An argument that may be absent.
    pub fn optional<'a, T>(
        &'a self,
        name: &str,
        read: impl FnOnce(&'a Self, &str) -> Result<T>,
    ) -> Result<Option<T>> {
        self.has(name).then(|| read(self, name)).transpose()
    }

    /// A truth value, which is false if it is absent.
    pub fn flag(&self, name: &str) -> Result<bool> {
        match self.arguments.member(name) {
            None => Ok(false),
            Some(Value::Bool(truth)) => Ok(*truth),
            Some(_) => Err(must_be(name, "true or false")),
        }
    }

    /// Part of an answer that the argument `count_only` leaves out.
    pub fn listed(&self, make: impl FnOnce() -> gfmat::Result<Value>) -> Result<Value> {
        Ok(if self.flag("count_only")? { Value::None } else { make()? })
    }

    pub fn integer<T: FromStr>(&self, name: &str) -> Result<T> {
        integer(name, self.get(name)?)
    }

    pub fn integer_or<T: FromStr>(&self, name: &str, default: T) -> Result<T> {
        Ok(self.optional(name, Self::integer)?.unwrap_or(default))
    }

    pub fn integers(&self, name: &str) -> Result<Vec<usize>> {
        self.items(name)?.iter().map(|item| integer(name, item)).collect()
    }

    pub fn text(&self, name: &str) -> Result<&CStr> {
        match self.get(name)? {
            Value::Text(text) => Ok(text),
            _ => Err(must_be(name, "a string")),
        }
    }

    pub fn poly(&self, name: &str) -> Result<&Poly> {
        match self.get(name)? {
            Value::Poly(f) => Ok(f),
            _ => Err(must_be(name, "a polynomial")),
        }
    }

    /// The items of a list. Any other value stands for the list of itself.
    pub fn items(&self, name: &str) -> Result<&[Value]> {
        Ok(match self.get(name)? {
            Value::List(items) => items,
            value => std::slice::from_ref(value),
        })
    }

    /// The stream for random choices. It differs from that of the job `random`, which may have made
    /// the input.
    pub fn rng(&self) -> Rng {
        Rng::new(!self.seed.unwrap_or(0))
    }

    /// The argument `field`, or else the field of the first argument that has one.
    pub fn field(&self) -> Result<&Gf> {
        let scope = self.arguments.member("field").unwrap_or(self.arguments);
        let found = scope.search(&|value| match value {
            Value::Field(field) => Some(field),
            Value::Matrix(a) => Some(a.field()),
            Value::Poly(f) => Some(f.field()),
            Value::Module(module) => Some(module.field()),
            _ => None,
        });
        found.ok_or_else(|| invalid("a field must be given, since no argument has one".into()))
    }

    /// A straight-line program: its text if that has a line end, and otherwise its file.
    pub fn program(&self, name: &str) -> Result<Program> {
        let text = self.text(name)?;
        match text.to_bytes().contains(&b'\n') {
            true => named(text),
            false => Ok(Program::read(path(text)?)?),
        }
    }

    pub fn matrix(&self, name: &str) -> Result<Cow<'_, Matrix>> {
        Ok(match self.get(name)? {
            Value::Matrix(a) => Cow::Borrowed(a),
            _ => Cow::Owned(self.structured(name)?.into_matrix()?),
        })
    }

    /// One matrix that keeps its structure.
    pub fn structured(&self, name: &str) -> Result<StructuredMatrix> {
        let found = <[_; 1]>::try_from(self.elements(name, self.get(name)?)?);
        found.map(|[a]| a).map_err(|all| must_be(name, &format!("one matrix, not {}", all.len())))
    }

    /// The matrices that a value stands for. A string names a file.
    fn elements(&self, name: &str, value: &Value) -> Result<Vec<StructuredMatrix>> {
        Ok(match value {
            Value::Matrix(a) => vec![a.try_clone()?.into()],
            Value::Permutation(a) => vec![StructuredMatrix::permutation(self.field()?, a)],
            Value::Module(module) => {
                let copies = module.generators().iter().map(|a| Ok(a.try_clone()?.into()));
                copies.collect::<Result<_>>()?
            }
            Value::List(items) => {
                let parts = items.iter().map(|item| self.elements(name, item));
                parts.collect::<Result<Vec<_>>>()?.concat()
            }
            Value::Text(file) => {
                let mut settings = ReadOptions::new().keep_structure().options(self.options);
                if let Ok(field) = self.field() {
                    settings = settings.field(field);
                }
                let mut inputs = Inputs::new(&settings);
                inputs.read(path(file)?)?;
                inputs.into_structured()?
            }
            _ => return Err(must_be(name, "made of matrices, permutations or names of files")),
        })
    }

    /// The generators, if there are some and all are permutations.
    pub fn permutations(&self, name: &str) -> Option<Vec<Permutation>> {
        let each = |item: &Value| match item {
            Value::Permutation(a) => Some(a.clone()),
            _ => None,
        };
        self.items(name).ok().filter(|items| !items.is_empty())?.iter().map(each).collect()
    }

    /// Generators that keep their structure. If the argument `partner` is there too, they are those
    /// of the tensor product.
    pub fn generators(&self, name: &str, partner: &str) -> Result<Vec<StructuredMatrix>> {
        let left = self.elements(name, self.get(name)?)?;
        let Some(right) = self.arguments.member(partner) else { return Ok(left) };
        let right = self.elements(partner, right)?;
        if left.len() != right.len() {
            return Err(shape(format!("'{name}' and '{partner}' need equally many generators")));
        }
        let product = |(a, b): (StructuredMatrix, StructuredMatrix)| {
            Ok(StructuredMatrix::kronecker(a.into_matrix()?, b.into_matrix()?)?)
        };
        left.into_iter().zip(right).map(product).collect()
    }

    pub fn structured_module(&self, name: &str, partner: &str) -> Result<StructuredModule> {
        let generators = self.generators(name, partner)?;
        Ok(match self.get(name)? {
            Value::Module(module) if !self.has(partner) => {
                StructuredModule::new(module.field(), module.dimension(), generators)?
            }
            _ => StructuredModule::from_generators(generators)?,
        })
    }

    pub fn module(&self, name: &str) -> Result<Module> {
        self.module_of(name, self.get(name)?)
    }

    fn module_of(&self, name: &str, value: &Value) -> Result<Module> {
        Ok(match value {
            Value::Module(module) => module.clone(),
            _ => StructuredModule::from_generators(self.elements(name, value)?)?.into_module()?,
        })
    }

    /// The record `known`, of irreducible modules that give their names to composition factors.
    pub fn known(&self) -> Result<Vec<(String, Module)>> {
        match self.arguments.member("known") {
            None => Ok(Vec::new()),
            Some(Value::Record(members)) => members
                .iter()
                .map(|(name, m)| Ok((name.to_string_lossy().into(), self.module_of("known", m)?)))
                .collect(),
            Some(_) => Err(must_be("known", "a record of modules")),
        }
    }
}
