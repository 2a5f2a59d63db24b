//! Relief: the construction as cut paper.
//!
//! `medium` is the look itself. `pieces` finds a monster's triangles along its `branches`, and `collage` lays them on a
//! tile with their shadows, the largest first. `sheets` joins them into outlines for a cutter.

mod branches;
mod collage;
mod medium;
mod pieces;
mod sheets;

pub use medium::ReliefLook;
pub use sheets::{Sheet, cut_sheets};
