//! Scalars: arithmetic against schoolbook polynomials, and presentations against GAP.

use gfmat::{Cancel, ErrorKind, Field, Gf, Matrix, Options};
use num_prime::nt_funcs::{factorize64, is_prime64};
use proptest::collection::vec;
use proptest::prelude::Strategy;

use crate::gap;
use crate::property::{Fields, exactly};
use crate::support::ORDERS;

/// Polynomials over GF(p) modulo a monic one, on 128-bit coefficients.
struct Schoolbook {
    p: u128,
    modulus: Vec<u128>,
}

impl Schoolbook {
    fn of(field: &Gf) -> Self {
        let modulus = field.modulus().iter().map(|&c| c.into()).collect();
        Self { p: field.characteristic().into(), modulus }
    }

    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    fn digits(&self, label: u64) -> Vec<u128> {
        (0..self.degree()).map(|i| u128::from(label) / self.p.pow(i as u32) % self.p).collect()
    }

    fn label(&self, digits: &[u128]) -> u64 {
        digits.iter().rev().fold(0, |label, digit| label * self.p + digit % self.p) as u64
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        let sums = self.digits(a).into_iter().zip(self.digits(b)).map(|(x, y)| x + y);
        self.label(&sums.collect::<Vec<_>>())
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        let (p, d, right) = (self.p, self.degree(), self.digits(b));
        let mut product = vec![0; 2 * d];
        for (i, x) in self.digits(a).into_iter().enumerate() {
            for (j, y) in right.iter().enumerate() {
                product[i + j] = (product[i + j] + x * y) % p;
            }
        }
        for i in (0..d).rev() {
            let quotient = p - product[i + d];
            for (j, c) in self.modulus.iter().enumerate() {
                product[i + j] = (product[i + j] + quotient * c) % p;
            }
        }
        self.label(&product[..d])
    }
}

/// Every way in which scalars are computed: tables, residues and polynomials, in Conway
/// presentations and in others, up to the largest fields.
fn every_kind_of_field() -> Vec<Gf> {
    let trinomial = |degree: usize, middle: usize, constant: u64| {
        let mut modulus = vec![0; degree + 1];
        (modulus[0], modulus[middle], modulus[degree]) = (constant, 1, 1);
        modulus
    };
    let presentations = [
        // The roots of the first three are not primitive. The second is the field of AES.
        (3, vec![1, 0, 1]),
        (2, vec![1, 1, 0, 1, 1, 0, 0, 0, 1]),
        (251, vec![1, 0, 1]),
        (2, trinomial(63, 1, 1)),
        (3, trinomial(40, 1, 2)),
        // These primes are 3 modulo 4, and lie on both sides of the bound for delayed reduction.
        (268435399, vec![1, 0, 1]),
        (268435459, vec![1, 0, 1]),
        (4294967291, vec![1, 0, 1]),
    ];
    let orders = ORDERS.iter().chain(&[59049, 177147, 1 << 17]);
    let others = presentations.iter().map(|(p, modulus)| Gf::with_modulus(*p, modulus));
    orders.map(|&q| Gf::new(q)).chain(others).map(Result::unwrap).collect()
}

/// All elements of a small field; of a larger one, the extremes and those that were drawn.
fn samples(field: &Gf, drawn: Vec<u64>) -> Vec<u64> {
    let (p, q) = (field.characteristic(), field.order());
    if q <= 256 {
        return (0..q).collect();
    }
    let extremes = [0, 1, 2, p - 1, p % q, q / 2, q - p, q - 2, q - 1];
    extremes.into_iter().chain(drawn).collect()
}

