//! The voting page in a real browser, and its QR code on a real window.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use fractal_monsters::internals::audience::Server;
use fractal_monsters::internals::{HerdFile, Performance, Playlist, Rounds, ShowOptions, osc};
use fractal_monsters::{Library, Request, Size};
use serde_json::json;

use crate::browser::{Browser, Driver};
use crate::desktop::{Desktop, Process, count};
use crate::support::{Studio, assert_mentions, eventually};
use crate::web::Phone;

/// The built-in `audience` under another name, with a clock that stands until it is moved.
struct Night {
    server: Server,
    rounds: Rounds,
    show: Performance,
    now: f64,
}

impl Night {
    fn new(studio: &Studio, name: &str) -> Self {
        let preset = studio.write(name, include_str!("../../presets/audience.toml"));
        let playlist = Playlist::new(Request::new(preset)).unwrap();
        let show = Performance::new(Library::default(), playlist, ShowOptions::default(), 0.0);
        let server = Server::start(([127, 0, 0, 1], 0).into()).unwrap();
        let mut night = Self { rounds: Rounds::new(server.room().clone()), server, show, now: 0.0 };
        night.step();
        night
    }

    fn step(&mut self) {
        self.now += 0.2;
        self.rounds.advance(&mut self.show, self.now);
    }

    fn close_round(&mut self) {
        self.show.handle_input(osc::decode(b"/evolve\0").into_iter().next().unwrap(), self.now);
        self.step();
    }

    #[track_caller]
    fn counts(&self, tally: [usize; 8]) {
        eventually(&format!("the tally is {tally:?}"), || self.server.room().tally() == tally);
    }
}

fn card(number: usize) -> String {
    format!("#herd [data-number='{number}']")
}

fn shows_pictures(browser: &Browser<'_>, round: u64) {
    let loaded = format!("#herd img.loaded[src*='round={round}&']");
    eventually("the pictures are there", || {
        browser.evaluate(&format!("document.querySelectorAll({loaded:?}).length")) == 8
    });
}

fn set_offline(browser: &Browser<'_>, is_offline: bool) {
    let conditions = json!({ "offline": is_offline, "latency": 0, "downloadThroughput": -1, "uploadThroughput": -1 });
    browser.devtools("Network.enable", json!({}));
    browser.devtools("Network.emulateNetworkConditions", conditions);
}

#[test]
#[ignore = "needs Chromium and its driver: run scripts/test"]
fn three_voters_tap_duel_sleep_and_save_the_champion() {
    let (studio, driver) = (Studio::new(), Driver::start());
    let title = "<img src=x onerror=alert(1)>&amp;";
    let mut night = Night::new(&studio, &format!("{title}.toml"));
    let link = night.server.room().invitation().link().to_owned();
    let [tapper, duellist, sleeper] = [(); 3].map(|()| driver.phone(&link, &studio.path("")));

    shows_pictures(&tapper, 1);
    assert_eq!(tapper.evaluate("document.getElementById('title').textContent"), title);
    assert_eq!(tapper.evaluate("document.documentElement.scrollWidth"), 360);
    let spoken = tapper.spoken().join("\n");
    assert_mentions(&spoken, &["heading: Generation 0", "button: Monster 8: ", "timer: 16"]);
    assert!(!spoken.contains("button: \n"), "a button has no name in:\n{spoken}");

    tapper.tap(&card(2));
    night.counts([0, 1, 0, 0, 0, 0, 0, 0]);
    tapper.post("refresh", json!({}));
    tapper.reads("You chose monster 2");
    tapper.tap(&card(5));
    night.counts([0, 0, 0, 0, 1, 0, 0, 0]);

    // This one always prefers the higher number.
    duellist.reads("Duel");
    duellist.tap("#show-duel");
    for duel in 1..=7 {
        duellist.reads(&format!("Duel {duel} of 7"));
        let numbers = "[...document.querySelectorAll('#duel .card')].map(it => it.dataset.number)";
        let higher = duellist.evaluate(&format!("Math.max(...{numbers})"));
        duellist.tap(&format!("#duel [data-number='{higher}']"));
    }
    night.counts([0, 0, 0, 0, 1, 0, 0, 1]);

    shows_pictures(&sleeper, 1);
    set_offline(&sleeper, true);
    sleeper.tap(&card(5));
    sleeper.reads("Still trying to send your vote");
    set_offline(&sleeper, false);
    night.counts([0, 0, 0, 0, 2, 0, 0, 1]);
    tapper.reads("2 votes");
    tapper.reads("3 phones");

    sleeper.devtools("Page.setWebLifecycleState", json!({ "state": "frozen" }));
    night.close_round();
    tapper.reads("Generation 0 · 2 votes");
    assert_mentions(tapper.evaluate("reveal.textContent").as_str().unwrap(), &["Monster 5 wins"]);
    eventually("it can be saved", || {
        tapper.evaluate("!reveal.open && last.querySelector('a').href != ''") == true
    });
    tapper.tap("#last .save");
    eventually("the champion is saved", || studio.path("champion-0.png").exists());
    let saved = Library::default().open(&Request::new(studio.path("champion-0.png"))).unwrap();
    assert_eq!(saved.values()["style.palette"].text(), "aurora");
    shows_pictures(&tapper, 2);

    night.close_round();
    sleeper.devtools("Page.setWebLifecycleState", json!({ "state": "active" }));
    sleeper.devtools("Emulation.setFocusEmulationEnabled", json!({ "enabled": true }));
    sleeper.reads("Generation 2");
    eventually("the champion makes way", || sleeper.evaluate("reveal.open") == false);
    sleeper.tap(&card(1));
    night.counts([1, 0, 0, 0, 0, 0, 0, 0]);

    drop(night);
    sleeper.reads("Out of reach");
}

