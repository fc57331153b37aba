//! A team whose processes are played by threads.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};

use super::{Team, Transport};
use crate::Result;
use crate::error::error;

/// A channel to each member, and one from each.
#[derive(Default)]
struct Channels {
    to: Vec<Sender<Vec<u64>>>,
    from: Vec<Receiver<Vec<u64>>>,
}

impl Team {
    /// The members of a new team. Each is meant for a thread of its own.
    pub(crate) fn of_threads(size: usize) -> Vec<Self> {
        let mut members: Vec<Channels> = (0..size).map(|_| Channels::default()).collect();
        for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
            let (sender, receiver) = channel();
            members[i].to.push(sender);
            members[j].from.push(receiver);
        }
        let member = |(i, channels)| Self::new(i, size, Box::new(Mutex::new(channels)));
        members.into_iter().enumerate().map(member).collect()
    }
}

impl Transport for Mutex<Channels> {
    fn all_gather(&self, own: &[u64], counts: &[usize]) -> Result<Vec<u64>> {
        let channels = self.lock().unwrap_or_else(PoisonError::into_inner);
        // A member that has gone is noticed when its words are missing.
        channels.to.iter().for_each(|sender| drop(sender.send(own.to_vec())));
        let mut all = Vec::with_capacity(counts.iter().sum());
        for (i, receiver) in channels.from.iter().enumerate() {
            all.extend(receiver.recv().map_err(|_| error!(Io, "rank {i} has ended"))?);
        }
        Ok(all)
    }
}
