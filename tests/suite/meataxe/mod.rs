//! Tests of meataxe.
