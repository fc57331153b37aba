//! gfmat's side of the protocol described in ../driver.py. In place of `load` it takes
//! `build INPUT Q N`, and `export PATH` to write that input for the peers.

#[path = "../../inputs/mod.rs"]
mod inputs;

use std::error::Error;
use std::fs::File;
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::time::Instant;

use gfmat::meataxe::{Factor, Module, Series, Summand};
use gfmat::{Backend, Gf, Matrix, Poly, Rng, Vector};

use inputs::{Input, groups, paper};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Writes out a result. That can take longer than finding it, so it is done only on request.
type Answer = Box<dyn Fn() -> String>;

fn main() -> Result<()> {
    if std::env::args().nth(1).as_deref() != Some("serve") {
        println!("This driver is run by: python3 benches/peers/compare.py");
        return Ok(());
    }
    let (mut inputs, mut answer) = (Vec::new(), Box::new(String::new) as Answer);
    for line in std::io::stdin().lines() {
        let line = line?;
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["backend"] => println!("{}", Backend::detect()?),
            ["build", name, q, n] => {
                inputs = build(name, &Gf::new(q.parse()?)?, n.parse()?)?;
                println!("ok");
            }
            ["export", ..] => {
                export(&inputs, &line["export ".len()..])?;
                println!("ok");
            }
            ["time", routine, count] => {
                let timed = time(routine, &inputs, count.parse()?)?;
                println!("{}", timed.0);
                answer = timed.1;
            }
            ["answer", _] => println!("{}", answer()),
            _ => return Err(format!("unknown request '{line}'").into()),
        }
    }
    Ok(())
}

fn build(name: &str, field: &Gf, n: usize) -> Result<Vec<Input>> {
    if let Some((_, build)) = paper::ALL.iter().find(|(own, _)| *own == name) {
        return Ok(vec![build()?]);
    }
    let matrices = match name {
        "random" => vec![inputs::random(field, n, 1)?],
        "pair" => vec![inputs::random(field, n, 1)?, inputs::random(field, n, 2)?],
        "singular" => vec![singular(field, n)?],
        "polynomial" => vec![polynomials(field, n, 1)?],
        "3-polynomials" => vec![polynomials(field, n, 3)?],
        "M24-pairs" => groups::m24_on_subsets(field, 2)?,
        "M24-triples" => groups::m24_on_subsets(field, 3)?,
        _ => return Err(format!("unknown input '{name}'").into()),
    };
    Ok(matrices.into_iter().map(Input::from).collect())
}

/// Random but for one dependent row, so that no wrong elimination finds the rank by default.
fn singular(field: &Gf, n: usize) -> Result<Matrix> {
    let mut a = inputs::random(field, n, 1)?;
    let combination =
        (Vector::random(field, n - 1, &mut Rng::new(3))? * a.view(0..n - 1, ..)?.to_matrix()?)?;
    a.set_row(n - 1, &combination.to_vec())?;
    Ok(a)
}

/// Random monic polynomials, one to a row.
fn polynomials(field: &Gf, degree: usize, count: u64) -> Result<Matrix> {
    let rows =
        (1..=count).map(|seed| Ok(inputs::random_monic(field, degree, seed)?.coefficients()));
    Ok(Matrix::from_rows(field, &rows.collect::<Result<Vec<_>>>()?)?)
}

fn export(inputs: &[Input], path: &str) -> Result<()> {
    let first = &inputs[0].matrix;
    let (q, rows, cols) = (first.field().order(), first.rows(), first.cols());
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{q} {} {rows} {cols}", inputs.len())?;
    for row in inputs.iter().flat_map(|input| labels(&input.matrix)) {
        let bytes: Vec<u8> = match q {
            ..=256 => row.iter().map(|&label| label as u8).collect(),
            _ => row.iter().flat_map(|&label| (label as u32).to_le_bytes()).collect(),
        };
        file.write_all(&bytes)?;
    }
    Ok(file.flush()?)
}

/// The seconds for `count` calls, and the answer.
fn time(routine: &str, inputs: &[Input], count: usize) -> Result<(f64, Answer)> {
    let a = &inputs[0].matrix;
    let module = || Module::from_matrices(inputs.iter().map(|i| i.matrix.clone()).collect());
    match routine {
        "product" => repeat(count, || a * &inputs[1].matrix, digest),
        "rank" => repeat(count, || a.rank(), usize::to_string),
        "minpoly" => repeat(count, || a.minpoly().inspect(|f| inputs[0].check_minpoly(f)), spaced),
        "factor" => {
            let polys: Vec<_> = labels(a).flat_map(|row| Poly::new(a.field(), &row)).collect();
            let copies = |(f, copies): &(Poly, usize)| format!("{};", spaced(f)).repeat(*copies);
            let factor_all = || polys.iter().map(Poly::factor).collect::<gfmat::Result<Vec<_>>>();
            repeat(count, factor_all, move |lists| lists.iter().flatten().map(copies).collect())
        }
        "frobenius" => {
            let item = |f: &Poly| format!("{};", spaced(f));
            repeat(
                count,
                || a.frobenius_form(),
                move |f| f.invariant_factors().iter().map(item).collect(),
            )
        }
        "chop" => {
            let module = module()?;
            let item = |f: &Factor| format!("{} {};", f.dimension(), f.multiplicity());
            repeat(count, || module.chop(), move |all| all.factors().iter().map(item).collect())
        }
        "End" => {
            let module = module()?;
            repeat(count, || module.endomorphisms()?.basis(), |basis| basis.len().to_string())
        }
        "socle" | "radical" => {
            let work =
                if routine == "socle" { Module::socle_series } else { Module::radical_series };
            let module = module()?;
            repeat(count, || work(&module), layers)
        }
        "summands" => {
            let module = module()?;
            let item = |s: &Summand| format!("{};", s.dimension()).repeat(s.multiplicity());
            repeat(
                count,
                || module.decompose(),
                move |sum| sum.summands().iter().map(item).collect(),
            )
        }
        _ => Err(format!("unknown routine '{routine}'").into()),
    }
}

/// The number and the dimension of each layer.
fn layers(series: &Series) -> String {
    let size = |&(i, count): &(usize, usize)| series.factors()[i].dimension() * count;
    let sizes = series.layers().iter().map(|layer| layer.iter().map(size).sum::<usize>());
    (1..).zip(sizes).map(|(number, size)| format!("{number} {size};")).collect()
}

fn repeat<T: 'static>(
    count: usize,
    work: impl Fn() -> gfmat::Result<T>,
    answer: impl Fn(&T) -> String + 'static,
) -> Result<(f64, Answer)> {
    let start = Instant::now();
    for _ in 1..count {
        black_box(work()?);
    }
    let result = work()?;
    Ok((start.elapsed().as_secs_f64(), Box::new(move || answer(&result))))
}

fn labels(a: &Matrix) -> impl Iterator<Item = Vec<u64>> {
    (0..a.rows()).filter_map(|i| Some(a.row(i)?.to_vec()))
}

fn digest(a: &Matrix) -> String {
    let step = |sum: u64, label| sum.wrapping_mul(6364136223846793005).wrapping_add(label);
    labels(a).flatten().fold(0, step).to_string()
}

fn spaced(f: &Poly) -> String {
    f.coefficients().iter().map(u64::to_string).collect::<Vec<_>>().join(" ")
}
