//! What Hom, series and summands cost in chops, and how much they depend on luck and on spare generators.

use gfmat::meataxe::{Lattice, Module};
use gfmat::{Gf, Matrix, Options, Result, Rng};

use crate::inputs::groups;
use crate::measure;
use crate::report::{Filter, Table, at_most, time};

/// A job from the generators alone. It describes its answer.
pub type Job = fn(&Module, &Options) -> Result<String>;

pub const END: Job = |m, o| Ok(format!("dimension {}", m.endomorphisms_with(o)?.dimension()));
pub const SOCLE: Job = |m, o| Ok(format!("{} layers", m.socle_series_with(o)?.layers().len()));
pub const RADICAL: Job = |m, o| Ok(format!("{} layers", m.radical_series_with(o)?.layers().len()));
pub const SUMMANDS: Job = |m, o| {
    let sum = m.decompose_with(o)?;
    let terms = sum.summands().iter().map(|s| format!("{}×{}", s.multiplicity(), s.dimension()));
    Ok(terms.collect::<Vec<_>>().join(" + "))
};
const LATTICE: Job =
    |m, o| Ok(format!("{} submodules", m.lattice_with(Lattice::DEFAULT_LIMIT, o)?.count()));

pub fn in_chops(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "The structure of a module, from its generators alone",
        "module | q | n | job | answer | time | chop | chops | target | phases, in chops",
    );
    let modules: [(&str, groups::Builder, f64); 3] = [
        ("M24-triples", || groups::m24_on_subsets(&Gf::new(2)?, 3), 10.0),
        ("M24-triples-odd", || groups::m24_on_subsets(&Gf::new(3)?, 3), 10.0),
        ("J3", groups::j3, 20.0),
    ];
    let jobs = [
        ("End", END),
        ("socle", SOCLE),
        ("radical", RADICAL),
        ("summands", SUMMANDS),
        ("lattice", LATTICE),
    ];
    for (name, build, limit) in modules {
        let wanted =
            jobs.iter().filter(|(job, _)| filter.wants(&format!("structure/{name}/{job}")));
        // The lattice of J3's module has over a million submodules.
        let wanted: Vec<_> = wanted.filter(|(job, _)| (name, *job) != ("J3", "lattice")).collect();
        if wanted.is_empty() || name == "J3" && !groups::has_j3() {
            continue;
        }
        let module = Module::from_matrices(build()?)?;
        let chop = measure::best(|options| module.chop_with(options))?.seconds;
        for (job, work) in wanted {
            let run = measure::best(|options| work(&module, options))?;
            let (q, n) = (module.field().order(), module.dimension());
            let cells = match *job {
                "lattice" => format!(
                    "{} | {} | {:.2} | | {}",
                    time(run.seconds),
                    time(chop),
                    run.seconds / chop,
                    run.phases(chop)
                ),
                _ => run.against(chop, limit),
            };
            table.row(&[format!("{name} | {q} | {n} | {job} | {}", run.result), cells]);
        }
    }
    Ok(())
}

pub fn redundant_generators(filter: &Filter) -> Result<()> {
    const SEEDS: u64 = 100;
    if !filter.wants("structure/redundant") {
        return Ok(());
    }
    let mut table = Table::new(
        "Summands of twice the natural module of GL(56, 25), over 100 seeds",
        "basis | generators | median | against 2 generators | target | slowest / median | target",
    );
    let all = groups::gl_56_25_twice()?;
    let field = all[0].field();
    let bases = [
        ("block diagonal", Matrix::identity(field, 112)?),
        ("random", Matrix::random_invertible(field, 112, &mut Rng::new(1))?),
    ];
    for (name, basis) in bases {
        let mut first = None;
        for count in [2, all.len()] {
            let module = Module::from_matrices(all[..count].to_vec())?.in_basis(&basis)?;
            let mut times = Vec::new();
            for seed in 0..SEEDS {
                // A run is repeated, lest an interruption be taken for bad luck.
                let run = || measure::once(|_| SUMMANDS(&module, &Options::new().seed(seed)));
                let runs = [run()?, run()?];
                assert_eq!(runs[0].result, "2×56", "seed {seed} gives other summands");
                times.push(runs[0].seconds.min(runs[1].seconds));
            }
            times.sort_by(f64::total_cmp);
            let (median, slowest) = (times[times.len() / 2], times[times.len() - 1]);
            let share = at_most(median / *first.get_or_insert(median), count as f64 / 2.0);
            table.row(&[
                format!("{name} | {count}"),
                time(median),
                share,
                at_most(slowest / median, 5.0),
            ]);
        }
    }
    Ok(())
}
