//! Two threads against one.

use gfmat::{Gf, Matrix, Result};

use crate::inputs;
use crate::measure::{self, on_threads};
use crate::report::{Filter, Table, at_least, time};

type Job = fn(&Matrix, &Matrix) -> Result<()>;

pub fn speedup(filter: &Filter) -> Result<()> {
    let mut table =
        Table::new("Two threads against one", "job | q | n | one | two | speed-up | target");
    let jobs: [(&str, Job, Option<f64>); 3] = [
        ("product", |a, b| (a * b).map(drop), Some(1.7)),
        ("rank", |a, _| a.rank().map(drop), Some(1.7)),
        ("minpoly", |a, _| a.minpoly().map(drop), None),
    ];
    for (name, job, target) in jobs {
        let sizes = [(2, 16384), (3, 8192), (251, 4096), (256, 4096), (65521, 2048)];
        for (q, n) in sizes.into_iter().flat_map(|(q, n)| [(q, n), (q, 2 * n)]) {
            if !filter.wants(&format!("threads/{name}/q{q}/n{n}")) {
                continue;
            }
            let field = Gf::new(q)?;
            let (a, b) = (inputs::random(&field, n, 1)?, inputs::random(&field, n, 2)?);
            // Taking turns spreads the slow spells of a shared machine over both.
            let best = || measure::best(|_| job(&a, &b)).map(|run| run.seconds);
            let (mut one, mut two) = (f64::INFINITY, f64::INFINITY);
            for _ in 0..if target.is_some() { 3 } else { 1 } {
                (one, two) = (one.min(on_threads(1, best)?), two.min(on_threads(2, best)?));
            }
            let verdict = at_least(one / two, target);
            table.row(&[format!("{name} | {q} | {n}"), time(one), time(two), verdict]);
        }
    }
    Ok(())
}
