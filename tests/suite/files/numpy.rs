//! NumPy's arrays and archives, and SciPy's sparse matrices.

use std::io::{Cursor, Write};

use gfmat::io;
use gfmat::{Cancel, ErrorKind, Gf, Matrix, Options, Result, Rng};
use zip::CompressionMethod::{Deflated, Stored};
use zip::write::SimpleFileOptions;

use super::{Trickle, gzip, holds, over, read, refused};

const A: &str = "1 2 3 / 4 5 6";

fn with_header(header: &str, body: &[u8]) -> Vec<u8> {
    let len = (header.len() as u16 + 1).to_le_bytes();
    [b"\x93NUMPY\x01\0", &len[..], header.as_bytes(), b"\n", body].concat()
}

fn npy(dtype: &str, fortran: bool, shape: &str, body: &[u8]) -> Vec<u8> {
    let order = if fortran { "True" } else { "False" };
    with_header(
        &format!("{{'descr': '{dtype}', 'fortran_order': {order}, 'shape': ({shape}), }}"),
        body,
    )
}

fn bytes(shape: &str, values: &[i8]) -> Vec<u8> {
    npy("|i1", false, shape, &values.iter().map(|&value| value as u8).collect::<Vec<_>>())
}

fn list(values: &[i8]) -> Vec<u8> {
    bytes(&format!("{},", values.len()), values)
}

fn dense() -> Vec<u8> {
    bytes("2, 3", &[1, 2, 3, 4, 5, -1])
}

type Members<'a> = [(&'a str, Vec<u8>)];

