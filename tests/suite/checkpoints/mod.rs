//! Checkpoints: every state that a job saves leads to its answer, and no other file is trusted.

mod refusals;
mod states;
mod version_1;

use std::fs;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use gfmat::{Checkpoint, Gf, Matrix, Options, Poly, Result, Rng};
use tempfile::TempDir;

use crate::support::{random_monic, with_blocks};

/// A place for a checkpoint.
pub struct Shelf(TempDir);

impl Shelf {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self) -> PathBuf {
        self.0.path().join("state")
    }

    /// Options that resume from this state, and do not save for a long time.
    pub fn holding(&self, state: &[u8], options: &Options) -> Options {
        fs::write(self.path(), state).unwrap();
        options.clone().checkpoint(&Checkpoint::new(self.path()))
    }

    /// Runs a job that saves at every safe point. Returns its answer, and all that it saved.
    pub fn record<T>(
        &self,
        options: &Options,
        job: impl FnOnce(&Options) -> Result<T>,
    ) -> Result<(T, Vec<Vec<u8>>)> {
        let _ = fs::remove_file(self.path());
        let (states, path) = (Arc::new(Mutex::new(Vec::new())), self.path());
        let (seen, checkpoint) = (states.clone(), Checkpoint::new(&path).every(Duration::ZERO));
        let options = options.clone().checkpoint(&checkpoint).progress(move |progress| {
            if progress.phase == "saving" {
                seen.lock().unwrap().extend(fs::read(&path).ok());
            }
        });
        let answer = job(&options)?;
        let mut states = std::mem::take(&mut *states.lock().unwrap());
        states.extend(fs::read(self.path()).ok());
        Ok((answer, states))
    }
}

/// The offset of the number that tells the kind of a state, as docs/checkpoints.md gives it.
pub fn stage_offset(file: &[u8]) -> usize {
    let after_text = |at: usize| at + 8 + usize::from(file[at]);
    after_text(after_text(24)) + 8 + 32
}

pub fn stage(file: &[u8]) -> u8 {
    file[stage_offset(file)]
}

/// At most `count` of the items, evenly spread, with the first and the last.
pub fn some<T>(items: &[T], count: usize) -> impl Iterator<Item = &T> {
    let count = count.min(items.len());
    (0..count).map(move |i| &items[i * (items.len() - 1) / (count - 1).max(1)])
}

/// A matrix of dimension `n` with one long invariant factor and `short` of degree `small`, and those.
pub fn derogatory(
    field: &Gf,
    [n, short, small]: [usize; 3],
    rng: &mut Rng,
) -> Result<(Matrix, Vec<Poly>)> {
    let f = random_monic(field, small, rng);
    let long = (random_monic(field, n - (short + 1) * small, rng) * &f)?;
    let factors: Vec<Poly> = std::iter::repeat_n(f, short).chain([long]).collect();
    Ok((with_blocks(field, &factors, rng)?, factors))
}

/// The same matrix over an equal field, such as one with another backend.
pub fn moved(a: &Matrix, field: &Gf) -> Matrix {
    Matrix::from_fn(field, a.rows(), a.cols(), |i, j| a.get(i, j).unwrap()).unwrap()
}

pub fn product(factors: &[Poly]) -> Result<Poly> {
    factors.iter().try_fold(Poly::one(factors[0].field()), |f, g| f * g)
}
