//! The looks: what each makes of a layer.
//!
//! A look is one implementation of the trait in `appearance`. `glow` is the smallest, and uses the
//! `toned` marks. `ink/`, `solid/` and `relief/` bring marks of their own. To add one, write such a
//! file and name it in `registry`. The rest of the crate learns of a look only through `queries`.

mod appearance;
mod glow;
mod ink;
mod queries;
mod registry;
mod relief;
mod solid;
mod toned;

pub use relief::{Sheet, cut_sheets};
