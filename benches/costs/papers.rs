//! Normal bases of a large degree, and the growth of the base change after Storjohann's algorithm.

use gfmat::{Algorithm, Gf, Matrix, Options, Poly, Result, Rng};

use crate::forms::check;
use crate::measure;
use crate::report::{Filter, Table, time};

pub fn normal_bases(filter: &Filter) -> Result<()> {
    const N: usize = 10_000;
    let mut table = Table::new(
        "Normal bases of degree 10,000 for a given modulus, in single runs",
        "q | job | time | phases, in seconds",
    );
    // The lower terms of an irreducible polynomial. The constant term is -1.
    for (q, powers) in [(2, &[9, 13, 19][..]), (3, &[2500])] {
        let wants = |way: &str| filter.asks_for(&format!("normal/q{q}/{way}"));
        if !wants("deterministic") && !wants("random") {
            continue;
        }
        let mut sparse = vec![0; N + 1];
        (sparse[0], sparse[N]) = (q - 1, 1);
        powers.iter().for_each(|&power| sparse[power] = 1);
        let modulus = dense_modulus(&Poly::new(&Gf::new(q)?, &sparse)?, N)?;
        let mut report = |job: &str, seconds: f64, phases: String| {
            table.row(&[format!("{q} | {job}"), time(seconds), phases]);
        };
        if wants("deterministic") {
            let run = measure::once(|options| modulus.normal_basis_with(options))?;
            report("deterministic", run.seconds, run.phases(1.0));
            assert_eq!(run.result.basis().rank()?, N, "the element is not normal");
        }
        for seed in (1..=4).filter(|_| wants("random")) {
            let rng = &mut Rng::new(seed);
            let run = measure::once(|options| modulus.random_normal_basis_with(rng, options))?;
            report(&format!("random, seed {seed}"), run.seconds, run.phases(1.0));
            assert_eq!(run.result.basis().rank()?, N, "the element is not normal");
            if seed == 4 {
                let run = measure::once(|options| run.result.multiplication_table_with(options))?;
                report("its multiplication table", run.seconds, String::new());
            }
        }
    }
    Ok(())
}

/// The characteristic polynomial of a random element modulo an irreducible polynomial of degree `n`.
/// That is a typical modulus, and is found far sooner than by a search.
fn dense_modulus(sparse: &Poly, n: usize) -> Result<Poly> {
    let field = sparse.field();
    let mut multiple = Poly::random(field, n, &mut Rng::new(0))?;
    let mut matrix = Matrix::zeros(field, n, n)?;
    for i in 0..n {
        matrix.set_row(i, &(0..n).map(|power| multiple.coefficient(power)).collect::<Vec<_>>())?;
        multiple = (multiple * Poly::x(field) % sparse)?;
    }
    matrix.charpoly()
}

/// The diagonal matrices have `n / 2` ones, and then distinct eigenvalues. Each of those takes a
/// stage of the Smith form that moves all `n / 2` summands, and lengthens the largest.
pub fn storjohann(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Storjohann's algorithm over GF(65521), with a stage for every second row",
        "n | invariant factors alone | with the base change | exponent since the last row",
    );
    let (field, mut last) = (Gf::new(65521)?, None);
    for n in [256, 512, 1024, 2048] {
        if !filter.asks_for(&format!("storjohann/n{n}")) {
            continue;
        }
        let eigenvalue = |i: usize| if i < n / 2 { 1 } else { i as u64 };
        let a = Matrix::from_fn(&field, n, n, |i, j| if i == j { eigenvalue(i) } else { 0 })?;
        let named = |options: &Options| options.clone().algorithm(Algorithm::Storjohann);
        let factors = measure::best(|options| a.invariant_factors_with(&named(options)))?;
        let form = measure::best(|options| a.frobenius_form_with(&named(options)))?;
        check(&a, &form.result)?;
        let exponent = last.replace((n, form.seconds)).map(|(before, seconds): (usize, f64)| {
            format!("{:.2}", (form.seconds / seconds).log(n as f64 / before as f64))
        });
        let times = [factors.seconds, form.seconds].map(time).join(" | ");
        table.row(&[n.to_string(), times, exponent.unwrap_or_default()]);
    }
    Ok(())
}
