//! The C interface of gfmat. cbindgen turns these sources, comments included, into include/gfmat.h.
//!
//! A nullable pointer arrives as an `Option` of a reference or of a box, so only arrays and strings
//! need `unsafe`. The caller's duties stand at the top of the header.

// The header follows this order. The blank lines keep rustfmt from sorting it.
mod status;

mod options;

mod field;

mod matrix;

mod rows;

mod arithmetic;

mod poly;

mod forms;

mod order;

mod module;

mod files;

mod value;

mod value_building;

mod jobs;

mod value_reading;

mod arguments;
