//! What a herd costs to draw and to save.

use std::path::Path;

use fractal_monsters::internals::{BreedCommand, Direction, HerdFile, PageKind, Rules, Session};
use fractal_monsters::{Library, Request};

use crate::frames::plain;
use crate::timing::{median, on_one_core, once, percentile};

fn session(path: &Path, judge: &str) -> Session {
    let request = Request::new("herd");
    let mut rules = Rules::default();
    rules.evolution.judge = judge.to_owned();
    let piece = Library::default().open(&request).unwrap();
    Session::new(HerdFile::open(path, &rules).unwrap(), request, &piece, path.with_extension(""))
}

pub fn thumbnails() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = session(&folder.path().join("a.herd"), "votes");
    session.apply(BreedCommand::Show(PageKind::Herd));
    let (mut frame, _) = session.page();
    let ours = on_one_core(|| {
        median(|| {
            // As for a new generation, whose monsters have no tables yet.
            frame.layers.iter_mut().for_each(|layer| layer.monster.fill += 1e-12);
            drop(frame.draw(frame.canvas));
        })
    });
    let plain = plain("45, -45", 17);
    println!(
        "60 thumbnails and a preview: {ours:.1} ms, which is {:.1} plain frames of {plain:.1} ms",
        ours / plain
    );
}

pub fn ageing() {
    let folder = tempfile::tempdir().unwrap();
    let vote = || BreedCommand::Arrow(Direction::Left);
    println!("| judge | action | generation 10, ms | generation 1,000, ms | ratio |");
    for judge in ["votes", "taste"] {
        let mut herds = [10, 1000].map(|generations| {
            let mut session = session(&folder.path().join(format!("{judge}{generations}")), judge);
            for command in (0..generations).flat_map(|_| [vote(), vote(), BreedCommand::Evolve]) {
                session.apply(command);
            }
            assert_eq!(session.herd().generation(), generations);
            session
        });
        for (name, command, count) in
            [("a vote, saved", vote(), 200), ("a generation, saved", BreedCommand::Evolve, 15)]
        {
            // In turns, so that both meet the same disk.
            let mut times = [Vec::new(), Vec::new()];
            for at in (0..2 * count).map(|turn| turn % 2) {
                times[at].push(once(|| herds[at].apply(command.clone())));
            }
            let [young, old] = times.map(|mut times| percentile(&mut times, 50));
            println!("| {judge} | {name} | {young:.2} | {old:.2} | {:.2} |", old / young);
        }
    }
}
