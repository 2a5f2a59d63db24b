//! Every key of a preset. Files, `--set`, scripts and the manual all go by these tables.

use std::sync::LazyLock;

use super::field::{Field, Words};
use super::key::{Key, KeyInfo, fixed, key};
use super::kind::Kind;
use super::poster::{Layout, Theme};
use super::settings::{Settings, VERSION};
use super::staging::{Follow, Transition, Wait};
use super::value::Value;
use crate::breed::{MAX_HERD, MAX_LENGTH};
use crate::fault::{Fault, Result};
use crate::monster::{MAX_DEPTH, Shape};
use crate::scene::{ColorBy, Draw, Fit, FrameLayer, Hand, LitLook, Look, Orientation};

fn tuple(count: usize, kind: Kind) -> Kind {
    Kind::Tuple(count, Box::new(kind))
}

fn fractions(count: usize) -> Kind {
    tuple(count, Kind::Number(-1000.0, 1000.0))
}

/// One key for two fields, as [`Look`] can take no more variants. A lit look's style is ink.
fn look() -> Key<FrameLayer> {
    let words = Look::WORDS
        .iter()
        .map(|(word, _)| *word)
        .chain(LitLook::WORDS.iter().map(|(word, _)| *word));
    let kind = Kind::Choice(words.map(str::to_owned).collect());
    Key {
        info: KeyInfo { path: "style.look", kind, can_move: true, help: "The medium" },
        read: |layer| layer.extras.lit.map_or(layer.style.look.to_value(), |lit| lit.to_value()),
        write: |layer, value| {
            layer.extras.lit = LitLook::from_value(value);
            layer.style.look = Look::from_value(value).unwrap_or(Look::Ink);
            Some(())
        },
    }
}

/// One key for two fields, as [`Transition`] can take no more variants. A shader is a crossfade.
fn transition() -> Key<Settings> {
    let help =
        "How one preset gives way to the next: \"morph\", \"crossfade\", \"cut\", or a shader";
    Key {
        info: KeyInfo { path: "set.transition", kind: Kind::Text, can_move: true, help },
        read: |settings| match &settings.effects.transition {
            Some(shader) => shader.to_value(),
            None => settings.programme.transition.to_value(),
        },
        write: |settings, value| {
            let own = Transition::from_value(&Value::Text(value.text().trim().to_lowercase()));
            settings.programme.transition = own.unwrap_or(Transition::Crossfade);
            settings.effects.transition = String::from_value(value).filter(|_| own.is_none());
            Some(())
        },
    }
}

