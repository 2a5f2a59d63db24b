//! OSC, MIDI and sound.

use std::f64::consts::TAU;
use std::net::UdpSocket;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use fractal_monsters::internals::{
    Analyser, Argument, Arrangements, Command, Input, MidiStream, Ports, Rack, analyse_file,
    decode_osc, listen_to_osc,
};
use hound::{SampleFormat, WavSpec, WavWriter};

use crate::stagecraft::{angles, osc, perform};
use crate::support::{Studio, assert_mentions, assert_near, read_png};

const MESSAGE: &[u8] = b"/tap\0\0\0\0,\0\0\0";

fn bundle(elements: &[&[u8]]) -> Vec<u8> {
    let sized = elements.iter().flat_map(|it| [&(it.len() as u32).to_be_bytes(), *it].concat());
    b"#bundle\0\0\0\0\0\0\0\0\x01".iter().copied().chain(sized).collect()
}

#[test]
#[ignore = "needs oscsend, from liblo-tools: run scripts/test"]
fn a_real_client_sets_keys_over_loopback_even_after_garbage() {
    let (studio, (sender, inputs)) = (Studio::new(), mpsc::channel());
    let address = listen_to_osc(
        "127.0.0.1:0".parse().unwrap(),
        Arc::new(move |input| drop(sender.send(input))),
    )
    .unwrap();
    let mut show = perform(
        &studio,
        "sketch = 'sweep'\nparams.turn = 0\nmonster.angles = [10, 20]",
        Arrangements::default(),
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
        show.hear(inputs.recv_timeout(Duration::from_secs(30)).unwrap(), 0.0);
    }
    show.scene(0.0);
    let layer = show.scene(9.0).layers.remove(0);
    assert_eq!(
        (layer.monster.genome.angles(), layer.view.pan.im, layer.view.mirror),
        (vec![0.1, 33.0], 0.5, true)
    );
    assert_eq!((layer.style.look, show.news.len()), (fractal_monsters::Look::Glow, 0));
}

#[test]
fn bundles_may_be_large_and_deep() {
    let wide = bundle(&[&bundle(&[MESSAGE; 300]), b"junk", b"/next\0\0\0,\0\0\0"]);
    let messages = decode_osc(&wide);
    assert!(wide.len() > 4096 && messages.len() == 301 && messages[300] == osc("/next", &[]));
    assert_eq!(
        decode_osc(&(0..3000).fold(MESSAGE.to_vec(), |inner, _| bundle(&[&inner]))),
        [osc("/tap", &[])]
    );
}

#[test]
fn osc_can_name_no_file() {
    let studio = Studio::new();
    let outside = Studio::new();
    let other = outside.write("other.toml", "monster.angles = [1]");
    studio.write("near.rhai", "draw(monster);");
    let mut show = perform(&studio, "monster.angles = [10]", Arrangements::default());
    let other = other.to_str().unwrap();
    for (address, text) in [
        ("/go", other),
        ("/poster/font", other),
        ("/evolution/herd", other),
        ("/set/presets", other),
        ("/sketch", "near"),
        ("/save", "x"),
    ] {
        show.hear(Input::Osc(address.into(), vec![Argument::Text(text.into())]), 0.0);
        assert_eq!(
            (angles(&mut show, 0.0), std::mem::take(&mut show.news).len()),
            (vec![10.0], 1),
            "{address}"
        );
    }
    show.hear(Input::Osc("/record".into(), vec![Argument::Text(other.into())]), 0.0);
    show.hear(osc("/record", &[0.0]), 0.1);
    assert_eq!(show.orders.len(), 1);
}

