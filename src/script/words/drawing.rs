//! The words with which a script builds its frame.

use rhai::{Array, Dynamic, FuncRegistration, Map, NativeCallContext as Call};

use super::vocabulary::Vocabulary;
use crate::fault::{Fault, Result};
use crate::monster::{Bounds, Genome, MassTree, Point, midline};
use crate::preset::{Key, Kind, LAYER_KEYS, Value};
use crate::scene::{Align, Color, Frame, FrameLayer, Label, Panel};
use crate::script::dynamic::{Outcome, from_value, map, number, to_value};
use crate::script::run::Run;
use crate::sketch::ZoomPoint;

const MAX_LABEL_LENGTH: usize = 500;

/// Adds the words.
pub fn register(words: &mut Vocabulary) {
    words.module.set_custom_type::<FrameLayer>("monster");
    // Rhai falls back on these for `monster.depth` too.
    FuncRegistration::new_index_getter().set_into_module(&mut words.module, get_key);
    FuncRegistration::new_index_setter().set_into_module(&mut words.module, set_key);
    words.add("draw", draw);
    words.add("text", |call: Call<'_>, words: Dynamic| text(&call, &words, &Map::new()));
    words.add("text", |call: Call<'_>, words: Dynamic, options: Map| text(&call, &words, &options));
    words.add("rectangle", |call: Call<'_>, place: Dynamic, color: &str| {
        rectangle(&call, &place, color, &Dynamic::from_float(1.0))
    });
    words.add("rectangle", |call: Call<'_>, place: Dynamic, color: &str, opacity: Dynamic| {
        rectangle(&call, &place, color, &opacity)
    });
    words.add("background", |call: Call<'_>, color: &str| {
        Run::of(&call).draw(|drawing| {
            drawing.frame.background = color.parse()?;
            Ok(())
        })
    });
    words.add("morph", |from: Dynamic, to: Dynamic, amount: Dynamic| -> Outcome<Dynamic> {
        let mixed = genome(&from)?.mix(&genome(&to)?, number(&amount)?);
        Ok(from_value(&Value::of_genome(&mixed)))
    });
    words.add("eye", eye);
    words.add("along", along);
    words.add("caption", |angles: Dynamic| genome(&angles).map(|genome| genome.to_string()));
    words.add("sleep", |_: i64| refuse_sleep());
    words.add("sleep", |_: f64| refuse_sleep());
}

fn refuse_sleep() -> Outcome<()> {
    Err("a sketch cannot sleep; it is run anew for each frame, so go by `t` or `phase`".into())
}

fn get_key(layer: &mut FrameLayer, name: &str) -> Outcome<Dynamic> {
    Ok(from_value(&layer_key(name)?.get(layer)))
}

fn set_key(layer: &mut FrameLayer, name: &str, value: Dynamic) -> Outcome<()> {
    let outcome = layer_key(name)?.set(layer, &to_value(&value)?);
    Ok(outcome.map_err(|fault| fault.about(format_args!("`{name}`")))?)
}

fn layer_key(name: &str) -> Result<&'static Key<FrameLayer>> {
    let found = LAYER_KEYS.iter().find(|key| key.info.name() == name);
    found.ok_or_else(|| Fault::unknown("key", name, LAYER_KEYS.iter().map(|key| key.info.name())))
}

fn genome(angles: &Dynamic) -> Outcome<Genome> {
    Ok(Kind::Genome.read(&to_value(angles)?)?.genome()?)
}

fn eye(layer: FrameLayer, path: Array) -> Outcome<Dynamic> {
    let turns = path.iter().map(|turn| Ok(number(turn)? as usize)).collect::<Outcome<Vec<_>>>()?;
    let point = ZoomPoint::of(&layer.monster, &turns).ok_or_else(|| {
        Fault::new("this monster has no eye along that path")
            .fix("use a monster of the plane, and another `path`")
    })?;
    Ok(map([
        ("center", from_value(&Value::numbers([point.center.re, point.center.im]))),
        ("zoom", point.zoom.into()),
        ("turn", point.turn.into()),
    ]))
}

fn along(layer: FrameLayer, amount: Dynamic, reach: Dynamic) -> Outcome<Dynamic> {
    let amount = Kind::ANY_NUMBER.read(&to_value(&amount)?)?.number();
    let reach = Kind::Number(0.0, 1.0).read(&to_value(&reach)?)?.number();
    let tree = MassTree::new(&layer.monster, layer.monster.levels());
    let [x, y, _] = midline(&tree, amount, reach);
    Ok(from_value(&Value::numbers([-y, x])))
}

fn check_room(count: usize, what: &str) -> Result<()> {
    let limit = Frame::MAX_LAYERS;
    if count < limit {
        return Ok(());
    }
    Err(Fault::new(format!("a scene holds at most {limit} {what}")).fix("draw fewer"))
}

fn draw(call: Call<'_>, layer: FrameLayer) -> Outcome<()> {
    Run::of(&call).draw(|drawing| {
        check_room(drawing.frame.layers.len(), "monsters")?;
        drawing.frame.layers.push(layer);
        Ok(())
    })
}

fn rectangle(call: &Call<'_>, place: &Dynamic, color: &str, opacity: &Dynamic) -> Outcome<()> {
    let place = Kind::Tuple(4, Box::new(Kind::Number(-10.0, 10.0))).read(&to_value(place)?)?;
    let [left, top, width, height] = [0, 1, 2, 3].map(|at| place.items()[at].number());
    let opacity = Kind::Number(0.0, 1.0).read(&to_value(opacity)?)?.number();
    let color = color.parse::<Color>()?.faded(opacity as f32);
    Run::of(call).draw(|drawing| {
        check_room(drawing.frame.panels.len(), "rectangles")?;
        if width > 0.0 && height > 0.0 {
            let bounds = Bounds::new(left, top, width, height);
            drawing.frame.panels.push(Panel { bounds, color });
        }
        Ok(())
    })
}

fn text(call: &Call<'_>, words: &Dynamic, options: &Map) -> Outcome<()> {
    let text = words.to_string();
    if text.chars().count() > MAX_LABEL_LENGTH {
        return Err(Fault::new(format!("a text has at most {MAX_LABEL_LENGTH} letters")).into());
    }
    let mut label = Label::new(&text, Point::new(0.5, 0.96));
    for (name, value) in options {
        set_option(&mut label, name, value)?;
    }
    Run::of(call).draw(|drawing| {
        check_room(drawing.frame.labels.len(), "texts")?;
        drawing.frame.labels.push(label);
        Ok(())
    })
}

fn set_option(label: &mut Label, name: &str, value: &Dynamic) -> Outcome<()> {
    let read = |kind: Kind| -> Outcome<Value> { Ok(kind.read(&to_value(value)?)?) };
    match name {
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
        _ => {
            return Err(Fault::unknown("option", name, ["x", "y", "size", "color", "align"]).into());
        }
    }
    Ok(())
}
