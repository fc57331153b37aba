//! The jobs that find the structure of a module.

use gfmat::meataxe::{
    Factor, FormSpace, Homomorphisms, Irreducibility, Lattice, Series, Structure, SubmoduleFamily,
    Witness,
};

use super::{Call, Job};
use crate::status::{Failure, Result, Status};
use crate::value::{record, Value};

pub(super) const MEATAXE: &[Job] = &[
    ("chop", "module known", chop),
    ("is-irreducible", "module", |c| {
        Ok(c.module("module")?.is_irreducible_with(c.options)?.into())
    }),
    ("irreducible", "module", irreducible),
    ("isomorphic", "module other", |c| {
        Ok(c.module("module")?.isomorphism_with(&c.module("other")?, c.options)?.into())
    }),
];

pub(super) const JOBS: &[Job] = &[
    ("verify", "module witness", verify),
    ("hom", "module other count_only", |c| {
        space(c, c.module("module")?.homomorphisms_with(&c.module("other")?, c.options)?)
    }),
    ("endomorphisms", "module count_only", |c| {
        space(c, c.module("module")?.endomorphisms_with(c.options)?)
    }),
    ("automorphisms", "module count_only", automorphisms),
    ("socle", "module layers known", |c| series(c, Structure::socle_layers)),
    ("radical", "module layers known", |c| series(c, Structure::radical_layers)),
    ("decompose", "module known", decompose),
    ("submodule-count", "module limit", |c| Ok(structure(c)?.submodule_count(limit(c)?)?.into())),
    ("submodules", "module limit count_only pictures known", submodules),
    ("minimal-submodules", "module limit count_only random known", |c| {
        family(c, structure(c)?.minimal_submodules()?)
    }),
    ("maximal-submodules", "module limit count_only random known", |c| {
        family(c, structure(c)?.maximal_submodules()?)
    }),
    ("peakwords", "module known", peakwords),
    ("invariant-forms", "module count_only", invariant_forms),
];

fn structure(c: &Call) -> Result<Structure> {
    let mut structure = Structure::new(&c.module("module")?, c.options)?;
    structure.name_factors(&c.known()?)?;
    Ok(structure)
}

fn limit(c: &Call) -> Result<usize> {
    c.integer_or("limit", Lattice::DEFAULT_LIMIT)
}

fn factors(factors: &[Factor]) -> Value {
    Value::list(factors.iter().map(|factor| {
        record! {
            name: Value::text(factor.name()),
            module: factor.module().clone(),
            dimension: factor.dimension(),
            multiplicity: factor.multiplicity(),
            splitting_degree: factor.splitting_degree(),
            witness: Value::text(factor.witness()),
        }
    }))
}

/// Pairs of the index of a factor and a number.
fn counts<T: Clone + Into<Value>>(pairs: &[(usize, T)]) -> Value {
    Value::list(pairs.iter().map(|(index, count)| (Value::Index(*index), count.clone())))
}

fn chop(c: &Call) -> Result<Value> {
    let (module, known) = (c.module("module")?, c.known()?);
    let mut found = module.chop_with(c.options)?;
    found.name_factors(&known, c.options)?;
    Ok(record! {
        factors: factors(found.factors()),
        series: Value::indices(found.series()),
        basis: found.basis().try_clone()?,
    })
}

fn irreducible(c: &Call) -> Result<Value> {
    let module = c.module("module")?;
    let (witness, submodule) = match module.irreducibility_with(c.options)? {
        Irreducibility::Irreducible(witness) => (Some(Value::text(witness)), None),
        Irreducibility::Reducible(basis) => (None, Some(basis)),
        Irreducibility::Zero => (None, None),
    };
    let degree = witness.as_ref().map(|_| module.splitting_degree_with(c.options)).transpose()?;
    Ok(record! {
        is_irreducible: witness.is_some(),
        splitting_degree: degree,
        witness: witness,
        submodule: submodule,
    })
}

fn verify(c: &Call) -> Result<Value> {
    let module = c.module("module")?;
    let witness = Witness::parse(&module, &c.text("witness")?.to_string_lossy())?;
    Ok(witness.verify_with(&module, c.options)?.into())
}

