//! Functions of time to move by: waves, easings, keyframes, envelopes and noise. Scripts and
//! formulas call these same ones.
//!
//! ```
//! use fractal_monsters::motion::{Easing, Wave, keyframes};
//!
//! assert_eq!(Wave::Triangle.at(0.25), 0.5);
//! assert_eq!(keyframes(1.0, &[[0.0, 10.0], [2.0, 30.0]], Easing::Linear), 20.0);
//! ```

mod easing;
mod noise;
mod wave;

pub use easing::{Easing, ease, keyframes};
pub use noise::{noise, random};
pub use wave::{Wave, envelope, pulse};
