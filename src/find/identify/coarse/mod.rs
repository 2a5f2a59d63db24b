//! Stage 2: simulated annealing against small, blurred copies of the picture.
//!
//! Start at `pyramid`, which takes a population of guesses from its coarsest `level` to its finest.
//! `anneal` improves one guess by random `moves`. The hot loop is a level's comparison with the
//! points that `subdivision` makes of a guess.

mod anneal;
mod level;
mod moves;
mod pyramid;
mod subdivision;

pub use moves::perturbed;
pub use pyramid::Pyramid;
