//! Checks of a text format that the caller names.

use gfmat::io::{self, Format};
use gfmat::{Matrix, Result};

use super::{Trickle, matrix, over};

pub fn read(format: Format, text: &str, q: u64) -> Result<Vec<Matrix>> {
    let options = over(q).format(format);
    let outcome = io::read_from(text.as_bytes(), "input", &options);
    assert_eq!(io::read_from(Trickle(text.as_bytes(), 3), "input", &options), outcome);
    outcome
}

#[track_caller]
pub fn holds(format: Format, text: &str, q: u64, matrices: &[&str]) {
    let expected = matrices.iter().map(|rows| matrix(q, rows)).collect();
    assert_eq!(read(format, text, q), Ok(expected), "{text}");
}

#[track_caller]
pub fn refused(format: Format, text: &str, q: u64, parts: &[&str]) {
    let message = read(format, text, q).expect_err(text).to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{text}: {message}");
}
