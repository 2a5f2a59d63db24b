//! What changed from one frame to the next.

use super::color_table::CLEAR;
use crate::scene::Size;

/// Unchanged pixels are made clear in runs of this many, or not at all.
const RUN_LENGTH: usize = 16;

/// A rectangle of indexes to lay over the picture so far, which shows where they are [`CLEAR`].
pub struct IndexedPatch {
    left: usize,
    top: usize,
    size: Size,
    indexes: Vec<u8>,
}

impl IndexedPatch {
    /// A whole picture.
    pub fn whole(indexes: &[u8], size: Size) -> Self {
        Self { left: 0, top: 0, size, indexes: indexes.to_vec() }
    }

    /// The smallest patch that turns `before` into `after`. It has at least one pixel.
    pub fn between(before: &[u8], after: &[u8], width: usize) -> Self {
        let rows = before.chunks(width).zip(after.chunks(width));
        let mut left = width;
        let mut right = 0;
        let mut top = usize::MAX;
        let mut bottom = 0;
        for (y, (old, new)) in rows.clone().enumerate() {
            if old == new {
                continue;
            }
            let changes = old.iter().zip(new).map(|(old, new)| old != new);
            left = left.min(changes.clone().position(|changed| changed).unwrap_or(width));
            right = right.max(changes.clone().rposition(|changed| changed).unwrap_or(0));
            top = top.min(y);
            bottom = y;
        }
        left = left.min(right);
        top = top.min(bottom);
        let size = Size::new(right + 1 - left, bottom + 1 - top);
        let mut patch = Self { left, top, size, indexes: Vec::with_capacity(size.area()) };
        for (old, new) in rows.skip(top).take(size.height) {
            patch.push_row(&old[left..=right], &new[left..=right]);
        }
        patch
    }

    /// An unchanged pixel may be its colour or clear. Going on as before packs best, so clear is
    /// used only where a whole run of detail has stood still.
    fn push_row(&mut self, old: &[u8], new: &[u8]) {
        for (old, new) in old.chunks(RUN_LENGTH).zip(new.chunks(RUN_LENGTH)) {
            let is_flat = new.iter().all(|&index| index == new[0]);
            let is_cleared = old == new && (!is_flat || self.indexes.last() == Some(&CLEAR));
            self.indexes.extend(new.iter().map(|&index| if is_cleared { CLEAR } else { index }));
        }
    }

    /// The patch as the encoder takes it.
    pub fn into_frame(self) -> gif::Frame<'static> {
        let Size { width, height } = self.size;
        let mut frame =
            gif::Frame::from_indexed_pixels(width as u16, height as u16, self.indexes, Some(CLEAR));
        frame.left = self.left as u16;
        frame.top = self.top as u16;
        frame
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_patch_covers_the_changes_and_clears_the_detail_that_stood_still() {
        let before = [[0, 0, 0, 0], [0, 0, 0, 0], [0, 1, 2, 0], [0, 0, 0, 0]];
        let after = [[0, 0, 0, 0], [0, 7, 0, 0], [0, 1, 2, 0], [0, 0, 8, 0]];
        let patch = IndexedPatch::between(before.as_flattened(), after.as_flattened(), 4);
        assert_eq!((patch.left, patch.top, patch.size), (1, 1, Size::new(2, 3)));
        assert_eq!(patch.indexes, [7, 0, CLEAR, CLEAR, 0, 8]);
    }

    #[test]
    fn a_frame_that_repeats_is_one_pixel() {
        let patch = IndexedPatch::between(&[3; 16], &[3; 16], 4);
        assert_eq!((patch.left, patch.top, patch.indexes), (0, 0, vec![3]));
    }
}
