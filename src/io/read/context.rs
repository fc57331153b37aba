//! What the readers share: the caller's field, a watch on memory, and the objects found so far.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use crate::distributed::{Cluster, DistributedMatrix};
use crate::error::{ensure, error};
use crate::field::FieldExt;
use crate::field::LinearMap;
use crate::integer::prime_power;
use crate::io::fields::{check_conway, embedding, has_subfield};
use crate::io::place::Place;
use crate::io::read::scanner::Scanner;
use crate::kernel::memory::ensure_available;
use crate::operator::SparseMatrix;
use crate::permutation::repeated;
use crate::{Error, Gf, Matrix, Poly, Result};

/// Messages name an option both as the command and as the library spell it.
pub const FIELD_OPTION: &str = "--field Q (in the library, the option `field`)";
pub const FORMAT_OPTION: &str = "--input-format (in the library, the option `format`)";

/// The most objects in the inputs of one job.
pub const MAX_OBJECTS: usize = 1 << 20;

/// Small allocations add up, so the system is asked whenever they have reached this much.
const MEMORY_STEP: u128 = 64 << 20;

/// About the most memory that a field takes.
const FIELD_TABLES: u128 = 1 << 20;

pub enum Content {
    Matrix(Matrix),
    Distributed(DistributedMatrix),
    Map(Map),
    Sparse(SparseMatrix),
    Polynomial(Vec<Poly>),
}

/// A matrix with a single 1 in each row, before it is expanded.
pub struct Map {
    pub images: Vec<u32>,
    pub cols: usize,
    /// The field that the file names.
    pub field: Option<Gf>,
    /// Whether fixed points may follow, as in cycle notation.
    pub open: bool,
}

impl Map {
    pub fn is_permutation(&self) -> bool {
        self.images.len() == self.cols
            && repeated(self.images.iter().map(|&image| image as usize)).is_none()
    }

    /// Checks that the images, which are below their number, differ.
    pub fn permutation(images: Vec<u32>) -> Result<Self> {
        if let Some(image) = repeated(images.iter().map(|&image| image as usize)) {
            return Err(error!(Parse, "not a permutation: the image {} occurs twice", image + 1));
        }
        Ok(Self { cols: images.len(), images, field: None, open: false })
    }
}

#[derive(Default)]
pub struct Context {
    /// The caller's field.
    pub wanted: Option<Gf>,
    /// Whether permutations and sparse matrices need never become dense.
    pub keeps_structure: bool,
    /// Where matrices go as their rows come in, if they are not to be held here.
    pub cluster: Option<Cluster>,
    pub found: Vec<(Place, Content)>,
    /// The fields that files have named, by size, and their maps into the caller's.
    named: HashMap<u64, (Gf, Option<Arc<LinearMap>>)>,
    objects: usize,
    unchecked: u128,
}

impl Context {
    pub fn new(wanted: Option<Gf>) -> Self {
        Self { wanted, ..Self::default() }
    }

    /// The caller's field, for data that names none.
    pub fn given_field(&self, what: &str) -> Result<Gf> {
        self.wanted.clone().ok_or_else(|| no_field(what))
    }

    /// The field that a file names. It must lie in the caller's.
    pub fn named_field(&mut self, q: u64) -> Result<Gf> {
        if let Some((field, _)) = self.named.get(&q) {
            return Ok(field.clone());
        }
        check_order(q)?;
        self.claim(FIELD_TABLES)?;
        let named = match &self.wanted {
            None => (Gf::new(q)?, None),
            Some(wanted) => {
                ensure!(
                    has_subfield(wanted, q),
                    FieldMismatch,
                    "the file is over GF({q}), which is not a subfield of {wanted}, the field \
                     given with {FIELD_OPTION}"
                );
                if q != wanted.characteristic() {
                    check_conway(wanted)?;
                }
                match wanted.order() == q {
                    true => (wanted.clone(), None),
                    false => (Gf::new(q)?, Some(embedding(q, wanted).into())),
                }
            }
        };
        Ok(self.named.entry(q).or_insert(named).0.clone())
    }

    /// The field in which labels of `field` end up, and the way there. `field` is the caller's
    /// or a named one.
    pub fn target(&self, field: &Gf) -> (Gf, Option<Arc<LinearMap>>) {
        let named = self.named.get(&field.order());
        let embedding = named.and_then(|(_, embedding)| embedding.clone());
        (self.wanted.as_ref().unwrap_or(field).clone(), embedding)
    }

