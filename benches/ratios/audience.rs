//! What a full room of simulated phones costs the frames, and whether all their votes count.

use std::io::Write;
use std::net::TcpStream;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use fractal_monsters::internals::audience::Server;
use fractal_monsters::internals::{Painter, Performance, Playlist, Rounds, ShowOptions, osc};
use fractal_monsters::{Library, Picture, Request, Size};
use thread_priority::{ThreadPriority, set_current_thread_priority};

use crate::timing::{once, percentile};
use crate::web::Phone;

const PHONES: usize = 1000;
const STALLED: usize = 100;
const CANDIDATES: usize = 8;

/// The phones arrive over this long, so that the last has voted within five seconds.
const ARRIVALS: Duration = Duration::from_millis(4500);
const SPELL: Duration = Duration::from_secs(5);

/// Spells with and without phones take turns this often.
const TURNS: usize = 6;

/// The phones share this many threads on the show's cores, at the lowest priority: real ones would
/// bring their own.
const PHONE_THREADS: usize = 8;

/// The preset `audience`, played as a stage plays it, but painted in full in every frame.
struct Show {
    performance: Performance,
    rounds: Option<Rounds>,
    picture: Picture,
    began: Instant,
}

impl Show {
    fn new(server: Option<&Server>) -> Self {
        let playlist = Playlist::new(Request::new("audience")).unwrap();
        let mut show = Self {
            performance: Performance::new(
                Library::default(),
                playlist,
                ShowOptions::default(),
                0.0,
            ),
            rounds: server.map(|server| Rounds::new(server.room().clone())),
            picture: Picture::new(Size::new(1280, 720)),
            began: Instant::now(),
        };
        show.frame();
        show
    }

    /// Returns the frame's texts.
    fn frame(&mut self) -> Vec<String> {
        let now = self.began.elapsed().as_secs_f64();
        if let Some(rounds) = &mut self.rounds {
            rounds.advance(&mut self.performance, now);
        }
        let frame = self.performance.frame(now);
        Painter::new(&frame, self.picture.size).paint(0, &mut self.picture.pixels);
        frame.labels.into_iter().map(|label| label.text).collect()
    }

    /// The milliseconds of each frame in a spell, each begun on a refresh of a 60 Hz display.
    fn play(&mut self) -> Vec<f64> {
        let (start, mut times) = (Instant::now(), Vec::new());
        while start.elapsed() < SPELL {
            times.push(once(|| drop(self.frame())));
            let refreshes = start.elapsed().as_secs_f64() * 60.0;
            thread::sleep(Duration::from_secs_f64((1.0 - refreshes.fract()) / 60.0));
        }
        times
    }

    fn act(&mut self, address: &str) -> Vec<String> {
        let mut message = address.as_bytes().to_vec();
        message.resize((message.len() + 1).next_multiple_of(4), 0);
        for input in osc::decode(&message) {
            self.performance.handle_input(input, self.began.elapsed().as_secs_f64());
        }
        self.frame()
    }

    /// Closes the vote, and reads what the herd was given off the stage of its first generation.
    fn counted_votes(&mut self) -> Vec<usize> {
        self.act("/evolve");
        let labels = self.act("/restart");
        labels.iter().filter_map(|text| text.strip_suffix(" votes")?.parse().ok()).collect()
    }
}

fn last_choice(voter: usize) -> usize {
    voter * voter % 11 % CANDIDATES + 1
}

/// Loads the page and every picture, and votes. Every fifth changes its mind. Those that came one
/// and three seconds earlier call again, as open pages do.
fn visit(link: &str, voter: usize) {
    let phone = Phone::new(link, voter as u64);
    assert_eq!(phone.get("").0, 200);
    phone.state();
    for number in 1..=CANDIDATES {
        assert_eq!(phone.get(&format!("portrait.png?round=1&monster={number}")).0, 200);
    }
    if voter.is_multiple_of(5) {
        assert_eq!(phone.vote(1, 1), 200);
    }
    assert_eq!(phone.vote(1, last_choice(voter)), 200);
    for earlier in [220, 660].into_iter().filter_map(|gap| voter.checked_sub(gap)) {
        Phone::new(link, earlier as u64).state();
    }
}

/// Returns how long it took until the last had voted.
fn crowd(link: &str) -> Duration {
    let (start, next) = (Instant::now(), AtomicUsize::new(0));
    let arrive = || {
        set_current_thread_priority(ThreadPriority::Min).unwrap();
        while let voter @ ..PHONES = next.fetch_add(1, Ordering::Relaxed) {
            let due = ARRIVALS.mul_f64(voter as f64 / PHONES as f64);
            thread::sleep(due.saturating_sub(start.elapsed()));
            visit(link, voter);
        }
    };
    thread::scope(|scope| {
        for _ in 0..PHONE_THREADS {
            scope.spawn(arrive);
        }
    });
    start.elapsed()
}

/// A show with a server, once its candidates have been painted.
fn open_room() -> (Server, Show) {
    let server = Server::start(([127, 0, 0, 1], 0).into()).unwrap();
    let show = Show::new(Some(&server));
    let phone = Phone::new(server.room().invitation().link(), 0);
    while phone.state()["descriptions"][CANDIDATES - 1].is_null() {
        thread::sleep(Duration::from_millis(20));
    }
    (server, show)
}

/// The frames' milliseconds, how long the voting took, and how many votes were lost.
fn spell_with_phones() -> (Vec<f64>, Duration, usize) {
    let (server, mut show) = open_room();
    let invitation = server.room().invitation();
    let stall = |_| {
        let mut stream = TcpStream::connect(invitation.address()).unwrap();
        stream.write_all(b"GET / HT").unwrap();
        stream
    };
    let _stalled: Vec<TcpStream> = (0..STALLED).map(stall).collect();
    let (times, took) = thread::scope(|scope| {
        let crowd = scope.spawn(|| crowd(invitation.link()));
        (show.play(), crowd.join().unwrap())
    });
    let cast = |number| (0..PHONES).filter(|&voter| last_choice(voter) == number).count();
    let wanted: Vec<usize> = (1..=CANDIDATES).map(cast).filter(|&votes| votes > 0).collect();
    let counted = show.counted_votes();
    assert!(
        counted.len() == wanted.len() && counted.iter().zip(&wanted).all(|(got, most)| got <= most)
    );
    (times, took, PHONES - counted.iter().sum::<usize>())
}

pub fn full_room() {
    let (mut alone, mut empty, mut crowded) = (Vec::new(), Vec::new(), Vec::new());
    let (mut slowest, mut lost) = (Duration::ZERO, 0);
    for _ in 0..TURNS {
        alone.extend(Show::new(None).play());
        // With a server the monsters stand smaller, above their tallies, so this is the fairer base.
        let (server, mut show) = open_room();
        empty.extend(show.play());
        drop(server);
        let (times, took, missing) = spell_with_phones();
        crowded.extend(times);
        slowest = slowest.max(took);
        lost += missing;
    }
    println!(
        "{TURNS} times {PHONES} simulated phones beside {STALLED} stalled connections: \
         {lost} votes lost, the last cast after {:.2} s",
        slowest.as_secs_f64()
    );
    for percent in [50, 95, 99] {
        let [alone, empty, crowded] =
            [&mut alone, &mut empty, &mut crowded].map(|times| percentile(times, percent));
        let rise = |base: f64| 100.0 * (crowded / base - 1.0);
        println!(
            "p{percent} of a frame: {crowded:.1} ms, {:+.1} % on an empty room's {empty:.1} ms \
             and {:+.1} % on {alone:.1} ms with no server",
            rise(empty),
            rise(alone)
        );
    }
}