fn space(c: &Call, maps: Homomorphisms) -> Result<Value> {
    let basis = c.listed(|| maps.basis_with(c.options).map(Value::list))?;
    Ok(record! { dimension: maps.dimension(), basis: basis })
}

fn automorphisms(c: &Call) -> Result<Value> {
    let group = c.module("module")?.automorphisms_with(c.options)?;
    let generators = c.listed(|| group.generators().map(Value::list))?;
    Ok(record! { group_order: group.order().clone(), generators: generators })
}

fn series(c: &Call, find: fn(&Structure, usize) -> gfmat::Result<Series>) -> Result<Value> {
    let most = c.integer_or("layers", usize::MAX)?;
    let found = find(&structure(c)?, most)?;
    let terms = (1..=found.layers().len()).map(|count| found.term_with(count, c.options));
    Ok(record! {
        factors: factors(found.factors()),
        layers: Value::list(found.layers().iter().map(|layer| counts(layer))),
        terms: Value::try_list(terms)?,
        is_complete: found.is_complete(),
        basis: found.basis().try_clone()?,
        diagram: Value::text(&found),
    })
}

fn decompose(c: &Call) -> Result<Value> {
    let found = structure(c)?.decompose()?;
    let summands = found.summands().iter().map(|summand| {
        record! {
            module: summand.module().clone(),
            dimension: summand.dimension(),
            multiplicity: summand.multiplicity(),
            splitting_degree: summand.splitting_degree(),
            factors: counts(summand.factor_counts()),
        }
    });
    Ok(record! {
        factors: factors(found.factors()),
        summands: Value::list(summands),
        basis: found.basis().try_clone()?,
    })
}

fn submodules(c: &Call) -> Result<Value> {
    let (found, draws) = (structure(c)?.lattice(limit(c)?)?, c.flag("pictures")?);
    let covers = found.covers().iter().map(|c| Value::indices(&[c.lower, c.upper, c.factor]));
    Ok(record! {
        factors: factors(found.factors()),
        dimensions: found.dimensions().to_vec(),
        covers: Value::list(covers),
        bases: c.listed(|| Value::try_list((0..found.count()).map(|i| found.submodule(i))))?,
        dot: draws.then(|| Value::text(found.to_dot())),
        svg: draws.then(|| Value::text(found.to_svg())),
    })
}

fn family(c: &Call, found: SubmoduleFamily) -> Result<Value> {
    let (count, limit) = (found.count(), limit(c)?);
    let bases = if c.flag("random")? {
        Value::list(found.random(&mut c.rng())?)
    } else if count > limit.into() && !c.flag("count_only")? {
        let message = format!("there are {count} such submodules, but the limit is {limit}");
        return Err(Failure(Status::GfmatLimitExceeded, message));
    } else {
        c.listed(|| Value::try_list(found.iter()))?
    };
    Ok(record! {
        factors: factors(found.factors()),
        count: count,
        counts: counts(&found.counts()),
        bases: bases,
    })
}

fn peakwords(c: &Call) -> Result<Value> {
    let structure = structure(c)?;
    let peakwords = structure.peakwords().into_iter().map(|peakword| {
        Ok(record! {
            word: Value::text(peakword.word()),
            cuts: peakword.cuts().to_vec(),
            matrix: peakword.to_matrix()?,
            nullspace: peakword.null_space().try_clone()?,
        })
    });
    Ok(record! { factors: factors(structure.factors()), peakwords: Value::try_list(peakwords)? })
}

fn invariant_forms(c: &Call) -> Result<Value> {
    let found = c.module("module")?.invariant_forms_with(c.options)?;
    let space = |forms: &FormSpace| -> Result<Value> {
        let basis = c.listed(|| forms.basis_with(c.options).map(Value::list))?;
        Ok(record! { dimension: forms.dimension(), basis: basis })
    };
    Ok(record! {
        bilinear: space(found.bilinear())?,
        symmetric: space(found.symmetric())?,
        alternating: space(found.alternating())?,
        quadratic: space(found.quadratic())?,
        unitary: found.unitary().map(space).transpose()?,
        sign: found.sign().map(Value::text),
        indicator: found.indicator().map(Value::text),
    })
}
