//! The actions on a submodule and on its quotient.

use super::Module;
use crate::echelon::complement;
use crate::error::ensure;
use crate::kernel::Columns;
use crate::operator::{BlockOperator, SparseMatrix};
use crate::{Echelon, Matrix, Options, Result};

/// A module cut at a submodule, from [`Module::split`].
///
/// In the basis `T`, each generator `A` is block lower triangular: `T A T^-1` has the action on the
/// submodule at the top left, and that on the quotient at the bottom right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Split {
    /// The action on the submodule.
    pub submodule: Module,
    /// The action on the quotient.
    pub quotient: Module,
    /// `T`: the submodule's basis in reduced echelon form, and then the unit vectors at the columns
    /// without a pivot, which stand for the quotient's basis.
    pub basis: Matrix,
}

impl Module {
    /// The actions on the span of `rows` and on the quotient by it. The rows may be dependent. It is
    /// an error if their span is not invariant; [`spin`](Self::spin) makes it so.
    ///
    /// ```
    /// use gfmat::meataxe::Module;
    /// use gfmat::{Gf, Matrix};
    ///
    /// let field = Gf::new(2)?;
    /// let module = Module::from_permutations(&field, &[[1, 2, 0]])?;
    /// let split = module.split(&Matrix::from_rows(&field, &[[1, 1, 1]])?)?;
    /// assert_eq!(split.submodule.generators()[0].to_rows(), [[1]]);
    /// assert_eq!(split.quotient.generators()[0].to_rows(), [[0, 1], [1, 1]]);
    /// # Ok::<(), gfmat::Error>(())
    /// ```
    pub fn split(&self, rows: &Matrix) -> Result<Split> {
        self.split_with(rows, &Options::new())
    }

    /// [`split`](Self::split), with progress and cancellation.
    pub fn split_with(&self, rows: &Matrix, options: &Options) -> Result<Split> {
        self.check_vectors(rows)?;
        let subspace = Subspace::spanned_by(rows, options)?;
        for (i, a) in self.generators().iter().enumerate() {
            ensure!(
                subspace.residues(&subspace.times(a)?)?.is_zero(),
                InvalidArgument,
                "the vectors span no submodule: generator {} of {} moves their span",
                i + 1,
                self.generators().len()
            );
        }
        let mut basis = Matrix::identity(self.field(), self.dimension())?;
        subspace.adapt(&mut basis, 0)?;
        Ok(Split {
            submodule: subspace.submodule(self)?,
            quotient: subspace.quotient(self)?,
            basis,
        })
    }
}

/// The span of the rows that have the identity in the `pivots` columns and `rest` in the others.
///
/// In this form both actions together cost `d (n - d) n` operations, which is at most a quarter of a
/// product, and next to nothing if the dimension `d` is near 0 or `n`.
pub(super) struct Subspace {
    pivots: Columns,
    free: Columns,
    rest: Matrix,
    options: Options,
}

impl Subspace {
    pub(super) fn spanned_by(rows: &Matrix, options: &Options) -> Result<Self> {
        Self::new(&rows.echelon_with(options)?, options)
    }

    pub(super) fn new(
        Echelon { basis, pivot_cols, .. }: &Echelon,
        options: &Options,
    ) -> Result<Self> {
        let free = basis.columns(complement(pivot_cols, basis.cols()));
        let rest = Matrix::gathered(basis.field(), basis.block(), &free)?;
        Ok(Self {
            pivots: basis.columns(pivot_cols.clone()),
            free,
            rest,
            options: options.silent(),
        })
    }

    /// The positions of the unit vectors that stand for the quotient's basis.
    pub(super) fn free_columns(&self) -> &[usize] {
        self.free.list()
    }

    /// The vectors whose dot product with all of the subspace is zero.
    pub(super) fn annihilator(self) -> Result<Self> {
        let Self { pivots, free, rest, options } = self;
        Ok(Self { pivots: free, free: pivots, rest: -rest.transpose()?, options })
    }

    pub(super) fn dimension(&self) -> usize {
        self.rest.rows()
    }

    pub(super) fn basis(&self) -> Result<Matrix> {
        let (d, n) = (self.dimension(), self.dimension() + self.rest.cols());
        let mut basis = Matrix::zeros(self.rest.field(), d, n)?;
        self.rest.kernel().scatter(basis.block_mut(), self.rest.block(), &self.free);
        for (i, &j) in self.pivots.list().iter().enumerate() {
            basis.put(i, j, &1);
        }
        Ok(basis)
    }

    /// The coordinates of rows that lie in the subspace.
    pub(super) fn coordinates(&self, rows: &Matrix) -> Result<Matrix> {
        Matrix::gathered(rows.field(), rows.block(), &self.pivots)
    }

    /// The images of rows in the quotient.
    pub(super) fn residues(&self, rows: &Matrix) -> Result<Matrix> {
        let mut residues = Matrix::gathered(rows.field(), rows.block(), &self.free)?;
        residues.add_product_with(&-self.coordinates(rows)?, &self.rest, &self.options)?;
        Ok(residues)
    }

    /// The action on the subspace, which must be invariant.
    pub(super) fn submodule(&self, module: &Module) -> Result<Module> {
        module.map(self.dimension(), |a| match SparseMatrix::if_faster(a)? {
            Some(sparse) => self.coordinates(&sparse.images(self.basis()?.block())?),
            None => self.times(&self.coordinates(a)?),
        })
    }

    /// The action on the quotient by the subspace, which must be invariant.
    pub(super) fn quotient(&self, module: &Module) -> Result<Module> {
        module.map(self.rest.cols(), |a| self.residues(&a.select_rows(self.free.list())?))
    }

    /// Takes the rows from `start` on as the basis of the whole space, and replaces them with the
    /// bases of the subspace and of the quotient.
    pub(super) fn adapt(&self, rows: &mut Matrix, start: usize) -> Result<()> {
        let select = |columns: &Columns| {
            rows.select_rows(&columns.list().iter().map(|i| start + i).collect::<Vec<_>>())
        };
        let (mut lower, upper) = (select(&self.pivots)?, select(&self.free)?);
        lower.add_product_with(&self.rest, &upper, &self.options)?;
        rows.paste(start, 0, lower.block());
        rows.paste(start + lower.rows(), 0, upper.block());
        Ok(())
    }

    /// The basis times a matrix.
    fn times(&self, a: &Matrix) -> Result<Matrix> {
        let mut product = a.select_rows(self.pivots.list())?;
        product.add_product_with(&self.rest, &a.select_rows(self.free.list())?, &self.options)?;
        Ok(product)
    }
}
