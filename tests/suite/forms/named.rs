//! The routes that only `augot-camion` and `storjohann` take, on inputs that dense matrices miss.

use gfmat::{Algorithm, Field, Gf, Matrix, Options, Poly, Result, Rng};

use super::inputs::{assert_base_change, companions};
use crate::support::{for_fields, pick, random_monic, small_polynomials};

fn named(algorithm: Algorithm) -> Options {
    Options::new().algorithm(algorithm)
}

/// Jordan blocks with their ones below the diagonal, so that each row is a block of the
/// Shift-Hessenberg form. Each is given by its eigenvalue and its size.
fn lower_jordan(field: &Gf, blocks: &[(u64, usize)]) -> Result<Matrix> {
    let block = |&(value, size): &(u64, usize)| {
        Matrix::from_fn(field, size, size, |i, j| if i == j { value } else { (i == j + 1).into() })
    };
    Matrix::block_diagonal(field, &blocks.iter().map(block).collect::<Result<Vec<_>>>()?)
}

/// Only one row has the full power of `x`, wherever it stands, and only one that of `x - 1`.
#[test]
fn the_minimal_polynomial_misses_no_block_on_any_number_of_threads() -> Result<()> {
    let field = Gf::new(251)?;
    let minpoly = (Poly::x(&field).pow(3)? * Poly::new(&field, &[250, 1])?.pow(4)?)?;
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        for place in [0, 1, 31, 32, 59, 60] {
            let mut blocks = [(0, 2), (1, 2)].repeat(30);
            blocks.insert(place, (0, 3));
            blocks.insert(61 - place, (1, 4));
            let a = lower_jordan(&field, &blocks)?;
            assert_eq!(pool.install(|| a.minpoly_with(&named(Algorithm::AugotCamion)))?, minpoly);
        }
    }
    Ok(())
}

/// Companion matrices of `f`, of which the last `depth` are linked to one of `f^depth`.
#[test]
fn the_minimal_polynomial_of_a_few_linked_blocks() {
    for_fields(&[2, 3, 251], |field, rng| {
        let f = random_monic(field, 10, rng);
        for depth in 1..=4 {
            let mut a = companions(field, &vec![f.clone(); 4])?;
            (5 - depth..4).try_for_each(|block| a.set(10 * block + 9, 10 * block - 10, 1))?;
            assert_eq!(a.minpoly_with(&named(Algorithm::AugotCamion))?, f.pow(depth)?);
        }
        Ok(())
    });
}

/// With every row a block, the first halvings evaluate on the dense matrix and the later ones on
/// the Shift-Hessenberg form.
#[test]
fn characteristic_subspaces_of_many_blocks() {
    for_fields(&[251], |field, _| {
        let blocks: Vec<_> = (0..40).map(|value| (value, 1 + value as usize % 3)).collect();
        let a = lower_jordan(field, &blocks)?;
        let components = a.primary_decomposition_with(&named(Algorithm::AugotCamion))?;
        assert_eq!(components.len(), blocks.len());
        for component in components {
            let (basis, root) = (component.basis(), component.irreducible().coefficient(0));
            let size = blocks[field.neg(&root) as usize].1;
            assert_eq!((basis.rank()?, component.exponent()), (size, size));
            assert_eq!((basis * &a)?, (component.restriction() * basis)?);
        }
        Ok(())
    });
}

/// A Zigzag form with so many blocks, which are products of a few small polynomials. Most of its
/// links are ones.
fn zigzag(field: &Gf, count: usize, rng: &mut Rng) -> Result<Matrix> {
    let (bases, mut blocks, mut starts) = (small_polynomials(field, rng), Vec::new(), vec![0]);
    for i in 0..count {
        let factors = pick(&[0, 0, 0, 0, 1, 3], rng);
        let first = pick(&[bases[0].clone(), pick(&bases, rng)], rng);
        let block = (0..factors).try_fold(first, |f, _| f * pick(&bases, rng))?.companion()?;
        starts.push(starts[i] + block.rows());
        blocks.push(if i % 2 == 0 { block } else { block.transpose()? });
    }
    let mut a = Matrix::block_diagonal(field, &blocks)?;
    for i in (1..count).step_by(2) {
        for other in [i - 1, i + 1].into_iter().filter(|&other| other < count) {
            a.set(starts[i], starts[other], pick(&[0, 1, 1, 1], rng))?;
        }
    }
    Ok(a)
}

/// A base change to companion matrices that divide each other proves the whole answer.
fn check_storjohann(a: &Matrix) -> Result<usize> {
    let form = a.frobenius_form_with(&named(Algorithm::Storjohann))?;
    let factors = form.invariant_factors();
    assert!(factors.windows(2).all(|pair| (&pair[1] % &pair[0]).unwrap().is_zero()));
    assert_base_change(form.transform(), a, &companions(a.field(), factors)?)?;
    Ok(factors.len())
}

#[test]
fn storjohanns_base_change_follows_every_kind_of_stage() {
    for_fields(&[2, 3, 4, 65521], |field, rng| {
        (1..=24).try_for_each(|count| check_storjohann(&zigzag(field, count, rng)?).map(drop))
    });
}

/// Above 32 summands the stages are followed forwards also at the tuned thresholds.
#[test]
fn storjohanns_base_change_with_many_summands() -> Result<()> {
    let rng = &mut Rng::new(1);
    for q in [2, 3, u64::MAX - 58] {
        assert!(check_storjohann(&zigzag(&Gf::new(q)?, 150, rng)?)? > 32);
    }
    Ok(())
}
