//! Settling the last degree of a guess, and the way it was drawn, by full drawings.

use super::angle::Angle;
use super::compare::Subject;
use super::drawn::{Drawn, USUAL_MEDIUM};
use super::guess::Guess;
use super::solve::solve;
use super::twins::twins;

/// Above this likeness there is nothing left to settle.
const FLAWLESS: f64 = 0.99997;

/// What doubling its length counts against a twin: it must halve what is unexplained.
const LONGER_TWIN: f64 = 0.7;

/// The best monster at or next to `guess`. It stops early if that is far from the picture.
pub fn settle<'a>(subject: &'a Subject<'a>, guess: Guess) -> Drawn<'a> {
    let mut best = match guess.fill > 0.0 {
        true => Drawn::in_the_limit(subject, guess),
        false => Drawn::new(subject, guess, USUAL_MEDIUM).placed(),
    };
    if best.likeness < 0.5 {
        return best;
    }
    best = best_twin(best);
    for least in [0.55, 0.7, 0.8, 0.85, 0.9, 0.9] {
        let before = best;
        if !(least..FLAWLESS).contains(&best.likeness) {
            break;
        }
        let has_stalled = |now: &Drawn<'_>| now.doubt() > before.doubt() - 0.15;
        best = solved(best);
        if (0.8..FLAWLESS).contains(&best.likeness) {
            best = retuned(best, nearby);
            if has_stalled(&best) && best.likeness < 0.9995 {
                // A gene that shapes only faint slivers is lost in a shading, and may be far off.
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
    if best.likeness > 0.85 {
        best = folded(best);
    }
    // The limit at a fill of 0 is much like dots.
    if guess.fill == 0.0 && (0.85..0.998).contains(&best.likeness) {
        let limit = Drawn::in_the_limit(subject, best.guess);
        if limit.likeness > best.likeness - 0.02 {
            best = best.or_better(best_twin(limit.placed()));
        }
    }
    best
}

/// Twins have their dots at other ends of the same segments, so one of them fits best.
fn best_twin(drawn: Drawn<'_>) -> Drawn<'_> {
    let fitted = |guess: Guess| {
        let twin = drawn.with(guess).placed();
        if twin.likeness < 0.998 { twin.deepened() } else { twin }
    };
    let cost = |it: &Drawn<'_>| it.doubt() + LONGER_TWIN * (it.guess.length as f64).log2();
    let twins = twins(&drawn.guess).into_iter().map(fitted);
    twins.min_by(|first, second| cost(first).total_cmp(&cost(second))).unwrap_or(drawn)
}

/// A genome that nearly repeats itself is likelier to do so exactly.
fn folded(drawn: Drawn<'_>) -> Drawn<'_> {
    let mut plain = drawn.guess;
    plain.angles = plain.angles.map(Angle::on_grid);
    let cut = |mut guess: Guess, length: usize| {
        guess.length = length;
        (guess, drawn.medium)
    };
    let periods = (1..plain.length).filter(|period| plain.length.is_multiple_of(*period));
    let shorter = periods.flat_map(|period| [cut(plain, period), cut(drawn.guess, period)]);
    let best = drawn.best_of(shorter.chain([(plain, drawn.medium)]));
    if best.guess == drawn.guess { best } else { best_twin(best) }
}

/// With each gene in turn at the best of the angles that `tries` offers for it.
fn retuned(drawn: Drawn<'_>, tries: impl Fn(Angle) -> Vec<Angle>) -> Drawn<'_> {
    (0..drawn.guess.length).fold(drawn, |best, gene| {
        let angles = tries(best.guess.angles[gene]).into_iter();
        best.best_of(angles.map(|angle| (best.guess.with_gene(gene, angle), best.medium)))
    })
}

fn nearby(angle: Angle) -> Vec<Angle> {
    let near = [-1, 0, 1].map(|by| angle.whole().turned(by));
    near.into_iter().chain([angle.on_grid()]).collect()
}

/// With all genes moved at once, and then rounded, unless that does harm.
fn solved(drawn: Drawn<'_>) -> Drawn<'_> {
    let sides: &[usize] = if drawn.likeness < 0.9 { &[3, 1] } else { &[1] };
    let exact =
        sides.iter().fold(drawn.guess, |it, side| solve(drawn.subject, it, drawn.medium, *side));
    let mut whole = exact;
    whole.angles = exact.angles.map(Angle::whole);
    [whole, exact].into_iter().map(|it| drawn.with(it).placed()).fold(drawn, Drawn::or_better)
}
