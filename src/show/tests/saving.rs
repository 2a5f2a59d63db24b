//! Whatever is saved from the stage is what was on screen.

use std::fs::File;
use std::path::{Path, PathBuf};

use proptest::prelude::*;

use super::angles;
use crate::export::{Footage, Shot, Task};
use crate::input::Input;
use crate::live::write_order;
use crate::monster::testing::seeded;
use crate::show::command::{
    BeatCommand, Command, CueCommand, EditCommand, Export, HerdCommand, HoldCommand, TempoCommand,
    TransportCommand, ViewCommand,
};
use crate::show::{ExportOrder, Performance, Playlist, Recorder, Replay, ShowOptions};
use crate::test_support::{Studio, difference, frame_at, read_png};
use crate::{Frame, Library, Moment, Piece, Request, Size, Value};

const SMALL: &str = "canvas.size = [48, 36]\ntime.fps = 10\nposter.paper = 'A7'\nposter.dpi = 30\n";

const HERD: &str = "sketch = 'generations'\nmonster.depth = 8\nset.transition = 'crossfade'\n\
    [params]\nvoting = 1\nseconds = 1\ngenerations = 3\n[evolution]\nlengths = [3, 3]\npopulation = 4\n";

const DANCER: &str = "monster.depth = 9\nstyle.trail = 0.2\ntime.duration = 2\n\
    monster.angles = [30, '40 * sine(beat) + t', '60 * smooth(\"cc1\", 0.3)']\n";

fn start(studio: &Studio, request: Request) -> Performance {
    let take = Recorder::new(File::create(studio.path("show.take")).unwrap()).ok();
    let options = ShowOptions { take, exports: studio.path("exports"), ..ShowOptions::default() };
    Performance::new(Library::default(), Playlist::new(request).unwrap(), options, 0.0)
}

fn order(show: &mut Performance, export: Export, now: f64) -> ExportOrder {
    show.apply(export, now);
    show.take_orders().remove(0)
}

fn write(studio: &Studio, order: &ExportOrder) -> PathBuf {
    write_order(order, &studio.path("exports"), &Task::default()).unwrap()
}

fn open(path: &Path) -> Piece {
    Library::default().open(&Request::new(path)).unwrap_or_else(|fault| panic!("{fault}"))
}

fn set(path: &str, value: Value) -> Command {
    EditCommand::Set(path.into(), value).into()
}

/// Saves the preset, and returns its file.
#[track_caller]
fn save(show: &mut Performance, now: f64) -> PathBuf {
    show.take_notices();
    show.apply(Command::Save, now);
    let notices = show.take_notices();
    assert!(notices.len() == 1 && notices[0].text().starts_with("Saved"), "{notices:?}");
    show.cueing().playing().to_owned()
}

/// Steady framing knows the values of a file but not those of a knob, so it eases on at a save.
fn unframed(mut frame: Frame) -> Frame {
    for layer in &mut frame.layers {
        layer.view.focus = None;
        for ghost in &mut layer.ghosts {
            ghost.view.focus = None;
        }
    }
    frame
}

#[derive(Clone, Debug)]
enum Act {
    Command(Command),
    Knob(f64),
}

fn acts() -> impl Strategy<Value = Vec<(Act, f64)>> {
    let number = |path: &'static str, range| {
        Strategy::prop_map(range, move |number: f64| set(path, Value::Number(number)))
    };
    let word = |path: &'static str, words: &'static [&str]| {
        prop::sample::select(words).prop_map(move |word| set(path, Value::Text(word.into())))
    };
    let plain = prop::sample::select(vec![
        Command::from(HoldCommand::Freeze(None)),
        HoldCommand::Blackout(None).into(),
        HerdCommand::Evolve.into(),
        EditCommand::Undo.into(),
        TransportCommand::Pause(None).into(),
        TransportCommand::Skip(1.3).into(),
        BeatCommand::Tap.into(),
        CueCommand::Turn(1).into(),
        Command::Save,
        set("evolution.population", Value::Number(8.0)),
    ]);
    let command = prop_oneof![
        8 => plain,
        4 => (1..5_usize).prop_map(|number| HerdCommand::Vote(number).into()),
        1 => number("monster.angles.0", -80.0..80.0),
        1 => number("monster.reach", 0.8..1.0),
        1 => number("evolution.mutation", 0.0..1.0),
        1 => word("evolution.judge", &["votes", "novelty", "taste"]),
        1 => word("style.look", &["ink", "glow"]),
        1 => word("view.rotate", &["20 * t", "15"]),
        1 => (60.0..180.0).prop_map(|bpm| TempoCommand::Tempo(bpm).into()),
        1 => (-0.2..0.2).prop_map(|x| ViewCommand::Drag([x, 0.1]).into()),
        1 => (0.5..2.0).prop_map(|zoom| ViewCommand::Twist([0.1, 0.0], zoom, 10.0).into()),
    ];
    let act = prop_oneof![9 => command.prop_map(Act::Command), 1 => (0.0..1.0).prop_map(Act::Knob)];
    prop::collection::vec((act, 0.05..0.9), 1..16)
}

