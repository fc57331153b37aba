//! Straight-line programs.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| gfmat_fuzz::program(data));
