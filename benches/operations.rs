//! Criterion's statistics for the main operations, to compare one commit with another.

mod inputs;

use std::cell::LazyCell;
use std::time::Duration;

use criterion::Criterion;
use gfmat::{Gf, Matrix, Result};

use inputs::{Input, families, paper};

/// Times `work`. The input is built only if the filter selects the benchmark.
fn bench<I, T>(
    criterion: &mut Criterion,
    name: &str,
    build: impl FnOnce() -> Result<I>,
    work: impl Fn(&I) -> Result<T>,
) {
    let input = LazyCell::new(|| build().unwrap());
    criterion.bench_function(name, |bencher| {
        let input = &*input;
        bencher.iter(|| work(input).unwrap())
    });
}

fn random(q: u64, n: usize, seed: u64) -> Result<Matrix> {
    inputs::random(&Gf::new(q)?, n, seed)
}

fn random_matrices(c: &mut Criterion) {
    let small = [(2, 24), (2, 248), (3, 24), (3, 248), (5, 112)];
    let large = [(2, 4096), (3, 2048), (4, 2048), (9, 1024), (251, 1024), (65521, 512)];
    for (q, n) in small.into_iter().chain(large) {
        let (name, one) = (|job| format!("{job}/q{q}/n{n}"), || random(q, n, 1));
        bench(c, &name("product"), || Ok((one()?, random(q, n, 2)?)), |(a, b)| a * b);
        bench(c, &name("transpose"), one, Matrix::transpose);
        bench(c, &name("rank"), one, Matrix::rank);
        bench(c, &name("charpoly"), one, Matrix::charpoly);
        bench(c, &name("minpoly"), one, Matrix::minpoly);
    }
}

fn structured_matrices(c: &mut Criterion) {
    let minpoly = |input: &Input| input.matrix.minpoly().inspect(|f| input.check_minpoly(f));
    for (name, build) in paper::ALL {
        bench(c, &format!("minpoly/{name}"), build, minpoly);
    }
    for (name, build) in families::ALL {
        bench(c, &format!("minpoly/{name}"), || build(&Gf::new(2)?, 2048)?.conjugated(), minpoly);
    }
}

fn polynomials(c: &mut Criterion) {
    for (q, n) in [(2, 4096), (3, 1024), (251, 512)] {
        let build = || inputs::random_monic(&Gf::new(q)?, n, 1);
        bench(c, &format!("factor/q{q}/n{n}"), build, |f| f.factor());
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    random_matrices(&mut criterion);
    structured_matrices(&mut criterion);
    polynomials(&mut criterion);
    criterion.final_summary();
}
