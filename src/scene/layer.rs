//! One monster of a scene.

use serde::{Deserialize, Serialize};

use super::style::Style;
use super::view::View;
use crate::monster::Monster;

/// A monster with its place and style.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    /// Its form.
    pub monster: Monster,
    /// Its place.
    pub view: View,
    /// Its medium and colour.
    pub style: Style,
    /// The monster at other moments, for motion blur and trails.
    pub ghosts: Vec<Ghost>,
}

/// A monster as it was a moment ago.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ghost {
    /// Its form then.
    pub monster: Monster,
    /// Its place then.
    pub view: View,
    /// How much it shows, where the monster itself has 1.
    pub weight: f64,
    /// Whether the monster gives up that much of its own weight, as in a blur.
    pub is_blur: bool,
}
