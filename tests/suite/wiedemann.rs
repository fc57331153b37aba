//! The minimal polynomial of a sparse matrix.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gfmat::forms::SparseMatrix;
use gfmat::krylov::MonteCarlo;
use gfmat::{Algorithm, Cancel, ErrorKind, Field, Gf, Options, Poly, Result, Rng};

use crate::support::*;

/// The sum of the companion matrices in a shuffled basis, and the polynomials' least common multiple.
fn from_blocks(field: &Gf, blocks: &[Poly], rng: &mut Rng) -> Result<(SparseMatrix, Poly)> {
    let (mut entries, mut n, mut lcm) = (Vec::new(), 0, Poly::one(field));
    for f in blocks {
        let d = f.degree().unwrap();
        entries.extend((1..d).map(|i| (n + i - 1, n + i, 1)));
        entries.extend((0..d).map(|j| (n + d - 1, n + j, field.neg(&f.coefficient(j)))));
        (n, lcm) = (n + d, lcm.lcm(f)?);
    }
    let places = random_permutation(n, rng);
    let entries = entries.into_iter().map(|(i, j, value)| (places[i], places[j], value));
    Ok((SparseMatrix::new(field, n, entries)?, lcm))
}

/// Entries at random places, which may repeat.
fn random_sparse(field: &Gf, n: usize, count: usize, rng: &mut Rng) -> Result<SparseMatrix> {
    let mut below = |bound: u64| rng.below(bound) as usize;
    let entry = |_| (below(n as u64), below(n as u64), below(field.order().min(1 << 31)) as u64);
    SparseMatrix::new(field, n, (0..count).map(entry))
}

fn check(a: &SparseMatrix, expected: &Poly, rng: &mut Rng) -> Result<MonteCarlo> {
    let found = a.minpoly_monte_carlo(1e-9, &Options::new().seed(rng.next_u64()))?;
    assert_eq!(&found.minpoly, expected);
    assert!(found.error_bound <= 1e-9 && found.proven == (found.error_bound == 0.0));
    Ok(found)
}

/// Just too many dimensions for the dense route, with tuned thresholds.
fn large_dimension(field: &Gf) -> usize {
    2048 / ((field.order() - 1).ilog2() as usize + 1).next_power_of_two() + 7
}

#[test]
fn matrices_built_from_their_answer() {
    for_all_fields(|field, rng| {
        for n in [0, 1, 2, 9, 40] {
            let (a, expected) = from_blocks(field, &random_blocks(field, n, rng)?, rng)?;
            check(&a, &expected, rng)?;
        }
        Ok(())
    });
}

#[test]
fn agrees_with_the_dense_route() {
    for &q in ORDERS {
        let (field, rng) = (Gf::new(q).unwrap(), &mut Rng::new(q));
        // Over large extension fields, every entry is slow.
        let is_slow = q > 1000 && field.degree() > 1;
        let (weights, small) = if is_slow { (&[2][..], 12) } else { (&[1, 3, 12][..], 50) };
        for (field, n) in
            [(field.with_low_thresholds(), small), (field.clone(), large_dimension(&field))]
        {
            for &weight in weights {
                let a = random_sparse(&field, n, weight * n, rng).unwrap();
                check(&a, &a.to_matrix().unwrap().minpoly().unwrap(), rng).unwrap();
            }
        }
    }
}

#[test]
fn is_proven_just_where_the_block_generates_the_space() -> Result<()> {
    for q in [2, 3, 4, 7, 251, 65521] {
        let (field, rng) = (&Gf::new(q)?, &mut Rng::new(q));
        let n = large_dimension(field);
        let (f, x) = (random_monic(field, n / 2 + 1, rng), Poly::x(field));
        let cases = [
            (vec![x.pow(n)?], true),
            (vec![f.clone(), f.clone()], true),
            (vec![x.clone(); n], false),
            ([vec![x.pow(2)?; n / 2], vec![x.pow(3)?]].concat(), false),
            ([vec![random_monic(field, 5, rng); n / 5], vec![f]].concat(), false),
        ];
        for (blocks, proven) in cases {
            let (a, expected) = from_blocks(field, &blocks, rng)?;
            assert_eq!(check(&a, &expected, rng)?.proven, proven, "GF({q})");
        }
    }
    Ok(())
}

