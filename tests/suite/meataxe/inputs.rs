//! Empty modules, bad input and cancellation.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use gfmat::meataxe::{Irreducibility, Module, Sign};
use gfmat::{Cancel, ErrorKind, Gf, Matrix, Options, Result, Rng, Vector};

use super::examples::{dihedral, random_module};
use super::oracle::{check_series, types};

#[track_caller]
fn fails<T: std::fmt::Debug>(result: Result<T>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{error:?}");
}

#[test]
fn dimension_zero_and_no_generators_are_ordinary() -> Result<()> {
    let field = Gf::new(9)?;
    let zero = random_module(&field, 0, 2, &mut Rng::new(1))?;
    assert_eq!(zero.irreducibility()?, Irreducibility::Zero);
    assert!(!zero.is_irreducible()? && !zero.is_absolutely_irreducible()?);
    assert!(zero.chop()?.factors().is_empty());
    assert_eq!(zero.isomorphism(&zero.dual()?)?, Some(Matrix::identity(&field, 0)?));

    let bare = Module::new(&field, 5, Vec::new())?;
    let composition = bare.chop()?;
    assert_eq!(types(&composition), [[1, 1, 5]]);
    check_series(&bare, &composition)?;
    assert!(!bare.is_irreducible()?);
    assert_eq!(bare.exterior_square()?.tensor_product(&bare)?.dimension(), 50);
    Ok(())
}

#[test]
fn bad_input_is_named() -> Result<()> {
    use ErrorKind::*;
    let (field, other) = (Gf::new(2)?, Gf::new(4)?);
    let zeros = |rows, cols| Matrix::zeros(&field, rows, cols);
    fails(Module::from_matrices(Vec::new()), InvalidArgument, "no generator");
    fails(Module::from_matrices(vec![zeros(2, 3)?]), Shape, "generator 1 of 1 is 2x3");
    fails(Module::from_matrices(vec![zeros(2, 2)?, zeros(3, 3)?]), Shape, "generator 2 of 2");
    fails(Module::new(&other, 2, vec![zeros(2, 2)?]), FieldMismatch, "different fields");
    fails(Module::new(&field, usize::MAX, Vec::new()), Shape, "too large");
    fails(Module::from_permutations(&field, &[[0, 0]]), InvalidArgument, "not a permutation");
    let huge = Module::new(&field, (1 << 31) - 1, Vec::new())?;
    fails(huge.chop(), OutOfMemory, "memory");
    fails(huge.symmetric_square(), Shape, "too large");

    let square = Module::from_permutations(&field, &dihedral(4))?;
    let corner = Matrix::from_rows(&field, &[[1, 0, 0, 0]])?;
    fails(square.spin(&zeros(1, 3)?), Shape, "length 3");
    fails(square.standard_basis(&Matrix::zeros(&other, 1, 4)?), FieldMismatch, "different fields");
    fails(square.split(&corner), InvalidArgument, "no submodule");
    fails(square.in_basis(&corner), Shape, "square");
    fails(square.in_basis(&zeros(4, 4)?), Singular, "singular");
    fails(square.splitting_degree(), InvalidArgument, "irreducible");

    let singular = Module::from_matrices(vec![zeros(4, 4)?])?;
    fails(singular.dual(), Singular, "generator 1 of 1");
    fails(square.direct_sum(&singular), Shape, "2 and 1");
    fails(square.tensor_product(&singular), Shape, "2 and 1");
    fails(square.isomorphism(&singular), Shape, "2 and 1");
    fails(square.chop()?.factors()[0].witness().word().evaluate(&singular), Shape, "2 generators");
    Ok(())
}

