//! Both Jordan forms, and the primary decomposition.

use gfmat::{Gf, Matrix, Poly, Result};
use proptest::prelude::BoxedStrategy;

use super::inputs::{FIELDS, all_options, assert_base_change, companions};
use crate::property::{Fields, built, exactly, within};
use crate::support::{pick, random_monic, with_blocks};

/// Elementary divisors in the documented order, and a dense matrix that has them.
fn elementary_divisors(field: &Gf) -> BoxedStrategy<(Vec<(Poly, usize)>, Matrix)> {
    built(field, (within(0..7), exactly(2)), |field, (candidates, repeats), rng| {
        let mut irreducibles = Vec::new();
        for _ in 0..candidates {
            let p = random_monic(field, pick(&[1, 1, 2, 2, 3], rng), rng);
            irreducibles.extend(p.is_irreducible()?.then_some(p));
        }
        let mut divisors = Vec::new();
        for p in irreducibles {
            divisors.extend(
                (0..=rng.below(repeats as u64 + 1)).map(|_| (p.clone(), pick(&[1, 1, 2, 3], rng))),
            );
        }
        let from_top = |p: &Poly| p.coefficients().into_iter().rev().collect::<Vec<_>>();
        divisors.sort_by_key(|(p, e)| (p.degree(), from_top(p), *e));
        let matrix = with_blocks(field, &powers(&divisors)?, rng)?;
        Ok((divisors, matrix))
    })
}

fn powers(divisors: &[(Poly, usize)]) -> Result<Vec<Poly>> {
    divisors.iter().map(|(p, e)| p.pow(*e)).collect()
}

fn jordan_block((p, e): &(Poly, usize)) -> Result<Matrix> {
    let (mut block, degree) = (companions(p.field(), &vec![p.clone(); *e])?, p.degree().unwrap());
    (1..*e).try_for_each(|i| block.set(i * degree - 1, i * degree, 1))?;
    Ok(block)
}

#[test]
fn both_forms_have_the_constructed_divisors() {
    Fields::of(FIELDS).check(1, elementary_divisors, |field, (divisors, a), rng| {
        let blocks: Vec<Matrix> = divisors.iter().map(jordan_block).collect::<Result<_>>()?;
        for options in all_options(rng) {
            assert_eq!(a.elementary_divisors_with(&options)?, divisors);
            let rational =
                (a.rational_jordan_form_with(&options)?, companions(field, &powers(&divisors)?)?);
            let generalized = a.generalized_jordan_form_with(&options)?;
            for (form, expected) in
                [rational, (generalized, Matrix::block_diagonal(field, &blocks)?)]
            {
                assert_eq!(form.elementary_divisors(), divisors);
                assert_eq!(form.to_matrix()?, expected);
                assert_base_change(form.transform(), &a, &expected)?;
            }
        }
        Ok(())
    });
}

#[test]
fn primary_components_are_a_direct_sum_of_null_spaces() {
    Fields::of(&[2, 3, 16, 251]).check(1, elementary_divisors, |field, (divisors, a), rng| {
        let groups: Vec<_> = divisors.chunk_by(|a, b| a.0 == b.0).collect();
        for options in all_options(rng) {
            let components = a.primary_decomposition_with(&options)?;
            assert_eq!(components.len(), groups.len());
            for (component, group) in components.iter().zip(&groups) {
                let (p, e) = group.last().unwrap();
                assert_eq!((component.irreducible(), component.exponent()), (p, *e));
                assert!((component.basis() * a.evaluate(&p.pow(*e)?)?)?.is_zero());
            }
            let bases: Vec<Matrix> = components.iter().map(|c| c.basis().clone()).collect();
            let blocks: Vec<Matrix> = components.iter().map(|c| c.restriction().clone()).collect();
            let t = Matrix::stack(field, a.cols(), &bases)?;
            assert_base_change(&t, &a, &Matrix::block_diagonal(field, &blocks)?)?;
        }
        Ok(())
    });
}
