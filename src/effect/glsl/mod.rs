//! From ISF's dialect of GLSL to modules that a device takes.
//!
//! A source is preprocessed into `words`. `rewrite` turns those into GLSL 4.5, between the
//! `prelude` and a `main` that passes the `varyings`; `mend` makes up for what the compiler lacks.
//! Each word keeps its place, so that `compile` can point a fault at the author's own line and column.

mod compile;
mod mend;
mod prelude;
mod rewrite;
mod varyings;
mod words;

pub use compile::{check, compile};
pub use prelude::{FIRST_TEXTURE_BINDING, STANDARD_VALUES};
