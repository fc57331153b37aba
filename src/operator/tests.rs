//! Every operator against products worked out entry by entry, and the algorithms on operators that
//! are not dense matrices. The trait is private, so these tests cannot stand in `tests/`.

use super::{BlackBox, BlockOperator, Kronecker, Monomial, SparseMatrix};
use crate::field::FieldExt;
use crate::kernel::{Block, BlockMut};
use crate::krylov::{Chains, SparseForm, levels};
use crate::{Algorithm, Field, Gf, Matrix, Options, Permutation, Poly, Result, Rng};

fn fields() -> Result<Vec<Gf>> {
    let tuned = [2, 3, 9, 251, 65537].into_iter().map(Gf::new).collect::<Result<Vec<_>>>()?;
    Ok(tuned.into_iter().flat_map(|field| [field.with_low_thresholds(), field]).collect())
}

fn naive_product(a: &Matrix, b: &Matrix) -> Result<Matrix> {
    let field = a.field();
    let mut product = Matrix::zeros(field, a.rows(), b.cols())?;
    for i in 0..a.rows() {
        for j in 0..b.cols() {
            let terms = (0..a.cols()).map(|k| field.mul(&a.at(i, k), &b.at(k, j)));
            product.set(i, j, terms.fold(0, |sum, term| field.add(&sum, &term)))?;
        }
    }
    Ok(product)
}

fn assert_acts_as(operator: &dyn BlockOperator<Gf>, a: &Matrix, rng: &mut Rng) -> Result<()> {
    assert_eq!((operator.field(), operator.dimension()), (a.field(), a.rows()));
    let prepared = operator.prepared()?;
    for count in [0, 1, 19] {
        let rows = Matrix::random(a.field(), count, a.rows(), rng)?;
        let expected = naive_product(&rows, a)?;
        for operator in [operator, &*prepared] {
            assert_eq!(operator.images(rows.block())?, expected);
            assert_eq!(rows.row(0).map(|v| operator.image(&v)).transpose()?, expected.row(0));
        }
    }
    Ok(())
}

#[test]
fn every_operator_multiplies_as_its_matrix_does() -> Result<()> {
    let rng = &mut Rng::new(1);
    for field in fields()? {
        for n in [0, 1, 7, 65] {
            let a = Matrix::random(&field, n, n, rng)?;
            let sparse = SparseMatrix::from_matrix(&a)?;
            let [black_box, transpose] = BlackBox::with_transpose(&sparse);
            assert_acts_as(&a, &a, rng)?;

            assert_acts_as(&sparse, &a, rng)?;
            assert_acts_as(&black_box, &a, rng)?;
            assert_acts_as(&transpose, &a.transpose()?, rng)?;

            let scalars: Vec<_> = (0..n).map(|_| 1 + rng.below(field.order() - 1)).collect();
            let entry = |i: usize, j: usize| if j == (2 * i + 1) % n { scalars[i] } else { 0 };
            let dense = Matrix::from_fn(&field, n, n, entry)?;
            let permutation = Permutation::new((0..n).map(|i| (2 * i + 1) % n))?;
            assert_acts_as(&Monomial::new(&field, permutation, scalars), &dense, rng)?;
            // A dense matrix with few entries is prepared as a sparse one.
            assert_acts_as(&dense, &dense, rng)?;

            let b = Matrix::random(&field, 3, 3, rng)?;
            let entry = |i: usize, j: usize| field.mul(&b.at(i / n, j / n), &a.at(i % n, j % n));
            let dense = Matrix::from_fn(&field, 3 * n, 3 * n, entry)?;
            assert_acts_as(&Kronecker::new(b, a)?, &dense, rng)?;
        }
    }
    Ok(())
}

#[test]
fn a_sparse_form_acts_as_the_conjugate_of_its_matrix() -> Result<()> {
    let rng = &mut Rng::new(2);
    for field in fields()? {
        let block = Matrix::random(&field, 23, 23, rng)?;
        let a = Matrix::block_diagonal(&field, &[block.clone(), block.clone(), block])?;
        let (form, y) = SparseForm::with_basis(&a, &Options::new())?;
        let conjugate = (&y * &a * &y.inverse()?)?;
        assert_acts_as(&form.action(), &conjugate, rng)?;
        let end = form.range(1).end;
        assert_acts_as(&form.leading_action(2), &conjugate.cut(0..end, 0..end)?, rng)?;
    }
    Ok(())
}

/// Rotates each of three runs of `len` coordinates. It has only the trait's required methods.
struct ThreeCycles {
    field: Gf,
    len: usize,
}

impl BlockOperator<Gf> for ThreeCycles {
    fn field(&self) -> &Gf {
        &self.field
    }

    fn dimension(&self) -> usize {
        3 * self.len
    }

    fn write_images(&self, mut target: BlockMut<'_, u64>, rows: Block<'_, u64>) -> Result<()> {
        let (kernel, len) = (self.field.kernel(), self.len);
        assert!((0..target.rows()).all(|i| kernel.first_nonzero(target.row(i)).is_none()));
        for start in [0, len, 2 * len] {
            kernel.copy_columns(target.as_mut(), start + 1, rows, start, len - 1);
            kernel.copy_columns(target.as_mut(), start, rows, start + len - 1, 1);
        }
        Ok(())
    }
}

#[test]
fn a_new_operator_can_be_spun_by_both_algorithms() -> Result<()> {
    for field in fields()? {
        let mut coefficients = [0; 48];
        (coefficients[0], coefficients[47]) = (field.integer(-1), 1);
        let minpoly = Poly::new(&field, &coefficients)?;
        let cycles = ThreeCycles { field, len: 47 };
        for algorithm in [Algorithm::Block, Algorithm::NeunhoefferPraeger] {
            let options = Options::new().algorithm(algorithm);
            let form = SparseForm::of_operator(&cycles, None, &options)?;
            assert_eq!(form.minpoly(&options)?, minpoly);
            assert_eq!(form.charpoly()?, minpoly.pow(3)?);
        }
    }
    Ok(())
}

#[test]
fn lock_step_lists_the_images_by_level_or_by_chain() -> Result<()> {
    let (field, options) = (Gf::new(3)?, Options::new());
    let identity = Matrix::identity(&field, 12)?;
    let units = |positions: &[usize]| identity.select_rows(positions);
    let cycles = ThreeCycles { field, len: 4 };
    assert_eq!(levels(&cycles, &units(&[2, 5])?, 3, &options)?, units(&[2, 5, 3, 6, 0, 7])?);
    let chains = Chains { heads: units(&[2, 4, 5, 11])?, lengths: vec![3, 0, 1, 2] };
    assert_eq!(chains.into_rows(&cycles, "testing", &options)?, units(&[2, 3, 0, 5, 11, 8])?);
    Ok(())
}
