//! The jobs that make modules, bases and character values.

use gfmat::meataxe::CyclotomicInteger;
use gfmat::Gf;

use super::{forms, Call, Job};
use crate::status::Result;
use crate::value::{record, Value};

pub(super) const JOBS: &[Job] = &[
    ("centralizer", "a units count_only", forms::centralizer),
    ("normal-basis", "degree modulus element random inverse table", forms::normal_basis),
    ("change-basis", "module basis", |c| {
        Ok(c.module("module")?.in_basis_with(&*c.matrix("basis")?, c.options)?.into())
    }),
    ("dual", "module", |c| Ok(c.module("module")?.dual_with(c.options)?.into())),
    ("sum", "module other", |c| Ok(c.module("module")?.direct_sum(&c.module("other")?)?.into())),
    ("tensor", "module other", |c| {
        Ok(c.module("module")?.tensor_product(&c.module("other")?)?.into())
    }),
    ("exterior-square", "module", |c| {
        Ok(c.module("module")?.exterior_power_with(2, c.options)?.into())
    }),
    ("symmetric-square", "module", |c| {
        Ok(c.module("module")?.symmetric_power_with(2, c.options)?.into())
    }),
    ("exterior-power", "module degree", |c| {
        Ok(c.module("module")?.exterior_power_with(c.integer("degree")?, c.options)?.into())
    }),
    ("symmetric-power", "module degree", |c| {
        Ok(c.module("module")?.symmetric_power_with(c.integer("degree")?, c.options)?.into())
    }),
    ("twist", "module power", |c| {
        Ok(c.module("module")?.twist_with(c.integer("power")?, c.options)?.into())
    }),
    ("extend-scalars", "module to", |c| {
        Ok(c.module("module")?.extend_scalars_with(&target(c)?, c.options)?.into())
    }),
    ("restrict-scalars", "module to", |c| {
        Ok(c.module("module")?.restrict_scalars_with(&target(c)?, c.options)?.into())
    }),
    ("least-field", "module", |c| {
        let found = c.module("module")?.least_field_with(c.options)?;
        Ok(record! { module: found.module, basis: found.basis })
    }),
    ("absolute-split", "module", |c| {
        let found = c.module("module")?.absolute_split_with(c.options)?;
        Ok(record! { constituents: found.constituents, basis: found.basis })
    }),
    ("brauer-character", "module program", brauer_character),
];

/// The argument `to`: a field, or the order of one.
fn target(c: &Call) -> Result<Gf> {
    Ok(match c.get("to")? {
        Value::Field(field) => field.clone(),
        _ => Gf::new_with(c.integer("to")?, c.options)?,
    })
}

fn brauer_character(c: &Call) -> Result<Value> {
    let (module, program) = (c.module("module")?, c.optional("program", Call::program)?);
    let generators = module.generators();
    let values = match &program {
        Some(program) => program.brauer_character_with(generators, c.options),
        None => generators.iter().map(|a| a.brauer_character_value_with(c.options)).collect(),
    };
    let describe = |value: CyclotomicInteger| {
        record! { text: Value::text(&value), coefficients: value.coefficients().to_vec() }
    };
    Ok(record! {
        values: Value::list(values?.into_iter().map(|value| value.map(describe))),
        classes: program.as_ref().and_then(super::large::classes),
    })
}
