//! Changes of the field.

use gfmat::io::{self, Format, ReadOptions};
use gfmat::meataxe::Module;
use gfmat::{Cancel, ErrorKind, Field, Gf, Matrix, Options, Result, Rng};

use super::examples::{matrix_algebra, random_irreducible, random_module, scrambled, stacked};
use crate::support::for_all_fields;

/// The same field with a random modulus.
pub fn other_modulus(field: &Gf, rng: &mut Rng) -> Result<Gf> {
    let p = field.characteristic();
    Gf::with_modulus(p, &random_irreducible(&Gf::new(p)?, field.degree(), rng)?.coefficients())
}

/// The field in Conway's presentation and in another.
fn presentations(q: u64, rng: &mut Rng) -> Result<[Gf; 2]> {
    Ok([Gf::new(q)?, other_modulus(&Gf::new(q)?, rng)?])
}

/// Chains of subfields.
const TOWERS: &[[u64; 3]] = &[
    [2, 4, 16],
    [4, 16, 256],
    [8, 64, 1 << 12],
    [16, 1 << 12, 1 << 36],
    [9, 9, 729],
    [25, 625, 5u64.pow(8)],
    [257, 257 * 257, 257u64.pow(4)],
    [65537, 65537, 65537u64.pow(3)],
];

#[test]
fn twists_are_powers_of_the_entries() {
    for_all_fields(|field, rng| {
        let (p, degree) = (field.characteristic(), field.degree() as i64);
        let module = random_module(field, 9, 1, rng)?;
        let a = module.generators()[0].to_rows();
        let expected = Matrix::from_fn(field, 9, 9, |i, j| field.pow(&a[i][j], p))?;
        assert_eq!(module.twist(1 + 3 * degree)?.generators()[0], expected);
        assert_eq!(expected.twist(-1)?, module.generators()[0]);
        assert_eq!(expected.twist(2)?, expected.twist(1)?.twist(1)?);
        Ok(())
    });
}

#[test]
fn extensions_are_homomorphisms_that_compose() -> Result<()> {
    let rng = &mut Rng::new(1);
    for tower in TOWERS {
        let [small, middle, large] = tower.map(|q| presentations(q, rng).unwrap());
        for choice in 0..8 {
            let (k, l, m) = (&small[choice & 1], &middle[choice >> 1 & 1], &large[choice >> 2]);
            let (a, b) = (Matrix::random(k, 3, 70, rng)?, Matrix::random(k, 70, 2, rng)?);
            let product = (a.extend_scalars(m)? * b.extend_scalars(m)?)?;
            assert_eq!(product, (&a * &b)?.extend_scalars(m)?);
            assert_eq!(a.extend_scalars(l)?.extend_scalars(m)?, a.extend_scalars(m)?);
            assert!(Matrix::identity(k, 2)?.extend_scalars(m)?.is_identity());
        }
    }
    Ok(())
}

#[test]
fn extensions_agree_with_reading_into_a_larger_field() -> Result<()> {
    let rng = &mut Rng::new(2);
    for (q, larger) in [(4, 16), (8, 64), (9, 81), (16, 1 << 20)] {
        let (a, mut file) = (Matrix::random(&Gf::new(q)?, 5, 5, rng)?, Vec::new());
        io::write_to(&mut file, &a, Format::MeatAxe)?;
        let (conway, mut compared) = (Gf::new(larger)?, 0);
        let others = (0..20).map(|_| other_modulus(&conway, rng).unwrap().assume_conway());
        for field in others.chain([conway.clone()]) {
            // The readers refuse a small field whose modulus is not primitive.
            if let Ok(read) = io::read_from(&file[..], "file", &ReadOptions::new().field(&field)) {
                assert_eq!(read, [a.extend_scalars(&field)?]);
                compared += 1;
            }
        }
        assert!(compared > 3);
    }
    Ok(())
}

