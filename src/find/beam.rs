//! Choosing genes one at a time. Every apex stays on the curve, so each gene that is chosen fixes
//! more points that must have ink. Only the likeliest beginnings are carried on.

use std::collections::VecDeque;

use rayon::prelude::*;

use super::anchors::{Anchor, apex};
use super::evidence::{Evidence, Spot};
use super::walk::{Guess, HOPELESS, MAX_LENGTH, Walk};

/// What a gene off the 15° grid counts against a guess.
const ODD_GENE: f32 = 3.5;

/// The genes after gene 0, in the order in which they are chosen. A gene shows most when its
/// children's are known, so the shortest way from known genes back to known genes comes next.
fn order(length: usize) -> Vec<usize> {
    let children = |gene: usize| [2 * gene % length, (2 * gene + 1) % length];
    let mut known = vec![0];
    while known.len() < length {
        let open = known.iter().flat_map(|&gene| children(gene)).filter(|it| !known.contains(it));
        let mut ways: VecDeque<Vec<usize>> = open.map(|gene| vec![gene]).collect();
        while let Some(way) = ways.pop_front() {
            let next = children(way[way.len() - 1]);
            if next.iter().any(|gene| known.contains(gene)) {
                known.extend(way);
                break;
            }
            ways.extend(
                next.into_iter()
                    .filter(|it| !way.contains(it))
                    .map(|it| [&way[..], &[it]].concat()),
            );
        }
    }
    known.split_off(1)
}

/// The search through one picture.
pub struct Beam<'a> {
    evidence: &'a Evidence,
    apexes: [Spot; 256],
    /// The angles on the grid, and all whole ones.
    pub grid: Vec<i8>,
    /// See [`Self::grid`].
    pub all: Vec<i8>,
}

fn best<T: Send>(mut items: Vec<T>, count: usize, score: impl Fn(&T) -> f32) -> Vec<T> {
    if items.len() > count {
        items.select_nth_unstable_by(count, |first, second| score(second).total_cmp(&score(first)));
        items.truncate(count);
    }
    items
}

impl<'a> Beam<'a> {
    /// Ready to search.
    pub fn new(evidence: &'a Evidence) -> Self {
        let all: Vec<i8> = (-89..=89).filter(|angle| *angle != 0).collect();
        let grid = all.iter().copied().filter(|angle| angle % 15 == 0).collect();
        Self { evidence, apexes: std::array::from_fn(|angle| apex(angle as u8 as i8)), grid, all }
    }

    /// A guess of one gene on a given root.
    pub fn seed(&self, start: Spot, span: Spot, mode: u8, angle: i8) -> Guess {
        let mut guess = Guess {
            start,
            span,
            mode,
            genes: std::array::from_fn(|at| if at == 0 { angle } else { 0 }),
            length: MAX_LENGTH,
            score: 0.0,
        };
        let (walk, mut score) = (Walk::new(self.evidence, &guess, 1, &self.apexes), 0.0);
        walk.weigh(&walk.root(), &mut score);
        guess.score = score + 0.7 * self.evidence.hit(start + span)
            - if angle % 15 == 0 { 0.0 } else { ODD_GENE / 2.0 };
        guess
    }

    /// The `count` likeliest roots that `anchors` allow.
    pub fn seeds(&self, anchors: &[Anchor], count: usize) -> Vec<Guess> {
        let (size, top) =
            (self.evidence.bounds.size(), anchors.first().map_or(0.0, |anchor| anchor.score));
        let of_anchor = |anchor: &Anchor| {
            let mut seeds = Vec::new();
            for way in [Spot::I, -Spot::I, Spot::ONE, -Spot::ONE] {
                let extent = if way.re == 0.0 { size.im } else { size.re } as f32;
                let lengths = (0..)
                    .map(|step| 0.3 * size.re.max(size.im) as f32 + step as f32)
                    .take_while(|it| *it < 1.3 * extent);
                for (span, mode) in lengths.flat_map(|length| {
                    [0, 1].map(|mode| (way * length, mode + 2 * u8::from(anchor.is_reversed)))
                }) {
                    let mut guess = self.seed(anchor.start(span), span, mode, anchor.angle);
                    guess.score += 12.0 * (anchor.score - top);
                    seeds.push((
                        guess.score
                            - Walk::new(self.evidence, &guess, 1, &self.apexes).unexplained(),
                        guess,
                    ));
                }
            }
            seeds
        };
        best(anchors.par_iter().flat_map_iter(of_anchor).collect(), count, |it| it.0)
            .into_iter()
            .map(|it| it.1)
            .collect()
    }

