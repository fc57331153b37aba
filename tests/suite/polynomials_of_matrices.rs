//! Characteristic and minimal polynomials, by every route.

use gfmat::krylov::{Proof, SparseForm};
use gfmat::{Algorithm, Field, Gf, Matrix, Options, Poly, Result, Rng, Vector};

use crate::naive;
use crate::support::{
    edge_sizes, for_all_fields, for_fields, pick, random_blocks, random_permutation, with_blocks,
};

const ROUTES: [Algorithm; 2] = [Algorithm::Block, Algorithm::NeunhoefferPraeger];

fn check_prescribed(field: &Gf, n: usize, rng: &mut Rng) -> Result<()> {
    let blocks = random_blocks(field, n, rng)?;
    let a = with_blocks(field, &blocks, rng)?;
    let charpoly = blocks.iter().try_fold(Poly::one(field), |f, block| f * block)?;
    let minpoly = blocks.iter().try_fold(Poly::one(field), |f, block| f.lcm(block))?;
    for algorithm in ROUTES {
        let options = Options::new().algorithm(algorithm).seed(rng.next_u64());
        assert_eq!(a.charpoly_with(&options)?, charpoly, "{algorithm}, n = {n}");
        assert_eq!(a.minpoly_with(&options)?, minpoly, "{algorithm}, n = {n}");
    }
    Ok(())
}

#[test]
fn conjugates_of_prescribed_blocks_over_every_packing() {
    for_all_fields(|field, rng| {
        [0, 1, pick(&edge_sizes(17), rng), pick(&edge_sizes(65), rng)]
            .into_iter()
            .try_for_each(|n| check_prescribed(field, n, rng))
    });
}

#[test]
fn conjugates_of_prescribed_blocks_at_every_edge() -> Result<()> {
    let mut rng = Rng::new(1);
    for (q, limit) in [
        (2, 513),
        (3, 257),
        (4, 257),
        (5, 129),
        (9, 129),
        (251, 129),
        (243, 65),
        (65521, 65),
        (2147483647, 33),
    ] {
        for n in edge_sizes(limit) {
            check_prescribed(&Gf::new(q)?, n, &mut rng)?;
        }
    }
    Ok(())
}

#[test]
fn structured_matrices_agree_with_the_definitions() {
    for_fields(&[2, 3, 4, 19], |field, rng| {
        for kind in 0..24 {
            let n = 1 + rng.below(14) as usize;
            let mut entry = |wanted: bool, rarity| {
                u64::from(wanted && rng.below(rarity) == 0) * rng.below(field.order())
            };
            let a = match kind % 6 {
                0 => Matrix::from_fn(field, n, n, |i, j| entry(i <= j, 2))?,
                1 => Matrix::from_fn(field, n, n, |i, j| entry(i >= j, 2))?,
                2 => Matrix::from_fn(field, n, n, |i, j| entry(i < j, 3))?,
                3 => Matrix::from_fn(field, n, n, |_, _| entry(true, 6))?,
                4 => Matrix::from_fn(field, n, n, |_, _| entry(true, 1))?,
                _ => Matrix::permutation(field, &random_permutation(n, rng))?,
            };
            for algorithm in ROUTES {
                let options = Options::new().algorithm(algorithm).seed(kind);
                assert_eq!(a.minpoly_with(&options)?.coefficients(), naive::minpoly(&a));
                let coefficients = a.charpoly_with(&options)?.coefficients();
                assert_eq!(coefficients.len(), n + 1);
                for x in 0..field.order() {
                    let value = coefficients
                        .iter()
                        .rev()
                        .fold(0, |sum, c| field.add(&field.mul(&sum, &x), c));
                    let shifted = (Matrix::scalar(field, n, x)? - &a)?;
                    assert_eq!(value, naive::reduce(field, shifted.to_rows()).determinant);
                }
            }
        }
        Ok(())
    });
}

#[test]
fn the_sparse_form_is_similar_and_gives_order_polynomials() {
    for_fields(&[2, 3, 8, 17], |field, rng| {
        for algorithm in ROUTES {
            let n = pick(&[0, 1, 9, 40, 150], rng);
            let a = with_blocks(field, &random_blocks(field, n, rng)?, rng)?;
            let options = Options::new().algorithm(algorithm);
            let (form, y) = SparseForm::with_basis(&a, &options)?;
            assert_eq!(y.rank()?, n);
            assert_eq!((&y * &a)?, (form.to_matrix()? * &y)?);
            let v = Vector::random(field, n, rng)?;
            assert_eq!(form.order_polynomial(&v)?, a.order_polynomial(&(&v * &y)?)?);
            let minpoly = a.minpoly()?;
            for proof in [Proof::OrderPolynomials, Proof::Evaluation, Proof::NullSpaces] {
                assert!(form.is_annihilated_by(&minpoly, proof, &options)?);
                let wrong = (&minpoly + Poly::one(field))?;
                assert_eq!(form.is_annihilated_by(&wrong, proof, &options)?, n == 0);
            }
        }
        Ok(())
    });
}

/// With one block x^2 among a few x, every second vector misses the square.
#[test]
fn monte_carlo_errs_but_within_epsilon_and_never_when_proven() -> Result<()> {
    const RUNS: u64 = 4000;
    let field = Gf::new(2)?.with_low_thresholds();
    let (x, square) = (Poly::x(&field), Poly::x(&field).pow(2)?);
    let blocks: Vec<Poly> = std::iter::repeat_n(x.clone(), 5).chain([square.clone()]).collect();
    let a = with_blocks(&field, &blocks, &mut Rng::new(1))?;
    for (algorithm, epsilon) in ROUTES.into_iter().flat_map(|route| [(route, 0.45), (route, 0.15)])
    {
        let mut errors = 0;
        for seed in 0..RUNS {
            let options = Options::new().algorithm(algorithm).seed(seed);
            let guess = a.minpoly_monte_carlo(epsilon, &options)?;
            assert!(guess.error_bound <= epsilon);
            if guess.minpoly != square {
                assert!(!guess.proven && guess.minpoly == x);
                assert_eq!(a.minpoly_with(&options)?, square);
                errors += 1;
            }
        }
        assert!(
            errors > 0 && f64::from(errors) <= epsilon * RUNS as f64,
            "{errors} errors at {epsilon}"
        );
    }
    Ok(())
}
