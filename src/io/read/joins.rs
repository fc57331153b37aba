//! Joining a line that ends in a backslash to the next, while the lines are still counted.

use std::collections::VecDeque;
use std::io::BufRead;

use crate::io::read::text::{is_blank, split_while};

/// A backslash that more white space than this follows joins nothing.
const LONGEST_JOIN: usize = 256;

/// The joins that have been removed from the text but not yet counted: for each, the offset of the
/// byte after it, and the number of line ends that it had.
#[derive(Default)]
pub struct Joins(VecDeque<(u64, u64)>);

impl Joins {
    /// Removes the joins from a piece of text that starts at `offset`. Returns the length of what
    /// is ready, and that of an undecided rest after it, which must be given again with more text.
    pub fn remove(&mut self, text: &mut [u8], offset: u64, is_last: bool) -> (usize, usize) {
        let (mut from, mut to) = (0, 0);
        while from < text.len() {
            let run = (&text[from..]).skip_until(b'\\').unwrap_or(text.len() - from);
            if from != to {
                text.copy_within(from..from + run, to);
            }
            (from, to) = (from + run, to + run);
            if text[to - 1] != b'\\' {
                break;
            }
            let (blanks, rest) = split_while(&text[from..], is_blank);
            let (ends, rest) = split_while(rest, |byte| byte == b'\n');
            let (len, lines) = (blanks.len() + ends.len(), ends.len() as u64);
            if rest.is_empty() && !is_last && len < LONGEST_JOIN {
                text.copy_within(from.., to);
                return (to - 1, len + 1);
            } else if lines > 0 && len < LONGEST_JOIN {
                (from, to) = (from + len, to - 1);
                match self.0.back_mut() {
                    Some(last) if last.0 == offset + to as u64 => last.1 += lines,
                    _ => self.0.push_back((offset + to as u64, lines)),
                }
            }
        }
        (to, 0)
    }

    /// Takes the first join, if it is not after the offset `end`.
    pub fn pass(&mut self, end: u64) -> Option<(u64, u64)> {
        self.0.front().filter(|join| join.0 <= end)?;
        self.0.pop_front()
    }

    /// Finds the first join after `start` and not after `end`, and returns its offset. The caller
    /// puts one line end back into the text, so the join counts for one fewer.
    pub fn undo(&mut self, start: u64, end: u64) -> Option<u64> {
        let first = self.0.partition_point(|join| join.0 <= start);
        let join = self.0.get_mut(first).filter(|join| join.0 <= end && join.1 > 0)?;
        join.1 -= 1;
        Some(join.0)
    }
}
