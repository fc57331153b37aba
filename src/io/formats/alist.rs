//! MacKay's alist: the places of the ones in a parity-check matrix, by columns and again by rows.
//!
//! The numbers of columns and of rows come first, then the largest weight of a column and of a row,
//! the weights of all columns, those of all rows, and the lists. Zeros may pad a list.

use crate::error::{ensure, error};
use crate::io::formats::triples;
use crate::io::read::context::{Content, Context, check_promise, push};
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{index, is_comment, natural, quote, words};
use crate::{Gf, Matrix, Options, Result};

/// Whether the text starts as an alist does. It is `complete` if no more follows.
pub fn recognises(text: &[u8], complete: bool) -> bool {
    // A text that was cut may end within a number.
    let whole = text.iter().rposition(u8::is_ascii_whitespace).filter(|_| !complete);
    let all = text[..whole.unwrap_or(text.len())].split(|&byte| byte == b'\n');
    let all = all.map(|line| {
        let numbers = words(line).take_while(|word| !is_comment(word));
        numbers.map(|word| natural(word, "").ok()).collect::<Option<Vec<u64>>>()
    });
    let is_blank = |line: &Option<Vec<u64>>| line.as_ref().is_some_and(Vec::is_empty);
    let Some(lines) =
        all.clone().filter(|line| !is_blank(line)).take(5).collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    let [sizes, largest, weights @ ..] = &lines[..] else { return false };
    let (&[cols, rows], &[in_col, in_row]) = (&sizes[..], &largest[..]) else { return false };
    let fits = |k: usize, count: u64, largest: u64| {
        let is_cut = !complete && k + 1 >= weights.len();
        weights.get(k).map_or(is_cut, |line| {
            let len = line.len() as u64;
            (len == count || (is_cut && len < count)) && line.iter().all(|&n| n <= largest)
        })
    };
    let possible = !weights.is_empty() && in_col <= rows && in_row <= cols;
    if !(possible && fits(0, cols, in_col) && fits(1, rows, in_row)) {
        return false;
    }
    // Plain rows can start in this way if all have two entries, or if a blank line parts two
    // matrices. Then the whole text decides.
    let two_wide = lines.iter().all(|line| line.len() == 2);
    let parted = all.take(3).any(|line| is_blank(&line));
    match complete {
        true => !(two_wide || parted) || is_valid(text),
        false => !two_wide,
    }
}

fn is_valid(text: &[u8]) -> bool {
    let mut scanner = Scanner::new(Box::new(text), false, None, &Options::new());
    read(&mut scanner, &mut Context::new(Gf::new(2).ok())).is_ok()
}

