//! The command line.

use crate::support::{Studio, assert_mentions, read_gif};

#[test]
fn new_makes_a_folder_that_works_and_keeps_what_is_there() {
    let studio = Studio::new();
    studio.write("art/presets/levy.toml", "# mine");
    studio.run("new art");
    assert_eq!(studio.read("art/presets/levy.toml"), b"# mine");
    studio.run("check art/presets/sweep.toml");
    studio.write("art/sketches/sweep.rhai", "throw \"the folder's own\"");
    assert_mentions(&studio.refused("check art/presets/sweep.toml", 1), &["the folder's own"]);
}

#[test]
fn list_names_presets_and_parameters() {
    assert_mentions(
        &Studio::new().run("list"),
        &["sweep-classic", "kraken", "step = 0", "Degrees a frame"],
    );
}

#[test]
fn flags_change_the_preset() {
    let line = "check sweep --json --angles -30,60 --set monster.depth=9 --set style.color=#f80 --size 64x48";
    let values: serde_json::Value = serde_json::from_str(&Studio::new().run(line)).unwrap();
    assert_eq!(values["monster"]["angles"], serde_json::json!([-30, 60]));
    assert_eq!(values["monster"]["depth"], 9);
    assert_eq!(values["style"]["color"], "#ff8800");
    assert_eq!(values["canvas"]["size"], serde_json::json!([64, 48]));
}

#[test]
fn another_sketch_leaves_the_old_ones_parameters_behind() {
    assert_eq!(Studio::new().run("check sweep-classic --set sketch=grow"), "sweep-classic: ok\n");
}

#[test]
fn check_reports_every_preset() {
    let studio = Studio::new();
    studio.write("a.toml", "sed = 1");
    studio.write("empty.toml", "");
    let message = studio.refused("check a.toml dragon empty.toml gone.toml dragn", 1);
    assert_mentions(
        &message,
        &["a.toml:1:1", "it is empty", "gone.toml", "did you mean `dragon`?"],
    );
}

#[test]
fn wrong_usage_exits_2_and_other_failures_1() {
    let studio = Studio::new();
    for line in [
        "paint",
        "render dragon",
        "render dragon -o a.bmp",
        "check levy --size 0x5",
        "check levy --set x",
    ] {
        studio.refused(line, 2);
    }
    studio.write("file", "");
    for line in [
        "render dragon -o file/a.png",
        "check levy --set monster.dept=3",
        "record levy -o a.gif --frames 4..9",
    ] {
        studio.refused(line, 1);
    }
    assert_eq!(studio.list(""), ["file"]);
}

#[test]
fn with_no_window_the_program_says_so_and_records_the_sweep() {
    let studio = Studio::new();
    assert_mentions(&studio.refused("live dragon", 1), &["window", "fix:"]);
    studio.write("sweep.gif", "older");
    assert_mentions(&studio.refused("", 0), &["window", "instead"]);
    assert_eq!(studio.read("sweep.gif"), b"older");
    assert!(read_gif(&studio.path("sweep-2.gif")).frames.len() > 30);
}

#[test]
fn the_program_describes_itself_to_shells_man_and_editors() {
    let studio = Studio::new();
    for form in ["bash", "zsh", "fish", "powershell", "man"] {
        assert_mentions(&studio.run(&format!("describe {form}")), &["identify", "evaluations"]);
    }
    studio.run("new art");
    assert!(studio.read("art/presets/levy.toml").starts_with(b"#:schema ../preset.schema.json\n"));
    let schema: serde_json::Value =
        serde_json::from_slice(&studio.read("art/preset.schema.json")).unwrap();
    for (key, _) in fractal_monsters::Settings::default().values() {
        let pointer = format!("/properties/{}/description", key.replace('.', "/properties/"));
        assert!(schema.pointer(&pointer).is_some(), "{pointer}");
    }
}

#[test]
fn odd_paths_and_a_genome_that_begins_with_a_minus_work() {
    let studio = Studio::new();
    for name in ["-dash", "two words", "чудо 怪"] {
        let (preset, picture) = (format!("{name}.toml"), format!("{name}.png"));
        studio.write(&preset, "canvas.size = [20, 20]");
        let mut command = studio.command("render --angles -30,60");
        crate::support::succeeded(
            command.args([&format!("--output={picture}"), "--", &preset]).output().unwrap(),
        );
        let read = studio.command("check --json --").arg(&picture).output().unwrap();
        assert_mentions(&crate::support::succeeded(read), &["-30", "60"]);
    }
}

#[test]
fn what_would_do_nothing_is_refused_or_noted() {
    let studio = Studio::new();
    for (line, flag) in [
        ("render levy -o a.png --paper A5", "--paper"),
        ("render levy -o a.svg --bits 16", "--bits"),
        ("evolve --herd a.herd --angles 30", "--angles"),
        ("gallery levy -o a.png --best 3", "--best"),
        ("gallery levy -o a.png --angle-set -60,60,30", "--angle-set"),
    ] {
        assert_mentions(&studio.refused(line, 2), &[flag]);
    }
    let said =
        |line: &str| String::from_utf8(studio.command(line).output().unwrap().stderr).unwrap();
    assert_mentions(
        &said("render kraken -o a.png --size 9x9 --set style.background=white"),
        &["glow adds light"],
    );
    studio.run("evolve --herd a.herd --generations 0");
    assert_mentions(
        &said("evolve --herd a.herd --generations 0 --set evolution.population=8"),
        &["36 monsters"],
    );
    assert_mentions(&studio.refused("render a.herd -o a.png", 1), &["it is a herd"]);
}
