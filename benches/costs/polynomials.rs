//! Characteristic and minimal polynomials: in products, against random matrices, and as n grows.

use std::collections::HashMap;

use gfmat::io::Word;
use gfmat::{Gf, Matrix, Options, Poly, Result};

use crate::inputs::{self, Input, families, groups, paper};
use crate::measure::{self, Run};
use crate::report::{Filter, Table, at_most, time};

type Job = fn(&Matrix, &Options) -> Result<Poly>;

pub fn in_products(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Polynomials of a random matrix, in products",
        "job | q | n | time | product | products | target | phases, in products",
    );
    let jobs: [(&str, Job); 2] =
        [("charpoly", Matrix::charpoly_with), ("minpoly", Matrix::minpoly_with)];
    for (q, n) in [(2, 16384), (3, 4096), (4, 2048), (251, 2048)] {
        let wanted = |(name, _): &_| filter.wants(&format!("polynomials/{name}/q{q}/n{n}"));
        let jobs: Vec<_> = jobs.into_iter().filter(wanted).collect();
        if jobs.is_empty() {
            continue;
        }
        let field = Gf::new(q)?;
        let (product, a) = (measure::product(&field, n)?, inputs::random(&field, n, 1)?);
        for (name, job) in jobs {
            let run = measure::best(|options| job(&a, options))?;
            table.row(&[format!("{name} | {q} | {n}"), run.against(product, 4.0)]);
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
