//! OSC and MIDI: addresses, bindings, learning and the clock.

use std::net::UdpSocket;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::{angles, osc, perform};
use crate::Value;
use crate::input::{self, Argument, Input, midi};
use crate::show::command::{BeatCommand, Command, EditCommand};
use crate::show::{Performance, ShowOptions};
use crate::test_support::{Studio, assert_mentions, assert_near};

#[test]
#[ignore = "needs oscsend, from liblo-tools: run scripts/test"]
fn a_real_client_sets_keys_over_loopback_even_after_garbage() {
    let (studio, (sender, inputs)) = (Studio::new(), mpsc::channel());
    let address = input::osc::listen(
        "127.0.0.1:0".parse().unwrap(),
        Arc::new(move |input| drop(sender.send(input))),
    )
    .unwrap();
    let mut show = perform(
        &studio,
        "sketch = 'sweep'\nparams.turn = 0\nmonster.angles = [10, 20]",
        ShowOptions::default(),
    );
    for garbage in [&b"\xff\xfe"[..], b"/cut", b"#bundle\0short", &[b'/'; 9000]] {
        UdpSocket::bind("127.0.0.1:0").unwrap().send_to(garbage, address).unwrap();
    }
    for message in [
        "/monster/angles/1 i 33",
        "/monster/angles/0 fsi 0.1 extra 7",
        "/params/step d 5",
        "/style/look s glow",
        "/view/mirror T",
        "/view/pan ifi 1 0.5 9",
    ] {
        studio.tool(&format!("oscsend 127.0.0.1 {} {message}", address.port()));
        show.handle_input(inputs.recv_timeout(Duration::from_secs(30)).unwrap(), 0.0);
    }
    show.frame(0.0);
    let layer = show.frame(9.0).layers.remove(0);
    assert_eq!(
        (layer.monster.genome.angles(), layer.view.pan.im, layer.view.mirror),
        (vec![0.1, 33.0], 0.5, true)
    );
    assert_eq!((layer.style.look, show.take_notices().len()), (fractal_monsters::Look::Glow, 0));
}

#[test]
fn osc_can_name_no_file() {
    let studio = Studio::new();
    let outside = Studio::new();
    let other = outside.write("other.toml", "monster.angles = [1]");
    studio.write("near.rhai", "draw(monster);");
    let mut show = perform(&studio, "monster.angles = [10]", ShowOptions::default());
    let other = other.to_str().unwrap();
    for (address, text) in [
        ("/go", other),
        ("/poster/font", other),
        ("/evolution/herd", other),
        ("/set/presets", other),
        ("/sketch", "near"),
    ] {
        show.handle_input(Input::Osc(address.into(), vec![Argument::Text(text.into())]), 0.0);
        assert_eq!(
            (angles(&mut show, 0.0), show.take_notices().len()),
            (vec![10.0], 1),
            "{address}"
        );
    }
    show.handle_input(Input::Osc("/record".into(), vec![Argument::Text(other.into())]), 0.0);
    show.handle_input(osc("/record", &[0.0]), 0.1);
    assert_eq!(show.take_orders().len(), 1);
}

#[test]
fn midi_bytes_drive_keys_and_actions() {
    let preset = "monster.angles = [10, 'note(60)']\ncontrol.midi = ['cc1 -> monster.angles.0 0..127', 'note36@10 -> blackout', 'program3 -> freeze']";
    let (mut show, mut stream) =
        (perform(&Studio::new(), preset, ShowOptions::default()), midi::MidiStream::default());
    let mut play = |bytes: &[u8], now: f64| {
        stream.feed(bytes, now).into_iter().for_each(|input| show.handle_input(input, now));
        show.frame(now);
        (
            (show.player().is_blacked_out(), show.player().is_frozen()),
            show.frame(now + 0.9).layers.first().map(|it| it.monster.genome.angles()),
        )
    };
    // Running status, a clock in mid-message, system exclusive, and a message in two parts.
    assert_eq!(
        play(&[0xB0, 1, 5, 1, 0xF8, 64, 0xF0, 1, 2, 0xF7, 0x90, 60], 1.0).1,
        Some(vec![64.0, 0.0])
    );
    assert_eq!(play(&[127], 2.0).1, Some(vec![64.0, 1.0]));
    assert_eq!(play(&[60, 0], 3.0).1, Some(vec![64.0, 0.0]), "velocity 0 is a release");
    assert_eq!(play(&[0x90, 36, 99], 4.0).0, (false, false), "another channel");
    assert_eq!(play(&[0x99, 36, 99, 36, 0, 0xC0, 3], 5.0).0, (true, true));
}

