//! Shows that follow a drummer or a Link session, with time stepped by hand.

use std::f64::consts::TAU;
use std::fs::File;
use std::ops::Range;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::beats_of_track;
use super::phase::shortest_way;
use crate::export::Footage;
use crate::input::link::{LinkRequest, LinkState};
use crate::input::sound::Analyser;
use crate::input::{ClockEvent, Input, Sound};
use crate::piece::{Library, Request};
use crate::show::command::{BeatCommand, CueCommand, TempoCommand};
use crate::show::{Performance, Playlist, Recorder, Replay, ShowOptions};
use crate::test_support::{Studio, assert_mentions};

const RATE: u32 = 22_050;

/// A kick on each beat and a hi-hat between, over noise. `beat_at` gives the beat and its length in
/// seconds, or nothing in a break.
fn drums(seconds: u32, noise: f64, beat_at: impl Fn(f64) -> Option<(f64, f64)>) -> Vec<Sound> {
    let mut analyser = Analyser::new(RATE, 1, &Default::default());
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let samples = (0..seconds * RATE).map(|frame| {
        let hiss = random.random_range(-1.0..1.0);
        let Some((beat, length)) = beat_at(f64::from(frame) / f64::from(RATE)) else {
            return noise * hiss;
        };
        let since_kick = beat.rem_euclid(1.0) * length;
        let since_hat = (2.0 * beat).rem_euclid(1.0) * length / 2.0;
        let kick = 0.7 * (-25.0 * since_kick).exp() * (TAU * 60.0 * since_kick).sin();
        kick + (0.15 * (-80.0 * since_hat).exp() + noise) * hiss
    });
    samples.filter_map(|sample| analyser.push(sample as f32)).collect()
}

/// The beat of a drummer who began a little after the show.
fn steady(bpm: f64, time: f64) -> (f64, f64) {
    ((time - 0.2) * bpm / 60.0, 60.0 / bpm)
}

/// A show that hears a track, and writes a take.
struct Listener {
    show: Performance,
    track: Vec<Sound>,
    reading: usize,
    studio: Studio,
}

fn perform(studio: &Studio, follow: &str) -> Performance {
    let preset = format!("time.follow = '{follow}'\nview.rotate = 'beat'");
    let playlist = Playlist::new(Request::new(studio.write("p.toml", preset))).unwrap();
    let take = Recorder::new(File::create(studio.path("a.take")).unwrap()).ok();
    let options = ShowOptions { take, ..ShowOptions::default() };
    let mut show = Performance::new(Library::default(), playlist, options, 0.0);
    show.advance(0.0);
    show
}

impl Listener {
    fn new(follow: &str, track: Vec<Sound>) -> Self {
        let studio = Studio::new();
        Self { show: perform(&studio, follow), track, reading: 0, studio }
    }

    /// Plays on until `end`, and gives each reading's time and beat.
    fn play(&mut self, end: f64) -> Vec<(f64, f64)> {
        let mut beats = Vec::new();
        while Analyser::time_of(self.reading) < end {
            let now = Analyser::time_of(self.reading);
            self.show.handle_input(Input::Sound(self.track[self.reading]), now);
            self.show.advance(now);
            beats.push((now, self.show.player().transport().beat(now)));
            self.reading += 1;
        }
        beats
    }

    /// Plays on to the end of `span`, during which the beat must be within `seconds` of `wanted`.
    #[track_caller]
    fn keeps(&mut self, span: Range<f64>, seconds: f64, wanted: impl Fn(f64) -> (f64, f64)) {
        self.play(span.start);
        for (now, beat) in self.play(span.end) {
            let (wanted, length) = wanted(now);
            let error = shortest_way(wanted, beat, 1.0) * length;
            assert!(error.abs() < seconds, "{error:.3} s off at {now:.2}, at {}", self.bpm());
        }
    }

    fn bpm(&self) -> f64 {
        self.show.player().transport().bpm()
    }
}

#[test]
fn the_beat_locks_to_a_drummer_within_seconds() {
    for bpm in [100.0, 128.0, 174.0] {
        let mut listener = Listener::new("sound", drums(12, 0.01, |time| Some(steady(bpm, time))));
        listener.keeps(7.0..12.0, 0.015, |time| steady(bpm, time));
        assert!((listener.bpm() - bpm).abs() < 0.5, "{} for {bpm}", listener.bpm());
    }
}

