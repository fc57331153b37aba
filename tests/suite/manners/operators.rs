//! The methods that stand beside the operators, on examples worked by hand over GF(5).

use gfmat::{ErrorKind, Gf, Matrix, Poly, Result, Vector};

#[test]
fn matrices_and_vectors() -> Result<()> {
    let field = Gf::new(5)?;
    let a = Matrix::from_rows(&field, &[[1, 2], [3, 4]])?;
    let b = Matrix::from_rows(&field, &[[0, 4], [1, 1]])?;
    assert_eq!(a.try_add(&b)?.to_rows(), [[1, 1], [4, 0]]);
    assert_eq!(a.try_sub(&b)?.to_rows(), [[1, 3], [2, 3]]);
    assert_eq!(a.try_mul(&b)?.to_rows(), [[2, 1], [4, 1]]);
    assert_eq!(a.try_mul_prepared(&b.prepare()?)?.to_rows(), [[2, 1], [4, 1]]);
    let (v, w) = (Vector::new(&field, &[1, 3])?, Vector::new(&field, &[2, 4])?);
    assert_eq!(v.try_add(&w)?.to_vec(), [3, 2]);
    assert_eq!(v.try_sub(&w)?.to_vec(), [4, 4]);
    assert_eq!(v.try_mul(&a)?.to_vec(), [0, 4]);

    for (q, n, kind) in [(5, 3, ErrorKind::Shape), (7, 2, ErrorKind::FieldMismatch)] {
        let (c, u) = (Matrix::identity(&Gf::new(q)?, n)?, Vector::zeros(&Gf::new(q)?, n)?);
        let prepared = a.try_mul_prepared(&c.prepare()?);
        for outcome in [a.try_add(&c), a.try_sub(&c), a.try_mul(&c), prepared] {
            assert_eq!(outcome.unwrap_err().kind(), kind);
        }
        for outcome in [v.try_add(&u), v.try_sub(&u), v.try_mul(&c)] {
            assert_eq!(outcome.unwrap_err().kind(), kind);
        }
    }
    Ok(())
}

#[test]
fn polynomials() -> Result<()> {
    let field = Gf::new(5)?;
    let (f, g) = (Poly::new(&field, &[1, 0, 1])?, Poly::new(&field, &[4, 1])?);
    assert_eq!(f.try_add(&g)?.coefficients(), [0, 1, 1]);
    assert_eq!(f.try_sub(&g)?.coefficients(), [2, 4, 1]);
    assert_eq!(f.try_mul(&g)?.coefficients(), [4, 1, 4, 1]);
    assert_eq!(f.try_rem(&g)?.coefficients(), [2]);
    assert_eq!(f.try_rem(&Poly::zero(&field)).unwrap_err().kind(), ErrorKind::DivisionByZero);
    let h = Poly::x(&Gf::new(7)?);
    for outcome in [f.try_add(&h), f.try_sub(&h), f.try_mul(&h), f.try_rem(&h)] {
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::FieldMismatch);
    }
    Ok(())
}

#[test]
#[expect(deprecated)]
fn released_names_mean_what_their_successors_do() -> Result<()> {
    let a = Matrix::from_rows(&Gf::new(5)?, &[[2, 1], [0, 2]])?;
    assert_eq!(a.jordan_form()?.to_matrix()?.to_rows(), [[0, 1], [1, 4]]);
    assert_eq!(gfmat::io::Format::ALL.len(), 12);
    Ok(())
}
