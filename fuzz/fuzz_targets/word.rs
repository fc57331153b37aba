//! Words in generators.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| gfmat_fuzz::word(data));
