//! The tests of the `gfmat` command, which they run as a user would. They form one program, so that
//! it is compiled once.

mod arithmetic;
mod bench;
#[cfg(target_os = "linux")]
mod checkpoints;
mod constructions;
mod faults;
mod files;
mod forms;
mod large;
mod modules;
mod moduli;
#[cfg(all(feature = "mpi", target_os = "linux"))]
mod mpi;
mod orders;
#[cfg(target_os = "linux")]
mod outputs;
mod polynomials;
#[cfg(target_os = "linux")]
mod process;
#[cfg(target_os = "linux")]
mod signals;
mod structure;
mod support;
mod witnesses;
