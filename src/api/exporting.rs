//! What the library offers of files.

pub(crate) mod exporting_internals {
    pub use crate::export::{Footage, Shot, Task};
}
