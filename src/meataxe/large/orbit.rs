//! The permutations that generators induce on an orbit.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::kernel::memory::ensure_available;
use crate::meataxe::Module;
use crate::operator::BlockOperator;
use crate::{Gf, Matrix, Options, Permutation, Result};

/// The images of about so many words are made at once.
const BATCH_WORDS: usize = 1 << 14;

/// A batch has at least so many members, so that its products run at full speed.
const BATCH_MEMBERS: usize = 512;

/// An orbit, with the permutation that each generator induces on it.
///
/// The given member has the number 0, and the others are numbered breadth first: the images of each member in turn
/// under the generators in their order. Each constructor fails with
/// [`ErrorKind::LimitExceeded`](crate::ErrorKind::LimitExceeded) once it has found more than `limit` members.
///
/// ```
/// use gfmat::Permutation;
/// use gfmat::meataxe::Orbit;
///
/// let generators = [Permutation::new([1, 2, 3, 4, 0])?, Permutation::new([1, 0, 2, 3, 4])?];
/// let pairs = Orbit::of_set(&generators, &[0, 1], 1000)?;
/// assert_eq!((pairs.size(), pairs.points(1)), (10, Some(vec![1, 2])));
/// # Ok::<(), gfmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Orbit {
    permutations: Vec<Permutation>,
    /// The members, each in the same number of words.
    words: Vec<u64>,
    shape: Shape,
}

/// How a member lies in its words.
#[derive(Clone, Debug)]
enum Shape {
    /// The packed rows of a matrix.
    Rows { field: Gf, rows: usize, cols: usize },
    /// So many points, each in so many bits. None straddles two words.
    Points { len: usize, bits: usize },
}

/// Appends the images of a batch of members under one generator.
type Apply<'a> = dyn FnMut(usize, &[u64], &mut Vec<u64>) -> Result<()> + 'a;

impl Orbit {
    /// The orbit of the rows of a matrix, as an ordered tuple of vectors. The generators must be invertible.
    pub fn of_vectors(module: &Module, rows: &Matrix, limit: usize) -> Result<Self> {
        Self::of_vectors_with(module, rows, limit, &Options::new())
    }

    /// [`of_vectors`](Self::of_vectors), with progress and cancellation.
    pub fn of_vectors_with(
        module: &Module,
        rows: &Matrix,
        limit: usize,
        options: &Options,
    ) -> Result<Self> {
        Self::of_rows(module, rows, false, limit, options)
    }

    /// The orbit of the span of some rows, such as a line. Its members are bases in reduced echelon form.
    pub fn of_subspace(module: &Module, rows: &Matrix, limit: usize) -> Result<Self> {
        Self::of_subspace_with(module, rows, limit, &Options::new())
    }

    /// [`of_subspace`](Self::of_subspace), with progress and cancellation.
    pub fn of_subspace_with(
        module: &Module,
        rows: &Matrix,
        limit: usize,
        options: &Options,
    ) -> Result<Self> {
        Self::of_rows(module, &rows.echelon_with(options)?.basis, true, limit, options)
    }

    /// The orbit of an ordered tuple of points, which count from 0, under at least one permutation.
    pub fn of_tuple(generators: &[Permutation], points: &[usize], limit: usize) -> Result<Self> {
        Self::of_tuple_with(generators, points, limit, &Options::new())
    }

    /// [`of_tuple`](Self::of_tuple), with progress and cancellation.
    pub fn of_tuple_with(
        generators: &[Permutation],
        points: &[usize],
        limit: usize,
        options: &Options,
    ) -> Result<Self> {
        Self::of_points(generators, points.to_vec(), false, limit, options)
    }

    /// The orbit of a set of points. Its members list their points in ascending order.
    pub fn of_set(generators: &[Permutation], points: &[usize], limit: usize) -> Result<Self> {
        Self::of_set_with(generators, points, limit, &Options::new())
    }

