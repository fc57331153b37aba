//! The usual entries of long lists, taken from the text without tokens or evaluation.

use std::collections::HashMap;

use super::lists::Open;
use super::parser::Parser;
use super::scalar::Scalar;
use crate::{Gf, Result};

/// The most spellings remembered: enough for the powers of `Z(q)`.
const MAX_KNOWN: usize = 1 << 16;

/// The values of entries such as `Z(25)^7`. Within one literal a spelling has one value.
#[derive(Default)]
pub struct Spellings {
    known: HashMap<u128, Scalar>,
    /// The spelling that is being evaluated, and the offset after its comma.
    awaited: Option<(u128, u64)>,
}

/// The next entry as a key, and its length with the comma after it, if it is short and simple.
fn spelling(text: &[u8]) -> Option<(u128, usize)> {
    let blanks = text.iter().take(32).take_while(|byte| matches!(byte, b' ' | b'\n')).count();
    let is_simple = |byte: &&u8| byte.is_ascii_alphanumeric() || b"()^*".contains(byte);
    let entry = text[blanks..].iter().take(16).take_while(is_simple);
    let (key, end) =
        entry.fold((0, blanks), |(key, end), &byte| (key << 8 | u128::from(byte), end + 1));
    (text.get(end) == Some(&b',')).then_some((key, end + 1))
}

impl Parser<'_, '_> {
    /// After the entry `last` and at its comma, takes all that follows as long as it is easy.
    pub fn easy_entries(&mut self, open: &mut Open, last: Scalar) -> Result<()> {
        if !self.at(b',') {
            return Ok(());
        }
        let offset = self.lexer.scanner.offset();
        let learnt = open.spellings.awaited.take().filter(|&(_, end)| end == offset);
        if let Some((key, _)) = learnt.filter(|_| open.spellings.known.len() < MAX_KNOWN) {
            open.spellings.known.insert(key, last);
        }
        self.small_integers(open)?;
        while let Some((key, len)) = spelling(self.lexer.scanner.ahead(1)) {
            let Some(&entry) = open.spellings.known.get(&key) else {
                open.spellings.awaited = Some((key, self.lexer.scanner.offset() + len as u64));
                break;
            };
            self.lexer.scanner.advance(len);
            self.entry(open, entry)?;
        }
        Ok(())
    }

    fn small_integers(&mut self, open: &mut Open) -> Result<()> {
        // Larger ones can be at fault, and then need their place.
        let bound = self.math.field.as_ref().map_or(u64::MAX, Gf::characteristic);
        let mut batch = [0; 32];
        loop {
            let numbers = self.lexer.scanner.plain_numbers(&mut batch, bound, true);
            numbers.iter().try_for_each(|&n| self.entry(open, i128::from(n).into()))?;
            if numbers.len() < batch.len() {
                return Ok(());
            }
        }
    }
}
