//! The names of conjugacy classes, which a program gives to its outputs on `echo` lines.
//!
//! Such lines also carry prose. It is better to find no names than wrong ones, so a line counts
//! only if all its words look like names.

use crate::Result;
use crate::io::read::context::push;

#[derive(Default)]
pub struct Classes {
    names: Vec<String>,
    /// The number of names up to the end of the last line that starts with "Classes".
    announced: usize,
    /// Whether the last `echo` line had names, so that the next may continue it.
    open: bool,
}

impl Classes {
    /// Takes the arguments of an `echo` line.
    pub fn echo(&mut self, arguments: &[&[u8]]) -> Result<()> {
        let text = String::from_utf8_lossy(&arguments.join(&b' ')).replace('"', " ");
        let mut words = text.split_whitespace().peekable();
        let starts = words.next_if(|word| word.eq_ignore_ascii_case("classes")).is_some();
        self.open = match starts {
            true => words.clone().all(could_be_name),
            false => self.open && words.clone().all(is_atlas_name),
        };
        if self.open {
            words.try_for_each(|name| push(&mut self.names, name.into()))?;
            if starts {
                self.announced = self.names.len();
            }
        }
        Ok(())
    }

    /// The names. If the lines that start with "Classes" give one for each output, whatever seemed
    /// to continue them is dropped.
    pub fn finish(mut self, outputs: usize) -> Vec<String> {
        if self.announced == outputs {
            self.names.truncate(outputs);
        }
        self.names
    }
}

/// Whether the word has a digit or is one capital letter, which prose seldom does.
fn could_be_name(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_digit()) || matches!(word.as_bytes(), [b'A'..=b'Z'])
}

/// Whether the word is an order and a letter, perhaps with more after it, as in `13B` or `4A'`.
fn is_atlas_name(word: &str) -> bool {
    let rest = word.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.len() < word.len() && rest.starts_with(|c: char| c.is_ascii_alphabetic())
}
