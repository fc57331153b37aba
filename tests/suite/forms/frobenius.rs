//! The Frobenius form by every algorithm, similarity and cyclic vectors.

use gfmat::{Algorithm, Cancel, ErrorKind, Gf, Matrix, Options, Poly, Result, Rng};

use super::inputs::{Case, FIELDS, all_options, assert_base_change, companions, random_case};
use crate::naive;
use crate::property::{Fields, built, exactly, invariant_factors, one_of};
use crate::support::{
    ORDERS, conjugate, for_fields, on_each_backend, pick, random_monic, with_blocks,
};

pub fn check(Case { matrix: a, factors }: &Case, options: &Options) -> Result<()> {
    let form = a.frobenius_form_with(options)?;
    assert_eq!(form.invariant_factors(), factors, "{options:?}");
    assert_eq!(form.to_matrix()?, companions(a.field(), factors)?);
    assert_base_change(form.transform(), a, &form.to_matrix()?)?;
    assert!((form.transform() * form.inverse_transform()?)?.is_identity());
    assert_eq!(a.invariant_factors_with(options)?, *factors, "{options:?}");
    Ok(())
}

#[test]
fn every_algorithm_finds_the_constructed_factors() {
    let fields = Fields::of(FIELDS);
    for n in [0, 1, 4, 9, 17, 30] {
        let cases = |field: &Gf| invariant_factors(field, exactly(n));
        fields.check(1, cases, |_, case, rng| {
            all_options(rng).iter().try_for_each(|options| check(&case, options))
        });
    }
}

#[test]
fn every_packing_gives_the_form() {
    let fields: Vec<Gf> = ORDERS.iter().map(|&q| Gf::new(q).unwrap()).collect();
    for (fields, n) in [(Fields::tuned(fields.clone()), 30), (Fields::low(fields), 8)] {
        let cases = |field: &Gf| invariant_factors(field, exactly(n));
        fields.check(1, cases, |_, case, _| check(&case, &Options::new()));
    }
}

/// Over the smallest fields, random vectors often miss the largest order.
#[test]
fn bad_luck_is_mended() {
    let fields = [2, 3].map(|q| Gf::new(q).unwrap());
    let cases = |field: &Gf| invariant_factors(field, one_of(&[12, 40, 70, 140]));
    for fields in [Fields::low(fields.clone()), Fields::tuned(fields)] {
        fields.check(60, cases, |_, case, rng| check(&case, &Options::new().seed(rng.next_u64())));
    }
}

#[test]
fn long_chains_and_long_runs_at_tuned_thresholds() -> Result<()> {
    let rng = &mut Rng::new(2);
    for q in [2, 3, 251] {
        let field = Gf::new(q)?;
        let p = random_monic(&field, 1, rng);
        let mut factors = [vec![p.clone(); 90], vec![p.pow(2)?; 30], vec![p.pow(20)?; 3]].concat();
        factors.push((p.pow(21)? * random_monic(&field, 300, rng))?);
        let case = Case { matrix: with_blocks(&field, &factors, rng)?, factors };
        (0..3).try_for_each(|seed| check(&case, &Options::new().seed(seed)))?;
    }
    Ok(())
}

/// A lower triangular matrix with few or many eigenvalues, and sparse or dense below the diagonal.
fn triangular(field: &Gf, n: usize, rng: &mut Rng) -> Result<Matrix> {
    let (values, sparsity) = (pick(&[1, 2, field.order()], rng), pick(&[1, 2, 6], rng));
    Matrix::from_fn(field, n, n, |i, j| match i.cmp(&j) {
        std::cmp::Ordering::Equal => rng.below(values),
        std::cmp::Ordering::Greater if rng.below(sparsity) == 0 => rng.below(field.order()),
        _ => 0,
    })
}

/// A triangular matrix is its own worst sparse form: each row is a chain with a dense tail.
#[test]
fn algorithms_agree_on_triangular_matrices() {
    let fields = Fields::of(&[2, 3, 5]);
    for n in [2, 7, 13, 22] {
        let matrices =
            |field: &Gf| built(field, exactly(n), |field, n, rng| triangular(field, n.max(1), rng));
        fields.check(1, matrices, |_, a, rng| {
            let case = Case { factors: a.invariant_factors()?, matrix: a };
            assert_eq!(case.factors.last().unwrap().coefficients(), naive::minpoly(&case.matrix));
            for pair in case.factors.windows(2) {
                assert!((&pair[1] % &pair[0])?.is_zero());
            }
            all_options(rng).iter().try_for_each(|options| check(&case, options))
        });
    }
}

