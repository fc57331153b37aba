//! The C MeatAxe's binary format, in either packing.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| gfmat_fuzz::c_meataxe(data));
