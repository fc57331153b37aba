//! A buffered window on the input that knows its place.
//!
//! A failed read or a cancellation looks like the end of the input, which keeps the parsers free
//! of such cases. [`Source::scan`](crate::io::read::source::Source::scan) then reports the true cause.

use std::io::{self, Read};

use crate::error::error;
use crate::io::place::Place;
use crate::io::read::charset::Cleaner;
use crate::io::read::joins::Joins;
use crate::io::read::source::read_fault;
use crate::{Error, Options};

/// Reads grow from the first size to the second, which stays in the L2 cache.
const FIRST_READ: usize = 4 << 10;
const LONGEST_READ: usize = 128 << 10;

/// The longest number, name or string.
pub const MAX_TOKEN: usize = 1 << 20;

pub struct Scanner<'a> {
    reader: Box<dyn Read + 'a>,
    /// Absent for binary data.
    cleaner: Option<Cleaner>,
    /// Present if a backslash at the end of a line joins it to the next.
    joins: Option<Joins>,
    options: Options,
    /// `buffer[at..end]` is yet to be parsed, and `buffer[0]` has the offset `base`.
    buffer: Vec<u8>,
    at: usize,
    end: usize,
    base: u64,
    /// The bytes after `end` that have been read, but may turn out to be a join.
    held: usize,
    /// The byte before `buffer[0]`.
    dropped: Option<u8>,
    /// No less than the length of the input, if that is known.
    len: Option<u64>,
    finished: bool,
    fault: Option<Error>,
    /// Lines are counted only on demand: `counted_place` is that of `buffer[counted]`.
    counted: usize,
    counted_place: Place,
    /// What an error is blamed on: `buffer[mark]`, or else `marked_place`.
    mark: Option<usize>,
    marked_place: Place,
}

impl<'a> Scanner<'a> {
    pub fn new(
        reader: Box<dyn Read + 'a>,
        binary: bool,
        len: Option<u64>,
        options: &Options,
    ) -> Self {
        let start = if binary { Place::Byte(0) } else { Place::Text { line: 1, column: 1 } };
        Self {
            reader,
            cleaner: (!binary).then(Cleaner::default),
            joins: None,
            options: options.clone(),
            buffer: Vec::new(),
            at: 0,
            end: 0,
            base: 0,
            held: 0,
            dropped: None,
            len,
            finished: false,
            fault: None,
            counted: 0,
            counted_place: start,
            mark: None,
            marked_place: start,
        }
    }

    pub fn is_binary(&self) -> bool {
        self.cleaner.is_none()
    }

    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Makes a backslash at the end of a line join it to the next, even within a number or a name,
    /// as GAP has it. This must come before anything is read.
    pub fn join_lines(&mut self) {
        self.joins = Some(Joins::default());
    }

    /// Passes the rest of a comment or a title, and returns the next byte. A backslash does not
    /// continue such a line, since that would hide the next.
    pub fn skip_to_line_end(&mut self) -> Option<u8> {
        loop {
            let (offset, text) = (self.offset(), self.ahead(2));
            // The last byte stays, so that a join right after it can still be undone.
            let last = text.len().checked_sub(1)?;
            let mut len = text.iter().position(|&byte| byte == b'\n').unwrap_or(last);
            let joins = self.joins.as_mut();
            if let Some(join) = joins.and_then(|joins| joins.undo(offset, offset + len as u64)) {
                len = (join - offset) as usize - 1;
                self.buffer[self.at + len] = b'\n';
            }
            self.at += len;
            if self.buffer[self.at] == b'\n' {
                return Some(b'\n');
            }
            self.at += usize::from(last == 0);
        }
    }

    /// The unparsed bytes at hand: at least `count`, unless the input ends first.
    #[inline]
    pub fn ahead(&mut self, count: usize) -> &[u8] {
        if self.end - self.at < count {
            self.fill(count);
        }
        &self.buffer[self.at..self.end]
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        self.ahead(1).first().copied()
    }

    /// Passes bytes that [`ahead`](Self::ahead) has shown.
    #[inline]
    pub fn advance(&mut self, count: usize) {
        debug_assert!(count <= self.end - self.at);
        self.at += count;
    }

    /// Passes the byte if it comes next.
    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    /// Marks and takes `count` bytes, if there are as many.
    pub fn take(&mut self, count: usize) -> Option<&[u8]> {
        let found = self.ahead(count).len().min(count);
        self.mark();
        self.at += found;
        if found < count {
            self.mark();
        }
        (found == count).then(|| &self.buffer[self.at - count..self.at])
    }

