//! Shows with simulated phones, and time stepped by hand.

use super::Rounds;
use crate::export::Footage;
use crate::input::audience::Server;
use crate::monster::Genome;
use crate::scene::Frame;
use crate::show::{
    CueCommand, EditCommand, HerdCommand, Performance, Playlist, Recorder, Replay, ShowOptions,
    TransportCommand,
};
use crate::test_support::{Studio, assert_mentions, eventually, read_png};
use crate::test_web::Phone;
use crate::{Library, Request, Value};

/// Its first vote closes at 2.12 s, and the next generation stands at 3 s.
const PRESET: &str = "sketch = 'generations'\ncanvas.size = [64, 48]\ntime.fps = 10\n\
    params.voting = 2\nparams.seconds = 1\n\
    evolution.lengths = [3, 3]\nevolution.population = 8\nevolution.mutation = 0\n";

struct Night {
    studio: Studio,
    server: Server,
    rounds: Rounds,
    show: Performance,
}

impl Night {
    fn new(preset: &str) -> Self {
        let studio = Studio::new();
        let playlist = Playlist::new(Request::new(studio.write("p.toml", preset))).unwrap();
        let take = Recorder::create(&studio.path("night.take")).ok();
        let options = ShowOptions { take, ..ShowOptions::default() };
        let show = Performance::new(Library::default(), playlist, options, 0.0);
        let server = Server::start(([127, 0, 0, 1], 0).into()).unwrap();
        let rounds = Rounds::new(server.room().clone());
        let mut night = Self { studio, server, rounds, show };
        night.frame(0.0);
        night
    }

    fn frame(&mut self, now: f64) -> Frame {
        self.rounds.advance(&mut self.show, now);
        self.show.frame(now)
    }

    fn phone(&self, voter: u64) -> Phone {
        Phone::new(self.server.room().invitation().link(), voter)
    }

    fn vote(&self, round: u64, numbers: &[usize]) {
        for (voter, &number) in (0..).zip(numbers) {
            assert_eq!(self.phone(voter).vote(round, number), 200);
        }
    }

    fn points(&self, generation: usize) -> Vec<u32> {
        let herd = self.show.player().piece().unwrap().herd();
        herd.visit(generation, |_, step| step.members.iter().map(|it| it.points).collect()).unwrap()
    }
}

/// In the order in which they stand, which is that of their numbers.
fn genomes(frame: &Frame) -> Vec<Genome> {
    let mut layers: Vec<_> = frame.layers.iter().collect();
    layers.sort_by_key(|layer| {
        let corner = layer.view.frame.min * 100.0;
        (corner.im.round() as i32, corner.re.round() as i32)
    });
    layers.iter().map(|layer| layer.monster.genome.clone()).collect()
}

fn labels(frame: &Frame) -> String {
    frame.labels.iter().map(|label| format!("[{}]", label.text)).collect()
}

#[test]
fn phones_and_controllers_are_tallied_together_and_the_winners_breed() {
    for numbers in [[1, 2, 3, 4], [5, 6, 7, 8]] {
        let mut night = Night::new(PRESET);
        night.vote(1, &numbers);
        night.show.apply(HerdCommand::Vote(numbers[2]), 0.4);
        let voting = night.frame(0.5);
        assert_mentions(&labels(&voting), &["[2 votes]", "[1 vote]", "5 votes", "[2]"]);
        assert_eq!(night.rounds.status().voters, Some(4));

        let next = genomes(&night.frame(3.1));
        assert!(numbers.iter().all(|number| next.contains(&genomes(&voting)[number - 1])));
        let state = night.phone(0).state();
        assert_eq!(state["champion"]["number"], numbers[2]);
        assert_eq!(state["round"]["generation"], 1);
        assert_eq!(night.rounds.status().voters, Some(0));
    }
}

