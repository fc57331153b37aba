//! NumPy's archives and SciPy's sparse matrices.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| gfmat_fuzz::npz(data));
