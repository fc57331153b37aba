//! Polynomials in a matrix, and powers of a matrix.

use gfmat::{BigInt, Cancel, ErrorKind, Gf, Matrix, Options, Poly, Result, Rng};

use crate::support::{for_fields, pick, random_blocks, random_monic, with_blocks};

const ORDERS: &[u64] = &[2, 3, 4, 25, 251, 65521];

fn matrices(field: &Gf, rng: &mut Rng) -> Result<[Matrix; 2]> {
    let n = pick(&[0, 1, 2, 9, 33, 70], rng);
    let derogatory = with_blocks(field, &random_blocks(field, n, rng)?, rng)?;
    Ok([Matrix::random_invertible(field, n, rng)?, derogatory])
}

#[test]
fn values_agree_with_horners_rule() {
    for_fields(ORDERS, |field, rng| {
        for a in matrices(field, rng)? {
            assert!(a.evaluate(&Poly::zero(field))?.is_zero());
            for degree in [rng.below(5), rng.below(17), rng.below(120)] {
                let f = random_monic(field, degree as usize, rng);
                let mut value = Matrix::zeros(field, a.rows(), a.rows())?;
                for c in f.coefficients().into_iter().rev() {
                    value = (value * &a + Matrix::scalar(field, a.rows(), c)?)?;
                }
                assert_eq!(a.evaluate(&f)?, value, "degree {degree}");
            }
        }
        Ok(())
    });
}

#[test]
fn powers_agree_with_repeated_squaring() {
    for_fields(ORDERS, |field, rng| {
        for a in matrices(field, rng)? {
            let large: BigInt = BigInt::from(rng.next_u64()) << 5;
            for exponent in [0.into(), 1.into(), rng.below(20).into(), large] {
                let mut power = Matrix::identity(field, a.rows())?;
                for bit in (0..exponent.bits()).rev() {
                    power = (&power * &power)?;
                    if exponent.bit(bit) {
                        power = (power * &a)?;
                    }
                }
                assert_eq!(a.power(exponent.clone())?, power, "exponent {exponent}");
                match a.power(-exponent) {
                    Ok(inverse) => assert!((inverse * power)?.is_identity()),
                    Err(error) => {
                        assert!(error.kind() == ErrorKind::Singular && power.rank()? < a.rows());
                    }
                }
            }
        }
        Ok(())
    });
}

#[test]
fn bad_arguments_and_cancellation_are_errors() -> Result<()> {
    let (field, cancel) = (Gf::new(5)?, Cancel::new());
    let (wide, square) = (Matrix::zeros(&field, 2, 3)?, Matrix::identity(&field, 3)?);
    assert_eq!(wide.power(0).unwrap_err().kind(), ErrorKind::Shape);
    assert_eq!(wide.evaluate(&Poly::one(&field)).unwrap_err().kind(), ErrorKind::Shape);
    let foreign = Poly::x(&Gf::new(7)?);
    assert_eq!(square.evaluate(&foreign).unwrap_err().kind(), ErrorKind::FieldMismatch);
    cancel.cancel();
    let options = Options::new().cancel(&cancel);
    for exponent in [5, u64::MAX] {
        assert_eq!(square.power_with(exponent, &options).unwrap_err().kind(), ErrorKind::Cancelled);
    }
    Ok(())
}
