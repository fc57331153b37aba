//! Starting under `mpirun` or `srun`. Rank 0 runs the command, and the others only serve it.

use std::env;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use gfmat::distributed::Cluster;

use crate::failure::Result;

/// What this process is to do.
#[cfg_attr(not(feature = "mpi"), expect(dead_code))]
pub enum Role {
    /// Run the command, as one that no launcher has started.
    Alone,
    Leader(Cluster),
    /// Nothing more: it has served the leader to the end.
    Worker,
}

/// Where launchers put the rank of a process, and where the number of ranks.
const RANK: [&str; 3] = ["OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"];
#[cfg(not(feature = "mpi"))]
const SIZE: [&str; 2] = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE"];

fn number(names: &[&str]) -> Option<u64> {
    let is_off = env::var_os("GFMAT_MPI").is_some_and(|value| value == "off");
    names.iter().find_map(|name| env::var(name).ok()?.parse().ok()).filter(|_| !is_off)
}

/// Starts MPI, but only under a launcher. `is_saved` says whether the job has a checkpoint.
#[cfg(feature = "mpi")]
pub fn start(interrupted: &Arc<AtomicBool>, is_saved: bool) -> Result<Role> {
    use gfmat::{Cancel, ErrorKind, Options};

    use crate::failure::Failure;

    if number(&RANK).is_none() {
        return Ok(Role::Alone);
    }
    // A scheduler signals every rank, and all are needed for the save.
    if is_saved {
        crate::signals::save_on_interrupts(interrupted);
    }
    match Cluster::from_mpi(&Options::new().cancel(&Cancel::from(interrupted.clone()))) {
        Ok(cluster) => Ok(cluster.map_or(Role::Worker, Role::Leader)),
        Err(error) if error.kind() == ErrorKind::InvalidArgument => Err(Failure::Usage(format!(
            "{error}; with GFMAT_MPI=off each runs a command of its own"
        ))),
        Err(error) => Err(error.into()),
    }
}

/// A script may give each rank a job of its own, so being one of several is no error.
#[cfg(not(feature = "mpi"))]
pub fn start(_: &Arc<AtomicBool>, _: bool) -> Result<Role> {
    if let (Some(0), Some(ranks @ 2..)) = (number(&RANK), number(&SIZE)) {
        crate::session::note(&format!(
            "this gfmat was built without the feature mpi, so the {ranks} ranks share no work; \
             GFMAT_MPI=off silences this"
        ));
    }
    Ok(Role::Alone)
}
