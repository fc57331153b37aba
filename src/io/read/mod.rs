//! Reading: what the readers of all formats stand on.
//!
//! Bytes go from a [`source`] through a [`scanner`] to the reader that [`detect`] chooses. That
//! reader fills a [`builder`] and leaves its matrices in the [`context`], where [`inputs`] finds them.

pub mod builder;
pub mod charset;
pub mod context;
pub mod detect;
mod gzip;
pub mod inputs;
mod joins;
pub mod lines;
pub mod scanner;
pub mod script;
pub mod source;
pub mod text;
