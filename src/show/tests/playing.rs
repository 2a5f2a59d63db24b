//! Formulas, tempo, sets, holds and votes.

use super::{angles, osc, perform};
use crate::input::{ClockEvent, Input, Sound};
use crate::show::ShowOptions;
use crate::show::command::{BeatCommand, Command, EditCommand, TempoCommand};
use crate::test_support::{Studio, angles_at, assert_mentions, assert_near, piece};
use crate::{Frame, Look, Size, Value};

#[test]
fn the_words_of_motion_give_their_values() {
    let words = "['sine(t / 4)', 'triangle(t / 4, 10, 30)', 'saw(t / 4)', 'square(t / 4)', 'pulse(t / 2)', 'beat', 'bar',
        'keys(t, [0, 0, 2, 10, 3, 50], \"linear\")', 'keys(t, [5, 7])', 'envelope(t, 2, 1)', 'envelope(t, 0.5, 1)', 'mouse_x', 'cc(1)']";
    assert_near(
        &angles_at(&piece(&format!("monster.angles = {words}")), 1.0),
        &[0.5, 20.0, 0.25, 0.0, 0.0625, 2.0, 0.5, 5.0, 7.0, 0.5, 0.25, 0.5, 0.0],
    );
    let noise = |seed: u8, time| {
        angles_at(
            &piece(&format!("seed = {seed}\nmonster.angles = ['noise(t)', 'random(t)']")),
            time,
        )
    };
    assert!(
        noise(1, 2.5) == noise(1, 2.5)
            && noise(1, 2.5) != noise(2, 2.5)
            && noise(1, 3.0)[0] == noise(1, 3.9)[1]
    );
    assert!((noise(1, 2.999)[0] - noise(1, 3.0)[0]).abs() < 1e-4);
}

#[test]
fn signals_are_smoothed_and_timed_from_their_past() {
    let mut show = perform(
        &Studio::new(),
        "monster.angles = ['smooth(\"cc1\", 1)', 'since(\"note36\")', 'level']",
        ShowOptions::default(),
    );
    for (now, name, value) in
        [(0.0, "cc1", 0.0), (1.0, "cc1", 1.0), (1.25, "note36", 0.5), (1.5, "note36", 0.0)]
    {
        show.handle_input(Input::Control(name.into(), 1, value), now);
    }
    show.handle_input(Input::Sound(Sound { level: 0.25, ..Sound::default() }), 1.5);
    assert_near(&angles(&mut show, 2.0), &[1.0 - (-1.0_f64).exp(), 0.75, 0.25]);
}

#[test]
fn a_failing_formula_holds_its_last_good_value_and_says_so() {
    let preset = "time.fps = 10\nmonster.angles = ['30 + sqrt(2 - t)']\nmonster.fill = 't / 100'";
    let mut show = perform(&Studio::new(), preset, ShowOptions::default());
    assert!(angles(&mut show, 1.0) == [31.0] && show.fault(1.0).is_none());
    assert_near(&angles(&mut show, 50.0), &[30.0]);
    assert_near(&[show.frame(50.0).layers[0].monster.fill], &[0.5]);
    assert_mentions(
        &show.fault(50.0).unwrap().to_string(),
        &["p.toml:2", "NaN", "last good value"],
    );
    assert_near(&angles_at(&piece(preset), 7.0), &[30.0]);
}

#[test]
fn an_edit_can_wait_for_the_bar() {
    let studio = Studio::new();
    let preset =
        |angle| format!("monster.angles = [{angle}]\n[time]\nbpm = 60\nwait = 'bar'\nglide = 0");
    let mut show = perform(&studio, &preset(10), ShowOptions::default());
    studio.write("p.toml", preset(20));
    show.refresh(1.0);
    assert_eq!([angles(&mut show, 3.99), angles(&mut show, 4.0)], [[10.0], [20.0]]);
}

#[test]
fn the_beat_never_jumps_whatever_is_done_to_the_tempo() {
    let mut show = perform(&Studio::new(), "time.bpm = 100", ShowOptions::default());
    let mut last = 0.0;
    for step in 1..2000 {
        let now = f64::from(step) / 100.0;
        match step {
            100 => show.apply(TempoCommand::Tempo(170.0), now),
            200 => show.apply(BeatCommand::Nudge(-0.5), now),
            300 => show.handle_input(Input::Clock(ClockEvent::Position(0.0)), now),
            820 | 860 | 900 | 940 | 980 => show.apply(BeatCommand::Tap, now),
            _ => {}
        }
        let beat = show.player().transport().beat(now);
        assert!((0.0..0.06).contains(&(beat - last)), "{last} to {beat} at {now}");
        last = beat;
    }
    let (beat, bpm) = show.player().moment(9.8 + 40.0 * 0.4).tempo.unwrap();
    assert_near(&[bpm, beat - beat.round()], &[150.0, 0.0]);
}

