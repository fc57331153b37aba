//! What the less usual forms of each format mean.

use gfmat::io::{self, Format, Inputs, Object};
use gfmat::{Field, Gf, Matrix, Result, Rng};

use super::{holds, matrix, objects, over, read, refused, written};

#[test]
fn meataxe_headers() {
    holds("01     3     1     2      \n12   \n", 0, 3, &["1 2"]);
    holds("matrix noc=2 nor=1 field=3 # note\n1 2\n", 0, 3, &["1 2"]);
    holds("MeatAxeFileInfo := \"matrix field=11 rows=1 cols=2\";\n10 2\n", 0, 11, &["10 2"]);
    holds("integer matrix rows=1 cols=2\n-1 100000000000000000000000\n", 7, 7, &["6 5"]);
    holds("integer-matrix rows=1 cols=1\n9\n", 49, 49, &["2"]);
    holds(" 6100003     1     2\n100002 5\n", 0, 100003, &["100002 5"]);
    holds(
        "1 2 1 1\n1\nmatrix field=2 rows=1 cols=2\n01\n2 2 1 3\n3\n",
        0,
        2,
        &["1", "0 1", "0 0 1"],
    );
    let cycle: String = (2..=100_000).chain([1]).map(|image| format!("{image}\n")).collect();
    let images = (1..100_000).chain([0]).collect();
    assert_eq!(
        objects(format!("12     1100000     1\n{cycle}"), 0),
        Ok(vec![Object::Permutation(images)])
    );
}

#[test]
fn meataxe_bodies() {
    holds("1 3 2 4\n1 2 0 1\n2 2 -1 0\n", 0, 3, &["1 2 0 1 / 2 2 2 0"]);
    holds("1 3 2 4\n1  1\n 2 2\n", 0, 3, &["1 0 0 1 / 0 2 0 2"]);
    holds("1 2 2 2\n10  1 seed\n01 # next\n", 0, 2, &["1 0 / 0 1"]);
    holds("matrix field=3 rows=3 cols=2\n1 2 0 1\n2 2\n", 0, 3, &["1 2 / 0 1 / 2 2"]);
    let (digits, row) = ("10".repeat(56), "1 0 ".repeat(28));
    holds(
        format!("1 2 2 56\n{}\n{}", &digits[..80], &digits[80..]),
        0,
        2,
        &[&format!("{row}/{row}")],
    );
    holds("1 37 1 5\n9AZzy\n", 0, 37, &["9 10 35 36 35"]);
    holds("3 103 2 3\n100101  7\n  7102100\n", 0, 103, &["100 101 7 / 7 102 100"]);
    let widths = "7 65 432 1098 76543 210987 6543210 98765432 109876543 0";
    holds(
        format!("6 2147483647 2 10\n{widths}\n{widths}\n"),
        0,
        2_147_483_647,
        &[&format!("{widths}/{widths}")],
    );
    holds("5 7 1 3\n-1 10 3\n", 0, 7, &["6 3 3"]);
    holds("6 11 2 2\n1\n-2 3\n10", 0, 11, &["1 9 / 3 10"]);
    holds("12 1 2 2\n2 1\n1 2\n", 5, 5, &["0 1 / 1 0", "1 0 / 0 1"]);
    holds("13 1 3 2\n2 2 1\n", 2, 2, &["0 1 / 0 1 / 1 0"]);
    holds("2 2 2 2\n2\n1\n", 3, 3, &["0 1 / 1 0"]);
}

