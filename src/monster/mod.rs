//! Genomes, subdivision and bounds.
//!
//! Points are complex numbers, x to the right and y down. A monster grows on the unit segment
//! from 0 to 1, and whoever draws it carries that segment to its place.
//!
//! Read `genome/`, `shape` and `form` for what a monster is, and `plain` for the rule as it is
//! stated. `rule` works out one step of it, and two trees repeat that step: `flat_tree` to a fixed
//! depth in the plane, and `mass_tree`, of `subtree`s, in space or without end. `dots` is what the
//! library offers of them.

mod bounds;
mod depth;
mod dots;
mod flat_tree;
mod form;
mod genome;
mod hull;
mod landmarks;
mod mass_tree;
mod midline;
pub mod plain;
mod pose;
mod rule;
mod segment;
mod shape;
mod silhouette;
mod spiral_eye;
mod subtree;
#[cfg(test)]
pub mod testing;
mod vector;

pub use bounds::Bounds;
pub use dots::{Dot, Edge, SpaceDot};
pub use flat_tree::{FlatTree, Node};
pub use form::{MAX_DEPTH, Monster};
pub use genome::{Gene, Genome, wrap_angle};
pub use landmarks::{Extent, enclose_landmarks, middle, reach_from};
pub use mass_tree::MassTree;
pub use midline::midline;
pub use pose::Pose;
pub use rule::Rule;
pub use segment::{Point, Segment};
pub use shape::Shape;
pub use spiral_eye::SpiralEye;
pub use subtree::Subtree;
pub use vector::{Vector, add_scaled, cross, unit};
