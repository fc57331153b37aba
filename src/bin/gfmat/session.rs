//! The state of one run: its settings, its clock, and what it has read and will write.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use gfmat::distributed::{Cluster, Traffic};
use gfmat::io::Format;
use gfmat::{Cancel, Checkpoint, ErrorKind, Gf, Matrix, Options};

use crate::arguments::{AlgorithmChoice, Common};
use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::progress::Bar;
use crate::report::Report;
use crate::signals;

pub struct Session {
    pub common: Common,
    pub field: Option<Gf>,
    pub options: Options,
    /// Setting this cancels all work that has `options`.
    pub interrupted: Arc<AtomicBool>,
    /// When the last input had been parsed.
    pub started: Instant,
    /// The place of each matrix read, and its size and field in words.
    pub origins: Vec<(String, String)>,
    pub has_read_stdin: bool,
    /// The destinations that the command has reserved for matrices.
    pub destinations: Vec<Destination>,
    /// Whether `-o` takes matrices. If not, it takes the answer.
    pub output_has_matrices: bool,
    /// The ranks that share the work, if there are several.
    pub cluster: Option<Cluster>,
    /// Whether a launcher of MPI has started this process.
    is_launched: bool,
    /// The cluster's traffic when the clock was started.
    traffic: Option<Traffic>,
    checkpoint: Option<Checkpoint>,
    bar: Option<Arc<Bar>>,
}

/// Left alone, rayon starts its threads only when a large product asks for them.
pub fn start_threads(threads: Option<u16>) -> Result<()> {
    let Some(threads) = threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
    let fault = |cause| Failure::Other(format!("cannot start {threads} threads: {cause}"));
    pool.use_current_thread().build_global().map_err(fault)
}

/// Says something that is neither an answer nor an error.
pub fn note(text: &str) {
    let _ = writeln!(io::stderr(), "note: {text}");
}

impl Session {
    pub fn new(common: Common, interrupted: Arc<AtomicBool>) -> Result<Self> {
        let mut options = Options::new().cancel(&Cancel::from(interrupted.clone()));
        if let Some(seed) = common.seed {
            options = options.seed(seed);
        }
        let bar = (!common.quiet && io::stderr().is_terminal()).then(|| Arc::new(Bar::new()));
        let mut checkpoint = common.checkpoint.clone().map(Checkpoint::new);
        if let Some(interval) = common.checkpoint_every {
            checkpoint = checkpoint.map(|checkpoint| checkpoint.every(interval));
        }
        if let Some(checkpoint) = &checkpoint {
            options = options.checkpoint(checkpoint);
        }
        let (shown, announced) = (bar.clone(), common.checkpoint.clone().filter(|_| !common.quiet));
        if shown.is_some() || announced.is_some() {
            options = options.progress(move |progress| match (&announced, progress.phase) {
                (Some(path), "resuming") => note(&format!("resuming from {}", path.display())),
                _ => shown.iter().for_each(|bar| bar.show(progress)),
            });
        }
        Ok(Self {
            field: common.field()?,
            common,
            options,
            interrupted,
            started: Instant::now(),
            origins: Vec::new(),
            has_read_stdin: false,
            destinations: Vec::new(),
            output_has_matrices: false,
            cluster: None,
            is_launched: false,
            traffic: None,
            checkpoint,
            bar,
        })
    }

    /// Takes the other ranks on, or lets them go if the command cannot use them.
    pub fn lead(&mut self, cluster: Cluster, is_distributed: bool) {
        let ranks = cluster.ranks();
        if ranks > 1 && !is_distributed && !self.common.quiet {
            note(&format!("this command is not distributed, and runs on one of the {ranks} ranks"));
        }
        (self.is_launched, self.cluster) =
            (true, Some(cluster).filter(|_| ranks > 1 && is_distributed));
    }

