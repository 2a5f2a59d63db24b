//! Moving all of a guess's genes and its root at once, by the method of Gauss and Newton.
//!
//! Small errors in two genes can hide each other, so that neither can be mended alone.

use rayon::prelude::*;

use super::redraw::RenderMode;
use super::reference::Reference;
use crate::find::identify::least_squares::least_squares;
use crate::find::identify::model::{Guess, Point32};
use crate::find::picture::ScalarImage;

/// A gene moves at most this many tenths of a degree at a time.
const LONGEST_TURN: f64 = 100.0;

/// `guess` with its genes turned by tenths of a degree, and its root's ends moved by tenths of a pixel.
fn moved(mut guess: Guess, amounts: &[f64]) -> Guess {
    let (turns, shifts) = amounts.split_at(guess.length);
    for (angle, turn) in guess.angles.iter_mut().zip(turns) {
        *angle = angle.turned_by_tenths(turn.clamp(-LONGEST_TURN, LONGEST_TURN).round() as i16);
    }
    let along = guess.span / guess.span.norm() / 10.0;
    guess.start += along * Point32::new(shifts[0] as f32, shifts[1] as f32);
    guess.span += along * (shifts[2] - shifts[0]) as f32;
    guess
}

/// The nearby guess that is most like the picture when both are shrunk by `side` and softened.
pub fn solve(
    reference: &Reference<'_>,
    mut guess: Guess,
    render_mode: RenderMode,
    side: usize,
) -> Guess {
    let soft = |ink: &ScalarImage| {
        ink.resized(ink.width.div_ceil(side), ink.height.div_ceil(side), side as f32).blurred(1)
    };
    let wanted = soft(reference.ink);
    let drawn = |guess: &Guess| soft(&reference.draw(guess, render_mode));
    let correlation = |drawn: &ScalarImage| drawn.product(&wanted) / drawn.product(drawn).sqrt();
    let mut now = drawn(&guess);
    // The unknowns are the genes, and three ways to move the root.
    let count = guess.length + 3;
    let probe = side as f64;
    let total = wanted.product(&wanted).sqrt();
    for _ in 0..6 {
        let slope = |at: usize| {
            let amounts: Vec<f64> =
                (0..count).map(|unknown| f64::from(unknown == at) * probe).collect();
            drawn(&moved(guess, &amounts)).less(&now)
        };
        let mut columns: Vec<ScalarImage> = (0..count).into_par_iter().map(slope).collect();
        // The last unknown is how dark the picture's ink is.
        columns.push(now.clone());
        let amounts = least_squares(&columns, &wanted.less(&now));
        // What is still far off counts only as noise, which makes the step too short.
        let attempt = |stretch: f64| {
            let step: Vec<f64> = amounts.iter().map(|amount| amount * probe * stretch).collect();
            let other = moved(guess, &step);
            (other, drawn(&other))
        };
        let attempts: Vec<(Guess, ScalarImage)> =
            [0.5, 1.0, 2.0, 4.0].into_par_iter().map(attempt).collect();
        let before = correlation(&now);
        for (other, drawn) in attempts {
            if correlation(&drawn) > correlation(&now) {
                guess = other;
                now = drawn;
            }
        }
        if total - correlation(&now) > 0.9 * (total - before) {
            break;
        }
    }
    guess
}
