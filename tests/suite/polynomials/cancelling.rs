//! Progress and cancellation of gcds.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use gfmat::{Cancel, ErrorKind, Field, Gf, Options, Poly, Result, Rng};

use crate::support::random_monic;

/// The fields take Euclid's steps one by one, many at once, and by the half-gcd.
#[test]
fn gcds_report_progress_and_stop_at_any_report() -> Result<()> {
    type Job = fn(&Poly, &Poly, &Options) -> Result<()>;
    let jobs: [Job; 4] = [
        |f, g, options| f.gcd_with(g, options).map(drop),
        |f, g, options| f.extended_gcd_with(g, options).map(drop),
        |f, g, options| f.lcm_with(g, options).map(drop),
        |f, g, options| {
            let common = f.gcd(g)?;
            f.div_rem(&common)?.0.inverse_mod_with(&g.div_rem(&common)?.0, options).map(drop)
        },
    ];
    let tuned = [Gf::new(7)?, Gf::new(2)?];
    for field in tuned.iter().flat_map(|field| [field.clone(), field.with_low_thresholds()]) {
        let [f, g] = [1, 2].map(|seed| random_monic(&field, 1100, &mut Rng::new(seed)));
        for job in jobs {
            let run = |stop_at: usize| {
                let (cancel, reports) = (Cancel::new(), Arc::new(Mutex::new(Vec::new())));
                let seen = reports.clone();
                let options = Options::new().cancel(&cancel).progress(move |progress| {
                    assert!(progress.done <= progress.total);
                    seen.lock().unwrap().push(progress.done);
                    if seen.lock().unwrap().len() == stop_at {
                        cancel.cancel();
                    }
                });
                (job(&f, &g, &options), reports.lock().unwrap().clone())
            };
            let (finished, reports) = run(0);
            assert!(finished.is_ok() && reports.is_sorted() && reports.last() > Some(&1000));
            for stop_at in 1..=reports.len() {
                let (result, seen) = run(stop_at);
                assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
                assert_eq!(seen, reports[..stop_at]);
            }
        }
    }
    Ok(())
}

/// GF(251), which counts its inversions and cancels the work at the tenth.
#[derive(Clone, Debug)]
struct Tripwire(Arc<AtomicUsize>, Cancel);

impl PartialEq for Tripwire {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Field for Tripwire {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % 251
    }
    fn neg(&self, a: &u64) -> u64 {
        (251 - a) % 251
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a * b % 251
    }
    fn inv(&self, a: &u64) -> Option<u64> {
        if self.0.fetch_add(1, Relaxed) == 9 {
            self.1.cancel();
        }
        (1..251).find(|b| self.mul(a, b) == 1)
    }
    fn random(&self, rng: &mut Rng) -> u64 {
        rng.below(251)
    }
}

/// Each step of Euclid's algorithm takes one inversion, and the whole gcd about 2000.
#[test]
fn factoring_stops_within_its_first_gcd() -> Result<()> {
    let (field, rng) = (Tripwire(Arc::default(), Cancel::new()), &mut Rng::new(1));
    let f = Poly::new(&field, &Vec::from_iter((0..2000).map(|_| field.random(rng))))?;
    let result = f.squarefree_factors_with(&Options::new().cancel(&field.1));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(field.0.load(Relaxed) < 300);
    Ok(())
}
