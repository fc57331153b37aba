//! Whether four numbers are a MeatAxe header or the first row of a matrix with four columns.

use crate::Gf;
use crate::integer::prime_power;
use crate::io::Format;
use crate::io::fields::has_subfield;
use crate::io::formats::meataxe_text::header;
use crate::io::read::lines::{Line, width, without_comment};
use crate::io::read::script::LOOKAHEAD;
use crate::io::read::text::{Integer, words};

/// The format of a text that starts with a line of numbers, and whether it is a MeatAxe file that
/// would also pass for plain rows. `complete` says that the text is the whole file.
pub fn format(text: &[u8], complete: bool, wanted: Option<&Gf>) -> (Format, bool) {
    let mut lines: Vec<_> = text.split(|&byte| byte == b'\n').map(without_comment).collect();
    let first = lines[0];
    let Some(numbers) = header::numbers(first) else { return (Format::Plain, false) };
    lines.truncate(lines.len() - usize::from(!complete));
    // Rows without a header end where the title of the next matrix starts.
    let title = lines
        .iter()
        .skip(2)
        .position(|line| Line::of(&line[..line.len().min(LOOKAHEAD)]) == Line::Title);
    let title = title.filter(|_| wanted.is_some() && width(lines[1]) == 4);
    lines.truncate(title.map_or(lines.len(), |title| title + 2));
    let complete = complete || title.is_some();
    let rest = lines.get(1..).unwrap_or_default();
    let [mode, q, ..] = numbers;
    let is_impossible = !header::is_mode(mode) || q != 1 && prime_power(q).is_none();
    if is_impossible && wanted.is_some() {
        return (Format::Plain, false);
    }
    if !rest.iter().all(|line| [0, width(first)].contains(&width(line))) {
        // Several plain matrices may differ in size, and the first is then square.
        let shape: Vec<_> = rest.iter().take(4).map(|line| width(line)).collect();
        if shape != [4, 4, 4, 0] || wanted.is_none() {
            return (Format::MeatAxe, false);
        }
    }
    let body: Vec<_> = rest.iter().flat_map(|line| words(line)).collect();
    match header::is_mode(numbers[0]) && is_header(numbers, &body, complete, wanted) {
        true => (Format::MeatAxe, true),
        false => (Format::Plain, false),
    }
}

/// A header wins if the body fits it, and also if the body is damaged but the field is the
/// caller's: read as rows, a damaged file would give a wrong matrix instead of an error.
fn is_header(
    [mode, q, a, b]: [u64; 4],
    body: &[&[u8]],
    complete: bool,
    wanted: Option<&Gf>,
) -> bool {
    let Some(wanted) = wanted else { return true };
    if matches!(mode, 12 | 13) {
        return q == 1;
    }
    let (promised, bound) = match mode {
        2 => (a, b.saturating_add(1)),
        5 => (a.saturating_mul(b), u64::MAX),
        _ => (a.saturating_mul(b), q),
    };
    let in_range = |word: &&[u8]| Integer::new(word).and_then(Integer::magnitude) < Some(bound);
    let (len, in_range) = (body.len() as u64, body.iter().all(in_range));
    let fits = in_range && (len == promised || (!complete && len < promised));
    let unfinished = in_range && len < promised && has_subfield(wanted, q);
    // No reduced row holds the size of its own field, and few that of a larger subfield.
    let own_field =
        (q == wanted.order() || (q > 9 && has_subfield(wanted, q))) && (mode != 1 || in_range);
    prime_power(q).is_some() && (fits || unfinished || own_field)
}