#[test]
fn the_sound_leads_only_when_it_is_asked_to_and_then_a_midi_clock_does_not() {
    for (follow, wanted) in [("none", 90.0), ("sound", 140.0)] {
        let mut listener = Listener::new(follow, drums(8, 0.01, |time| Some(steady(140.0, time))));
        listener.play(7.0);
        listener.show.handle_input(Input::Clock(ClockEvent::Beat(90.0)), 7.0);
        listener.play(8.0);
        assert_eq!(listener.bpm().round(), wanted);
    }
}

#[test]
fn noise_and_silence_leave_the_presets_tempo_alone() {
    for noise in [0.0, 0.3] {
        let mut listener = Listener::new("sound", drums(40, noise, |_| None));
        listener.keeps(0.0..40.0, 1e-9, |time| (2.0 * time, 0.5));
    }
}

#[test]
fn the_beat_holds_through_a_break_of_silence_or_of_noise() {
    for noise in [0.0, 0.1] {
        let beat_at = |time| (!(15.0..35.0).contains(&time)).then(|| steady(133.0, time));
        let mut listener = Listener::new("sound", drums(42, noise, beat_at));
        listener.keeps(8.0..42.0, 0.04, |time| steady(133.0, time));
    }
}

#[test]
fn a_band_that_speeds_up_is_followed_and_so_is_the_next_song() {
    // From 120 to 126 in half a minute.
    let rushing = |time: f64| (2.0 * time + time * time / 600.0, 1.0 / (2.0 + time / 300.0));
    let beat_at = |time| Some(if time < 30.0 { rushing(time) } else { steady(150.0, time) });
    let mut listener = Listener::new("sound", drums(48, 0.01, beat_at));
    listener.keeps(6.0..30.0, 0.05, rushing);
    listener.keeps(42.0..48.0, 0.03, |time| steady(150.0, time));
}

#[test]
fn taps_choose_the_off_beat_or_half_time_and_need_not_be_exact() {
    let track = drums(40, 0.01, |time| Some(steady(120.0, time)));
    for (first, length) in [(8.45, 0.5), (8.2, 1.0)] {
        let mut listener = Listener::new("sound", track.clone());
        for (count, slip) in [0.02, -0.01, 0.0, 0.04].into_iter().enumerate() {
            let now = first + count as f64 * length + slip;
            listener.play(now);
            listener.show.apply(BeatCommand::Tap, now);
        }
        listener.keeps(18.0..40.0, 0.02, |time| ((time - first) / length, length));
    }
}

#[test]
fn a_nudge_and_a_typed_tempo_hold_against_the_sound() {
    let mut listener = Listener::new("sound", drums(30, 0.01, |time| Some(steady(160.0, time))));
    listener.play(7.0);
    listener.show.apply(BeatCommand::Nudge(0.2), 7.0);
    listener.keeps(9.0..15.0, 0.015, |time| (steady(160.0, time).0 + 0.2, 0.375));
    listener.show.apply(TempoCommand::Tempo(78.0), 15.0);
    listener.play(30.0);
    assert_eq!(listener.bpm().round(), 80.0);
}

#[test]
fn a_tempo_that_the_music_never_has_is_obeyed_for_a_while_and_then_given_up() {
    let mut listener = Listener::new("sound", drums(35, 0.01, |time| Some(steady(128.0, time))));
    listener.play(7.0);
    listener.show.apply(TempoCommand::Tempo(149.0), 7.0);
    listener.play(20.0);
    assert_eq!(listener.bpm(), 149.0);
    listener.keeps(30.0..35.0, 0.015, |time| steady(128.0, time));
}

