//! How much the MeatAxe's time depends on its luck, on modules that are known to be hard for it.

use gfmat::meataxe::{Composition, Module};
use gfmat::{Gf, Options, Result};

use crate::inputs::groups;
use crate::measure;
use crate::report::{Filter, Table, at_most, time};

pub fn seeds(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Composition factors, over many seeds",
        "module | q | n | factors | seeds | median | slowest | slowest / median | target",
    );
    let modules: [(&str, groups::Builder, u64); 7] = [
        ("transposition", groups::transposition, 50),
        ("SL(2,3)-regular", groups::sl_2_3_regular, 200),
        ("GL(56,25)-twice", groups::gl_56_25_twice, 50),
        ("repeated-generators", groups::repeated_generators, 100),
        ("dimension-1", groups::dimension_one, 100),
        ("M24-triples", || groups::m24_on_subsets(&Gf::new(2)?, 3), 20),
        ("M24-triples-odd", || groups::m24_on_subsets(&Gf::new(3)?, 3), 10),
    ];
    for (name, build, seeds) in modules {
        if !filter.wants(&format!("seeds/{name}")) {
            continue;
        }
        let module = Module::from_matrices(build()?)?;
        let chop = |seed| measure::once(|_| module.chop_with(&Options::new().seed(seed)));
        let (mut times, factors) = (Vec::new(), summary(&module.chop()?));
        for seed in 0..seeds {
            let run = chop(seed)?;
            assert_eq!(summary(&run.result), factors, "seed {seed} gives other factors");
            // A short run is repeated, lest an interruption be taken for bad luck.
            let again = if run.seconds < 0.02 { chop(seed)?.seconds } else { run.seconds };
            times.push(run.seconds.min(again));
        }
        times.sort_by(f64::total_cmp);
        let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
        let (q, n) = (module.field().order(), module.dimension());
        table.row(&[
            format!("{name} | {q} | {n} | {factors} | {seeds}"),
            time(median),
            time(slowest),
            at_most(slowest / median, 10.0),
        ]);
    }
    Ok(())
}

/// The factors, each as its multiplicity times its dimension.
pub fn summary(composition: &Composition) -> String {
    let factors = composition.factors().iter();
    let mut factors: Vec<_> = factors.map(|f| (f.dimension(), f.multiplicity())).collect();
    factors.sort_unstable();
    let terms: Vec<_> = factors.iter().map(|(size, copies)| format!("{copies}×{size}")).collect();
    terms.join(" + ")
}
