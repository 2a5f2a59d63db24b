//! The words with which a script declares its parameters and builds its scene.

use std::cell::RefCell;
use std::collections::BTreeMap;

use rhai::{Array, Dynamic, Engine, Map};

use super::dynamic::{from_value, number, to_value};
use super::engine::Outcome;
use super::herd_handle::HerdHandle;
use super::{Cue, Parameter};
use crate::fault::{Fault, Result};
use crate::monster::{Eye, Genome, Point, Shape};
use crate::preset::{Key, Kind, LAYER_KEYS, Value};
use crate::render::{Align, Label, Layer, Scene};

const MAX_LABEL_LENGTH: usize = 500;

/// What one run of a script was given, and what it has made so far.
pub struct Drawing {
    given: BTreeMap<String, Value>,
    herd: Option<HerdHandle>,
    /// The parameters that it declared.
    pub parameters: Vec<Parameter>,
    /// The duration that it declared.
    pub duration: Option<f64>,
    /// What it drew.
    pub scene: Scene,
}

thread_local! {
    static CURRENT: RefCell<Option<Drawing>> = const { RefCell::new(None) };
}

impl Drawing {
    /// Calls `run`, and returns what the script that it ran made of `cue`.
    pub fn during<T>(cue: &Cue, run: impl FnOnce() -> T) -> (T, Self) {
        let blank = || Self {
            given: cue.params.clone(),
            herd: cue.herd.clone(),
            parameters: Vec::new(),
            duration: None,
            scene: cue.settings.blank_scene(),
        };
        // A thread that waits inside one script may be handed another.
        let outer = CURRENT.replace(Some(blank()));
        let outcome = run();
        (outcome, CURRENT.replace(outer).unwrap_or_else(blank))
    }
}

fn change<T>(edit: impl FnOnce(&mut Drawing) -> Result<T>) -> Outcome<T> {
    let only_sketches = || Fault::new("only a sketch can do this, not a formula");
    Ok(CURRENT.with_borrow_mut(|drawing| edit(drawing.as_mut().ok_or_else(only_sketches)?))?)
}

/// The herd of the piece whose script is running.
pub fn herd() -> Outcome<HerdHandle> {
    change(|drawing| drawing.herd.clone().ok_or_else(|| Fault::new("there is no herd here")))
}

/// Adds the words to `engine`.
pub fn register(engine: &mut Engine) {
    engine
        .register_type_with_name::<Layer>("monster")
        // Rhai falls back on these for `monster.depth` too.
        .register_indexer_get(|layer: &mut Layer, name: &str| -> Outcome<Dynamic> {
            Ok(from_value(&layer_key(name)?.get(layer)))
        })
        .register_indexer_set(|layer: &mut Layer, name: &str, value: Dynamic| -> Outcome<()> {
            let set = layer_key(name)?.set(layer, &to_value(&value)?);
            Ok(set.map_err(|fault| fault.about(format_args!("`{name}`")))?)
        })
        .register_fn("draw", draw)
        .register_fn("text", |words: Dynamic| text(&words, &Map::new()))
        .register_fn("text", |words: Dynamic, options: Map| text(&words, &options))
        .register_fn("background", |color: &str| {
            change(|drawing| color.parse().map(|color| drawing.scene.background = color))
        })
        .register_fn("duration", |seconds: Dynamic| -> Outcome<()> {
            let seconds = Kind::Number(0.001, 86_400.0).read(&to_value(&seconds)?)?.number();
            change(|drawing| Ok(drawing.duration.replace(seconds))).map(drop)
        })
        .register_fn("morph", |from: Dynamic, to: Dynamic, amount: Dynamic| -> Outcome<Dynamic> {
            let mixed = genome(&from)?.mix(&genome(&to)?, number(&amount)?);
            Ok(from_value(&Value::of_genome(&mixed)))
        })
        .register_fn("eye", eye)
        .register_fn("caption", |angles: Dynamic| genome(&angles).map(|genome| genome.to_string()));
    register_parameters(engine);
}

fn register_parameters(engine: &mut Engine) {
    for (word, kind) in
        [("param", Kind::Number as fn(f64, f64) -> Kind), ("whole_param", Kind::Whole)]
    {
        let ranged = move |name: &str, default: Dynamic, min: Dynamic, max: Dynamic, help: &str| {
            let (default, kind) = (to_value(&default)?, kind(number(&min)?, number(&max)?));
            let is_list = matches!(default, Value::List(_));
            declare(name, &default, if is_list { Kind::List(Box::new(kind)) } else { kind }, help)
        };
        engine.register_fn(word, ranged);
    }
    engine
        .register_fn("param", |name: &str, default: Dynamic, choices: Array, help: &str| {
            let kind = Kind::Choice(choices.iter().map(Dynamic::to_string).collect());
            declare(name, &to_value(&default)?, kind, help)
        })
        .register_fn("param", |name: &str, default: Dynamic, help: &str| {
            let default = to_value(&default)?;
            declare(name, &default, kind_like(&default), help)
        });
}

