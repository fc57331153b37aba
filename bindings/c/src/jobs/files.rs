//! The jobs for files, and the one that describes the library.

use gfmat::io::{self, Format, Inputs, Object, ReadOptions};
use gfmat::{Backend, Gf, Matrix, Permutation, Poly};

use super::call::must_be;
use super::{Call, Job};
use crate::arguments::{named, path};
use crate::status::{Failure, Result, Status};
use crate::value::{record, Value};

pub(super) const JOBS: &[Job] = &[
    ("info", "", info),
    ("read", "path format modulus", read),
    ("read-objects", "path format", |c| Ok(objects(c)?.into())),
    ("write", "path objects format modulus", write),
    ("convert", "path destination format", |c| {
        save(c, "destination", &inputs(c, None, None)?.into_objects()?)
    }),
];

fn info(_: &Call) -> Result<Value> {
    let available = Backend::ALL.iter().filter(|backend| backend.is_available());
    Ok(record! {
        version: Value::text(env!("CARGO_PKG_VERSION")),
        backend: Value::text(Backend::detect()?.name()),
        backends: Value::list(available.map(|backend| Value::text(backend.name()))),
    })
}

fn format(c: &Call) -> Result<Option<Format>> {
    c.optional("format", Call::text)?.map(named).transpose()
}

/// The field of a file that was written with the argument `modulus` in place of Conway's.
fn presented(c: &Call) -> Result<Option<Gf>> {
    let field = |f: &Poly| Gf::with_modulus(f.field().characteristic(), &f.coefficients());
    Ok(c.optional("modulus", Call::poly)?.map(field).transpose()?.map(|f| f.assume_conway()))
}

fn inputs(c: &Call, field: Option<&Gf>, format: Option<Format>) -> Result<Inputs> {
    let mut settings = ReadOptions::new().options(c.options);
    if let Some(field) = field.or(c.field().ok()) {
        settings = settings.field(field);
    }
    if let Some(format) = format {
        settings = settings.format(format);
    }
    let mut inputs = Inputs::new(&settings);
    inputs.read(path(c.text("path")?)?)?;
    Ok(inputs)
}

fn read(c: &Call) -> Result<Value> {
    let own = presented(c)?;
    let matrices = inputs(c, own.as_ref(), format(c)?)?.into_matrices()?;
    let Some(own) = own else { return Ok(matrices.into()) };
    let field = if c.has("field") { c.field()?.clone() } else { Gf::new(own.order())? };
    Ok(Value::try_list(matrices.into_iter().map(|a| a.extend_scalars(&field)))?)
}

fn objects(c: &Call) -> Result<Vec<Value>> {
    let each = |object| match object {
        Object::Matrix(a) => Ok(a.into()),
        Object::Permutation(images) => Ok(Permutation::new(images)?.into()),
        Object::Polynomial(factors) => Ok(factors.into()),
        _ => Err(Failure(Status::GfmatUnsupported, "the file holds an unknown object".into())),
    };
    inputs(c, None, format(c)?)?.into_objects()?.into_iter().map(each).collect()
}

fn write(c: &Call) -> Result<Value> {
    let own = presented(c)?;
    let copy = |a: &Matrix| own.as_ref().map_or_else(|| a.try_clone(), |f| a.extend_scalars(f));
    let each = |item: &Value| match item {
        Value::Matrix(a) => Ok(Object::Matrix(copy(a)?)),
        Value::Permutation(a) => Ok(Object::Permutation(a.images().collect())),
        Value::Poly(f) if own.is_none() => Ok(Object::Polynomial(vec![f.try_clone()?])),
        _ => Err(must_be("objects", "matrices, permutations or, without a modulus, polynomials")),
    };
    save(c, "path", &c.items("objects")?.iter().map(each).collect::<Result<Vec<_>>>()?)
}

fn save(c: &Call, name: &str, objects: &[Object]) -> Result<Value> {
    let file = path(c.text(name)?)?;
    let format = format(c)?.or_else(|| Format::from_path(file)).unwrap_or_default();
    io::write_with(file, objects, format, c.options)?;
    Ok(Value::None)
}
