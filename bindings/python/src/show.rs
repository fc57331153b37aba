//! How matrices, polynomials and permutations print: small ones as expressions, and large ones in
//! short.

use gfmat::{Matrix, Permutation, Poly};

use crate::field::describe;

/// All positions, or those at both ends with `None` between.
fn shown(len: usize, limit: usize) -> Vec<Option<usize>> {
    const EDGE: usize = 4;
    match len <= limit {
        true => (0..len).map(Some).collect(),
        false => (0..EDGE).map(Some).chain([None]).chain((len - EDGE..len).map(Some)).collect(),
    }
}

pub fn matrix(a: &Matrix) -> String {
    const LIMIT: usize = 24;
    let (field, rows, cols) = (describe(a.field()), a.rows(), a.cols());
    if rows == 0 || cols == 0 {
        return format!("Matrix.zeros({field}, {rows}, {cols})");
    }
    let limit = if rows.max(cols) <= LIMIT { LIMIT } else { LIMIT / 2 };
    let (is, js) = (shown(rows, limit), shown(cols, limit));
    let entry = |i: Option<usize>, j: Option<usize>| a.get(i?, j?);
    let largest = is.iter().flat_map(|&i| js.iter().filter_map(move |&j| entry(i, j))).max();
    let width = largest.unwrap_or(0).to_string().len();
    let line = |&i: &Option<usize>| {
        let cell = |&j| entry(i, j).map_or("...".into(), |label| format!("{label:width$}"));
        let cells: Vec<String> = js.iter().map(cell).collect();
        if i.is_some() { format!("    [{}],\n", cells.join(", ")) } else { "    ...\n".into() }
    };
    let size = if limit == LIMIT { String::new() } else { format!("  # {rows}x{cols}") };
    format!("Matrix({field}, [{size}\n{}])", is.iter().map(line).collect::<String>())
}

pub fn poly(f: &Poly) -> String {
    const LIMIT: usize = 64;
    let len = f.degree().map_or(0, |degree| degree + 1);
    let cell = |power: Option<usize>| power.map_or("...".into(), |k| f.coefficient(k).to_string());
    let cells: Vec<String> = shown(len, LIMIT).into_iter().map(cell).collect();
    let degree = if len <= LIMIT { String::new() } else { format!(", degree={}", len - 1) };
    format!("Poly({}, [{}]{degree})", describe(f.field()), cells.join(", "))
}

pub fn permutation(g: &Permutation) -> String {
    const LIMIT: usize = 64;
    let cell =
        |i: Option<usize>| i.and_then(|i| g.image(i)).map_or("...".into(), |i| i.to_string());
    let cells: Vec<String> = shown(g.degree(), LIMIT).into_iter().map(cell).collect();
    let degree =
        if g.degree() <= LIMIT { String::new() } else { format!(", degree={}", g.degree()) };
    format!("Permutation([{}]{degree})", cells.join(", "))
}
