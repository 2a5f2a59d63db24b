//! Who decides which monsters are fit.
//!
//! `fitness` has the trait. `built_in` names our judges: `structure`, `novelty` and `taste`, which
//! all compare monsters in `feature_space`. `closure` makes a judge of a user's function.

mod built_in;
mod closure;
mod feature_space;
mod fitness;
mod novelty;
mod structure;
mod taste;

pub use built_in::{BuiltInJudge, NAMES, built_in};
pub use closure::ClosureJudge;
pub use feature_space::measure;
pub use fitness::{Judge, Votes, ranked};
pub use structure::structure;
pub use taste::Taste;
