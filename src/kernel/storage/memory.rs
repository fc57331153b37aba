//! Aligned storage whose allocation can fail with an error.

use std::any::Any;
use std::ops::{Deref, DerefMut};
use std::path::Path;

use rayon::iter::{IndexedParallelIterator, ParallelExtend, repeat_n};

use super::control_group;
use crate::error::error;
use crate::kernel::pool::is_in_shared_pool;
use crate::{Error, Result};

const CACHE_LINE: usize = 64;
const HUGE_PAGE: usize = 2 << 20;

/// Smaller requests are not worth asking the operating system about.
const ASK_FROM: u128 = 64 << 20;

/// A value that starts on a cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Aligned<T>(pub T);

/// A slice of words that starts on a cache line, where the word type allows.
pub struct Buffer<E> {
    words: Vec<E>,
    start: usize,
}

impl<E: Clone + 'static> Buffer<E> {
    /// `len` copies of `fill`.
    pub fn filled(len: usize, fill: E) -> Result<Self>
    where
        E: Send,
    {
        let bytes = len as u128 * size_of::<E>() as u128;
        ensure_available(bytes)?;
        let mut buffer = Self::reserve(len, &fill).ok_or_else(|| out_of_memory(bytes, None))?;
        if bytes >= HUGE_PAGE as u128 && is_in_shared_pool() {
            // The first use of a page is slow, and threads can share that.
            buffer.words.par_extend(repeat_n(fill, len).with_min_len(HUGE_PAGE / 16));
        } else {
            buffer.words.resize(buffer.start + len, fill);
        }
        Ok(buffer)
    }

    /// An empty buffer with room for `len` words. Only words of type `u64` are aligned.
    fn reserve(len: usize, fill: &E) -> Option<Self> {
        let slack = if (fill as &dyn Any).is::<u64>() { CACHE_LINE / 8 - 1 } else { 0 };
        let mut words: Vec<E> = Vec::new();
        words.try_reserve_exact(len.checked_add(slack)?).ok()?;
        prefer_huge_pages(words.as_mut_ptr().cast(), len * size_of::<E>());
        let start = words.as_ptr().align_offset(CACHE_LINE).min(slack);
        words.resize(start, fill.clone());
        Some(Self { words, start })
    }

    /// Keeps the first `len` words.
    pub fn truncate(&mut self, len: usize) {
        self.words.truncate(self.start + len);
    }
}

impl<E: Clone + 'static> Clone for Buffer<E> {
    fn clone(&self) -> Self {
        let aligned = self.first().and_then(|fill| Self::reserve(self.len(), fill));
        let mut copy = aligned.unwrap_or_default();
        copy.words.extend_from_slice(self);
        copy
    }
}

impl<E> Default for Buffer<E> {
    fn default() -> Self {
        let words = Vec::new();
        Self { words, start: 0 }
    }
}

impl<E> Deref for Buffer<E> {
    type Target = [E];

    #[inline]
    fn deref(&self) -> &[E] {
        &self.words[self.start..]
    }
}

impl<E> DerefMut for Buffer<E> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [E] {
        &mut self.words[self.start..]
    }
}

/// A few zero words that start on a cache line, held in `storage`.
pub fn aligned_zeros(storage: &mut Vec<u64>, len: usize) -> &mut [u64] {
    storage.resize(len + CACHE_LINE / 8, 0);
    let start = storage.as_ptr().align_offset(CACHE_LINE).min(CACHE_LINE / 8);
    &mut storage[start..][..len]
}

/// An empty vector with room for `len` items, unless memory is lacking.
pub fn try_with_capacity<E>(len: usize) -> Result<Vec<E>> {
    let bytes = len as u128 * size_of::<E>() as u128;
    ensure_available(bytes)?;
    let mut items = Vec::new();
    items.try_reserve_exact(len).map_err(|_| out_of_memory(bytes, None))?;
    Ok(items)
}

/// Like `to_vec`, but a lack of memory is an error.
pub fn try_to_vec<E: Clone>(items: &[E]) -> Result<Vec<E>> {
    let mut copy = try_with_capacity(items.len())?;
    copy.extend_from_slice(items);
    Ok(copy)
}

/// Fails if the machine plainly lacks `bytes` of memory. Linux would grant them, and kill the
/// process when they are used.
pub fn ensure_available(bytes: u128) -> Result<()> {
    if bytes < ASK_FROM {
        return Ok(());
    }
    let available = available_bytes();
    match bytes > available.unwrap_or(isize::MAX as u64).into() {
        true => Err(out_of_memory(bytes, available)),
        false => Ok(()),
    }
}

fn out_of_memory(needed: u128, available: Option<u64>) -> Error {
    let needed = needed.div_ceil(1 << 20);
    let available = available.map(|bytes| format!(", and {} MiB are available", bytes >> 20));
    let available = available.unwrap_or_default();
    error!(OutOfMemory, "out of memory: {needed} MiB more are needed{available}")
}

/// The least of what the machine, the control groups and the limit on address space leave.
fn available_bytes() -> Option<u64> {
    let number = |path: &str, key: &str| -> Option<u64> {
        let text = std::fs::read_to_string(path).ok()?;
        let rest = text.lines().find_map(|line| line.strip_prefix(key))?;
        rest.split_whitespace().next()?.parse().ok()
    };
    let kib = |path: &str, key: &str| Some(number(path, key)? << 10);
    let machine =
        || Some(kib("/proc/meminfo", "MemAvailable:")? + kib("/proc/meminfo", "SwapFree:")?);
    let groups = control_group::available_bytes(Path::new("/"));
    let address_space = || {
        let limit = number("/proc/self/limits", "Max address space")?;
        Some(limit.saturating_sub(kib("/proc/self/status", "VmSize:")?))
    };
    [machine(), groups, address_space()].into_iter().flatten().min()
}

/// Asks for up to 2 KiB of words to be brought into the cache, on x86-64 only. The CPU prefetches
/// long runs by itself, but not the short rows of a block.
#[inline(always)]
pub fn prefetch<E>(words: &[E]) {
    let (start, bytes) = (words.as_ptr().cast::<i8>(), size_of_val(words));
    let skew = start.addr() % CACHE_LINE;
    for line in 0..(skew + bytes).div_ceil(CACHE_LINE).min(32) {
        let _address = start.wrapping_add(line * CACHE_LINE);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every such CPU has SSE, and a prefetch cannot fault.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T1>(_address);
        }
    }
}

/// Asks Linux to use huge pages for this memory.
/// Page faults and TLB misses on 4 KiB pages cost a large product up to a third of its time.
fn prefer_huge_pages(start: *mut u8, bytes: usize) {
    let skip = start.align_offset(HUGE_PAGE);
    let len = bytes.saturating_sub(skip) / HUGE_PAGE * HUGE_PAGE;
    if len > 0 {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies within one allocation, and this advice changes no contents.
        unsafe {
            libc::madvise(start.add(skip).cast(), len, libc::MADV_HUGEPAGE)
        };
    }
}
