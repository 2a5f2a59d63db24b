//! Encoders and page layouts: from a piece to files.

mod clip;
mod exhibits;
mod fingerprint;
mod footage;
mod frames;
mod gallery;
mod gif;
mod layout;
mod page;
mod palette;
mod pdf;
mod pdf_fonts;
mod png;
mod points;
mod relay;
mod silhouette;
mod still;
mod svg;
mod task;
mod video;
mod y4m;

pub use self::gif::write_gif;
pub use self::png::write_apng;
pub use clip::Clip;
pub use exhibits::{Exhibit, MAX_EXHIBITS};
pub use footage::{Footage, Shot};
pub use frames::{FrameOptions, write_frames};
pub use gallery::{Gallery, Hanging};
pub use layout::poster_page;
pub use points::{PointFormat, write_points};
pub use silhouette::write_silhouette;
pub use still::{Still, write_still};
pub use task::Task;
pub use video::{Container, write_video};
pub use y4m::write_y4m;
