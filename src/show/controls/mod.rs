//! From controllers to commands.
//!
//! The `router` takes each input. An OSC address means something by itself (`osc`, `actions`), or is a control as a MIDI knob is.
//! Each `gesture` of a control drives what the preset binds it to (`bindings`, over a `scale`), or
//! teaches `learning` a new binding.

mod actions;
mod bindings;
mod context;
mod gesture;
mod learning;
mod osc;
mod router;
mod scale;

pub use context::Context;
pub use router::Controls;
