//! Bad input names its place and its cause, and is never taken for a matrix.

use gfmat::io::{self, Format};
use gfmat::{Cancel, ErrorKind, Gf, Matrix, Options, Result, Rng};

use super::{gzip, over, read, refused, written};

#[test]
fn meataxe_text() {
    refused("1 2 2 3\n010\n01", 0, &["line 3", "truncated", "5 of its 6"]);
    refused("1 2 2 3\n010\n0110\n", 0, &["line 3, column 4", "surplus"]);
    refused("1 2 2 3\n01\n0110\n", 0, &["line 3", "surplus"]);
    refused("1 2 2 3\n010 1\n011\n", 0, &["line 2", "surplus"]);
    refused("1 2 1 3\n010\n011\n", 0, &["line 3", "surplus"]);
    refused("1 2 2 3\n010\n021\n", 0, &["line 3, column 2", "2 is out of range"]);
    refused("1 2 1 3\n0x0\n", 0, &["line 2, column 2", "'x'"]);
    refused("6 11 1 2\n1 11\n", 0, &["line 2, column 3", "11 is out of range"]);
    refused("6 11 1 2\n1 2 3\n", 0, &["line 2, column 5", "surplus"]);
    refused("6 11 1 2\n1 2.5\n", 0, &["line 2", "'2.5'"]);
    refused("# note\n1 6 1 1\n0\n", 0, &["line 2", "6 is not a prime power"]);
    refused("7 2 1 1\n0\n", 0, &["mode 7"]);
    refused("1 2 1 x\n0\n", 2, &["line 1"]);
    refused("1 2 3\n010\n", 2, &["line 2"]);
    refused("matrix field=2 rows=1\n0\n", 2, &["cols="]);
    refused("matrix field=2 rows=1 cols=1 rows=2\n0\n", 0, &["twice"]);
    refused("12 1 2 1\n1\n3\n", 2, &["line 3", "out of range"]);
    refused("12 1 2 1\n1\n1\n", 2, &["not a permutation"]);
    refused("12 1 2 1\n2\n1\n", 0, &["permutation", "--field"]);
    refused("1 4 1 1\n2\n", 8, &["GF(4)", "GF(8)", "--field"]);
    refused("polynomial field=2 degree=0\n1\n", 0, &["polynomial"]);
    let late = format!("1 2 90000 3\n{}012\n", "010\n".repeat(89_999));
    refused(late, 0, &["line 90001, column 3"]);
}

#[test]
fn other_text() {
    refused("", 2, &["empty"]);
    refused("\n# nothing\n", 2, &["comments"]);
    refused("<html>\n<p>Not found</p>\n", 2, &["unknown format"]);
    refused("1 0\n0 1\n", 0, &["--field"]);
    refused("[[1,0],[0,1]]", 0, &["--field"]);
    refused("1 1 M\n0 0 0\n", 0, &["--field"]);
    refused("1 0 1\n0 1\n", 2, &["line 2", "2 entries"]);
    refused("1 0\n0 1\n\n1 1 1\n", 2, &["line 4", "surplus"]);
    refused("1,,1\n0,1\n", 2, &["empty cell"]);
    refused("1,,\n,1,\n,,1\n", 2, &["line 2", "empty cell"]);
    refused("1 0; 0 1\n", 2, &["mixes"]);
    refused("1,0;0,0\n", 2, &["mixes"]);
    refused("1 O\n0 1\n", 2, &["line 1", "title"]);

    refused("#VALUE!,1\n0,1\n", 2, &["line 1", "#VALUE!"]);
    refused("1,#N/A\n0,#N/A\n", 2, &["line 1", "#N/A"]);
    refused("1,0\n#DIV/0!,1\n", 2, &["line 2", "#DIV/0!"]);
    refused("missing,1\n0,1\n", 2, &["line 1"]);
    refused("about 0,1\n1,0\n", 2, &["line 1", "title"]);
    refused("Generator 0 1 0\n1 0 0\n0 0 1\n", 2, &["line 1", "title"]);
    refused("about 0,1,0,none\n1,0,0,0\n", 2, &["line 1", "title"]);
    refused("1 0 x\n0 1 0\n", 2, &["line 1"]);
    refused("1 0.5\n", 5, &["'0.5'"]);
    refused("1 2.000\n", 5, &["2000"]);
    refused("1 1.23E+15\n", 5, &["1.23E+15"]);
    refused("110\n101\n", 2, &["separate"]);
    refused("[1 0]\n[0 1", 2, &["truncated"]);
    refused("[[1,0],[0]]", 2, &["row 2"]);
    refused("2 2 M\n1 1 1\n", 5, &["line 3", "truncated"]);
    refused("2 2 M\n1 3 1\n0 0 0\n", 5, &["line 2", "out of range"]);
    refused("2 2 M\n1 1 1\n1 1 2\n0 0 0\n", 5, &["line 3", "twice"]);
    refused("2 2 M\n1 1\n2 2 1\n0 0 0\n", 5, &["line 2"]);
    refused("2 2 M\n0 0 0\n1 1 1\n", 5, &["line 3", "surplus"]);
    let banner = "%%MatrixMarket matrix coordinate";
    refused(format!("{banner} integer general\n2 2 1\n1 1 1\n2 2 1\n"), 5, &["line 4", "surplus"]);
    refused(format!("{banner} integer general\n2 2 2\n1 1 1\n"), 5, &["truncated"]);
    refused(format!("{banner} complex general\n1 1 0\n"), 5, &["complex"]);
    refused(format!("{banner} integer symmetric\n1 2 0\n"), 5, &["square"]);
}

