//! Eberly's algorithm on dense matrices, for the shapes that are hard for it.

use gfmat::{Algorithm, Gf, Options, Poly, Result, Rng};

use super::frobenius::check;
use super::inputs::Case;
use crate::property::{Fields, invariant_factors, one_of};
use crate::support::{random_monic, with_blocks};

fn eberly(rng: &mut Rng) -> Options {
    Options::new().algorithm(Algorithm::Eberly).seed(rng.next_u64())
}

/// Lists of invariant factors, each of a total degree near `n`.
fn shapes(field: &Gf, n: usize, rng: &mut Rng) -> Result<Vec<Vec<Poly>>> {
    let (x, p) = (Poly::x(field), Poly::new(field, &[1, 1])?);
    let half = (&p * random_monic(field, n / 2, rng))?;
    let stairs = |f: &Poly, count| (1..=count).map(|e| f.pow(e)).collect::<Result<Vec<_>>>();
    Ok(vec![
        vec![x.clone(); n],
        vec![p.clone(); n],
        vec![p.pow(n)?],
        vec![random_monic(field, n, rng)],
        [vec![p.clone(); n / 2], vec![half]].concat(),
        vec![random_monic(field, 7, rng); n / 7],
        vec![(&x * &p)?.pow(3)?; n / 6],
        stairs(&p, (2 * n).isqrt())?,
        stairs(&(&x * &p)?, n.isqrt())?,
    ])
}

#[test]
fn hard_shapes_have_their_form() -> Result<()> {
    let rng = &mut Rng::new(1);
    for (q, n) in [(2, 300), (3, 150), (4, 100), (9, 70), (65521, 70)] {
        let field = Gf::new(q)?;
        for field in [field.with_low_thresholds(), field] {
            for factors in shapes(&field, n, rng)? {
                let matrix = with_blocks(&field, &factors, rng)?;
                check(&Case { matrix, factors }, &eberly(rng))?;
            }
        }
    }
    Ok(())
}

/// Over the smallest fields, most trials miss the largest order, and some batches are too short.
#[test]
fn unlucky_summands_are_regrouped() {
    let fields = [2, 3].map(|q| Gf::new(q).unwrap());
    let cases = |field: &Gf| invariant_factors(field, one_of(&[6, 12, 40, 70]));
    for fields in [Fields::low(fields.clone()), Fields::tuned(fields)] {
        fields.check(60, cases, |_, case, rng| check(&case, &eberly(rng)));
    }
}
