//! Genomes that make the same segments, in another order or direction.
//!
//! Seen from its other end, a segment has the same apex at an angle that is 90° more, and its
//! children change places. So a twin's genes can be read off while both trees are walked together.

use std::collections::HashSet;

use super::guess::{Guess, MAX_LENGTH};

/// The shortest twin of `guess` in each mode and from each end of its root, where there is one.
/// One of them is `guess` without repetition.
pub fn twins(guess: &Guess) -> Vec<Guess> {
    let ways = (0..4).flat_map(|mode| [(mode, false), (mode, true)]);
    let shortest = |(mode, is_backward)| {
        (1..=MAX_LENGTH).find_map(|length| twin(guess, mode, length, is_backward))
    };
    ways.filter_map(shortest).collect()
}

fn twin(guess: &Guess, mode: u8, length: usize, is_backward: bool) -> Option<Guess> {
    let runs_backward = |mode: u8, child: usize| mode & (2 >> child) != 0;
    let mut angles = [None; MAX_LENGTH];
    let mut seen = HashSet::new();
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
            if seen.insert(below) {
                open.push(below);
            }
        }
    }
    let start = if is_backward { guess.start + guess.span } else { guess.start };
    let span = if is_backward { -guess.span } else { guess.span };
    let angles = angles.map(Option::unwrap_or_default);
    Some(Guess { start, span, mode, angles, length, ..*guess })
}

#[cfg(test)]
mod tests {
    use super::super::angle::Angle;
    use super::super::guess::Point32;
    use super::*;

    fn twins_of(genes: &[i16], mode: u8) -> Vec<(Vec<f64>, u8, bool)> {
        let angles = std::array::from_fn(|at| Angle::new(genes[at % genes.len()]));
        let span = Point32::I;
        let guess = Guess {
            start: Point32::ZERO,
            span,
            mode,
            angles,
            length: genes.len(),
            dot: 1.0,
            fill: 0.0,
            evenness: 0.0,
            pinned: 0,
        };
        let described = |twin: Guess| {
            (twin.genes().iter().map(|gene| gene.degrees()).collect(), twin.mode, twin.span != span)
        };
        twins(&guess).into_iter().map(described).collect()
    }

    #[test]
    fn the_dragon_has_one_gene_in_mode_1_and_a_c_curve_is_its_mirror_image_backward() {
        assert!(twins_of(&[45, -45], 0).contains(&(vec![45.0], 1, false)));
        assert!(twins_of(&[45], 0).contains(&(vec![-45.0], 0, true)));
    }

    #[test]
    fn most_genomes_are_only_their_own_twins_without_repetition() {
        assert_eq!(twins_of(&[30, -60, 15, 30, -60, 15], 2), [(vec![30.0, -60.0, 15.0], 2, false)]);
    }
}
