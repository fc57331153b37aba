//! Files that a job must not resume from, and must not touch.

use std::fs;

use gfmat::meataxe::Structure;
use gfmat::{Algorithm, Checkpoint, ErrorKind, Gf, Matrix, Options, Result, Rng, StructuredMatrix};
use sha2::{Digest, Sha256};

use super::states::modules;
use super::{Shelf, derogatory, moved, stage, stage_offset};

fn sample(shelf: &Shelf) -> Result<(Matrix, Vec<u8>)> {
    let (a, _) = derogatory(&Gf::new(8)?.with_low_thresholds(), [12, 0, 1], &mut Rng::new(1))?;
    let (_, mut states) = shelf.record(&Options::new(), |options| a.minpoly_with(options))?;
    Ok((a, states.remove(1)))
}

#[track_caller]
fn assert_refused<T>(shelf: &Shelf, file: &[u8], cause: &str, job: impl Fn(&Options) -> Result<T>) {
    let checkpoint = Checkpoint::new(shelf.path());
    let fault = job(&shelf.holding(file, &Options::new()).checkpoint(&checkpoint)).err().unwrap();
    assert_eq!(fault.kind(), ErrorKind::Checkpoint, "{fault}");
    assert!(fault.to_string().contains(cause), "{fault}");
    checkpoint.remove().unwrap();
    assert_eq!(fs::read(shelf.path()).unwrap(), file);
}

#[test]
fn any_changed_or_missing_byte_is_noticed() -> Result<()> {
    let shelf = Shelf::new();
    let (a, file) = sample(&shelf)?;
    let job = |options: &Options| a.minpoly_with(options);
    for i in 0..file.len() {
        let mut changed = file.clone();
        changed[i] ^= 1 << (i % 8);
        assert_refused(
            &shelf,
            &changed,
            if (16..24).contains(&i) { "format version" } else { "damaged" },
            job,
        );
        assert_refused(
            &shelf,
            &file[..i],
            if i == 0 { "not a checkpoint" } else { "truncated" },
            job,
        );
    }
    assert_refused(&shelf, &[&file[..], b"\n"].concat(), "damaged", job);
    assert_refused(&shelf, b"1 2 1 1\n1\n", "not a checkpoint", job);
    Ok(())
}

#[test]
fn another_job_input_seed_or_algorithm_is_named() -> Result<()> {
    let shelf = Shelf::new();
    let (a, file) = sample(&shelf)?;
    assert_refused(&shelf, &file, "another job: 'minimal polynomial', not 'rank'", |o| {
        a.rank_with(o)
    });
    assert_refused(&shelf, &file, "another job", |options| a.charpoly_with(options));
    assert_refused(&shelf, &file, "another seed: '0', not '5'", |o| {
        a.minpoly_with(&o.clone().seed(5))
    });
    let block = |options: &Options| a.minpoly_with(&options.clone().algorithm(Algorithm::Block));
    assert_refused(&shelf, &file, "another algorithm", block);
    let mut changed = a.clone();
    changed.set(11, 11, a.get(11, 11).unwrap() ^ 1)?;
    let other_modulus = moved(&a, &Gf::with_modulus(2, &[1, 0, 1, 1])?);
    for b in [changed, other_modulus, a.transpose()?, Matrix::identity(a.field(), 0)?] {
        assert_refused(&shelf, &file, "another input", |options| b.minpoly_with(options));
    }
    Ok(())
}

#[test]
fn a_file_that_appears_during_the_job_is_not_replaced() -> Result<()> {
    let shelf = Shelf::new();
    let (a, _) = sample(&shelf)?;
    let (path, checkpoint) =
        (shelf.path(), Checkpoint::new(shelf.path()).every(Default::default()));
    fs::remove_file(&path).unwrap();
    let options =
        Options::new().checkpoint(&checkpoint).progress(move |_| fs::write(&path, "mine").unwrap());
    assert!(a.minpoly_with(&options).unwrap_err().to_string().contains("another file"));
    assert_eq!(fs::read(shelf.path()).unwrap(), b"mine");
    assert_eq!(fs::read_dir(shelf.path().parent().unwrap()).unwrap().count(), 1);
    Ok(())
}

