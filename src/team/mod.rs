//! The processes that share a job, and the one way in which they talk.
//!
//! All processes of a team run the same algorithm with the same random numbers. Each holds a *slab*
//! of every large matrix, and a whole copy of the small ones. A single process is a team too: its
//! slab is the matrix, and it never talks. So an algorithm is written once for both.
//!
//! Whatever decides whether a process talks must be the same on all of them. It may depend on whole
//! copies, but not on a slab, a backend or a clock.

#[cfg(feature = "mpi")]
mod mpi;
mod slabs;
mod stripes;
mod threads;

use std::panic::RefUnwindSafe;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fmt, mem};

pub(crate) use slabs::Selection;
pub(crate) use stripes::Stripes;

use crate::error::ensure;
use crate::{Error, ErrorKind, Result};

/// What carries words between the processes.
trait Transport: Send + Sync + RefUnwindSafe {
    /// Process `i` gives `counts[i]` words. Each gets those of all, one process after the other.
    fn all_gather(&self, own: &[u64], counts: &[usize]) -> Result<Vec<u64>>;
}

/// One process's view of its team. Process 0 is the *leader*.
#[derive(Clone)]
pub(crate) struct Team {
    index: usize,
    size: usize,
    link: Option<Arc<Link>>,
}

struct Link {
    transport: Box<dyn Transport>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// A failure that all processes know of. They are silent until they [conclude](Team::conclude).
    failure: Option<Error>,
    bytes: u64,
    messages: u64,
}

/// The kinds of error that one process can meet alone. Any other travels as the first of them.
const KINDS: [ErrorKind; 4] =
    [ErrorKind::Io, ErrorKind::OutOfMemory, ErrorKind::Cancelled, ErrorKind::Unsupported];

impl Team {
    /// A single process.
    pub(crate) const ALONE: Self = Self { index: 0, size: 1, link: None };

    fn new(index: usize, size: usize, transport: Box<dyn Transport>) -> Self {
        Self { index, size, link: Some(Arc::new(Link { transport, state: Mutex::default() })) }
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn is_leader(&self) -> bool {
        self.index == 0
    }

    /// The bytes that this process has received from the others, and the messages that brought them.
    pub(crate) fn traffic(&self) -> (u64, u64) {
        self.link.as_deref().map(Link::state).map_or((0, 0), |state| (state.bytes, state.messages))
    }

    /// The words of all processes, one after the other, and how many each gave.
    ///
    /// They first tell each other the counts, or that they have failed. So no process waits for
    /// one that has given up.
    pub(crate) fn all_gather(&self, own: &[u64]) -> Result<(Vec<u64>, Vec<usize>)> {
        self.tell(own, false)
    }

    /// The leader's words. Those of the others are ignored.
    pub(crate) fn broadcast(&self, words: &[u64]) -> Result<Vec<u64>> {
        Ok(self.all_gather(if self.is_leader() { words } else { &[] })?.0)
    }

    /// The leader's bytes. Those of the others are ignored.
    pub(crate) fn broadcast_bytes(&self, bytes: Vec<u8>) -> Result<Vec<u8>> {
        if self.size == 1 {
            return Ok(bytes);
        }
        Ok(bytes_of(&self.broadcast(&words_of(&bytes))?))
    }

    /// Whether it is true on any process.
    pub(crate) fn any(&self, own: bool) -> Result<bool> {
        Ok(self.all_gather(&vec![1; own.into()])?.0.contains(&1))
    }

    /// Ends a piece of work that all processes have begun. If one of them has failed, all do, and
    /// the team is then ready for other work.
    pub(crate) fn conclude<T>(&self, outcome: Result<T>) -> Result<T> {
        let agreed = match &outcome {
            Ok(_) => self.tell(&[], false),
            Err(fault) => {
                let kind = KINDS.iter().position(|&kind| kind == fault.kind()).unwrap_or(0);
                let words = [vec![kind as u64], words_of(fault.to_string().as_bytes())].concat();
                self.tell(&words, true)
            }
        };
        self.link.iter().for_each(|link| link.state().failure = None);
        outcome.and_then(|value| agreed.map(|_| value))
    }

    fn tell(&self, own: &[u64], has_failed: bool) -> Result<(Vec<u64>, Vec<usize>)> {
        let Some(link) = self.link.as_deref() else { return Ok((own.to_vec(), vec![own.len()])) };
        let mut state = link.state();
        state.failure.clone().map_or(Ok(()), Err)?;
        let mut gather = |own: &[u64], counts: &[usize]| {
            let total: usize = counts.iter().sum();
            ensure!(total < 1 << 31, Unsupported, "a message of {total} words is too long for MPI");
            if total == 0 {
                return Ok(Vec::new());
            }
            state.bytes += ((total - own.len()) * mem::size_of::<u64>()) as u64;
            state.messages += 1;
            link.transport.all_gather(own, counts)
        };
        let headers = gather(&[2 * own.len() as u64 + u64::from(has_failed)], &vec![1; self.size])?;
        let mut counts: Vec<usize> = headers.iter().map(|header| (header / 2) as usize).collect();
        let Some(failed) = headers.iter().position(|header| header % 2 == 1) else {
            return Ok((gather(own, &counts)?, counts));
        };
        (0..self.size).filter(|&i| i != failed).for_each(|i| counts[i] = 0);
        let words = gather(&own[..counts[self.index]], &counts)?;
        let text = String::from_utf8_lossy(&bytes_of(&words[1..])).into_owned();
        let fault = Error::new(KINDS[words[0] as usize], format!("on rank {failed}: {text}"));
        Err(state.failure.insert(fault).clone())
    }
}

impl Link {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Team {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rank {} of {}", self.index, self.size)
    }
}

/// The number of bytes, and then the bytes.
fn words_of(bytes: &[u8]) -> Vec<u64> {
    let mut words = vec![0; 1 + bytes.len().div_ceil(8)];
    words[0] = bytes.len() as u64;
    bytemuck::cast_slice_mut(&mut words[1..])[..bytes.len()].copy_from_slice(bytes);
    words
}

fn bytes_of(words: &[u64]) -> Vec<u8> {
    bytemuck::cast_slice(&words[1..])[..words[0] as usize].to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::error;

    #[test]
    fn one_failure_ends_the_work_of_all_and_the_team_goes_on() {
        let work = |team: Team| {
            let first = || {
                team.any(false)?;
                ensure!(team.index != 2, OutOfMemory, "no room");
                (0..team.index + 1).try_for_each(|_| team.all_gather(&[1, 2]).map(drop))
            };
            (team.conclude(first()), team.conclude(team.all_gather(&[team.index as u64])))
        };
        let threads = Team::of_threads(4).into_iter().map(|t| std::thread::spawn(move || work(t)));
        for (index, thread) in threads.collect::<Vec<_>>().into_iter().enumerate() {
            let place = if index == 2 { "" } else { "on rank 2: " };
            let second = Ok((vec![0, 1, 2, 3], vec![1; 4]));
            assert_eq!(
                thread.join().unwrap(),
                (Err(error!(OutOfMemory, "{place}no room")), second)
            );
        }
    }
}
