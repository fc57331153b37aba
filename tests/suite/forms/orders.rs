//! Orders, against repeated multiplication, powers of the matrix, and GAP.

mod primitive;
mod table;

use gfmat::forms::{Factoring, Order};
use gfmat::{BigUint, ErrorKind, Gf, Matrix, Options, Poly, Result, Rng};

use super::inputs::all_options;
use crate::gap;
use crate::property::{Fields, built, exactly};
use crate::support::{random_blocks, random_monic, with_blocks};

fn scalar_of(a: &Matrix) -> Option<u64> {
    let value = a.get(0, 0).unwrap_or(1);
    (*a == Matrix::scalar(a.field(), a.rows(), value).unwrap()).then_some(value)
}

/// Both orders do what they claim, and no longer do without one of the listed divisors.
fn check(a: &Matrix, order: &Order) -> Result<()> {
    let power = |exponent: BigUint| a.power(exponent).map(|power| scalar_of(&power));
    assert_eq!(power(order.order().clone())?, Some(1));
    assert_eq!(power(order.projective_order().clone())?, Some(order.scalar()));
    let powers = order.primes().iter().map(|(p, e)| p.pow(*e as u32));
    assert_eq!(powers.chain(order.cofactors().to_vec()).product::<BigUint>(), *order.order());
    for divisor in order.primes().iter().map(|(p, _)| p).chain(order.cofactors()) {
        assert_ne!(power(order.order() / divisor)?, Some(1));
        if order.projective_order() % divisor == BigUint::ZERO {
            assert_eq!(power(order.projective_order() / divisor)?, None);
        }
    }
    Ok(())
}

fn irreducible(q: u64, degree: usize) -> Result<Poly> {
    let (field, rng) = (Gf::new(q)?, &mut Rng::new(1));
    let mut candidates = std::iter::repeat_with(|| random_monic(&field, degree, rng));
    Ok(candidates.find(|f| f.is_irreducible().unwrap()).unwrap())
}

/// The companion matrix of `x^degree + x^middle + constant`.
fn trinomial(q: u64, degree: usize, middle: usize, constant: u64) -> Result<Matrix> {
    let mut labels = vec![0; degree + 1];
    (labels[0], labels[middle], labels[degree]) = (constant, 1, 1);
    Poly::new(&Gf::new(q)?, &labels)?.companion()
}

/// 1049^17 - 1 is the product of 1048, this prime, and one of 28 digits. The table does not have it.
const HARD_PRIME: &str = "601688074314352719829";

/// A matrix of order 1049^17 - 1, and that number.
fn hard() -> Result<(Matrix, BigUint)> {
    Ok((trinomial(1049, 17, 1, 92)?, BigUint::from(1049u32).pow(17) - 1u32))
}

fn with_effort(a: &Matrix, effort: u64, known: &[&str]) -> Result<Order> {
    let known = known.iter().map(|prime| prime.parse().unwrap());
    a.order_with_factoring(&Factoring::new().effort(effort).known_primes(known), &Options::new())
}

#[test]
fn small_orders_agree_with_repeated_multiplication() {
    for (q, n) in [(2, 0), (13, 1), (2, 8), (3, 5), (4, 4), (5, 4), (7, 3), (9, 3), (25, 2)] {
        let units = |field: &Gf| built(field, exactly(n), Matrix::random_invertible);
        Fields::tuned([Gf::new(q).unwrap()]).check(20, units, |_, a, rng| {
            let powers = std::iter::successors(Some(a.clone()), |power| (power * &a).ok());
            let mut scalars = (1u32..).zip(powers).filter_map(|(m, b)| Some((m, scalar_of(&b)?)));
            let first = scalars.next().unwrap();
            let identity = [first].into_iter().chain(scalars).find(|&(_, c)| c == 1).unwrap();
            for options in all_options(rng) {
                let order = a.order_with(&options)?;
                assert!(order.is_exact());
                assert_eq!((order.projective_order(), order.scalar()), (&first.0.into(), first.1));
                assert_eq!(*order.order(), identity.0.into());
            }
            Ok(())
        });
    }
}

#[test]
fn repeated_factors_and_large_fields() {
    let units = |field: &Gf| {
        built(field, exactly(if field.order() > 1000 { 4 } else { 14 }), |field, n, rng| {
            let mut blocks = random_blocks(field, n, rng)?;
            blocks.retain(|f| f.coefficient(0) != 0);
            with_blocks(field, &blocks, rng)
        })
    };
    let fields = Fields::of(&[2, 3, 16, 289, 65521, 18446744073709551557]);
    fields.check(1, units, |_, a, _| check(&a, &with_effort(&a, 5, &[])?));
}

