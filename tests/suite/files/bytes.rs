//! Rows as bytes, against their definition.

use gfmat::io::Encoding;
use gfmat::{ErrorKind, Gf, Matrix, Result, Rng};

use crate::support::{ORDERS, edge_sizes};

fn by_definition(a: &Matrix, encoding: Encoding, width: usize) -> Vec<u8> {
    let q = a.field().order();
    let per_byte = if encoding == Encoding::Packed { 256u64.ilog(q) as usize } else { 1 };
    let number = |labels: &[u64]| labels.iter().rev().fold(0, |n, label| n * q + label);
    let numbers = |row: Vec<u64>| row.chunks(per_byte).map(number).collect::<Vec<_>>();
    let numbers = a.to_rows().into_iter().flat_map(numbers);
    numbers.flat_map(|n| n.to_le_bytes().into_iter().take(width)).collect()
}

#[test]
fn every_encoding_is_as_documented() -> Result<()> {
    use Encoding::{Packed, U8, U16, U32, U64};
    let mut rng = Rng::new(1);
    for &q in ORDERS {
        let field = Gf::new(q)?;
        for (encoding, width) in [(Packed, 1), (U8, 1), (U16, 2), (U32, 4), (U64, 8)] {
            if u128::from(q) > 1 << (8 * width) {
                assert_eq!(
                    encoding.row_bytes(&field, 1).unwrap_err().kind(),
                    ErrorKind::InvalidArgument
                );
                continue;
            }
            for cols in edge_sizes(1025) {
                let a = Matrix::random(&field, 3, cols, &mut rng)?;
                let bytes = by_definition(&a, encoding, width);
                assert_eq!(a.to_bytes(encoding)?, bytes, "{field} {encoding:?} {cols}");
                assert_eq!(Matrix::from_bytes(&field, 3, cols, encoding, &bytes)?, a);
                let mut b = Matrix::random(&field, 3, cols, &mut rng)?;
                b.import_rows(0, encoding, bytes.chunks((bytes.len() / 3).max(1)))?;
                assert_eq!(b, a);
            }
        }
    }
    Ok(())
}

#[test]
fn bad_bytes_are_refused_and_spare_digits_ignored() -> Result<()> {
    let import = |q, cols, encoding, bytes: &[u8]| {
        Matrix::from_bytes(&Gf::new(q)?, 1, cols, encoding, bytes)
    };
    let kind = |outcome: Result<Matrix>| outcome.unwrap_err().kind();
    assert_eq!(kind(import(3, 2, Encoding::U8, &[1, 3])), ErrorKind::InvalidElement);
    assert_eq!(kind(import(3, 1, Encoding::U16, &[1, 1])), ErrorKind::InvalidElement);
    assert_eq!(kind(import(3, 5, Encoding::Packed, &[243])), ErrorKind::InvalidElement);
    assert_eq!(kind(import(3, 2, Encoding::U8, &[1])), ErrorKind::Shape);
    assert_eq!(import(2, 3, Encoding::Packed, &[0xfd])?, super::matrix(2, "1 0 1"));
    assert_eq!(import(3, 2, Encoding::Packed, &[241])?, super::matrix(3, "1 2"));

    let mut a = super::matrix(5, "1 2 / 3 4");
    assert!(a.import_rows(0, Encoding::U8, [&[0, 0][..], &[0, 5]]).is_err());
    assert_eq!(a, super::matrix(5, "0 0 / 3 4"));
    assert!(a.import_rows(2, Encoding::U8, [&[0, 0][..]]).is_err());
    assert!(a.export_rows(1, Encoding::U8, [&mut [0; 3][..]]).is_err());
    Ok(())
}
