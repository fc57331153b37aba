//! Modules that have slowed or broken other systems, over many seeds. Work is counted in progress
//! reports, of which there is one for each piece, each word and each block that is spun.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Options, Result, Rng};

use super::examples::{
    dihedral, general_linear, matrix_algebra, regular, scrambled, stacked, twisted,
};
use super::oracle::{check_series, types};
use crate::support::pick;

/// Chops with each seed. No seed may take ten times the median of the reports, or try more than
/// `most_words` words.
fn chop_often(
    module: &Module,
    expected: &[[usize; 3]],
    seeds: u64,
    most_words: usize,
) -> Result<()> {
    let mut steps = Vec::new();
    for seed in 0..seeds {
        let counts = Arc::new([AtomicUsize::new(0), AtomicUsize::new(0)]);
        let counters = counts.clone();
        let options = Options::new().seed(seed).progress(move |p| {
            counters[0].fetch_add(1, Ordering::Relaxed);
            let words =
                counters[1].fetch_add(usize::from(p.phase == "searching"), Ordering::Relaxed);
            assert!(words <= most_words, "seed {seed} tries too many words");
        });
        let composition = module.chop_with(&options)?;
        assert_eq!(types(&composition), expected, "seed {seed}");
        if seed < 3 {
            check_series(module, &composition)?;
        }
        steps.push(counts[0].load(Ordering::Relaxed));
    }
    steps.sort_unstable();
    assert!(steps[steps.len() - 1] < 10 * steps[steps.len() / 2], "{steps:?}");
    Ok(())
}

#[test]
fn a_transposition_on_300_points() -> Result<()> {
    let images: Vec<usize> = [1, 0].into_iter().chain(2..300).collect();
    let module = Module::from_permutations(&Gf::new(2)?, &[images])?;
    chop_often(&module, &[[1, 1, 300]], 100, 30)?;
    chop_often(&scrambled(&module, &mut Rng::new(1))?, &[[1, 1, 300]], 100, 30)
}

#[test]
fn the_regular_module_of_sl_2_3_over_gf_101() -> Result<()> {
    let matrix = |rows: [[u64; 2]; 2]| Matrix::from_rows(&Gf::new(3)?, &rows);
    let module = regular(&Gf::new(101)?, &[matrix([[1, 1], [0, 1]])?, matrix([[1, 0], [1, 1]])?])?;
    // GF(101) has no cube root of unity, so the complex characters pair up.
    chop_often(&module, &[[1, 1, 1], [2, 1, 2], [2, 2, 1], [3, 1, 3], [4, 2, 2]], 200, 60)
}

#[test]
fn twice_the_natural_module_of_gl_56_25_with_redundant_generators() -> Result<()> {
    let (mut generators, rng) = (general_linear(&Gf::new(25)?, 56)?, &mut Rng::new(1));
    for _ in 0..10 {
        generators.push((pick(&generators, rng) * pick(&generators, rng))?);
    }
    let natural = Module::from_matrices(generators)?;
    let twice = natural.direct_sum(&natural)?;
    chop_often(&twice, &[[56, 1, 2]], 40, 40)?;
    chop_often(&scrambled(&twice, rng)?, &[[56, 1, 2]], 40, 40)
}

#[test]
fn identity_and_repeated_generators() -> Result<()> {
    let field = Gf::new(2)?;
    let ([rotation, reflection], identity) = (dihedral(15), Vec::from_iter(0..15));
    let mut permutations = vec![identity; 20];
    chop_often(&Module::from_permutations(&field, &permutations)?, &[[1, 1, 15]], 10, 0)?;
    permutations.extend(vec![reflection; 20]);
    chop_often(&Module::from_permutations(&field, &permutations)?, &[[1, 1, 15]], 100, 30)?;
    permutations.push(rotation);
    let expected = [[1, 1, 1], [2, 1, 1], [4, 2, 1], [8, 4, 1]];
    chop_often(&Module::from_permutations(&field, &permutations)?, &expected, 100, 60)
}

#[test]
fn dimension_one() -> Result<()> {
    for (q, entry) in [(2, 0), (2, 1), (25, 7), (18446744073709551557, 5)] {
        let module = Module::from_matrices(vec![Matrix::scalar(&Gf::new(q)?, 1, entry)?; 2])?;
        chop_often(&module, &[[1, 1, 1]], 10, 0)?;
        assert!(module.is_absolutely_irreducible()?);
        assert!(module.isomorphism(&module)?.is_some());
    }
    Ok(())
}

/// Without the extension of Ivanyos and Lux, a word succeeds here about once in `q^e` times.
#[test]
fn the_exceptional_case() -> Result<()> {
    let rng = &mut Rng::new(1);
    for (q, d, e, layers) in [(2, 1, 20, 2), (2, 2, 12, 3), (101, 3, 3, 2), (65521, 1, 2, 5)] {
        let module = scrambled(&twisted(&Gf::new(q)?, d, e, layers, rng)?, rng)?;
        chop_often(&module, &[[d * e, e, layers]], 30, 100)?;
    }
    Ok(())
}

/// A word for each factor would mean a time of order `n^4`. Small pieces may take one each.
#[test]
fn many_factors_take_few_words_on_large_pieces() -> Result<()> {
    let rng = &mut Rng::new(1);
    for (q, d, glued) in [(2, 1, true), (3, 1, true), (2, 3, false), (2, 3, true), (5, 2, false)] {
        let (simple, count) = (matrix_algebra(&Gf::new(q)?, d, 1, rng)?, 360 / d);
        let module = scrambled(&stacked(&vec![&simple; count], glued, rng)?, rng)?;
        for seed in 0..3 {
            let large = AtomicUsize::new(0);
            let options = Options::new().seed(seed).progress(move |p| {
                let is_large = p.phase == "searching" && p.total > 180;
                assert!(large.fetch_add(usize::from(is_large), Ordering::Relaxed) < 15);
            });
            assert_eq!(types(&module.chop_with(&options)?), [[d, 1, count]]);
        }
    }
    Ok(())
}