#[test]
fn a_jittering_midi_clock_gives_a_steady_tempo_in_phase() {
    let (mut show, mut stream) =
        (perform(&Studio::new(), "seed = 1", ShowOptions::default()), midi::MidiStream::default());
    let (start, tick) = (0.37, 60.0 / 133.0 / 24.0);
    for number in 0..=24 * 32 {
        let now = start
            + tick * (f64::from(number) + 0.03 * (f64::from(number * number % 17) / 8.0 - 1.0));
        let bytes: &[u8] = if number == 0 { &[0xFA, 0xF8] } else { &[0xF8] };
        stream.feed(bytes, now).into_iter().for_each(|input| show.handle_input(input, now));
        assert!(number < 96 || (show.player().moment(now).tempo.unwrap().1 - 133.0).abs() < 0.1);
    }
    let beat = show.player().transport().beat(start + tick * 24.0 * 32.0);
    assert!((beat - beat.round()).abs() < 0.01 && beat.round() % 4.0 == 0.0, "{beat}");
}

#[test]
fn after_a_resume_the_bar_is_the_songs_and_a_nudge_holds() {
    let mut show = perform(&Studio::new(), "seed = 1", ShowOptions::default());
    let mut stream = midi::MidiStream::default();
    let mut play = |show: &mut Performance, transport: &[u8], start: f64, beats: u32| {
        let mut bytes = transport.to_vec();
        for tick in 0..=24 * beats {
            let now = start + f64::from(tick) * 0.02;
            bytes.push(0xF8);
            for input in stream.feed(&std::mem::take(&mut bytes), now) {
                show.handle_input(input, now);
            }
        }
        let beat = show.player().transport().beat(start + f64::from(beats) * 0.48);
        (beat.rem_euclid(4.0) * 100.0).round() / 100.0
    };
    assert_eq!(play(&mut show, &[0xFA], 0.0, 17), 1.0);
    // Stop, then on from the sixteenth 10, which is beat 2.5.
    assert_eq!(play(&mut show, &[0xFC, 0xF2, 10, 0, 0xFB], 11.13, 32), 2.5);
    show.apply(BeatCommand::Nudge(0.25), 26.5);
    assert_eq!(play(&mut show, &[0xFC, 0xF2, 10, 0, 0xFB], 30.0, 32), 2.75);
}

/// A show whose time goes on as it is played.
struct Rig {
    studio: Studio,
    show: Performance,
    stream: midi::MidiStream,
    now: f64,
}

impl Rig {
    fn new(preset: &str) -> Self {
        let studio = Studio::new();
        let show = perform(&studio, &format!("time.glide = 0\n{preset}\n"), ShowOptions::default());
        Self { studio, show, stream: midi::MidiStream::default(), now: 0.0 }
    }

    fn send(&mut self, input: Input) {
        self.now += 0.004;
        self.show.handle_input(input, self.now);
    }

    fn midi(&mut self, bytes: &[u8]) {
        for input in self.stream.feed(bytes, self.now) {
            self.send(input);
        }
    }

    /// The genes, once everything has settled.
    fn angles(&mut self) -> Vec<f64> {
        for _ in 0..2 {
            self.now += 2.0;
            self.show.advance(self.now);
        }
        angles(&mut self.show, self.now)
    }

    /// Binds `target` to what `moves` moves, and returns the line that was learned.
    fn learn(&mut self, target: &str, moves: impl FnOnce(&mut Self)) -> String {
        self.show.apply(Command::Learn(Some(target.into())), self.now);
        moves(self);
        self.angles();
        let notices = self.show.take_notices();
        assert_eq!(notices.len(), 1, "{notices:?}");
        notices[0].text().replace("Learned ", "")
    }
}

