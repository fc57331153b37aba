//! Checks that share no algorithm with the MeatAxe.

use std::collections::BTreeSet;

use gfmat::meataxe::{Composition, Module};
use gfmat::{Gf, Matrix, Result};

use crate::naive::{self, Rows};

/// The dimension, splitting degree and multiplicity of each type of factor, ascending.
pub type Types = Vec<[usize; 3]>;

pub fn types(composition: &Composition) -> Types {
    let factors = composition.factors().iter();
    factors.map(|f| [f.dimension(), f.splitting_degree(), f.multiplicity()]).collect()
}

/// Checks that the basis shows the series, with exactly the factors' generators on the diagonal.
pub fn check_series(module: &Module, composition: &Composition) -> Result<()> {
    let (basis, factors) = (composition.basis(), composition.factors());
    let inverse = basis.inverse()?;
    for (g, generator) in module.generators().iter().enumerate() {
        let (form, mut start) = ((basis * generator * &inverse)?, 0);
        for &index in composition.series() {
            let end = start + factors[index].dimension();
            let block = form.view(start..end, start..end)?.to_matrix()?;
            assert_eq!(block, factors[index].module().generators()[g]);
            assert!(form.view(start..end, end..)?.to_matrix()?.is_zero());
            start = end;
        }
    }
    for (index, factor) in factors.iter().enumerate() {
        let count = composition.series().iter().filter(|&&i| i == index).count();
        assert_eq!(count, factor.multiplicity());
        assert!(factor.witness().verify(factor.module())?);
    }
    let total: usize = factors.iter().map(|f| f.dimension() * f.multiplicity()).sum();
    assert_eq!(total, module.dimension());
    Ok(())
}

/// The standard basis by its definition, one vector at a time.
pub fn standard_basis(module: &Module, seeds: &Matrix) -> Result<Rows> {
    let (field, mut basis) = (module.field(), Rows::new());
    let mut reduced = Rows::new();
    let mut offer = |basis: &mut Rows, v: Vec<u64>| {
        reduced.push(v.clone());
        reduced = naive::reduce(field, std::mem::take(&mut reduced)).basis;
        basis.extend((reduced.len() > basis.len()).then_some(v));
    };
    for seed in seeds.to_rows() {
        let mut next = basis.len();
        offer(&mut basis, seed);
        while next < basis.len() {
            let v = Matrix::from_rows(field, &basis[next..=next])?;
            for generator in module.generators() {
                offer(&mut basis, naive::product(&v, generator).remove(0));
            }
            next += 1;
        }
    }
    Ok(basis)
}

/// Whether every non-zero vector generates the module.
pub fn is_irreducible(module: &Module) -> Result<bool> {
    let (q, n) = (module.field().order(), module.dimension());
    for number in 1..q.pow(n as u32) {
        let v = Matrix::from_fn(module.field(), 1, n, |_, j| number / q.pow(j as u32) % q)?;
        if standard_basis(module, &v)?.len() < n {
            return Ok(false);
        }
    }
    Ok(n > 0)
}

/// The dimension of the space of all `T` with `A T = T B`, from the equations for its entries.
pub fn homomorphisms(from: &Module, to: &Module) -> usize {
    use gfmat::Field;
    let (field, m, n) = (from.field(), from.dimension(), to.dimension());
    let mut equations = Rows::new();
    for (a, b) in from.generators().iter().zip(to.generators()) {
        let (a, b) = (a.to_rows(), b.to_rows());
        for (i, j) in (0..m).flat_map(|i| (0..n).map(move |j| (i, j))) {
            let mut equation = vec![0; m * n];
            (0..m).for_each(|k| equation[k * n + j] = a[i][k]);
            (0..n).for_each(|k| equation[i * n + k] = field.sub(&equation[i * n + k], &b[k][j]));
            equations.push(equation);
        }
    }
    m * n - naive::reduce(field, equations).basis.len()
}

/// Every vector of a length over a small field.
pub fn all_vectors(q: u64, len: usize) -> impl Iterator<Item = Vec<u64>> {
    (0..q.pow(len as u32))
        .map(move |number| (0..len).map(|j| number / q.pow(j as u32) % q).collect())
}

/// The reduced echelon bases of all submodules, by ascending dimension, or `None` if there are more than
/// `most`. They are the sums of those that single vectors generate.
pub fn submodules(module: &Module, most: usize) -> Result<Option<Vec<Rows>>> {
    let (field, mut cyclic) = (module.field(), BTreeSet::new());
    for v in all_vectors(field.order(), module.dimension()).skip(1) {
        cyclic.insert(
            naive::reduce(field, standard_basis(module, &Matrix::from_rows(field, &[v])?)?).basis,
        );
    }
    let mut all = BTreeSet::from([Rows::new()]);
    for basis in &cyclic {
        if !all.contains(basis) {
            let sums: Vec<_> = all.iter().map(|old| sum(field, old, basis)).collect();
            all.extend(sums);
        }
        if all.len() > most {
            return Ok(None);
        }
    }
    let mut all = Vec::from_iter(all);
    all.sort_by_key(Vec::len);
    Ok(Some(all))
}

pub fn sum(field: &Gf, a: &Rows, b: &Rows) -> Rows {
    naive::reduce(field, [&a[..], b].concat()).basis
}

/// Checks that `A T = T B` for all pairs of generators.
#[track_caller]
pub fn check_map(from: &Module, t: &Matrix, to: &Module) -> Result<()> {
    assert_eq!((t.rows(), t.cols()), (from.dimension(), to.dimension()));
    for (a, b) in from.generators().iter().zip(to.generators()) {
        assert_eq!((a * t)?, (t * b)?);
    }
    Ok(())
}

/// The dimension of the span of some matrices.
pub fn span_dimension(matrices: &[Matrix]) -> usize {
    let rows = matrices.iter().map(|a| a.to_rows().concat()).collect();
    matrices.first().map_or(0, |first| naive::reduce(first.field(), rows).basis.len())
}
