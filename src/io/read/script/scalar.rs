//! The integers and field elements of expressions.
//!
//! The first pass tracks only which field an element names. The second knows the field of the
//! whole file, and computes labels in it.

use crate::error::error;
use crate::io::fields::{has_subfield, subfield_generator};
use crate::io::read::context::check_order;
use crate::io::read::text::Integer;
use crate::{Field, Gf, Result};

/// A field that the text names.
#[derive(Clone, Copy, PartialEq)]
pub struct Named {
    pub q: u64,
    pub p: u64,
}

/// The smallest field that holds both.
#[inline]
pub fn join(a: Option<Named>, b: Option<Named>) -> Result<Option<Named>> {
    let (Some(x), Some(y), true) = (a, b, a != b) else { return Ok(a.or(b)) };
    let degree = num_integer::lcm(x.q.ilog(x.p), y.q.ilog(y.p));
    match x.p.checked_pow(degree).filter(|_| x.p == y.p) {
        Some(q) => Ok(Some(Named { q, p: x.p })),
        None => Err(error!(
            Unsupported,
            "the fields differ: none below 2^64 holds both GF({}) and GF({})", x.q, y.q
        )),
    }
}

#[derive(Clone, Copy, Default)]
pub struct Scalar {
    /// The value, if it is an integer of moderate size.
    pub exact: Option<i128>,
    /// `None` for an integer or a fraction.
    pub field: Option<Named>,
    /// Whether it was written with a symbol that only the caller's field explains, such as `w`.
    pub symbolic: bool,
    /// If not exact, the value in the file's field: unknown in the first pass, and after a
    /// division by zero.
    label: Option<u64>,
}

impl From<i128> for Scalar {
    fn from(n: i128) -> Self {
        Self { exact: Some(n), ..Self::default() }
    }
}

impl Scalar {
    pub fn natural(self) -> Option<u64> {
        self.exact?.try_into().ok()
    }

    /// Whether it was written as an element of a field, and not as a number.
    pub fn is_element(self) -> bool {
        self.field.is_some() || self.symbolic
    }

    /// The dot that GAP displays for zero.
    pub const DOT: Self = Self { exact: None, field: None, symbolic: true, label: Some(0) };
}

pub struct Arithmetic {
    /// The file's field, in the second pass.
    pub field: Option<Gf>,
    /// The generators of the fields that the text has named last.
    pub generators: Vec<Scalar>,
}

impl Arithmetic {
    pub fn new(field: Option<Gf>) -> Self {
        Self { field, generators: Vec::new() }
    }

    #[inline]
    pub fn number(&self, integer: Integer<'_>) -> Scalar {
        let wide = || str::from_utf8(integer.digits).ok()?.parse().ok();
        match integer.magnitude().map(i128::from).or_else(wide) {
            Some(n) => Scalar::from(if integer.negative { -n } else { n }),
            None => {
                let label = self.field.as_ref().map(|field| integer.residue(field));
                Scalar { label, ..Scalar::default() }
            }
        }
    }

    #[inline]
    pub fn label(&self, a: Scalar) -> Option<u64> {
        let p = self.field.as_ref()?.characteristic();
        match a.exact {
            Some(n) if (0..p.into()).contains(&n) => Some(n as u64),
            Some(n) => Some(n.rem_euclid(p.into()) as u64),
            None => a.label,
        }
    }

    /// `Z(q)`.
    pub fn generator(&mut self, q: u64) -> Result<Scalar> {
        let known = |z: &&Scalar| z.field.is_some_and(|named| named.q == q);
        if let Some(&z) = self.generators.iter().find(known) {
            return Ok(z);
        }
        let (p, _) = check_order(q).map_err(|cause| error!(Unsupported, "{cause}"))?;
        let field = self.field.as_ref().filter(|field| has_subfield(field, q));
        let label = field.map(|field| subfield_generator(field, q));
        self.generators.truncate(31);
        self.generators
            .insert(0, Scalar { field: Some(Named { q, p }), label, ..Scalar::default() });
        Ok(self.generators[0])
    }

    /// GF(q).
    pub fn named(&mut self, q: u64) -> Result<Named> {
        Ok(Named { q, p: self.generator(q)?.field.map_or(q, |named| named.p) })
    }

    /// The root of the modulus of the caller's field, whichever that is.
    pub fn symbol(&self) -> Scalar {
        Scalar {
            symbolic: true,
            label: self.field.as_ref().map(Gf::generator),
            ..Scalar::default()
        }
    }

    /// The scalar as an element of the named field.
    pub fn coerce(&self, a: Scalar, named: Named) -> Result<Scalar> {
        Ok(Scalar { exact: None, field: join(a.field, Some(named))?, label: self.label(a), ..a })
    }

    /// `a + b`, `a - b`, `a * b` or `a / b`.
    pub fn combine(&self, operator: u8, a: Scalar, b: Scalar) -> Result<Scalar> {
        let exact = a.exact.zip(b.exact).and_then(|(x, y)| match operator {
            b'+' => x.checked_add(y),
            b'-' => x.checked_sub(y),
            b'*' => x.checked_mul(y),
            _ => x.checked_div(y).filter(|quotient| quotient * y == x),
        });
        let label = || {
            let (field, x, y) = (self.field.as_ref()?, self.label(a)?, self.label(b)?);
            Some(match operator {
                b'+' => field.add(&x, &y),
                b'-' => field.sub(&x, &y),
                b'*' => field.mul(&x, &y),
                _ => field.mul(&x, &field.inv(&y)?),
            })
        };
        Ok(Scalar {
            exact,
            field: join(a.field, b.field)?,
            symbolic: a.symbolic || b.symbolic,
            label: label(),
        })
    }

    pub fn power(&self, a: Scalar, exponent: i128) -> Scalar {
        let exact = a.exact.and_then(|x| x.checked_pow(exponent.try_into().ok()?));
        let label = || {
            let (field, x) = (self.field.as_ref()?, self.label(a)?);
            let (x, n) = (if exponent < 0 { field.inv(&x)? } else { x }, exponent.unsigned_abs());
            let reduced = || ((n - 1) % u128::from(field.order() - 1)) as u64 + 1;
            Some(field.pow(&x, n.try_into().unwrap_or_else(|_| reduced())))
        };
        Scalar { exact, label: label(), ..a }
    }
}
