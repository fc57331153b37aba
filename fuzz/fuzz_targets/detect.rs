//! Detection, gzip and encodings, and then any reader.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| gfmat_fuzz::matrices(data, None));
