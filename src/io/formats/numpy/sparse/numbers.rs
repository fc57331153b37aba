//! The members of a sparse matrix that hold numbers, with errors that name them.

use super::load;
use crate::Result;
use crate::error::error;
use crate::io::formats::numpy::archive::Archive;
use crate::io::formats::numpy::array::Array;
use crate::io::formats::numpy::dtype::Dtype;
use crate::io::read::source::within;

pub struct Numbers {
    name: &'static str,
    array: Array,
    pub dtype: Dtype,
}

impl Numbers {
    pub fn load(archive: &mut Archive, name: &'static str) -> Result<Self> {
        let array = load(archive, name)?;
        let dtype = Dtype::new(&array.header.entries)
            .map_err(|fault| within(&format!("member {name}.npy"), fault))?;
        Ok(Self { name, array, dtype })
    }

    pub fn shape(&self) -> &[u64] {
        &self.array.header.shape
    }

    /// The sizes of an array that must have `N` dimensions.
    pub fn sizes<const N: usize>(&self) -> Result<[u64; N]> {
        self.shape().try_into().map_err(|_| self.misfit())
    }

    pub fn expect(&self, shape: &[u64]) -> Result<()> {
        if self.shape() == shape { Ok(()) } else { Err(self.misfit()) }
    }

    pub fn misfit(&self) -> crate::Error {
        let (name, shape) = (self.name, self.shape());
        error!(Parse, "member {name}.npy: the shape {shape:?} does not fit the other members")
    }

    pub fn fault(&self, k: u64, fault: crate::Error) -> crate::Error {
        within(&format!("member {}.npy: entry {k}", self.name), fault)
    }

    pub fn get(&self, k: u64) -> Result<i128> {
        self.array.get(self.dtype, k).map_err(|fault| self.fault(k, fault))
    }

    /// An entry that must lie in `0..bound`.
    pub fn index(&self, k: u64, bound: u64) -> Result<u64> {
        let value = self.get(k)?;
        let index = u64::try_from(value).ok().filter(|&index| index < bound);
        index.ok_or_else(|| self.fault(k, error!(Parse, "{value} is out of range")))
    }
}
