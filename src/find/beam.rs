//! Choosing genes one at a time. Every apex stays on the curve, so each gene that is chosen fixes
//! more points that must have ink. Only the likeliest beginnings are carried on.

use std::collections::VecDeque;

use rayon::prelude::*;

use super::anchors::{Anchor, apex};
use super::evidence::{Evidence, Spot};

/// The longest genome that is looked for.
pub const MAX_LENGTH: usize = 16;

/// What a gene off the 15° grid counts against a guess.
const ODD_GENE: f32 = 3.5;

/// A guess is dropped when one gene costs it this much.
const HOPELESS: f32 = -12.0;

/// A root, a mode and some genes.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    /// The root's start, in pixels.
    pub start: Spot,
    /// From there to its end.
    pub span: Spot,
    /// Which children a segment has.
    pub mode: u8,
    /// Whole degrees; 0 until they are chosen.
    pub genes: [i8; MAX_LENGTH],
    /// How many there are to be.
    pub length: usize,
    /// The evidence so far.
    pub score: f32,
}

impl Guess {
    fn odd_genes(&self) -> usize {
        self.genes.iter().filter(|angle| *angle % 15 != 0).count()
    }
}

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

#[derive(Clone, Copy)]
struct Node {
    start: Spot,
    span: Spot,
    state: u8,
    level: u8,
}

/// A guess with the genes that are `known`, ready to be walked.
struct Walk<'a> {
    evidence: &'a Evidence,
    guess: &'a Guess,
    apexes: [Spot; MAX_LENGTH],
    /// One bit for each gene.
    known: u32,
    /// Segments with a smaller squared length say nothing.
    least_area: f32,
}

impl<'a> Walk<'a> {
    fn new(evidence: &'a Evidence, guess: &'a Guess, known: u32, apexes: &[Spot; 256]) -> Self {
        let apexes = guess.genes.map(|angle| apexes[usize::from(angle as u8)]);
        Self {
            evidence,
            guess,
            apexes,
            known,
            least_area: (guess.span.norm_sqr() / 500.0).max(12.0),
        }
    }

    #[inline]
    fn children(&self, node: &Node) -> (Spot, [Node; 2]) {
        let rise = node.span * self.apexes[usize::from(node.state)];
        let (top, fall, length) = (node.start + rise, node.span - rise, self.guess.length as u8);
        let first = if self.guess.mode & 2 == 0 { (node.start, rise) } else { (top, -rise) };
        let second = if self.guess.mode & 1 == 0 { (top, fall) } else { (top + fall, -fall) };
        let wrapped = |state: u8| if state >= length { state - length } else { state };
        let child = |(start, span), order| Node {
            start,
            span,
            state: wrapped(2 * node.state + order),
            level: node.level + 1,
        };
        (top, [child(first, 0), child(second, 1)])
    }

    fn knows(&self, node: &Node) -> bool {
        self.known >> node.state & 1 == 1
    }

    fn is_telling(&self, node: &Node) -> bool {
        node.span.norm_sqr() > self.least_area && node.level < 11
    }

    /// Calls `visit` with each telling node whose gene is not known, outside the copies of the root.
    fn each_open(&self, node: &Node, visit: &mut impl FnMut(&Node)) {
        if !self.knows(node) {
            return visit(node);
        }
        for child in self.children(node).1.iter().filter(|it| it.state > 0 && self.is_telling(it)) {
            self.each_open(child, visit);
        }
    }

    /// Adds the evidence of the known apexes under `node` to `score`, unless that is hopeless.
    /// The root's first child is left out, as it is what the anchor was found by.
    fn weigh(&self, node: &Node, score: &mut f32) {
        if node.state == 0 && node.level > 0 {
            return self.weigh_copy(node, score);
        }
        let (top, children) = self.children(node);
        *score += self.evidence.hit(top)
            - self.evidence.chance(node.start + node.span * 0.5, node.span.norm_sqr());
        for child in &children[usize::from(node.level == 0)..] {
            if self.knows(child) && self.is_telling(child) && *score > HOPELESS {
                self.weigh(child, score);
            }
        }
    }

    /// A segment that takes gene 0 holds a copy of the whole picture, whatever the other genes are.
    fn weigh_copy(&self, node: &Node, score: &mut f32) {
        let (factor, area) = (node.span / self.guess.span, node.span.norm_sqr());
        let pairs =
            self.evidence.samples.iter().zip(&self.evidence.landmarks).flat_map(<[_; 2]>::from);
        for point in pairs.take((area.sqrt() / 2.5) as usize) {
            let copy = node.start + (point - self.guess.start) * factor;
            *score += 0.8 * (self.evidence.hit(copy) - self.evidence.chance(copy, area / 4.0));
            if *score < HOPELESS {
                return;
            }
        }
    }

    fn root(&self) -> Node {
        Node { start: self.guess.start, span: self.guess.span, state: 0, level: 0 }
    }

    /// How badly the picture's landmarks lie out of the reach of every segment.
    fn unexplained(&self) -> f32 {
        let mut gaps = [f32::MAX; 32];
        let mut open = vec![self.root()];
        let (xs, ys): ([f32; 32], [f32; 32]) = (
            std::array::from_fn(|at| self.evidence.landmarks[at].re),
            std::array::from_fn(|at| self.evidence.landmarks[at].im),
        );
        let coarse = self.guess.span.norm_sqr() / 40.0;
        while let Some(node) = open.pop() {
            let area = node.span.norm_sqr();
            if self.knows(&node) && area > coarse && node.level < 12 {
                open.extend(self.children(&node).1);
                continue;
            }
            let (centre, share) = (node.start + node.span * 0.5, 1.0 / (area + coarse / 4.0));
            for (gap, (x, y)) in gaps.iter_mut().zip(xs.iter().zip(&ys)) {
                let distance = ((x - centre.re).powi(2) + (y - centre.im).powi(2)) * share;
                *gap = if distance < *gap { distance } else { *gap };
            }
        }
        gaps.iter().map(|gap| ((gap - 0.7) * 1.5).clamp(0.0, 4.0)).sum()
    }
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
