//! Herds on disk, the judges, and the sketches that show evolution.

use std::process::Stdio;

use fractal_monsters::internals::{Herd, HerdFile, Performance, Playlist, Rules, structure};
use fractal_monsters::{Breeder, Features, Frame, Library, Request};
use serde_json::{Value, json};

use crate::support::{Studio, angles_at, assert_mentions, eventually, frame_at, piece};

const SMALL: &str = "--set evolution.lengths=[3,4] --set evolution.population=8";

fn evolve(studio: &Studio, rest: &str) -> Value {
    serde_json::from_str(&studio.run(&format!("evolve --json {rest}"))).unwrap()
}

fn read(studio: &Studio, name: &str) -> Herd {
    HerdFile::read(&studio.path(name)).unwrap()
}

fn mean(herd: &Herd, of: impl Fn(&Features) -> f64) -> f64 {
    herd.members().iter().map(|&id| of(herd.individuals()[id].features())).sum::<f64>()
        / herd.members().len() as f64
}

#[test]
fn a_seed_gives_the_same_herd_for_ever() {
    let herd = evolve(
        &Studio::new(),
        &format!("--herd a --seed 7 --generations 5 {SMALL} --set evolution.judge=votes"),
    );
    assert_eq!(herd["populations"][1][0], json!([75, -15, -60, -69]));
}

#[test]
fn restarts_change_nothing_under_any_judge() {
    for judge in ["structure", "novelty"] {
        let studio = Studio::new();
        let first = format!("--seed 4 {SMALL} --set evolution.judge={judge}");
        let whole = evolve(&studio, &format!("--herd a --generations 9 {first}"));
        evolve(&studio, &format!("--herd b --generations 4 {first}"));
        assert_eq!(
            (evolve(&studio, "--herd b --generations 5"), &whole["generation"]),
            (whole.clone(), &json!(9))
        );
    }
}

#[test]
fn the_library_breeds_the_file_that_evolve_writes() {
    let studio = Studio::new();
    evolve(&studio, "--herd a --seed 7 --generations 2");
    let mut breeder = Breeder::new(7).unwrap();
    breeder.evolve().unwrap();
    breeder.evolve().unwrap();
    breeder.save(studio.path("b")).unwrap();
    assert_eq!(studio.read("a"), studio.read("b"));
}

#[test]
fn a_file_whose_last_line_was_cut_short_is_mended() {
    let studio = Studio::new();
    evolve(&studio, &format!("--herd a --generations 3 {SMALL}"));
    let whole = studio.read("a");
    studio.write("b", &whole[..whole.len() - 2]);
    assert_eq!(read(&studio, "b").generation(), 2);
    evolve(&studio, "--herd b --generations 1");
    assert_eq!(studio.read("b"), whole);
}

#[test]
fn a_killed_run_holds_its_herd_until_then_and_leaves_one_that_opens() {
    let studio = Studio::new();
    let mut running = studio
        .command("evolve --herd a --generations 100000")
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    eventually("it has bred", || {
        HerdFile::read(&studio.path("a")).is_ok_and(|herd| herd.generation() > 1)
    });
    assert_mentions(&studio.refused("evolve --herd a", 1), &["another program"]);
    running.kill().and_then(|()| running.wait()).unwrap();
    let reached = read(&studio, "a").generation();
    assert_eq!(evolve(&studio, "--herd a --generations 1")["generation"], reached + 1);
}

#[test]
fn a_damaged_or_newer_file_is_reported_and_left_untouched() {
    let studio = Studio::new();
    evolve(&studio, &format!("--herd a --generations 3 {SMALL}"));
    let good = String::from_utf8(studio.read("a")).unwrap();
    let mut lines: Vec<&str> = good.split_inclusive('\n').collect();
    lines.remove(2);
    let without_line_3 = lines.concat();
    for (text, complaint) in [
        (good.replacen("\"evolve\"", "\"flood\"", 1), "b:3: the herd is damaged"),
        (without_line_3, "b:3: the herd is damaged"),
        (good.replace("herd 1", "herd 2"), "version 2"),
        (good[..40].to_owned(), "damaged"),
        (String::new(), "not that of a herd"),
    ] {
        studio.write("b", &text);
        assert_mentions(&studio.refused("evolve --herd b", 1), &[complaint]);
        assert_eq!(studio.read("b"), text.as_bytes());
    }
}

#[test]
fn a_version_1_herd_opens_whole() {
    let studio = Studio::new();
    studio.write("a", include_str!("../samples/herd-v1.herd").replace('\n', "\r\n"));
    let herd = read(&studio, "a");
    assert_eq!((herd.generation(), herd.votes().len(), herd.individuals().len()), (3, 3, 25));
    assert_eq!(herd.genome(herd.members()[5]).to_string(), "45, -30, 30");
    assert_eq!(evolve(&studio, "--herd a --generations 1")["generation"], herd.generation() + 1);
}