#[test]
fn every_algorithm_gives_both_polynomials_and_a_cyclic_vector() {
    let fields = Fields::of(FIELDS);
    for n in [0, 5, 21] {
        let cases = |field: &Gf| invariant_factors(field, exactly(n));
        fields.check(1, cases, |field, Case { matrix: a, factors }, rng| {
            let minpoly = factors.last().cloned().unwrap_or(Poly::one(field));
            let charpoly = factors.iter().try_fold(Poly::one(field), |f, g| f * g)?;
            for options in all_options(rng) {
                assert_eq!(a.minpoly_with(&options)?, minpoly, "{options:?}");
                assert_eq!(a.charpoly_with(&options)?, charpoly, "{options:?}");
                assert_eq!(a.order_polynomial(&a.cyclic_vector_with(&options)?)?, minpoly);
            }
            Ok(())
        });
    }
}

#[test]
fn a_square_free_polynomial_has_a_deterministic_cyclic_vector() {
    for_fields(&[251], |field, rng| {
        let entry =
            |i: usize, j| if j < i { rng.below(251) } else { (i * usize::from(i == j)) as u64 };
        let a = Matrix::from_fn(field, 40, 40, entry)?;
        let options = Options::new().algorithm(Algorithm::AugotCamion);
        let v = a.cyclic_vector_with(&options)?;
        assert_eq!(a.order_polynomial(&v)?.degree(), Some(40));
        assert_eq!(a.cyclic_vector_with(&options.seed(5))?, v);
        Ok(())
    });
}

#[test]
fn similar_matrices_have_a_conjugator_and_others_none() {
    let cases = |field: &Gf| invariant_factors(field, exactly(14));
    Fields::of(&[2, 9, 251]).check(1, cases, |field, Case { matrix: a, .. }, rng| {
        let b = conjugate(&a, rng)?;
        // These two share their characteristic and their minimal polynomial.
        let p = random_monic(field, 2, rng);
        let c = with_blocks(field, &[p.pow(2)?, p.pow(2)?], rng)?;
        let d = with_blocks(field, &[p.pow(2)?, p.clone(), p.clone()], rng)?;
        for options in all_options(rng) {
            assert!(a.is_similar_with(&b, &options)? && !c.is_similar_with(&d, &options)?);
            assert_base_change(&a.conjugator_with(&b, &options)?.unwrap(), &a, &b)?;
            assert_eq!(c.conjugator_with(&d, &options)?, None);
        }
        assert!(!c.is_similar(&p.companion()?)?);
        Ok(())
    });
}

#[test]
fn equal_seeds_give_equal_transforms_on_every_backend() -> Result<()> {
    let case = random_case(&Gf::new(3)?, 200, &mut Rng::new(3))?;
    let expected = case.matrix.frobenius_form()?.transform().to_rows();
    for field in on_each_backend(case.matrix.field()) {
        let a = Matrix::from_rows(&field, &case.matrix.to_rows())?;
        assert_eq!(a.frobenius_form()?.transform().to_rows(), expected);
    }
    Ok(())
}

#[test]
fn bad_input_and_cancellation_are_errors() -> Result<()> {
    let (field, rng, cancel) = (Gf::new(5)?, &mut Rng::new(4), Cancel::new());
    let (wide, a) = (Matrix::zeros(&field, 2, 3)?, Matrix::random_invertible(&field, 9, rng)?);
    let failures = |a: &Matrix, options: &Options| {
        let errors = [
            a.frobenius_form_with(options).err(),
            a.invariant_factors_with(options).err(),
            a.rational_jordan_form_with(options).err(),
            a.primary_decomposition_with(options).err(),
            a.cyclic_vector_with(options).err(),
            a.centralizer_with(options).err(),
            a.conjugator_with(a, options).err(),
            a.order_with(options).err(),
            a.minpoly_with(options).err(),
            a.charpoly_with(options).err(),
        ];
        errors.map(|error| error.map(|error| error.kind()))
    };
    cancel.cancel();
    for options in all_options(rng) {
        assert_eq!(failures(&wide, &options), [Some(ErrorKind::Shape); 10]);
        assert_eq!(failures(&a, &options.cancel(&cancel)), [Some(ErrorKind::Cancelled); 10]);
    }
    let other = Matrix::identity(&Gf::new(7)?, 9)?;
    assert_eq!(a.is_similar(&other).unwrap_err().kind(), ErrorKind::FieldMismatch);
    Ok(())
}
