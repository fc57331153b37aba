//! Tests of the `gfmat` command.
