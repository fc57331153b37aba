//! Matrices that are spread over the ranks of an MPI job, with the cargo feature `mpi`.
//!
//! Rank 0 runs the program. The other ranks only hold their slabs of each [`DistributedMatrix`], and
//! do their share of the work on it. The algorithms and the answers are those of [`Matrix`].
//! If any rank fails, the call on rank 0 returns its error. docs/clusters.md has the costs.
//!
//! ```
//! use gfmat::distributed::{Cluster, DistributedMatrix};
//! use gfmat::{Gf, Matrix, Rng};
//!
//! // Under `mpirun`, this would be:
//! // let Some(cluster) = Cluster::from_mpi(&Options::new())? else { return Ok(()) };
//! let cluster = Cluster::simulated(3)?;
//! let a = Matrix::random(&Gf::new(251)?, 200, 200, &mut Rng::new(1))?;
//! let spread = DistributedMatrix::from_matrix(&cluster, &a)?;
//! assert_eq!(spread.minpoly()?, a.minpoly()?);
//! # Ok::<(), gfmat::Error>(())
//! ```

mod matrix;
mod node;
mod order;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

pub use matrix::DistributedMatrix;
use node::{Node, Outcome};
use order::{Action, Order};

use crate::error::{ensure, error};
use crate::team::Team;
use crate::{Matrix, Options, Result};

/// The ranks of a job, as rank 0 sees them. They end when the last clone of this, and the last of
/// their matrices, is dropped.
#[derive(Clone)]
pub struct Cluster(Arc<Leader>);

struct Leader {
    team: Team,
    /// The lock keeps the orders of several threads apart.
    node: Mutex<Node>,
}

/// What rank 0 has received from the others. Every rank receives about as much.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// The bytes.
    pub bytes: u64,
    /// The collective operations that brought them. Each is one `MPI_Allgather` or `MPI_Allgatherv`.
    pub messages: u64,
}

impl Cluster {
    /// Starts MPI. Every rank calls this once, from its main thread, and must have been given the
    /// same arguments on its command line.
    ///
    /// Rank 0 gets the cluster, and should drop it on that same thread. The others work inside this
    /// call until then, and get `None`. The `options` can cancel their work.
    #[cfg(feature = "mpi")]
    pub fn from_mpi(options: &Options) -> Result<Option<Self>> {
        let team = Team::of_mpi()?;
        // Ranks that were meant to do different jobs must not be taken for workers.
        let own = format!("{:?}", Vec::from_iter(std::env::args_os().skip(1))).into_bytes();
        let differs = team.any(team.broadcast_bytes(own.clone())? != own)?;
        if team.is_leader() {
            ensure!(!differs, InvalidArgument, "the ranks have been given different arguments");
            return Ok(Some(Self::led_by(team)));
        }
        if !differs {
            Node::new(team).serve(options)?;
        }
        Ok(None)
    }

    /// A cluster whose ranks are threads of this process. It needs no MPI, gains no speed, and is
    /// meant for tests.
    pub fn simulated(ranks: usize) -> Result<Self> {
        ensure!(
            (1..=256).contains(&ranks),
            InvalidArgument,
            "a simulated cluster has 1 to 256 ranks"
        );
        let mut teams = Team::of_threads(ranks);
        for team in teams.split_off(1) {
            // A rank that waits for the others blocks its thread, so ranks cannot share a pool.
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build();
            let pool = pool.map_err(|cause| error!(Io, "cannot start a thread: {cause}"))?;
            pool.spawn(move || drop(Node::new(team).serve(&Options::new())));
        }
        Ok(Self::led_by(teams.remove(0)))
    }

    fn led_by(team: Team) -> Self {
        Self(Arc::new(Leader { node: Mutex::new(Node::new(team.clone())), team }))
    }

    /// The number of ranks.
    pub fn ranks(&self) -> usize {
        self.0.team.size()
    }

    /// The traffic since the start.
    pub fn traffic(&self) -> Traffic {
        let (bytes, messages) = self.0.team.traffic();
        Traffic { bytes, messages }
    }
}

impl Leader {
    /// Has all ranks carry out an order. `given` is what only this one has for it.
    fn perform(&self, order: &Order, given: Option<&Matrix>, options: &Options) -> Result<Outcome> {
        let mut node = self.node.lock().unwrap_or_else(PoisonError::into_inner);
        self.team.broadcast(&order.to_words(options))?;
        node.carry_out(order, given, options)
    }

    /// Gives an order that cannot fail. After a panic the ranks may be out of step, and get none.
    fn announce(&self, order: &Order) {
        if !std::thread::panicking() {
            let _ = self.perform(order, None, &Options::new());
        }
    }
}

impl Drop for Leader {
    fn drop(&mut self) {
        self.announce(&Order::new(Action::End, &[]));
    }
}

impl fmt::Debug for Cluster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cluster").field("ranks", &self.ranks()).finish_non_exhaustive()
    }
}