fn kind_like(value: &Value) -> Kind {
    match value {
        Value::Flag(_) => Kind::Flag,
        Value::Text(_) => Kind::Text,
        Value::List(items) => Kind::List(Box::new(match items.first() {
            Some(Value::List(_)) => Kind::Genome,
            first => first.map_or(Kind::ANY_NUMBER, kind_like),
        })),
        _ => Kind::ANY_NUMBER,
    }
}

fn declare(name: &str, default: &Value, kind: Kind, help: &str) -> Outcome<Dynamic> {
    change(|drawing| {
        let default = kind.read(default).map_err(|fault| fault.about("the default"))?;
        let value = from_value(drawing.given.get(name).unwrap_or(&default));
        if drawing.parameters.iter().all(|known| known.name != name) {
            drawing.parameters.push(Parameter {
                name: name.into(),
                default,
                kind,
                help: help.into(),
            });
        }
        Ok(value)
    })
}

fn layer_key(name: &str) -> Result<&'static Key<Layer>> {
    let names = || LAYER_KEYS.iter().map(|key| key.info.parts().1);
    let found = names().position(|known| known == name);
    found.map(|at| &LAYER_KEYS[at]).ok_or_else(|| Fault::unknown("key", name, names()))
}

fn genome(angles: &Dynamic) -> Outcome<Genome> {
    Ok(Kind::Genome.read(&to_value(angles)?)?.genome()?)
}

fn eye(layer: Layer, path: Array) -> Outcome<Map> {
    let path: Vec<usize> =
        path.iter().map(|turn| number(turn).map(|it| it as usize)).collect::<Outcome<_>>()?;
    let found = Eye::of(&layer.monster, &path).filter(|_| layer.monster.shape != Shape::Space);
    let Eye { centre, step } = found.ok_or_else(|| {
        Fault::new("this monster has no eye along that path")
            .fix("use a monster of the plane, and another `path`")
    })?;
    let center = from_value(&Value::numbers([-centre.im, centre.re]));
    let fields = [
        ("center", center),
        ("zoom", (1.0 / step.norm()).into()),
        ("turn", (-step.arg().to_degrees()).into()),
    ];
    Ok(fields.into_iter().map(|(name, value)| (name.into(), value)).collect())
}

fn check_room(count: usize, what: &str) -> Result<()> {
    let limit = Scene::MAX_LAYERS;
    let full = || Fault::new(format!("a scene holds at most {limit} {what}")).fix("draw fewer");
    if count < limit { Ok(()) } else { Err(full()) }
}

fn draw(layer: Layer) -> Outcome<()> {
    change(|drawing| {
        check_room(drawing.scene.layers.len(), "monsters")?;
        drawing.scene.layers.push(layer);
        Ok(())
    })
}

fn text(words: &Dynamic, options: &Map) -> Outcome<()> {
    let text = words.to_string();
    if text.chars().count() > MAX_LABEL_LENGTH {
        return Err(Fault::new(format!("a text has at most {MAX_LABEL_LENGTH} letters")).into());
    }
    let mut label = Label::new(&text, Point::new(0.5, 0.96));
    for (name, value) in options {
        let read = |kind: Kind| -> Outcome<Value> { Ok(kind.read(&to_value(value)?)?) };
        match name.as_str() {
            "x" => label.at.re = read(Kind::Number(-10.0, 10.0))?.number(),
            "y" => label.at.im = read(Kind::Number(-10.0, 10.0))?.number(),
            "size" => label.size = read(Kind::Number(0.0, 0.5))?.number(),
            "color" => label.color = read(Kind::Color.or_auto())?.text().parse().ok(),
            "align" => {
                label.align = match read(Kind::choice(&["left", "center", "right"]))?.text() {
                    "left" => Align::Left,
                    "right" => Align::Right,
                    _ => Align::Centre,
                }
            }
            _ => Err(Fault::unknown("option", name, ["x", "y", "size", "color", "align"]))?,
        }
    }
    change(|drawing| {
        check_room(drawing.scene.labels.len(), "texts")?;
        drawing.scene.labels.push(label);
        Ok(())
    })
}