    /// Grows `seeds` into whole genomes of `length`, keeping `width` at each gene, with at most
    /// `most_odd` genes off the grid. The best come first.
    pub fn grow(
        &self,
        seeds: &[Guess],
        length: usize,
        width: usize,
        most_odd: usize,
    ) -> Vec<Guess> {
        let mut guesses: Vec<Guess> = seeds.iter().map(|seed| Guess { length, ..*seed }).collect();
        if length == 1 {
            for guess in &mut guesses {
                let (walk, mut score) =
                    (Walk::new(self.evidence, guess, 1, &self.apexes), guess.score);
                walk.weigh(&walk.root(), &mut score);
                guess.score = score - walk.unexplained();
            }
        }
        let mut known = 1;
        for (gene, number) in order(length).into_iter().zip(2..) {
            let longer: Vec<Guess> = guesses
                .par_iter()
                .with_min_len(64)
                .flat_map_iter(|it| self.longer(it, known, gene, most_odd))
                .collect();
            known |= 1 << gene;
            let rate = |guess: Guess| {
                (
                    guess.score
                        - Walk::new(self.evidence, &guess, known, &self.apexes).unexplained(),
                    guess,
                )
            };
            let rated = best(longer, 3 * width, |it| it.score)
                .into_par_iter()
                .with_min_len(64)
                .map(rate)
                .collect();
            let is_last = number == length;
            guesses = best(rated, width, |it| it.0)
                .into_iter()
                .map(|(rank, it)| Guess { score: if is_last { rank } else { it.score }, ..it })
                .collect();
        }
        guesses.sort_by(|first, second| second.score.total_cmp(&first.score));
        guesses
    }

    /// `guess` with each likely angle as its next gene.
    fn longer(&self, guess: &Guess, known: u32, gene: usize, most_odd: usize) -> Vec<Guess> {
        let (mut walk, mut waiting) =
            (Walk::new(self.evidence, guess, known, &self.apexes), Vec::new());
        walk.each_open(&walk.root(), &mut |node| {
            waiting.extend((usize::from(node.state) == gene).then_some(*node))
        });
        walk.known |= 1 << gene;
        let odd = guess.odd_genes();
        // In a short segment, neighbouring degrees give the same apex.
        let longest = waiting.iter().map(|node| node.span.norm_sqr()).fold(1.0, f32::max).sqrt();
        let stride = (70.0 / longest).clamp(1.0, 5.0) as i8;
        let angles = if odd < most_odd && !waiting.is_empty() { &self.all } else { &self.grid };
        let with = |&angle: &i8| {
            walk.apexes[gene] = self.apexes[usize::from(angle as u8)];
            let mut gain = 0.0;
            waiting.iter().for_each(|node| {
                if gain > HOPELESS {
                    walk.weigh(node, &mut gain)
                }
            });
            let mut longer = Guess {
                score: guess.score + gain - if angle % 15 == 0 { 0.0 } else { ODD_GENE },
                ..*guess
            };
            longer.genes[gene] = angle;
            (gain > if angle % 15 == 0 { -8.0 } else { 0.0 }).then_some(longer)
        };
        angles
            .iter()
            .filter(|angle| *angle % 15 == 0 || *angle % stride == 0)
            .filter_map(with)
            .collect()
    }

    /// The evidence of all of a whole guess's apexes.
    fn weigh(&self, guess: &Guess) -> f32 {
        let mut walk = Walk::new(self.evidence, guess, u32::MAX, &self.apexes);
        walk.least_area = walk.least_area.min(guess.span.norm_sqr() / 1200.0);
        let (mut score, root) = (100.0, walk.root());
        walk.children(&root).1.iter().for_each(|child| walk.weigh(child, &mut score));
        score - 100.0 - 3.0 * walk.unexplained() - ODD_GENE * guess.odd_genes() as f32
    }

    /// Moves the root and changes single genes for as long as that helps.
    pub fn polish(&self, mut guess: Guess, allows_odd: bool) -> Guess {
        guess.score = self.weigh(&guess);
        for _ in 0..6 {
            let before = guess.score;
            let attempt = |guess: &mut Guess, change: &dyn Fn(&mut Guess)| {
                let mut other = *guess;
                change(&mut other);
                other.score = self.weigh(&other);
                *guess = if other.score > guess.score { other } else { *guess };
            };
            for step in [1.0, -1.0, 0.4, -0.4] {
                let along = guess.span / guess.span.norm() * step;
                attempt(&mut guess, &|it| it.start += along * Spot::I);
                attempt(&mut guess, &|it| it.start += along);
                attempt(&mut guess, &|it| it.span += along);
                attempt(&mut guess, &|it| {
                    (it.start, it.span) = (it.start + along, it.span - along)
                });
            }
            for gene in 0..guess.length {
                let now = guess.genes[gene];
                let nearby = [-7, -4, -2, -1, 1, 2, 4, 7]
                    .into_iter()
                    .filter(|_| allows_odd)
                    .map(|by| (i16::from(now) + by + 269) % 180 - 89);
                for angle in self.grid.iter().copied().chain(nearby.map(|it| it as i8)) {
                    attempt(&mut guess, &|it| it.genes[gene] = angle);
                }
            }
            if guess.score <= before + 0.5 {
                break;
            }
        }
        guess
    }
}
