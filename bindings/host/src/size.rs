//! Which work is too short to hand to another thread. That costs tens of microseconds, and the
//! work that passes these tests takes milliseconds.

use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Poly};

/// For cubic work in dimension `n`.
pub fn is_small(field: &Gf, n: usize) -> bool {
    n <= match field.order() {
        2 => 256,
        3..=256 => 128,
        257..=65536 => 48,
        _ => 24,
    }
}

/// For products, elimination, polynomials and normal forms.
pub fn is_small_matrix(a: &Matrix) -> bool {
    is_small(a.field(), a.rows().max(a.cols()))
}

/// For an order, which is quick if the numbers to be factored fit into a word.
pub fn has_small_order(a: &Matrix) -> bool {
    is_small_matrix(a) && a.field().order().checked_pow(a.rows() as u32).is_some()
}

/// For factoring a polynomial, or evaluating it at a small matrix.
pub fn is_small_poly(f: &Poly) -> bool {
    is_small(f.field(), f.degree().unwrap_or(0))
}

/// For the MeatAxe, which takes many products.
pub fn is_small_module(module: &Module) -> bool {
    is_small(module.field(), 4 * module.dimension()) && module.generators().len() <= 16
}