#[test]
fn a_herd_from_the_web_app_imports_whole_and_stays_as_it_was() {
    let studio = Studio::new();
    let saved = include_str!("../samples/web-app.json");
    studio.write("web.json", saved);
    let imported = evolve(&studio, "--herd web.json --generations 0");
    assert_eq!(
        imported["populations"],
        json!([
            [[45, -45], [30, 60], [60, -89], [15, 75]],
            [[45, 45, -45], [30, -30, 7], [75, 15, 15], [60, -60, 30]]
        ])
    );
    let herd = read(&studio, "web.herd");
    let Rules { evolution, mode, .. } = herd.rules();
    assert_eq!(
        (herd.points(), *mode, evolution.lengths),
        (&[0, 2, 0, 1, 3, 0, 0, 0][..], 2, [2, 3])
    );
    assert_eq!((evolution.new_angles.step, evolution.mutation_angles.max), (30.0, 80.0));
    assert_eq!(studio.read("web.json"), saved.as_bytes());
    studio.write("odd.json", saved.replace("[45,-45]", "[45]"));
    assert_mentions(&studio.refused("evolve --herd odd.json", 1), &["cannot import odd.json"]);
}

#[test]
fn each_judge_breeds_what_it_rewards() {
    let studio = Studio::new();
    studio.write("thin.rhai", "1 - roundness");
    let bred = |judge: &str| {
        evolve(&studio, &format!("--herd {judge} --generations 12 --set evolution.judge={judge}"));
        read(&studio, judge)
    };
    let drifted = bred("votes");
    assert!(mean(&bred("structure"), structure) > 2.0 * mean(&drifted, structure));
    assert!(
        mean(&bred("thin"), |features| features.roundness)
            < 0.8 * mean(&drifted, |features| features.roundness)
    );
    let variance = |herd: &Herd| {
        mean(herd, |features| features.coverage.powi(2))
            - mean(herd, |features| features.coverage).powi(2)
    };
    assert!(variance(&bred("novelty")) > 1.5 * variance(&drifted));
    studio.write("thin.rhai", "\"good\"");
    assert_mentions(
        &studio.refused("evolve --herd thin", 1),
        &["thin.rhai", "end the script with a number"],
    );
}

fn genomes(scene: &Frame) -> Vec<String> {
    let mut genomes: Vec<String> =
        scene.layers.iter().map(|layer| layer.monster.genome.to_string()).collect();
    genomes.sort();
    genomes
}

const SHOW: &str = "sketch = 'generations'\nseed = 4\ntime.glide = 0\nparams.seconds = 1\n[evolution]\nlengths = [3, 4]\npopulation = 8\n";

#[test]
fn the_generations_sketch_shows_the_herd_that_evolve_breeds_without_a_jump() {
    let studio = Studio::new();
    let show = piece(SHOW);
    evolve(&studio, &format!("--herd a --generations 7 --seed 4 {SMALL}"));
    let herd = read(&studio, "a");
    let mut bred: Vec<String> =
        herd.members().into_iter().map(|id| herd.genome(id).to_string()).collect();
    bred.sort();
    assert_eq!(genomes(&frame_at(&show, 7.0)), bred);
    for generation in 1..7 {
        let draw = |time: f64| frame_at(&show, time).draw(fractal_monsters::Size::new(200, 200));
        let gap = crate::support::difference(
            &draw(f64::from(generation) - 1e-5),
            &draw(generation.into()),
        );
        assert!(gap.0 < 0.5, "generation {generation}: {gap:?}");
    }
}

#[test]
fn editing_evolution_while_it_plays_keeps_the_herd() {
    let studio = Studio::new();
    let playlist = Playlist::new(Request::new(studio.write("p.toml", SHOW))).unwrap();
    let mut show = Performance::new(Library::default(), playlist, Default::default(), 0.0);
    let before = genomes(&show.frame(20.0));
    studio.write(
        "p.toml",
        SHOW.replace("population = 8", "population = 12\nmutation = 1")
            .replace("seconds = 1", "seconds = 2"),
    );
    assert!(show.refresh(20.0));
    assert_eq!(genomes(&show.frame(20.0)), before);
    assert_eq!(
        (show.frame(22.0).layers.len(), show.frame(22.0).labels.remove(0).text),
        (24, "generation 21".to_owned())
    );
}

#[test]
fn the_lineage_sketch_runs_from_a_founder_to_the_monster() {
    let studio = Studio::new();
    evolve(&studio, &format!("--herd a --generations 10 {SMALL}"));
    let herd = read(&studio, "a");
    let id = herd.members()[5];
    let preset = studio
        .write("p.toml", format!("sketch = 'lineage'\nevolution.herd = 'a'\nparams.id = {id}"));
    let line = Library::default().open(&Request::new(preset)).unwrap();
    assert_eq!(angles_at(&line, 0.0), herd.genome(herd.line(id)[0]).angles());
    assert_eq!(angles_at(&line, line.duration().unwrap() - 2.0), herd.genome(id).angles());
}
