//! What a frame holds, as plain data. Nothing here draws.
//!
//! Read from the outside in: a `frame` holds `frame_layer`s, `panel`s and `label`s, and a layer is a
//! monster with a `view`, a `style` and `extras`. A scene (`composition`) of `layer`s is the same
//! without extras, and can never gain a field. A frame may have `effects`. `framing` turns a view into a place in pixels. The
//! rest are the values that these are made of.

mod color;
mod composition;
mod effects;
mod extras;
mod font;
mod frame;
mod frame_layer;
mod framing;
mod gradient;
mod hand;
mod installed_fonts;
mod label;
mod layer;
mod palette;
mod panel;
mod paper;
mod size;
mod style;
mod view;

pub use color::Color;
pub use composition::Scene;
pub use effects::{Backdrop, Effect};
pub use extras::{Extras, Fit, Light, LitLook};
pub use font::Font;
pub use frame::{Effects, Frame, Outgoing};
pub use frame_layer::FrameLayer;
pub use framing::SymmetryCopy;
pub use gradient::{Gradient, LinearRgb, mix_linear};
pub use hand::Hand;
pub use installed_fonts::system_fonts;
pub use label::{Align, Label};
pub use layer::{Ghost, Layer};
pub use palette::Palette;
pub use panel::Panel;
pub use paper::{Orientation, Paper, millimetres};
pub use size::Size;
pub use style::{ColorBy, Draw, Look, Style};
pub use view::View;