    /// Passes `count` bytes, and tells whether there were as many.
    pub fn skip(&mut self, mut count: u64) -> bool {
        while count > 0 && self.peek().is_some() {
            let step = count.min((self.end - self.at) as u64);
            (self.at, count) = (self.at + step as usize, count - step);
        }
        count == 0
    }

    /// Passes all bytes of a kind, and returns the next.
    #[inline]
    pub fn skip_while(&mut self, kind: impl Fn(u8) -> bool) -> Option<u8> {
        loop {
            match self.peek() {
                Some(byte) if kind(byte) => self.at += 1,
                other => return other,
            }
        }
    }

    /// Marks and takes all bytes of a kind.
    #[inline]
    pub fn token(&mut self, kind: impl Fn(u8) -> bool) -> &[u8] {
        let mut len = 0;
        self.mark();
        while self.ahead(len + 1).get(len).is_some_and(|&byte| kind(byte)) {
            len += 1;
            if len > MAX_TOKEN {
                self.fail(error!(Parse, "more than {MAX_TOKEN} characters without a break"));
            }
        }
        self.at += len;
        &self.buffer[self.at - len..self.at]
    }

    /// The byte that was passed last.
    pub fn last_byte(&self) -> Option<u8> {
        self.at.checked_sub(1).map(|last| self.buffer[last]).or(self.dropped)
    }

    /// The number of bytes parsed.
    pub fn offset(&self) -> u64 {
        self.base + self.at as u64
    }

    /// No less than the number of bytes left, if that is known.
    pub fn remaining(&self) -> Option<u64> {
        self.len.map(|len| len.saturating_sub(self.offset()))
    }

    /// Blames any error from now on on the next byte.
    #[inline]
    pub fn mark(&mut self) {
        self.mark = Some(self.at);
    }

    /// Blames any error from now on on an earlier place.
    pub fn blame(&mut self, place: Place) {
        (self.mark, self.marked_place) = (None, place);
    }

    /// The place of the mark.
    pub fn place(&mut self) -> Place {
        if let Some(mark) = self.mark.take() {
            self.count_to(mark);
            self.marked_place = self.counted_place;
        }
        self.marked_place
    }

    pub fn take_fault(&mut self) -> Option<Error> {
        self.fault.take()
    }

    /// Ends the input with an error.
    #[cold]
    pub fn fail(&mut self, fault: Error) {
        self.fault.get_or_insert(fault);
        self.finished = true;
    }

    fn count_to(&mut self, to: usize) {
        let end = self.base + to as u64;
        while let Some((offset, lines)) = self.joins.as_mut().and_then(|joins| joins.pass(end)) {
            let join = (offset - self.base) as usize;
            self.counted_place.pass(&self.buffer[self.counted..join]);
            (0..lines).for_each(|_| self.counted_place.pass(b"\n"));
            self.counted = join;
        }
        self.counted_place.pass(&self.buffer[self.counted..to]);
        self.counted = to;
    }

    #[cold]
    fn fill(&mut self, count: usize) {
        if self.finished {
            return;
        }
        self.place();
        self.count_to(self.at);
        self.dropped = self.last_byte();
        self.buffer.copy_within(self.at..self.end + self.held, 0);
        self.base += self.at as u64;
        (self.end, self.at, self.counted) = (self.end - self.at, 0, 0);
        while self.end < count && !self.finished {
            let filled = self.end + self.held;
            let done = self.base + filled as u64;
            let room = filled + (done as usize).clamp(FIRST_READ, LONGEST_READ);
            if self.buffer.len() < room {
                self.buffer.resize(room, 0);
            }
            let fresh = &mut self.buffer[filled..room];
            match self.reader.read(fresh) {
                Ok(0) => (self.finished, self.len) = (true, Some(done)),
                Ok(len) => {
                    self.held += self.cleaner.as_mut().map_or(len, |c| c.clean(&mut fresh[..len]));
                }
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Err(cause) => self.fail(read_fault(&cause)),
            }
            let fresh = &mut self.buffer[self.end..][..self.held];
            let (ready, held) = match &mut self.joins {
                Some(joins) => joins.remove(fresh, self.base + self.end as u64, self.finished),
                None => (self.held, 0),
            };
            (self.end, self.held) = (self.end + ready, held);
            let progress = match self.len {
                Some(len) => self.options.step("reading", done.min(len) as usize, len as usize),
                None => self.options.check(),
            };
            progress.unwrap_or_else(|cancelled| self.fail(cancelled));
        }
    }
}
