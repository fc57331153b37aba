//! The forms over the rationals, as a field of the user's.

use gfmat::{Algorithm, Field, Matrix, Options, Poly, Result, Rng};
use num_rational::BigRational as Fraction;

use super::inputs::{all_options, assert_base_change, companions};
use crate::rationals::Rationals;

/// A dense matrix with the invariant factors `p`, `p r` and `p^2 r`.
fn example(field: &Rationals) -> Result<(Matrix<Rationals>, Vec<Poly<Rationals>>)> {
    let p = Poly::new(field, &[Fraction::new((-1).into(), 2.into()), field.one()])?;
    let r = Poly::new(field, &[-2, 0, 1].map(|c| field.integer(c)))?;
    let factors = vec![p.clone(), (&p * &r)?, (&p * &p * &r)?];
    let t = Matrix::from_fn(field, 8, 8, |i, j| field.integer(i.min(j) as i64 + 1))?;
    Ok(((&t * &companions(field, &factors)? * &t.inverse()?)?, factors))
}

#[test]
fn every_algorithm_works_even_on_zeros_and_ones() -> Result<()> {
    for field in [Rationals(2), Rationals(100)] {
        let (a, factors) = example(&field)?;
        for options in all_options(&mut Rng::new(field.0)) {
            let form = a.frobenius_form_with(&options)?;
            assert_eq!(form.invariant_factors(), factors);
            assert_base_change(form.transform(), &a, &companions(&field, &factors)?)?;
            assert_eq!(a.minpoly_with(&options)?, factors[2]);
            assert_eq!(a.order_polynomial(&a.cyclic_vector_with(&options)?)?, factors[2]);
        }
        for reduction in [a.hessenberg_form()?, a.shift_hessenberg_form()?, a.zigzag_form()?] {
            assert_base_change(reduction.transform(), &a, reduction.form())?;
        }
        assert_base_change(&a.conjugator(&a.transpose()?)?.unwrap(), &a, &a.transpose()?)?;
    }
    Ok(())
}

#[test]
fn only_eberly_depends_on_random_elements() -> Result<()> {
    let (a, factors) = example(&Rationals(1))?;
    for &algorithm in Algorithm::ALL {
        let found = a.invariant_factors_with(&Options::new().algorithm(algorithm));
        assert_eq!(found.ok(), (algorithm != Algorithm::Eberly).then(|| factors.clone()));
    }
    Ok(())
}
