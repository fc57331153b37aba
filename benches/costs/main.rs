//! What gfmat's operations cost in units of its own: products, random matrices, packed matrices.
//!
//! `cargo bench --bench costs -- [FILTER]...` prints Markdown tables. A row is named like
//! `polynomials/minpoly/q2/n16384`. A filter selects the rows whose names have all of its parts, as
//! `polynomials/q2` does; several filters add up. Rows that take minutes are in the sections
//! `scale` and `large-chop`, and run only if a filter names the section.

#[path = "../inputs/mod.rs"]
mod inputs;
mod measure;
mod polynomials;
mod report;

use gfmat::{Backend, Result};

use report::Filter;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        // `cargo bench` passes `--bench`; `cargo test --all-targets` passes nothing.
        println!("usage: cargo bench --bench costs -- [FILTER]...");
        return Ok(());
    }
    let filter = Filter::new(&arguments);
    println!("Backend {}. Best times, on one thread unless stated.", Backend::detect()?);
    measure::on_threads(1, || {
        polynomials::in_products(&filter)?;
        polynomials::derogatory(&filter)?;
        polynomials::growth(&filter)
    })?;
    filter.finish();
    Ok(())
}