#[test]
fn binary() {
    let header = |words: [i32; 3]| words.map(i32::to_le_bytes).concat();
    refused([header([3, 1, 5]), vec![243]].concat(), 0, &["byte 12", "out of range"]);
    refused([header([2, 1, 7]), vec![1]].concat(), 0, &["byte 12", "surplus"]);
    refused([header([3, 1, 1]), vec![2, 0]].concat(), 0, &["logarithm 2"]);
    refused([header([2, 1, 8]), vec![1; 20]].concat(), 0, &["byte 13", "surplus"]);
    refused([header([6, 1, 1]), vec![1]].concat(), 0, &["prime power"]);
    refused(header([2, -1, 1]), 0, &["negative"]);
    refused(b"\x7fELF\x02\x01\x01\0\0\0\0\0", 0, &["unknown format"]);
    refused(b"\xfd7zXZ\0\0\x04\xe6\xd6\xb4\x46", 0, &["xz"]);
    refused(b"\x28\xb5\x2f\xfd\x04\x58\x31\x01\x01\x01\x01\x01", 0, &["zstd"]);
}

/// A cut anywhere before the last entry is noticed. Plain rows cannot show one between two rows.
#[test]
fn every_truncation() -> Result<()> {
    let a = [Matrix::random(&Gf::new(7)?, 3, 5, &mut Rng::new(1))?];
    for &format in Format::WRITABLE.iter().filter(|f| !matches!(f, Format::Plain | Format::Csv)) {
        let data = written(&a, format)?;
        let zipped = gzip(&data);
        for len in 0..zipped.len() {
            assert!(read(&zipped[..len], 7).is_err(), "{format}, gzip, {len} bytes");
        }
        for len in 0..data.len() {
            // The start of a numeric header is a row of integers.
            let is_row =
                matches!(format, Format::MeatAxe | Format::Sms) && !data[..len].contains(&b'\n');
            let back = read(&data[..len], if is_row { 0 } else { 7 });
            let harmless =
                back.as_deref() == Ok(&a) && matches!(data[len..].trim_ascii(), b"" | b";");
            assert!(back.is_err() || harmless, "{format}, {len} bytes");
        }
    }
    Ok(())
}

#[test]
fn every_flipped_bit_under_a_checksum() -> Result<()> {
    let a = [Matrix::random(&Gf::new(3)?, 20, 20, &mut Rng::new(1))?];
    let (data, zipped) = (written(&a, Format::Meataxe64)?, gzip(&written(&a, Format::MeatAxe)?));
    let flipped = |data: &[u8], bit: usize| {
        let mut data = data.to_vec();
        data[bit / 8] ^= 1 << (bit % 8);
        data
    };
    for bit in 0..8 * data.len() {
        // The first byte of a block is its kind.
        let structural = bit < 64 || bit % 512 < 8;
        refused(flipped(&data, bit), 0, if structural { &[] } else { &["byte", "checksum"] });
    }
    for bit in 0..8 * zipped.len() {
        assert!(read(flipped(&zipped, bit), 0).ok().is_none_or(|back| back == a));
    }
    Ok(())
}

#[test]
fn promises_and_limits() {
    refused("1 2 2000000000 2000000000\n01\n", 0, &["truncated"]);
    refused("1 2 3000000000 1\n0\n", 0, &["2^31"]);
    refused("12 1 2000000000 1\n1\n", 2, &["truncated"]);
    refused("12 1 0 2000000000\n", 2, &["objects"]);
    refused([2i32, i32::MAX, i32::MAX].map(i32::to_le_bytes).concat(), 0, &["truncated"]);
    refused("2000000000 2000000000 M\n0 0 0\n", 2, &["out of memory"]);
    refused("(1,2000000000)", 2, &["out of memory"]);
    refused(format!("2 2 100000 2000000000\n{}", "1\n".repeat(100_000)), 0, &["out of memory"]);
    refused(format!("m := {}", "[".repeat(100_000)), 2, &["nesting"]);
    refused(format!("m := {}", "-(".repeat(100_000)), 2, &["nesting"]);
    refused(format!("5 2 1 1\n{}", "1".repeat(1 << 21)), 0, &["characters"]);
    refused((0..9).fold(b"1 2 1 1\n1\n".to_vec(), |data, _| gzip(&data)), 0, &["gzip"]);
    // The stream never ends, so only a refusal at its header does.
    let endless = std::io::Read::chain(&b"1 2 2000000000 2000000000\n"[..], std::io::repeat(b'0'));
    assert_eq!(io::read_from(endless, "", &over(0)).unwrap_err().kind(), ErrorKind::OutOfMemory);
}

#[test]
fn failures_of_the_system_and_cancellation() {
    let missing = io::read("no/such/file").unwrap_err();
    assert!(missing.kind() == ErrorKind::Io && missing.to_string().contains("no/such/file"));
    assert_eq!(io::read(".").unwrap_err().kind(), ErrorKind::Io);
    let cancel = Cancel::new();
    cancel.cancel();
    let options = over(0).options(&Options::new().cancel(&cancel));
    let outcome = io::read_from(std::io::repeat(b'\n'), "", &options);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}
