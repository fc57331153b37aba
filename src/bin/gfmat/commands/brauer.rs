//! Brauer character values.

use std::path::PathBuf;

use clap::Args;
use gfmat::io::{Format, Word};
use gfmat::meataxe::{CyclotomicInteger, Module};
use gfmat::{ErrorKind, Matrix};
use serde_json::{Value, json};

use crate::failure::{Failure, Result};
use crate::input::Generators;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct BrauerCharacter {
    #[command(flatten)]
    generators: Generators,
    /// Take the value on this word in the generators a, b, c, ...; may be repeated [default: each
    /// generator]
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    word: Vec<Word>,
    /// Take the values on the outputs of this straight-line program, such as the ATLAS's for class
    /// representatives
    #[arg(long, value_name = "FILE", conflicts_with = "word")]
    program: Option<PathBuf>,
}

impl BrauerCharacter {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let program = self.program.as_ref().map(|path| session.read_program(path)).transpose()?;
        let module = self.generators.read(session)?;
        let values = match &program {
            Some(program) => {
                program.brauer_character_with(module.generators(), &session.options)?
            }
            None => self.on_words(&module, session)?.into_iter().map(Some).collect(),
        };
        let mut report = Report::over(module.field())
            .key("values", values.iter().map(to_json).collect::<Value>());
        let classes = program.as_ref().and_then(|program| program.classes());
        if let Some(classes) = classes {
            report = report.key("classes", classes);
        }
        let texts = |none: String| {
            values.iter().map(move |value| value.as_ref().map_or(none.clone(), ToString::to_string))
        };
        if session.format() == Some(Format::Gap) {
            let names = classes.map(|classes| format!("# classes: {}", classes.join(" ")));
            let list = texts("fail".into()).collect::<Vec<_>>().join(", ");
            return Ok(report.lines(names).line(format!("[ {list} ]")));
        }
        let texts = texts(format!("no value: {}-singular", module.field().characteristic()));
        Ok(match classes {
            Some(classes) => report
                .lines(classes.iter().zip(texts).map(|(name, text)| format!("{name:<5} {text}"))),
            None => report.lines(texts),
        })
    }

    /// The values on the words, or without any on the generators.
    fn on_words(&self, module: &Module, session: &Session) -> Result<Vec<CyclotomicInteger>> {
        let (generators, options) = (module.generators(), &session.options);
        let value = |name: String, a: &Matrix| match a.brauer_character_value_with(options) {
            Ok(Some(value)) => Ok(value),
            Ok(None) => Err(Failure::Other(format!(
                "{name}: the characteristic {} divides the order of the matrix, so it has no \
                 Brauer character value",
                a.field().characteristic()
            ))),
            Err(fault) if fault.kind() == ErrorKind::Cancelled => Err(fault.into()),
            Err(fault) => Err(Failure::Other(format!("{name}: {fault}"))),
        };
        if self.word.is_empty() {
            return (1..)
                .zip(generators)
                .map(|(i, a)| value(format!("generator {i}"), a))
                .collect();
        }
        let on_word = |word: &Word| {
            value(format!("the word {word}"), &word.evaluate_with(generators, options)?)
        };
        self.word.iter().map(on_word).collect()
    }
}

fn to_json(value: &Option<CyclotomicInteger>) -> Value {
    value.as_ref().map_or(Value::Null, |value| {
        json!({
            "text": value.to_string(),
            "conductor": value.conductor(),
            "coefficients": value.coefficients(),
        })
    })
}
