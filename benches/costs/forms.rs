//! The Frobenius form with its transform, and matrix orders.

use gfmat::forms::FrobeniusForm;
use gfmat::{Gf, Matrix, Result, Rng};

use crate::inputs::{self, paper};
use crate::measure::{self, Run};
use crate::report::{Filter, Table, time};

pub fn frobenius_in_products(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Frobenius form of a random matrix, with transform, in products",
        "q | n | time | product | products | target | phases, in products",
    );
    for (q, n) in [(2, 16384), (3, 4096), (3, 16384), (251, 4096)] {
        if filter.wants(&format!("frobenius/random/q{q}/n{n}")) {
            let field = Gf::new(q)?;
            let (run, product) = measure::beside_product(&field, n, Matrix::frobenius_form_with)?;
            check(&inputs::random(&field, n, 1)?, &run.result)?;
            table.row(&[format!("{q} | {n}"), run.against(product, 3.5)]);
        }
    }
    Ok(())
}

pub fn frobenius_derogatory(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Frobenius forms of derogatory matrices, with transform, against a random one",
        "matrix | q | n | blocks | time | random | ratio | target | phases, in random ones",
    );
    for (name, build) in &paper::ALL[2..=6] {
        if filter.wants(&format!("frobenius/paper/{name}")) {
            let a = build()?.matrix;
            let (field, n) = (a.field(), a.rows());
            let (run, random) = (frobenius(&a)?, frobenius(&inputs::random(field, n, 1)?)?);
            let (q, blocks) = (field.order(), run.result.invariant_factors().len());
            table
                .row(&[format!("{name} | {q} | {n} | {blocks}"), run.against(random.seconds, 3.0)]);
        }
    }
    Ok(())
}

fn frobenius(a: &Matrix) -> Result<Run<FrobeniusForm>> {
    let run = measure::best(|options| a.frobenius_form_with(options))?;
    check(a, &run.result)?;
    Ok(run)
}

pub fn check(a: &Matrix, form: &FrobeniusForm) -> Result<()> {
    let transform = form.transform();
    assert!((transform * a)? == (form.to_matrix()? * transform)?, "wrong transform");
    assert_eq!(transform.rank()?, a.rows(), "singular transform");
    Ok(())
}

pub fn orders(filter: &Filter) -> Result<()> {
    let mut table = Table::new(
        "Orders of random invertible matrices, with the default effort",
        "group | seed | time | bits | exact | phases, as shares",
    );
    for (q, n) in [(289, 64), (17, 400)] {
        for seed in (1..=2).filter(|_| filter.wants(&format!("order/q{q}/n{n}"))) {
            let a = Matrix::random_invertible(&Gf::new(q)?, n, &mut Rng::new(seed))?;
            let run = measure::once(|options| a.order_with(options))?;
            let exact = if run.result.is_exact() { "yes" } else { "no, a proven multiple" };
            table.row(&[
                format!("GL({n}, {q}) | {seed}"),
                time(run.seconds),
                format!("{} | {exact}", run.result.order().bits()),
                run.phases(run.seconds),
            ]);
        }
    }
    Ok(())
}