#[test]
fn restrictions_act_on_coordinates() -> Result<()> {
    let rng = &mut Rng::new(3);
    for (q, larger) in TOWERS.iter().flat_map(|&[q, r, s]| [(q, q), (q, s), (r, s)]) {
        let (subfields, fields) = (presentations(q, rng)?, presentations(larger, rng)?);
        for choice in 0..4 {
            let (subfield, field) = (&subfields[choice % 2], &fields[choice / 2]);
            let (module, e) =
                (random_module(field, 5, 1, rng)?, field.degree() / subfield.degree());
            let restricted = module.restrict_scalars(subfield)?;
            // Row `i e + j` is the vector `z^j e_i`.
            let power = |j: usize| field.pow(&field.generator(), j as u64);
            let basis =
                Matrix::from_fn(field, 5 * e, 5, |i, j| u64::from(i / e == j) * power(i % e))?;
            let images = (restricted.generators()[0].extend_scalars(field)? * &basis)?;
            assert_eq!(images, (basis * &module.generators()[0])?);
            assert_eq!(
                module.generators()[0].restrict_scalars(subfield)?,
                restricted.generators()[0]
            );
        }
    }
    Ok(())
}

/// An irreducible module of dimension `d e` and splitting degree `e` that cannot be written over a
/// smaller field. If `d > 1`, the generator that prevents it has the trace 0.
fn needing_its_field(field: &Gf, d: usize, e: usize, rng: &mut Rng) -> Result<Module> {
    let mut generators = matrix_algebra(field, d, e, rng)?.into_generators();
    generators.push((&generators[2] * &generators[1])?.scaled(field.generator())?);
    generators.push(generators[1].clone());
    Module::from_matrices(generators)
}

#[track_caller]
fn check_least_field(module: &Module, q: u64, rng: &mut Rng) -> Result<()> {
    let least = module.least_field_with(&Options::new().seed(rng.next_u64()))?;
    assert_eq!(least.module.field().order(), q);
    assert_eq!(least.basis.rank()?, module.dimension());
    assert_eq!(least.module.generators().len(), module.generators().len());
    for (a, b) in module.generators().iter().zip(least.module.generators()) {
        assert_eq!((&least.basis * a)?, (b.extend_scalars(module.field())? * &least.basis)?);
    }
    Ok(())
}

#[test]
fn least_fields_of_irreducible_modules() -> Result<()> {
    let rng = &mut Rng::new(4);
    // The module stays irreducible, since its splitting degree is prime to the extension's degree.
    for (q, degree, d, e) in [
        (2, 2, 9, 1),
        (2, 12, 5, 1),
        (2, 17, 3, 1),
        (2, 2, 1, 71),
        (2, 4, 4, 3),
        (4, 1, 3, 2),
        (4, 3, 3, 2),
        (8, 2, 1, 1),
        (3, 3, 2, 4),
        (9, 4, 2, 5),
        (25, 2, 70, 1),
        (65537, 2, 2, 3),
        (257 * 257, 3, 4, 1),
    ] {
        let module = needing_its_field(&Gf::new(q)?, d, e, rng)?;
        for field in presentations(u64::pow(q, degree), rng)? {
            check_least_field(&scrambled(&module.extend_scalars(&field)?, rng)?, q, rng)?;
        }
    }
    Ok(())
}

#[test]
fn least_fields_of_reducible_modules() -> Result<()> {
    let rng = &mut Rng::new(5);
    for (q, degree) in [(2, 2), (2, 6), (4, 2), (3, 3), (5, 4)] {
        let (small, field) = (Gf::new(q)?, Gf::new(u64::pow(q, degree))?);
        let (a, b) = (needing_its_field(&small, 1, 1, rng)?, needing_its_field(&small, 2, 2, rng)?);
        for glued in [false, true] {
            let module = stacked(&[&a, &b, &a, &a, &b], glued, rng)?;
            check_least_field(&scrambled(&module.extend_scalars(&field)?, rng)?, q, rng)?;
        }
        let jordan = Matrix::from_fn(&small, 9, 9, |i, j| u64::from(j == i + 1))?;
        let uniserial = Module::from_matrices(vec![jordan])?.extend_scalars(&field)?;
        check_least_field(&scrambled(&uniserial, rng)?, small.characteristic(), rng)?;
    }
    // The factors are conjugate, but only their direct sum is isomorphic to its twist.
    let a = needing_its_field(&Gf::new(4)?, 2, 1, rng)?;
    for (glued, q) in [(false, 2), (true, 4)] {
        check_least_field(&scrambled(&stacked(&[&a, &a.twist(1)?], glued, rng)?, rng)?, q, rng)?;
    }
    Ok(())
}

