//! Converts between packed rows and *planes*, which hold one digit over GF(p) of each entry as a float.

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::primes::ROUNDER;
use crate::kernel::storage::layout::Layout;

/// Writes the digits of a row, between `-p/2` and `p/2`, to the start of each plane. The prime is
/// odd and below 2^32.
#[inline(always)]
pub fn unpack(layout: &Layout, row: &[u64], planes: &mut [f64], stride: usize) {
    let p = layout.scalars.ring.p;
    let planes = planes.chunks_exact_mut(stride);
    let Some(bits) = narrow_digits(layout) else {
        let mut labels = vec![0; row.len() << layout.shift()];
        layout.unpack(row, &mut labels);
        for plane in planes {
            for (to, label) in plane.iter_mut().zip(&mut labels) {
                let (rest, digit) = layout.scalars.ring.divide(*label);
                (*to, *label) = (centred(digit as u32, p as u32), rest);
            }
        }
        return;
    };
    let bytes = widen(row, layout.lane_bits());
    for (plane, at) in planes.zip((0..).step_by(bits as usize)) {
        let place = Place { p: p as u32, at, mask: u32::MAX >> (32 - bits) };
        match layout.lane_bits() {
            ..=8 => place.read::<u8>(bytes.as_deref().unwrap_or(row), plane),
            16 => place.read::<u16>(row, plane),
            _ => place.read::<u32>(row, plane),
        }
    }
}

/// The row of `len` entries, a multiple of 64, whose digits lie strictly between `-p` and `p`.
#[inline(always)]
pub fn pack(layout: &Layout, planes: &[f64], stride: usize, len: usize) -> Vec<u64> {
    let p = layout.scalars.ring.p;
    let planes = planes.chunks_exact(stride);
    let Some(bits) = narrow_digits(layout) else {
        let (mut labels, mut row) = (vec![0; len], vec![0; len >> layout.shift()]);
        for plane in planes.rev() {
            for (label, &digit) in labels.iter_mut().zip(plane) {
                *label = *label * p + u64::from(residue(digit, p as u32));
            }
        }
        layout.pack(&mut row, &labels);
        return row;
    };
    let mut row = vec![0; len >> layout.shift().min(3)];
    for (plane, at) in planes.zip((0..).step_by(bits as usize)) {
        let place = Place { p: p as u32, at, mask: u32::MAX >> (32 - bits) };
        match layout.lane_bits() {
            ..=8 => place.write(&mut row, plane, |digit| digit as u8),
            16 => place.write(&mut row, plane, |digit| digit as u16),
            _ => place.write(&mut row, plane, |digit| digit),
        }
    }
    narrow(row, layout.lane_bits())
}

/// The bits of a digit, if a lane holds digits and has at most 32 bits. Other lanes are converted by
/// way of their labels.
pub fn narrow_digits(layout: &Layout) -> Option<u32> {
    (layout.lane_bits() <= 32).then(|| layout.prime_bits())
}

/// Where a digit lies in its lane.
struct Place {
    p: u32,
    at: u32,
    mask: u32,
}

impl Place {
    #[inline(always)]
    fn read<T: Pod + Into<u32>>(&self, row: &[u64], plane: &mut [f64]) {
        for (to, &lane) in plane.iter_mut().zip(cast_slice::<u64, T>(row)) {
            *to = centred(lane.into() >> self.at & self.mask, self.p);
        }
    }

    #[inline(always)]
    fn write<T: Pod + Into<u32>>(&self, row: &mut [u64], plane: &[f64], cut: impl Fn(u32) -> T) {
        for (lane, &digit) in cast_slice_mut::<u64, T>(row).iter_mut().zip(plane) {
            *lane = cut((*lane).into() | residue(digit, self.p) << self.at);
        }
    }
}

#[inline(always)]
fn centred(digit: u32, p: u32) -> f64 {
    f64::from(if digit > p / 2 { digit.wrapping_sub(p) } else { digit } as i32)
}

#[inline(always)]
fn residue(digit: f64, p: u32) -> u32 {
    // The sum has the integer in its lowest bits; a cast would saturate, which is slow.
    let digit = if digit < 0.0 { digit + f64::from(p) } else { digit };
    (digit + ROUNDER).to_bits() as u32
}

/// A row with a byte for each entry, if its lanes are narrower than that.
#[inline(always)]
fn widen(row: &[u64], lane_bits: u32) -> Option<Vec<u64>> {
    if lane_bits >= 8 {
        return None;
    }
    let mut bytes = vec![0; row.len() * 8 / lane_bits as usize];
    match lane_bits {
        2 => spread::<u16>(&mut bytes, row),
        _ => spread::<u32>(&mut bytes, row),
    }
    Some(bytes)
}

/// The inverse of [`widen`].
#[inline(always)]
fn narrow(bytes: Vec<u64>, lane_bits: u32) -> Vec<u64> {
    if lane_bits >= 8 {
        return bytes;
    }
    let mut row = vec![0; bytes.len() * lane_bits as usize / 8];
    match lane_bits {
        2 => squeeze(&mut row, &bytes, |group| group as u16),
        _ => squeeze(&mut row, &bytes, |group| group as u32),
    }
    row
}

/// For eight lanes in a `T`: how far the upper half of each group moves, and the bits that are in
/// use afterwards, for groups of eight, four and two.
const fn moves<T>() -> [(u32, u64); 3] {
    let lane = size_of::<T>() as u32;
    [
        (32 - 4 * lane, ((1 << (4 * lane)) - 1) * 0x0000_0001_0000_0001),
        (16 - 2 * lane, ((1 << (2 * lane)) - 1) * 0x0001_0001_0001_0001),
        (8 - lane, ((1 << lane) - 1) * 0x0101_0101_0101_0101),
    ]
}

#[inline(always)]
fn spread<T: Pod + Into<u64>>(bytes: &mut [u64], row: &[u64]) {
    for (to, &group) in bytes.iter_mut().zip(cast_slice::<u64, T>(row)) {
        *to = group.into();
        for (distance, used) in const { moves::<T>() } {
            *to = (*to | *to << distance) & used;
        }
    }
}

#[inline(always)]
fn squeeze<T: Pod>(row: &mut [u64], bytes: &[u64], cut: impl Fn(u64) -> T) {
    let [eights, fours, twos] = const { moves::<T>() };
    for (group, &word) in cast_slice_mut::<u64, T>(row).iter_mut().zip(bytes) {
        let word = (word | word >> twos.0) & fours.1;
        let word = (word | word >> fours.0) & eights.1;
        *group = cut(word | word >> eights.0);
    }
}