/// The keys that belong to one monster. A script sets them by their last names.
#[rustfmt::skip]
pub static LAYER_KEYS: LazyLock<Vec<Key<FrameLayer>>> = LazyLock::new(|| vec![
    key!("monster.angles", monster.genome, Kind::Genome,
        "The genome, in degrees; also as text, \"30, -30, -60, 60\""),
    key!("monster.depth", monster.depth, Kind::Number(0.0, MAX_DEPTH).or_auto(),
        "Levels of subdivision, or \"auto\" for the limit; a fraction is a last level still rising"),
    key!("monster.fill", monster.fill, Kind::Number(0.0, 1.0),
        "How children share their parent's ink: equally at 0, by area at 1"),
    key!("monster.shape", monster.shape, Shape::kind(),
        "What replaces a segment"),
    key!("monster.mode", monster.mode, Kind::Whole(0.0, 6.0),
        "Which children a segment has: 0 to 3 for triangles, 0 to 6 for quads"),
    key!("monster.reach", monster.reach, Kind::Number(0.0, 4.0),
        "Below 1 the monster shrivels; above 1 it bursts into a cloud"),
    key!("view.from", view.from, fractions(2).or_auto(),
        "The root's start, as fractions of the canvas; without it the monster is fitted"),
    key!("view.to", view.to, fractions(2).or_auto(),
        "The root's end"),
    key!("view.frame", view.frame, fractions(4),
        "Left, top, width and height of the part of the picture that a fitted monster fills"),
    key!("view.margin", view.margin, Kind::Number(0.0, 0.49),
        "Room around a fitted monster, as a fraction of the frame's shorter side"),
    key!("view.fit", extras.fit, Fit::kind(),
        "Whether a fitted monster lies inside its frame, or covers it"),
    key!("view.rotate", view.rotate, Kind::ANY_NUMBER,
        "Degrees clockwise; at 0 a fitted monster's root points down"),
    key!("view.zoom", view.zoom, Kind::Number(0.001, 1e12),
        "Magnification"),
    key!("view.center", view.center, fractions(2).or_auto(),
        "The point of the monster to put in the middle; its root goes from [0, 0] to [0, 1]"),
    key!("view.pan", view.pan, tuple(2, Kind::Number(-1e13, 1e13)),
        "A shift, in shorter sides of the picture"),
    key!("view.symmetry", view.symmetry, Kind::Whole(1.0, 32.0),
        "How many copies stand round the pivot"),
    key!("view.mirror", view.mirror, Kind::Flag,
        "Give each copy a mirror image"),
    key!("view.pivot", view.pivot, fractions(2),
        "The point of the monster that the copies share"),
    key!("view.yaw", view.yaw, Kind::ANY_NUMBER,
        "In space, degrees round the root"),
    key!("view.pitch", view.pitch, Kind::ANY_NUMBER,
        "In space, degrees from above"),
    key!("view.distance", view.distance, Kind::Number(1.0, 1000.0),
        "In space, how far off the eye is, in lengths of the root"),
    key!("view.fog", view.fog, Kind::Number(0.0, 10.0),
        "In space, how quickly light fades with distance"),
    key!("view.steady", view.steady, Kind::Flag,
        "Frame a moving monster calmly, looking three seconds each way"),
    look(),
    key!("style.draw", style.draw, Draw::kind(),
        "The ends of the last level's segments, or the segments"),
    key!("style.color", style.color, Kind::Color.or_auto(),
        "One colour, instead of the palette; plain ink is black or white, whichever shows"),
    key!("style.palette", style.palette, Kind::Palette.or_auto(),
        "A palette's name, or a list of colours"),
    key!("style.color_by", style.color_by, ColorBy::kind(),
        "What picks a colour from the palette"),
    key!("style.color_shift", style.color_shift, Kind::ANY_NUMBER,
        "Moves the colours along; 2 brings them back"),
    key!("style.color_scale", style.color_scale, Kind::Number(0.04, 1.0),
        "The size of the parts that take one colour by gene or direction"),
    key!("style.exposure", style.exposure, Kind::Number(0.0, 1000.0),
        "Multiplies the ink or the light"),
    key!("style.gamma", style.gamma, Kind::Number(0.2, 6.0).or_auto(),
        "Above 1, faint parts show more"),
    key!("style.bloom", style.bloom, Kind::Number(0.0, 1.0),
        "How much glow spills into its surroundings"),
    key!("style.blur", style.blur, Kind::Number(0.0, 8.0),
        "Motion blur: for how many frames the shutter is open"),
    key!("style.trail", style.trail, Kind::Number(0.0, 60.0),
        "Seconds for which the monster's past lingers"),
    key!("style.tint", style.tint, Kind::Color,
        "A colour that washes over the monster"),
    key!("style.tint_amount", style.tint_amount, Kind::Number(0.0, 1.0),
        "How far the tint replaces its own colours"),
    key!("style.opacity", style.opacity, Kind::Number(0.0, 1.0),
        "How strongly the monster shows"),
    key!("style.dot_size", style.dot_size, Kind::Number(0.0, 64.0),
        "A dot's width, in pixels of the canvas"),
    key!("style.line_width", style.line_width, Kind::Number(0.0, 64.0),
        "A line's width, in pixels of the canvas"),
    key!("style.sheets", extras.sheets, Kind::Number(1.0, 20.0),
        "In relief, how many layers of paper there are; each has pieces √2 times smaller"),
    key!("light.direction", extras.light.direction, Kind::ANY_NUMBER,
        "Where the lamp of a lit look stands, in degrees clockwise from the top of the picture"),
    key!("light.height", extras.light.height, Kind::Number(5.0, 90.0),
        "The lamp's degrees above the picture; a low one casts long shadows"),
    key!("light.shadow", extras.light.shadow, Kind::Number(0.0, 1.0),
        "How dark the lamp's shadows are"),
    key!("light.ambient", extras.light.ambient, Kind::Number(0.0, 1.0),
        "How much light comes from all round"),
]);

