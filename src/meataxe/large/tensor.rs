//! Condensing a tensor product without forming it, after Lux and Wiegelmann, *Condensing tensor product modules*.
//!
//! A tensor is a matrix `X`, and a pair of matrices sends it to `A^T X B`. The subgroup fixes `X` if that is a
//! homomorphism from the dual of the first module to the second. Both are sums of irreducible modules. In bases
//! that show this, with equal matrices for equal types, each block of a fixed `X` is an endomorphism of its type, or
//! is zero between different types. The projection keeps a block's traces against those endomorphisms.

use super::condensation::semisimple_basis;
use crate::meataxe::Module;
use crate::meataxe::peak::Projector;
use crate::ranges::ranges;
use crate::{Matrix, Options, Result};

/// The fixed tensors of a subgroup. Their basis runs through the types, then the copies in the first module, then
/// those in the second, and then the endomorphisms.
#[derive(Debug)]
pub(super) struct FixedTensors {
    types: Vec<Type>,
    /// For the dual of the first module and for the second, a basis of the copies of all those types.
    sides: [Projector; 2],
}

/// An irreducible module for the subgroup that occurs on both sides.
#[derive(Debug)]
struct Type {
    dimension: usize,
    copies: [usize; 2],
    /// A basis of its endomorphisms, one below the other.
    endomorphisms: Matrix,
    /// The dual basis for the trace form, side by side.
    duals: Matrix,
}

impl FixedTensors {
    pub fn new(left: &Module, right: &Module, options: &Options) -> Result<Self> {
        let modules = [left.dual_with(options)?, right.clone()];
        let [first, second] =
            [semisimple_basis(&modules[0], options)?, semisimple_basis(right, options)?];
        let (mut types, mut parts) = (Vec::new(), [Vec::new(), Vec::new()]);
        for (simple, one) in first {
            for (other, two) in
                second.iter().filter(|(other, _)| other.dimension() == simple.dimension())
            {
                let Some(change) = other.isomorphism_with(&simple, &options.silent())? else {
                    continue;
                };
                let copies = [one.rank(), two.rank()].map(|rank| rank / simple.dimension());
                let (basis, coordinates) =
                    (repeated(&change, copies[1])?, repeated(&change.inverse()?, copies[1])?);
                parts[1].push(Projector {
                    basis: (basis * &two.basis)?,
                    coordinates: (&two.coordinates * coordinates)?,
                });
                parts[0].push(one);
                types.push(Type::new(&simple, copies, &options.silent())?);
                break;
            }
        }
        let sides =
            [Projector::sum(left, parts[0].iter())?, Projector::sum(right, parts[1].iter())?];
        Ok(Self { types, sides })
    }

    /// The dimensions of the two modules.
    pub fn shape(&self) -> [usize; 2] {
        self.sides.each_ref().map(|side| side.basis.cols())
    }

    pub fn dimension(&self) -> usize {
        self.types.iter().map(Type::fixed_dimension).sum()
    }

    /// The condensed matrix of `a ⊗ b`.
    ///
    /// The fixed tensor with `E` in block `(c, d)` is sent to one with `A[c, c']^T E B[d, d']` in block `(c', d')`.
    /// Its trace against `F` is the sum of the entrywise products of `A[c, c']` and `E B[d, d'] F`. For two types, all
    /// those sums are one product of matrices.
    pub fn condense(&self, [a, b]: &[Matrix; 2], options: &Options) -> Result<Matrix> {
        let silent = &options.silent();
        let (a, b) = (
            self.sides[0].condense(&a.transpose()?, silent)?.transpose()?,
            self.sides[1].condense(b, silent)?,
        );
        let places = |side: usize| ranges(self.types.iter().map(|t| t.copies[side] * t.dimension));
        let (in_a, in_b, fixed) =
            (places(0), places(1), ranges(self.types.iter().map(Type::fixed_dimension)));
        let mut condensed = Matrix::zeros(a.field(), self.dimension(), self.dimension())?;
        for (i, from) in self.types.iter().enumerate() {
            options.step("condensing", i, self.types.len())?;
            let rows = repeated(&from.endomorphisms, from.copies[1])?
                .mul_with(&b.row_range(in_b[i].clone())?, silent)?;
            for (j, to) in self.types.iter().enumerate() {
                let right = rows
                    .cut(0..rows.rows(), in_b[j].clone())?
                    .mul_with(&repeated(&to.duals, to.copies[1])?, silent)?;
                let sizes = [from.dimension, to.dimension];
                let left = blocks_as_rows(&a.cut(in_a[i].clone(), in_a[j].clone())?, sizes)?;
                let sums = left.mul_with(&blocks_as_rows(&right, sizes)?.transpose()?, silent)?;
                let (height, width) = (from.copies[1] * from.degree(), to.copies[1] * to.degree());
                for (pair, row) in
                    (0..sums.rows()).flat_map(|pair| (0..height).map(move |row| (pair, row)))
                {
                    let (c, other) = (pair / to.copies[0], pair % to.copies[0]);
                    let target = condensed.words_mut(fixed[i].start + c * height + row);
                    sums.kernel().copy(
                        target,
                        fixed[j].start + other * width,
                        sums.words(pair),
                        row * width,
                        width,
                    );
                }
            }
        }
        Ok(condensed)
    }