fn words(words: &[i32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

#[test]
fn c_meataxe_by_hand() -> Result<()> {
    let row = [words(&[5, 1, 4]), vec![0x26, 0x64]].concat();
    holds(&row, 0, 5, &["1 2 3 4"]);
    assert_eq!(written(&matrix(5, "1 2 3 4"), Format::CMeatAxe)?, row);
    holds([words(&[7, 1, 3]), vec![0xff, 0xff, 0, 0, 1, 0]].concat(), 0, 7, &["0 1 3"]);
    holds(words(&[-8, 1, 2, -1, 9]), 7, 7, &["6 2"]);
    for images in [[1, 2, 0], [2, 3, 1], [2 << 24, 3 << 24, 1 << 24]] {
        holds([words(&[-1, 3, 1]), words(&images)].concat(), 2, 2, &["0 1 0 / 0 0 1 / 1 0 0"]);
    }
    // The last twelve bytes of this one could be a header.
    let large = [matrix(256, "1 2 3 4 / 5 6 0 0 / 1 1 1 1")];
    assert_eq!(read(written(&large, Format::CMeatAxeLarge)?, 0)?, large);
    // Two such matrices are as long as one in the large-field packing.
    let pair = [matrix(2, "1 0 0 / 1 1 0 / 0 0 1"), matrix(2, "0 1 0 / 1 0 0 / 0 0 1")];
    assert_eq!(read(written(&pair, Format::CMeatAxe)?, 0)?, pair);
    Ok(())
}

#[test]
fn sparse_formats() {
    holds("2 2 m\n2 1 -1\n1 2 8888888888888888888888\n0 0 0", 7, 7, &["0 5 / 6 0"]);
    holds("1 1 M\n1 1 5\n0 0 0", 9, 9, &["2"]);
    let market = |rest: &str, rows| holds(format!("%%MatrixMarket matrix {rest}"), 7, 7, &[rows]);
    market("array integer general\n% note\n2 3\n1\n2\n3\n4\n5\n6\n", "1 3 5 / 2 4 6");
    market("array real symmetric\n2 2\n1.0000000000000000e+00\n2.0\n1.0e+01\n", "1 2 / 2 3");
    market("array integer skew-symmetric\n2 2\n2\n", "0 5 / 2 0");
    market("coordinate pattern symmetric\n2 2 2\n2 1\n2 2\n", "0 1 / 1 1");
    market("COORDINATE Integer skew-symmetric\n2 2 1\n2 1 3\n", "0 4 / 3 0");
}

#[test]
fn plain_rows() {
    for text in [
        "1 -1\n12 0",
        "1\t\u{2212}1\n12\t0",
        "1, -1,\n,,\n12, 0,",
        "sep=;\n1;-1\n12;0",
        "x,y\n\"1\",\"-1\"\n\"12\",\"0\"",
        ",1,-1\n,12,0",
        "1.0 -1.00\n1.200000000000000000e+01 0.000000000000000000e+00",
        "gap> Display(m);\n 1 4\n 2 .",
        "[ 1 -1]\n[12\n 0]",
        "[[ 1 -1]\n [12  0]]",
        "[[1, -1], [12.0, 0]]",
        "[\n  [\n    1,\n    -1\n  ],\n  [\n    12,\n    0\n  ]\n]",
    ] {
        holds(text, 5, 5, &["1 4 / 2 0"]);
    }
    holds("1 0\n0 1\n\n# second\n0 1\n1 0\n", 2, 2, &["1 0 / 0 1", "0 1 / 1 0"]);
    holds("1 0\n0 1\n\n1 1\n", 2, 2, &["1 0 / 0 1 / 1 1"]);
    holds("[[[1]],[[2]]]", 3, 3, &["1", "2"]);
    holds("[[1]]\n[[2]]\n", 3, 3, &["1", "2"]);
}

#[test]
fn integers_over_an_extension_field() -> Result<()> {
    holds("8 -1", 9, 9, &["8 2"]);
    holds("[[8, -1]]", 9, 9, &["8 2"]);
    holds("m := [[7, -1]];", 9, 9, &["1 2"]);
    refused("9 1", 9, &["out of range"]);
    refused("-4 1", 9, &["out of range"]);
    let printed = "[ [ 7, 1 ] ]";
    refused(printed, 9, &["label", "residue", "--input-format"]);
    for (format, rows) in [(Format::Json, "7 1"), (Format::Gap, "1 1")] {
        assert_eq!(
            io::read_from(printed.as_bytes(), "", &over(9).format(format))?,
            [matrix(9, rows)]
        );
    }
    Ok(())
}

#[test]
fn four_numbers_are_a_header_or_a_row() -> Result<()> {
    let body = "0 1 0 0\n0 0 1 0\n4 0 0 1\n";
    holds(format!("1 2 3 4\n{body}"), 5, 5, &["1 2 3 4 / 0 1 0 0 / 0 0 1 0 / 4 0 0 1"]);
    holds(format!("3 11 3 4\n{body}"), 11, 11, &["0 1 0 0 / 0 0 1 0 / 4 0 0 1"]);
    holds("1 2 3 4", 7, 7, &["1 2 3 4"]);
    // A damaged MeatAxe file must not pass for rows.
    refused(format!("3 11 4 4\n{body}"), 11, &["truncated", "--input-format"]);
    refused(format!("3 11 2 4\n{body}"), 11, &["surplus"]);
    refused(format!("3 11 3 4\n{body}"), 13, &["GF(11)", "GF(13)", "--input-format"]);
    let text = format!("3 11 3 4\n{body}");
    assert_eq!(io::read_from(text.as_bytes(), "", &over(13).format(Format::Plain))?[0].rows(), 4);
    Ok(())
}

/// The map into a larger field keeps sums and products, and sends Z(q) to the power that GAP does.
#[test]
fn subfields_are_embedded() -> Result<()> {
    let mut rng = Rng::new(1);
    for (q, large) in [(2, 4), (4, 16), (4, 64), (9, 729), (25, 625), (5, 125), (1024, 1 << 20)] {
        let (field, target) = (Gf::new(q)?, Gf::new(large)?);
        let [a, b] = [0; 2].map(|_| Matrix::random(&field, 9, 9, &mut rng).unwrap());
        let z = Matrix::scalar(&field, 1, field.generator())?;
        let all = [(&a * &b)?, (&a + &b)?, a, b, z];
        for format in
            [Format::MeatAxe, Format::CMeatAxe, Format::Meataxe64, Format::Gap, Format::Magma]
        {
            let [product, sum, a, b, z] = &read(written(&all, format)?, large)?[..] else {
                panic!()
            };
            assert_eq!((product, sum), (&(a * b)?, &(a + b)?));
            assert_eq!(z.get(0, 0), Some(target.pow(&target.generator(), (large - 1) / (q - 1))));
        }
    }
    Ok(())
}

#[test]
fn generators_from_several_files() {
    let generators = |files: &[&str], q| {
        let mut inputs = Inputs::new(&over(q));
        for (file, name) in files.iter().zip(["first", "second"]) {
            inputs.read_from(file.as_bytes(), name).unwrap();
        }
        inputs.into_generators().map_err(|fault| fault.to_string())
    };
    let says = |files: &[&str], parts: &[&str]| {
        let message = generators(files, 0).unwrap_err();
        assert!(parts.iter().all(|part| message.contains(part)), "{message}");
    };
    let mixed = ["1 4 1 1\n1", "1 8 1 1\n1"];
    says(&mixed, &["second: line 1", "GF(8)", "GF(4)", "GF(64)", "--field"]);
    assert_eq!(generators(&mixed, 64), Ok(vec![matrix(64, "1"); 2]));
    says(&["1 2 1 1\n1", "1 3 1 1\n1"], &["fields differ"]);
    says(&["1 2 1 1\n1", "\n1 2 2 2\n10\n01"], &["second: line 2", "2x2", "1x1"]);
    says(&["1 2 1 2\n10"], &["first", "square", "1x2"]);
    says(&["(1,2)"], &["permutation", "--field"]);
    let swaps = vec![matrix(2, "0 1 0 / 1 0 0 / 0 0 1"), matrix(2, "1 0 0 / 0 0 1 / 0 1 0")];
    assert_eq!(generators(&["(1,2)", "(2,3)"], 2), Ok(swaps));
}

/// The first release wrote such rows without the sign that now tells them from a header.
#[test]
fn a_first_row_that_could_be_a_size_is_a_row_if_the_format_is_named() -> Result<()> {
    for (stored, rows) in [
        ("2 2\n1 0\n0 1\n", "2 2 / 1 0 / 0 1"),
        ("0,1,2\n1,0,0\n0,1,0\n0,0,1\n", "0 1 2 / 1 0 0 / 0 1 0 / 0 0 1"),
    ] {
        let a = [matrix(3, rows)];
        refused(stored, 3, &["line 1", "--input-format"]);
        assert_eq!(io::read_from(stored.as_bytes(), "", &over(3).format(Format::Plain))?, a);
        assert_eq!(read(written(&a, Format::Csv)?, 3)?, a);
    }
    Ok(())
}
