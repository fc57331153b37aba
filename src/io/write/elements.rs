//! Elements and polynomials as GAP and Magma write them.

use crate::error::ensure;
use crate::io::Format;
use crate::io::fields::{check_conway, logarithms};
use crate::io::write::rows::Rows;
use crate::io::write::sink::{Sink, decimal};
use crate::{Gf, Poly, Result};

/// Spells the elements of a field by the powers of its generator.
pub struct Speller {
    field: Gf,
    generator: String,
    zero: String,
    /// Empty for a prime field, whose elements are integers, and for fields above 2^16.
    logarithms: Vec<u16>,
}

impl Speller {
    /// The spelling of GAP, in which even zero names its field: `0*Z(9)`.
    pub fn gap(field: &Gf) -> Self {
        let generator = match (field.characteristic(), field.degree()) {
            (p, degree) if field.order() > 1 << 16 => format!("Z({p},{degree})"),
            _ => format!("Z({})", field.order()),
        };
        Self::new(field, format!("0*{generator}"), generator)
    }

    /// The spelling of Magma, with the given name for the field's generator.
    pub fn magma(field: &Gf, generator: &str) -> Self {
        Self::new(field, "0".into(), generator.into())
    }

    fn new(field: &Gf, zero: String, generator: String) -> Self {
        let tabled = field.degree() > 1 && field.order() <= 1 << 16;
        let logarithms = if tabled { logarithms(field) } else { Vec::new() };
        Self { field: field.clone(), generator, zero, logarithms }
    }

    /// Writes the entries of a row with commas between them.
    pub fn write_row(&self, sink: &mut Sink<'_>, matrix: Rows<'_>, i: usize) -> Result<()> {
        let mut text = Vec::new();
        sink.each_label(matrix, i, |sink, j, label| {
            self.spell(label, &mut text);
            sink.item((j > 0).then_some(b','), &text);
        })
    }

    /// Replaces `text` by the element.
    fn spell(&self, label: u64, text: &mut Vec<u8>) {
        let number = |text: &mut Vec<u8>, n| text.extend(decimal(n, &mut [0; 20]));
        let power = |text: &mut Vec<u8>, exponent| {
            text.extend(self.generator.bytes().chain([b'^']));
            number(text, exponent);
        };
        text.clear();
        if self.field.degree() == 1 {
            number(text, label);
        } else if label == 0 {
            text.extend(self.zero.bytes());
        } else if let Some(&exponent) = self.logarithms.get(label as usize) {
            power(text, exponent.into());
        } else {
            let digits = self.field.scalars().ring.digits(label).zip(0..);
            for (digit, exponent) in digits.filter(|&(digit, _)| digit != 0) {
                text.extend((!text.is_empty()).then_some(b'+'));
                if digit > 1 {
                    number(text, digit);
                    text.push(b'*');
                }
                power(text, exponent);
            }
        }
    }
}

/// What follows a list of integers in GAP to move it into a prime field.
pub fn gap_factor(field: &Gf) -> String {
    if field.degree() == 1 { format!("*Z({})^0", field.order()) } else { String::new() }
}

/// The polynomial as an expression for [`Format::Gap`] or [`Format::Magma`], on one line. It needs
/// no definitions, and can stand as a factor or as the base of a power.
///
/// ```
/// use gfmat::io::{Format, format_polynomial};
///
/// let f = gfmat::Poly::new(&gfmat::Gf::new(5)?, &[2, 0, 1])?;
/// assert_eq!(format_polynomial(&f, Format::Gap)?, "UnivariatePolynomial(GF(5), [2,0,1]*Z(5)^0)");
/// assert_eq!(format_polynomial(&f, Format::Magma)?, "Polynomial(GF(5), [2,0,1])");
/// # Ok::<(), gfmat::Error>(())
/// ```
pub fn format_polynomial(poly: &Poly, format: Format) -> Result<String> {
    let (field, gap) = (poly.field(), format == Format::Gap);
    ensure!(
        gap || format == Format::Magma,
        Unsupported,
        "polynomials can be printed for gap and magma, but not for {format}"
    );
    check_conway(field)?;
    let speller = match gap {
        true => Speller::gap(field),
        false => Speller::magma(field, &format!("{field}.1")),
    };
    let (mut list, mut element) = (Vec::new(), Vec::new());
    for power in 0..=poly.deg() {
        speller.spell(poly.coefficient(power), &mut element);
        list.extend((power > 0).then_some(b',').iter().chain(&element));
    }
    let list = String::from_utf8_lossy(&list);
    Ok(match gap {
        true => format!("UnivariatePolynomial({field}, [{list}]{})", gap_factor(field)),
        false => format!("Polynomial({field}, [{list}])"),
    })
}
