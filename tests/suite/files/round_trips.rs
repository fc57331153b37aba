//! What is written is read back, in every format.

use gfmat::io::{self, Format, Inputs, Object, ReadOptions};
use gfmat::{ErrorKind, Gf, Matrix, Poly, Result, Rng};

use super::{Trickle, gzip, objects, read, written};
use crate::support::{ORDERS, edge_sizes, pick, random_monic, random_permutation};

fn names_field(format: Format) -> bool {
    !matches!(
        format,
        Format::Sms | Format::MatrixMarket | Format::Plain | Format::Csv | Format::Json
    )
}

/// Whether the manual says that the format can hold the matrix.
fn can_hold(format: Format, a: &Matrix) -> bool {
    let (field, rows, cols) = (a.field(), a.rows(), a.cols());
    match format {
        Format::CMeatAxe | Format::CMeatAxeLarge => field.order() <= 65536,
        Format::Gap | Format::Json => rows > 0 || cols == 0,
        Format::Plain | Format::Csv => rows > 0 && cols > 0,
        Format::Sms | Format::MatrixMarket => {
            a.to_rows().concat().iter().all(|&label| label < field.characteristic())
        }
        _ => true,
    }
}

#[track_caller]
fn round_trip(matrices: &[Matrix], format: Format, rng: &mut Rng) {
    let outcome = written(matrices, format);
    if !matrices.iter().all(|a| can_hold(format, a)) {
        return assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Unsupported);
    }
    let (data, field) = (outcome.unwrap(), matrices[0].field());
    let data = if rng.below(8) == 0 { gzip(&data) } else { data };
    // Building the tables of a large field for each file would take most of the time.
    let unnamed = names_field(format) && rng.below(field.order().ilog2().into()) == 0;
    let options = if unnamed { ReadOptions::new() } else { ReadOptions::new().field(field) };
    let back = io::read_from(Trickle(&data, pick(&[1, 7, 100, 1 << 20], rng)), "input", &options);
    assert_eq!(back.as_deref(), Ok(matrices), "{format}");
}

#[test]
fn matrices_of_all_fields_and_shapes() -> Result<()> {
    let mut rng = Rng::new(1);
    for &q in ORDERS {
        let field = Gf::new(q)?;
        for &format in Format::WRITABLE {
            let edge = pick(&edge_sizes(257), &mut rng);
            let line = pick(&[79, 80, 81, 160], &mut rng);
            for (rows, cols) in [(0, 0), (0, 2), (2, 0), (1, 1), (4, 4), (3, edge), (2, line)] {
                round_trip(&[Matrix::random(&field, rows, cols, &mut rng)?], format, &mut rng);
            }
            let n = 2 + rng.below(9) as usize;
            let several = [
                Matrix::permutation(&field, &random_permutation(n, &mut rng))?,
                Matrix::zeros(&field, n + 1, n + 1)?,
                Matrix::identity(&field, n)?,
            ];
            round_trip(&several, format, &mut rng);
        }
    }
    Ok(())
}

/// Rows longer than a segment, and matrices larger than what a header is trusted for.
#[test]
fn long_rows_and_large_matrices() -> Result<()> {
    let mut rng = Rng::new(2);
    for (q, cols) in [(2, 122_880), (3, 61_441), (257, 61_500)] {
        let a = [Matrix::random(&Gf::new(q)?, 2, cols, &mut rng)?];
        Format::WRITABLE.iter().for_each(|&format| round_trip(&a, format, &mut rng));
    }
    let a = [Matrix::random(&Gf::new(2)?, 3100, 3000, &mut rng)?];
    for format in [Format::MeatAxe, Format::CMeatAxe, Format::Meataxe64] {
        assert!(read(written(&a, format)?, 0)? == a, "{format}");
    }
    // Long runs of zeros, in more than one batch of blocks.
    let a = [Matrix::permutation(&Gf::new(251)?, &random_permutation(700, &mut rng))?];
    assert!(read(written(&a, Format::Meataxe64)?, 0)? == a);
    Ok(())
}

/// Four columns can look like a MeatAxe header.
#[test]
fn plain_rows_of_four() -> Result<()> {
    let mut rng = Rng::new(3);
    for q in [2, 4, 5, 7, 9, 16] {
        let field = Gf::new(q)?;
        for _ in 0..200 {
            let rows = 1 + rng.below(5) as usize;
            round_trip(&[Matrix::random(&field, rows, 4, &mut rng)?], Format::Plain, &mut rng);
        }
    }
    Ok(())
}

#[test]
fn permutations_and_polynomials() -> Result<()> {
    let mut rng = Rng::new(4);
    for &format in Format::WRITABLE.iter().filter(|&&format| names_field(format)) {
        for n in [1, 2, 300] {
            let permutations = [0; 2].map(|_| Object::Permutation(random_permutation(n, &mut rng)));
            assert_eq!(objects(written(&permutations, format)?, 0)?, permutations, "{format}");
        }
        for q in
            [2, 9, 251, 625].into_iter().filter(|_| !matches!(format, Format::Gap | Format::Magma))
        {
            let field = Gf::new(q)?;
            let mut polys =
                [0, 1, 100].map(|degree| random_monic(&field, degree, &mut rng)).to_vec();
            polys.extend((format != Format::Meataxe64).then(|| Poly::zero(&field)));
            let expected: Vec<_> =
                polys.iter().map(|f| Object::Polynomial(vec![f.clone()])).collect();
            assert_eq!(objects(written(&polys, format)?, 0)?, expected, "{format}");
        }
    }
    Ok(())
}

#[test]
fn formats_are_detected_and_named() -> Result<()> {
    for &format in Format::WRITABLE {
        let data = written(&super::matrix(5, "1 2 3 / 4 0 1"), format)?;
        assert_eq!(Inputs::new(&super::over(5)).read_from(&data[..], "input")?, format);
        assert_eq!(
            Inputs::new(&super::over(5).format(format)).read_from(&data[..], "input")?,
            format
        );
        assert_eq!(format.name().parse(), Ok(format));
        assert_eq!(format.is_binary(), data.contains(&0));
    }
    let paths = ["a.m64", "dir.g/A.G.gz", "a.m", "J4G1-f2r112B0.m1", "a.mtx", "a.txt", "gz"];
    use Format::{Gap, Magma, MatrixMarket, MeatAxe, Meataxe64};
    let formats =
        [Some(Meataxe64), Some(Gap), Some(Magma), None, Some(MatrixMarket), Some(MeatAxe), None];
    assert_eq!(paths.map(Format::from_path), formats);
    Ok(())
}

/// A file's labels refer to the Conway polynomial, which for GF(9) is not x^2 + 1.
#[test]
fn another_modulus_is_never_passed_off() -> Result<()> {
    let field = Gf::with_modulus(3, &[1, 0, 1])?;
    let (a, options) = (Matrix::from_rows(&field, &[[3, 4]])?, ReadOptions::new().field(&field));
    for &format in Format::WRITABLE {
        match written(&a, format) {
            Ok(data) if !names_field(format) => {
                assert_eq!(io::read_from(&data[..], "input", &options)?, std::slice::from_ref(&a));
            }
            outcome => assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Unsupported),
        }
    }
    assert!(io::read_from(&b"1 9 1 1\n3\n"[..], "input", &options).is_err());
    Ok(())
}
