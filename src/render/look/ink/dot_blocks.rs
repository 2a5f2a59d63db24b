//! The dots of a fixed depth, as similar copies of a few tabulated subtrees.

use crate::monster::{Bounds, FlatTree, Node, Point, Segment};
use crate::render::raster::{BoundsIndex, TileBand};

/// Dots that all lie within this many pixels of a point are drawn together there.
const MERGE_RADIUS: f64 = 0.42;

/// A larger block would lose precision in `f32`.
const LARGEST_BLOCK: f64 = 4096.0;

/// The dots of a subtree on the unit segment, or the centroids of equal groups of them.
pub struct DotTable {
    /// How many there are. The lists are padded to whole vectors of eight.
    pub count: usize,
    /// Their real parts.
    pub xs: Vec<f32>,
    /// Their imaginary parts.
    pub ys: Vec<f32>,
    bounds: Bounds,
}

/// A copy of a table in the picture.
pub struct DotBlock {
    /// Carries the table to pixels.
    pub segment: Segment,
    /// An index into [`DotBlocks::tables`].
    pub table: usize,
    /// How many dots each entry stands for.
    pub weight: f64,
}

/// All the dots that touch a band.
pub struct DotBlocks {
    /// The subtrees.
    pub tables: Vec<DotTable>,
    /// Their copies.
    pub copies: BoundsIndex<DotBlock>,
}

impl DotBlocks {
    /// The dots of `tree` on `root`, each counting as `weight` dots.
    pub fn new(tree: &FlatTree, root: Segment, weight: f64, band: TileBand) -> Self {
        let root = tree.root(root);
        let branching = tree.branching();
        // Tables pay while they are small beside the tree.
        let entries = ((branching as f64).powi(root.levels as i32) / (8 * tree.states()) as f64)
            .clamp(1.0, (65_536.0 / tree.states() as f64).min(256.0));
        let steps = (entries as usize).ilog(branching) as usize + 1;
        let mut refiner = DotRefiner {
            tree,
            seen: band.bounds().grown(1.0),
            weights: (0..=root.levels)
                .map(|levels| weight * (branching as f64).powi(levels as i32))
                .collect(),
            steps,
            spreads: Vec::new(),
            table_of: vec![u32::MAX; (root.levels + 1) * tree.states() * steps],
            blocks: Self { tables: Vec::new(), copies: BoundsIndex::with_capacity(0) },
        };
        refiner.measure_spreads(root.levels);
        refiner.visit(root);
        refiner.blocks
    }
}

/// Goes down the tree until a node can be a copy of a table whose merged dots would not be told apart.
struct DotRefiner<'a> {
    tree: &'a FlatTree,
    seen: Bounds,
    /// The weight of a whole subtree, by its levels.
    weights: Vec<f64>,
    /// A table goes down fewer levels than this.
    steps: usize,
    /// The radius of the widest group that a table merges, by [`Self::slot`].
    spreads: Vec<f64>,
    /// Tables made so far, by [`Self::slot`].
    table_of: Vec<u32>,
    blocks: DotBlocks,
}

impl DotRefiner<'_> {
    /// The number of the table that goes `down` levels into a subtree.
    fn slot(&self, levels: usize, state: usize, down: usize) -> usize {
        (levels * self.tree.states() + state) * self.steps + down
    }

    fn measure_spreads(&mut self, depth: usize) {
        for levels in 0..=depth {
            for state in 0..self.tree.states() {
                for down in 0..self.steps {
                    self.spreads.push(self.spread(levels, state, down));
                }
            }
        }
    }

    /// It needs the spreads of the level below.
    fn spread(&self, levels: usize, state: usize, down: usize) -> f64 {
        if down >= levels {
            return 0.0;
        }
        if down == 0 {
            return self.tree.summary(levels, state).radius;
        }
        let of_children =
            self.tree.branches(levels, state).iter().map(|child| {
                child.scale * self.spreads[self.slot(levels - 1, child.state, down - 1)]
            });
        of_children.fold(0.0, f64::max)
    }

    /// How far down the shortest table goes that is fine enough for `node`.
    fn levels_needed(&self, node: Node) -> Option<usize> {
        let spreads = &self.spreads[self.slot(node.levels, node.state, 0)..][..self.steps];
        spreads.iter().position(|spread| spread * node.length <= MERGE_RADIUS)
    }

    /// Whether a child could do with so much shorter a table that a block of its own pays.
    fn is_lopsided(&self, node: Node, down: usize) -> bool {
        let is_much_shorter =
            |child: Node| self.levels_needed(child).is_some_and(|needed| needed + 3 <= down);
        down + 2 >= self.steps.max(8) && self.tree.children(node).any(is_much_shorter)
    }

    fn visit(&mut self, node: Node) {
        if !self.seen.meets(self.tree.cover(node)) {
            return;
        }
        match self.levels_needed(node) {
            Some(0) => {
                let start = node.segment.at(self.tree.summary(node.levels, node.state).centroid);
                let table = self.table(0, 0, 0);
                self.place(Segment { start, span: Point::ZERO }, table, node.levels);
            }
            Some(down) if node.length < LARGEST_BLOCK && !self.is_lopsided(node, down) => {
                let table = self.table(node.levels, node.state, down);
                self.place(node.segment, table, node.levels - down);
            }
            _ => {
                for child in self.tree.children(node) {
                    self.visit(child);
                }
            }
        }
    }

    fn place(&mut self, segment: Segment, table: usize, merged_levels: usize) {
        let bounds = self.blocks.tables[table].bounds.carried(segment).grown(0.01);
        // A dot is the square to the right of its point and below it.
        let inked = Bounds { min: bounds.min, max: bounds.max + Point::new(1.0, 1.0) };
        let weight = self.weights[merged_levels];
        self.blocks.copies.add(DotBlock { segment, table, weight }, inked);
    }

    fn table(&mut self, levels: usize, state: usize, down: usize) -> usize {
        let slot = self.slot(levels, state, down);
        if self.table_of[slot] == u32::MAX {
            let table = self.tabulate(levels, state, down);
            self.table_of[slot] = self.blocks.tables.len() as u32;
            self.blocks.tables.push(table);
        }
        self.table_of[slot] as usize
    }

    fn tabulate(&mut self, levels: usize, state: usize, down: usize) -> DotTable {
        let tree = self.tree;
        let branching = tree.branching();
        let centroid = tree.summary(levels, state).centroid;
        let count = branching.pow(down as u32);
        let filled = |value: f64| vec![value as f32; count.next_multiple_of(8)];
        let mut xs = filled(centroid.re);
        let mut ys = filled(centroid.im);
        let children = if down == 0 { &[] } else { tree.branches(levels, state) };
        for (order, child) in children.iter().enumerate() {
            let below = self.table(levels - 1, child.state, down - 1);
            let below = &self.blocks.tables[below];
            for (entry, (&x, &y)) in below.xs.iter().zip(&below.ys).take(below.count).enumerate() {
                let point = child.segment.at(Point::new(x.into(), y.into()));
                // Interleaved, so that successive dots seldom wait for the same pixel.
                let index = entry * branching + order;
                xs[index] = point.re as f32;
                ys[index] = point.im as f32;
            }
        }
        let points = xs.iter().zip(&ys).map(|(&x, &y)| Point::new(x.into(), y.into()));
        let bounds = points.fold(Bounds::around(centroid, 0.0), Bounds::including);
        DotTable { count, xs, ys, bounds }
    }
}
