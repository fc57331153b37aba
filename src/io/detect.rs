//! Telling the format from the content.

use super::context::Context;
use super::source::{Pass, Source};
use super::{Format, meataxe_text};
use crate::Result;

pub fn read(source: &mut Source<'_>, context: &mut Context, _: Option<Format>) -> Result<Format> {
    source.scan(Pass::Last, |scanner| meataxe_text::read(scanner, context))
}