    /// Adds to a report how long the work has taken, and how it was shared.
    pub fn account(&self, report: Report) -> Report {
        let mut report = report.key("seconds", self.started.elapsed().as_secs_f64());
        if self.is_launched {
            report = report.key("ranks", self.cluster.as_ref().map_or(1, Cluster::ranks));
        }
        if self.common.traffic {
            let both = self.traffic.zip(self.cluster.as_ref().map(Cluster::traffic));
            let [bytes, messages] = both.map_or([0, 0], |(start, end)| {
                [end.bytes - start.bytes, end.messages - start.messages]
            });
            report = report.key("bytes_received", bytes).key("messages", messages);
        }
        report
    }

    /// Removes the checkpoint once the answer is out. After a signal, says where the state is.
    pub fn end(&self, outcome: Result<()>) -> Result<()> {
        let Some(checkpoint) = self.checkpoint.as_ref().filter(|c| c.holds_state()) else {
            return outcome;
        };
        self.clear_progress();
        match &outcome {
            // The answer stands, even if the file does too.
            Ok(()) => checkpoint.remove().unwrap_or_else(|error| note(&error.to_string())),
            Err(Failure::Library(error))
                if error.kind() == ErrorKind::Cancelled && !self.common.quiet =>
            {
                note(&format!(
                    "stopped; the same command resumes from {}",
                    checkpoint.path().display()
                ));
            }
            Err(_) => {}
        }
        outcome
    }

    pub fn options_for(&self, choice: &AlgorithmChoice) -> Options {
        self.options.clone().algorithm(choice.algorithm)
    }

    /// The format that `--format` or the extension of `-o` asks for.
    pub fn format(&self) -> Option<Format> {
        self.common.format.or_else(|| Format::from_path(self.common.output.as_ref()?))
    }

    /// The file of `-o`, if the command has no matrix for it.
    pub fn answer_file(&self) -> Option<&Path> {
        self.common
            .output
            .as_deref()
            .filter(|&path| !self.output_has_matrices && path != Path::new("-"))
    }

    /// Starts the work of a command that reads nothing.
    pub fn start_without_input(&mut self) -> Result<Gf> {
        let missing = || Failure::Usage("this command needs --field Q".into());
        let field = self.field.clone().ok_or_else(missing)?;
        self.start(&field)?;
        Ok(field)
    }

    /// Checks that the results can be written over this field, and starts the clock.
    pub fn start(&mut self, field: &Gf) -> Result<()> {
        self.check_answer_file()?;
        // A trial with a tiny matrix shows whether the format can hold this field.
        for format in self.destinations.iter().filter_map(Destination::format) {
            gfmat::io::write_to(io::sink(), &Matrix::identity(field, 1)?, format)?;
        }
        if let Some(path) = &self.common.checkpoint {
            self.check_not_an_output(path)?;
            signals::save_on_interrupts(&self.interrupted);
        }
        (self.started, self.traffic) =
            (Instant::now(), self.cluster.as_ref().map(Cluster::traffic));
        Ok(())
    }

    /// Adds the inputs' names to a complaint about them: the library's algorithms know of no files.
    pub fn explain(&self, failure: Failure) -> Failure {
        const LISTED: usize = 8;
        let Failure::Library(error) = &failure else { return failure };
        let advice = match error.kind() {
            ErrorKind::Shape | ErrorKind::Singular => "",
            ErrorKind::FieldMismatch => "; --field Q moves them into a common one",
            ErrorKind::LimitExceeded => {
                return Failure::Other(format!("{error}. --limit N raises the limit"));
            }
            _ => return failure,
        };
        Failure::Other(match &self.origins[..] {
            [(origin, _)] => format!("{origin}: {error}{advice}"),
            all => {
                let lines = all.iter().take(LISTED).map(|(at, what)| format!("\n  {at}: {what}"));
                let rest = if all.len() > LISTED { "\n  ..." } else { "" };
                format!("{error}{advice}{}{rest}", lines.collect::<String>())
            }
        })
    }

    pub fn clear_progress(&self) {
        if let Some(bar) = &self.bar {
            bar.clear();
        }
    }
}

/// Clears the progress bar, so that an error message starts on an empty line.
impl Drop for Session {
    fn drop(&mut self) {
        self.clear_progress();
    }
}
