//! Modules whose structure is known from how they are built.

use std::cmp::Ordering;

use gfmat::meataxe::Module;
use gfmat::{Field, Gf, Matrix, Poly, Result, Rng};

use crate::support::{companions, pick, random_blocks, random_monic, random_permutation};

pub fn random_module(field: &Gf, n: usize, generators: usize, rng: &mut Rng) -> Result<Module> {
    let matrices = (0..generators).map(|_| Matrix::random(field, n, n, rng));
    Module::new(field, n, matrices.collect::<Result<_>>()?)
}

/// The module in a random basis.
pub fn scrambled(module: &Module, rng: &mut Rng) -> Result<Module> {
    module.in_basis(&Matrix::random_invertible(module.field(), module.dimension(), rng)?)
}

pub fn random_irreducible(field: &Gf, degree: usize, rng: &mut Rng) -> Result<Poly> {
    loop {
        let f = random_monic(field, degree, rng);
        if f.is_irreducible()? {
            return Ok(f);
        }
    }
}

/// The natural module of the `d` by `d` matrices over the extension of degree `e`, written over the
/// field: irreducible, with splitting degree `e`. Its three generators are a generator of the
/// extension in one corner, a cycle, and a matrix unit.
pub fn matrix_algebra(field: &Gf, d: usize, e: usize, rng: &mut Rng) -> Result<Module> {
    let n = d * e;
    let mut corner = Matrix::zeros(field, n, n)?;
    corner.view_mut(..e, ..e)?.copy_from(&random_irreducible(field, e, rng)?.companion()?)?;
    let unit = Matrix::from_fn(field, n, n, |i, j| u64::from(i == j && i < e))?;
    let cycle = Matrix::permutation(field, &(0..n).map(|i| (i + e) % n).collect::<Vec<_>>())?;
    Module::from_matrices(vec![corner, cycle, unit])
}

/// A module with these factors in this order. If `glued`, the blocks below the diagonal are random.
pub fn stacked(factors: &[&Module], glued: bool, rng: &mut Rng) -> Result<Module> {
    let (field, n) = (factors[0].field(), factors.iter().map(|m| m.dimension()).sum());
    let mut generators = Vec::new();
    for g in 0..factors[0].generators().len() {
        let (mut a, mut start) = (Matrix::zeros(field, n, n)?, 0);
        for factor in factors {
            let rows = start..start + factor.dimension();
            a.view_mut(rows.clone(), rows.clone())?.copy_from(&factor.generators()[g])?;
            if glued {
                let below = Matrix::random(field, rows.len(), start, rng)?;
                a.view_mut(rows.clone(), ..start)?.copy_from(&below)?;
            }
            start = rows.end;
        }
        generators.push(a);
    }
    Module::new(field, n, generators)
}

/// The exceptional case of Holt and Rees: `layers` factors, all the natural module for `d` by `d`
/// matrices over the extension of degree `e`, each joined to the next through the Frobenius map.
pub fn twisted(field: &Gf, d: usize, e: usize, layers: usize, rng: &mut Rng) -> Result<Module> {
    let mut z = random_irreducible(field, e, rng)?.companion()?;
    let (size, n) = (d * e, d * e * layers);
    let mut corner = Matrix::zeros(field, n, n)?;
    for start in (0..n).step_by(size) {
        corner.view_mut(start..start + e, start..start + e)?.copy_from(&z)?;
        z = z.power(field.order())?;
    }
    let unit = Matrix::from_fn(field, n, n, |i, j| u64::from(i == j && i % size < e))?;
    let cycle: Vec<usize> = (0..n).map(|i| i / size * size + (i + e) % size).collect();
    let down = Matrix::from_fn(field, n, n, |i, j| u64::from(i == j + size))?;
    Module::from_matrices(vec![corner, Matrix::permutation(field, &cycle)?, unit, down])
}

/// The regular module of the group that some matrices generate.
pub fn regular(field: &Gf, generators: &[Matrix]) -> Result<Module> {
    let mut elements = vec![Matrix::identity(generators[0].field(), generators[0].rows())?];
    let mut permutations = vec![Vec::new(); generators.len()];
    while permutations[0].len() < elements.len() {
        for (images, generator) in permutations.iter_mut().zip(generators) {
            let product = (&elements[images.len()] * generator)?;
            let place = elements.iter().position(|x| *x == product).unwrap_or(elements.len());
            elements.extend((place == elements.len()).then_some(product));
            images.push(place);
        }
    }
    Module::from_permutations(field, &permutations)
}

/// Taylor's two generators of GL(n, q) for `q > 2`. Both are sparse, so short words are poor.
pub fn general_linear(field: &Gf, n: usize) -> Result<Vec<Matrix>> {
    let (mut a, mut b) = (Matrix::identity(field, n)?, Matrix::zeros(field, n, n)?);
    a.set(0, 0, field.generator())?;
    b.set(0, 0, field.integer(-1))?;
    b.set(0, n - 1, 1)?;
    for i in 1..n {
        b.set(i, i - 1, field.integer(-1))?;
    }
    Ok(vec![a, b])
}

/// The rotation and a reflection of a polygon's `n` corners.
pub fn dihedral(n: usize) -> [Vec<usize>; 2] {
    [(0..n).map(|i| (i + 1) % n).collect(), (0..n).map(|i| (n - i) % n).collect()]
}

/// A module of dimension at most `most`, of one of several kinds that tend to have many submodules, equal
/// summands, singular generators and factors that are not absolutely irreducible.
pub fn tangled(field: &Gf, most: usize, rng: &mut Rng) -> Result<Module> {
    let (kind, generators) = (rng.below(5), rng.below(4) as usize);
    let shapes = [(1, 1), (1, 1), (1, 2), (2, 1), (1, 3), (2, 2)];
    let simples = (0..1 + rng.below(3)).map(|_| {
        let (d, e) = pick(&shapes, rng);
        matrix_algebra(field, d, e, rng)
    });
    let simples = simples.collect::<Result<Vec<_>>>()?;
    let part = |rng: &mut Rng| {
        let n = 1 + rng.below(most.clamp(1, 8) as u64) as usize;
        match kind {
            0 => {
                let permutations: Vec<_> =
                    (0..=generators).map(|_| random_permutation(n, rng)).collect();
                Module::from_permutations(field, &permutations)
            }
            1 => {
                let mut entry = |i: usize, j: usize| match i.cmp(&j) {
                    Ordering::Greater => rng.below(field.order()) * rng.below(2),
                    order => u64::from(order.is_eq()),
                };
                let matrices = (0..generators).map(|_| Matrix::from_fn(field, n, n, &mut entry));
                Module::new(field, n, matrices.collect::<Result<_>>()?)
            }
            2 => Module::from_matrices(vec![companions(field, &random_blocks(field, n, rng)?)?]),
            3 => {
                twisted(field, 1 + rng.below(2) as usize, 2, 1 + n % 3, &mut Rng::new(rng.below(2)))
            }
            _ => {
                let layers: Vec<_> = (0..=n % 3)
                    .map(|_| &simples[rng.below(simples.len() as u64) as usize])
                    .collect();
                stacked(&layers, true, rng)
            }
        }
    };
    let first = part(rng)?;
    let mut sum =
        Module::new(field, 0, vec![Matrix::zeros(field, 0, 0)?; first.generators().len()])?;
    let mut next = first;
    for _ in 0..2 + rng.below(6) {
        if sum.dimension() + next.dimension() <= most {
            sum = sum.direct_sum(&next)?;
        }
        if rng.below(2) == 0 {
            next = part(rng)?;
        }
    }
    scrambled(&sum, rng)
}
