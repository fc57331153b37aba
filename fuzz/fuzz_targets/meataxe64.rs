//! The binary format of Meataxe64.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| gfmat_fuzz::meataxe64(data));
