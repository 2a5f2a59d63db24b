//! Effects on stage: their keys, their saves and their takes.

use std::fs::File;

use super::{osc, perform};
use crate::export::Footage;
use crate::input::Input;
use crate::piece::{Library, Request};
use crate::scene::Frame;
use crate::show::{Command, CueCommand, Performance, Playlist, Recorder, Replay, ShowOptions};
use crate::test_support::{Studio, assert_mentions};

const SHADER: &str = r#"/*{"INPUTS": [{"NAME": "amount", "TYPE": "float", "MIN": 0, "MAX": 4},
    {"NAME": "tint", "TYPE": "color"}]}*/ void main() { gl_FragColor = amount * tint; }"#;

const PRESET: &str =
    "effects.chain = ['my own.fs']\ncontrol.midi = 'cc1 -> effects.my_own.amount'\n";

fn begin(studio: &Studio, options: ShowOptions) -> Performance {
    studio.write("my own.fs", SHADER);
    perform(studio, PRESET, options)
}

/// The name, the mix and the values of each effect.
fn chain(frame: &Frame) -> Vec<(String, f32, Vec<[f32; 4]>)> {
    let effects = frame.effects.chain.iter();
    effects.map(|it| (it.shader.name.clone(), it.mix, it.values.clone())).collect()
}

#[test]
fn inputs_follow_controllers_are_saved_and_replay_without_the_shaders_file() {
    let (studio, elsewhere) = (Studio::new(), Studio::new());
    let take = Recorder::new(File::create(elsewhere.path("a.take")).unwrap()).ok();
    let mut show = begin(&studio, ShowOptions { take, ..ShowOptions::default() });
    show.handle_input(Input::Control("cc1".into(), 1, 0.5), 0.0);
    show.handle_input(osc("/effects/my_own/tint", &[1.0, 0.5, 0.0]), 0.0);
    show.handle_input(osc("/effects/my_own/mix", &[0.25]), 0.0);
    show.advance(0.0);
    let wanted = [("my_own".into(), 0.25, vec![[2.0, 0.0, 0.0, 0.0], [1.0, 0.5, 0.0, 1.0]])];
    assert_eq!(chain(&show.frame(2.0)), wanted);
    show.apply(Command::Save, 2.0);
    show.finish(3.0).unwrap();

    let saved = Library::default().open(&Request::new(studio.path("p.toml"))).unwrap();
    assert_eq!(chain(&saved.frame(saved.opening()).unwrap()), wanted);
    drop(studio);
    let replay = Replay::open(&Library::default(), &elsewhere.path("a.take"), &[]).unwrap();
    assert_eq!(chain(&replay.frame(1.5).unwrap()), wanted);
}

#[test]
fn an_edit_glides_and_a_broken_shader_leaves_the_last_good_one() {
    let studio = Studio::new();
    let mut show = begin(&studio, ShowOptions::default());
    studio.write("p.toml", "effects.chain = ['my own', 'mirror']\neffects.my_own.amount = 4");
    show.refresh(1.0);
    let halfway = chain(&show.frame(1.2));
    assert!((halfway[0].2[0][0] - 2.0).abs() < 0.01 && (halfway[1].1 - 0.5).abs() < 0.01);

    studio.write("my own.fs", "/*{oops}*/");
    show.refresh(2.0);
    assert_eq!(show.frame(3.0).effects.chain[0].shader.fragment.text, SHADER);
    assert_mentions(&show.fault(3.0).unwrap().to_string(), &["my own.fs:1:4"]);
}

#[test]
fn the_effects_of_a_preset_that_leaves_are_mixed_out() {
    let studio = Studio::new();
    let mut show = begin(&studio, ShowOptions::default());
    studio.write("q.toml", "seed = 1");
    show.apply(CueCommand::Turn(1), 1.0);
    assert_eq!(chain(&show.frame(1.5))[0].1, 0.5);
    assert!(show.frame(2.0).effects.is_empty());
}

#[test]
fn a_preset_that_is_saved_out_of_a_picture_gets_its_shader() {
    let (studio, elsewhere) = (Studio::new(), Studio::new());
    let show = begin(&studio, ShowOptions::default());
    let token = show.player().piece().unwrap().source().token().unwrap();
    let playlist = Playlist::new(Request::new(elsewhere.write("a.png", token))).unwrap();
    let mut library = Library::default();
    library.allow_shaders();
    let options = ShowOptions { exports: elsewhere.path("out"), ..ShowOptions::default() };
    Performance::new(library, playlist, options, 0.0).apply(Command::Save, 0.0);
    assert_eq!(elsewhere.list("out"), ["my own.fs", "p.toml"]);
    assert_eq!(elsewhere.read("out/my own.fs"), SHADER.as_bytes());
}