#[test]
fn absolute_splits() -> Result<()> {
    let rng = &mut Rng::new(6);
    for (q, d, e) in [
        (2, 1, 1),
        (2, 35, 2),
        (2, 1, 33),
        (4, 3, 3),
        (3, 2, 6),
        (9, 4, 1),
        (25, 5, 2),
        (65537, 2, 3),
    ] {
        for field in presentations(q, rng)? {
            let module = scrambled(&needing_its_field(&field, d, e, rng)?, rng)?;
            let split = module.absolute_split_with(&Options::new().seed(rng.next_u64()))?;
            let (t, parts) = (&split.basis, &split.constituents);
            assert_eq!((t.field().order(), t.rank()?, parts.len()), (q.pow(e as u32), d * e, e));
            for (i, a) in module.extend_scalars(t.field())?.generators().iter().enumerate() {
                let blocks: Vec<_> =
                    parts.iter().map(|part| part.generators()[i].clone()).collect();
                assert_eq!((t * a)?, (Matrix::block_diagonal(t.field(), &blocks)? * t)?);
            }
            assert!(parts[0].is_absolutely_irreducible()?);
            for pair in parts.windows(2) {
                assert_eq!(pair[1], pair[0].twist(field.degree() as i64)?);
                assert_eq!(parts[0].isomorphism(&pair[1])?, None);
            }
        }
    }
    Ok(())
}

#[test]
fn modules_without_vectors_or_generators() -> Result<()> {
    let (rng, field, subfield) = (&mut Rng::new(7), Gf::new(64)?, Gf::new(4)?);
    for (n, generators) in [(0, 0), (0, 2), (1, 0), (3, 0)] {
        let module = random_module(&field, n, generators, rng)?;
        assert_eq!(module.twist(1)?, module);
        let restricted = module.restrict_scalars(&subfield)?;
        assert_eq!(restricted, random_module(&subfield, 3 * n, generators, rng)?);
        assert_eq!(
            restricted.extend_scalars(&field)?,
            random_module(&field, 3 * n, generators, rng)?
        );
        check_least_field(&module, 2, rng)?;
        match module.absolute_split() {
            Ok(split) => assert_eq!((n, split.constituents), (1, vec![module])),
            Err(fault) => assert!(n != 1 && fault.to_string().contains("must be irreducible")),
        }
    }
    Ok(())
}

#[test]
fn refusals() -> Result<()> {
    let (rng, field) = (&mut Rng::new(8), Gf::new(8)?);
    let module = matrix_algebra(&field, 1, 22, rng)?;
    assert!(module.absolute_split().unwrap_err().to_string().contains("8^22 elements"));
    for other in [Gf::new(4)?, Gf::new(16)?, Gf::new(27)?] {
        for fault in [module.extend_scalars(&other), module.restrict_scalars(&other)] {
            assert!(fault.unwrap_err().to_string().contains("is not a subfield of"));
        }
    }
    let cancel = Cancel::new();
    let options = &Options::new().cancel(&cancel);
    cancel.cancel();
    for fault in [
        module.twist_with(1, options).err(),
        module.extend_scalars_with(&Gf::new(64)?, options).err(),
        module.restrict_scalars_with(&Gf::new(2)?, options).err(),
        module.least_field_with(options).err(),
        module.absolute_split_with(options).err(),
        module.exterior_power_with(3, options).err(),
        module.symmetric_power_with(3, options).err(),
        module.generators()[1].brauer_character_value_with(options).err(),
    ] {
        assert_eq!(fault.unwrap().kind(), ErrorKind::Cancelled);
    }
    Ok(())
}