pub fn read(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<()> {
    while scanner.skip_space().is_some() {
        scanner.mark();
        let (place, matrix) = (scanner.place(), matrix(scanner, context)?);
        context.push(place, Content::Matrix(matrix))?;
    }
    Ok(())
}

fn matrix(scanner: &mut Scanner<'_>, context: &mut Context) -> Result<Matrix> {
    let [cols, rows] = triples::line(scanner, "the numbers of columns and rows of an alist")?;
    let (rows, cols) = triples::shape(rows, cols)?;
    let field = context.given_field("an alist holds the places of ones")?;
    check_promise(scanner, rows as u128 + cols as u128)?;
    let [in_col, in_row] = triples::line(scanner, "the largest weights of a column and a row")?;
    let (in_col, in_row) = (natural(in_col, "a weight")?, natural(in_row, "a weight")?);
    let by_cols = Half::read(scanner, cols, in_col, rows, "the row")?;
    let by_rows = Half::read(scanner, rows, in_row, cols, "the column")?;
    let [a, b] = [&by_cols, &by_rows].map(|half| half.weights.iter().sum::<u64>());
    ensure!(
        a == b,
        Parse,
        "the weights of the columns add up to {a}, but those of the rows to {b}"
    );

    let mut matrix = triples::zeros(context, &field, (rows, cols))?;
    by_cols.lists(scanner, |j, i| {
        matrix.put(i, j, &1);
        Ok(())
    })?;
    // The halves have equally many ones, so they agree if the first has all those of the second.
    by_rows.lists(scanner, |i, j| {
        let (found, i, j) = (matrix.at(i, j) == 1, i + 1, j + 1);
        ensure!(found, Parse, "row {i} lists column {j}, but column {j} does not list row {i}");
        Ok(())
    })?;
    Ok(matrix)
}

/// What the header says about all columns, or about all rows.
struct Half {
    weights: Vec<u64>,
    largest: u64,
    /// The length of a column or row, and what a message calls a place in it.
    len: usize,
    what: &'static str,
}

impl Half {
    fn read(
        scanner: &mut Scanner<'_>,
        count: usize,
        largest: u64,
        len: usize,
        what: &'static str,
    ) -> Result<Self> {
        let (mut weights, most) = (Vec::new(), largest.min(len as u64));
        for _ in 0..count {
            let weight = natural(word(scanner, "a weight")?, "a weight")?;
            ensure!(weight <= most, Parse, "the weight {weight} is above the largest, {most}");
            push(&mut weights, weight)?;
        }
        if count > 0 {
            end_line(scanner, "the header counts")?;
        }
        Ok(Self { weights, largest, len, what })
    }

    /// Reads the lists, and visits the number of each with each of its places.
    fn lists(
        &self,
        scanner: &mut Scanner<'_>,
        mut visit: impl FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        // For each place, the last list that had it. The other half has as many weights.
        let mut seen = Vec::new();
        (0..self.len).try_for_each(|_| push(&mut seen, usize::MAX))?;
        for (list, &weight) in self.weights.iter().enumerate() {
            for _ in 0..weight {
                let at = index(word(scanner, self.what)?, self.len, self.what)?;
                ensure!(seen[at] != list, Parse, "{} {} is listed twice", self.what, at + 1);
                seen[at] = list;
                visit(list, at)?;
            }
            // An empty list is a blank line or a line of zeros.
            let mut padding = self.largest.max(1) - weight;
            if weight == 0 && scanner.skip_space() != Some(b'0') {
                continue;
            }
            while padding > 0 && scanner.skip_blanks() == Some(b'0') {
                let zero = word(scanner, "0")?;
                ensure!(zero == b"0", Parse, "expected 0 after the list, found {}", quote(zero));
                padding -= 1;
            }
            end_line(scanner, "its weight allows")?;
        }
        Ok(())
    }
}

fn word<'a>(scanner: &'a mut Scanner<'_>, what: &str) -> Result<&'a [u8]> {
    scanner
        .word()
        .ok_or_else(|| error!(Parse, "truncated data: expected {what}, but the file ends"))
}

fn end_line(scanner: &mut Scanner<'_>, limit: &str) -> Result<()> {
    if scanner.skip_blanks().is_some_and(|byte| byte != b'\n') {
        scanner.mark();
        return Err(error!(Parse, "surplus entries: the line has more than {limit}"));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::recognises;

    #[test]
    fn recognition() {
        for text in [
            "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3\n",
            "3 2 # H\n\n2 2\n\n1 2 1\n\n2 2\n\n1\n1 2\n2\n1 2\n2 3",
            "3 2\n2 2\n1 2 1\n2 2\n1 0\n",
            "2 2\n1 1\n1 1\n1 1\n1\n2\n1\n2\n",
            "2 2\n2 2\n2 2\n2 2\n1 2\n1 2\n1 2\n1 2\n",
        ] {
            assert!(recognises(text.as_bytes(), true), "{text}");
        }
        for text in [
            "",
            "2 2\n1 1\n1 1\n",
            "3 2\n1 1\n1 0\n0 1\n",
            "2 3\n1 1 0\n0 1 1\n",
            "2 2\n1 1\n1 1\n1 1\n1 0\n0 1\n1 0\n0 1\n",
            "3 3\n1 1\n\n1 1 1\n1 0 1\n0 1 1\n",
        ] {
            assert!(!recognises(text.as_bytes(), true), "{text}");
        }
        let cut = |start: &str, piece: &str| {
            recognises(&(start.to_owned() + &piece.repeat(40_000)).as_bytes()[..64 << 10], false)
        };
        assert!(cut("64800 32400\n13 7\n", "13 "));
        assert!(cut("3 40000\n13 2\n13 1 1\n", "0 "));
        assert!(!cut("64800 2\n1 1\n", "1 1\n") && !cut("2 2\n1 1\n", "1 1\n"));
    }
}