    /// [`of_set`](Self::of_set), with progress and cancellation.
    pub fn of_set_with(
        generators: &[Permutation],
        points: &[usize],
        limit: usize,
        options: &Options,
    ) -> Result<Self> {
        let mut set = points.to_vec();
        set.sort_unstable();
        ensure!(set.is_sorted_by(|a, b| a < b), InvalidArgument, "a point occurs twice in the set");
        Self::of_points(generators, set, true, limit, options)
    }

    /// The number of members.
    pub fn size(&self) -> usize {
        self.words.len() / self.shape.width()
    }

    /// The permutation that each generator induces.
    pub fn permutations(&self) -> &[Permutation] {
        &self.permutations
    }

    /// [`permutations`](Self::permutations), without the members and their memory.
    pub fn into_permutations(self) -> Vec<Permutation> {
        self.permutations
    }

    /// A member of an orbit of tuples or sets, if there is one with this number.
    pub fn points(&self, number: usize) -> Option<Vec<usize>> {
        let Shape::Points { len, bits } = self.shape else { return None };
        Some(unpack(self.words.chunks(self.shape.width()).nth(number)?, len, bits).collect())
    }

    /// For an orbit of vectors or subspaces, the rows of one member after the other.
    pub fn vectors(&self) -> Result<Matrix> {
        self.shape.matrix(&self.words)
    }

    fn of_rows(
        module: &Module,
        first: &Matrix,
        is_span: bool,
        limit: usize,
        options: &Options,
    ) -> Result<Self> {
        module.check_vectors(first)?;
        let (field, rows, cols, count) =
            (module.field(), first.rows(), first.cols(), module.generators().len());
        for (i, a) in module.generators().iter().enumerate() {
            let is_invertible = a.rank_with(&options.silent())? == cols;
            ensure!(
                is_invertible,
                Singular,
                "generator {} of {count} is singular, so it permutes no orbit",
                i + 1
            );
        }
        let (shape, kernel) = (Shape::Rows { field: field.clone(), rows, cols }, field.kernel());
        let operators =
            module.operators().map(BlockOperator::prepared).collect::<Result<Vec<_>>>()?;
        let append = |member: &Matrix, from: usize, words: &mut Vec<u64>| {
            let end = words.len() + shape.width();
            (from..from + rows).for_each(|i| words.extend(member.words(i)));
            words.resize(end, 0);
        };
        let apply = &mut |g: usize, batch: &[u64], words: &mut Vec<u64>| {
            let mut images = operators[g].images(shape.matrix(batch)?.block())?;
            for from in (0..batch.len() / shape.width()).map(|member| member * rows) {
                if is_span && rows > 1 {
                    append(&images.row_range(from..from + rows)?.echelon()?.basis, 0, words);
                    continue;
                }
                if is_span
                    && rows == 1
                    && let Some(lead) = kernel.first_nonzero(images.words(from))
                {
                    let factor = field.reciprocal(&images.at(from, lead));
                    kernel.scale(images.words_mut(from), &factor);
                }
                append(&images, from, words);
            }
            Ok(())
        };
        let mut words = Vec::new();
        append(first, 0, &mut words);
        let permutations = enumerate(&mut words, count, apply, limit, options)?;
        Ok(Self { permutations, words, shape })
    }

    fn of_points(
        generators: &[Permutation],
        mut points: Vec<usize>,
        is_set: bool,
        limit: usize,
        options: &Options,
    ) -> Result<Self> {
        let n = generators
            .first()
            .ok_or_else(|| error!(InvalidArgument, "an orbit needs a permutation"))?
            .degree();
        ensure!(
            generators.iter().all(|p| p.degree() == n),
            Shape,
            "the permutations must have equally many points"
        );
        ensure!(
            points.iter().all(|&point| point < n),
            InvalidArgument,
            "the permutations have only {n} points"
        );
        let (len, bits) = (points.len(), n.saturating_sub(1).max(1).ilog2() as usize + 1);
        let (shape, mut words) = (Shape::Points { len, bits }, Vec::new());
        pack(&points, bits, &mut words);
        let apply = &mut |g: usize, batch: &[u64], words: &mut Vec<u64>| {
            for member in batch.chunks(shape.width()) {
                points.clear();
                points.extend(
                    unpack(member, len, bits).map(|point| generators[g].table()[point] as usize),
                );
                if is_set {
                    points.sort_unstable();
                }
                pack(&points, bits, words);
            }
            Ok(())
        };
        let permutations = enumerate(&mut words, generators.len(), apply, limit, options)?;
        Ok(Self { permutations, words, shape })
    }
}

