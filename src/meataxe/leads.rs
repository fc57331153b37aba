//! Leads: the null vectors of irreducible polynomials in a word, which Norton's test spins.

use super::{Module, Word};
use crate::krylov::SparseForm;
use crate::{Matrix, Options, Poly, Result, Rng};

/// The most leads that are taken from a word.
const MOST: usize = 24;

/// A non-zero vector `v` with `v p(w) = 0`, for a word `w` and an irreducible polynomial `p`.
///
/// When the module is cut at a submodule, the vector lies in that or has a non-zero image in the
/// quotient, and so is a lead for one of the two.
#[derive(Clone)]
pub(super) struct Lead {
    /// The polynomial `p`.
    pub(super) polynomial: Poly,
    /// The vector, as a matrix with one row.
    pub(super) vector: Matrix,
    /// Whether it is known to generate its layer of the flag, or the module if there is no flag.
    pub(super) generates: bool,
}

/// A random word, for a search in which `failures` words have decided nothing. Words grow with the
/// failures, since short ones do not reach all of the algebra. Over a small field they start
/// longer, because short ones have large null spaces there.
pub(super) fn draw_word(module: &Module, failures: usize, rng: &mut Rng) -> Word {
    let least = if module.field().order() < 5 { 4 } else { 3 };
    Word::random(module, least + failures.div_ceil(2), rng)
}

/// The leads of a word's matrix, those with the smallest null spaces first. Also returns further
/// seeds to spin: the order polynomial of each has twice as many irreducible factors as that of the
/// one before.
///
/// The first chain of the sparse form is `F[x] / f` for its order polynomial `f`, so the vector
/// with the coefficients of `f / g` there has the order `g`. No polynomial is evaluated at the
/// matrix.
pub(super) fn find(
    element: &Matrix,
    failures: usize,
    rng: &mut Rng,
    options: &Options,
) -> Result<(Vec<Lead>, Matrix)> {
    let (field, n) = (element.field(), element.rows());
    let options = &options.clone().algorithm(Default::default()).seed(rng.next_u64());
    let (form, basis) = SparseForm::with_lazy_basis(element, options)?;
    let orders = form.relative_orders();
    drop(form);
    let bound = (n.ilog2() as usize + 2).saturating_mul(1 << (failures / 2).min(24));
    let factors = least_factors(&orders[0], bound, options)?;

    // The fewer chains a factor divides, the smaller is its null space.
    let mut ranked = Vec::new();
    for (factor, _) in factors.iter().take(2 * MOST) {
        let mut chains = 0;
        for run in orders[1..].chunk_by(|f, g| f == g) {
            chains += if (&run[0] % factor)?.is_zero() { run.len() } else { 0 };
        }
        ranked.push((chains, factor));
    }
    ranked.sort_by_key(|&(chains, _)| chains);
    ranked.truncate(MOST);

    let mut cofactors = Vec::new();
    for (_, factor) in &ranked {
        cofactors.push(orders[0].quotient(factor)?);
    }
    let all: Vec<Poly> = factors.iter().flat_map(|(p, count)| vec![p.clone(); *count]).collect();
    let (mut rest, mut used) = (orders[0].clone(), 0);
    while used < all.len() {
        let next = all.len().min(2 * used.max(1));
        rest = rest.quotient(&Poly::product_of(field, &all[used..next])?)?;
        cofactors.push(rest.clone());
        used = next;
    }

    let mut coordinates = Matrix::zeros(field, cofactors.len(), n)?;
    for (i, cofactor) in cofactors.iter().enumerate() {
        coordinates.words_mut(i)[..cofactor.words().len()].copy_from_slice(cofactor.words());
    }
    let vectors = basis.vectors(&coordinates, &options.silent())?;
    let leads = ranked.iter().enumerate().map(|(i, &(_, factor))| {
        let (polynomial, vector) = (factor.clone(), vectors.select_rows(&[i])?);
        Ok(Lead { polynomial, vector, generates: false })
    });
    Ok((leads.collect::<Result<_>>()?, vectors.cut(ranked.len()..vectors.rows(), 0..n)?))
}

/// The irreducible factors with their multiplicities, by ascending degree: those up to the degree
/// `bound`, or else those of the least degree.
fn least_factors(f: &Poly, bound: usize, options: &Options) -> Result<Vec<(Poly, usize)>> {
    let factors: Vec<_> = f.factors_up_to(bound, options)?.collect::<Result<_>>()?;
    if !factors.is_empty() {
        return Ok(factors);
    }
    match f.factors_up_to(f.deg(), options)?.next().transpose()? {
        // Seeking the next factor can take long, unless many may be left of the same degree.
        Some((first, _)) if 8 * first.deg() <= f.deg() => least_factors(f, first.deg(), options),
        first => Ok(Vec::from_iter(first)),
    }
}
