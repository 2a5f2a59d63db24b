//! Stage 1: where the root may lie.
//!
//! `likelihood` says how well a point lies on the picture's ink. With it, `anchors` finds the
//! picture's copies of itself, and the `sampler` draws random guesses on the roots that they allow.

mod anchors;
mod likelihood;
mod sampler;

pub use likelihood::Likelihood;
pub use sampler::RootSampler;
