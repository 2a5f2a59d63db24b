//! Linear least squares over images.

use rayon::prelude::*;

use crate::find::picture::ScalarImage;

/// How much of each of `parts` comes nearest to `wanted`, by Gauss-Jordan elimination of the
/// normal equations.
pub fn least_squares(parts: &[ScalarImage], wanted: &ScalarImage) -> Vec<f64> {
    let equation = |(index, part): (usize, &ScalarImage)| {
        let mut row: Vec<f64> =
            parts.iter().chain([wanted]).map(|other| part.product(other)).collect();
        // This keeps every pivot above 0, even if two parts are alike.
        row[index] += 1e-4 * row[index] + 1e-9;
        row
    };
    let mut rows: Vec<Vec<f64>> = parts.par_iter().enumerate().map(equation).collect();
    for index in 0..rows.len() {
        let pivot: Vec<f64> = rows[index].iter().map(|entry| entry / rows[index][index]).collect();
        for row in &mut rows {
            let factor = row[index];
            for (entry, pivot_entry) in row.iter_mut().zip(&pivot) {
                *entry -= factor * pivot_entry;
            }
        }
        rows[index] = pivot;
    }
    rows.iter().map(|row| row[rows.len()]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shares_of_a_mix_are_recovered() {
        let parts = [
            ScalarImage::from_fn(9, 9, |x, _| x as f32),
            ScalarImage::from_fn(9, 9, |_, y| y as f32),
        ];
        let mix = parts[0].zip(&parts[1], |across, down| 2.0 * across - 0.5 * down);
        let shares = least_squares(&parts, &mix);
        assert!((shares[0] - 2.0).abs() < 0.01 && (shares[1] + 0.5).abs() < 0.01, "{shares:?}");
    }
}