impl Shape {
    /// The words of a member. Even an empty one has a word, so that members can be counted.
    fn width(&self) -> usize {
        match self {
            Self::Rows { field, rows, cols } => rows * field.kernel().words(*cols),
            Self::Points { len, bits } => len.div_ceil(64 / bits),
        }
        .max(1)
    }

    /// The rows of some members.
    fn matrix(&self, words: &[u64]) -> Result<Matrix> {
        let Self::Rows { field, rows, cols } = self else {
            return Err(error!(InvalidArgument, "an orbit of tuples or sets has no vectors"));
        };
        let mut matrix = Matrix::zeros(field, words.len() / self.width() * rows, *cols)?;
        let len = field.kernel().words(*cols);
        (0..matrix.rows())
            .for_each(|i| matrix.words_mut(i).copy_from_slice(&words[i * len..][..len]));
        Ok(matrix)
    }
}

fn pack(points: &[usize], bits: usize, words: &mut Vec<u64>) {
    let word =
        |points: &[usize]| points.iter().rev().fold(0, |word, &point| word << bits | point as u64);
    words.extend(points.chunks(64 / bits).map(word).chain(points.is_empty().then_some(0)));
}

fn unpack(words: &[u64], len: usize, bits: usize) -> impl Iterator<Item = usize> + '_ {
    let points = move |word: &u64| {
        let word = *word;
        (0..64 / bits).map(move |i| (word >> (i * bits) & ((1 << bits) - 1)) as usize)
    };
    words.iter().flat_map(points).take(len)
}

/// Extends `words`, which holds one member, to its orbit. The hash table holds only the members' numbers.
fn enumerate(
    words: &mut Vec<u64>,
    generators: usize,
    apply: &mut Apply<'_>,
    limit: usize,
    options: &Options,
) -> Result<Vec<Permutation>> {
    let (width, limit) = (words.len(), limit.min(i32::MAX as usize));
    let hash = |member: &[u64]| FxBuildHasher.hash_one(member);
    let mut table = HashTable::new();
    table.insert_unique(hash(words), 0u32, |_| 0);
    let (mut images, mut batches, mut done) =
        (vec![Vec::new(); generators], vec![Vec::new(); generators], 0);
    loop {
        let size = words.len() / width;
        ensure!(
            size <= limit,
            LimitExceeded,
            "the orbit has more members than the limit of {limit}"
        );
        if done == size {
            return Ok(images.into_iter().map(Permutation::trusted).collect());
        }
        options.step("enumerating", done, size)?;
        let count = (size - done).min(BATCH_MEMBERS.max(BATCH_WORDS / width));
        // Each list doubles when it is full, and the table then takes up to 12 bytes for each member.
        if table.capacity() - size < count * generators {
            ensure_available(
                (size + count * generators) as u128 * (8 * width + 4 * generators + 12) as u128,
            )?;
        }
        for (g, batch) in batches.iter_mut().enumerate() {
            batch.clear();
            apply(g, &words[done * width..(done + count) * width], batch)?;
        }
        for i in 0..count {
            for (batch, images) in batches.iter().zip(&mut images) {
                let (image, next) = (&batch[i * width..][..width], (words.len() / width) as u32);
                let member = |number: &u32| &words[*number as usize * width..][..width];
                let entry = table.entry(
                    hash(image),
                    |number| member(number) == image,
                    |number| hash(member(number)),
                );
                let number = *entry.or_insert(next).get();
                if number == next {
                    words.extend_from_slice(image);
                }
                images.push(number);
            }
        }
        done += count;
    }
}