#[test]
fn arithmetic_is_that_of_polynomials() {
    let drawn = |field: &Gf| {
        (exactly(30), vec(0..field.order(), 30)).prop_map(|(len, all)| all[..len].to_vec())
    };
    Fields::tuned(every_kind_of_field()).check(1, drawn, |field, drawn, _| {
        let (oracle, elements) = (Schoolbook::of(field), samples(field, drawn));
        for &a in &elements {
            for &b in &elements {
                assert_eq!(field.add(&a, &b), oracle.add(a, b), "{a} + {b} in {field:?}");
                assert_eq!(field.mul(&a, &b), oracle.mul(a, b), "{a} * {b} in {field:?}");
                assert_eq!(oracle.add(field.sub(&a, &b), b), a, "{a} - {b} in {field:?}");
            }
            assert_eq!(oracle.add(field.neg(&a), a), 0, "-{a} in {field:?}");
            let product = field.inv(&a).map(|inverse| oracle.mul(inverse, a));
            assert_eq!(product, (a != 0).then_some(1), "1 / {a} in {field:?}");
            assert_eq!(field.pow(&a, field.order()), a, "{a}^q in {field:?}");
            (0..6).fold(1, |power, exponent| {
                assert_eq!(field.pow(&a, exponent), power, "{a}^{exponent} in {field:?}");
                oracle.mul(power, a)
            });
        }
        Ok(())
    });
}

#[test]
fn the_generator_is_a_root_of_the_modulus() {
    for field in every_kind_of_field() {
        let (oracle, z) = (Schoolbook::of(&field), field.generator());
        let terms = field.modulus().iter().rev();
        assert_eq!(terms.fold(0, |sum, &c| oracle.add(oracle.mul(sum, z), c)), 0, "{field:?}");
        assert_eq!(field.characteristic().pow(field.degree() as u32), field.order());
    }
}

#[test]
fn integers_are_residues_and_labels_wrap() {
    let nine = Gf::new(9).unwrap();
    assert_eq!([-4, -1, 0, 3, 8].map(|n| nine.integer(n)), [2, 2, 0, 0, 2]);
    assert_eq!(nine.integer(i64::MIN), 1);
    assert_eq!(nine.mul(&12, &u64::MAX), nine.mul(&3, &6));
    assert_eq!(nine.inv(&9), None);
    assert!(nine.contains(&8) && !nine.contains(&9));
    assert_eq!(Matrix::from_rows(&nine, &[[9]]).unwrap_err().kind(), ErrorKind::InvalidElement);

    let largest = Gf::new(u64::MAX - 58).unwrap();
    assert_eq!(largest.integer(-1), u64::MAX - 59);
    assert_eq!(largest.integer(i64::MAX), i64::MAX as u64);
}

#[test]
fn fields_are_equal_if_their_presentations_are() {
    let conway = Gf::new(9).unwrap();
    assert_eq!(conway, Gf::with_modulus(3, &[2, 2, 1]).unwrap());
    assert_eq!(conway, conway.with_low_thresholds());
    assert_eq!(Gf::new(7).unwrap(), Gf::with_modulus(7, &[0, 1]).unwrap());

    let other = Gf::with_modulus(3, &[1, 0, 1]).unwrap();
    let [a, b] = [conway, other].map(|field| Matrix::identity(&field, 2).unwrap());
    assert_eq!((&a * &b).unwrap_err().kind(), ErrorKind::FieldMismatch);
}