/// The keys that belong to the whole piece.
#[rustfmt::skip]
pub static PIECE_KEYS: LazyLock<Vec<Key<Settings>>> = LazyLock::new(|| vec![
    fixed(key!("version", version, Kind::Whole(1.0, VERSION.into()),
        "The version of this format")),
    key!("sketch", sketch, Kind::Text,
        "The sketch that animates the monster"),
    fixed(key!("seed", seed, Kind::Whole(0.0, 1e15),
        "The same seed gives the same chance")),
    key!("canvas.size", canvas, Kind::Size,
        "The size of renders and recordings"),
    key!("style.background", background, Kind::Color.or_auto(),
        "The paper; by default white for ink, cream for relief, and near black for glow and solid"),
    key!("canvas.tone_match", tone_match, Kind::Number(0.0, 1.0),
        "How far a large picture keeps the tone of a small one; 0 is the crispest"),
    key!("effects.chain", effects.chain, Kind::List(Box::new(Kind::Text)),
        "The built-in effects or ISF files that the picture goes through, in order"),
    key!("effects.ground", effects.ground, Kind::Text.or_auto(),
        "A shader that is drawn beneath the monsters"),
    fixed(key!("effects.warm_up", effects.warm_up, Kind::Number(0.0, 60.0),
        "Seconds for which effects that remember are run before an export begins")),
    fixed(key!("time.fps", time.fps, Kind::Number(0.1, 1000.0),
        "Frames a second in recordings")),
    fixed(key!("time.duration", time.duration, Kind::Number(0.02, 86_400.0).or_auto(),
        "Seconds in one loop; by default the sketch says")),
    fixed(key!("time.bpm", time.bpm, Kind::Number(1.0, 1000.0),
        "Beats a minute, for `beat` and `bar`")),
    key!("time.glide", time.glide, Kind::Number(0.0, 600.0),
        "Seconds that a live edit takes to arrive"),
    key!("time.wait", time.wait, Wait::kind(),
        "Whether edits and cues wait for the next beat or bar"),
    key!("time.follow", time.follow, Follow::kind(),
        "Where the beat comes from"),
    key!("control.midi", bindings, Kind::List(Box::new(Kind::Binding)),
        "What knobs and pads do, each as \"cc1 -> monster.fill 0..1\" or \"note36 -> next\""),
    key!("control.osc", osc_bindings, Kind::List(Box::new(Kind::Binding)),
        "What other programs' addresses do, each as \"/1/fader1 -> monster.fill\""),
    key!("control.pickup", pickup, Kind::Flag,
        "Whether a fader waits until it passes the present value"),
    fixed(key!("mouse.pan", mouse.pan, tuple(2, Kind::Number(-Hand::LIMIT, Hand::LIMIT)),
        "How far the whole picture was dragged, in its shorter sides")),
    fixed(key!("mouse.zoom", mouse.zoom, Kind::Number(1e-6, Hand::LIMIT),
        "How far it was magnified")),
    fixed(key!("mouse.rotate", mouse.rotate, Kind::ANY_NUMBER,
        "How far it was turned, in degrees clockwise")),
    fixed(key!("mouse.orbit", mouse.orbit, tuple(2, Kind::ANY_NUMBER),
        "In space, degrees added to the yaw and the pitch")),
    key!("set.presets", programme.presets, Kind::List(Box::new(Kind::Text)),
        "Makes this a set of these files, folders or built-ins"),
    fixed(key!("set.bars", programme.bars, Kind::List(Box::new(Kind::Number(0.0, 1e5))),
        "How many bars each preset plays, counting round; 0 waits for a cue")),
    transition(),
    fixed(key!("set.seconds", programme.seconds, Kind::Number(0.0, 600.0),
        "How long that takes")),
    fixed(key!("evolution.lengths", evolution.lengths, tuple(2, Kind::Whole(1.0, MAX_LENGTH as f64)),
        "The shortest and the longest genome; each length has its own population")),
    fixed(key!("evolution.population", evolution.population, Kind::Whole(4.0, MAX_HERD as f64),
        "Monsters of each length; a multiple of 4")),
    fixed(key!("evolution.mutation", evolution.mutation, Kind::Number(0.0, 1.0),
        "The chance that a monster has one gene drawn anew in a generation")),
    key!("evolution.migration", evolution.migration, Kind::Flag,
        "Whether neighbouring populations trade monsters"),
    fixed(key!("evolution.new_angles", evolution.new_angles, tuple(3, Kind::Number(-360.0, 360.0)),
        "Min, max and step of the angles of new monsters")),
    fixed(key!("evolution.mutation_angles", evolution.mutation_angles, tuple(3, Kind::Number(-360.0, 360.0)),
        "Min, max and step of the angles that mutations draw")),
    fixed(key!("evolution.twists", evolution.twists, tuple(3, Kind::Number(-360.0, 360.0)),
        "In space, min, max and step of the twists that new genes draw")),
    key!("evolution.judge", evolution.judge, Kind::Text,
        "\"auto\", \"votes\", \"structure\", \"novelty\", \"taste\", or the name of a script"),
    key!("evolution.picture", picture_file, Kind::Text.or_auto(),
        "A picture whose silhouette is the judge, in place of `judge`"),
    key!("evolution.herd", herd_file, Kind::Text.or_auto(),
        "A saved herd for sketches to start from; it is only read"),
    fixed(key!("evolution.history", history, Kind::History,
        "The votes and the earlier settings of a herd that was saved from the stage")),
    key!("poster.paper", poster.paper, Kind::Paper,
        "The sheet"),
    key!("poster.orientation", poster.orientation, Orientation::kind().or_auto(),
        "Turns the sheet; by default named sizes stand upright"),
    fixed(key!("poster.dpi", poster.dpi, Kind::Number(10.0, 2400.0),
        "Pixels to the inch")),
    key!("poster.margin", poster.margin, Kind::Length.or_auto(),
        "Room inside the trim"),
    key!("poster.bleed", poster.bleed, Kind::Length,
        "Colour beyond the trim"),
    key!("poster.crop_marks", poster.crop_marks, Kind::Flag,
        "Mark the trim, beyond the bleed"),
    key!("poster.layout", poster.layout, Layout::kind(),
        "The arrangement"),
    key!("poster.theme", poster.theme, Theme::kind().or_auto(),
        "Ink on pale paper or glow on dark; by default as the preset is"),
    key!("poster.title", poster.title, Kind::Text.or_auto(),
        "By default, the preset's name"),
    key!("poster.artist", poster.artist, Kind::Text,
        "Who made it"),
    key!("poster.edition", poster.edition, Kind::Text,
        "Such as \"3 / 50\""),
    key!("poster.genome", poster.genome, Kind::Flag,
        "Print the genome in small type"),
    key!("poster.font", poster.font, Kind::Text.or_auto(),
        "An installed family, or a .ttf, .otf or .ttc file, relative to the preset"),
    fixed(key!("poster.pens", poster.pens, Kind::Whole(1.0, 32.0),
        "For plotters, how many colours stand for a palette")),
    key!("poster.pen_width", poster.pen_width, Kind::Length,
        "For plotters, the nib"),
]);