/// Opens the window, and returns the program with the link that it prints.
fn open(desktop: &Desktop, mut command: Command) -> (Process, String) {
    command.stderr(Stdio::piped());
    let mut program = desktop.open_with(command);
    let mut lines = BufReader::new(program.0.stderr.as_mut().unwrap()).lines();
    let link = lines.find_map(|line| {
        Some(line.unwrap().split_once("votes at ")?.1.split(';').next()?.to_owned())
    });
    (program, link.unwrap())
}

/// Shows the QR code, and scans it from a screenshot.
fn scan(desktop: &Desktop) -> String {
    desktop.xdotool("key j");
    desktop.shows("the code", |screen| count(screen, [255; 3]) > screen.size.area() / 10);
    desktop.tool(&format!("import -window root {}", desktop.studio.path("stage.png").display()));
    desktop.studio.tool("zbarimg --nodbus --quiet --raw stage.png").trim().to_owned()
}

#[test]
#[ignore = "needs Xvfb, a Vulkan driver and zbarimg: run scripts/test"]
fn the_code_on_stage_leads_to_the_vote_and_keys_close_it_and_keep_the_herd() {
    let desktop = Desktop::new(Size::new(640, 360));
    let line = "live audience --audience 0 --size 640x360 --set params.voting=600";
    let (_program, link) = open(&desktop, desktop.command(line));
    assert_eq!(scan(&desktop), link);
    let phone = Phone::new(&link, 1);
    eventually("the vote counts", || phone.vote(1, 3) == 200);
    desktop.xdotool("key j e");
    eventually("it has won", || phone.state()["champion"]["number"] == 3);
    desktop.xdotool("key k");
    let path = desktop.studio.path("exports/audience.herd");
    eventually("the herd is kept", || path.exists());
    let herd = HerdFile::read(&path).unwrap();
    assert_eq!((herd.generation(), herd.votes().len()), (1, 1));
}

#[test]
#[ignore = "needs Xvfb, a Vulkan driver, zbarimg and a network namespace: run scripts/test"]
fn opened_to_a_room_with_no_internet_the_code_holds_this_computers_address() {
    let desktop = Desktop::new(Size::new(640, 360));
    let program = desktop.command("live audience --audience 0.0.0.0:8080 --size 640x360");
    // Its network has only loopback, which is given an address as a hotspot would give one.
    let network = "ip link set lo up && ip address add 10.42.0.7/24 dev lo && exec \"$@\"";
    let mut command = Command::new("unshare");
    command.args(["--map-root-user", "--net", "sh", "-c", network, "sh"]);
    command.arg(program.get_program()).args(program.get_args());
    command.envs(program.get_envs().filter_map(|(name, value)| Some((name, value?))));
    command.env_remove("WAYLAND_DISPLAY").current_dir(desktop.studio.path(""));
    let (_program, link) = open(&desktop, command);
    assert!(link.starts_with("http://10.42.0."), "{link}");
    assert_eq!(scan(&desktop), link);
}
