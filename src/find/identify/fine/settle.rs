//! Settling the last degree of a guess, and the way it was drawn, by full drawings.

use super::reference::Reference;
use super::rendered::{RenderedGuess, USUAL_RENDER_MODE};
use super::solve::solve;
use crate::find::identify::model::{Angle, Guess, twins};

/// Above this correlation there is nothing left to settle.
const FLAWLESS: f64 = 0.99997;

/// What doubling its length counts against a twin: it must halve what is unexplained.
const LONGER_TWIN: f64 = 0.7;

/// The best monster at or next to `guess`. It stops early if that is far from the picture.
pub fn settle<'a>(reference: &'a Reference<'a>, guess: Guess) -> RenderedGuess<'a> {
    let mut best = if guess.fill > 0.0 {
        RenderedGuess::in_the_limit(reference, guess)
    } else {
        RenderedGuess::new(reference, guess, USUAL_RENDER_MODE).placed()
    };
    if best.correlation < 0.5 {
        return best;
    }
    best = best_twin(best);
    for least in [0.55, 0.7, 0.8, 0.85, 0.9, 0.9] {
        let before = best;
        if !(least..FLAWLESS).contains(&best.correlation) {
            break;
        }
        let has_stalled = |now: &RenderedGuess<'_>| now.cost() > before.cost() - 0.15;
        best = solved(best);
        if (0.8..FLAWLESS).contains(&best.correlation) {
            best = retuned(best, nearby);
            if has_stalled(&best) && best.correlation < 0.9995 {
                // A gene that shapes only faint slivers is lost in the pyramid, and may be far off.
                best = retuned(best, |_| (0..Angle::ON_GRID).map(Angle::of_grid).collect());
            }
        }
        if best.guess.genes() != before.guess.genes() {
            best = best_twin(best);
        }
        if has_stalled(&best) {
            break;
        }
    }
    if best.correlation > 0.85 {
        best = folded(best);
    }
    // The limit at a fill of 0 is much like dots.
    if guess.fill == 0.0 && (0.85..0.998).contains(&best.correlation) {
        let limit = RenderedGuess::in_the_limit(reference, best.guess);
        if limit.correlation > best.correlation - 0.02 {
            best = best.or_better(best_twin(limit.placed()));
        }
    }
    best
}

/// Twins have their dots at other ends of the same segments, so one of them fits best.
fn best_twin(drawn: RenderedGuess<'_>) -> RenderedGuess<'_> {
    let fitted = |guess: Guess| {
        let twin = drawn.with(guess).placed();
        if twin.correlation < 0.998 { twin.deepened() } else { twin }
    };
    let cost =
        |twin: &RenderedGuess<'_>| twin.cost() + LONGER_TWIN * (twin.guess.length as f64).log2();
    let twins = twins(&drawn.guess).into_iter().map(fitted);
    twins.min_by(|first, second| cost(first).total_cmp(&cost(second))).unwrap_or(drawn)
}

/// A genome that nearly repeats itself is likelier to do so exactly.
fn folded(drawn: RenderedGuess<'_>) -> RenderedGuess<'_> {
    let mut plain = drawn.guess;
    plain.angles = plain.angles.map(Angle::on_grid);
    let cut = |mut guess: Guess, length: usize| {
        guess.length = length;
        (guess, drawn.render_mode)
    };
    let periods = (1..plain.length).filter(|period| plain.length.is_multiple_of(*period));
    let shorter = periods.flat_map(|period| [cut(plain, period), cut(drawn.guess, period)]);
    let best = drawn.best_of(shorter.chain([(plain, drawn.render_mode)]));
    if best.guess == drawn.guess { best } else { best_twin(best) }
}

/// With each gene in turn at the best of the angles that `tries` offers for it.
fn retuned(drawn: RenderedGuess<'_>, tries: impl Fn(Angle) -> Vec<Angle>) -> RenderedGuess<'_> {
    let mut best = drawn;
    for gene in 0..drawn.guess.length {
        let angles = tries(best.guess.angles[gene]).into_iter();
        best =
            best.best_of(angles.map(|angle| (best.guess.with_gene(gene, angle), best.render_mode)));
    }
    best
}

fn nearby(angle: Angle) -> Vec<Angle> {
    let near = [-1, 0, 1].map(|by| angle.whole().turned(by));
    near.into_iter().chain([angle.on_grid()]).collect()
}

/// With all genes moved at once, and then rounded, unless that does harm.
fn solved(drawn: RenderedGuess<'_>) -> RenderedGuess<'_> {
    let sides: &[usize] = if drawn.correlation < 0.9 { &[3, 1] } else { &[1] };
    let mut exact = drawn.guess;
    for &side in sides {
        exact = solve(drawn.reference, exact, drawn.render_mode, side);
    }
    let whole = Guess { angles: exact.angles.map(Angle::whole), ..exact };
    drawn.or_better(drawn.with(whole).placed()).or_better(drawn.with(exact).placed())
}
