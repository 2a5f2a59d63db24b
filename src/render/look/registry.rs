//! The one place where looks are told apart.

use super::appearance::Appearance;
use crate::scene::{FrameLayer, LitLook, Look};

impl Look {
    /// Its implementation.
    pub(super) fn appearance(self) -> &'static dyn Appearance {
        match self {
            Self::Ink => &super::ink::InkLook,
            Self::Glow => &super::glow::GlowLook,
        }
    }
}

impl FrameLayer {
    /// The implementation of its look.
    pub(in crate::render) fn appearance(&self) -> &'static dyn Appearance {
        match self.extras.lit {
            None => self.style.look.appearance(),
            Some(LitLook::Solid) => &super::solid::SolidLook,
            Some(LitLook::Relief) => &super::relief::ReliefLook,
        }
    }
}