#[test]
fn a_set_goes_by_bars_and_cues_and_fades_between_any_two() {
    let studio = Studio::new();
    studio.write("a.toml", "monster.angles = [10]");
    studio.write("more/b.toml", "monster.angles = [20, 30]\nstyle.look = 'glow'");
    let set = |transition| {
        format!(
            "time.bpm = 240\n[set]\npresets = ['a', 'more', 'a.toml']\nbars = [2, 0]\ntransition = '{transition}'\nseconds = 1"
        )
    };
    let looks = |frame: Frame| -> Vec<_> {
        frame
            .layers
            .iter()
            .map(|it| (it.style.look, it.style.opacity, it.monster.genome.angles()[0]))
            .collect()
    };
    for (transition, half_way) in [
        ("crossfade", vec![(Look::Glow, 0.5, 20.0), (Look::Ink, 0.5, 10.0)]),
        ("morph", vec![(Look::Glow, 0.5, 15.0), (Look::Ink, 0.5, 15.0)]),
        ("cut", vec![(Look::Glow, 1.0, 20.0)]),
    ] {
        let mut show = perform(&studio, &set(transition), ShowOptions::default());
        assert_eq!(angles(&mut show, 1.99), [10.0]);
        show.frame(2.0);
        assert_eq!((looks(show.frame(2.5)), angles(&mut show, 99.0)), (half_way, vec![20.0, 30.0]));
        show.handle_input(osc("/go", &[3.0]), 100.0);
        assert_eq!(angles(&mut show, 101.5), [10.0]);
    }
}

#[test]
fn unattended_it_moves_on_and_passes_over_what_is_broken() {
    let studio = Studio::new();
    studio.write("q.toml", "broken");
    studio.write("r.toml", "monster.angles = [20]\nset.seconds = 0");
    let mut show = perform(
        &studio,
        "monster.angles = [10]\nset.seconds = 0",
        ShowOptions { unattended: Some(5.0), ..ShowOptions::default() },
    );
    let seen: Vec<f64> =
        [4.9, 5.0, 5.1, 10.0, 10.2].into_iter().map(|now| angles(&mut show, now)[0]).collect();
    assert_eq!(seen, [10.0, 10.0, 20.0, 20.0, 10.0]);
}

#[test]
fn freeze_holds_while_time_runs_on_and_blackout_is_black() {
    let mut show =
        perform(&Studio::new(), "monster.angles = ['t']\ntime.glide = 0", ShowOptions::default());
    show.handle_input(osc("/freeze", &[1.0]), 1.0);
    assert_eq!(angles(&mut show, 5.0), [1.0]);
    show.handle_input(osc("/freeze", &[0.0]), 6.0);
    assert_eq!(angles(&mut show, 7.0), [7.0]);
    show.handle_input(osc("/blackout", &[]), 8.0);
    assert_eq!(show.frame(9.0).draw(Size::new(9, 9)).pixels, [[0, 0, 0, 255]; 81]);
}

#[test]
fn saving_keeps_comments_and_line_ends_and_undo_covers_sliders_and_reloads() {
    let studio = Studio::new();
    let text = "\u{feff}# mine\r\n[monster]\r\nangles = [ 10, # first\r\n  20 ]  # both\r\nreach = 1.0\r\n\r\n[time]\r\nglide = 0\r\n";
    let mut show = perform(&studio, text, ShowOptions::default());
    for (step, angle) in [21.0, 22.0, 23.5].into_iter().enumerate() {
        show.apply(
            EditCommand::Set("monster.angles.1".into(), Value::Number(angle)),
            step as f64 / 10.0,
        );
        show.frame(step as f64 / 10.0);
    }
    show.apply(EditCommand::Set("style.look".into(), Value::Text("glow".into())), 1.0);
    show.apply(Command::Save, 2.0);
    let saved = text.replace("20", "23.5") + "\r\n[style]\r\nlook = \"glow\"\r\n";
    assert_eq!(String::from_utf8(studio.read("p.toml")).unwrap(), saved);

    studio.write("p.toml", saved.replace("10", "70"));
    show.refresh(3.0);
    assert_eq!(angles(&mut show, 4.0), [70.0, 23.5]);
    let mut undone = (5..9).map(f64::from).map(|now| {
        show.apply(EditCommand::Undo, now);
        angles(&mut show, now + 0.5)
    });
    assert_eq!(
        (undone.next().unwrap(), undone.last().unwrap()),
        (vec![10.0, 23.5], vec![10.0, 20.0])
    );
    studio.write("p.toml", "half = ");
    show.apply(Command::Save, 10.0);
    assert_eq!(studio.read("p.toml"), b"half = ");
}

pub const BALLOT: &str = "sketch = 'generations'\ncanvas.size = [64, 48]\ntime.fps = 10\n[params]\nvoting = 2\nseconds = 1\n[evolution]\nlengths = [3, 3]\npopulation = 8\nmutation = 0\n";

#[test]
fn the_audiences_votes_decide_who_survives() {
    let names = |frame: Frame| -> Vec<String> {
        frame.layers.iter().map(|it| it.monster.genome.to_string()).collect()
    };
    let bred = |numbers: &[f64]| {
        let mut show = perform(&Studio::new(), BALLOT, ShowOptions::default());
        numbers.iter().for_each(|number| show.handle_input(osc("/vote", &[*number]), 0.5));
        let first = show.frame(0.6);
        let chosen = |layer: &&fractal_monsters::FrameLayer| layer.view.frame.min.im < 0.1;
        show.handle_input(osc("/evolve", &[]), 0.7);
        (
            names(Frame {
                layers: first.layers.iter().filter(chosen).cloned().collect(),
                ..first.clone()
            }),
            names(show.frame(1.7)),
        )
    };
    let (top_row, next) = bred(&[1.0, 2.0, 3.0, 4.0]);
    assert!(top_row.len() == 4 && top_row.iter().all(|genome| next.contains(genome)));
    assert!(!top_row.iter().all(|genome| bred(&[5.0, 6.0, 7.0, 8.0]).1.contains(genome)));
}
