//! The Brauer character on the outputs of a program.

use super::Program;
use crate::meataxe::CyclotomicInteger;
use crate::{ErrorKind, Matrix, Options, Result};

impl Program {
    /// The [Brauer character value](Matrix::brauer_character_value) of each output, or `None` where
    /// the characteristic divides its order. If the program makes class representatives, this is
    /// the Brauer character on its [`classes`](Self::classes).
    pub fn brauer_character(
        &self,
        generators: &[Matrix],
    ) -> Result<Vec<Option<CyclotomicInteger>>> {
        self.brauer_character_with(generators, &Options::new())
    }

    /// [`brauer_character`](Self::brauer_character), with progress and cancellation.
    pub fn brauer_character_with(
        &self,
        generators: &[Matrix],
        options: &Options,
    ) -> Result<Vec<Option<CyclotomicInteger>>> {
        let value = |(i, output): (usize, Matrix)| {
            options.step("taking character values", i, self.outputs())?;
            output.brauer_character_value_with(&options.silent()).map_err(|fault| {
                match self.classes() {
                    _ if fault.kind() == ErrorKind::Cancelled => fault,
                    Some(classes) => fault.at(&format!("{}: class {}", self.name, classes[i])),
                    None => fault.at(&format!("{}: output {}", self.name, i + 1)),
                }
            })
        };
        self.apply_with(generators, options)?.into_iter().enumerate().map(value).collect()
    }
}
