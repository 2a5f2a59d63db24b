//! Moving all of a guess's genes and its root at once, by the method of Gauss and Newton.
//!
//! Small errors in two genes can hide each other, so that neither can be mended alone.

use rayon::prelude::*;

use super::compare::Subject;
use super::guess::{Guess, Spot};
use super::map::Map;
use super::redraw::Medium;

/// A gene moves at most this many tenths of a degree at a time.
const LONGEST_TURN: f64 = 100.0;

/// `guess` with its genes turned by tenths of a degree, and its root's ends moved by tenths of a pixel.
fn moved(mut guess: Guess, amounts: &[f64]) -> Guess {
    let (turns, shifts) = amounts.split_at(guess.length);
    for (angle, turn) in guess.angles.iter_mut().zip(turns) {
        *angle = angle.turned_by_tenths(turn.clamp(-LONGEST_TURN, LONGEST_TURN).round() as i16);
    }
    let along = guess.span / guess.span.norm() / 10.0;
    guess.start += along * Spot::new(shifts[0] as f32, shifts[1] as f32);
    guess.span += along * (shifts[2] - shifts[0]) as f32;
    guess
}

/// How much of each of `parts` comes nearest to `wanted`.
pub fn least_squares(parts: &[Map], wanted: &Map) -> Vec<f64> {
    let row = |(at, part): (usize, &Map)| {
        let mut row: Vec<f64> = parts.iter().chain([wanted]).map(|it| part.product(it)).collect();
        // This keeps every pivot above 0, even if two parts are alike.
        row[at] += 1e-4 * row[at] + 1e-9;
        row
    };
    let mut rows: Vec<Vec<f64>> = parts.par_iter().enumerate().map(row).collect();
    for at in 0..rows.len() {
        let pivot: Vec<f64> = rows[at].iter().map(|it| it / rows[at][at]).collect();
        for row in &mut rows {
            let factor = row[at];
            row.iter_mut().zip(&pivot).for_each(|(it, pivot)| *it -= factor * pivot);
        }
        rows[at] = pivot;
    }
    rows.iter().map(|row| row[rows.len()]).collect()
}

/// The nearby guess that is most like the picture when both are shrunk by `side` and softened.
pub fn solve(subject: &Subject<'_>, mut guess: Guess, medium: Medium, side: usize) -> Guess {
    let soft = |ink: &Map| {
        ink.resized(ink.width.div_ceil(side), ink.height.div_ceil(side), side as f32).blurred(1)
    };
    let (wanted, drawn) = (soft(subject.ink), |guess: &Guess| soft(&subject.draw(guess, medium)));
    let likeness = |drawn: &Map| drawn.product(&wanted) / drawn.product(drawn).sqrt();
    let (mut now, count, probe) = (drawn(&guess), guess.length + 3, side as f64);
    let total = wanted.product(&wanted).sqrt();
    for _ in 0..6 {
        let slope = |at: usize| {
            let amounts: Vec<f64> = (0..count).map(|it| f64::from(it == at) * probe).collect();
            drawn(&moved(guess, &amounts)).less(&now)
        };
        let mut columns: Vec<Map> = (0..count).into_par_iter().map(slope).collect();
        // The last unknown is how dark the picture's ink is.
        columns.push(now.clone());
        let amounts = least_squares(&columns, &wanted.less(&now));
        // What is still far off counts only as noise, which makes the step too short.
        let attempt = |stretch: f64| {
            let other =
                moved(guess, &amounts.iter().map(|it| it * probe * stretch).collect::<Vec<_>>());
            (other, drawn(&other))
        };
        let attempts: Vec<(Guess, Map)> =
            [0.5, 1.0, 2.0, 4.0].into_par_iter().map(attempt).collect();
        let before = likeness(&now);
        for (other, drawn) in attempts {
            if likeness(&drawn) > likeness(&now) {
                (guess, now) = (other, drawn);
            }
        }
        if total - likeness(&now) > 0.9 * (total - before) {
            break;
        }
    }
    guess
}
