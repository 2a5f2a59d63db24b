//! How finely marks are made.

use super::tone_match::ToneMatch;

/// How finely one pass paints.
#[derive(Clone, Copy)]
pub struct Resolution {
    /// How many times wider its picture is than the one that the marks were planned for.
    pub factor: f64,
    /// How many pixels its whole picture has.
    pub pixels: f64,
    /// 1 for full quality. The cost goes with it.
    pub detail: f64,
    /// For a picture that is larger than density is toned at.
    pub tone_match: Option<ToneMatch>,
}