#[test]
fn failures_are_divisors_and_stay_within_the_bound() -> Result<()> {
    // Three vectors miss the top of one of the three longest blocks with probability 0.246.
    let (field, rng) = (&Gf::new(2)?.with_low_thresholds(), &mut Rng::new(1));
    let mut blocks = Vec::new();
    for coefficients in [&[0, 1][..], &[1, 1], &[1, 1, 1]] {
        let f = Poly::new(field, coefficients)?;
        blocks.extend([f.pow(2)?, f.clone(), f.clone(), f]);
    }
    let (a, expected) = from_blocks(field, &blocks, rng)?;
    let mut failures = 0;
    for seed in 0..600 {
        let found = a.minpoly_monte_carlo(0.4, &Options::new().seed(seed))?;
        assert!(expected.try_rem(&found.minpoly)?.is_zero());
        assert_eq!((found.proven, found.error_bound), (false, 0.3125));
        failures += usize::from(found.minpoly != expected);
    }
    assert!((110..=187).contains(&failures), "{failures} failures");
    Ok(())
}

#[test]
fn an_unlucky_run_gives_a_divisor_and_claims_no_proof() -> Result<()> {
    let (field, rng) = (&Gf::new(2)?.with_low_thresholds(), &mut Rng::new(2));
    for n in (0..600).map(|k| 1 + k % 30) {
        let a = random_sparse(field, n, 3 * n, rng)?;
        let found = a.minpoly_monte_carlo(0.49, &Options::new().seed(rng.next_u64()))?;
        let expected = a.to_matrix()?.minpoly()?;
        assert!(expected.try_rem(&found.minpoly)?.is_zero());
        assert!(found.minpoly == expected || !found.proven);
    }
    Ok(())
}

#[test]
fn a_low_degree_takes_few_steps() -> Result<()> {
    let field = &Gf::new(2)?;
    let a =
        SparseMatrix::new(field, 300_000, (0..300_000).map(|i| (i, i / 3 * 3 + (i + 1) % 3, 1)))?;
    let steps = Arc::new(AtomicUsize::new(0));
    let counter = steps.clone();
    let options = Options::new().seed(1).progress(move |p| {
        counter.fetch_add(usize::from(p.phase == "sequence"), Ordering::Relaxed);
    });
    assert_eq!(a.minpoly_monte_carlo(1e-9, &options)?.minpoly.to_string(), "x^3 + 1");
    assert!((4..10).contains(&steps.load(Ordering::Relaxed)));
    Ok(())
}

#[test]
fn a_seed_repeats_the_run_on_every_backend_and_thread_count() -> Result<()> {
    let run = |field: &Gf, threads: usize, options: &Options| {
        let a = random_sparse(&field.with_low_thresholds(), 90, 200, &mut Rng::new(3))?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| a.minpoly_monte_carlo(0.4, options))
    };
    for q in [2, 3, 9] {
        let first = run(&Gf::new(q)?, 1, &Options::new())?;
        assert_ne!(first.seed, run(&Gf::new(q)?, 1, &Options::new())?.seed);
        for field in on_each_backend(&Gf::new(q)?) {
            assert_eq!(run(&field, 3, &Options::new().seed(first.seed))?, first);
        }
    }
    Ok(())
}

#[test]
fn refusals_and_cancellation() -> Result<()> {
    let field = &Gf::new(2)?;
    let a = random_sparse(field, 3000, 9000, &mut Rng::new(4))?;
    let kind = |a: &SparseMatrix, epsilon, options| {
        a.minpoly_monte_carlo(epsilon, &options).unwrap_err().kind()
    };
    for epsilon in [0.0, 0.5, f64::NAN] {
        assert_eq!(kind(&a, epsilon, Options::new()), ErrorKind::InvalidArgument);
    }
    let named = Options::new().algorithm(Algorithm::Storjohann);
    assert_eq!(kind(&a, 0.1, named), ErrorKind::Unsupported);
    assert_eq!(
        kind(&SparseMatrix::new(field, 1 << 30, [])?, 0.1, Options::new()),
        ErrorKind::Shape
    );
    for phase in ["sequence", "checking", "chains"] {
        let cancel = Cancel::new();
        let options = Options::new().cancel(&cancel).progress(move |p| {
            if p.phase == phase {
                cancel.cancel();
            }
        });
        assert_eq!(kind(&a, 0.1, options), ErrorKind::Cancelled);
    }
    Ok(())
}
