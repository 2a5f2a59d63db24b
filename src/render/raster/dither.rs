//! Ordered dithering.

use std::sync::LazyLock;

/// A fixed, even pattern from −0.45 to 0.45, which leaves whole levels as they are.
pub static DITHER: LazyLock<[[f32; 8]; 8]> = LazyLock::new(|| {
    std::array::from_fn(|y| std::array::from_fn(|x| (f32::from(bayer(x, y)) - 31.5) / 70.0))
});

/// A pixel's turn, from 0 to 63, in the order that spreads each level most evenly.
pub fn bayer(x: usize, y: usize) -> u8 {
    let spread = |bits: usize| (bits & 1) << 4 | (bits & 2) << 1 | (bits & 4) >> 2;
    (spread(x ^ y) << 1 | spread(y)) as u8
}
