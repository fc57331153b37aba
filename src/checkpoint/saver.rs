//! A running job's side of a checkpoint: what the file is tied to, and when it is saved.

use std::io;
use std::sync::atomic::Ordering;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use sha2::{Digest, Sha256};

use super::file::{self, Draft, Hashing, refusal};
use super::{Checkpoint, Reader, Writer};
use crate::error::{ensure, error};
use crate::field::cast_ref;
use crate::team::Stripes;
use crate::{Algorithm, ErrorKind, Field, Gf, Options, Result};

/// The jobs that can be saved.
#[derive(Clone, Copy)]
pub(crate) enum Job {
    Rank,
    Charpoly,
    Minpoly,
    InvariantFactors,
    Frobenius,
    Chop,
}

/// The kinds of state. The file has these numbers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stage {
    Elimination = 1,
    Narrowing = 2,
    ShiftedForm = 3,
    Spinning = 4,
    SparseForm = 5,
    Transform = 6,
    Chopping = 7,
}

impl Job {
    /// The file has this name.
    fn name(self) -> &'static str {
        match self {
            Self::Rank => "rank",
            Self::Charpoly => "characteristic polynomial",
            Self::Minpoly => "minimal polynomial",
            Self::InvariantFactors => "invariant factors",
            Self::Frobenius => "Frobenius form with its base change",
            Self::Chop => "composition factors",
        }
    }

    fn stages(self) -> &'static [Stage] {
        use Stage::*;
        match self {
            Self::Rank => &[Elimination],
            Self::Charpoly => &[Narrowing, ShiftedForm, Spinning],
            Self::Minpoly | Self::InvariantFactors => {
                &[Narrowing, ShiftedForm, Spinning, SparseForm]
            }
            Self::Frobenius => &[Narrowing, ShiftedForm, Spinning, SparseForm, Transform],
            Self::Chop => &[Chopping],
        }
    }
}

/// Writes a state, or a job's input.
type Save<'a> = dyn Fn(&mut Writer<'_>) -> Result<()> + 'a;
type Input<'a> = dyn Fn(&mut Writer<'_>) -> Result<()> + Sync + 'a;

/// Saves and restores the state of one job. Without a checkpoint, it does nothing.
///
/// The job [offers](Self::offer) its state at each *safe point*. Between two of them the state may
/// be torn, so the job's options cannot cancel it; it stops at the next safe point instead.
pub(crate) struct Saver<'a>(Option<&'a Active<'a>>);

struct Active<'a> {
    checkpoint: &'a Checkpoint,
    job: Job,
    field: &'a Gf,
    stripes: &'a Stripes,
    input: &'a Input<'a>,
    /// The caller's options, which can cancel.
    options: Options,
    state: Mutex<State>,
}

struct State {
    /// The input's hash. A job that is over before its first save never needs it.
    digest: Option<Vec<u8>>,
    /// What the file held at the start, until the job takes it.
    saved: Option<(Stage, Reader)>,
    last_save: Instant,
    interval: Duration,
}