/// A checksum cannot stop a state that was made up. Its sizes and indices are still checked.
#[test]
fn sizes_and_indices_that_do_not_fit_are_refused() -> Result<()> {
    let (shelf, field) = (Shelf::new(), Gf::new(257)?.with_low_thresholds());
    let (a, _) = derogatory(&field, [14, 5, 1], &mut Rng::new(4))?;
    let job = |options: &Options| a.frobenius_form_with(options);
    let (_, states) = shelf.record(&Options::new(), job)?;
    for run in states.chunk_by(|a, b| stage(a) == stage(b)) {
        let body = &run[run.len() / 2][..run[run.len() / 2].len() - 32];
        let signed = |body: &[u8]| [body, &Sha256::digest(body)[..]].concat();
        assert!(job(&shelf.holding(&signed(body), &Options::new())).is_ok());
        for end in (stage_offset(body)..body.len()).step_by(13) {
            assert_refused(&shelf, &signed(&body[..end]), "do not fit", job);
        }
        assert_refused(&shelf, &signed(&[body, &[0]].concat()), "do not fit", job);
        // The top bytes of the stage and of the number after it.
        for top in [7, 15] {
            let mut changed = body.to_vec();
            changed[stage_offset(body) + top] = 1;
            assert_refused(&shelf, &signed(&changed), "do not fit", job);
        }
    }
    Ok(())
}

#[test]
fn what_cannot_be_saved_says_so_before_the_work() -> Result<()> {
    let (shelf, a) = (Shelf::new(), Matrix::identity(&Gf::new(3)?, 5)?);
    let at = |path| Options::new().checkpoint(&Checkpoint::new(path));
    let fault = a.minpoly_with(&at(shelf.path()).algorithm(Algorithm::Eberly)).unwrap_err();
    assert_eq!(fault.kind(), ErrorKind::Unsupported);
    let fault = a.rank_with(&at(shelf.path().join("below"))).unwrap_err();
    assert!(fault.to_string().contains("its folder does not exist"), "{fault}");
    let fault = a.rank_with(&at(shelf.path().parent().unwrap().into())).unwrap_err();
    assert!(fault.to_string().contains("not a regular file"), "{fault}");
    Ok(())
}

/// These use the jobs that can be saved, and any of those would refuse the file.
#[test]
fn other_work_ignores_the_checkpoint() -> Result<()> {
    let (shelf, field, mut rng) = (Shelf::new(), Gf::new(4)?, Rng::new(5));
    let options = &shelf.holding(b"foreign", &Options::new());
    let a = Matrix::random_invertible(&field, 20, &mut rng)?;
    assert!(a.is_similar_with(&a.transpose()?, options)?);
    assert!(a.conjugator_with(&a.transpose()?, options)?.is_some());
    a.order_with(options)?;
    a.rational_jordan_form_with(options)?;
    a.elementary_divisors_with(options)?;
    a.primary_decomposition_with(options)?;
    a.centralizer_with(options)?;
    a.power_with(1u64 << 60, options)?;
    Matrix::identity(&field, 9)?.cyclic_vector_with(options)?;
    assert_eq!(StructuredMatrix::kronecker(a.clone(), a)?.rank_with(options)?, 400);
    for module in modules(&field)? {
        let structure = Structure::new(&module, options)?;
        structure.decompose()?;
        structure.automorphisms()?;
        module.invariant_forms_with(options)?;
        for factor in structure.factors() {
            factor.module().least_field_with(options)?;
            factor.module().absolute_split_with(options)?;
        }
    }
    assert_eq!(fs::read(shelf.path()).unwrap(), b"foreign");
    Ok(())
}
