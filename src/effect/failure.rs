//! Why effects gave no picture.

use crate::fault::Fault;
use crate::scene::Size;

/// Why effects gave no picture.
#[derive(Clone, Debug, PartialEq)]
pub enum Failure {
    /// The device did not finish in time, and has been given up.
    Stalled,
    /// The device was reset or taken away. The next picture opens another.
    DeviceLost,
    /// The device takes no picture of this size; the share of each side that it would take.
    TooLarge(Size, f64),
    /// Anything that would only happen again.
    Refused(Fault),
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self::Refused(fault)
    }
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Stalled => Self::new("the effects took too long over one picture")
                .fix("look for a long loop in the shaders, or draw fewer pixels"),
            Failure::DeviceLost => {
                Self::new("the graphics device was lost while it ran the effects")
                    .fix("try again; if it stays so, draw fewer pixels or use lighter shaders")
            }
            Failure::TooLarge(size, share) => {
                let scaled = |side: usize| (side as f64 * share) as usize;
                let largest = Size::new(scaled(size.width), scaled(size.height));
                Self::new(format!("effects at {size} are too large for this graphics device"))
                    .fix(format!("use {largest} or less"))
            }
            Failure::Refused(fault) => fault,
        }
    }
}