#[test]
fn a_cofactor_resists_until_a_prime_is_known() -> Result<()> {
    let (a, multiple) = hard()?;
    let unaided = with_effort(&a, 1, &["0", "1", "15"])?;
    assert!(!unaided.is_exact());
    assert_eq!((unaided.order(), unaided.cofactors()), (&multiple, &[&multiple / 1048u32][..]));
    let aided = with_effort(&a, 0, &[HARD_PRIME])?;
    assert!(aided.is_exact() && *aided.order() == multiple);
    check(&a, &aided)?;

    // For this power the multiple is a proper one.
    let small: BigUint = HARD_PRIME.parse().unwrap();
    let b = a.power(&multiple / &small)?;
    assert_eq!(*with_effort(&b, 1, &[])?.order(), multiple / 1048u32);
    assert_eq!(*with_effort(&b, 0, &[HARD_PRIME])?.order(), small);
    Ok(())
}

/// The fields lie beyond the table, and the primes are PARI's. The numbers have 2 to 5 words.
#[test]
fn elliptic_curves_find_primes_beyond_trial_division() -> Result<()> {
    for (q, degree, prime) in [
        (1289, 11, 72946657103u64),
        (1063, 17, 34666829081),
        (1571, 23, 45313872511),
        (1061, 29, 17283304117),
    ] {
        let a = irreducible(q, degree)?.companion()?;
        assert!(!with_effort(&a, 0, &[])?.is_exact());
        let order = a.order()?;
        assert!(order.is_exact() && order.primes().contains(&(prime.into(), 1)), "{order:?}");
    }
    Ok(())
}

/// The order needs all of 2^4388 - 1. Its factor 2^2194 + 1 is not in the table, but splits in
/// halves by Aurifeuille's identity.
#[test]
fn algebraic_factors_cost_no_effort() -> Result<()> {
    let a = trinomial(16, 1097, 14, 1)?;
    let order = with_effort(&(&a + Matrix::scalar(a.field(), 1097, 2)?)?, 0, &[])?;
    assert!(order.order().bits() > 4300 && !order.is_exact());
    assert!(order.cofactors().iter().all(|cofactor| cofactor.bits() <= 1098));
    Ok(())
}

#[test]
fn orders_are_those_of_gap() -> Result<()> {
    // A row is q, the dimension, the entries, and then the order in base 2^32, low digits first.
    let program = "
        for pair in [[2, 100], [2, 90], [3, 60], [5, 40], [7, 35], [13, 25]] do
            A := RandomInvertibleMat(pair[2], GF(pair[1]));
            Row(Concatenation(pair, List(Flat(A), IntFFE), CoefficientsQadic(Order(A), 2^32)));
        od;";
    let Some(rows) = gap::ask("comparing orders", program) else { return Ok(()) };
    assert_eq!(rows.len(), 6);
    for row in rows {
        let n = row[1] as usize;
        let (entries, digits) = row[2..].split_at(n * n);
        let a = Matrix::from_rows(&Gf::new(row[0])?, &entries.chunks(n).collect::<Vec<_>>())?;
        let expected = BigUint::new(digits.iter().map(|&digit| digit as u32).collect());
        let order = with_effort(&a, 0, &[])?;
        assert_eq!((order.is_exact(), order.order()), (true, &expected));
    }
    Ok(())
}

/// The cycle's polynomial has factors of degree 504, but its order needs none of the large primes.
#[test]
fn a_small_order_needs_no_factoring() -> Result<()> {
    let images: Vec<usize> = (1..1009).chain([0]).collect();
    let order = with_effort(&Matrix::permutation(&Gf::new(2)?, &images)?, 0, &[])?;
    assert!(order.is_exact() && *order.order() == 1009u32.into());
    Ok(())
}

#[test]
fn a_random_element_of_a_large_group_comes_back() -> Result<()> {
    let a = Matrix::random_invertible(&Gf::new(289)?, 64, &mut Rng::new(1))?;
    let order = with_effort(&a, 50, &[])?;
    assert!(a.power(order.order().clone())?.is_identity());
    Ok(())
}

#[test]
fn a_singular_matrix_has_no_order() -> Result<()> {
    let error = Matrix::from_rows(&Gf::new(3)?, &[[1, 2], [2, 1]])?.order().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Singular);
    assert!(error.to_string().contains("singular"));
    Ok(())
}
