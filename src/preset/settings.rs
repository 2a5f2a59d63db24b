//! A preset's values, typed.

use super::binding::Binding;
use super::effect_keys::EffectNames;
use super::poster::Poster;
use super::staging::{Follow, Programme, Transition, Wait};
use crate::breed::{Evolution, History, Rules};
use crate::scene::{Color, Extras, Frame, FrameLayer, Hand, Layer, Scene, Size};

/// The newest version of the preset format, which is the one that we write.
pub const VERSION: u32 = 1;

/// Every key of a preset but the sketch's own parameters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The version of the format that it was written in.
    pub version: u64,
    /// The name of the sketch.
    pub sketch: String,
    /// The seed of every random choice.
    pub seed: u64,
    /// The size of renders and recordings.
    pub canvas: Size,
    /// The paper, if not the look's own.
    pub background: Option<Color>,
    /// How far a large picture keeps the tone of a small one.
    pub tone_match: f64,
    /// `[monster]`, `[view]` and `[style]`.
    pub layer: Layer,
    /// `[light]`, and the keys of those tables that a layer has no room for.
    pub extras: Extras,
    /// `[effects]`.
    pub(crate) effects: EffectNames,
    /// `[time]`.
    pub time: Timing,
    /// `[evolution]`.
    pub evolution: Evolution,
    /// The saved herd that sketches start from.
    pub herd_file: Option<String>,
    /// The picture that judges the herd.
    pub picture_file: Option<String>,
    /// `evolution.history`.
    pub(crate) history: History,
    /// `control.midi`.
    pub bindings: Vec<Binding>,
    /// `control.osc`.
    pub(crate) osc_bindings: Vec<Binding>,
    /// `control.pickup`.
    pub(crate) pickup: bool,
    /// `[mouse]`.
    pub mouse: Hand,
    /// `[set]`.
    pub programme: Programme,
    /// `[poster]`.
    pub poster: Poster,
}

/// The `[time]` table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// Frames a second in recordings.
    pub fps: f64,
    /// Seconds in one loop, if not left to the sketch.
    pub duration: Option<f64>,
    /// Beats a minute.
    pub bpm: f64,
    /// Seconds that a live edit takes to arrive.
    pub glide: f64,
    /// When it sets out.
    pub wait: Wait,
    /// Where the beat comes from.
    pub follow: Follow,
}

impl Settings {
    /// All that decides how a herd breeds.
    pub(crate) fn rules(&self) -> Rules {
        let Layer { monster, .. } = &self.layer;
        let (seed, evolution) = (self.seed, self.evolution.clone());
        Rules { seed, evolution, shape: monster.shape, mode: monster.mode, reach: monster.reach }
    }

    /// The same settings, breeding by `rules`.
    pub(crate) fn with_rules(mut self, rules: &Rules) -> Self {
        let monster = &mut self.layer.monster;
        monster.shape = rules.shape;
        monster.mode = rules.mode;
        monster.reach = rules.reach;
        Self { seed: rules.seed, evolution: rules.evolution.clone(), ..self }
    }

    /// The monster, with its extras.
    pub fn frame_layer(&self) -> FrameLayer {
        FrameLayer { extras: self.extras, ..self.layer.clone().into() }
    }

    /// [`Self::blank_scene`] as a frame.
    pub fn blank_frame(&self) -> Frame {
        self.blank_scene().into()
    }

    /// The canvas and background, with nothing on them yet.
    pub fn blank_scene(&self) -> Scene {
        let usual = self.frame_layer().usual_background();
        Scene {
            tone_match: self.tone_match,
            ..Scene::new(self.canvas, self.background.unwrap_or(usual))
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION.into(),
            sketch: "still".to_owned(),
            seed: 0,
            canvas: Size::new(1080, 1080),
            background: None,
            tone_match: 1.0,
            layer: Layer::default(),
            extras: Extras::default(),
            effects: EffectNames::default(),
            time: Timing {
                fps: 25.0,
                duration: None,
                bpm: 120.0,
                glide: 0.4,
                wait: Wait::Now,
                follow: Follow::None,
            },
            evolution: Evolution::default(),
            herd_file: None,
            picture_file: None,
            history: History::default(),
            bindings: Vec::new(),
            osc_bindings: Vec::new(),
            pickup: false,
            mouse: Hand::default(),
            programme: Programme {
                presets: Vec::new(),
                bars: Vec::new(),
                transition: Transition::Morph,
                seconds: 1.0,
            },
            poster: Poster::default(),
        }
    }
}
