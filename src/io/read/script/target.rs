//! The left side of an assignment.

use super::language::Language;
use super::tokens::starts_name;
use super::value::Name;
use crate::io::read::lines::in_name;
use crate::io::read::text::{natural, split_while};

/// The left side of an assignment, in one of the forms that are understood.
#[derive(Clone)]
pub struct Target {
    /// Its length with the sign, and whether that is `:=`.
    pub len: usize,
    pub has_colon: bool,
    pub name: Name,
    pub part: Part,
}

#[derive(Clone)]
pub enum Part {
    Whole,
    /// `F<w>` or `F.<w>`, which names generators too.
    Generators(Vec<Name>),
    /// `a, b`, with the names after the first.
    Several(Vec<Name>),
    /// `r.generators`.
    Component(Name),
    /// `gens[2]`.
    Item(u64),
    /// Magma's ``G`Order``, which changes no generator.
    Attribute,
}

impl Target {
    pub fn of(text: &[u8], language: Language) -> Option<Self> {
        let to_name = |name: &[u8]| Name::from(String::from_utf8_lossy(name.trim_ascii()));
        let names = |list: &[u8]| list.split(|&byte| byte == b',').map(to_name).collect();
        let in_list = |byte| in_name(byte) || matches!(byte, b',' | b' ');
        // MATLAB puts several names in brackets.
        if let (Language::Matlab, [b'[', rest @ ..]) = (language, text) {
            let (list, rest) = split_while(rest, |byte| in_list(byte) || byte == b'~');
            let (mut all, rest): (Vec<_>, _) =
                (names(list), rest.strip_prefix(b"]")?.trim_ascii_start().strip_prefix(b"=")?);
            return Some(Self {
                len: text.len() - rest.len(),
                has_colon: false,
                name: all.remove(0),
                part: Part::Several(all),
            });
        }
        let (name, rest) = split_while(text, in_name);
        name.first().filter(|&&byte| starts_name(byte))?;
        let (part, rest) = match rest.trim_ascii_start() {
            [b'<', b'-', ..] => (Part::Whole, rest),
            [b'.', b'<', rest @ ..] | [b'<', rest @ ..] => {
                let (list, rest) = split_while(rest, in_list);
                (Part::Generators(names(list)), rest.strip_prefix(b">")?)
            }
            [b',', rest @ ..] if language != Language::Matlab => {
                let (list, rest) = split_while(rest, in_list);
                (Part::Several(names(list)), rest)
            }
            [mark @ (b'.' | b'`'), rest @ ..] => {
                let (component, rest) = split_while(rest, in_name);
                (
                    if *mark == b'.' {
                        Part::Component(to_name(component))
                    } else {
                        Part::Attribute
                    },
                    rest,
                )
            }
            [bracket @ (b'[' | b'{'), rest @ ..] => {
                let (index, rest) = split_while(rest, |byte| byte.is_ascii_digit() || byte == b' ');
                (
                    Part::Item(natural(index.trim_ascii(), "").ok()?),
                    rest.strip_prefix(&[bracket + 2])?,
                )
            }
            _ => (Part::Whole, rest),
        };
        let (has_colon, rest) = match rest.trim_ascii_start() {
            [b':', b'=', rest @ ..] => (true, rest),
            [b'=', b'=', ..] => return None,
            [b'=', rest @ ..] | [b'<', b'-', rest @ ..] => (false, rest),
            _ => return None,
        };
        Some(Self { len: text.len() - rest.len(), has_colon, name: to_name(name), part })
    }
}
