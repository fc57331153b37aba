//! Checkpoints of format version 1, one or more of each stage. Never change or remove the files:
//! every later release must resume from them.

use std::fs;
use std::path::{Path, PathBuf};

use gfmat::meataxe::Module;
use gfmat::{Checkpoint, Gf, Matrix, Options, Poly, Result};

use super::{Shelf, product, stage};
use crate::forms::inputs::assert_base_change;
use crate::support::companions;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/suite/checkpoints/version-1")
}

/// The first matrix of `matrices.txt` was made from these, and the second from their product.
fn invariant_factors(field: &Gf) -> Result<Vec<Poly>> {
    let f = Poly::new(field, &[3, 1])?;
    let long = (Poly::new(field, &[5, 0, 7, 1, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 8, 1])? * &f)?;
    Ok(std::iter::repeat_n(f, 7).chain([long]).collect())
}

#[test]
fn every_sample_is_resumed_to_the_right_answer() -> Result<()> {
    let [a, cyclic] = gfmat::io::read(folder().join("matrices.txt"))?.try_into().unwrap();
    let module = Module::from_matrices(gfmat::io::read(folder().join("module.txt"))?)?;
    let (shelf, factors, mut stages) = (Shelf::new(), invariant_factors(a.field())?, Vec::new());
    for entry in fs::read_dir(folder()).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_str().unwrap();
        let Some((job, _)) = name.split_once('-') else { continue };
        let (state, checkpoint) = (fs::read(&path).unwrap(), Checkpoint::new(shelf.path()));
        let options = &shelf.holding(&state, &Options::new().seed(1)).checkpoint(&checkpoint);
        match job {
            "rank" => assert_eq!(a.rank_with(options)?, 24),
            "charpoly" => assert_eq!(cyclic.charpoly_with(options)?, product(&factors)?),
            "minpoly" => assert_eq!(a.minpoly_with(options)?, factors[7]),
            "factors" => assert_eq!(a.invariant_factors_with(options)?, factors),
            "frobenius" => {
                let form = a.frobenius_form_with(options)?;
                assert_eq!(form.invariant_factors(), factors);
                assert_base_change(form.transform(), &a, &companions(a.field(), &factors)?)?;
            }
            _ => {
                // The symmetric group of degree 5 on ordered pairs, over GF(2).
                let composition = module.chop_with(options)?;
                let found = composition.factors().iter().map(|f| (f.dimension(), f.multiplicity()));
                assert_eq!(Vec::from_iter(found), [(1, 4), (4, 2), (4, 2)]);
                let adapted: Matrix =
                    module.in_basis(composition.basis())?.into_generators().remove(1);
                let first = composition.factors()[composition.series()[0]].dimension();
                assert!((0..first).all(|i| (first..20).all(|j| adapted.get(i, j) == Some(0))));
            }
        }
        assert!(checkpoint.holds_state(), "{name}");
        stages.push(stage(&state));
    }
    assert!((1..=7).all(|stage| stages.contains(&stage)));
    Ok(())
}
