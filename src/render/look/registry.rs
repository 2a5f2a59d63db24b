//! The one place where looks are told apart.

use super::appearance::Appearance;
use crate::scene::Look;

impl Look {
    /// Its implementation.
    pub(in crate::render) fn appearance(self) -> &'static dyn Appearance {
        match self {
            Self::Ink => &super::ink::InkLook,
            Self::Glow => &super::glow::GlowLook,
        }
    }
}
