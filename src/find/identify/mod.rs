//! Recovering the genome that drew a picture.
//!
//! `identified` crops the picture, takes off its `halo` and starts the `search`, which follows the
//! schedule in `rounds`. `model/` holds the guess that it varies. Each round has three stages:
//!
//! 1. `roots/` samples likely roots, from the copies of itself that the picture holds.
//! 2. `coarse/` anneals a population of guesses against small, blurred copies of the picture.
//! 3. `fine/` renders the best one in full, and settles its last degree and the way it was drawn.

mod coarse;
mod fine;
mod halo;
mod identified;
mod least_squares;
mod model;
mod roots;
mod rounds;
mod search;

pub use identified::{Identified, identify};
pub use rounds::USUAL_ROUNDS;
