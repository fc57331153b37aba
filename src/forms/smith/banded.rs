//! The generators of the summands of a banded form, in O(n³) field operations.
//!
//! Undoing a step on a generator costs up to O(n²), and there may be O(n) steps and as many
//! generators. So here the steps are followed forwards, on the vectors that generate the blocks at
//! that time. A step then takes O(n) images for each chain that it finishes, however many
//! generators it changes. A banded form has O(n) entries, so that is the cost of an image.

use super::combination::combination;
use super::step::Step;
use super::{Smith, Summands, nonzero_rows, undo};
use crate::field::FieldExt;
use crate::forms::companion::degrees;
use crate::krylov::SparseForm;
use crate::operator::SparseMatrix;
use crate::ranges::ranges;
use crate::{Field, Matrix, Options, Poly, Result, Vector};

/// For at most so many summands, undoing the steps is faster.
const FEW: usize = 32;

/// [`summands`](super::summands), for a form whose tails have O(n) entries in all.
pub(in crate::forms) fn banded_summands<F: Field>(
    form: &SparseForm<F>,
    options: &Options,
) -> Result<Summands<F>> {
    let (field, n) = (form.field(), form.dimension());
    let mut steps = Vec::new();
    let orders = Smith::run(form, &mut |step| steps.push(step), options)?;
    if orders.len() <= field.kernel().thresholds().pick(FEW, 1) {
        return undo(form, orders, steps, options);
    }
    let a = SparseMatrix::from_matrix(&form.to_matrix()?)?;
    let firsts = (0..form.chains()).map(|chain| Vector::unit(field, n, form.range(chain).start));
    let mut blocks = Blocks { lengths: form.lengths(), generators: firsts.collect::<Result<_>>()? };
    for (done, step) in steps.iter().enumerate() {
        options.step("generators", done, steps.len())?;
        blocks.follow(step, &a, options)?;
    }
    blocks.generators.reverse();
    Ok(Summands { orders, generators: Matrix::from_vectors(field, n, &blocks.generators)? })
}

/// The summands so far, and then the chains that are not finished.
struct Blocks<F: Field> {
    lengths: Vec<usize>,
    /// In the coordinates of the form.
    generators: Vec<Vector<F>>,
}

impl<F: Field> Blocks<F> {
    fn follow(&mut self, step: &Step<F>, a: &SparseMatrix<F>, options: &Options) -> Result<()> {
        let places = ranges(self.lengths.iter().copied());
        let before = |column: usize| places.partition_point(|place| place.start < column);
        match step {
            Step::Split { columns, quotients } => {
                let (field, width) = (quotients.field(), quotients.cols());
                for row in nonzero_rows(quotients) {
                    let polys = places[..before(width)].iter().map(|place| {
                        let len = place.end.min(width) - place.start;
                        Poly::from_row(field, quotients.words(row), place.start, len)
                    });
                    let terms: Vec<_> = polys.zip(&self.generators).collect();
                    let sum = combination(a, &terms, options)?;
                    let generator = &mut self.generators[before(columns.start) + row];
                    *generator = (&*generator - sum)?;
                }
            }
            Step::Extend { start, extension } => {
                let (first, count) = (before(*start), extension.old.len());
                let old = self.generators.drain(first..first + count).collect();
                self.generators.splice(first..first, extension.generators(old, a, options)?);
                self.lengths.splice(first..first + count, degrees(&extension.new));
            }
        }
        Ok(())
    }
}
