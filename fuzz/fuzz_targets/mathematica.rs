//! Mathematica source.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| gfmat_fuzz::matrices(
    data,
    Some(gfmat::io::Format::Mathematica)
));
