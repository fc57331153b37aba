//! Eberly's algorithm on black boxes.

use std::cell::Cell;

use gfmat::forms::{FrobeniusForm, Operator, SparseMatrix};
use gfmat::{ErrorKind, Gf, Matrix, Result, Rng, Vector};

use super::inputs::{Case, FIELDS, assert_base_change};
use crate::property::{Fields, exactly, invariant_factors};
use crate::support::random_permutation;

type Product<'a> = &'a dyn Fn(&Vector) -> Result<Vector>;

/// An operator made of two closures.
struct BlackBox<'a> {
    field: Gf,
    dimension: usize,
    products: [Product<'a>; 2],
}

impl Operator for BlackBox<'_> {
    fn field(&self) -> &Gf {
        &self.field
    }

    fn dimension(&self) -> usize {
        self.dimension
    }

    fn apply(&self, v: &Vector) -> Result<Vector> {
        self.products[0](v)
    }

    fn apply_transpose(&self, v: &Vector) -> Result<Vector> {
        self.products[1](v)
    }
}

#[test]
fn a_sparse_matrix_has_the_form_of_the_dense_one() {
    let cases = |field: &Gf| invariant_factors(field, exactly(20));
    Fields::of(FIELDS).check(1, cases, |_, Case { matrix: a, factors }, _| {
        let sparse = SparseMatrix::from_matrix(&a)?;
        let form = FrobeniusForm::of_operator(&sparse)?;
        assert_eq!((sparse.to_matrix()?, form.invariant_factors()), (a.clone(), &factors[..]));
        assert!((form.inverse_transform()? * form.transform())?.is_identity());
        assert_base_change(form.transform(), &a, &form.to_matrix()?)
    });
}

#[test]
fn entries_are_added_and_checked() -> Result<()> {
    let field = Gf::new(5)?;
    let sparse = SparseMatrix::new(&field, 2, [(0, 1, 3), (1, 1, 2), (0, 1, 4)])?;
    assert_eq!(sparse.to_matrix()?.to_rows(), [[0, 2], [0, 2]]);
    assert_eq!(sparse.apply(&Vector::new(&field, &[1, 2])?)?.to_vec(), [0, 1]);
    assert_eq!(sparse.apply_transpose(&Vector::new(&field, &[1, 2])?)?.to_vec(), [4, 4]);
    let kind = |entry| SparseMatrix::new(&field, 2, [entry]).unwrap_err().kind();
    assert_eq!((kind((2, 0, 1)), kind((0, 0, 5))), (ErrorKind::Shape, ErrorKind::InvalidElement));
    Ok(())
}

/// The paper's bound is O(n), however many invariant factors there are.
#[test]
fn the_products_are_linear_in_the_dimension() -> Result<()> {
    for (q, products_per_row) in [(2, 100), (65521, 10)] {
        let (field, n, count) = (Gf::new(q)?, 120, Cell::new(0));
        let swaps: Vec<usize> = (0..n).map(|i| i ^ 1).collect();
        for images in [swaps, random_permutation(n, &mut Rng::new(1))] {
            let a = Matrix::permutation(&field, &images)?;
            let transpose = a.transpose()?;
            let counted = |v: &Vector, a: &Matrix| (v * a).inspect(|_| count.set(count.get() + 1));
            let products: [Product; 2] = [&|v| counted(v, &a), &|v| counted(v, &transpose)];
            let operator = BlackBox { field: field.clone(), dimension: n, products };
            let form = FrobeniusForm::of_operator(&operator)?;
            assert_eq!(form.invariant_factors(), a.invariant_factors()?);
            assert!(count.take() <= products_per_row * n);
        }
    }
    Ok(())
}

#[test]
fn a_faulty_operator_is_an_error() -> Result<()> {
    let field = Gf::new(3)?;
    let a = Matrix::random(&field, 8, 8, &mut Rng::new(1))?;
    let kind = |product: Product| {
        let operator = BlackBox { field: field.clone(), dimension: 8, products: [product; 2] };
        FrobeniusForm::of_operator(&operator).unwrap_err().kind()
    };
    assert_eq!(kind(&|v| v * &a), ErrorKind::InvalidArgument);
    assert_eq!(kind(&|_| Vector::zeros(&field, 7)), ErrorKind::Shape);
    assert_eq!(kind(&|_| Vector::zeros(&Gf::new(5)?, 8)), ErrorKind::FieldMismatch);
    Ok(())
}
