//! Oracles on lists of coefficients, constant term first and without leading zeros.

use gfmat::Field;

pub fn trimmed<F: Field>(field: &F, mut f: Vec<F::Elem>) -> Vec<F::Elem> {
    f.truncate(f.iter().rposition(|c| !field.is_zero(c)).map_or(0, |degree| degree + 1));
    f
}

pub fn mul<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem]) -> Vec<F::Elem> {
    let mut product = vec![field.zero(); f.len() + g.len()];
    for (i, a) in f.iter().enumerate().filter(|(_, a)| !field.is_zero(a)) {
        for (sum, b) in product[i..].iter_mut().zip(g) {
            *sum = field.add(sum, &field.mul(a, b));
        }
    }
    trimmed(field, product)
}

pub fn rem<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem]) -> Vec<F::Elem> {
    let (mut rest, inverse) = (f.to_vec(), field.inv(g.last().unwrap()).unwrap());
    while rest.len() >= g.len() {
        let (offset, factor) = (rest.len() - g.len(), field.mul(rest.last().unwrap(), &inverse));
        for (a, b) in rest[offset..].iter_mut().zip(g) {
            *a = field.sub(a, &field.mul(&factor, b));
        }
        rest = trimmed(field, rest);
    }
    rest
}

/// The monic gcd.
pub fn gcd<F: Field>(field: &F, f: &[F::Elem], g: &[F::Elem]) -> Vec<F::Elem> {
    let (mut f, mut g) = (f.to_vec(), g.to_vec());
    while !g.is_empty() {
        (g, f) = (rem(field, &f, &g), g);
    }
    let inverse = f.last().and_then(|leading| field.inv(leading));
    mul(field, &f, inverse.as_slice())
}

pub fn pow_mod<F: Field>(field: &F, f: &[F::Elem], exponent: u64, m: &[F::Elem]) -> Vec<F::Elem> {
    if exponent == 0 {
        return rem(field, &[field.one()], m);
    }
    let half = pow_mod(field, f, exponent / 2, m);
    let even = rem(field, &mul(field, &half, &half), m);
    if exponent % 2 == 1 { rem(field, &mul(field, &even, f), m) } else { even }
}

/// Whether `f` is coprime to `x^(q^d) - x` for each `d` up to half its degree.
pub fn is_irreducible<F: Field>(field: &F, f: &[F::Elem]) -> bool {
    let mut power = vec![field.zero(), field.one()];
    f.len() > 1
        && (0..(f.len() - 1) / 2).all(|_| {
            power = pow_mod(field, &power, field.size().unwrap(), f);
            let mut difference = power.clone();
            difference.resize(f.len(), field.zero());
            difference[1] = field.sub(&difference[1], &field.one());
            gcd(field, f, &trimmed(field, difference)).len() == 1
        })
}