    /// The polynomial with these labels of `field` as coefficients.
    pub fn polynomial(&mut self, field: &Gf, mut labels: Vec<u64>) -> Result<Poly> {
        let (target, embedding) = self.target(field);
        if let Some(embedding) = embedding {
            labels.iter_mut().for_each(|label| *label = embedding.image(*label));
        }
        self.claim(8 * labels.len() as u128 + 64)?;
        Poly::new(&target, &labels)
    }

    /// Fails unless `bytes` more can be had.
    pub fn claim(&mut self, bytes: u128) -> Result<()> {
        self.unchecked += bytes;
        if self.unchecked >= MEMORY_STEP {
            self.unchecked = 0;
            ensure_available(bytes.max(MEMORY_STEP))?;
        }
        Ok(())
    }

    /// Fails unless a matrix of this size can be had.
    pub fn claim_matrix(&mut self, field: &Gf, rows: usize, cols: usize) -> Result<()> {
        self.claim(matrix_bytes(field, rows, cols) + 256)
            .map_err(|cause| error!(OutOfMemory, "a {rows}x{cols} matrix over {field}: {cause}"))
    }

    /// Fails unless a map can be had, and its matrix too if that is sure to be needed.
    pub fn claim_map(&mut self, rows: usize, cols: usize) -> Result<()> {
        match self.wanted.clone().filter(|_| !self.keeps_structure) {
            Some(field) => self.claim_matrix(&field, rows, cols),
            None => self.claim(4 * rows as u128 + 256),
        }
    }

    pub fn push(&mut self, place: Place, content: Content) -> Result<()> {
        self.objects += 1;
        ensure!(self.objects <= MAX_OBJECTS, Parse, "more than {MAX_OBJECTS} objects");
        push(&mut self.found, (place, content))
    }
}

pub fn no_field(what: &str) -> Error {
    error!(InvalidArgument, "no field is named: {what}; give one with {FIELD_OPTION}")
}

pub fn check_order(q: u64) -> Result<(u64, usize)> {
    prime_power(q).ok_or_else(|| error!(InvalidField, "the field size {q} is not a prime power"))
}

pub fn matrix_bytes(field: &Gf, rows: usize, cols: usize) -> u128 {
    8 * rows as u128 * field.kernel().words(cols) as u128
}

/// A number of rows, columns or points.
pub fn dimension(n: u64) -> Result<usize> {
    ensure!(n < 1 << 31, Parse, "the dimension {n} is too large: it must be below 2^31");
    Ok(n as usize)
}

/// Fails if a header promises at least `bytes` more, and the input is known to be shorter.
/// A small shortfall is left to the parser, which can tell its place.
pub fn check_promise(scanner: &mut Scanner<'_>, bytes: u128) -> Result<()> {
    const SMALL: usize = 1 << 20;
    if bytes <= SMALL as u128 {
        return Ok(());
    }
    // A stream tells its length by ending.
    scanner.ahead(SMALL / 16);
    let left = scanner.remaining().unwrap_or(u64::MAX);
    ensure!(
        bytes <= left.into(),
        Parse,
        "truncated data: the header promises at least {bytes} bytes, but {} follow",
        if left == u64::MAX { "fewer".into() } else { format!("only {left}") }
    );
    Ok(())
}

/// For a first pass, which allocates nothing: now and then as the count goes through `entries`,
/// fails if so many entries over GF(q) cannot be held, so that an endless input is not read to its end.
#[inline]
pub fn check_growth(entries: Range<u64>, q: u64) -> Result<()> {
    match entries.start >> 24 != entries.end >> 24 {
        true => ensure_available(u128::from(entries.end) * u128::from((q - 1).ilog2() + 1) / 8),
        false => Ok(()),
    }
}

/// Makes room in a list whose length the input decides.
pub fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    if list.capacity() - list.len() < more {
        let bytes = (list.len().max(more) as u128) * size_of::<T>() as u128;
        ensure_available(bytes)?;
        (list.try_reserve(more))
            .map_err(|_| error!(OutOfMemory, "out of memory: {bytes} more bytes are needed"))?;
    }
    Ok(())
}

pub fn push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    reserve(list, 1)?;
    list.push(item);
    Ok(())
}
