//! Files over fields whose modulus is not the Conway polynomial.

use gfmat::io::{self, Format, ReadOptions};
use gfmat::{ErrorKind, Field, Gf, Matrix, Poly, Result, Rng};

use super::{read, written};

/// One matrix, as gfmat 0.1.0 wrote it over GF(2^30) with the modulus x^30 + x + 1.
const STORED: [&str; 3] = [
    " 6 1073741824     2     2\n0 1\n3 536870914\n",
    "m := [\n[0*Z(2,30),Z(2,30)^0],\n[Z(2,30)^0+Z(2,30)^1,Z(2,30)^1+Z(2,30)^29]\n];\n",
    "F<w> := GF(1073741824);\nm := Matrix(F, 2, 2, [F |\n0,w^0,\nw^0+w^1,w^1+w^29]);\n",
];
const LABELS: [[u64; 2]; 2] = [[0, 1], [3, 536870914]];

const NAMING_FORMATS: [Format; 3] = [Format::MeatAxe, Format::Gap, Format::Magma];

/// GF(2^30) by x^30 + x + 1, which is irreducible but not primitive.
fn trinomial_field() -> Gf {
    let mut modulus = [0; 31];
    (modulus[0], modulus[1], modulus[30]) = (1, 1, 1);
    Gf::with_modulus(2, &modulus).unwrap()
}

fn read_over(field: &Gf, data: impl AsRef<[u8]>) -> Result<Matrix> {
    Ok(io::read_from(data.as_ref(), "input", &ReadOptions::new().field(field))?.remove(0))
}

#[test]
fn a_large_field_with_another_modulus_is_refused_with_the_way_out() -> Result<()> {
    let field = trinomial_field();
    let (a, f) = (Matrix::from_rows(&field, &LABELS)?, Poly::new(&field, &[2, 1])?);
    let reading = STORED.map(|text| read_over(&field, text).unwrap_err());
    let writing = NAMING_FORMATS.map(|format| written(&a, format).unwrap_err());
    let printing = io::format_polynomial(&f, Format::Gap).unwrap_err();
    for error in reading.into_iter().chain(writing).chain([printing]) {
        assert_eq!(error.kind(), ErrorKind::Unsupported, "{error}");
        for way_out in ["json", "--assume-conway", "`assume_conway`"] {
            assert!(error.to_string().contains(way_out), "{error}");
        }
    }
    Ok(())
}

#[test]
fn stored_files_migrate_to_json_and_can_be_written_again() -> Result<()> {
    let field = trinomial_field();
    let expected = Matrix::from_rows(&field, &LABELS)?;
    for (text, format) in STORED.into_iter().zip(NAMING_FORMATS) {
        let a = read_over(&field.assume_conway(), text)?;
        assert_eq!(read_over(&field, written(&a, Format::Json)?)?, expected);
        assert_eq!(written(&a, format)?, text.as_bytes());
    }
    Ok(())
}

#[test]
fn a_file_alone_means_the_conway_presentation() -> Result<()> {
    for text in STORED {
        assert_eq!(read(text, 0)?, [Matrix::from_rows(&Gf::new(1 << 30)?, &LABELS)?]);
    }
    Ok(())
}

#[test]
fn the_assumption_stays_with_the_field_that_made_it() -> Result<()> {
    let field = trinomial_field();
    let assumed = field.assume_conway();
    for same in [assumed.with_low_thresholds(), assumed.with_backend(field.backend())?, assumed] {
        assert_eq!(same, field);
        assert_eq!(read_over(&same, STORED[0])?.to_rows(), LABELS);
    }
    assert!(read_over(&field, STORED[0]).is_err());
    Ok(())
}

/// Powers of the root of x^30 + x + 1 do not generate the subfields as Conway's root would.
#[test]
fn subfields_embed_in_an_assumed_field_and_agree_with_each_other() -> Result<()> {
    let (field, mut rng) = (trinomial_field().assume_conway(), Rng::new(1));
    let embed = |a: &Matrix| read_over(&field, written(a, Format::MeatAxe)?);
    for q in [4, 8, 64, 1 << 15] {
        let a = Matrix::random(&Gf::new(q)?, 4, 4, &mut rng)?;
        assert_eq!(embed(&(&a * &a)?)?, (&embed(&a)? * &embed(&a)?)?, "GF({q})");
    }
    let roots = read_over(&field, "m := [[Z(4),Z(64)]];")?.to_rows().remove(0);
    assert_eq!(roots[0], field.pow(&roots[1], 21));
    Ok(())
}

#[test]
fn the_generator_of_the_prime_field_does_not_depend_on_the_modulus() -> Result<()> {
    let field = Gf::with_modulus(3, &[1, 0, 1])?;
    assert_eq!(read_over(&field, "m := [[Z(3),Z(3)^0]];")?.to_rows(), [[2, 1]]);
    Ok(())
}

#[test]
fn a_small_field_needs_a_primitive_modulus_for_its_logarithms() -> Result<()> {
    let all_labels = |modulus: &[u64]| {
        let field = Gf::with_modulus(3, modulus)?.assume_conway();
        Matrix::from_rows(&field, &[[0, 1, 2, 3, 4, 5, 6, 7, 8]])
    };
    let (primitive, imprimitive) = (all_labels(&[2, 1, 1])?, all_labels(&[1, 0, 1])?);
    for format in NAMING_FORMATS {
        assert_eq!(read_over(primitive.field(), written(&primitive, format)?)?, primitive);
        let error = written(&imprimitive, format).unwrap_err();
        assert!(error.to_string().contains("not primitive"), "{error}");
    }
    Ok(())
}
