//! The jobs in which permutations, sparse matrices and tensor products keep their structure.

use gfmat::io::{Program, Word};
use gfmat::meataxe::{Condensation, Orbit};
use gfmat::{Matrix, StructuredMatrix};

use super::call::must_be;
use super::{Call, Job};
use crate::arguments::{invalid, named};
use crate::status::Result;
use crate::value::{record, Value};

pub(super) const JOBS: &[Job] = &[
    ("word", "module word", word),
    ("slp", "module program", slp),
    ("fixed-space", "module", |c| {
        Ok(c.structured_module("module", "with")?.fixed_space_with(c.options)?.into())
    }),
    ("spin", "module vectors with", |c| {
        let module = c.structured_module("module", "with")?;
        Ok(module.spin_with(&*c.matrix("vectors")?, c.options)?.into())
    }),
    ("standard-basis", "module vectors with", |c| {
        let module = c.structured_module("module", "with")?;
        Ok(module.standard_basis_with(&*c.matrix("vectors")?, c.options)?.into())
    }),
    ("split", "module vectors with submodule_only", split),
    ("orbit", "module vectors subspace tuple set limit members", orbit),
    ("condense", "module subgroup with with_subgroup", condense),
    ("uncondense", "subgroup vectors with_subgroup", |c| {
        Ok(condensation(c)?.uncondense_with(&*c.matrix("vectors")?, c.options)?.into())
    }),
];

/// The most members of an orbit, unless the caller sets a limit.
const ORBIT_LIMIT: usize = 10_000_000;

pub fn classes(program: &Program) -> Option<Value> {
    program.classes().map(|names| Value::list(names.iter().map(Value::text)))
}

fn word(c: &Call) -> Result<Value> {
    let word: Word = named(c.text("word")?)?;
    if let (Some(generators), Err(_)) = (c.permutations("module"), c.field()) {
        return Ok(word.evaluate_permutations(&generators, c.options)?.into());
    }
    Ok(word.evaluate_structured(&c.generators("module", "with")?, c.options)?.into_matrix()?.into())
}

fn slp(c: &Call) -> Result<Value> {
    let program = c.program("program")?;
    let outputs = match (c.permutations("module"), c.field()) {
        (Some(generators), Err(_)) => program.apply_permutations(&generators, c.options)?.into(),
        _ => {
            let outputs = program.apply_structured(&c.generators("module", "with")?, c.options)?;
            Value::try_list(outputs.into_iter().map(StructuredMatrix::into_matrix))?
        }
    };
    Ok(record! { outputs: outputs, classes: classes(&program) })
}

fn split(c: &Call) -> Result<Value> {
    let module = c.structured_module("module", "with")?;
    let rows = module.spin_with(&*c.matrix("vectors")?, c.options)?;
    if c.flag("submodule_only")? {
        let submodule = module.action_on_with(&rows, c.options)?;
        return Ok(record! { submodule: submodule, quotient: Value::None, basis: rows });
    }
    let found = module.into_module()?.split_with(&rows, c.options)?;
    Ok(record! { submodule: found.submodule, quotient: found.quotient, basis: found.basis })
}

fn orbit(c: &Call) -> Result<Value> {
    let (limit, o) = (c.integer_or("limit", ORBIT_LIMIT)?, c.options);
    let generators = || c.permutations("module").ok_or_else(|| must_be("module", "permutations"));
    let starts = ["vectors", "subspace", "tuple", "set"];
    let [start] = Vec::from_iter(starts.into_iter().filter(|name| c.has(name)))[..] else {
        return Err(invalid(format!("an orbit starts from just one of {}", starts.join(", "))));
    };
    let found = match start {
        "tuple" => Orbit::of_tuple_with(&generators()?, &c.integers(start)?, limit, o)?,
        "set" => Orbit::of_set_with(&generators()?, &c.integers(start)?, limit, o)?,
        "vectors" => Orbit::of_vectors_with(&c.module("module")?, &*c.matrix(start)?, limit, o)?,
        _ => Orbit::of_subspace_with(&c.module("module")?, &*c.matrix(start)?, limit, o)?,
    };
    let members = match (c.flag("members")?, start) {
        (false, _) => Value::None,
        (true, "tuple" | "set") => {
            Value::list((0..).map_while(|i| found.points(i)).map(|points| Value::indices(&points)))
        }
        (true, _) => pieces(&found.vectors()?, found.size())?,
    };
    Ok(record! { size: found.size(), members: members, permutations: found.into_permutations() })
}

/// A matrix cut into so many of equal height.
fn pieces(a: &Matrix, count: usize) -> gfmat::Result<Value> {
    let height = a.rows() / count;
    Value::try_list((0..count).map(|i| a.view(i * height..(i + 1) * height, ..)?.to_matrix()))
}

fn condensation(c: &Call) -> Result<Condensation> {
    Ok(Condensation::new_with(&c.structured_module("subgroup", "with_subgroup")?, c.options)?)
}

fn condense(c: &Call) -> Result<Value> {
    if c.has("with") != c.has("with_subgroup") {
        return Err(invalid("a tensor product needs a second module for the subgroup too".into()));
    }
    let (elements, condensation) = (c.generators("module", "with")?, condensation(c)?);
    Ok(Value::try_list(elements.iter().map(|a| condensation.condense_with(a, c.options)))?)
}
