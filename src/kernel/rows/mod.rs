//! Row operations, and what is made of them.
//!
//! [`arithmetic`] has each kind of field's arithmetic on one vector, and [`operations`] the loops
//! that apply it along rows. [`bits`] and [`transpose`] move entries without computing with them.

pub mod arithmetic;
pub mod bits;
pub mod eliminate;
pub mod eliminate_short;
pub mod operations;
pub mod sparse;
pub mod transpose;