#[test]
fn readings_that_come_in_bursts_to_a_show_that_runs_ahead_give_the_true_beat() {
    let (studio, latency) = (Studio::new(), 0.05);
    let mut show = perform(&studio, "sound");
    show.set_latency(latency);
    for (reading, sound) in drums(10, 0.01, |time| Some(steady(128.0, time))).iter().enumerate() {
        let burst = reading.next_multiple_of(4);
        show.handle_input(Input::Sound(*sound), Analyser::time_of(burst) + latency);
    }
    let error = shortest_way(steady(128.0, 10.2).0, show.player().transport().beat(10.2), 1.0);
    assert!(error.abs() < 0.03, "{error}");
}

#[test]
fn a_take_and_a_recording_have_the_beats_that_were_played_and_those_never_run_back() {
    let track = drums(8, 0.01, |time| Some(steady(150.0, time)));
    let mut listener = Listener::new("sound", track.clone());
    let played = listener.play(8.0);
    assert!(played.array_windows().all(|[before, after]| after.1 > before.1));
    listener.show.finish(8.0).unwrap();
    let replay = Replay::open(&Library::default(), &listener.studio.path("a.take"), &[]).unwrap();
    for ((now, beat), recorded) in played.into_iter().zip(&beats_of_track(&track, 120.0)[1..]) {
        assert_eq!([replay.frame(now).unwrap().layers[0].view.rotate, recorded.0], [beat; 2]);
    }
}

#[test]
fn a_sound_that_never_comes_is_missed_once() {
    let mut show = perform(&Studio::new(), "sound");
    for second in 0..10 {
        show.advance(second.into());
    }
    let [notice] = &show.take_notices()[..] else { panic!("not one notice") };
    assert_mentions(notice.text(), &["--sound-input"]);
}

/// Keeps `show` with a session at 100 whose bar began at 1 s. Gives all that it is asked.
fn linked(show: &mut Performance, seconds: Range<u32>, peers: u64) -> Vec<LinkRequest> {
    let times = (60 * seconds.start..60 * seconds.end).map(|frame| f64::from(frame) / 60.0);
    let requests = times.filter_map(|now| {
        show.advance(now);
        show.keep_link(LinkState { bpm: 100.0, beat: (now - 1.0) / 0.6, peers }, now)
    });
    requests.collect()
}

/// By how many beats the show's bar is ahead of that session's.
fn lead(show: &Performance, now: f64) -> f64 {
    shortest_way((now - 1.0) / 0.6, show.player().transport().beat(now), 4.0)
}

#[test]
fn a_link_sessions_bar_is_joined_and_a_nudge_is_kept_to_ourselves() {
    let mut show = perform(&Studio::new(), "link");
    assert_eq!(linked(&mut show, 0..5, 1), []);
    assert!(lead(&show, 5.0).abs() < 0.001);
    show.apply(BeatCommand::Nudge(0.25), 5.0);
    assert_eq!(linked(&mut show, 5..8, 1), []);
    assert!((lead(&show, 8.0) - 0.25).abs() < 0.001);
}

#[test]
fn a_new_tempo_is_told_to_link_but_a_tap_moves_its_bar_only_when_we_are_alone() {
    let mut show = perform(&Studio::new(), "link");
    linked(&mut show, 0..5, 1);
    show.apply(TempoCommand::Tempo(140.0), 5.0);
    assert_eq!(linked(&mut show, 5..8, 1), [LinkRequest { bpm: 140.0, beat: None }]);
    show.apply(BeatCommand::Tap, 8.0);
    assert_eq!(linked(&mut show, 8..12, 1), []);
    assert!(lead(&show, 12.0).abs() < 0.001);
    show.apply(BeatCommand::Tap, 12.0);
    let [LinkRequest { beat: Some(beat), .. }] = linked(&mut show, 12..13, 0)[..] else {
        panic!("the bar was not moved");
    };
    assert!(shortest_way(0.0, beat, 1.0).abs() < 1e-9);
}

#[test]
fn cueing_a_preset_does_not_change_the_bands_tempo() {
    let studio = Studio::new();
    let mut show = perform(&studio, "link");
    linked(&mut show, 0..1, 1);
    let next = studio.write("q.toml", "time = { follow = 'link', bpm = 70 }");
    show.apply(CueCommand::Open(next), 1.0);
    assert_eq!(linked(&mut show, 1..2, 1), []);
    assert_eq!(show.player().piece().unwrap().settings().time.bpm, 70.0);
}
