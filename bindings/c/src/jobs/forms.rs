//! The jobs for normal forms, centralizers and orders.

use gfmat::forms::{JordanForm, Reduction};

use super::matrices::on_either;
use super::{Call, Job};
use crate::status::Result;
use crate::value::{record, Value};

pub(super) const JOBS: &[Job] = &[
    ("invariant-factors", "a", |c| {
        Ok(on_either!(c, a => a.invariant_factors_with(c.options)?).into())
    }),
    ("elementary-divisors", "a", |c| {
        Ok(c.matrix("a")?.elementary_divisors_with(c.options)?.into())
    }),
    ("frobenius", "a", frobenius),
    ("jordan", "a", |c| jordan(c.matrix("a")?.rational_jordan_form_with(c.options)?)),
    ("generalized-jordan", "a", |c| {
        jordan(c.matrix("a")?.generalized_jordan_form_with(c.options)?)
    }),
    ("primary", "a", primary),
    ("hessenberg", "a", |c| reduction(c.matrix("a")?.hessenberg_form_with(c.options)?)),
    ("shift-hessenberg", "a", |c| reduction(c.matrix("a")?.shift_hessenberg_form_with(c.options)?)),
    ("zigzag", "a", |c| reduction(c.matrix("a")?.zigzag_form_with(c.options)?)),
    ("similar", "a b", |c| Ok(c.matrix("a")?.is_similar_with(&*c.matrix("b")?, c.options)?.into())),
    ("conjugator", "a b", |c| {
        Ok(c.matrix("a")?.conjugator_with(&*c.matrix("b")?, c.options)?.into())
    }),
    ("cyclic-vector", "a", |c| {
        Ok(c.matrix("a")?.cyclic_vector_with(c.options)?.to_matrix()?.into())
    }),
];

pub(super) const ORDER: &[Job] = &[("order", "a", order)];

fn frobenius(c: &Call) -> Result<Value> {
    let found = c.matrix("a")?.frobenius_form_with(c.options)?;
    Ok(record! {
        invariant_factors: found.invariant_factors().to_vec(),
        form: found.to_matrix()?,
        transform: found.into_transform(),
    })
}

fn jordan(found: JordanForm) -> Result<Value> {
    Ok(record! {
        elementary_divisors: found.elementary_divisors().to_vec(),
        form: found.to_matrix()?,
        transform: found.into_transform(),
    })
}

fn reduction(found: Reduction) -> Result<Value> {
    let (form, transform) = found.into_parts();
    Ok(record! { form: form, transform: transform })
}

fn primary(c: &Call) -> Result<Value> {
    let components = c.matrix("a")?.primary_decomposition_with(c.options)?;
    Ok(Value::try_list(components.into_iter().map(|component| {
        Ok(record! {
            irreducible: component.irreducible().clone(),
            exponent: component.exponent(),
            basis: component.basis().try_clone()?,
            restriction: component.restriction().try_clone()?,
        })
    }))?)
}

pub fn centralizer(c: &Call) -> Result<Value> {
    let (found, mut rng) = (c.matrix("a")?.centralizer_with(c.options)?, c.rng());
    let units = (0..c.integer_or("units", 0u16)?).map(|_| found.random_unit(&mut rng));
    Ok(record! {
        dimension: found.dimension(),
        group_order: found.group_order_with(c.options)?,
        basis: c.listed(|| Value::try_list(found.basis()))?,
        units: Value::try_list(units)?,
    })
}

fn order(c: &Call) -> Result<Value> {
    let (field, found) =
        on_either!(c, a => (a.field().clone(), a.order_with_factoring(c.factoring, c.options)?));
    let parts = found.primitive_parts(&field)?.into_iter().map(|part| {
        record! {
            degree: part.degree(),
            value: part.value().clone(),
            is_exact: part.is_exact(),
            is_large: part.is_large(),
            is_basic: part.is_basic(),
        }
    });
    Ok(record! {
        order: found.order().clone(),
        projective_order: found.projective_order().clone(),
        is_exact: found.is_exact(),
        primes: found.primes().to_vec(),
        cofactors: found.cofactors().to_vec(),
        primitive_parts: Value::list(parts),
        scalar: Value::Element(field, found.scalar()),
    })
}

pub fn normal_basis(c: &Call) -> Result<Value> {
    let (o, rng, is_random) = (c.options, &mut c.rng(), c.flag("random")?);
    let found = if c.has("element") {
        let found = c.poly("modulus")?.normal_basis_of_with(c.poly("element")?, o)?;
        let Some(found) = found else { return Ok(Value::None) };
        found
    } else {
        match (c.optional("modulus", Call::poly)?, is_random) {
            (Some(modulus), false) => modulus.normal_basis_with(o)?,
            (Some(modulus), true) => modulus.random_normal_basis_with(rng, o)?,
            (None, false) => c.field()?.normal_basis_with(c.integer("degree")?, o)?,
            (None, true) => c.field()?.random_normal_basis_with(c.integer("degree")?, rng, o)?,
        }
    };
    let table = c.flag("table")?.then(|| found.multiplication_table_with(o)).transpose()?;
    let inverse = c.flag("inverse")?.then(|| found.inverse_basis_with(o)?.try_clone());
    Ok(record! {
        modulus: found.modulus().clone(),
        element: found.element().clone(),
        basis: found.basis().try_clone()?,
        inverse: inverse.transpose()?,
        complexity: table.as_ref().map(|table| table.complexity()),
        table: table.map(|table| table.into_matrix()),
    })
}
