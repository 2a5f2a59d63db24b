//! Sessions, driven by commands as a window drives them.

use std::path::Path;

use super::command::{BreedCommand, Direction};
use super::page::PageKind;
use super::session::Session;
use super::session_thread::SessionThread;
use crate::breed::{Features, Herd, HerdFile, Rules};
use crate::monster::Genome;
use crate::piece::{Library, Request};

const LEFT: BreedCommand = BreedCommand::Arrow(Direction::Left);
const RIGHT: BreedCommand = BreedCommand::Arrow(Direction::Right);

/// On the usual herd at `path`, keeping presets beside it.
fn session(path: &Path) -> Session {
    let request = Request::new("herd");
    let piece = Library::default().open(&request).unwrap();
    let file = HerdFile::open(path, &Rules::default()).unwrap();
    Session::new(file, request, &piece, path.with_file_name("presets"))
}

fn mean_coverage(herd: &Herd) -> f64 {
    let members = herd.members();
    let total: f64 = members.iter().map(|&id| herd.individuals()[id].features().coverage).sum();
    total / members.len() as f64
}

#[test]
fn the_same_votes_give_the_same_duels_and_herd_across_restarts_and_undo() {
    use BreedCommand::{BreedAhead, Evolve, ToggleTaste, Undo};
    let folder = tempfile::tempdir().unwrap();
    let restarted = folder.path().join("restarted");
    let mut unbroken = session(&folder.path().join("unbroken"));
    for command in [LEFT, Evolve, ToggleTaste, RIGHT, LEFT, BreedAhead, RIGHT, Evolve] {
        unbroken.apply(command.clone());
        unbroken.apply(RIGHT);
        unbroken.apply(Undo);
        session(&restarted).apply(command);
    }
    let first = unbroken.herd();
    let second = HerdFile::read(&restarted).unwrap();
    assert_eq!(first.generation(), 5);
    assert_eq!(first.votes(), second.votes());
    assert_eq!(first.members(), second.members());
    assert!(first.members().into_iter().all(|id| first.genome(id) == second.genome(id)));
}

#[test]
fn taste_learns_from_a_simulated_voter_and_breeds_ahead() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = session(&folder.path().join("a"));
    session.apply(BreedCommand::ToggleTaste);
    let before = mean_coverage(session.herd());
    for _ in 0..30 {
        let (_, page) = session.page();
        let [left, right] = [0, 1].map(|side| Features::of(&page.cells[side].monster).coverage);
        session.apply(if left > right { LEFT } else { RIGHT });
    }
    session.apply(BreedCommand::BreedAhead);
    assert!(mean_coverage(session.herd()) > 1.3 * before);
}

#[test]
fn a_family_tree_can_be_climbed_to_the_founders_and_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = session(&folder.path().join("a"));
    for _ in 0..25 {
        session.apply(BreedCommand::Evolve);
    }
    session.apply(BreedCommand::Show(PageKind::Family));
    let cells = |session: &Session| session.page().1.cells;
    let mut feet = vec![cells(&session)[0].id];
    while let Some(cell) = cells(&session).iter().find(|cell| cell.goes_further) {
        session.apply(BreedCommand::Select(cell.id));
        session.apply(BreedCommand::Pick);
        feet.push(cell.id);
    }
    assert!(feet.len() > 2);
    assert!(cells(&session).iter().any(|cell| cell.summary == "gen. 0, founder"));
    while let Some(foot) = feet.pop() {
        assert_eq!(cells(&session)[0].id, foot);
        session.apply(BreedCommand::Return);
    }
}

#[test]
fn a_kept_monster_is_a_preset_that_overwrites_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut session = session(&folder.path().join("a"));
    let genome = Genome::new(vec![22.5; 14]).unwrap();
    session.apply(BreedCommand::Select(3));
    session.apply(BreedCommand::Edit(genome.clone()));
    for name in ["Змей", "Змей", "../out", ""] {
        session.apply(BreedCommand::Keep(name.into()));
    }
    let presets = folder.path().join("presets");
    assert_eq!(presets.read_dir().unwrap().count(), 2);
    assert!(!folder.path().join("out.toml").exists());
    for name in ["Змей.toml", "Змей-2.toml"] {
        let kept = Library::default().open(&Request::new(presets.join(name))).unwrap();
        assert_eq!(kept.settings().layer.monster.genome, genome);
    }
}

#[test]
fn every_command_is_on_disk_once_the_thread_is_dropped() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a");
    let thread = SessionThread::start(session(&path), || {});
    for _ in 0..5 {
        thread.send(LEFT);
    }
    drop(thread);
    assert_eq!(HerdFile::read(&path).unwrap().votes().len(), 5);
}
