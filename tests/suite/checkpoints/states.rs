//! Resuming from every kind of state.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gfmat::meataxe::Module;
use gfmat::{Algorithm, Cancel, Checkpoint, ErrorKind, Gf, Matrix, Options, Result, Rng};

use super::{Shelf, derogatory, moved, product, some, stage};
use crate::forms::inputs::assert_base_change;
use crate::support::{companions, on_each_backend, variants_of};

/// Fields with lanes of 1, 2, 8, 16 and 64 bits, each with a dimension that spans a few words.
const SIZES: [(u64, usize); 5] = [(2, 150), (3, 75), (251, 41), (625, 37), (4294967311, 30)];

#[test]
fn every_state_of_a_matrix_gives_its_invariants_on_every_backend() -> Result<()> {
    let (shelf, mut rng, mut stages) = (Shelf::new(), Rng::new(1), BTreeSet::new());
    for (q, n) in SIZES {
        let (field, variants) = (Gf::new(q)?.with_low_thresholds(), variants_of(&Gf::new(q)?));
        // Narrowing goes to the end, stalls late, and stalls at once.
        for (shape, algorithm) in [
            ([n, 0, 1], Algorithm::Auto),
            ([n, n / 5, 2], Algorithm::Auto),
            ([n, 3 * n / 4, 1], Algorithm::Auto),
            ([n, 4, 3], Algorithm::Block),
        ] {
            let (a, factors) = derogatory(&field, shape, &mut rng)?;
            let options = Options::new().seed(rng.next_u64()).algorithm(algorithm);
            let elsewhere = |i: usize| moved(&a, &variants[i % variants.len()].field);

            let (_, states) = shelf.record(&options, |options| a.minpoly_with(options))?;
            for (i, state) in some(&states, 8).enumerate() {
                let f = elsewhere(i).minpoly_with(&shelf.holding(state, &options))?;
                assert_eq!(Some(&f), factors.last(), "{q} {shape:?} {i}");
            }
            let (_, states) = shelf.record(&options, |options| a.charpoly_with(options))?;
            for (i, state) in some(&states, 3).enumerate() {
                assert_eq!(
                    elsewhere(i).charpoly_with(&shelf.holding(state, &options))?,
                    product(&factors)?
                );
            }
            let (_, states) =
                shelf.record(&options, |options| a.invariant_factors_with(options))?;
            for (i, state) in some(&states, 3).enumerate() {
                assert_eq!(
                    elsewhere(i).invariant_factors_with(&shelf.holding(state, &options))?,
                    factors
                );
            }

            // The base change is not unique, but neither a checkpoint nor a backend may change it.
            let (form, states) =
                shelf.record(&options, |options| a.frobenius_form_with(options))?;
            assert_base_change(form.transform(), &a, &companions(&field, &factors)?)?;
            assert_eq!(form.transform(), a.frobenius_form_with(&options)?.transform());
            let backends = on_each_backend(&field);
            let runs = states.chunk_by(|a, b| stage(a) == stage(b));
            for (i, state) in runs.flat_map(|run| some(run, 6)).enumerate() {
                let b = moved(&a, &backends[i % backends.len()]);
                let again = b.frobenius_form_with(&shelf.holding(state, &options))?;
                assert_eq!(
                    (again.invariant_factors(), again.transform()),
                    (&factors[..], form.transform())
                );
                stages.insert(stage(state));
            }
        }
    }
    assert_eq!(stages, BTreeSet::from([2, 3, 4, 5, 6]));
    Ok(())
}

#[test]
fn every_state_of_an_elimination_gives_the_rank() -> Result<()> {
    let (shelf, mut rng, options) = (Shelf::new(), Rng::new(2), Options::new());
    for (q, n) in SIZES {
        let field = Gf::new(q)?.with_low_thresholds();
        let a = (Matrix::random(&field, n + 9, n / 2, &mut rng)?
            * Matrix::random(&field, n / 2, n, &mut rng)?)?;
        let rank = crate::naive::reduce(&field, a.to_rows()).basis.len();
        let (found, states) = shelf.record(&options, |options| a.rank_with(options))?;
        assert!(found == rank && states.len() > 5);
        for (state, variant) in states.iter().zip(variants_of(&Gf::new(q)?).iter().cycle()) {
            assert_eq!(moved(&a, &variant.field).rank_with(&shelf.holding(state, &options))?, rank);
        }
    }
    Ok(())
}