/// A still and a poster show `frame`, and give it back.
fn check_pictures(studio: &Studio, show: &mut Performance, frame: &Frame, now: f64) {
    let [still, poster] = [Export::Still, Export::Poster].map(|it| order(show, it, now));
    let (still, poster) = (write(studio, &still), write(studio, &poster));
    assert!(read_png(&still).0 == frame.draw(frame.canvas));
    for picture in [&still, &poster] {
        let piece = open(picture);
        assert_eq!(piece.frame(piece.opening()).unwrap(), *frame);
    }
    let elsewhere = Studio::new();
    let mut revisit = start(&elsewhere, Request::new(still));
    assert_eq!(revisit.frame(5.0), *frame);
    let replay = Replay::open(&Library::default(), &elsewhere.path("show.take"), &[]).unwrap();
    assert_eq!(replay.frame(4.0).unwrap(), *frame);
}

/// The loop that is recorded holds `frame`, whatever is voted meanwhile, and so does its GIF's piece.
fn check_loop(studio: &Studio, show: &mut Performance, frame: &Frame, now: f64) {
    let order = order(show, Export::Gif, now);
    for number in [1, 1, 2] {
        show.apply(HerdCommand::Vote(number), now);
    }
    let piece = &order.snapshot;
    let into_loop = piece.opening().time.rem_euclid(piece.duration().unwrap());
    let size = Size::new(48, 36);
    for piece in [piece, &open(&write(studio, &order))] {
        let recorded = Shot::of(piece).frame(into_loop).unwrap();
        assert_eq!(recorded.labels, frame.labels);
        assert!(difference(&recorded.draw(size), &frame.draw(size)).1 <= 1);
    }
}

/// The saved preset gives what is on stage, from its file alone; and saving changes nothing there.
fn check_preset(show: &mut Performance, now: f64) {
    let frame = unframed(show.frame(now));
    let live = show.player().moment(now);
    let piece = open(&save(show, now));
    let mut moment = Moment::at(live.time);
    moment.tempo = live.tempo;
    moment.signals = live.signals;
    assert_eq!(unframed(piece.frame(&moment).unwrap()), frame);
    assert_eq!(
        unframed(show.player().piece().unwrap().frame(&show.player().moment(now)).unwrap()),
        frame
    );
    assert!(piece.name() == "herd" || piece.settings().time.bpm == live.tempo.unwrap().1);
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn after_any_commands_all_that_is_saved_reopens_as_it_was_shown(acts in acts(), has_herd: bool) {
        let studio = Studio::new();
        let herd = studio.write("herd.toml", format!("{SMALL}{HERD}"));
        let dancer = studio.write("dancer.toml", format!("{SMALL}{DANCER}"));
        let request = Request::new(if has_herd { herd } else { dancer }).set("monster.fill=0.4");
        let mut show = start(&studio, request);
        let (mut now, mut played) = (0.0, Vec::new());
        for (act, wait) in acts {
            match act {
                Act::Command(command) => show.apply(command, now),
                Act::Knob(value) => show.handle_input(Input::Control("cc1".into(), 1, value), now),
            }
            show.advance(now);
            played.push((now + wait / 2.0, show.frame(now + wait / 2.0)));
            now += wait;
        }
        let frame = show.frame(now);
        check_pictures(&studio, &mut show, &frame, now);

        // A loop and a preset are the piece itself, with no hold and no transition.
        show.apply(HoldCommand::Freeze(Some(false)), now);
        show.apply(HoldCommand::Blackout(Some(false)), now);
        now += 1.5;
        let frame = show.frame(now);
        check_loop(&studio, &mut show, &frame, now);
        check_preset(&mut show, now);

        let replay = Replay::open(&Library::default(), &studio.path("show.take"), &[]).unwrap();
        for (time, frame) in played {
            prop_assert_eq!(replay.frame(time).unwrap(), frame);
        }
    }
}

