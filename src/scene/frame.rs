//! A scene, with room for more.

use super::composition::Scene;

/// All that is drawn at one moment. Unlike a [`Scene`], it may gain fields in any release, so it
/// is made from one.
///
/// ```
/// use fractal_monsters::{Color, Frame, Layer, Scene, Size};
///
/// let size = Size::new(64, 48);
/// let mut scene = Scene::new(size, Color::WHITE);
/// scene.layers.push(Layer::default());
/// assert_eq!(Frame::from(scene.clone()).draw(size), scene.draw(size));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The monsters, panels and text.
    pub scene: Scene,
}

impl From<Scene> for Frame {
    fn from(scene: Scene) -> Self {
        Self { scene }
    }
}
