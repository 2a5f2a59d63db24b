//! What the library offers of files.

pub use crate::export::{RecordOptions, StillOptions, Task, record_loop, save_poster, save_still};

pub(crate) mod exporting_internals {
    pub use crate::export::Task; // ALIAS
    pub use crate::export::{Footage, Shot};
}
