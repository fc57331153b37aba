//! What may follow a gzip stream.

use std::io::Read;

use gfmat::io;
use gfmat::{Cancel, ErrorKind, Options, Result};

use super::{Trickle, gzip, holds, over, read, refused};

#[test]
fn zeros_are_passed_over() -> Result<()> {
    let (first, second) = (gzip(b"1 5 2 2\n12\n"), gzip(b"34\n"));
    for len in [0, 1, 511, 100_000] {
        let zeros = vec![0; len];
        let data = [&first[..], &zeros, &second, &zeros].concat();
        holds(&data, 0, 5, &["1 2 / 3 4"]);
        assert_eq!(io::read_from(Trickle(&data, 7), "input", &over(0))?, read(&data, 0)?);
        refused([&data[..], b"junk"].concat(), 0, &["neither gzip nor zero"]);
        refused([&data[..], b"\x1f"].concat(), 0, &["truncated"]);
    }
    for len in 1..second.len() {
        refused([&first[..], &[0; 9], &second[..len]].concat(), 0, &["truncated"]);
    }
    // Padding does not make up for lost data.
    for len in 2..second.len() - 3 {
        refused([&first[..], &second[..len], &[0; 99]].concat(), 0, &[]);
    }
    Ok(())
}

#[test]
fn endless_padding_can_be_cancelled() {
    struct Zeros(Cancel);
    impl Read for Zeros {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.cancel();
            std::io::repeat(0).read(buffer)
        }
    }
    let (cancel, start) = (Cancel::new(), gzip(b"1\n"));
    let options = over(2).options(&Options::new().cancel(&cancel));
    let outcome = io::read_from(start.chain(Zeros(cancel)), "input", &options);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}