/// The symmetric group of degree 7 on ordered pairs, and a cyclic group with many factors.
pub fn modules(field: &Gf) -> Result<[Module; 2]> {
    let pairs: Vec<[usize; 2]> = (0..49).map(|k| [k / 7, k % 7]).filter(|[i, j]| i != j).collect();
    let on_pairs = |p: [usize; 7]| -> Vec<usize> {
        pairs.iter().map(|pair| pairs.binary_search(&pair.map(|i| p[i])).unwrap()).collect()
    };
    let symmetric = [[1, 0, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, 0]].map(on_pairs);
    let cycle = Vec::from_iter((1..=30).map(|i| i % 30));
    Ok([Module::from_permutations(field, &symmetric)?, Module::from_permutations(field, &[cycle])?])
}

#[test]
fn every_state_of_a_chop_gives_the_same_series() -> Result<()> {
    let shelf = Shelf::new();
    for (seed, q) in [2, 3, 4, 7].into_iter().enumerate() {
        for module in modules(&Gf::new(q)?)? {
            let options = Options::new().seed(seed as u64);
            let (composition, states) =
                shelf.record(&options, |options| module.chop_with(options))?;
            assert!(composition == module.chop_with(&options)? && states.len() > 5);
            for state in &states {
                assert!(module.chop_with(&shelf.holding(state, &options))? == composition);
            }
        }
    }
    Ok(())
}

/// Runs a job again and again, and cancels each run a little later than the one before. So it ends
/// only if it is resumed, or after so many runs that the last is not cancelled at all.
fn with_breaks<T>(job: impl Fn(&Options) -> Result<T>) -> (T, usize) {
    let shelf = Shelf::new();
    for run in 0.. {
        let (checkpoint, cancel) = (Checkpoint::new(shelf.path()), Cancel::new());
        let (switch, reports) = (cancel.clone(), Arc::new(AtomicUsize::new(0)));
        let options = Options::new().checkpoint(&checkpoint).cancel(&cancel).progress(move |_| {
            if reports.fetch_add(1, Ordering::Relaxed) >= run {
                switch.cancel();
            }
        });
        match job(&options) {
            Ok(answer) => return (answer, run),
            Err(fault) => {
                assert!(fault.kind() == ErrorKind::Cancelled && checkpoint.holds_state(), "{fault}")
            }
        }
    }
    unreachable!()
}

#[test]
fn a_cancelled_job_saves_and_the_next_run_gets_further() -> Result<()> {
    let (field, mut rng) = (Gf::new(5)?.with_low_thresholds(), Rng::new(3));
    let reports = |job: &dyn Fn(&Options)| {
        let count = Arc::new(AtomicUsize::new(0));
        let seen = count.clone();
        job(&Options::new().progress(move |_| _ = seen.fetch_add(1, Ordering::Relaxed)));
        count.load(Ordering::Relaxed)
    };
    for shape in [[60, 0, 1], [60, 15, 2]] {
        let (a, _) = derogatory(&field, shape, &mut rng)?;
        let (form, runs) = with_breaks(|options| a.frobenius_form_with(options));
        assert_eq!(form.transform(), a.frobenius_form()?.transform());
        let unbroken = reports(&|options| drop(a.frobenius_form_with(options)));
        assert!(3 < runs && runs < unbroken * 3 / 4, "{runs} of {unbroken}");
    }
    for module in modules(&field)? {
        let (composition, runs) = with_breaks(|options| module.chop_with(options));
        assert!(composition == module.chop()?);
        assert!(3 < runs && runs < reports(&|options| drop(module.chop_with(options))) * 3 / 4);
    }
    Ok(())
}
