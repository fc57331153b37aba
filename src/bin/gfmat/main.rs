//! The `gfmat` command.

fn main() {}
