//! Minimal polynomials: in products, against random matrices, and as n grows.

use std::collections::HashMap;

use gfmat::io::Word;
use gfmat::{Algorithm, Gf, Matrix, Poly, Result};

use crate::inputs::{self, Input, families, groups, paper};
use crate::measure::{self, Run};
use crate::report::{Filter, Table, at_most, time};

pub fn in_products(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Proven minimal polynomial of a random matrix, in products",
        "q | n | time | product | products | target | phases, in products",
    );
    let large = [(2, 16384), (3, 16384), (251, 4096)].map(|(p, n)| (p, 1, n, 2.0));
    #[rustfmt::skip]
    let powers = [
        (2, 1), (2, 2), (3, 2), (5, 2), (3, 5), (2, 8), (2, 16), (3, 10), (11, 5), (2, 20), (257, 2),
        (3, 20), (2, 63), (65521, 4), (257, 7), (5, 27), (3, 40),
    ];
    for (p, degree, n, limit) in large.into_iter().chain(powers.map(|(p, d)| (p, d, 1000, 4.0))) {
        let q = if degree == 1 { p.to_string() } else { format!("{p}^{degree}") };
        if filter.wants(&format!("polynomials/q{q}/n{n}")) {
            let field = Gf::new(u64::pow(p, degree))?;
            let (run, product) = measure::beside_product(&field, n, Matrix::minpoly_with)?;
            table.row(&[format!("{q} | {n}"), run.against(product, limit)]);
        }
    }
    Ok(())
}

pub fn exponents(filter: &Filter) -> Result<()> {
    random_exponents(filter)?;
    stalled_exponents(filter)
}

fn random_exponents(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Product and proven minimal polynomial over GF(2), with their exponents since n / 2",
        "n | product | exponent | minimal polynomial | exponent | products | target",
    );
    let (field, mut last) = (Gf::new(2)?, None::<[f64; 2]>);
    for n in [8192, 16384, 32768, 65536] {
        if filter.asks_for(&format!("exponents/random/n{n}")) {
            let (run, product) = measure::beside_product(&field, n, Matrix::minpoly_with)?;
            let times = [product, run.seconds];
            let exponent =
                |i: usize| last.map(|last| format!("{:.2}", (times[i] / last[i]).log2()));
            let cells =
                |i: usize| format!("{} | {}", time(times[i]), exponent(i).unwrap_or_default());
            table.row(&[n.to_string(), cells(0), cells(1), at_most(run.seconds / product, 2.0)]);
            last = Some(times);
        }
    }
    Ok(())
}

/// The default stalls on these matrices and is cubic, while Eberly's algorithm is not.
fn stalled_exponents(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Frobenius form with its transform over GF(2), for n / 16 conjugated Jordan blocks",
        "n | product | default | products | Eberly | products",
    );
    for n in [4096, 8192, 16384] {
        if filter.asks_for(&format!("exponents/stalled/n{n}")) {
            let input = families::equal_blocks(&Gf::new(2)?, n)?.conjugated()?;
            let a = &input.matrix;
            let product = measure::best(|_| (a * a).map(drop))?.seconds;
            let mut cells = vec![n.to_string(), time(product)];
            for algorithm in [Algorithm::Auto, Algorithm::Eberly] {
                let run = measure::best(|options| {
                    a.frobenius_form_with(&options.clone().algorithm(algorithm))
                })?;
                input.check_minpoly(&run.result.invariant_factors()[n / 16 - 1]);
                cells.push(format!("{} | {:.1}", time(run.seconds), run.seconds / product));
            }
            table.row(&cells);
        }
    }
    Ok(())
}

pub fn derogatory(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Proven minimal polynomials of derogatory matrices, against a random one",
        "matrix | q | n | degree | time | random | ratio | target | phases, in random ones",
    );
    let mut random_times = HashMap::new();
    let mut row = |name: &str, input: Input| -> Result<()> {
        let (field, n) = (input.matrix.field(), input.matrix.rows());
        let key = (field.order(), n);
        let random = match random_times.get(&key) {
            Some(&seconds) => seconds,
            None => minpoly(&inputs::random(field, n, 1)?.into())?.seconds,
        };
        random_times.insert(key, random);
        let run = minpoly(&input)?;
        table.row(&[
            format!("{name} | {} | {n} | {}", field.order(), run.result.degree().unwrap_or(0)),
            run.against(random, 3.0),
        ]);
        Ok(())
    };
    for (name, build) in &paper::ALL[2..=8] {
        if filter.wants(&format!("derogatory/paper/{name}")) {
            row(name, build()?)?;
        }
    }
    for word in ["a+b+ab", "ab+ba", "a"] {
        if filter.wants(&format!("derogatory/J3/{word}")) && groups::has_j3() {
            let element = word.parse::<Word>()?.evaluate(&groups::j3()?)?;
            row(&format!("J3, {word}"), element.into())?;
        }
    }
    for (q, n) in [(2, 4096), (3, 2048), (251, 1024)] {
        for family in Family::all() {
            if filter.wants(&format!("derogatory/{}/q{q}/n{n}", family.path())) {
                row(&family.title(), family.build(q, n)?)?;
            }
        }
    }
    Ok(())
}

pub fn growth(filter: &Filter) -> Result<()> {
    // Cubic growth has exponent 3 and quartic growth 4, so the line is drawn between them.
    let mut table = Table::new(
        "Growth of the proven minimal polynomial's time from n to 4n",
        "family | q | n | time at n | time at 4n | exponent | target",
    );
    for (q, n) in [(2, 2048), (3, 1024), (251, 384)] {
        let random = Family { name: "random", builder: random_input, dense: false };
        for family in [random].into_iter().chain(Family::all()) {
            if filter.wants(&format!("growth/{}/q{q}/n{n}", family.path())) {
                let small = minpoly(&family.build(q, n)?)?.seconds;
                let large = minpoly(&family.build(q, 4 * n)?)?.seconds;
                table.row(&[
                    format!("{} | {q} | {n}", family.title()),
                    time(small),
                    time(large),
                    at_most((large / small).log(4.0), 3.5),
                ]);
            }
        }
    }
    Ok(())
}

fn minpoly(input: &Input) -> Result<Run<Poly>> {
    let run = measure::best(|options| input.matrix.minpoly_with(options))?;
    input.check_minpoly(&run.result);
    Ok(run)
}

fn random_input(field: &Gf, n: usize) -> Result<Input> {
    Ok(inputs::random(field, n, 1)?.into())
}

/// A family as it is built, or conjugated at random. Users bring both.
struct Family {
    name: &'static str,
    builder: families::Builder,
    dense: bool,
}

impl Family {
    fn all() -> impl Iterator<Item = Self> {
        let both = |(name, builder)| [false, true].map(|dense| Self { name, builder, dense });
        families::ALL.into_iter().flat_map(both).filter(|f| !(f.dense && f.name == "identity"))
    }

    fn build(&self, q: u64, n: usize) -> Result<Input> {
        let input = (self.builder)(&Gf::new(q)?, n)?;
        if self.dense { input.conjugated() } else { Ok(input) }
    }

    fn path(&self) -> String {
        format!("{}/{}", self.name, if self.dense { "conjugated" } else { "plain" })
    }

    fn title(&self) -> String {
        format!("{}{}", self.name, if self.dense { ", conjugated" } else { "" })
    }
}