#[test]
fn what_is_no_field_is_refused() {
    // The second and the fourth pass the strong test to the bases 2 to 7 and 2 to 23.
    let composites = [561, 3215031751, 4294967291 * 4294967279, 3825123056546413051, u64::MAX];
    for q in [0, 1, 6, 12, 100, 65535].into_iter().chain(composites) {
        let error = Gf::new(q).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidField);
        assert!(error.to_string().contains(&format!("{q} elements")), "{error}");
    }
    let moduli: [(u64, &[u64], &str); 8] = [
        (4, &[1, 1, 1], "not a prime"),
        (0, &[0, 1], "not a prime"),
        (3, &[], "monic"),
        (3, &[1], "constant"),
        (3, &[1, 0, 2], "monic"),
        (3, &[4, 0, 1], "below 3"),
        (5, &[1, 0, 1], "reducible"),
        // Irreducible factors of degrees 1, 2 and 3: x^64 = x holds, and no x^(2^d) = x before.
        (2, &[1, 1, 0, 0, 1, 0, 1], "reducible"),
    ];
    for (p, modulus, cause) in moduli {
        let error = Gf::with_modulus(p, modulus).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidField);
        assert!(error.to_string().contains(cause), "{error}");
    }
    assert_eq!(Gf::with_modulus(2, &[1; 65]).unwrap_err().kind(), ErrorKind::Unsupported);
    assert_eq!(Gf::with_modulus(3, &[1; 42]).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn as_many_moduli_are_accepted_as_gauss_counted() {
    for (p, degree, irreducible) in [(2u64, 6, 9), (2, 8, 30), (3, 4, 18), (3, 6, 116), (7, 2, 21)]
    {
        let accepted = (0..p.pow(degree)).filter(|index| {
            let lower = (0..degree).map(|i| index / p.pow(i) % p);
            Gf::with_modulus(p, &lower.chain([1]).collect::<Vec<_>>()).is_ok()
        });
        assert_eq!(accepted.count(), irreducible, "degree {degree} over GF({p})");
    }
}

#[test]
fn presentations_and_labels_are_those_of_gap() {
    // A row is q, Z(q), the degree d, the modulus, and the labels of Z(q)^0, Z(q)^1, ....
    let program = "
        for q in Filtered([2 .. 65536], IsPrimePowerInt) do
            p := SmallestRootInt(q); d := LogInt(q, p);
            if d = 1 then
                # Z(p) is defined as this root, but builds a table of p entries.
                if p < 5000 or p > 65000 then z := Int(Z(p)); else z := PrimitiveRootMod(p); fi;
                Row([q, z, 1, p - z, 1]);
            else
                row := [q, p, d];
                Append(row, ConwayPol(p, d));
                if q <= 2401 or q in [19683, 63001, 65536] then
                    labels := [];
                    elements := FFList(GF(q));
                    for i in [2 .. q] do labels[LogFFE(elements[i], Z(q)) + 1] := i - 1; od;
                    Append(row, labels);
                fi;
                Row(row);
            fi;
        od;";
    let Some(rows) = gap::ask("comparing fields", program) else { return };
    assert_eq!(rows.len(), 6542 + 93, "the primes and the other prime powers up to 2^16");
    let mut labelled = 0;
    for row in rows {
        let field = Gf::new(row[0]).unwrap();
        let (modulus, powers) = row[3..].split_at(row[2] as usize + 1);
        assert_eq!((field.generator(), field.modulus()), (row[1], modulus), "{field}");
        powers.iter().fold(1, |power, &label| {
            assert_eq!(power, label, "{field}");
            field.mul(&power, &row[1])
        });
        labelled += powers.len();
    }
    assert!(labelled > 150_000);
}

/// The prime and the degree of every field below 2^64 whose degree is at least 4.
fn tabled_fields() -> Vec<(u64, u32)> {
    let degrees = |p: u64| (4..=u64::MAX.ilog(p)).map(move |degree| (p, degree));
    (2..1 << 16).filter(|&p| is_prime64(p)).flat_map(degrees).collect()
}

/// Whether the generator is primitive, and its norm in each proper subfield is a root of the
/// modulus that `Gf::new` gives to that subfield.
fn is_primitive_and_compatible(field: &Gf) -> bool {
    let (p, degree, units) = (field.characteristic(), field.degree() as u32, field.order() - 1);
    let power = |exponent| field.pow(&field.generator(), exponent);
    let agrees = |q: u64| {
        let (norm, subfield) = (power(units / (q - 1)), Gf::new(q).unwrap());
        let terms = subfield.modulus().iter().rev();
        terms.fold(0, |sum, c| field.add(&field.mul(&sum, &norm), c)) == 0
    };
    power(units) == 1
        && (1..degree).filter(|&d| degree.is_multiple_of(d)).all(|d| agrees(p.pow(d)))
        && factorize64(units).keys().all(|r| power(units / r) != 1)
}

#[test]
fn every_tabled_polynomial_is_primitive_and_compatible() {
    for (p, degree) in tabled_fields() {
        assert!(is_primitive_and_compatible(&Gf::new(p.pow(degree)).unwrap()), "GF({p}^{degree})");
    }
}

/// Lübeck's table has these too, but the library finds them by its search.
#[test]
fn every_published_polynomial_of_low_degree_is_primitive_and_compatible() {
    for p in (2..110_000).filter(|&p| is_prime64(p)) {
        for q in [p, p * p, p * p * p] {
            assert!(is_primitive_and_compatible(&Gf::new(q).unwrap()), "GF({q})");
        }
    }
}

#[test]
fn tabled_polynomials_are_the_first_in_the_conway_order() {
    let mut compared = 0;
    for (p, degree) in tabled_fields().into_iter().filter(|&(p, d)| p.pow(d) > 1 << 16) {
        let (field, d) = (Gf::new(p.pow(degree)).unwrap(), degree as usize);
        // Conway's order alternates the signs. The constant term is fixed by the prime field.
        let signed = |i: usize, c: u64| if (d - i) % 2 == 1 { (p - c) % p } else { c };
        let rank = (1..d).rev().fold(0, |rank, i| rank * p + signed(i, field.modulus()[i]));
        if rank > 300 {
            continue;
        }
        let candidate = |rank: u64| {
            let mut modulus = field.modulus().to_vec();
            (1..d).for_each(|i| modulus[i] = signed(i, rank / p.pow(i as u32 - 1) % p));
            Gf::with_modulus(p, &modulus).ok()
        };
        let first = (0..=rank).filter_map(candidate).find(is_primitive_and_compatible);
        assert_eq!(first, Some(field));
        compared += 1;
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn large_fields_have_their_published_polynomials() {
    // The coefficients are from Frank Lübeck's table, constant term first.
    let published = [
        (2, "1 1 1 1 0 1 0 1 0 0 0 1 0 1 0 0 1 1 0 0 0 0 0 0 0 0 0 0 0 0 1"),
        (
            2,
            "1 0 0 1 0 0 0 1 1 0 1 1 1 0 0 0 0 1 0 0 0 0 0 1 0 1 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1",
        ),
        (3, "2 1 0 2 2 2 0 0 1 1 1 1 0 2 0 0 0 0 0 0 1"),
        (5, "2 0 2 2 0 1 2 0 2 1 1 1 1 0 0 0 0 0 1"),
        (7, "3 0 5 0 4 2 3 5 2 0 0 0 1"),
        (65521, "17 42121 20 0 1"),
        (109987, "3 109982 1"),
        (109987, "109984 6 0 1"),
    ];
    for (p, coefficients) in published {
        let modulus: Vec<u64> = coefficients.split(' ').map(|c| c.parse().unwrap()).collect();
        assert_eq!(Gf::new(u64::pow(p, modulus.len() as u32 - 1)).unwrap().modulus(), modulus);
    }
}

#[test]
fn the_search_reaches_the_largest_fields_outside_the_table() {
    for q in [4294967291u64.pow(2), 2642239u64.pow(3)] {
        assert!(is_primitive_and_compatible(&Gf::new(q).unwrap()), "GF({q})");
    }
}

/// The polynomial of this field is x^3 + 6 x - 3, which is the seventh candidate.
#[test]
fn the_search_stops_at_any_candidate() {
    let q = 109987u64.pow(3);
    for stop_at in 0..=7 {
        let cancel = Cancel::new();
        let options = Options::new().cancel(&cancel).progress(move |progress| {
            if progress.done == stop_at {
                cancel.cancel();
            }
        });
        let expected =
            if stop_at < 7 { Err(ErrorKind::Cancelled) } else { Ok(Gf::new(q).unwrap()) };
        assert_eq!(Gf::new_with(q, &options).map_err(|error| error.kind()), expected);
    }
}
