//! Genomes that make the same segments, in another order or direction.
//!
//! Seen from its other end, a segment has the same apex at an angle that is 90° more, and its
//! children change places. So a twin's genes can be read off while both trees are walked together.

use std::collections::HashSet;

use super::guess::{Guess, MAX_LENGTH};

/// The shortest twin of `guess` in each mode and from each end of its root, where there is one.
/// One of them is `guess` itself.
pub fn twins(guess: &Guess) -> Vec<Guess> {
    let ways = (0..4).flat_map(|mode| [(mode, false), (mode, true)]);
    let shortest = |(mode, is_backward)| {
        (1..=MAX_LENGTH).find_map(|length| twin(guess, mode, length, is_backward))
    };
    ways.filter_map(shortest).collect()
}

fn twin(guess: &Guess, mode: u8, length: usize, is_backward: bool) -> Option<Guess> {
    let runs_backward = |mode: u8, child: usize| mode & (2 >> child) != 0;
    let (mut angles, mut seen) = ([None; MAX_LENGTH], HashSet::new());
    let mut open = vec![(0, 0, is_backward)];
    while let Some((gene, twin_gene, is_opposed)) = open.pop() {
        let angle = guess.angles[gene].turned(if is_opposed { 90 } else { 0 });
        if *angles[twin_gene].get_or_insert(angle) != angle {
            return None;
        }
        for twin_child in 0..2 {
            let child = twin_child ^ usize::from(is_opposed);
            let below = (
                (2 * gene + child) % guess.length,
                (2 * twin_gene + twin_child) % length,
                is_opposed ^ runs_backward(guess.mode, child) ^ runs_backward(mode, twin_child),
            );
            open.extend(seen.insert(below).then_some(below));
        }
    }
    let (start, span) = if is_backward {
        (guess.start + guess.span, -guess.span)
    } else {
        (guess.start, guess.span)
    };
    let angles = angles.map(Option::unwrap_or_default);
    Some(Guess { start, span, mode, angles, length, dot: guess.dot })
}
