//! Polynomials in a matrix, and powers of a matrix.

use gfmat::{BigInt, Cancel, ErrorKind, Gf, Matrix, Options, Poly, Result};
use proptest::prelude::{Strategy, any};

use crate::property::{Fields, blocks, built, monic, one_of, within};

const ORDERS: &[u64] = &[2, 3, 4, 25, 251, 65521];

/// An invertible matrix, and one with repeated blocks.
fn matrices(field: &Gf) -> impl Strategy<Value = [Matrix; 2]> + use<> {
    let size = one_of(&[0, 1, 2, 9, 33, 70]);
    let invertible = built(field, size.clone(), Matrix::random_invertible);
    [invertible, blocks(field, size).prop_map(|case| case.matrix).boxed()]
}

#[test]
fn values_agree_with_horners_rule() {
    let inputs =
        |field: &Gf| (matrices(field), [5, 17, 120].map(|limit| monic(field, within(0..limit))));
    Fields::of(ORDERS).check(1, inputs, |field, (matrices, polynomials), _| {
        for a in matrices {
            assert!(a.evaluate(&Poly::zero(field))?.is_zero());
            for f in &polynomials {
                let mut value = Matrix::zeros(field, a.rows(), a.rows())?;
                for c in f.coefficients().into_iter().rev() {
                    value = (value * &a + Matrix::scalar(field, a.rows(), c)?)?;
                }
                assert_eq!(a.evaluate(f)?, value, "{f}");
            }
        }
        Ok(())
    });
}

#[test]
fn powers_agree_with_repeated_squaring() {
    let inputs = |field: &Gf| (matrices(field), 0..20u64, any::<u64>());
    Fields::of(ORDERS).check(1, inputs, |field, (matrices, small, large), _| {
        for a in matrices {
            for exponent in [0.into(), 1.into(), small.into(), BigInt::from(u128::from(large) << 5)]
            {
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
