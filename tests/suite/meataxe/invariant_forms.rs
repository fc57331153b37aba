//! Invariant forms, against the equations for their entries and against counts of zeros.

use gfmat::meataxe::{Module, Sign};
use gfmat::{Field, Gf, Matrix, Options, Result, Rng};

use super::examples::{scrambled, tangled};
use super::oracle::{all_vectors, span_dimension};
use crate::naive;
use crate::property::{Fields, built, within};

type Image<'a> = &'a dyn Fn(&Matrix) -> Result<Vec<Matrix>>;

/// Checks that `basis` is a basis of the `n` by `n` matrices that a linear map sends to zero.
#[track_caller]
fn check_null_space(field: &Gf, n: usize, basis: &[Matrix], image: Image<'_>) -> Result<()> {
    let flat = |a: &Matrix| {
        Ok(image(a)?.iter().flat_map(|part| part.to_rows().concat()).collect::<Vec<_>>())
    };
    let units =
        (0..n * n).map(|k| flat(&Matrix::from_fn(field, n, n, |i, j| u64::from(i * n + j == k))?));
    let nullity = n * n - naive::reduce(field, units.collect::<Result<_>>()?).basis.len();
    assert_eq!([basis.len(), span_dimension(basis)], [nullity; 2]);
    for form in basis {
        assert!(image(form)?.iter().all(Matrix::is_zero));
    }
    Ok(())
}

/// The entries of a square matrix at the places that pass a test.
fn masked(a: &Matrix, keep: fn(&usize, &usize) -> bool) -> Result<Matrix> {
    Matrix::from_fn(a.field(), a.rows(), a.rows(), |i, j| {
        if keep(&i, &j) { a.get(i, j).unwrap() } else { 0 }
    })
}

#[test]
fn forms_solve_the_equations() {
    let modules = |field: &Gf| built(field, within(0..8), tangled);
    Fields::of(&[2, 3, 4, 8, 9, 16, 257]).check(15, modules, |field, mut module, rng| {
        if let (Ok(dual), 0) = (module.dual(), rng.below(3)) {
            module = scrambled(&module.direct_sum(&dual)?, rng)?;
        }
        let (n, forms) = (
            module.dimension(),
            module.invariant_forms_with(&Options::new().seed(rng.next_u64()))?,
        );
        let moves = |b: &Matrix| {
            module
                .generators()
                .iter()
                .map(|g| g * b * g.transpose()? - b)
                .collect::<Result<Vec<_>>>()
        };
        let alternation = |b: &Matrix| Ok(vec![(b.transpose()? + b)?, masked(b, usize::eq)?]);
        check_null_space(field, n, &forms.bilinear().basis()?, &moves)?;
        check_null_space(field, n, &forms.symmetric().basis()?, &|b| {
            Ok([moves(b)?, vec![(b.transpose()? - b)?]].concat())
        })?;
        check_null_space(field, n, &forms.alternating().basis()?, &|b| {
            Ok([moves(b)?, alternation(b)?].concat())
        })?;
        // Two matrices give the same quadratic form if their difference is alternating.
        check_null_space(field, n, &forms.quadratic().basis()?, &|q| {
            let differences = moves(q)?.iter().map(alternation).collect::<Result<Vec<_>>>()?;
            Ok([differences.concat(), vec![masked(q, usize::gt)?]].concat())
        })?;
        assert_eq!(forms.unitary().is_some(), field.degree() % 2 == 0);
        if let Some(unitary) = forms.unitary() {
            let star = |a: &Matrix| {
                Matrix::from_fn(field, n, n, |i, j| {
                    field.pow(&a.get(j, i).unwrap(), field.order().isqrt())
                })
            };
            let basis = unitary.basis()?;
            check_null_space(field, n, &basis, &|h| {
                module.generators().iter().map(|g| g * h * star(g)? - h).collect()
            })?;
            assert!(basis.iter().all(|h| star(h).unwrap() == *h));
        }
        Ok(())
    });
}

/// A non-degenerate form has `q^(n-1) ± (q^m - q^(m-1))` zeros if `n = 2 m`, and `q^(n-1)` if `n` is odd.
#[test]
fn the_sign_tells_the_number_of_zeros() -> Result<()> {
    let (mut rng, mut seen) = (Rng::new(7), Vec::new());
    for (q, largest) in [(2, 8), (3, 6), (4, 4), (5, 4), (7, 3), (8, 2), (9, 2)] {
        let field = Gf::new(q)?;
        for n in (1..=largest).flat_map(|n| [n; 8]) {
            let form = Matrix::random(&field, n, n, &mut rng)?;
            let polar = (form.transpose()? + &form)?;
            let (mut zeros, mut singular) = (0, 0);
            for v in all_vectors(q, n) {
                let v = Matrix::from_rows(&field, &[v])?;
                let is_zero = (&v * &form * v.transpose()?)?.is_zero();
                zeros += u64::from(is_zero);
                singular += u64::from(is_zero && (&v * &polar)?.is_zero());
            }
            let expected = (singular == 1).then(|| {
                [Sign::Minus, Sign::Zero, Sign::Plus]
                    [(zeros.cmp(&q.pow(n as u32 - 1)) as i8 + 1) as usize]
            });
            assert_eq!(Sign::of_quadratic_form(&form)?, expected, "{form:?}");
            seen.push(expected);
        }
    }
    assert!(
        [None, Some(Sign::Plus), Some(Sign::Minus), Some(Sign::Zero)]
            .iter()
            .all(|sign| seen.contains(sign))
    );
    Ok(())
}

/// The indicators are those of the modular Atlas. Over GF(2), A5 is Ω-(4, 2), A8 is Ω+(6, 2), and A6 lies in
/// Sp(4, 2) but in no orthogonal group.
#[test]
fn indicators_of_alternating_groups() -> Result<()> {
    let (plus, minus, zero) = (Some(Sign::Plus), Some(Sign::Minus), Some(Sign::Zero));
    for (points, dimension, sign, indicator) in
        [(5, 4, minus, plus), (6, 4, None, minus), (8, 6, plus, plus), (8, 1, zero, plus)]
    {
        let cycle = |i: usize| {
            (0..points)
                .map(|j| if (i..i + 3).contains(&j) { i + (j + 1 - i) % 3 } else { j })
                .collect::<Vec<_>>()
        };
        let module = Module::from_permutations(
            &Gf::new(2)?,
            &(0..points - 2).map(cycle).collect::<Vec<_>>(),
        )?;
        assert_eq!(module.invariant_forms()?.indicator(), None);
        let factors = module.chop()?.into_factors();
        let forms = factors
            .iter()
            .find(|f| f.dimension() == dimension)
            .unwrap()
            .module()
            .invariant_forms()?;
        assert_eq!((forms.sign(), forms.indicator()), (sign, indicator));
    }
    let line =
        Module::from_matrices(vec![Matrix::scalar(&Gf::new(4)?, 1, 2)?])?.invariant_forms()?;
    assert_eq!((line.indicator(), line.unitary().unwrap().dimension()), (zero, 1));
    Ok(())
}
