//! The orbits of permutations on all their points, and Thackray's condensation by counting in them.

use rustc_hash::FxHashSet;

use super::group_order::check_coprime;
use crate::field::FieldExt;
use crate::operator::{Monomial, nonzero_entries};
use crate::permutation::filled;
use crate::structured::Form;
use crate::{Field, Gf, Matrix, Options, Permutation, Result, StructuredMatrix};

/// Marks a point that no orbit has reached yet.
const UNSEEN: u32 = u32::MAX;

/// Progress is reported after about so many points.
const STRIDE: usize = 1 << 16;

/// The orbits of a group, by ascending least point.
#[derive(Debug)]
pub(super) struct Orbits {
    /// The points, orbit by orbit. Each orbit starts with its least, and goes on breadth first.
    points: Vec<u32>,
    /// Where each orbit starts in `points`, and where the last ends.
    starts: Vec<usize>,
    /// The orbit of each point.
    labels: Vec<u32>,
}

/// Is called with the action on an orbit: for each of its points in turn, the positions of its images.
type Visit<'a> = dyn FnMut(&[u32]) -> Result<()> + 'a;

impl Orbits {
    fn new(
        n: usize,
        generators: &[&Permutation],
        visit: &mut Visit<'_>,
        options: &Options,
    ) -> Result<Self> {
        let (mut points, mut labels) = (filled(n, 0)?, filled(n, UNSEEN)?);
        let (mut starts, mut action, mut end) = (vec![0], Vec::new(), 0);
        for first in 0..n {
            if labels[first] != UNSEEN {
                continue;
            }
            // While an orbit grows, the label of each of its points is the position in it.
            let (start, mut next) = (end, end);
            (points[end], labels[first]) = (first as u32, 0);
            end += 1;
            while next < end {
                if next % STRIDE == 0 {
                    options.step("finding orbits", next, n)?;
                }
                for generator in generators {
                    let image = generator.table()[points[next] as usize];
                    if labels[image as usize] == UNSEEN {
                        (points[end], labels[image as usize]) = (image, (end - start) as u32);
                        end += 1;
                    }
                    action.push(labels[image as usize]);
                }
                next += 1;
            }
            visit(&action)?;
            action.clear();
            points[start..end]
                .iter()
                .for_each(|&point| labels[point as usize] = starts.len() as u32 - 1);
            starts.push(end);
        }
        Ok(Self { points, starts, labels })
    }

    /// The orbits of a group whose order must not be a multiple of the prime `p`.
    ///
    /// The group lies in the product of its actions on the orbits, and maps onto each. So it is enough to test
    /// those actions. Most of them are equal, point for point, and are tested once.
    pub fn of_coprime_group(
        n: usize,
        generators: &[&Permutation],
        p: u64,
        options: &Options,
    ) -> Result<Self> {
        let (mut tested, count) = (FxHashSet::<Vec<u32>>::default(), generators.len());
        let test = &mut |action: &[u32]| {
            if count > 0 && !tested.contains(action) {
                let column = |g: usize| {
                    Permutation::trusted(action[g..].iter().copied().step_by(count).collect())
                };
                check_coprime((0..count).map(column).collect(), p, &options.silent())?;
                tested.insert(action.to_vec());
            }
            Ok(())
        };
        Self::new(n, generators, test, options)
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    fn orbit(&self, index: usize) -> &[u32] {
        &self.points[self.starts[index]..self.starts[index + 1]]
    }

    /// The matrix of `e a e` on the orbit sums. Its entry `(i, j)` is the sum of the entries of `a` in the rows of
    /// orbit `i` and the columns of orbit `j`, divided by the length of orbit `j`.
    pub fn condense(&self, a: &StructuredMatrix, options: &Options) -> Result<Matrix> {
        let (field, count) = (a.field(), self.count());
        let weight = |j| field.reciprocal(&field.integer(self.orbit(j).len() as i64));
        let weights: Vec<u64> = (0..count).map(weight).collect();
        let mut condensed = Matrix::zeros(field, count, count)?;
        let mut add = |i: usize, j: usize, value: u64| {
            condensed.put(i, j, &field.add(&condensed.at(i, j), &field.mul(&value, &weights[j])));
        };
        if let Some(permutation) = a.as_permutation() {
            let (mut tally, mut met) = (vec![0u64; count], Vec::new());
            for i in 0..count {
                options.step("condensing", i, count)?;
                met.extend(
                    self.orbit(i)
                        .iter()
                        .map(|&x| self.labels[permutation.table()[x as usize] as usize] as usize),
                );
                met.iter().for_each(|&j| tally[j] += 1);
                for j in met.drain(..) {
                    if tally[j] > 0 {
                        add(i, j, std::mem::take(&mut tally[j]) % field.characteristic());
                    }
                }
            }
            return Ok(condensed);
        }
        let mut add_all = |entries: &mut dyn Iterator<Item = (usize, usize, u64)>| {
            entries.enumerate().try_for_each(|(done, (x, y, value))| {
                add(self.labels[x] as usize, self.labels[y] as usize, value);
                if done % STRIDE == 0 {
                    options.step("condensing", x, self.labels.len())
                } else {
                    Ok(())
                }
            })
        };
        match &a.0 {
            Form::Monomial(a) => add_all(&mut a.entries())?,
            Form::Sparse(a) => add_all(&mut a.entries().iter().copied())?,
            _ => add_all(&mut nonzero_entries(&*a.dense()?))?,
        }
        Ok(condensed)
    }

    /// The vectors that have these coordinates on the orbit sums.
    pub fn uncondense(&self, rows: &Matrix, options: &Options) -> Result<Matrix> {
        Matrix::from_labels(rows.field(), rows.rows(), self.labels.len(), options, &|i, entries| {
            let mut row = vec![0; rows.cols()];
            rows.kernel().unpack(rows.words(i), &mut row);
            entries
                .iter_mut()
                .zip(&self.labels)
                .for_each(|(entry, &orbit)| *entry = row[orbit as usize]);
        })
    }
}

/// The reduced echelon basis of the vectors that some monomial matrices fix. An orbit holds one, unless its
/// scalars contradict each other.
pub(super) fn fixed_vectors(
    field: &Gf,
    n: usize,
    generators: &[&Monomial],
    options: &Options,
) -> Result<Matrix> {
    let permutations: Vec<_> = generators.iter().map(|a| &a.permutation).collect();
    let (orbits, mut entries) =
        (Orbits::new(n, &permutations, &mut |_| Ok(()), options)?, filled(n, 0)?);
    let mut is_consistent = |index: &usize| {
        entries[orbits.orbit(*index)[0] as usize] = 1;
        orbits.orbit(*index).iter().map(|&x| x as usize).all(|x| {
            generators.iter().all(|a| {
                let (y, value) =
                    (a.permutation.table()[x] as usize, field.mul(&entries[x], &a.scalar(x)));
                entries[y] = if entries[y] == 0 { value } else { entries[y] };
                entries[y] == value
            })
        })
    };
    let kept: Vec<usize> = (0..orbits.count()).filter(&mut is_consistent).collect();
    let mut basis = Matrix::zeros(field, kept.len(), n)?;
    for (row, index) in kept.into_iter().enumerate() {
        orbits.orbit(index).iter().for_each(|&x| basis.put(row, x as usize, &entries[x as usize]));
    }
    Ok(basis)
}
