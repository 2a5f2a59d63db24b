//! The herd that a sketch shows. A sketch asks its `handle` for a `generation_step`, which the
//! `live_herd` breeds on demand and remembers.

mod generation_step;
mod handle;
mod live_herd;

pub use generation_step::{GenerationStep, Member, MemberStep};
pub use handle::HerdHandle;
pub use live_herd::{HerdOrigin, JudgeFactory, LiveHerd};
