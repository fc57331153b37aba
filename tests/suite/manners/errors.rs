//! An error of the system stays reachable as the source.

use std::error::Error as _;
use std::io::{self, Read};
use std::panic::{RefUnwindSafe, UnwindSafe};

use gfmat::io::{Format, ReadOptions};
use gfmat::{Error, Gf, Matrix};

/// The bounds are those that callers of release 0.1.0 can rely on.
fn cause<E>(error: &E) -> Option<&io::Error>
where
    E: std::error::Error + Clone + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe,
{
    error.source()?.downcast_ref()
}

struct Failing(fn() -> io::Error);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(self.0())
    }
}

fn read(stream: impl Read) -> Error {
    gfmat::io::read_from(stream, "stream", &ReadOptions::new()).unwrap_err()
}

#[test]
fn a_failed_read_has_a_source() {
    let folder = tempfile::tempdir().unwrap();
    let [error, again] = [(); 2].map(|()| gfmat::io::read(folder.path().join("a")).unwrap_err());
    assert_eq!(cause(&error.clone()).unwrap().kind(), io::ErrorKind::NotFound);
    assert_eq!(error, again);

    // The first stream fails before its format is known, and the second within a matrix.
    for start in [String::new(), format!("1 2 90000 4\n{}", "1011\n".repeat(80000))] {
        let error = read(start.as_bytes().chain(Failing(|| io::Error::from_raw_os_error(5))));
        assert!(error.to_string().starts_with("stream: "), "{error}");
        assert_eq!(cause(&error).unwrap().raw_os_error(), Some(5));
        let error = read(start.as_bytes().chain(Failing(|| io::ErrorKind::TimedOut.into())));
        assert_eq!(cause(&error).unwrap().kind(), io::ErrorKind::TimedOut);
    }
}

#[test]
fn a_failed_write_has_a_source() {
    let a = Matrix::identity(&Gf::new(2).unwrap(), 9).unwrap();
    let error = gfmat::io::write_to(&mut [0; 5][..], &a, Format::MeatAxe).unwrap_err();
    assert_eq!(cause(&error).unwrap().kind(), io::ErrorKind::WriteZero);
    let folder = tempfile::tempdir().unwrap();
    let error = gfmat::io::write(folder.path().join("no/a"), &a, Format::MeatAxe).unwrap_err();
    assert_eq!(cause(&error).unwrap().kind(), io::ErrorKind::NotFound);
}

#[test]
fn bad_data_has_no_source() {
    let (parse, field) = (read(&b"1 2 2 2\n11\n"[..]), Gf::new(6).unwrap_err());
    assert!(parse.source().is_none() && field.source().is_none());
    assert_ne!(field, Gf::new(10).unwrap_err());
}
