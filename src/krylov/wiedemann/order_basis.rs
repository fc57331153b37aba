//! Berlekamp and Massey's algorithm for a sequence of matrices, in Coppersmith's form.
//!
//! The terms `S_0, S_1, ...` have `b` rows and `m` columns, where `b` entries fill a word. A row of
//! `b` polynomials `p_0 + ... + p_d x^d` is a *relation* if `p_0 S_i + ... + p_d S_(i+d) = 0` for
//! every `i`. Put `P = p_d + ... + p_0 z^d` and `S = S_0 + S_1 z + ...`. Then this says that `P S`
//! is a polynomial `R` of degree below `d`.
//!
//! After `t` terms, the pairs with `P S = R` modulo `z^t` form a free module of rank `b + m`. The
//! degree of a pair is the least `d` that fits it. An *order basis* is a basis of that module with
//! the least degrees. Only its `P` are stored, and of `P S - R` only the coefficient of `z^t`, which
//! is called the *discrepancy*.

use std::mem::swap;

use crate::echelon::complement;
use crate::field::FieldExt;
use crate::{Field, Gf, Matrix, Result};

/// An order basis for the terms so far. Its first `b` rows are the *contenders* for relations.
pub(super) struct OrderBasis {
    /// Word `k` of a row is the coefficient of `z^k` in `P`.
    rows: Matrix,
    /// Room for the rows of the next step.
    spare: Matrix,
    degrees: Vec<usize>,
    /// The discrepancies of the rows that are not contenders. They are independent.
    discrepancies: Matrix,
    /// The terms one below the other, from the latest to the first, after `free` unused rows.
    terms: Matrix,
    free: usize,
}

/// Relations in the form that [`presented_form`](crate::krylov::relations::presented_form) takes.
pub(super) struct Relations {
    pub degrees: Vec<usize>,
    pub columns: Matrix,
}

impl OrderBasis {
    /// The basis for no terms, in which either `P` or `-R` is a unit vector.
    pub fn new(field: &Gf, m: usize) -> Result<Self> {
        let b = field.kernel().per_word();
        Ok(Self {
            rows: Matrix::identity(field, b)?.resized(b + m, 2 * b)?,
            spare: Matrix::zeros(field, b + m, 2 * b)?,
            degrees: [vec![0; b], vec![1; m]].concat(),
            discrepancies: Matrix::identity(field, m)?,
            terms: Matrix::zeros(field, b, m)?,
            free: 0,
        })
    }

    /// The degrees of the contenders, and of the other rows.
    fn degrees(&self) -> (&[usize], &[usize]) {
        self.degrees.split_at(self.rows.kernel().per_word())
    }

    /// The sum of the contenders' degrees.
    pub fn dimension(&self) -> usize {
        self.degrees().0.iter().sum()
    }

    /// Whether every contender has a lower degree than every other row.
    pub fn has_gap(&self) -> bool {
        let (contenders, others) = self.degrees();
        contenders.iter().max() < others.iter().min()
    }

    /// Takes the next term, and returns whether the contenders have predicted it.
    pub fn push(&mut self, term: &Matrix) -> Result<bool> {
        let (field, b, m) = (term.field(), term.rows(), term.cols());
        let words = self.degrees.iter().max().map_or(0, |degree| degree + 1);
        self.reserve(words + 1)?;
        self.free -= b;
        self.terms.paste(self.free, 0, term.block());
        let used = self.degrees().0.iter().max().map_or(0, |degree| (degree + 1) * b);
        let latest = self.terms.block().row_range(self.free..self.free + used);
        let errors = Matrix::product(field, self.rows.block().part(0..b, 0..used), latest)?;
        let is_predicted = errors.is_zero();

        // Taken by ascending degree, `m` discrepancies are independent of those before them. Their
        // rows cancel the discrepancies of the other `b`, and are then multiplied by `z`.
        let all = Matrix::stack(field, m, &[errors, self.discrepancies.try_clone()?])?;
        let mut order: Vec<usize> = (0..b + m).collect();
        order.sort_by_key(|&i| self.degrees[i]);
        let echelon = all.select_rows(&order)?.transpose()?.echelon()?;
        let dependent = complement(&echelon.pivot_cols, b + m);
        let factors = -echelon.basis.select_cols(&dependent)?.transpose()?;
        let order: Vec<usize> =
            dependent.iter().chain(&echelon.pivot_cols).map(|&place| order[place]).collect();
        for (i, &from) in order.iter().enumerate() {
            self.spare.words_mut(i)[usize::from(i >= b)..][..words]
                .copy_from_slice(&self.rows.words(from)[..words]);
        }
        swap(&mut self.rows, &mut self.spare);
        self.degrees = (0..b + m).map(|i| self.degrees[order[i]] + usize::from(i >= b)).collect();
        self.discrepancies = all.select_rows(&order[b..])?;
        let (contenders, others) = self.rows.block_mut().split_rows(b);
        let others = others.as_ref().col_range(b..(words + 1) * b);
        field.kernel().mul_add(contenders.col_range(0..words * b), factors.block(), others)?;
        Ok(is_predicted)
    }

    /// Makes room for rows of so many words, and for one more term.
    fn reserve(&mut self, words: usize) -> Result<()> {
        let (field, b) = (&self.rows.field().clone(), self.rows.kernel().per_word());
        if words * b > self.rows.cols() {
            self.rows = self.rows.resized(self.rows.rows(), (words + words / 4) * b)?;
            self.spare = Matrix::zeros(field, self.rows.rows(), self.rows.cols())?;
        }
        if self.free == 0 {
            self.free = self.terms.rows();
            let mut terms = Matrix::zeros(field, 2 * self.free, self.terms.cols())?;
            terms.paste(self.free, 0, self.terms.block());
            self.terms = terms;
        }
        Ok(())
    }

    /// A basis for the span of the contenders, in which each row leads in a place of its own. It is
    /// `None` if their leading coefficients are dependent, which shows that not all are relations.
    pub fn into_relations(mut self) -> Result<Option<Relations>> {
        let field = &self.rows.field().clone();
        let (kernel, b) = (field.kernel(), field.kernel().per_word());
        let depth = self.degrees().0.iter().max().map_or(0, |degree| degree + 1);
        let (mut relations, mut degrees) = (Matrix::zeros(field, b, depth * b)?, vec![0; b]);
        let (mut rows, mut owners) = (self.rows.block_mut(), vec![None; b]);
        // The contenders ascend by degree.
        for (i, &degree) in self.degrees[..b].iter().enumerate() {
            loop {
                let Some(place) = kernel.last_nonzero(&rows.row(i)[..1]) else { return Ok(None) };
                let entry = kernel.get(rows.row(i), place);
                if let Some(owner) = owners[place] {
                    let (row, other) = rows.row_pair(i, owner);
                    kernel.add_multiple(row, &field.neg(&entry), other);
                    continue;
                }
                kernel.scale(rows.row_mut(i), &field.reciprocal(&entry));
                let relation = &mut relations.words_mut(place)[..=degree];
                relation.copy_from_slice(&rows.row(i)[..=degree]);
                relation.reverse();
                (owners[place], degrees[place]) = (Some(i), degree);
                break;
            }
        }
        Ok(Some(Relations { degrees, columns: relations.transpose()? }))
    }
}
