//! Improving one guess by random changes, of which a few for the worse are kept too.

use std::collections::HashMap;

use super::angle::Angle;
use super::guess::{Guess, Spot};
use super::rounds::Round;
use super::shading::Shading;
use crate::breed::Chance;

/// About the error of the true monster. Gains below it are mostly luck.
const NOISE: f32 = 0.02;

/// What each gene, each odd one and each idle one adds to a cost, as noise can be fitted with them.
const GENE_COSTS: [f32; 3] = [0.01, 0.015, 0.03];

/// In the limit an idle gene hides a child, and so comes cheap.
const HIDING_GENE_COST: f32 = 0.3;

/// A guess, and how badly it does.
#[derive(Clone, Copy, Debug)]
pub struct Rated {
    /// The guess.
    pub guess: Guess,
    /// Mostly the logarithm of its error, so that one heat suits every picture.
    pub cost: f32,
}

impl Rated {
    /// `guess` against `shading`.
    pub fn new(shading: &Shading, guess: Guess) -> Self {
        let [each, odd, idle] = GENE_COSTS;
        let idle = if guess.fill > 0.0 { HIDING_GENE_COST } else { idle };
        let genes = each * guess.length as f32
            + odd * guess.odd_genes() as f32
            + idle * guess.idle_genes() as f32;
        Self { guess, cost: (shading.error(&guess) + NOISE).ln() + genes }
    }
}

/// Puts the best first. Each guess pays `crowding` times the logarithm of its rank among those
/// of its length, mode and direction, so that one early lead does not drive out all others.
pub fn rank(mut guesses: Vec<Rated>, crowding: f32) -> Vec<Rated> {
    guesses.sort_by(|first, second| first.cost.total_cmp(&second.cost));
    let mut counts = HashMap::new();
    let mut ranked: Vec<(f32, Rated)> = Vec::new();
    for rated in guesses {
        let Guess { length, mode, span, .. } = rated.guess;
        let count = counts.entry((length, mode, span.re + span.im > 0.0)).or_insert(0.0_f32);
        *count += 1.0;
        ranked.push((rated.cost + crowding * count.ln(), rated));
    }
    ranked.sort_by(|first, second| first.0.total_cmp(&second.0));
    ranked.into_iter().map(|it| it.1).collect()
}

/// `guess` after `tries` of `change`, while the heat falls from the first of `heats` to the second.
pub fn anneal(
    shading: &Shading,
    guess: Guess,
    tries: usize,
    heats: [f32; 2],
    chance: &mut Chance,
    change: impl Fn(Guess, &mut Chance) -> Guess,
) -> Rated {
    let (mut now, mut heat) = (Rated::new(shading, guess), heats[0]);
    let cooling = (heats[1] / heats[0]).powf(1.0 / tries as f32);
    for _ in 0..tries {
        let other = change(now.guess, chance);
        if other != now.guess {
            let other = Rated::new(shading, other);
            if other.cost < now.cost - heat * (chance.fraction() as f32).ln() {
                now = other;
            }
        }
        heat *= cooling;
    }
    now
}

/// One of the twelve angles of the grid.
pub fn grid_angle(chance: &mut Chance) -> Angle {
    Angle::of_grid(chance.below(Angle::ON_GRID))
}

/// From −1 to 1, and mostly near 0.
fn jolt(chance: &mut Chance) -> f32 {
    (2.0 * chance.fraction() as f32 - 1.0).powi(3)
}

/// From 1 to `most` degrees either way.
fn nudge(angle: Angle, most: usize, chance: &mut Chance) -> Angle {
    let degrees = 1 + chance.below(most) as i16;
    angle.turned(if chance.happens(0.5) { degrees } else { -degrees })
}

/// A bold change. Gene 0 and the root's anchor stay.
pub fn leap(mut guess: Guess, round: &Round, chance: &mut Chance) -> Guess {
    let Round { lengths, is_free, .. } = round;
    let (gene, draw) = (1 + chance.below(guess.length.max(2) - 1), chance.below(100));
    match draw {
        0..8 => return guess.scaled(1.0 + 0.15 * jolt(chance)),
        8..12 => guess.length = lengths.start() + chance.below(lengths.clone().count()),
        12..14 => return guess.with_dot(guess.dot * (1.0 + 0.4 * jolt(chance))),
        94..96 => return guess.evened(jolt(chance)),
        96.. if round.has_fill => return guess.with_fill(guess.fill + 0.4 * jolt(chance)),
        _ if guess.length == 1 || gene == guess.pinned => {}
        14..36 if *is_free => guess.angles[gene] = nudge(guess.angles[gene], 8, chance),
        _ => guess.angles[gene] = grid_angle(chance),
    }
    guess
}

/// With a gene and the two that follow it drawn anew, and the first pinned: a way out that
/// single changes do not find.
pub fn shaken(guess: Guess, chance: &mut Chance) -> Guess {
    let gene = 1 + chance.below(guess.length.max(2) - 1);
    let children = [2 * gene, 2 * gene + 1].map(|child| child % guess.length);
    let mut shaken = Guess { pinned: gene, ..guess };
    for child in children.into_iter().filter(|child| *child > 0) {
        shaken.angles[child] = grid_angle(chance);
    }
    let turn = 15 * (1 + chance.below(Angle::ON_GRID - 1)) as i16;
    shaken.with_gene(gene, guess.angles[gene].on_grid().turned(turn))
}

/// A change to a guess that is nearly right, where `reach` is a fair step in pixels.
pub fn step(mut guess: Guess, reach: f32, chance: &mut Chance) -> Guess {
    let (gene, along) = (chance.below(guess.length), guess.span / guess.span.norm());
    let (angle, shift) = (guess.angles[gene], along * reach * jolt(chance));
    match chance.below(20) {
        0 => guess.start += shift * Spot::I,
        1 => guess.span += shift,
        2 => (guess.start, guess.span) = (guess.start + shift, guess.span - shift),
        3 => guess.start += shift,
        4 => return guess.with_dot(guess.dot * (1.0 + 0.3 * jolt(chance))),
        5..9 if angle.is_odd() => guess.angles[gene] = angle.on_grid(),
        5..10 => guess.angles[gene] = nudge(angle, 2, chance),
        10..14 => guess.angles[gene] = nudge(angle, 7, chance),
        14 => guess.angles[gene] = nudge(angle, 90, chance),
        15..17 => {
            // A gene's error is often hidden by an error in the gene that follows it.
            let child = (2 * gene + chance.below(2)) % guess.length;
            guess.angles[gene] = nudge(angle, 4, chance);
            guess.angles[child] = nudge(guess.angles[child], 8, chance);
        }
        17 => return guess.evened(0.5 * jolt(chance)),
        18 if guess.fill > 0.0 => return guess.with_fill(guess.fill + 0.2 * jolt(chance)),
        _ => guess.angles[gene] = grid_angle(chance),
    }
    guess
}
