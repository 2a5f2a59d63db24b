//! Whether two renderers' pictures can be told apart.

use std::fs;
use std::path::Path;

use fractal_monsters::Size;

/// The least structural similarity (SSIM) between the raw pictures of the same names in two folders.
/// It goes by luma in squares of 8 pixels, and leaves out the empty ground, which would flatter it.
pub fn similarity(first: &Path, second: &Path, size: Size) -> f64 {
    let lumas = |file: &Path| -> Vec<f64> {
        let luma = |[red, green, blue, _]: &[u8; 4]| {
            0.299 * f64::from(*red) + 0.587 * f64::from(*green) + 0.114 * f64::from(*blue)
        };
        fs::read(file).unwrap().as_chunks().0.iter().map(luma).collect()
    };
    let files = first.read_dir().unwrap().map(|file| file.unwrap().file_name());
    let of_file = |name| of_pictures(&lumas(&first.join(&name)), &lumas(&second.join(&name)), size);
    files.map(of_file).fold(1.0, f64::min)
}

fn of_pictures(first: &[f64], second: &[f64], size: Size) -> f64 {
    let mut scores = Vec::new();
    for square in 0..size.area() / 64 {
        let corner = square / (size.width / 8) * 8 * size.width + square % (size.width / 8) * 8;
        let mean = |value: fn(f64, f64) -> f64| {
            let pixels = (0..64).map(|at| corner + at / 8 * size.width + at % 8);
            pixels.map(|at| value(first[at], second[at])).sum::<f64>() / 64.0
        };
        let (ours, theirs) = (mean(|a, _| a), mean(|_, b| b));
        let squares = ours * ours + theirs * theirs;
        let variances = mean(|a, b| a * a + b * b) - squares;
        if variances > 8.0 {
            let covariance = mean(|a, b| a * b) - ours * theirs;
            // The usual constants: 1 % and 3 % of the range, squared.
            let level = (2.0 * ours * theirs + 6.5) / (squares + 6.5);
            scores.push(level * (2.0 * covariance + 58.5) / (variances + 58.5));
        }
    }
    scores.iter().sum::<f64>() / scores.len() as f64
}
