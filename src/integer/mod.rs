//! Number theory: arithmetic on machine words, and the factoring of large numbers `p^n - 1`.
//!
//! [`Cyclotomic`] splits such a number as far as that is cheap, with a table of published factors.
//! [`DivisorSearch`] then spends a bounded effort on the parts that its caller still needs, by the
//! elliptic curve method.

mod coprime;
mod cyclotomic;
mod elliptic_curves;
mod factoring;
mod montgomery;
mod small;
mod table;

pub(crate) use coprime::{coprime_parts, multiplicity};
pub(crate) use cyclotomic::Cyclotomic;
pub(crate) use factoring::DivisorSearch;
pub use factoring::Factoring;
pub(crate) use small::{
    Divisor, add_mod, is_prime, mul_mod, power, prime_divisors, prime_power, sub_mod,
};