impl Saver<'_> {
    /// For work that is never saved.
    pub(crate) const NONE: Self = Self(None);

    /// Runs a job under the checkpoint of the options, if they have one. `work` gets options
    /// without it, so that nothing that it calls takes the file for its own.
    pub(crate) fn run<F: Field, T>(
        job: Job,
        field: &F,
        stripes: &Stripes,
        input: &Input<'_>,
        options: &Options,
        work: impl FnOnce(&Saver<'_>, &Options) -> Result<T>,
    ) -> Result<T> {
        let Some(checkpoint) = &options.checkpoint else { return work(&Saver::NONE, options) };
        let active = Active::open(checkpoint, job, cast_ref(field)?, stripes, input, options)?;
        work(&Saver(Some(&active)), &active.options.uncancellable())
    }

    pub(crate) fn is_active(&self) -> bool {
        self.0.is_some()
    }

    /// The stage of the saved state, until that is read.
    pub(crate) fn saved_stage(&self) -> Option<Stage> {
        self.0?.state().saved.as_ref().map(|saved| saved.0)
    }

    /// Reads the saved state, if there is one and it is of this stage.
    pub(crate) fn resume<T>(
        &self,
        stage: Stage,
        read: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Result<Option<T>> {
        let Some(active) = self.0 else { return Ok(None) };
        let saved = active.state().saved.take_if(|saved| saved.0 == stage);
        let Some((_, mut reader)) = saved else { return Ok(None) };
        let state = read(&mut reader)?;
        reader.check(reader.left == 0)?;
        active.checkpoint.holds_state.store(true, Ordering::Relaxed);
        active.state().last_save = Instant::now();
        active.options.report("resuming", 0, 1);
        Ok(Some(state))
    }

    /// A safe point. Saves if that is due. If the caller has cancelled, saves and then fails.
    pub(crate) fn offer(&self, stage: Stage, save: &Save<'_>) -> Result<()> {
        let Some(active) = self.0 else { return Ok(()) };
        let team = &active.stripes.team;
        let must_stop = team.any(active.options.check().is_err())?;
        let is_due = |state: MutexGuard<'_, State>| state.last_save.elapsed() >= state.interval;
        if must_stop || team.any(team.is_leader() && is_due(active.state()))? {
            active.save(stage, save)?;
        }
        ensure!(!must_stop, Cancelled, "cancelled");
        Ok(())
    }

    /// A safe point, and then work that leaves the state as it is. So it can be cancelled at once.
    pub(crate) fn during<T>(
        &self,
        stage: Stage,
        save: &Save<'_>,
        options: &Options,
        work: impl FnOnce(&Options) -> Result<T>,
    ) -> Result<T> {
        self.offer(stage, save)?;
        self.rescue(work(self.cancellable(options)), stage, save)
    }

    /// The options for work whose caller [rescues](Self::rescue) the state. The processes of a team
    /// would not be cancelled at the same place, so they all go on to the next safe point.
    pub(crate) fn cancellable<'b>(&'b self, options: &'b Options) -> &'b Options {
        self.0.filter(|active| active.stripes.is_alone()).map_or(options, |active| &active.options)
    }

    /// Passes an outcome on, and first saves the state if the work was cancelled.
    pub(crate) fn rescue<T>(&self, outcome: Result<T>, stage: Stage, save: &Save<'_>) -> Result<T> {
        if let (Some(active), Err(fault)) = (self.0, &outcome)
            && fault.kind() == ErrorKind::Cancelled
        {
            active.save(stage, save)?;
        }
        outcome
    }
}

impl<'a> Active<'a> {
    fn open(
        checkpoint: &'a Checkpoint,
        job: Job,
        field: &'a Gf,
        stripes: &'a Stripes,
        input: &'a Input<'a>,
        options: &Options,
    ) -> Result<Self> {
        let (path, team, algorithm) = (checkpoint.path(), &stripes.team, options.algorithm);
        checkpoint.holds_state.store(false, Ordering::Relaxed);
        ensure!(
            matches!(algorithm, Algorithm::Auto | Algorithm::Block),
            Unsupported,
            "a checkpoint needs the algorithm 'auto' or 'block', not '{algorithm}'"
        );
        let interval = checkpoint.interval_after(Duration::ZERO);
        let state =
            Mutex::new(State { digest: None, saved: None, last_save: Instant::now(), interval });
        let options = options.without_checkpoint();
        let active = Self { checkpoint, job, field, stripes, input, options, state };

        let contents = if team.is_leader() { file::open(path)? } else { None };
        if let [left] = team.broadcast(contents.as_ref().map(|c| c.limit()).as_slice())?[..] {
            let (path, field, stripes) = (path.into(), field.clone(), stripes.clone());
            let mut reader = Reader { contents, left, path, field, stripes };
            let stage = active.read_header(&mut reader)?;
            active.state().saved = Some((stage, reader));
        }
        if team.is_leader() {
            file::prepare(path)?;
        }
        Ok(active)
    }

    /// Fails unless the file belongs to this job. Returns the stage of its state.
    fn read_header(&self, reader: &mut Reader) -> Result<Stage> {
        let compare = |what: &str, found: String, own: &str| {
            let cause = format!("the checkpoint belongs to another {what}: '{found}', not '{own}'");
            if found == own { Ok(()) } else { Err(refusal(self.checkpoint.path(), &cause)) }
        };
        compare("job", reader.text()?, self.job.name())?;
        compare("algorithm", reader.text()?, self.options.algorithm.name())?;
        compare("seed", reader.word()?.to_string(), &self.options.seed.unwrap_or(0).to_string())?;
        if !self.stripes.team.any(reader.bytes(32)? == self.digest()?)? {
            return Err(refusal(self.checkpoint.path(), "the checkpoint belongs to another input"));
        }
        let number = reader.word()?;
        let stage = self.job.stages().iter().find(|&&stage| stage as u64 == number);
        stage.copied().ok_or_else(|| reader.nonsense())
    }

    fn header(&self) -> Result<Vec<u8>> {
        let mut header = Vec::new();
        let mut out = self.writer(&mut header);
        out.text(self.job.name())?;
        out.text(self.options.algorithm.name())?;
        out.word(self.options.seed.unwrap_or(0))?;
        out.bytes(&self.digest()?)?;
        Ok(header)
    }

    /// The hash of the field and the input. Only the leader's is right.
    fn digest(&self) -> Result<Vec<u8>> {
        if let Some(digest) = &self.state().digest {
            return Ok(digest.clone());
        }
        let mut hashing = Hashing(io::sink(), Sha256::new());
        let mut out = self.writer(&mut hashing);
        out.word(self.field.characteristic())?;
        out.list(self.field.modulus(), |out, &coefficient| out.word(coefficient))?;
        (self.input)(&mut out)?;
        Ok(self.state().digest.insert(hashing.1.finalize().to_vec()).clone())
    }

    fn save(&self, stage: Stage, save: &Save<'_>) -> Result<()> {
        let (path, started, mut nowhere) = (self.checkpoint.path(), Instant::now(), io::sink());
        self.options.report("saving", 0, 1);
        let header = self.header()?;
        let mut attempt = || {
            let is_leader = self.stripes.team.is_leader();
            let mut draft = is_leader.then(|| Draft::new(path, &header)).transpose()?;
            let mut out = match &mut draft {
                Some(draft) => self.writer(&mut draft.writer),
                None => self.writer(&mut nowhere),
            };
            out.word(stage as u64)?;
            save(&mut out)?;
            draft.map_or(Ok(()), |draft| draft.commit(path, &header))
        };
        attempt().map_err(|fault| match self.checkpoint.holds_state() {
            true if fault.kind() == ErrorKind::Io => {
                error!(Io, "{fault}. The last one is unharmed")
            }
            _ => fault,
        })?;
        self.checkpoint.holds_state.store(true, Ordering::Relaxed);
        let mut state = self.state();
        state.interval = self.checkpoint.interval_after(started.elapsed());
        state.last_save = Instant::now();
        Ok(())
    }

    fn writer<'b>(&'b self, sink: &'b mut dyn io::Write) -> Writer<'b> {
        Writer { sink, path: self.checkpoint.path(), field: self.field, stripes: self.stripes }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