/// Whether the key at `path` reaches outside the program.
pub fn names_a_file(path: &str) -> bool {
    ["evolution.herd", "evolution.picture", "poster.font", "set.presets"].contains(&path)
}

/// Every key.
pub fn all_keys() -> impl Iterator<Item = &'static KeyInfo> + Clone {
    PIECE_KEYS.iter().map(|key| &key.info).chain(LAYER_KEYS.iter().map(|key| &key.info))
}

/// The key at `path`, or a fault that names the one that was probably meant.
pub fn find(path: &str) -> Result<&'static KeyInfo> {
    all_keys().find(|key| key.path == path).ok_or_else(|| unknown(path))
}

/// Why `path` is no key.
pub fn unknown(path: &str) -> Fault {
    let (table, name) = path.split_once('.').unwrap_or(("", path));
    let neighbours = all_keys().filter(|key| key.parts().0 == table).map(|key| key.parts().1);
    if neighbours.clone().next().is_none() {
        return unknown_table(table);
    }
    if is_table(name) && table.is_empty() {
        return Fault::new(format!("`{name}` is a table, not a key"))
            .fix(format!("write [{name}] on a line of its own, with its keys below"));
    }
    match all_keys().map(KeyInfo::parts).find(|(_, known)| *known == name) {
        Some(("", _)) => Fault::new(format!("`{name}` does not belong in [{table}]"))
            .fix("move it to the top of the file, above the first table"),
        Some((home, _)) => Fault::new(format!("`{name}` belongs in the table [{home}]"))
            .fix(format!("move it below a line [{home}], or write `{home}.{name}`")),
        None => Fault::unknown("key", name, neighbours),
    }
}

fn tables() -> Vec<&'static str> {
    let mut tables: Vec<_> = all_keys().map(|key| key.parts().0).chain(["params"]).collect();
    tables.retain(|table| !table.is_empty());
    tables.sort_unstable();
    tables.dedup();
    tables
}

/// Whether a preset may have a table of this name.
pub fn is_table(name: &str) -> bool {
    tables().contains(&name)
}

/// Why `name` is no table.
pub fn unknown_table(name: &str) -> Fault {
    Fault::unknown("table", name, tables())
}