#[test]
fn chopping_can_be_cancelled_midway() -> Result<()> {
    let module = Module::from_permutations(&Gf::new(2)?, &dihedral(63))?;
    let cancel = Cancel::new();
    let options = Options::new().cancel(&cancel).progress(move |p| {
        if p.phase == "chopping" && p.done > 0 {
            assert_eq!(p.total, 63);
            cancel.cancel();
        }
    });
    fails(module.chop_with(&options), ErrorKind::Cancelled, "cancelled");
    fails(module.irreducibility_with(&options), ErrorKind::Cancelled, "cancelled");
    Ok(())
}

#[test]
fn bad_input_to_the_structure_is_named() -> Result<()> {
    use ErrorKind::*;
    let (field, other) = (Gf::new(2)?, Gf::new(4)?);
    let square = Module::from_permutations(&field, &dihedral(4))?;
    let single = Module::from_permutations(&field, &dihedral(4)[..1])?;
    fails(square.homomorphisms(&single), Shape, "2 and 1");
    fails(
        square.homomorphisms(&Module::from_permutations(&other, &dihedral(4))?),
        FieldMismatch,
        "different fields",
    );
    let ring = square.endomorphisms()?;
    fails(ring.basis_element(3), Shape, "no element 3");
    fails(ring.combination(&[1]), Shape, "3 matrices");
    fails(ring.combination(&[0, 0, 2]), InvalidElement, "2");
    fails(square.fixed_space()?.sum(&single.fixed_space()?), InvalidArgument, "different modules");
    fails(square.socle()?.contains(&Vector::zeros(&field, 3)?), Shape, "length 3");
    fails(square.radical_series()?.term(5), InvalidArgument, "4 layers");
    fails(square.lattice(9)?.submodule(5), InvalidArgument, "no number 5");
    fails(square.submodule_count(4), LimitExceeded, "limit of 4");
    fails(square.invariant_forms()?.quadratic().basis_element(9), Shape, "no element 9");
    fails(
        square.chop()?.name_factors(&[("x".into(), single)], &Options::new()),
        Shape,
        "known module x",
    );
    fails(Sign::of_quadratic_form(&Matrix::zeros(&field, 2, 3)?), Shape, "square");
    let huge = Module::new(&field, (1 << 31) - 1, Vec::new())?;
    fails(huge.decompose(), OutOfMemory, "memory");
    fails(huge.fixed_space(), OutOfMemory, "memory");
    fails(huge.invariant_forms(), OutOfMemory, "memory");
    Ok(())
}

/// Each job is cancelled at the first report of each of its phases in turn.
#[test]
fn the_structure_reports_progress_and_can_be_cancelled() -> Result<()> {
    type Job = fn(&Module, &Options) -> Result<()>;
    let jobs: [(Job, &str); 7] = [
        (|m, o| m.endomorphisms_with(o).map(drop), "relations"),
        (|m, o| m.socle_series_with(o).map(drop), "layers"),
        (|m, o| m.radical_series_with(o).map(drop), "layers"),
        (|m, o| m.decompose_with(o).map(drop), "decomposing"),
        (|m, o| m.lattice_with(1000, o).map(drop), "submodules"),
        (|m, o| m.invariant_forms_with(o).map(drop), "quadratic forms"),
        (|m, o| m.automorphisms_with(o)?.generators().map(drop), "making maps"),
    ];
    let module = Module::from_permutations(&Gf::new(2)?, &dihedral(12))?;
    for (job, own) in jobs {
        let phases = Arc::new(Mutex::new(BTreeSet::new()));
        let shared = phases.clone();
        job(&module, &Options::new().progress(move |p| shared.lock().unwrap().extend([p.phase])))?;
        let phases = phases.lock().unwrap();
        assert!(phases.contains(own), "{own} is not among {phases:?}");
        for &phase in phases.iter() {
            let cancel = Cancel::new();
            let options = Options::new().cancel(&cancel).progress(move |p| {
                assert!(p.done <= p.total);
                if p.phase == phase {
                    cancel.cancel();
                }
            });
            fails(job(&module, &options), ErrorKind::Cancelled, "cancelled");
        }
    }
    Ok(())
}
