//! What cannot be done with matrices and vectors is an error that names the cause.

use std::fmt::Debug;
use std::sync::{Arc, Mutex};

use gfmat::ErrorKind::{self, *};
use gfmat::{Algorithm, Cancel, Gf, Matrix, Options, Poly, Result, Rng, Vector};

#[track_caller]
fn assert_fails<T: Debug>(result: Result<T>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn entries_and_indices() -> Result<()> {
    let field = &Gf::new(5)?;
    assert_fails(Matrix::from_rows(field, &[[1, 5]]), InvalidElement, "5");
    assert_fails(Matrix::from_rows(field, &[&[1, 2][..], &[3]]), Shape, "row 1");
    assert_fails(Matrix::from_fn(field, 2, 2, |_, _| 7), InvalidElement, "7");
    assert_fails(Matrix::scalar(field, 2, 9), InvalidElement, "9");
    assert!(
        Matrix::permutation(field, &[0, 0]).is_err() && Matrix::permutation(field, &[1]).is_err()
    );
    let mut a = Matrix::identity(field, 3)?;
    assert_fails(a.set(3, 0, 1), Shape, "(3, 0)");
    assert_fails(a.set_row(0, &[1, 2, 5]), InvalidElement, "5");
    assert_fails(a.select_rows(&[3]), Shape, "row 3");
    assert_fails(a.select_cols(&[usize::MAX]), Shape, "column");
    assert_fails(a.view(..4, ..), Shape, "3 rows");
    assert_fails(a.view(.., ..=usize::MAX), Shape, "3 columns");
    assert!(a.is_identity() && a.get(0, 3).is_none() && a.row(3).is_none());
    Ok(())
}

#[test]
fn operands_that_do_not_fit() -> Result<()> {
    let (field, other) = (&Gf::new(4)?, &Gf::new(2)?);
    let (wide, square) = (Matrix::zeros(field, 2, 3)?, Matrix::identity(field, 2)?);
    assert_fails(&wide * &square, Shape, "2x3");
    assert_fails(&wide * &square.prepare()?, Shape, "2x3");
    assert_fails(&wide + &square, Shape, "2x3");
    assert_fails(&square * &Matrix::identity(other, 2)?, FieldMismatch, "GF(2)");
    assert_fails(&Vector::unit(field, 3, 0)? * &square, Shape, "3");
    assert_fails(square.solve(&wide), Shape, "columns");
    assert_fails(wide.inverse(), Shape, "square");
    assert_fails(wide.determinant(), Shape, "square");
    assert_fails(wide.charpoly(), Shape, "square");
    assert_fails(wide.minpoly(), Shape, "square");
    assert_fails(Matrix::zeros(field, 2, 2)?.inverse(), Singular, "rank 0");
    for epsilon in [0.0, 0.5, -1.0, f64::NAN] {
        assert_fails(
            square.minpoly_monte_carlo(epsilon, &Options::new()),
            InvalidArgument,
            "epsilon",
        );
    }
    assert_fails("fastest".parse::<Algorithm>(), InvalidArgument, "storjohann");
    Ok(())
}

#[test]
fn memory_that_cannot_be_had() -> Result<()> {
    let field = &Gf::new(251)?;
    assert_fails(Matrix::zeros(field, 1 << 30, 1 << 30), OutOfMemory, "MiB more are needed");
    assert_fails(Matrix::identity(field, usize::MAX), Shape, "too large");
    let (tall, wide) = (Matrix::zeros(field, 1 << 30, 0)?, Matrix::zeros(field, 0, 1 << 30)?);
    assert_fails(&tall * &wide, OutOfMemory, "MiB more are needed");
    Ok(())
}

#[test]
fn fallible_twins_agree_with_the_operators() -> Result<()> {
    let field = &Gf::new(5)?;
    let a = Matrix::from_rows(field, &[[1, 0, 3]])?;
    let (v, f) = (Vector::new(field, &[1, 0, 3])?, Poly::new(field, &[1, 0, 3])?);
    assert_eq!(a.try_neg()?.to_rows(), [[4, 0, 2]]);
    assert_eq!((a.try_neg()?, v.try_neg()?, f.try_neg()?), (-&a, -&v, -&f));
    assert_eq!((v.try_clone()?, f.try_clone()?), (v, f));
    Ok(())
}

/// The test runs itself again, in a process with little memory.
#[cfg(target_os = "linux")]
#[test]
fn fallible_twins_survive_a_lack_of_memory() -> Result<()> {
    const LIMITED: &str = "GFMAT_TEST_HAS_LITTLE_MEMORY";
    if std::env::var_os(LIMITED).is_none() {
        let script = "ulimit -v 524288 && exec \"$0\" fallible_twins_survive_a_lack_of_memory";
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", script]).arg(std::env::current_exe().unwrap());
        let output = shell.envs([(LIMITED, "1"), ("RAYON_NUM_THREADS", "1")]).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"), "{output:?}");
        return Ok(());
    }
    fn exhaust<T>(copy: impl Fn() -> Result<T>) {
        let copies: Result<Vec<T>> = (0..100).map(|_| copy()).collect();
        assert_fails(copies.map(drop), OutOfMemory, "MiB more are needed");
    }
    let (field, entries) = (&Gf::new(2147483647)?, vec![1; 1 << 22]);
    let (v, f) = (Vector::new(field, &entries)?, Poly::new(field, &entries)?);
    let a = v.to_matrix()?;
    exhaust(|| a.try_neg());
    exhaust(|| v.try_neg());
    exhaust(|| f.try_neg());
    exhaust(|| Vector::zeros(field, v.len()));
    exhaust(|| &v + &v);
    exhaust(|| &f + &f);
    // The packed row fits, but its entries do not.
    assert_fails(Matrix::from_fn(&Gf::new(2)?, 1, 1 << 28, |_, _| 0), OutOfMemory, "2048 MiB");
    Ok(())
}

#[test]
fn small_work_heeds_a_cancellation() -> Result<()> {
    let (a, cancel) = (Matrix::identity(&Gf::new(2)?, 5)?, Cancel::new());
    let options = &Options::new().cancel(&cancel);
    cancel.cancel();
    assert_fails(a.mul_with(&a, options), Cancelled, "cancelled");
    assert_fails(a.rank_with(options), Cancelled, "cancelled");
    assert_fails(a.determinant_with(options), Cancelled, "cancelled");
    assert_fails(a.inverse_with(options), Cancelled, "cancelled");
    Ok(())
}

#[test]
fn long_work_reports_progress_and_stops_at_any_report() -> Result<()> {
    type Job = fn(&Matrix, &Options) -> Result<()>;
    let jobs: [Job; 6] = [
        |a, options| {
            Matrix::random_invertible_with(a.field(), 24, &mut Rng::new(2), options).map(drop)
        },
        |a, options| a.rank_with(options).map(drop),
        |a, options| a.nullspace_with(options).map(drop),
        |a, options| a.inverse_with(options).map(drop),
        |a, options| a.charpoly_with(options).map(drop),
        |a, options| a.minpoly_with(options).map(drop),
    ];
    let a = Matrix::random_invertible(&Gf::new(3)?.with_low_thresholds(), 24, &mut Rng::new(1))?;
    for job in jobs {
        let run = |stop_at: usize| {
            let (cancel, reports) = (Cancel::new(), Arc::new(Mutex::new(0)));
            let count = reports.clone();
            let options = Options::new().cancel(&cancel).progress(move |progress| {
                assert!(progress.done <= progress.total);
                let mut count = count.lock().unwrap();
                *count += 1;
                if *count == stop_at {
                    cancel.cancel();
                }
            });
            (job(&a, &options), *reports.lock().unwrap())
        };
        let (finished, reports) = run(0);
        assert!(finished.is_ok() && reports > 2);
        for stop_at in 1..=reports {
            let (result, reports) = run(stop_at);
            assert_fails(result, Cancelled, "cancelled");
            assert_eq!(reports, stop_at);
        }
    }
    Ok(())
}
