//! Polynomials, against naive arithmetic and against inputs built from their factors.

mod arithmetic;
mod factoring;
mod naive;
mod powers;
