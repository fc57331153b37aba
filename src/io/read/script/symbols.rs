//! Names for the generator of a field that the file never defines, such as the `w` that Magma prints.

use std::rc::Rc;

use super::language::Dialect;
use super::parser::Parser;
use super::scalar::{Named, Scalar};
use super::value::{Fault, Name, Suspicion, Value};
use crate::io::read::context::Context;
use crate::io::read::scanner::Scanner;
use crate::io::read::text::{natural, split_while};
use crate::{Gf, Options, Result};

/// The names that people and systems give to a generator. A letter that is a likely slip for a
/// digit, such as `l` or `o`, is not among them.
const GENERATOR_NAMES: &str =
    "a b c g t u v w x y z alpha beta gamma delta zeta eta theta xi rho omega";

pub fn is_generator_name(name: &[u8]) -> bool {
    GENERATOR_NAMES.split(' ').any(|known| known.as_bytes() == name)
        || number_after_z(name).is_some()
}

/// The 2 of `z2`.
fn number_after_z(name: &[u8]) -> Option<u64> {
    natural(name.strip_prefix(b"z")?, "").ok().filter(|n| (2..64).contains(n))
}

/// The entry that a truth value stands for, in any language.
pub fn truth_value(name: &[u8]) -> Option<bool> {
    let is = |word: &[u8]| name.eq_ignore_ascii_case(word);
    (is(b"true") || is(b"false")).then(|| is(b"true"))
}

#[derive(Default)]
pub struct Symbols {
    /// The one name that has been taken for a generator. A second could mean anything.
    name: Option<Name>,
    /// Whether that name has stood for the generator of the caller's field.
    pub is_used: bool,
    /// The `z` of GAP's `Display`, and whether `z2` means its square.
    pub displayed: Option<(Scalar, bool)>,
    /// The field that a caption has named for the rows below it.
    pub announced: Option<Named>,
    /// The names under which the script's own fields print their generators.
    pub printed_as: Vec<(Name, Scalar)>,
    /// Why the file's field may have another modulus than the one that it would be read with.
    pub other_modulus: Option<Rc<Fault>>,
    /// Whether letters head the columns, so that a letter among the entries is in doubt.
    pub are_in_doubt: bool,
}

impl Parser<'_, '_> {
    /// The value as a scalar, if it is one, or a name that can stand for one.
    pub fn as_scalar(&mut self, value: &Value) -> Result<Option<Scalar>> {
        match value {
            Value::Scalar(scalar) => Ok(Some(*scalar)),
            Value::Name(name) => self.symbol(name),
            _ => Ok(None),
        }
    }

    /// What a name means in printed text even if a variable has it too.
    pub fn printed_symbol(&self, name: &str) -> Option<Scalar> {
        let own = self.symbols.printed_as.iter().rev().find(|(known, _)| **known == *name);
        match (self.symbols.displayed, number_after_z(name.as_bytes())) {
            (Some((z, _)), _) if name == "z" => Some(z),
            (Some((z, true)), Some(exponent)) => Some(self.math.power(z, exponent.into())),
            _ => own.map(|(_, generator)| *generator),
        }
    }

    fn symbol(&mut self, name: &Name) -> Result<Option<Scalar>> {
        if let Some(truth) = truth_value(name.as_bytes()) {
            return Ok(Some(i128::from(truth).into()));
        }
        if let Some(scalar) = self.printed_symbol(name) {
            return Ok(Some(scalar));
        }
        let is_allowed = (self.is_printed || !self.language().is_like_gap())
            && !self.symbols.are_in_doubt
            && (is_generator_name(name.as_bytes()) || name.ends_with(".1"))
            && self.symbols.name.as_ref().is_none_or(|used| used == name);
        let wanted = self.context.wanted.as_ref();
        let wanted = wanted.map(|field| Named { q: field.order(), p: field.characteristic() });
        let field = self.symbols.announced.or(wanted).filter(|field| field.q > field.p);
        let Some(Named { q, p }) = field.filter(|_| is_allowed) else { return Ok(None) };
        self.symbols.name = Some(name.clone());
        // Sage calls the generator of GF(p^d) `zd`.
        match number_after_z(name.as_bytes()).map(|degree| p.checked_pow(degree as u32)) {
            Some(own) => own.map(|own| self.math.generator(own)).transpose(),
            None if self.symbols.announced.is_some() => self.math.generator(q).map(Some),
            None => {
                self.symbols.is_used = true;
                Ok(Some(self.math.symbol()))
            }
        }
    }

    /// Notes that the text speaks of a modulus of its own here.
    pub fn note_other_modulus(&mut self) -> Rc<Fault> {
        let advice = "print the matrices, and name the modulus with --field-modulus (in the \
                      library, Gf::with_modulus)";
        let fault = self.fault(format!("this field may not have the Conway polynomial; {advice}"));
        self.symbols.other_modulus.get_or_insert(fault).clone()
    }

    /// A field with a modulus of its own, over which nothing can be read.
    pub fn other_field(&mut self) -> Result<Value> {
        let fault = self.note_other_modulus();
        self.heap.add_unknown(Suspicion::None, fault, &[])
    }
}

/// The first polynomial in one letter that a text holds, with that letter. It must have a power.
pub fn polynomial_in(text: &[u8]) -> Option<(&[u8], u8)> {
    let at = text.windows(2).position(|pair| pair[0].is_ascii_alphabetic() && pair[1] == b'^')?;
    let is_part = |byte: u8| byte == text[at] || byte.is_ascii_digit() || b" +-*^".contains(&byte);
    let start = text[..at].iter().rposition(|&byte| !is_part(byte)).map_or(0, |before| before + 1);
    Some((split_while(&text[start..], is_part).0.trim_ascii(), text[at]))
}

/// Whether the generator of a field is a root of the first polynomial in a text.
pub fn has_root(text: &[u8], field: &Gf) -> bool {
    let Some((polynomial, letter)) = polynomial_in(text) else { return false };
    let mut scanner = Scanner::new(Box::new(polynomial), false, None, &Options::new());
    let mut context = Context::new(Some(field.clone()));
    let dialect = Dialect::of(b"", None);
    let mut parser = Parser::new(&mut scanner, &mut context, dialect, Some(field.clone()), &[]);
    parser.symbols.printed_as.push((char::from(letter).to_string().into(), parser.math.symbol()));
    parser.is_printed = true;
    let Ok(Value::Scalar(value)) = parser.expression() else { return false };
    parser.scanner.peek().is_none() && parser.math.label(value) == Some(0)
}
