//! A matrix that is to be written, wherever its rows are.

use crate::distributed::DistributedMatrix;
use crate::{Gf, Matrix, Result};

#[derive(Clone, Copy)]
pub enum Rows<'a> {
    Here(&'a Matrix),
    Distributed(&'a DistributedMatrix),
}

/// The rows of a distributed matrix that were fetched last, with the number of the first.
#[derive(Default)]
pub struct Fetched(Option<(DistributedMatrix, usize, Matrix)>);

impl<'a> Rows<'a> {
    pub(in crate::io) fn field(self) -> &'a Gf {
        match self {
            Self::Here(a) => a.field(),
            Self::Distributed(a) => a.field(),
        }
    }

    pub(in crate::io) fn rows(self) -> usize {
        match self {
            Self::Here(a) => a.rows(),
            Self::Distributed(a) => a.rows(),
        }
    }

    pub(in crate::io) fn cols(self) -> usize {
        match self {
            Self::Here(a) => a.cols(),
            Self::Distributed(a) => a.cols(),
        }
    }

    /// The words of a row. This is fast if the rows are asked for in order.
    pub(in crate::io) fn words<'b>(
        self,
        i: usize,
        Fetched(fetched): &'b mut Fetched,
    ) -> Result<&'b [u64]>
    where
        'a: 'b,
    {
        let a = match self {
            Self::Here(a) => return Ok(a.words(i)),
            Self::Distributed(a) => a,
        };
        let kept = fetched
            .take()
            .filter(|(of, first, band)| of.is(a) && (*first..first + band.rows()).contains(&i));
        let fetch = || Ok::<_, crate::Error>((a.clone(), i, a.band_from(i)?));
        let (_, first, band) = fetched.insert(kept.map_or_else(fetch, Ok)?);
        Ok(band.words(i - *first))
    }
}
