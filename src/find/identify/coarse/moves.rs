//! The random changes that annealing tries.

use crate::breed::RandomStream;
use crate::find::identify::model::{Angle, Guess, Point32};
use crate::find::identify::rounds::Round;

/// From −1 to 1, and mostly near 0.
fn jitter(random: &mut RandomStream) -> f32 {
    (2.0 * random.fraction() as f32 - 1.0).powi(3)
}

/// From 1 to `most` degrees either way.
fn nudge(angle: Angle, most: usize, random: &mut RandomStream) -> Angle {
    let degrees = 1 + random.below(most) as i16;
    angle.turned(if random.happens(0.5) { degrees } else { -degrees })
}

/// A bold change. Gene 0 and the root's anchor stay.
pub fn large_move(mut guess: Guess, round: &Round, random: &mut RandomStream) -> Guess {
    let Round { lengths, is_free, .. } = round;
    let gene = 1 + random.below(guess.length.max(2) - 1);
    // Each arm's range is its share of the moves, in per cent.
    match random.below(100) {
        0..8 => return guess.scaled(1.0 + 0.15 * jitter(random)),
        8..12 => guess.length = lengths.start() + random.below(lengths.clone().count()),
        12..14 => return guess.with_dot(guess.dot * (1.0 + 0.4 * jitter(random))),
        94..96 => return guess.evened(jitter(random)),
        96.. if round.has_fill => return guess.with_fill(guess.fill + 0.4 * jitter(random)),
        _ if guess.length == 1 || gene == guess.pinned => {}
        14..36 if *is_free => guess.angles[gene] = nudge(guess.angles[gene], 8, random),
        _ => guess.angles[gene] = Angle::random_on_grid(random),
    }
    guess
}

/// With a gene and the two that follow it drawn anew, and the first pinned: a way out that
/// single changes do not find.
pub fn perturbed(guess: Guess, random: &mut RandomStream) -> Guess {
    let gene = 1 + random.below(guess.length.max(2) - 1);
    let children = [2 * gene, 2 * gene + 1].map(|child| child % guess.length);
    let mut perturbed = Guess { pinned: gene, ..guess };
    for child in children.into_iter().filter(|child| *child > 0) {
        perturbed.angles[child] = Angle::random_on_grid(random);
    }
    let turn = 15 * (1 + random.below(Angle::ON_GRID - 1)) as i16;
    perturbed.with_gene(gene, guess.angles[gene].on_grid().turned(turn))
}

/// A change to a guess that is nearly right, where `reach` is a fair step in pixels.
pub fn small_move(mut guess: Guess, reach: f32, random: &mut RandomStream) -> Guess {
    let gene = random.below(guess.length);
    let angle = guess.angles[gene];
    let along = guess.span / guess.span.norm();
    let shift = along * reach * jitter(random);
    match random.below(20) {
        0 => guess.start += shift * Point32::I,
        1 => guess.span += shift,
        2 => {
            guess.start += shift;
            guess.span -= shift;
        }
        3 => guess.start += shift,
        4 => return guess.with_dot(guess.dot * (1.0 + 0.3 * jitter(random))),
        5..9 if angle.is_odd() => guess.angles[gene] = angle.on_grid(),
        5..10 => guess.angles[gene] = nudge(angle, 2, random),
        10..14 => guess.angles[gene] = nudge(angle, 7, random),
        14 => guess.angles[gene] = nudge(angle, 90, random),
        15..17 => {
            // A gene's error is often hidden by an error in the gene that follows it.
            let child = (2 * gene + random.below(2)) % guess.length;
            guess.angles[gene] = nudge(angle, 4, random);
            guess.angles[child] = nudge(guess.angles[child], 8, random);
        }
        17 => return guess.evened(0.5 * jitter(random)),
        18 if guess.fill > 0.0 => return guess.with_fill(guess.fill + 0.2 * jitter(random)),
        _ => guess.angles[gene] = Angle::random_on_grid(random),
    }
    guess
}