fn zipped(members: &Members<'_>, options: SimpleFileOptions) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, data) in members {
        let extension = if name.contains('.') { "" } else { ".npy" };
        archive.start_file(format!("{name}{extension}"), options).unwrap();
        archive.write_all(data).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn npz(members: &Members<'_>) -> Vec<u8> {
    zipped(members, SimpleFileOptions::default().compression_method(Stored))
}

/// A sparse matrix with two rows and four columns.
fn sparse(format: &str, data: Vec<u8>, parts: &Members<'_>) -> Vec<u8> {
    let format = npy("|S3", false, "", format.as_bytes());
    npz(&[parts, &[("format", format), ("shape", list(&[2, 4])), ("data", data)]].concat())
}

fn compressed(format: &str, data: Vec<u8>, indices: &[i8], indptr: &[i8]) -> Vec<u8> {
    sparse(format, data, &[("indices", list(indices)), ("indptr", list(indptr))])
}

#[test]
fn types_of_entries() {
    for size in [1, 2, 4, 8] {
        let little = [3i64, -2].map(|n| n.to_le_bytes()[..size].to_vec()).concat();
        let big = [3i64, -2].map(|n| n.to_be_bytes()[8 - size..].to_vec()).concat();
        let unsigned = format!("3 {}", ((1u128 << (8 * size)) - 2) % 101);
        for (order, body) in [('<', little), ('>', big)] {
            holds(npy(&format!("{order}i{size}"), false, "2,", &body), 101, 101, &["3 99"]);
            holds(npy(&format!("{order}u{size}"), false, "2,", &body), 101, 101, &[&unsigned]);
        }
    }
    holds(npy("|b1", false, "1L, 2L", &[1, 0]), 3, 3, &["1 0"]);
    holds(npy("<f2", false, "3,", &[0, 0x42, 0, 0xc0, 0, 0x80]), 7, 7, &["3 5 0"]);
    holds(npy(">f4", false, "2,", &[3f32, -2.].map(f32::to_be_bytes).concat()), 7, 7, &["3 5"]);
    holds(npy("<f8", false, "2,", &[8f64, -1.].map(f64::to_le_bytes).concat()), 9, 9, &["8 2"]);
}

#[test]
fn shapes_and_orders() -> Result<()> {
    let mut rng = Rng::new(1);
    for (q, count, rows, cols) in [(2, 1, 70, 130), (9, 3, 5, 4), (251, 2, 1, 70_000), (3, 2, 0, 3)]
    {
        let field = Gf::new(q)?;
        let all = (0..count).map(|_| Matrix::random(&field, rows, cols, &mut rng));
        let all = all.collect::<Result<Vec<_>>>()?;
        for fortran in [false, true] {
            let entry = |at: usize| match fortran {
                true => all[at % count].get(at / count % rows, at / count / rows),
                false => all[at / cols / rows].get(at / cols % rows, at % cols),
            };
            let body = (0..count * rows * cols).flat_map(|at| [entry(at).unwrap() as u8, 0]);
            let shape = format!("{count}, {rows}, {cols}");
            let data = npy("<u2", fortran, &shape, &body.collect::<Vec<_>>());
            assert_eq!(io::read_from(Trickle(&data, 333), "input", &over(q))?, all);
        }
    }
    let both = [dense(), npy("|u1", true, "2, 3", &[1, 4, 2, 5, 3, 6])].concat();
    holds(gzip(&both), 7, 7, &[A, A]);
    Ok(())
}

#[test]
fn bad_arrays() {
    refused(dense(), 0, &["--field"]);
    refused(dense(), 4, &["byte 73", "out of range"]);
    refused([dense(), vec![0]].concat(), 7, &["byte 76", "expected a NumPy array"]);
    let float = |number: f64| npy("<f8", false, "1,", &number.to_le_bytes());
    let keys = "'fortran_order': False, 'shape': (1,)";
    for (data, cause) in [
        (float(0.5), "not an integer"),
        (float(f64::NAN), "not an integer"),
        (float(f64::INFINITY), "not an integer"),
        (float(9007199254740992.), "rounded"),
        (npy("<f4", false, "1,", &16777216f32.to_le_bytes()), "rounded"),
        (npy("<f2", false, "1,", &[0, 0x68]), "rounded"),
        (npy("|b1", false, "1,", &[2]), "Boolean"),
        (npy("|O", false, "1,", b"\x80\x04"), "never unpickled"),
        (npy("<c16", false, "1,", &[0; 16]), "'<c16'"),
        (npy("<U1", false, "1,", &[0; 4]), "'<U1'"),
        (with_header(&format!("{{'descr': [('a', '|u1')], {keys}}}"), &[0]), "records"),
        (with_header(&format!("{{'descr': '|u1', {keys}, 'scale': 2}}"), &[0]), "damaged"),
        (with_header(&"(".repeat(5000), &[]), "damaged"),
        (with_header(&" ".repeat(60_000), &[]), "at most"),
        (bytes("", &[1]), "0 dimensions"),
        (bytes("1, 1, 1, 1", &[1]), "4 dimensions"),
        (bytes("2000000000, 2000000000", &[1]), "truncated"),
        (bytes("2000000000, 0, 0", &[]), "objects"),
        (bytes("4294967296, 4294967296, 0", &[]), "too large"),
        (bytes("0xffffffffff, 0xffffffffff", &[]), "size"),
    ] {
        refused(data, 7, &[cause]);
    }
}

#[test]
fn dense_archives() -> Result<()> {
    let members = [("z", dense()), ("n", bytes("", &[3])), ("a", bytes("1, 1, 2", &[1, 0]))];
    for (method, large) in [(Stored, false), (Deflated, false), (Deflated, true)] {
        let options = SimpleFileOptions::default().compression_method(method).large_file(large);
        let data = zipped(&members, options);
        for data in [gzip(&data), data] {
            holds(&data, 7, 7, &[A, "1 0"]);
            let mut file = tempfile::NamedTempFile::new().unwrap();
            file.write_all(&data).unwrap();
            let mut inputs = io::Inputs::new(&over(7));
            assert_eq!(inputs.read(file.path())?, io::Format::Npz);
            assert_eq!(inputs.into_matrices(), read(&data, 7));
        }
    }
    holds(npz(&[("v", list(&[1, 2]))]), 7, 7, &["1 2"]);
    let one = npz(&[("a", dense())]);
    refused(&one, 0, &["--field"]);
    refused(one.repeat(2), 7, &["joined"]);
    refused([&one[..], b"x"].concat(), 7, &["joined"]);
    refused(npz(&[]), 7, &["no matrix"]);
    refused(npz(&[("a", dense()), ("v", list(&[1]))]), 7, &["member v.npy", "one dimension"]);
    refused(npz(&[("a", dense()), ("o", npy("|O", false, "", b"."))]), 7, &["unpickled"]);
    refused(npz(&[("a", dense().repeat(2))]), 7, &["member a.npy: byte 76", "surplus"]);
    refused(npz(&[("xl/workbook.xml", vec![])]), 7, &["workbook.xml", "spreadsheet", "CSV"]);
    Ok(())
}

#[test]
fn sparse_matrices() {
    let (data, flag) = (|| list(&[1, 2, 3, -1]), npy("|b1", false, "", &[1]));
    let (rows, cols) = ([0, 0, 1, 0], [3, 0, 2, 3]);
    for file in [
        compressed("csr", list(&[2, 1, -1, 3]), &[0, 3, 3, 2], &[0, 3, 4]),
        compressed("csc", list(&[2, 3]), &[0, 1], &[0, 1, 1, 2, 2]),
        compressed("bsr", bytes("2, 1, 2", &[2, 0, 3, 0]), &[0, 1], &[0, 1, 2]),
        compressed("bsr", npy("|u1", true, "2, 2, 2", &[2, 0, 0, 3, 0, 0, 0, 0]), &[0, 1], &[0, 2]),
        sparse("coo", data(), &[("row", list(&rows)), ("col", list(&cols)), ("_is_array", flag)]),
        sparse("coo", data(), &[("coords", bytes("2, 4", &[rows, cols].concat()))]),
        sparse("dia", bytes("2, 3", &[2, 0, 9, 9, 0, 3]), &[("offsets", list(&[0, 1]))]),
    ] {
        holds(file, 4, 4, &["2 0 0 0 / 0 0 3 0"]);
    }
    let twice = |data| compressed("csr", data, &[1, 1], &[0, 0, 2]);
    holds(twice(npy("|b1", false, "2,", &[1, 1])), 2, 2, &["0 0 0 0 / 0 1 0 0"]);
    let floats = [16777215f32, 2.].map(f32::to_le_bytes).concat();
    let one = || list(&[1]);
    for (file, cause) in [
        (twice(list(&[100, 100])), "position [1, 1]: repeated entries overflow"),
        (twice(npy("<f4", false, "2,", &floats)), "overflow"),
        (compressed("csr", one(), &[4], &[0, 1, 1]), "indices.npy: entry 0: 4 is out of range"),
        (compressed("csr", one(), &[-1], &[0, 1, 1]), "out of range"),
        (compressed("csr", one(), &[0], &[1, 1, 1]), "indptr.npy: entry 0"),
        (compressed("csr", one(), &[0], &[0, 1, 0]), "less than"),
        (compressed("csr", one(), &[0], &[0, 0, 0]), "surplus"),
        (compressed("csc", one(), &[0], &[0, 1, 1]), "does not fit"),
        (compressed("bsr", bytes("0, 0, 1", &[]), &[], &[0]), "does not fit"),
        (compressed("csr", bytes("2000000000000,", &[1]), &[0], &[0, 1, 1]), "truncated"),
        (compressed("lil", one(), &[0], &[0, 1, 1]), "unknown sparse format"),
        (sparse("coo", one(), &[("row", one())]), "col.npy is missing"),
        (sparse("dia", dense(), &[("offsets", one()), ("b", dense())]), "b.npy is no part"),
    ] {
        refused(file, 7, &[cause]);
    }
}

#[test]
fn every_truncation_and_flipped_bit() -> Result<()> {
    let members = [("a", dense()), ("b", dense())];
    let deflated = zipped(&members, SimpleFileOptions::default().compression_method(Deflated));
    let csr = compressed("csr", list(&[2, 3]), &[0, 2], &[0, 1, 2]);
    for (data, has_checksum) in [(dense(), false), (deflated, true), (csr, true)] {
        let whole = read(&data, 7)?;
        for at in 0..data.len() {
            assert!(read(&data[..at], 7).is_err(), "{at} bytes");
            for bit in 0..8 {
                let mut data = data.clone();
                data[at] ^= 1 << bit;
                let same = read(data, 7).ok().is_none_or(|back| back == whole);
                assert!(same || !has_checksum, "byte {at}, bit {bit}");
            }
        }
    }
    Ok(())
}

#[test]
fn cancellation_within_a_member() {
    let cancel = Cancel::new();
    let trigger = cancel.clone();
    let options = Options::new().cancel(&cancel).progress(move |progress| {
        // Only the member is this long, since the archive is compressed.
        if progress.total > 100_000 {
            trigger.cancel();
        }
    });
    let members = [("a", bytes("500, 500", &vec![0; 250_000]))];
    let data = zipped(&members, SimpleFileOptions::default().compression_method(Deflated));
    let outcome = io::read_from(&data[..], "input", &over(2).options(&options));
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}
