//! A blur whose cost does not depend on its radius.

use crate::scene::Size;

/// Three box blurs of `radius` each way, which come close to a Gaussian.
pub fn blurred(cells: &[[f32; 4]], size: Size, radius: usize) -> Vec<[f32; 4]> {
    let transposed = blur_rows_into_columns(cells, size.width, radius);
    blur_rows_into_columns(&transposed, size.height, radius)
}

/// Blurs along each row, and transposes the result. A box is a running sum, which one cell enters
/// and one leaves at each step. The padding is wide enough for all three to start from nothing.
fn blur_rows_into_columns(cells: &[[f32; 4]], width: usize, radius: usize) -> Vec<[f32; 4]> {
    let height = cells.len() / width;
    let padding = 4 * radius + 1;
    let share = 1.0 / (2 * radius + 1) as f32;
    let mut transposed = vec![[0.0; 4]; cells.len()];
    let mut line = vec![[0.0_f32; 4]; width + 2 * padding];
    let mut blurred = line.clone();
    for (y, row) in cells.chunks(width).enumerate() {
        line.fill([0.0; 4]);
        line[padding..padding + width].copy_from_slice(row);
        for _ in 0..3 {
            let mut sum = [0.0; 4];
            let box_edges = line[2 * radius + 1..].iter().zip(&line);
            for (mean, (entering, leaving)) in blurred[radius + 1..].iter_mut().zip(box_edges) {
                sum = std::array::from_fn(|channel| {
                    sum[channel] + (entering[channel] - leaving[channel])
                });
                *mean = sum.map(|total| total * share);
            }
            std::mem::swap(&mut line, &mut blurred);
        }
        for (x, cell) in line[padding..padding + width].iter().enumerate() {
            transposed[x * height + y] = *cell;
        }
    }
    transposed
}
