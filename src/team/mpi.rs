//! A team of the processes that MPI has started.

use mpi::datatype::PartitionMut;
use mpi::environment::Universe;
use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, CommunicatorCollectives};
use mpi::{Count, Threading};

use super::{Team, Transport};
use crate::Result;
use crate::error::{ensure, error};
use crate::ranges::ranges;

/// MPI ends when this is dropped.
struct Mpi(Universe);

impl Team {
    /// Starts MPI, which a process can do only once.
    pub(crate) fn of_mpi() -> Result<Self> {
        // Any thread of a pool may talk, but never two at once.
        let (universe, threading) = mpi::initialize_with_threading(Threading::Serialized)
            .ok_or_else(|| error!(InvalidArgument, "MPI has been started already"))?;
        ensure!(
            threading >= Threading::Serialized,
            Unsupported,
            "this MPI library lacks MPI_THREAD_SERIALIZED"
        );
        let world = universe.world();
        Ok(Self::new(world.rank() as usize, world.size() as usize, Box::new(Mpi(universe))))
    }
}

impl Transport for Mpi {
    fn all_gather(&self, own: &[u64], counts: &[usize]) -> Result<Vec<u64>> {
        let (world, mut all) = (SimpleCommunicator::world(), vec![0; counts.iter().sum()]);
        if counts.iter().all(|&count| count == own.len()) {
            world.all_gather_into(own, &mut all[..]);
            return Ok(all);
        }
        let places = ranges(counts.iter().copied());
        let (counts, starts): (Vec<Count>, Vec<Count>) =
            places.iter().map(|place| (place.len() as Count, place.start as Count)).unzip();
        world.all_gather_varcount_into(own, &mut PartitionMut::new(&mut all[..], counts, starts));
        Ok(all)
    }
}

/// An orderly end waits for all processes, and after a panic the others would never come.
impl Drop for Mpi {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.world().abort(101);
        }
    }
}
