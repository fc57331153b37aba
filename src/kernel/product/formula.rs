//! Formulas that multiply in GF(p^d) with few products over GF(p).

use crate::field::scalars::Scalars;

/// The product `a b` is the sum over the terms of `f(a) f(b) weight`, where `f` is linear over GF(p).
pub struct Term {
    /// The coefficient of each digit in `f`.
    pub form: Vec<u64>,
    /// The digits of the weight.
    pub weight: Vec<u64>,
}

/// Toom's formula where the prime field has enough points, and Karatsuba's otherwise.
pub fn formula(scalars: &Scalars) -> Vec<Term> {
    let (ring, d) = (&scalars.ring, scalars.ring.degree);
    let terms = match d > 2 && ring.p >= 2 * d as u64 - 1 {
        true => toom(scalars),
        false => {
            let digits: Vec<_> =
                (0..d).map(|i| (0..d).map(|j| u64::from(i == j)).collect()).collect();
            karatsuba(scalars, &digits)
        }
    };
    // Karatsuba's halves may both call for the same form.
    let mut merged: Vec<(Vec<u64>, u64)> = Vec::new();
    for (form, weight) in terms {
        match merged.iter_mut().find(|term| term.0 == form) {
            Some(term) => term.1 = scalars.add(term.1, weight),
            None => merged.push((form, weight)),
        }
    }
    let needed = merged.into_iter().filter(|term| term.1 != 0);
    needed.map(|(form, weight)| Term { form, weight: ring.digits(weight).collect() }).collect()
}

/// The values at `2d - 1` points, weighted by Lagrange's polynomials.
fn toom(scalars: &Scalars) -> Vec<(Vec<u64>, u64)> {
    let (ring, d) = (&scalars.ring, scalars.ring.degree as u64);
    let sub = |a, b| scalars.add(a, scalars.neg(b));
    let term = |point: u64| {
        let others = (0..2 * d - 1).filter(|&other| other != point);
        let (above, below) = others.fold((1, 1), |(above, below), other| {
            (scalars.mul(above, sub(ring.x(), other)), scalars.mul(below, sub(point, other)))
        });
        ((0..d).map(|i| ring.pow(point, i)).collect(), scalars.mul(above, scalars.inv(below)))
    };
    (0..2 * d - 1).map(term).collect()
}

/// The terms for polynomials whose coefficients are the given forms.
fn karatsuba(scalars: &Scalars, forms: &[Vec<u64>]) -> Vec<(Vec<u64>, u64)> {
    if let [form] = forms {
        return vec![(form.clone(), 1)];
    }
    // With n parts of length h and y = x^h, the product is the sum of y^(i+j) (a_i + a_j)(b_i + b_j)
    // over i < j, and of y^i (2 y^i - 1 - y - ... - y^(n-1)) a_i b_i.
    let len = forms.len().div_ceil(if forms.len().is_multiple_of(3) { 3 } else { 2 });
    let parts: Vec<_> = forms.chunks(len).collect();
    let y = |i: usize| scalars.ring.pow(scalars.ring.x(), (i * len) as u64);
    let all = (0..parts.len()).fold(0, |sum, i| scalars.add(sum, y(i)));
    let mut terms = Vec::new();
    for (i, j) in (0..parts.len()).flat_map(|j| (0..=j).map(move |i| (i, j))) {
        let mut sum = parts[i].to_vec();
        let mut weight = scalars.mul(y(i), scalars.add(scalars.add(y(i), y(i)), scalars.neg(all)));
        if i < j {
            for (a, b) in sum.iter_mut().flatten().zip(parts[j].iter().flatten()) {
                *a = scalars.add(*a, *b);
            }
            weight = y(i + j);
        }
        let inner = karatsuba(scalars, &sum).into_iter();
        terms.extend(inner.map(|(form, inner)| (form, scalars.mul(inner, weight))));
    }
    terms
}
