//! Primitive parts, against their definition.

use gfmat::forms::Order;
use gfmat::{BigUint, ErrorKind, Gf, Matrix, Permutation, Result, Rng};
use num_integer::Integer;

use super::{HARD_PRIME, hard, with_effort};

/// The largest divisor of `order` that divides a power of `q^d - 1` and is coprime to each
/// `q^i - 1` before it.
fn part(order: &BigUint, q: u64, d: u64) -> BigUint {
    let share = |number: &BigUint, i: u64| {
        let units = BigUint::from(q).pow(i as u32) - 1u32;
        number.gcd(&units.modpow(&number.bits().into(), number))
    };
    let smaller = (1..d).filter(|&i| d.is_multiple_of(i));
    smaller.fold(share(order, d), |rest, i| &rest / share(&rest, i))
}

/// Compares the parts of `found`, which need not be exact, with those of the true order.
fn check(found: &Order, order: &BigUint, field: &Gf, n: u64) -> Result<()> {
    let (p, a, one) = (field.characteristic(), field.degree() as u64, BigUint::from(1u32));
    let expected = (1..=n).map(|d| (d, part(order, field.order(), d))).filter(|(_, r)| *r != one);
    let (expected, parts) = (expected.collect::<Vec<_>>(), found.primitive_parts(field)?);
    assert_eq!(parts.len(), expected.len(), "{order} over {field}");
    for (found, (d, value)) in parts.iter().zip(expected) {
        let is_large = value != BigUint::from(d + 1);
        let is_basic = part(order, p, a * d) != one;
        assert_eq!((found.degree(), found.is_large(), found.is_basic()), (d, is_large, is_basic));
        assert!(found.value().is_multiple_of(&value));
        assert!(!found.is_exact() || *found.value() == value);
    }
    assert_eq!(parts.iter().all(|part| part.is_exact()), found.is_exact());
    Ok(())
}

#[test]
fn parts_are_those_of_the_definition() -> Result<()> {
    let rng = &mut Rng::new(1);
    for (q, n) in [(2, 0), (2, 12), (3, 6), (4, 6), (7, 4), (8, 5), (64, 4), (2, 150), (81, 30)] {
        let field = Gf::new(q)?;
        for _ in 0..if n < 20 { 20 } else { 2 } {
            let order = Matrix::random_invertible(&field, n, rng)?.order()?;
            assert!(order.is_exact());
            check(&order, order.order(), &field, n as u64)?;
        }
    }
    Ok(())
}

/// The second and third orders are proper divisors of the multiples that are found for them.
#[test]
fn parts_are_certain_where_the_order_is_not() -> Result<()> {
    let ((a, units), prime) = (hard()?, HARD_PRIME.parse::<BigUint>().unwrap());
    for order in [units.clone(), &units / &prime, prime * 4u32] {
        let found = with_effort(&a.power(&units / &order)?, 0, &[])?;
        assert!(!found.is_exact());
        check(&found, &order, a.field(), 17)?;
        check(&found, &order, &Gf::new(1049 * 1049)?, 17)?;
        let error = found.primitive_parts(&Gf::new(2)?).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::FieldMismatch);
    }
    Ok(())
}

/// Over GF(2), the part 9 is large and 5 is not. Over GF(4), the part 7 is not basic.
#[test]
fn a_permutation_has_parts_over_any_field() -> Result<()> {
    let cycles = [0..9, 9..14, 14..21, 21..23];
    let images = cycles.into_iter().flat_map(|c| (c.start + 1..c.end).chain([c.start]));
    let order = Permutation::new(images.collect::<Vec<_>>())?.order()?;
    for q in [2, 3, 4, 25, 65521] {
        check(&order, &630u32.into(), &Gf::new(q)?, 6)?;
    }
    Ok(())
}