#[test]
fn faders_that_share_a_number_are_told_apart_by_channel_and_saved() {
    let mut rig = Rig::new("monster.angles = [10, 20, '90 * control(\"cc7@1\")']");
    for channel in [0, 1] {
        let target = format!("monster.angles.{channel} 0..127");
        rig.learn(&target, |rig| rig.midi(&[0xB0 + channel, 7, 1, 7, 2, 7, 3]));
    }
    assert_eq!(rig.angles()[..2], [10.0, 20.0], "learning moves nothing");
    rig.midi(&[0xB0, 7, 127, 0xB1, 7, 33]);
    assert_near(&rig.angles(), &[127.0, 33.0, 90.0]);
    rig.show.apply(Command::Save, rig.now);
    assert_mentions(
        &String::from_utf8(rig.studio.read("p.toml")).unwrap(),
        &["[\"cc7@1 -> monster.angles.0 0..127\", \"cc7@2 -> monster.angles.1 0..127\"]"],
    );
}

#[test]
fn a_button_held_on_one_channel_does_not_mask_another() {
    let mut rig = Rig::new("control.midi = ['cc20@1 -> freeze', 'cc20@2 -> blackout']");
    rig.midi(&[0xB0, 20, 127, 0xB1, 20, 127]);
    assert!(rig.show.player().is_frozen() && rig.show.player().is_blacked_out());
}

#[test]
fn every_kind_of_midi_control_is_learned_and_then_drives_its_key() {
    let touched_fader = [0x90, 104, 127, 0xE0, 0, 1, 0, 2, 0, 3, 0x90, 104, 0];
    let pad = [0xB0, 12, 60, 13, 20, 12, 61, 13, 50, 12, 62, 13, 90];
    let nrpn = [0xB0, 99, 2, 98, 44, 6, 1, 38, 0, 6, 2, 38, 0];
    let cases: [(&[u8], &str, &[u8], f64); 10] = [
        (&[0xB2, 74, 9, 74, 10, 74, 11], "cc74@3", &[74, 100], 100.0),
        (&[0xB0, 74, 2, 74, 1, 74, 0], "cc74@1", &[74, 100], 100.0),
        (&[0xB0, 16, 1, 16, 1, 16, 127], "cc16@1 relative 1/127", &[16, 3, 16, 127], 52.0),
        (&[0xB0, 16, 65, 16, 65, 16, 63], "cc16@1 relative 65/63", &[16, 61, 16, 65], 48.0),
        (&[0xB0, 16, 1, 16, 1, 16, 65], "cc16@1 relative 1/65", &[16, 70, 16, 1], 45.0),
        (&[0xB0, 1, 5, 33, 0, 1, 5, 33, 99], "cc1@1 14-bit", &[1, 64, 33, 32], 8224.0 / 129.0),
        (&nrpn, "nrpn300@1", &[6, 64, 38, 32], 8224.0 / 129.0),
        (&pad, "cc13@1", &[12, 5, 13, 77], 77.0),
        (&touched_fader, "bend@1", &[0xE0, 0, 64], 63.5),
        (&[0x90, 60, 9, 0xA0, 60, 5, 60, 50, 60, 90], "pressure60@1", &[60, 7], 7.0),
    ];
    for (lesson, control, played, angle) in cases {
        let mut rig = Rig::new("monster.angles = [50]");
        let learned = rig.learn("monster.angles.0 0..127", |rig| rig.midi(lesson));
        assert_eq!(learned, format!("{control} -> monster.angles.0 0..127"));
        rig.midi(played);
        assert_near(&rig.angles(), &[angle]);
    }
}

#[test]
fn every_kind_of_osc_control_is_learned_amid_a_phones_chatter() {
    type Messages = &'static [&'static [f64]];
    let cases: [(Messages, &str, &[f64], f64); 6] = [
        (&[&[0.1], &[0.2], &[0.3]], "/1/a", &[0.25], 31.75),
        (&[&[3.0], &[40.0], &[90.0]], "/1/a 0..127", &[99.0], 99.0),
        (&[&[0.5], &[-0.2], &[-0.6]], "/1/a -1..1", &[0.0], 63.5),
        (&[&[0.5, 0.1], &[0.52, 0.4], &[0.5, 0.9]], "/1/a/1", &[0.0, 1.0], 127.0),
        (&[&[1.0], &[1.0], &[0.0], &[0.0]], "/1/a relative 1/0", &[0.0], 49.0),
        (&[&[1.0], &[1.0], &[-1.0]], "/1/a relative 1/-1", &[3.0], 53.0),
    ];
    for (lesson, control, played, angle) in cases {
        let mut rig = Rig::new("monster.angles = [50]");
        let learned = rig.learn("monster.angles.0 0..127", |rig| {
            for (numbers, tilt) in lesson.iter().zip([0.1, -0.2, 0.3, 0.0]) {
                rig.send(osc("/ping", &[]));
                rig.send(osc("/accxyz", &[tilt, 0.0, -1.0]));
                rig.send(osc("/1/a/z", &[1.0]));
                rig.send(osc("/1/a", numbers));
            }
        });
        assert_eq!(learned, format!("{control} -> monster.angles.0 0..127"));
        rig.send(osc("/1/a", played));
        assert_near(&rig.angles(), &[angle]);
    }
}