    /// The tensors that have these coordinates, each written row by row.
    pub fn uncondense(&self, rows: &Matrix, options: &Options) -> Result<Matrix> {
        let (field, [m, n], silent) = (rows.field(), self.shape(), &options.silent());
        let mut tensors = Matrix::zeros(field, rows.rows(), m * n)?;
        for k in 0..rows.rows() {
            options.step("uncondensing", k, rows.rows())?;
            let mut blocks = Vec::new();
            for (t, place) in
                self.types.iter().zip(ranges(self.types.iter().map(Type::fixed_dimension)))
            {
                let (d, e) = (t.dimension, t.degree());
                let coefficients = blocks_as_rows(&rows.cut(k..k + 1, place)?, [1, e])?;
                let values = (coefficients * blocks_as_rows(&t.endomorphisms, [d, d])?)?;
                let mut block = Matrix::zeros(field, t.copies[0] * d, t.copies[1] * d)?;
                for (pair, i) in (0..values.rows()).flat_map(|pair| (0..d).map(move |i| (pair, i)))
                {
                    let target = block.words_mut(pair / t.copies[1] * d + i);
                    rows.kernel().copy(
                        target,
                        pair % t.copies[1] * d,
                        values.words(pair),
                        i * d,
                        d,
                    );
                }
                blocks.push(block);
            }
            let x = self.sides[0]
                .coordinates
                .mul_with(&Matrix::block_diagonal(field, &blocks)?, silent)?;
            tensors.paste(
                k,
                0,
                blocks_as_rows(&x.mul_with(&self.sides[1].basis, silent)?, [m, n])?.block(),
            );
        }
        Ok(tensors)
    }
}

impl Type {
    /// The trace form is not degenerate, since the characteristic does not divide the order of the group, and so
    /// does not divide the dimension over the splitting field.
    fn new(simple: &Module, copies: [usize; 2], options: &Options) -> Result<Self> {
        let (field, d) = (simple.field(), simple.dimension());
        let endomorphisms =
            Matrix::stack(field, d, &simple.endomorphisms_with(options)?.basis_with(options)?)?;
        let flat = blocks_as_rows(&endomorphisms, [d, d])?;
        let transposes = blocks_as_rows(&endomorphisms.transpose()?, [d, d])?;
        let duals = ((flat * transposes.transpose()?)?.inverse()? * transposes)?;
        // Each row of `duals` is the transpose of one matrix.
        let duals = blocks_as_rows(&duals, [1, d])?.transpose()?;
        Ok(Self { dimension: d, copies, endomorphisms, duals })
    }

    fn degree(&self) -> usize {
        self.endomorphisms.rows() / self.dimension
    }

    fn fixed_dimension(&self) -> usize {
        self.copies[0] * self.copies[1] * self.degree()
    }
}

/// The block diagonal matrix with so many copies of a block.
fn repeated(block: &Matrix, count: usize) -> Result<Matrix> {
    let mut matrix = Matrix::zeros(block.field(), count * block.rows(), count * block.cols())?;
    (0..count).for_each(|i| matrix.paste(i * block.rows(), i * block.cols(), block.block()));
    Ok(matrix)
}

/// Cuts a matrix into blocks of one shape, and writes each block as one row. Blocks, and the entries in each, are
/// taken row by row.
fn blocks_as_rows(a: &Matrix, [height, width]: [usize; 2]) -> Result<Matrix> {
    let across = a.cols().checked_div(width).unwrap_or(1);
    let mut rows = Matrix::zeros(
        a.field(),
        a.rows().checked_div(height).unwrap_or(1) * across,
        height * width,
    )?;
    for (i, j) in (0..a.rows()).flat_map(|i| (0..across).map(move |j| (i, j))) {
        a.kernel().copy(
            rows.words_mut(i / height * across + j),
            i % height * width,
            a.words(i),
            j * width,
            width,
        );
    }
    Ok(rows)
}
