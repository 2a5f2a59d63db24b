//! Weighing a guess: walking the segments whose genes are known, and looking for their ink.

use super::evidence::{Evidence, Spot};

/// The longest genome that is looked for.
pub const MAX_LENGTH: usize = 16;

/// A guess is dropped when one gene costs it this much.
pub const HOPELESS: f32 = -12.0;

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
    pub fn odd_genes(&self) -> usize {
        self.genes.iter().filter(|angle| *angle % 15 != 0).count()
    }
}

/// A segment, with its gene and its level.
#[derive(Clone, Copy)]
pub struct Node {
    start: Spot,
    pub span: Spot,
    pub state: u8,
    level: u8,
}

/// A guess with the genes that are `known`, ready to be walked.
pub struct Walk<'a> {
    evidence: &'a Evidence,
    guess: &'a Guess,
    pub apexes: [Spot; MAX_LENGTH],
    /// One bit for each gene.
    pub known: u32,
    /// Segments with a smaller squared length say nothing.
    pub least_area: f32,
}

impl<'a> Walk<'a> {
    pub fn new(evidence: &'a Evidence, guess: &'a Guess, known: u32, apexes: &[Spot; 256]) -> Self {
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
    pub fn children(&self, node: &Node) -> (Spot, [Node; 2]) {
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
    pub fn each_open(&self, node: &Node, visit: &mut impl FnMut(&Node)) {
        if !self.knows(node) {
            return visit(node);
        }
        for child in self.children(node).1.iter().filter(|it| it.state > 0 && self.is_telling(it)) {
            self.each_open(child, visit);
        }
    }

    /// Adds the evidence of the known apexes under `node` to `score`, unless that is hopeless.
    /// The root's first child is left out, as it is what the anchor was found by.
    pub fn weigh(&self, node: &Node, score: &mut f32) {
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

    pub fn root(&self) -> Node {
        Node { start: self.guess.start, span: self.guess.span, state: 0, level: 0 }
    }

    /// How badly the picture's landmarks lie out of the reach of every segment.
    pub fn unexplained(&self) -> f32 {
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
