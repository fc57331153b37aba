//! Generates the tables of the small fields: the Conway polynomials of all extension fields up to
//! 2^16, and logarithms for all fields up to 256.

use std::fmt::Write as _;
use std::path::Path;
use std::{env, fs};

#[path = "src/field/conway.rs"]
mod conway;
#[path = "src/integer/small.rs"]
mod integer;
#[path = "src/field/residues.rs"]
mod residues;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let (mut moduli, mut logarithms) = (String::new(), String::new());
    for q in 2..=1 << 16 {
        let Some((p, degree)) = integer::prime_power(q) else {
            continue;
        };
        if degree == 1 && q > 256 {
            continue;
        }
        let modulus = conway::polynomial(p, degree).ok_or("a Conway polynomial was not found")?;
        writeln!(moduli, "({q}, &{modulus:?}),")?;
        if q <= 256 {
            let (log, exp) = residues::Residues::new(p, &modulus).logarithm_tables();
            writeln!(logarithms, "({q}, &{log:?}, &{exp:?}),")?;
        }
    }
    let code = format!(
        "static CONWAY: &[(u64, &[u64])] = &[\n{moduli}];\n\
         static LOGARITHMS: &[(u64, &[u16], &[u16])] = &[\n{logarithms}];\n"
    );
    fs::write(Path::new(&env::var("OUT_DIR")?).join("tables.rs"), code)?;
    Ok(())
}