#[test]
fn midi_bytes_drive_keys_and_actions() {
    let preset = "monster.angles = [10, 'note(60)']\ncontrol.midi = ['cc1 -> monster.angles.0 0..127', 'note36@10 -> blackout', 'program3 -> freeze']";
    let (mut show, mut stream) =
        (perform(&Studio::new(), preset, Arrangements::default()), MidiStream::default());
    let mut play = |bytes: &[u8], now: f64| {
        stream.feed(bytes, now).into_iter().for_each(|input| show.hear(input, now));
        show.scene(now);
        (
            show.player().holds(),
            show.scene(now + 0.9).layers.first().map(|it| it.monster.genome.angles()),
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
fn a_control_is_learned_and_saved() {
    let studio = Studio::new();
    let mut show = perform(&studio, "monster.angles = [10]\n", Arrangements::default());
    show.obey(Command::Learn(Some("monster.angles.0".into())), 0.0);
    [0.3, 1.0]
        .into_iter()
        .for_each(|value| show.hear(Input::Control("cc20".into(), 1, value), 1.0));
    show.obey(Command::Save, 1.0);
    assert_eq!(angles(&mut show, 5.0), [90.0]);
    assert_mentions(
        &String::from_utf8(studio.read("p.toml")).unwrap(),
        &["midi = [\"cc20 -> monster.angles.0\"]"],
    );
}

#[test]
fn a_jittering_midi_clock_gives_a_steady_tempo_in_phase() {
    let (mut show, mut stream) =
        (perform(&Studio::new(), "seed = 1", Arrangements::default()), MidiStream::default());
    let (start, tick) = (0.37, 60.0 / 133.0 / 24.0);
    for number in 0..=24 * 32 {
        let now = start
            + tick * (f64::from(number) + 0.03 * (f64::from(number * number % 17) / 8.0 - 1.0));
        let bytes: &[u8] = if number == 0 { &[0xFA, 0xF8] } else { &[0xF8] };
        stream.feed(bytes, now).into_iter().for_each(|input| show.hear(input, now));
        assert!(number < 96 || (show.player().moment(now).tempo.unwrap().1 - 133.0).abs() < 0.1);
    }
    let beat = show.player().beat(start + tick * 24.0 * 32.0).0;
    assert!((beat - beat.round()).abs() < 0.01 && beat.round() % 4.0 == 0.0, "{beat}");
}

type Feed = Box<dyn FnMut(&[u8], f64) + Send>;

#[derive(Clone, Default)]
struct Socket(Arc<Mutex<(Option<String>, Option<Feed>)>>);

impl Ports for Socket {
    type Connection = ();

    fn list(&mut self) -> Vec<(String, String)> {
        self.0.lock().unwrap().0.iter().map(|id| (id.clone(), "Little Pads".into())).collect()
    }

    fn connect(&mut self, _: &str, feed: Feed) -> Option<()> {
        self.0.lock().unwrap().1 = Some(feed);
        Some(())
    }
}

#[test]
fn a_replugged_controller_comes_back() {
    let (socket, (sender, inputs)) = (Socket::default(), mpsc::channel());
    let mut rack =
        Rack::new(socket.clone(), "pads", Arc::new(move |input| drop(sender.send(input))));
    for id in [Some("20:0"), None, Some("20:0"), Some("24:0")] {
        *socket.0.lock().unwrap() = (id.map(str::to_owned), None);
        rack.scan();
        socket.0.lock().unwrap().1.iter_mut().for_each(|feed| feed(&[0xB0, 7, 127], 0.0));
    }
    assert_eq!(inputs.try_iter().filter(|input| matches!(input, Input::Control(..))).count(), 3);
}

/// A quiet tone at 1.2 kHz, and from half a second on a kick every half second.
fn write_track(
    studio: &Studio,
    rate: u32,
    channels: u16,
    bits: u16,
    format: SampleFormat,
) -> std::path::PathBuf {
    let spec =
        WavSpec { channels, sample_rate: rate, bits_per_sample: bits, sample_format: format };
    let mut wav = WavWriter::create(studio.path("a.wav"), spec).unwrap();
    for time in (0..rate * 9 / 4).map(|at| f64::from(at) / f64::from(rate)) {
        let kick = if time < 0.5 {
            0.0
        } else {
            0.8 * (-25.0 * (time % 0.5)).exp() * (TAU * 60.0 * time).sin()
        };
        let sample = kick + 0.05 * (TAU * 1240.0 * time).sin();
        (0..channels).for_each(|_| match format {
            SampleFormat::Float => wav.write_sample(sample as f32).unwrap(),
            SampleFormat::Int => {
                wav.write_sample((sample * 2_f64.powi(i32::from(bits) - 1)) as i32).unwrap()
            }
        });
    }
    wav.finalize().unwrap();
    studio.path("a.wav")
}

#[test]
fn every_kind_of_wav_gives_its_level_bands_and_onsets() {
    let studio = Studio::new();
    for (rate, channels, bits, format) in [
        (44_100, 1, 16, SampleFormat::Int),
        (48_000, 2, 32, SampleFormat::Int),
        (48_000, 2, 32, SampleFormat::Float),
        (44_100, 2, 24, SampleFormat::Int),
    ] {
        let readings = analyse_file(&write_track(&studio, rate, channels, bits, format)).unwrap();
        let onsets = readings
            .iter()
            .enumerate()
            .filter(|it| it.1.is_onset && it.0 > 0)
            .map(|it| (Analyser::time_of(it.0) * 10.0).round() / 10.0);
        assert_near(&onsets.collect::<Vec<_>>(), &[0.5, 1.0, 1.5, 2.0]);
        let loudest = |at: usize| {
            (0..8).max_by(|&a, &b| readings[at].bands[a].total_cmp(&readings[at].bands[b])).unwrap()
        };
        // 0.05 is 26 dB down, of the 54 that the meters span.
        assert!(
            (readings[20].level - 0.518).abs() < 0.01 && (loudest(20), loudest(33)) == (4, 0),
            "{:?}",
            readings[20]
        );
    }
}

#[test]
fn a_silent_input_is_reported_once() {
    let mut show = perform(&Studio::new(), "seed = 1", Arrangements::default());
    (0..600).for_each(|reading| {
        show.hear(Input::Sound(Default::default()), Analyser::time_of(reading))
    });
    assert!(show.news.len() == 1 && show.news[0].contains("permission"));
}

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn a_track_makes_a_music_video() {
    let studio = Studio::new();
    write_track(&studio, 44_100, 2, 16, SampleFormat::Int);
    studio.tool("ffmpeg -v error -i a.wav a.flac");
    studio.write(
        "p.toml",
        "canvas.size = [32, 32]\ntime.fps = 20\nmonster.depth = 12\nstyle.opacity = 'onset'",
    );
    studio.run("record p.toml --sound a.flac -o a.mp4");
    assert_mentions(
        &studio.tool("ffprobe -v error -count_frames -show_streams a.mp4"),
        &["codec_name=aac", "nb_read_frames=45"],
    );
    studio.run("record p.toml --sound a.wav -o f/");
    let inked =
        |frame: u32| crate::support::ink(&read_png(&studio.path(&format!("f/{frame:05}.png"))).0);
    assert!(inked(21) > 10.0 * inked(19));
}
