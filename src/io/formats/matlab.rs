//! The functions of MATLAB, Octave and Mathematica that are understood. The grammar is that of
//! [`script`](crate::io::read::script), and a matrix in brackets is read as [`plain`](super::plain) rows.

use crate::Result;
use crate::error::ensure;
use crate::io::read::script::{Arguments, Kind, Language, Parser, Value};

impl Parser<'_, '_> {
    pub fn matlab_function(&mut self, name: &str, arguments: &Arguments) -> Result<Option<Value>> {
        let is_matlab = matches!(self.language(), Language::Matlab | Language::Data);
        Ok(Some(match (name, &arguments.values[..]) {
            _ if !arguments.named.is_empty() => return Ok(None),
            ("MatrixForm" | "TableForm" | "InputForm", [list @ Value::Node(_)]) => list.clone(),
            ("cat", [axis, matrices @ ..]) if axis.natural() == Some(3) => {
                let place = self.scanner.place();
                self.add(Kind::List(matrices.to_vec()), place)?
            }
            // Without further arguments, `gf` makes a matrix over GF(2).
            ("gf", [list @ Value::Node(_)]) => {
                let named = self.math.named(2)?;
                self.with_field(
                    list.clone(),
                    Some(named),
                    crate::io::read::script::Integers::LabelsOf(2),
                )?
            }
            (_, [list @ Value::Node(_)])
                if is_matlab && self.fits_type(list, &Value::Name(name.into())) =>
            {
                list.clone()
            }
            _ => return Ok(None),
        }))
    }

    /// The matrix in brackets that comes next in an expression.
    pub fn matlab_matrix(&mut self) -> Result<Value> {
        self.effects.has_table = true;
        let place = self.here();
        let mut matrices = self.bracketed_rows(false)?;
        ensure!(!matrices.is_empty(), Unsupported, "expected a matrix");
        if matrices.len() == 1 {
            Ok(matrices.remove(0))
        } else {
            self.add(Kind::List(matrices), place)
        }
    }
}
