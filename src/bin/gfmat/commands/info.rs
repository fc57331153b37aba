//! Describing this installation, and what files hold.

use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use gfmat::Backend;
use gfmat::io::Object;
use serde_json::{Value, json};

use crate::failure::Result;
use crate::reading::describe;
use crate::report::Report;
use crate::session::Session;

#[derive(Args)]
pub struct Info {
    /// Files to describe
    #[arg(value_name = "INPUT")]
    inputs: Vec<PathBuf>,
}

impl Info {
    pub fn run(self, session: &mut Session) -> Result<Report> {
        let (version, backend) = (env!("CARGO_PKG_VERSION"), Backend::detect()?.name());
        let available = Backend::ALL.iter().filter(|backend| backend.is_available());
        let available: Vec<_> = available.map(|backend| backend.name()).collect();
        let threads = session.common.threads.map_or_else(default_threads, usize::from);
        let mut report = Report::default().key("version", version).key("backend", backend);
        report = report.key("backends", &available[..]).key("threads", threads);
        if self.inputs.is_empty() {
            return Ok(report
                .line(format!("gfmat {version}"))
                .line(format!("backend: {backend}"))
                .line(format!("threads: {threads}")));
        }
        let mut files = Vec::new();
        for path in self.inputs {
            let (inputs, formats) = session.parse(std::slice::from_ref(&path), None)?;
            let (lines, objects): (Vec<_>, Vec<_>) =
                inputs.into_objects()?.iter().map(summary).unzip();
            let (name, format) = (path.to_string_lossy(), formats[0].name());
            report = report.lines(lines.iter().map(|line| format!("{name}: {line} ({format})")));
            files.push(json!({ "name": name, "format": format, "objects": objects }));
        }
        session.started = Instant::now();
        Ok(report.key("files", files))
    }
}

/// The size that rayon will give its pool. Asking rayon would start the threads.
fn default_threads() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|text| text.parse().ok());
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    asked.filter(|&count| count > 0).unwrap_or_else(cores)
}

fn summary(object: &Object) -> (String, Value) {
    match object {
        Object::Matrix(a) => {
            let (q, rows, cols) = (a.field().order(), a.rows(), a.cols());
            (describe(a), json!({ "kind": "matrix", "field": q, "rows": rows, "cols": cols }))
        }
        Object::Permutation(images) => (
            format!("a permutation of degree {}", images.len()),
            json!({ "kind": "permutation", "degree": images.len() }),
        ),
        Object::Polynomial(factors) => {
            let field = factors[0].field();
            let degree: Option<usize> = factors.iter().map(|factor| factor.degree()).sum();
            let words =
                degree.map_or("zero polynomial".into(), |d| format!("polynomial of degree {d}"));
            let keys = json!({ "kind": "polynomial", "field": field.order(), "degree": degree });
            (format!("a {words} over {field}"), keys)
        }
        _ => ("an object of another kind".into(), json!({ "kind": "other" })),
    }
}
