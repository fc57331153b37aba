//! Reading the matrices and permutations that GAP, Magma or JSON text writes out.
//!
//! The three share one grammar here. Nothing is run: only constants are evaluated, and the
//! functions that merely give a list its shape or field. The text is parsed twice. The first pass
//! finds the sizes and the field, which may come last, as in `[[1,2]]*Z(5)`; the second fills
//! the matrices.

mod constructors;
mod expression;
mod lexer;
mod lists;
mod literal;
mod parser;
mod scalar;
mod shortcuts;
mod skip;
mod statement;

use std::collections::HashSet;

use lexer::Lexer;
use literal::{Kind, Literal};
use parser::{Doubts, Parser};

use crate::error::error;
use crate::io::Format;
use crate::io::read::context::{Context, dimension};
use crate::io::read::source::{Pass, Source};
use crate::{Gf, Result};

/// GAP or Magma, from the start of the code. They differ in little but the meaning of `#`.
pub fn dialect(text: &[u8]) -> Format {
    let text = String::from_utf8_lossy(text);
    let code = text.lines().map(|line| line.split(['#', '"']).next().unwrap_or(line));
    let code = code.map(|line| line.find("//").map_or(line, |at| &line[..at + 2]));
    let code: String = code.flat_map(str::split_whitespace).collect();
    let has = |marks: &[&str]| marks.iter().any(|mark| code.contains(mark));
    let magma = has(&[">:=", "Group<", "CambridgeMatrix", ")![", ")!("])
        || (!has(&["Z(", "gap>", "PermList", "One("]) && has(&["Matrix(", "//", "/*", "|", "!"]));
    if magma { Format::Magma } else { Format::Gap }
}

/// Reads from the offset `start` on, and returns the format. `given` says that the caller chose it.
pub fn read(
    source: &mut Source<'_>,
    context: &mut Context,
    start: u64,
    mut format: Format,
    given: bool,
) -> Result<Format> {
    let magma = format == Format::Magma;
    let (plan, field) = source.scan(Pass::Trial, |scanner| {
        scanner.skip(start);
        let mut parser = Parser::new(Lexer::new(scanner, magma), context, &[], None);
        parser.run()?;
        select(&mut parser)?;
        let is_bare = |literal: &Literal| {
            literal.kind == Kind::Matrix && literal.alone && literal.field.is_none()
        };
        let mut kept = parser.literals.iter().filter(|literal| literal.kept);
        if !given && !parser.lexer.prompted && kept.all(is_bare) {
            format = Format::Json;
        }
        for literal in parser.literals.iter_mut().filter(|l| format == Format::Json && is_bare(l)) {
            literal.kind = Kind::Bare { spaced: literal.spaced && !given };
        }
        let field = field(&mut parser)?;
        Ok((parser.literals, field))
    })?;
    source.scan(Pass::Last, |scanner| {
        scanner.skip(start);
        let mut parser = Parser::new(Lexer::new(scanner, magma), context, &plan, field);
        parser.run()?;
        for (literal, objects) in plan.iter().zip(parser.objects) {
            objects.into_iter().try_for_each(|object| context.push(literal.place, object))?;
        }
        Ok(format)
    })
}

/// Drops the literals that are plainly not the file's data, and fails if any data may be lost.
fn select(parser: &mut Parser<'_, '_>) -> Result<()> {
    let literals = &mut parser.literals;
    let mut prefer = |wanted: &dyn Fn(&Literal) -> bool| {
        let any = literals.iter().any(|literal| literal.kept && wanted(literal));
        literals.iter_mut().for_each(|literal| literal.kept &= !any || wanted(literal));
        any
    };
    // A session echoes what it is given.
    let typed = parser.lexer.prompted && prefer(&|literal| !literal.alone);
    let matrices = prefer(&|literal| !literal.is_permutation());
    // Beside matrices over a field, a table of integers of another size is no generator.
    let over_field = literals.iter().filter(|literal| literal.kept && literal.field.is_some());
    let sizes: HashSet<_> = over_field.map(|l| (l.rows, l.cols)).collect();
    for literal in literals.iter_mut().filter(|_| !sizes.is_empty()) {
        literal.kept &= sizes.contains(&(literal.rows, literal.cols));
    }
    let Doubts { integers, permutation, answer } = std::mem::take(&mut parser.doubts);
    let doubts = [(integers, sizes.is_empty()), (permutation, !matrices), (answer, !typed)];
    match doubts.into_iter().find_map(|(doubt, matters)| doubt.filter(|_| matters)) {
        Some((place, fault)) => {
            parser.lexer.scanner.blame(place);
            Err(fault)
        }
        None if literals.iter().any(|literal| literal.kept) => Ok(()),
        None => Err(error!(Parse, "no matrix is written out here, and statements are never run")),
    }
}

/// The field of all the matrices: the caller's, or else the smallest that holds all those named.
fn field(parser: &mut Parser<'_, '_>) -> Result<Option<Gf>> {
    let (context, mut named, mut needed) = (&mut *parser.context, None, None);
    for literal in parser.literals.iter().filter(|literal| literal.kept) {
        parser.lexer.scanner.blame(literal.place);
        dimension(literal.rows.max(literal.cols))?;
        if literal.is_permutation() {
            continue;
        }
        if literal.field.is_none() {
            context.given_field("this matrix has only integers")?;
        }
        named =
            scalar::join(named, literal.field).map_err(|cause| error!(FieldMismatch, "{cause}"))?;
        needed = needed.or(Some(literal.place));
    }
    let Some(place) = needed else { return Ok(None) };
    parser.lexer.scanner.blame(place);
    let named = named.map(|named| context.named_field(named.q)).transpose()?;
    Ok(context.wanted.clone().or(named))
}
