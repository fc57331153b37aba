//! Files, words and programs.

mod alist;
mod bytes;
mod dialects;
mod edits;
mod faults;
mod gap;
mod given;
mod habits;
mod meanings;
mod moduli;
mod numpy;
mod octave;
mod outputs;
mod padding;
mod public;
mod round_trips;
mod scripts;
mod texts;
mod words;

use std::io::{Read, Write};

use gfmat::io::{self, Format, Inputs, Object, ReadOptions, Writable};
use gfmat::{Gf, Matrix, Result};

/// The options that name GF(q), or no field if `q` is 0.
fn over(q: u64) -> ReadOptions {
    if q == 0 { ReadOptions::new() } else { ReadOptions::new().field(&Gf::new(q).unwrap()) }
}

fn read(data: impl AsRef<[u8]>, q: u64) -> Result<Vec<Matrix>> {
    io::read_from(data.as_ref(), "input", &over(q))
}

fn objects(data: impl AsRef<[u8]>, q: u64) -> Result<Vec<Object>> {
    let mut inputs = Inputs::new(&over(q));
    inputs.read_from(data.as_ref(), "input")?;
    inputs.into_objects()
}

fn written(contents: &(impl Writable + ?Sized), format: Format) -> Result<Vec<u8>> {
    let mut data = Vec::new();
    io::write_to(&mut data, contents, format).map(|()| data)
}

/// A matrix from rows such as `"1 0 / 0 1"`.
fn matrix(q: u64, rows: &str) -> Matrix {
    let row = |row: &str| row.split_whitespace().map(|label| label.parse().unwrap()).collect();
    let rows: Vec<Vec<u64>> = rows.split('/').map(row).collect();
    Matrix::from_rows(&Gf::new(q).unwrap(), &rows).unwrap()
}

/// Checks that the data, read with the field `given`, holds these matrices over GF(q).
#[track_caller]
fn holds(data: impl AsRef<[u8]>, given: u64, q: u64, matrices: &[&str]) {
    let expected = matrices.iter().map(|rows| matrix(q, rows)).collect();
    assert_eq!(read(&data, given), Ok(expected), "{}", data.as_ref().escape_ascii());
}

/// Checks that the data is refused, with a message that names the input and has all these parts.
#[track_caller]
fn refused(data: impl AsRef<[u8]>, given: u64, parts: &[&str]) {
    let shown = data.as_ref()[..data.as_ref().len().min(200)].escape_ascii();
    match read(&data, given) {
        Ok(matrices) => panic!("{shown} was read as {matrices:?}"),
        Err(fault) => {
            let message = fault.to_string();
            let complete = parts.iter().all(|part| message.contains(part));
            assert!(complete && message.starts_with("input: "), "{shown}: {message}");
        }
    }
}

fn gzip(data: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(data).unwrap();
    encoder.finish().unwrap()
}

/// A stream that delivers at most so many bytes at a time, to put the buffer's edge everywhere.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

fn skipped(reason: &str) {
    crate::support::say(&format!("skipped: {reason}"));
}
