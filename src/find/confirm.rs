//! Telling a match from a good guess, and settling its last degree.

use super::compare::{Likeness, Original};
use super::evidence::Spot;
use super::walk::Guess;
use crate::monster::{Gene, Genome, Monster, Point, Segment};

/// A drawing is a match only if its fine detail correlates this well with the picture's.
const LEAST_DETAIL: f64 = 0.92;
const LEAST_OVERLAP: f64 = 0.5;

/// Above this, no other genome or depth is tried.
const FLAWLESS: f64 = 0.985;

/// The original's depth, and others that people use.
const USUAL_DEPTH: u32 = 17;
const OTHER_DEPTHS: [u32; 5] = [14, 15, 16, 18, 20];

/// A monster that redraws a picture.
#[derive(Clone, Debug)]
pub struct Match {
    /// With its shortest genome.
    pub monster: Monster,
    /// In the picture's pixels.
    pub root: Segment,
    /// How its drawing compares.
    pub likeness: Likeness,
}

impl Match {
    /// `guess` as it stands, match or not.
    pub(super) fn of(original: &Original<'_>, guess: &Guess) -> Self {
        let point = |spot: Spot| Point::new(spot.re.into(), spot.im.into());
        let root = Segment { start: point(guess.start), span: point(guess.span) };
        let monster = Monster {
            mode: guess.mode.into(),
            depth: Some(USUAL_DEPTH.into()),
            ..Monster::new(genome_of(&guess.genes[..guess.length]))
        };
        let likeness = original.compare(&Original::dots(&monster, USUAL_DEPTH), root);
        Self { monster, root, likeness }
    }

    /// Its likeness, less a little for each gene and each odd angle, as noise can be fitted with those.
    pub fn merit(&self) -> f64 {
        let cost = |gene: &Gene| if gene.angle % 15.0 == 0.0 { 0.001 } else { 0.005 };
        self.likeness.detail - self.monster.genome.genes().iter().map(cost).sum::<f64>()
    }

    /// Whether it is so good that no wider search is needed.
    pub fn is_beyond_doubt(&self) -> bool {
        let is_on_grid = self.genes().iter().all(|angle| angle % 15 == 0);
        self.likeness.detail > if is_on_grid { 0.95 } else { FLAWLESS }
    }

    fn genes(&self) -> Vec<i8> {
        self.monster.genome.genes().iter().map(|gene| gene.angle as i8).collect()
    }

    fn dots(&self) -> Vec<Point> {
        Original::dots(&self.monster, self.monster.depth.map_or(USUAL_DEPTH, |depth| depth as u32))
    }

    fn changed(&self, original: &Original<'_>, change: impl FnOnce(&mut Monster)) -> Self {
        let mut other = self.clone();
        change(&mut other.monster);
        Self { likeness: original.compare(&other.dots(), other.root), ..other }
    }

    fn with_genes(&self, original: &Original<'_>, genes: &[i8]) -> Self {
        self.changed(original, |monster| monster.genome = genome_of(genes))
    }

    fn settled(self, original: &Original<'_>) -> Self {
        let (root, likeness) = original.settle(&self.dots(), self.root);
        Self { root, likeness, ..self }
    }

    /// The one with more merit.
    pub fn or_better(self, other: Self) -> Self {
        if other.merit() > self.merit() { other } else { self }
    }
}

/// `genes` without repetition.
pub fn shortest(genes: &[i8]) -> &[i8] {
    let repeats = |period: &usize| {
        genes.len().is_multiple_of(*period) && genes[*period..] == genes[..genes.len() - period]
    };
    &genes[..(1..genes.len()).find(repeats).unwrap_or(genes.len())]
}

fn genome_of(genes: &[i8]) -> Genome {
    Genome::recombined(shortest(genes).iter().map(|&angle| Gene::flat(angle.into())))
}

/// The match that `guess` is or is next to, if there is one.
pub fn confirm(original: &Original<'_>, guess: &Guess) -> Option<Match> {
    let first = Match::of(original, guess);
    let is_flawed = first.likeness.detail < FLAWLESS;
    let mut best = Some(first).filter(|it| it.likeness.detail > 0.3)?.settled(original);
    if (0.7..FLAWLESS).contains(&best.likeness.detail) {
        best = OTHER_DEPTHS.into_iter().fold(best.clone(), |so_far, depth| {
            let other = best.changed(original, |monster| monster.depth = Some(depth.into()));
            if other.merit() > so_far.merit() + 0.005 { other } else { so_far }
        });
    }
    // A gene that only shapes faint slivers is better seen in the whole drawing than in its apexes.
    if (0.45..0.97).contains(&best.likeness.detail) {
        let before = best.genes();
        for (gene, angle) in
            (1..before.len()).flat_map(|gene| (-5..=6).map(move |step| (gene, 15 * step)))
        {
            let mut genes = best.genes();
            genes.iter_mut().skip(gene).take(1).for_each(|it| *it = angle);
            best = best.with_genes(original, &genes).or_better(best);
        }
        best = if best.genes() == before { best } else { best.settled(original) };
    }
    // A degree more or less in one gene can come close, and must not pass for the answer.
    for least in [0.6, 0.75, 0.85, 0.85] {
        if !(least..FLAWLESS).contains(&best.likeness.detail) {
            break;
        }
        let before = best.genes();
        for (gene, by) in (0..before.len()).flat_map(|gene| [(gene, 1), (gene, -1)]) {
            let mut genes = best.genes();
            genes
                .iter_mut()
                .skip(gene)
                .take(1)
                .for_each(|angle| *angle = (*angle + by).clamp(-89, 90));
            best = best.with_genes(original, &genes).or_better(best);
        }
        if best.genes() == before {
            break;
        }
        best = best.settled(original);
    }
    if best.likeness.detail > 0.85 {
        let (genes, grid) =
            (best.genes(), |angle: &i8| (f32::from(*angle) / 15.0).round() as i8 * 15);
        let snapped: Vec<i8> = genes
            .iter()
            .map(|it| if grid(it).abs_diff(*it) <= 2 { grid(it) } else { *it })
            .collect();
        if snapped != genes {
            best = best.with_genes(original, &snapped).settled(original).or_better(best);
        }
        for length in (1..genes.len()).filter(|_| is_flawed) {
            best = best.with_genes(original, &snapped[..length]).or_better(best);
        }
    }
    Some(best)
        .filter(|it| it.likeness.detail >= LEAST_DETAIL && it.likeness.overlap >= LEAST_OVERLAP)
}
