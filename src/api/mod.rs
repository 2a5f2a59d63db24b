//! What the library offers.

pub mod breeding;
pub mod drawing;
pub mod exporting;
