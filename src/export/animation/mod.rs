//! Loops, as files that move.
//!
//! `record.rs` is the way in. It takes `Footage`, which is frames over time, such as a `Shot` of
//! a piece. A `Clip` cuts that into frames, and a writer in `formats/` encodes them.

mod clip;
mod fingerprint;
mod footage;
mod formats;
mod frame_rate;
mod options;
mod record;
mod shot;

pub use footage::Footage;
pub use formats::{ANIMATION_FORMATS, AnimationFormat};
pub use frame_rate::FrameRate;
pub use options::{Codec, RecordOptions};
pub use record::{record_footage, record_loop};
pub use shot::Shot;
