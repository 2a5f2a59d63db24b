//! A blur whose cost does not depend on its radius.

use fearless_simd::{Level, dispatch};

use crate::scene::Size;

/// Three box blurs of `radius` each way, which come close to a Gaussian.
pub fn blurred(cells: &[[f32; 4]], size: Size, radius: usize, vectors: Level) -> Vec<[f32; 4]> {
    dispatch!(vectors, _ => {
        let transposed = blur_columns_into_rows(cells, size.width, radius);
        blur_columns_into_rows(&transposed, size.height, radius)
    })
}

/// Blurs down the columns, four at a time, and transposes the result. A box is a running sum, which
/// one cell enters and one leaves at each step. The padding lets all three start from nothing.
#[inline(always)]
fn blur_columns_into_rows(cells: &[[f32; 4]], width: usize, radius: usize) -> Vec<[f32; 4]> {
    let height = cells.len() / width;
    let span = 2 * radius + 1;
    let share = (span as f32).powi(-3);
    let mut transposed = vec![[0.0; 4]; cells.len()];
    // Each box moves the column on by its radius.
    let mut strip = vec![[0.0_f32; 16]; span + height + 3 * radius];
    let mut sums = strip.clone();
    for left in (0..width).step_by(4) {
        let count = (width - left).min(4);
        strip[span + height..].fill([0.0; 16]);
        for (four, row) in strip[span..].iter_mut().zip(cells.chunks_exact(width)) {
            match row[left..].as_flattened().first_chunk() {
                Some(whole) => *four = *whole,
                None => four[..4 * count].copy_from_slice(row[left..].as_flattened()),
            }
        }
        for _ in 0..3 {
            let mut sum = [0.0; 16];
            for (out, (entering, leaving)) in
                sums[span..].iter_mut().zip(strip[span..].iter().zip(&strip))
            {
                for lane in 0..16 {
                    sum[lane] += entering[lane] - leaving[lane];
                }
                *out = sum;
            }
            std::mem::swap(&mut strip, &mut sums);
        }
        for (column, row) in transposed[left * height..].chunks_mut(height).take(4).enumerate() {
            for (cell, four) in row.iter_mut().zip(&strip[span + 3 * radius..]) {
                *cell = std::array::from_fn(|channel| four[4 * column + channel] * share);
            }
        }
    }
    transposed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_spreads_evenly_about_itself_and_keeps_its_light() {
        let size = Size::new(9, 7);
        let mut cells = vec![[0.0; 4]; size.area()];
        cells[3 * 9 + 5] = [729.0, 0.0, 0.0, 0.0];
        let reds: Vec<f32> =
            blurred(&cells, size, 1, Level::new()).iter().map(|cell| cell[0].round()).collect();
        // Three boxes of three give 1, 3, 6, 7, 6, 3, 1.
        assert_eq!(reds[3 * 9..4 * 9], [0.0, 0.0, 7.0, 21.0, 42.0, 49.0, 42.0, 21.0, 7.0]);
        assert_eq!(reds.iter().sum::<f32>(), 729.0);
    }
}
