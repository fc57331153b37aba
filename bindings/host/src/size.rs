//! Which work is too short to hand to another thread. Handing it over costs tens of microseconds,
//! and work that passes these tests takes at most milliseconds.

use gfmat::meataxe::Module;
use gfmat::{Gf, Matrix, Poly};

/// Whether work that is cubic in the dimension `n` is small.
pub fn is_small(field: &Gf, n: usize) -> bool {
    n <= match field.order() {
        2 => 256,
        3..=256 => 128,
        257..=65536 => 48,
        _ => 24,
    }
}

/// Whether products, elimination, polynomials and normal forms of this matrix are small work.
pub fn is_small_matrix(a: &Matrix) -> bool {
    is_small(a.field(), a.rows().max(a.cols()))
}

/// Whether finding the order is small work. The numbers to be factored must then fit into 64 bits.
pub fn has_small_order(a: &Matrix) -> bool {
    is_small_matrix(a) && a.field().order().checked_pow(a.rows() as u32).is_some()
}

/// Whether factoring the polynomial, or evaluating it at a small matrix, is small work.
pub fn is_small_poly(f: &Poly) -> bool {
    is_small(f.field(), f.degree().unwrap_or(0))
}

/// Whether the MeatAxe is small work on this module. It takes many products, so the bound is lower.
pub fn is_small_module(module: &Module) -> bool {
    is_small(module.field(), 4 * module.dimension()) && module.generators().len() <= 16
}
