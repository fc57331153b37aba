//! Spinning, standard bases and splitting.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Options, Result, Rng};

use super::examples::{dihedral, random_module, scrambled, stacked};
use super::oracle;
use crate::naive;
use crate::property::{Fields, one_of};
use crate::support::{for_fields, pick};

#[test]
fn spinning_and_splitting_follow_their_definitions() {
    // The number of generators, the dimensions of two layers, and the number of vectors to spin.
    let shapes = |_: &Gf| (1..4usize, [(); 2].map(|()| one_of(&[0, 1, 2, 7, 9])), 0..4usize);
    Fields::all().check(1, shapes, |field, (k, sizes, vectors), rng| {
        let [low, high] =
            [random_module(field, sizes[0], k, rng)?, random_module(field, sizes[1], k, rng)?];
        let n = sizes[0] + sizes[1];
        let t = Matrix::random_invertible(field, n, rng)?;
        let module = stacked(&[&low, &high], true, rng)?.in_basis(&t.inverse()?)?;
        // The first rows of `t` span the lower layer.
        let reach = pick(&[sizes[0], sizes[0], n], rng);
        let mix = Matrix::random(field, vectors, reach, rng)?;
        let seeds = (mix * t.view(..reach, ..)?.to_matrix()?)?;

        let expected = oracle::standard_basis(&module, &seeds)?;
        let standard = module.standard_basis(&seeds)?;
        assert_eq!(standard.to_rows(), expected);
        let basis = module.spin(&seeds)?;
        assert_eq!(basis.to_rows(), naive::reduce(field, expected).basis);

        let (split, d) = (module.split(&standard)?, basis.rows());
        assert_eq!(split.basis.view(..d, ..)?.to_matrix()?, basis);
        for (g, form) in module.in_basis(&split.basis)?.generators().iter().enumerate() {
            assert_eq!(form.view(..d, ..d)?.to_matrix()?, split.submodule.generators()[g]);
            assert_eq!(form.view(d.., d..)?.to_matrix()?, split.quotient.generators()[g]);
            assert!(form.view(..d, d..)?.to_matrix()?.is_zero());
        }
        Ok(())
    });
}

#[test]
fn a_slowly_growing_span_is_found_in_few_steps() -> Result<()> {
    let (n, mut rng) = (1000, Rng::new(1));
    for (q, generators) in [(2, 1), (2, 2), (3, 1), (3, 2)] {
        let field = Gf::new(q)?;
        let module = Module::from_permutations(&field, &dihedral(n)[..generators])?;
        // The difference of two corners at distance 4 generates the vectors whose entries add up to
        // zero on each class of corners modulo 4.
        let mut seed = Matrix::zeros(&field, 1, n)?;
        let i = rng.below(n as u64 - 4) as usize;
        seed.set(0, i, 1)?;
        seed.set(0, i + 4, q - 1)?;
        let levels = Arc::new(AtomicUsize::new(0));
        let counter = levels.clone();
        let options = Options::new().progress(move |p| {
            counter.fetch_add(usize::from(p.phase == "spinning"), Ordering::Relaxed);
        });
        let basis = module.spin_with(&seed, &options)?;
        let classes = Matrix::from_fn(&field, n, 4, |i, j| u64::from(i % 4 == j))?;
        assert!(basis.rows() == n - 4 && (basis * classes)?.is_zero());
        let levels = levels.load(Ordering::Relaxed);
        assert!(levels < n / 8, "{levels} levels");
    }
    Ok(())
}

#[test]
fn the_standard_basis_of_a_cycle_stays_in_order() {
    for_fields(&[2, 7], |field, rng| {
        let module = Module::from_permutations(field, &dihedral(130)[..1])?;
        let seed = Matrix::from_fn(field, 1, 130, |_, j| u64::from(j == 0))?;
        assert!(module.standard_basis(&seed)?.is_identity());
        let nothing = Matrix::zeros(field, 2, 130)?;
        assert_eq!(scrambled(&module, rng)?.standard_basis(&nothing)?.rows(), 0);
        Ok(())
    });
}