#[test]
fn a_set_keeps_its_place_through_a_save_and_a_drop() {
    let studio = Studio::new();
    let set_file =
        studio.write("set.toml", "[set]\npresets = ['dragon', 'levy', 'fern']\nseconds = 0");
    let dropped = studio.write("elsewhere/dropped.toml", "monster.angles = [7]");
    let mut show = start(&studio, Request::new(set_file));
    let name = |show: &Performance| show.player().piece().unwrap().name().to_owned();
    show.apply(CueCommand::Turn(1), 1.0);
    show.apply(set("monster.angles", Value::numbers([33.0])), 1.0);
    assert_eq!(save(&mut show, 2.0), studio.path("exports/levy.toml"));
    assert_eq!(angles(&mut show, 3.0), [33.0]);
    show.apply(CueCommand::Open(dropped), 4.0);
    assert_eq!(angles(&mut show, 5.0), [7.0]);
    show.apply(CueCommand::Turn(1), 6.0);
    assert_eq!(name(&show), "fern");
    show.apply(CueCommand::Turn(-1), 7.0);
    assert_eq!(angles(&mut show, 8.0), [33.0], "the saved file stands for the built-in");
    save(&mut show, 9.0);
    assert_eq!(studio.list("exports"), ["levy.toml"]);
}

#[test]
fn flags_are_saved_and_then_yield_to_the_file() {
    let studio = Studio::new();
    let mut show = start(&studio, Request::new("levy").set("monster.angles=30,-60"));
    assert!(show.is_unsaved());
    let path = save(&mut show, 1.0);
    let text = std::fs::read_to_string(&path).unwrap();
    assert!(text.contains("angles = [30, -60]") && !show.is_unsaved(), "{text}");
    std::fs::write(path, text.replace("-60", "-45")).unwrap();
    show.refresh(2.0);
    assert_eq!(angles(&mut show, 9.0), [30.0, -45.0]);
}

#[test]
fn a_piece_out_of_a_picture_is_saved_with_its_script_and_its_silhouette() {
    let (studio, elsewhere) = (Studio::new(), Studio::new());
    studio.write("judge.png", include_bytes!("../../../tests/samples/picture-v1.png"));
    studio.write("mine.rhai", "monster.angles = generation(t).champion; draw(monster);");
    let preset =
        "sketch = 'mine'\n[evolution]\npicture = 'judge.png'\nlengths = [3, 3]\npopulation = 8";
    let original = studio.write("p.toml", format!("{SMALL}{preset}"));
    let still = order(&mut start(&studio, Request::new(&original)), Export::Still, 0.0);
    let mut show = start(&elsewhere, Request::new(write(&studio, &still)));
    let saved = open(&save(&mut show, 1.0));
    assert_eq!(frame_at(&saved, 6.0), frame_at(&open(&original), 6.0));
    assert_eq!(elsewhere.list("exports"), ["p-silhouette.png", "p-sketch.rhai", "p.toml"]);
}

#[test]
fn a_frozen_picture_keeps_its_look_at_another_size_but_not_at_another_time() {
    let studio = Studio::new();
    let mut show = start(&studio, Request::new(studio.write("p.toml", format!("{SMALL}{DANCER}"))));
    show.apply(set("style.look", Value::Text("glow".into())), 0.0);
    show.apply(set("style.background", Value::Text("teal".into())), 0.0);
    show.apply(HoldCommand::Blackout(None), 1.0);
    let still = Request::new(write(&studio, &order(&mut show, Export::Still, 2.0)));
    let ground = |request: Request, time: Option<f64>| {
        let piece = Library::default().open(&request).unwrap();
        let moment =
            time.map_or(piece.opening().clone(), |time| Moment { time, ..piece.opening().clone() });
        piece.frame(&moment).unwrap().background.to_string()
    };
    assert_eq!(
        ground(still.clone().set("canvas.size=96x72").set("poster.dpi=50"), None),
        "#000000"
    );
    let changed = [
        ground(still.clone(), Some(1.0)),
        ground(still.clone().set("canvas.size=96x96"), None),
        ground(still.set("seed=2"), None),
    ];
    assert_eq!(changed, ["#008080"; 3]);
}
