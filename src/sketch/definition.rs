//! What a sketch must be able to do.

use super::cue::Cue;
use crate::fault::Result;
use crate::preset::{Kind, Value};
use crate::scene::{Frame, Scene};

/// Turns a moment into a scene. The same cue must always give the same scene, as frames are
/// drawn in any order and on any thread.
///
/// ```
/// use fractal_monsters::motion::{Wave, noise};
/// use fractal_monsters::{Cue, Genome, Library, Moment, Result, Scene, Sketch};
///
/// struct Sway;
///
/// impl Sketch for Sway {
///     fn scene(&self, cue: &Cue) -> Result<Scene> {
///         let on_the_beat = 10.0 * Wave::Sine.at(cue.beat());
///         let drifting = 5.0 * noise(cue.settings.seed, cue.moment.time, 0.0);
///         let mut layer = cue.settings.layer.clone();
///         layer.monster.genome = Genome::new(vec![35.0 + on_the_beat, drifting - 45.0])?;
///         let mut scene = cue.settings.blank_scene();
///         scene.layers.push(layer);
///         Ok(scene)
///     }
/// }
///
/// let mut library = Library::default();
/// library.register("sway", Sway);
/// let piece = library.parse("mine", "sketch = 'sway'\ntime.bpm = 60")?;
/// let scene = piece.scene(&Moment::at(0.5))?;
/// assert_eq!(scene.layers[0].monster.genome.gene(0).angle, 45.0);
/// # Ok::<(), fractal_monsters::Fault>(())
/// ```
pub trait Sketch: Send + Sync {
    /// What a preset may set in `[params]`. The cue has none of them yet.
    fn parameters(&self, _cue: &Cue) -> Result<Vec<Parameter>> {
        Ok(Vec::new())
    }

    /// Seconds in one loop, or none for a sketch that does not move.
    fn duration(&self, _cue: &Cue) -> Result<Option<f64>> {
        Ok(None)
    }

    /// The scene at the cue's moment.
    fn scene(&self, cue: &Cue) -> Result<Scene>;

    /// The frame at the cue's moment, which is what a piece asks for. Unless a sketch says
    /// otherwise, it is the [`scene`](Self::scene), with the preset's light and other extras.
    fn frame(&self, cue: &Cue) -> Result<Frame> {
        let mut frame = Frame::from(self.scene(cue)?);
        for layer in &mut frame.layers {
            layer.extras = cue.settings.extras;
        }
        Ok(frame)
    }
}

/// A value that a sketch lets presets choose.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// Its key in `[params]`.
    pub name: String,
    /// Its value where the preset gives none.
    pub default: Value,
    /// What it accepts.
    pub kind: Kind,
    /// One line on what it does.
    pub help: String,
}
