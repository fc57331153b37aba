//! A set of columns, with the bit masks that select them from the words of a row.

/// Ascending column numbers.
#[derive(Clone, Debug)]
pub struct Columns {
    list: Vec<usize>,
    /// The words that hold any of the columns, each with the mask of their bits.
    masks: Vec<(usize, u64)>,
}

impl Columns {
    /// For a packing with `1 << shift` entries in a word.
    pub fn new(list: Vec<usize>, shift: u32) -> Self {
        debug_assert!(list.is_sorted_by(|a, b| a < b));
        let bits = 64 >> shift;
        let mut masks: Vec<(usize, u64)> = Vec::new();
        for &column in &list {
            let word = column >> shift;
            let mask = u64::MAX >> (64 - bits) << (column * bits % 64);
            match masks.last_mut() {
                Some(last) if last.0 == word => last.1 |= mask,
                _ => masks.push((word, mask)),
            }
        }
        Self { list, masks }
    }

    pub fn list(&self) -> &[usize] {
        &self.list
    }

    pub(in crate::kernel) fn masks(&self) -> &[(usize, u64)] {
        &self.masks
    }
}
