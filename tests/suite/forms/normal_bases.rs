//! Normal bases, by the rank of an element's conjugates.

use gfmat::forms::NormalBasis;
use gfmat::{BigUint, ErrorKind, Gf, Matrix, Options, Poly, Result};

use crate::support::{for_fields, random_monic};

fn check(normal: &NormalBasis, n: usize) -> Result<()> {
    let (modulus, mut conjugate) = (normal.modulus(), normal.element().clone());
    assert!(modulus.degree() == Some(n) && modulus.is_irreducible()?);
    let mut rows: Vec<Vec<u64>> = Vec::new();
    for _ in 0..n {
        rows.push((0..n).map(|power| conjugate.coefficient(power)).collect());
        conjugate = conjugate.pow_mod(&BigUint::from(modulus.field().order()), modulus)?;
    }
    assert_eq!(*normal.basis(), Matrix::from_rows(modulus.field(), &rows)?);
    assert_eq!(normal.basis().rank()?, n);
    Ok(())
}

#[test]
fn every_degree_has_one_also_where_p_divides_it() -> Result<()> {
    for (q, limit) in [(2, 66), (3, 30), (4, 26), (5, 26), (9, 19), (13, 14), (u64::MAX - 58, 5)] {
        let field = Gf::new(q)?;
        (1..=limit).try_for_each(|n| check(&field.normal_basis(n)?, n))?;
    }
    Ok(())
}

#[test]
fn a_callers_modulus_is_kept() {
    for_fields(&[2, 3, 8], |field, rng| {
        let mut candidates = std::iter::repeat_with(|| random_monic(field, 12, rng));
        let modulus = candidates.find(|f| f.is_irreducible().unwrap()).unwrap();
        let normal = modulus.normal_basis()?;
        assert_eq!(*normal.modulus(), modulus);
        assert_eq!(modulus.normal_basis_with(&Options::new().seed(9))?.element(), normal.element());
        check(&normal, 12)
    });
}

#[test]
fn what_is_no_field_is_refused() -> Result<()> {
    let field = Gf::new(2)?;
    assert_eq!(field.normal_basis(0).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(field.normal_basis(usize::MAX).unwrap_err().kind(), ErrorKind::Shape);
    for modulus in [Poly::zero(&field), Poly::one(&field), Poly::new(&field, &[1, 0, 1])?] {
        assert_eq!(modulus.normal_basis().unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
    Ok(())
}
