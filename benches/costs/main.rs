//! What gfmat's operations cost in units of its own: products, random matrices, packed matrices.
//!
//! `cargo bench --bench costs -- [FILTER]...` prints Markdown tables. A row is named like
//! `polynomials/q2/n16384`. A filter selects the rows whose names have all of its parts, as
//! `polynomials/q2` does; several filters add up.
//!
//! The sections are `polynomials`, `derogatory`, `growth`, `sparse`, `frobenius`, `order`, `seeds`,
//! `structure`, `text`, `threads` and `memory`. Six more take minutes, and run only if named:
//! `exponents`, `scale`, `large-sparse`, `large-chop`, `normal` and `storjohann`.

mod chop;
mod forms;
#[path = "../inputs/mod.rs"]
mod inputs;
mod measure;
mod memory;
mod papers;
mod polynomials;
mod report;
mod sparse;
mod structure;
mod text;
mod threads;

use gfmat::{Backend, Result};

use report::Filter;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        // `cargo bench` passes `--bench`; `cargo test --all-targets` passes nothing.
        println!("usage: cargo bench --bench costs -- [FILTER]...");
        return Ok(());
    }
    if let [option, row] = &arguments[..]
        && option == memory::CHILD
    {
        return memory::run_as_child(row);
    }
    let filter = Filter::new(&arguments);
    println!("Backend {}. Best times, on one thread unless stated.", Backend::detect()?);
    measure::on_threads(1, || {
        polynomials::in_products(&filter)?;
        polynomials::exponents(&filter)?;
        polynomials::derogatory(&filter)?;
        polynomials::growth(&filter)?;
        sparse::against_dense(&filter)?;
        forms::frobenius_in_products(&filter)?;
        forms::frobenius_derogatory(&filter)?;
        forms::orders(&filter)?;
        papers::normal_bases(&filter)?;
        papers::storjohann(&filter)?;
        chop::seeds(&filter)?;
        structure::in_chops(&filter)?;
        structure::redundant_generators(&filter)?;
        text::speed(&filter)
    })?;
    threads::speedup(&filter)?;
    threads::serial_share(&filter)?;
    memory::peaks(&filter);
    filter.finish();
    Ok(())
}
