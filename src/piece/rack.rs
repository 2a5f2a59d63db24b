//! A piece's shaders, and their inputs as keys.

use std::sync::Arc;

use crate::isf::{Input, InputKind, Shader};
use crate::preset::{Kind, Value};
use crate::scene::{Effect, Effects};
use crate::sketch::{Cue, Parameter};

/// The keys that every effect has beside its shader's own.
pub const OWN_KEYS: [&str; 2] = ["mix", "bypass"];

/// The shaders that a preset names.
#[derive(Clone, Default)]
pub struct Rack {
    /// The piece's name.
    pub owner: Arc<str>,
    /// Beneath the monsters.
    pub ground: Option<Arc<Shader>>,
    /// After them.
    pub chain: Vec<Arc<Shader>>,
    /// For going from one preset to the next.
    pub transition: Option<Arc<Shader>>,
}

impl Rack {
    /// All of them, in the order in which they are run.
    pub fn shaders(&self) -> impl Iterator<Item = &Arc<Shader>> {
        self.ground.iter().chain(&self.chain).chain(&self.transition)
    }

    /// Whether a frame depends on those that were drawn before it.
    pub fn remembers(&self) -> bool {
        self.ground.iter().chain(&self.chain).any(|shader| shader.remembers())
    }

    /// The keys of every effect, each named by its whole path.
    pub fn parameters(&self) -> Vec<Parameter> {
        self.shaders().flat_map(|shader| parameters_of(shader)).collect()
    }

    /// What is done to the frame at `cue`.
    pub fn effects(&self, cue: &Cue) -> Effects {
        let effect = |shader| self.effect(shader, cue);
        Effects {
            grounds: self.ground.iter().filter_map(effect).collect(),
            chain: self.chain.iter().filter_map(effect).collect(),
            ..Effects::default()
        }
    }

    /// `shader` at `cue`, unless it does nothing then.
    pub fn effect(&self, shader: &Arc<Shader>, cue: &Cue) -> Option<Effect> {
        let value = |name: &str| cue.effect_inputs.get(&path_of(shader, name));
        let mix = value("mix")?.number() as f32;
        // One that remembers goes on while it is mixed out, so that it comes back in full.
        if value("bypass") == Some(&Value::Flag(true)) || mix == 0.0 && !shader.remembers() {
            return None;
        }
        let mut values = shader.defaults();
        for (input, numbers) in shader.header.inputs.iter().zip(&mut values) {
            match value(&input.name) {
                Some(Value::Flag(flag)) => numbers[0] = f32::from(*flag),
                Some(Value::Number(number)) => numbers[0] = *number as f32,
                Some(list) => {
                    for (number, item) in numbers.iter_mut().zip(list.items()) {
                        *number = item.number() as f32;
                    }
                }
                None => {}
            }
        }
        let mut bands = Vec::new();
        if shader.header.inputs.iter().any(Input::is_sound) {
            let band = |number: usize| cue.moment.signals.value(&format!("band{number}"));
            bands.extend((0..).map_while(band).map(|loudness| loudness as f32));
        }
        Some(Effect {
            owner: Arc::clone(&self.owner),
            shader: Arc::clone(shader),
            values,
            mix,
            time: if shader.is_timed || !bands.is_empty() { cue.moment.time } else { 0.0 },
            fps: cue.settings.time.fps,
            bands,
        })
    }
}

/// The path of one of the keys of `shader`.
pub fn path_of(shader: &Shader, key: &str) -> String {
    format!("effects.{}.{key}", shader.name)
}

/// The keys of `shader`: those of every effect, then its own.
pub fn parameters_of(shader: &Shader) -> Vec<Parameter> {
    let parameter = |name: &str, kind, default, help: &str| Parameter {
        name: path_of(shader, name),
        default,
        kind,
        help: help.to_owned(),
    };
    let mut parameters = vec![
        parameter("mix", Kind::FRACTION, Value::Number(1.0), "How much of the effect shows"),
        parameter("bypass", Kind::Flag, Value::Flag(false), "Leave the effect out"),
    ];
    for input in &shader.header.inputs {
        let number = input.range.map_or(Kind::ANY_NUMBER, |(min, max)| Kind::Number(min, max));
        let first = Value::Number(input.default[0]);
        let (kind, default) = match input.kind {
            InputKind::Event => (Kind::FRACTION, Value::Number(0.0)),
            InputKind::Bool => (Kind::Flag, Value::Flag(input.default[0] != 0.0)),
            InputKind::Long(_) => {
                let (min, max) = input.range.unwrap_or((-1e7, 1e7));
                (Kind::Whole(min.floor(), max.ceil()), first)
            }
            InputKind::Float => (number, first),
            InputKind::Point => {
                let [x, y, ..] = input.default;
                (Kind::Tuple(2, Box::new(number)), Value::numbers([x, y]))
            }
            InputKind::Color => {
                (Kind::Rgba, Value::numbers(input.default.map(|it| it.clamp(0.0, 1.0))))
            }
            InputKind::Image | InputKind::Wave(_) | InputKind::Spectrum(_) => continue,
        };
        parameters.push(parameter(&input.name, kind, default, &input.label));
    }
    parameters
}
