//! The state of one run: its settings, its clock, and what it has read and will write.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use gfmat::io::Format;
use gfmat::{Cancel, ErrorKind, Gf, Matrix, Options};

use crate::arguments::{AlgorithmChoice, Common};
use crate::destination::Destination;
use crate::failure::{Failure, Result};
use crate::progress::Bar;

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
    bar: Option<Arc<Bar>>,
}

impl Session {
    pub fn new(common: Common) -> Result<Self> {
        // Left alone, rayon starts its threads only when a large product asks for them.
        if let Some(threads) = common.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
            let fault = |cause| Failure::Other(format!("cannot start {threads} threads: {cause}"));
            pool.use_current_thread().build_global().map_err(fault)?;
        }
        let interrupted = Arc::new(AtomicBool::new(false));
        let mut options = Options::new().cancel(&Cancel::from(interrupted.clone()));
        if let Some(seed) = common.seed {
            options = options.seed(seed);
        }
        let bar = (!common.quiet && io::stderr().is_terminal()).then(|| Arc::new(Bar::new()));
        if let Some(bar) = bar.clone() {
            options = options.progress(move |progress| bar.show(progress));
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
            bar,
        })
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
        self.started = Instant::now();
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
