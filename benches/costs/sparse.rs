//! Minimal polynomials of sparse matrices: block Wiedemann against the dense route.

use gfmat::forms::SparseMatrix;
use gfmat::io::Word;
use gfmat::krylov::MonteCarlo;
use gfmat::{Gf, Options, Result, Rng};

use crate::inputs::groups;
use crate::measure;
use crate::report::{Filter, Table, time};

pub fn against_dense(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Minimal polynomial of a sparse matrix, against the proven one of the dense matrix",
        "matrix | q | n | result | time | dense | ratio | phases, in dense ones",
    );
    let mut row = |name: &str, a: SparseMatrix| -> Result<()> {
        let matrix = a.to_matrix()?;
        let dense = measure::best(|options| matrix.minpoly_with(options))?;
        let run = measure::best(|options| minpoly(&a, options))?;
        assert!(run.result.minpoly == dense.result, "{name}: the two routes differ");
        table.row(&[
            format!("{name} | {} | {}", matrix.field().order(), matrix.rows()),
            summary(&run.result),
            time(run.seconds),
            time(dense.seconds),
            format!("{:.2}", run.seconds / dense.seconds),
            run.phases(dense.seconds),
        ]);
        Ok(())
    };
    if filter.wants("sparse/J3") && groups::has_j3() {
        let element = "a+b+ab".parse::<Word>()?.evaluate(&groups::j3()?)?;
        row("J3, a+b+ab", SparseMatrix::from_matrix(&element)?)?;
    }
    for (q, n) in [(2, 4096), (2, 16384), (3, 4096), (251, 2048), (65521, 2048), (1 << 20, 512)] {
        for weight in [3, 30] {
            if filter.wants(&format!("sparse/random/w{weight}/q{q}/n{n}")) {
                row(&format!("{weight} entries in a row"), random(&Gf::new(q)?, n, weight)?)?;
            }
        }
    }
    Ok(())
}

/// A matrix with `weight` random entries in each row.
pub fn random(field: &Gf, n: usize, weight: usize) -> Result<SparseMatrix> {
    let mut rng = Rng::new(1);
    let entries = (0..n * weight)
        .map(|k| (k / weight, rng.below(n as u64) as usize, 1 + rng.below(field.order() - 1)));
    SparseMatrix::new(field, n, entries)
}

pub fn minpoly(a: &SparseMatrix, options: &Options) -> Result<MonteCarlo> {
    a.minpoly_monte_carlo(1e-6, &options.clone().seed(1))
}

pub fn summary(found: &MonteCarlo) -> String {
    let degree = found.minpoly.degree().unwrap_or(0);
    match found.proven {
        true => format!("degree {degree}, proven"),
        false => format!("degree {degree}, error bound {:.0e}", found.error_bound),
    }
}