#[test]
fn a_pause_holds_the_round_open_and_closing_it_counts_the_last_vote() {
    let mut night = Night::new(PRESET);
    night.show.apply(TransportCommand::Pause(None), 1.0);
    night.frame(60.0);
    let countdown = &night.phone(0).state()["countdown"];
    assert!((countdown["seconds"].as_f64().unwrap() - 1.12).abs() < 0.02, "{countdown}");
    assert_eq!(countdown["is_paused"], true);
    night.vote(1, &[7]);
    night.show.apply(HerdCommand::Evolve, 60.01);
    night.frame(60.02);
    assert_eq!(night.points(0), [0, 0, 0, 0, 0, 0, 1, 0]);
    assert_eq!(night.phone(1).vote(1, 7), 409);
}

#[test]
fn a_round_outlives_an_edit_and_follows_a_knob_but_ends_with_its_herd() {
    let mut night = Night::new(PRESET);
    night.vote(1, &[3]);
    night.studio.write("p.toml", format!("{PRESET}monster.fill = 0.3"));
    assert!(night.show.refresh(0.2));
    night.frame(0.2);
    night.show.apply(EditCommand::Set("params.voting".into(), Value::Number(9.0)), 0.3);
    night.frame(0.3);
    night.frame(1.5);
    assert_eq!((night.rounds.status().voters, night.rounds.status().seconds), (Some(1), Some(8)));

    night.studio.write("p.toml", format!("{PRESET}seed = 5"));
    assert!(night.show.refresh(1.6));
    night.frame(1.6);
    assert_eq!((night.phone(0).vote(1, 3), night.points(0)), (409, vec![0; 8]));

    night.show.apply(CueCommand::Open(night.studio.write("q.toml", "seed = 1")), 2.0);
    night.frame(2.0);
    assert!(night.phone(0).state()["round"].is_null());
}

#[test]
fn a_herd_too_large_for_a_phone_is_not_offered_and_the_performer_is_told() {
    let mut night = Night::new(&PRESET.replace("population = 8", "population = 104"));
    assert!(night.phone(0).state()["round"].is_null());
    assert_mentions(night.show.take_notices()[0].text(), &["at most 100", "population"]);
}

#[test]
fn a_take_replays_without_the_phones() {
    let mut night = Night::new(PRESET);
    let mut played = Vec::new();
    for tenth in 1..70 {
        match tenth {
            5 => night.vote(1, &[8, 8, 2]),
            9 => night.vote(1, &[5]),
            35 => night.vote(2, &[1, 4, 4]),
            _ => {}
        }
        played.push(night.frame(f64::from(tenth) / 10.0));
    }
    assert_eq!(night.points(0), [0, 1, 0, 0, 1, 0, 0, 1]);
    let replay = Replay::open(&Library::default(), &night.studio.path("night.take"), &[]).unwrap();
    for (tenth, frame) in (1..).zip(played) {
        assert!(replay.frame(f64::from(tenth) / 10.0).unwrap() == frame, "at {tenth}");
    }
}

#[test]
fn a_version_3_take_opens_with_its_tallies_and_votes() {
    let sample = include_str!("../../../tests/samples/take-v3.take");
    let replay = Replay::parse(&Library::default(), sample, &[]).unwrap();
    let voting = replay.frame(1.5).unwrap();
    assert_mentions(&labels(&voting), &["[3 votes so far]"]);
    let next = genomes(&replay.frame(3.1).unwrap());
    assert!([2, 5, 8].iter().all(|number| next.contains(&genomes(&voting)[number - 1])));
}

#[test]
fn the_champions_picture_remembers_it_and_nothing_else() {
    let mut night = Night::new(&format!("{PRESET}style.look = 'glow'\nposter.title = 'private'"));
    let chosen = genomes(&night.frame(0.1))[5].clone();
    night.vote(1, &[6]);
    night.frame(2.5);
    let phone = night.phone(0);
    eventually("all is painted", || phone.state()["has_keepsake"] == true);
    let portrait = night.studio.write("a.png", phone.get("portrait.png?round=2&monster=8").1);
    assert_eq!(read_png(&portrait).0.size.width, 400);

    let saved = night.studio.write("b.png", phone.get("champion.png?round=1").1);
    let piece = Library::default().open(&Request::new(&saved)).unwrap();
    let frame = piece.frame(piece.opening()).unwrap();
    assert_eq!((genomes(&frame), &piece.settings().poster.title), (vec![chosen], &None));
    assert!(frame.draw(frame.canvas) == read_png(&saved).0);
}
