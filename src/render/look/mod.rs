//! The looks: what each makes of a layer.
//!
//! A look is one implementation of the trait in `appearance`. `glow` is the smallest, and `ink/`
//! also brings marks of its own. To add one, write such a file and name it in `registry`. The rest
//! of the crate learns of a look only through `queries` and `choice`.

mod appearance;
mod choice;
mod glow;
mod ink;
mod queries;
mod registry;

pub use choice::marks_of;
