//! Polynomials, against naive arithmetic and against inputs built from their factors.

mod arithmetic;
mod cancelling;
mod factoring;
mod long;
mod naive;
mod own_field;
mod powers;