#[test]
fn pads_and_buttons_are_learned_for_actions() {
    let mut rig = Rig::new("seed = 1");
    let pad = rig.learn("freeze", |rig| rig.midi(&[0x99, 36, 90, 0xD9, 20, 70, 0x89, 36, 0]));
    let button = rig.learn("blackout", |rig| {
        for value in [1.0, 0.0] {
            rig.send(osc("/2/push1", &[value]));
        }
    });
    assert_eq!([pad, button], ["note36@10 -> freeze", "/2/push1 -> blackout"]);
    rig.midi(&[0x99, 36, 1, 36, 0]);
    for value in [1.0, 0.0] {
        rig.send(osc("/2/push1", &[value]));
    }
    assert!(rig.show.player().is_frozen() && rig.show.player().is_blacked_out());
}

#[test]
fn with_pickup_a_fader_waits_until_it_passes_the_present_value() {
    let mut rig = Rig::new(
        "monster.angles = [50]\ncontrol.pickup = true\ncontrol.midi = ['cc1 -> monster.angles.0 0..127']",
    );
    rig.midi(&[0xB0, 1, 5, 1, 30]);
    assert_eq!(rig.angles(), [50.0]);
    rig.midi(&[1, 70, 1, 100, 1, 10]);
    assert_near(&rig.angles(), &[10.0]);
    rig.show.apply(EditCommand::Set("monster.angles.0".into(), Value::Number(80.0)), rig.now);
    rig.midi(&[1, 20]);
    assert_eq!(rig.angles(), [80.0], "another hand has moved it");
}

#[test]
fn each_value_of_a_signal_has_its_name() {
    let names = ["xy", "xy/0", "xy/1", "a/b", "a.b"].map(|name| format!("'control(\"{name}\")'"));
    let mut rig = Rig::new(&format!("monster.angles = [{}]", names.join(", ")));
    rig.send(osc("/control/xy", &[0.25, 0.75]));
    rig.send(osc("/control/a/b", &[]));
    assert_eq!(rig.angles(), [0.25, 0.25, 0.75, 1.0, 1.0]);
}

#[test]
fn patterns_nils_and_colours_set_keys_and_chatter_is_no_fault() {
    let mut rig = Rig::new("monster.angles = [10, 20, 30]");
    rig.send(osc("/monster/angles/[!1]", &[5.0]));
    assert_eq!(rig.angles(), [5.0, 20.0, 5.0]);
    let list = vec![Argument::Number(1.0), Argument::Nil, Argument::Number(3.0)];
    rig.send(Input::Osc("/monster/angles".into(), list));
    assert_eq!(rig.angles(), [1.0, 20.0, 3.0]);
    for input in input::osc::decode(b"/style/back*\0\0\0\0,r\0\0\x10\x20\x30\xff") {
        rig.send(input);
    }
    for address in ["/ping", "/accxyz", "/1/fader1", "/monster/fill/z", "/go/2/z", "/1"] {
        rig.send(osc(address, &[1.0]));
    }
    assert_eq!(rig.show.frame(rig.now).background.to_bytes(), [16, 32, 48, 255]);
    assert_eq!(rig.show.take_notices(), []);
    for (address, complaint) in [("/monster/fil", "did you mean `fill`"), ("/x*", "matches no")] {
        rig.send(osc(address, &[1.0]));
        assert_mentions(rig.show.take_notices()[0].text(), &[address, complaint]);
    }
}

#[test]
fn a_silent_input_is_reported_once() {
    let mut show = perform(&Studio::new(), "seed = 1", ShowOptions::default());
    for reading in 0..600 {
        show.handle_input(Input::Sound(Default::default()), f64::from(reading) / 60.0);
    }
    let notices = show.take_notices();
    assert!(notices.len() == 1 && notices[0].text().contains("permission"));
}
