//! Encoders and page layouts: from a piece to files.

mod clip;
mod frames;
mod gif;
mod palette;
mod png;
mod points;
mod poster;
mod task;

pub use self::gif::write_gif;
pub use self::png::write_still;
pub use clip::Clip;
pub use frames::write_frames;
pub use points::{PointFormat, write_points};
pub use poster::write_poster;
pub use task::Task;
