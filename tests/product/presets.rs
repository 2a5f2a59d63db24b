//! Reading presets, and what is said of broken ones.

use fractal_monsters::{Library, Settings, Size, Value};

use crate::support::{Studio, angles_at, assert_mentions, assert_near, frame_at, piece};

fn complaint(preset: &str) -> String {
    Library::default().parse("art.toml", preset).err().expect(preset).to_string()
}

#[test]
fn a_misspelt_key_is_shown_with_a_caret_and_the_fix() {
    let expected = "\
error: unknown key `angels`; did you mean `angles`?
  --> art.toml:2:1
  |
2 | angels = [45]
  | ^^^^^^";
    assert_eq!(complaint("[monster]\nangels = [45]\n"), expected);
}

#[test]
fn every_fault_names_its_place_and_its_fix() {
    for (preset, parts) in [
        ("[Monster]\ndepth = 3", ["art.toml:1:2", "did you mean `monster`?"]),
        ("[style]\ndepth = 3", ["art.toml:2:1", "belongs in the table [monster]"]),
        ("[monster]\nsketch = 'sweep'", ["art.toml:2:1", "top of the file"]),
        ("[monster]\ndepth = 900", ["art.toml:2:9", "from 0 to 40"]),
        ("[monster]\nangles = []", ["art.toml:2:10", "[45, -45]"]),
        ("[monster]\nangles = [nan]", ["art.toml:2:11", "ordinary number"]),
        ("[monster]\nangles = [45°]", ["art.toml:2:", "in quotes"]),
        ("[monster]\nreach = 0,5", ["art.toml:2:", "with a point"]),
        ("[monster]\nmode = 5", ["art.toml:2:8", "0 to 3"]),
        ("[monster]\nreach = 'sinn(t)'", ["art.toml:2:9", "no function `sinn"]),
        ("sketch = “sweep”", ["art.toml:1:", "curly quotes"]),
        ("sketch = \"C:\\work\\a\"", ["art.toml:1:", "backslash"]),
        ("sketch = 'swep'", ["art.toml:1:10", "did you mean `sweep`?"]),
        ("sketch = '../up'", ["art.toml:1:10", "only its name"]),
        ("sketch = 'sweep'\n[params]\nstpe = 5", ["art.toml:3:1", "did you mean `step`?"]),
        ("sketch = 'sweep'\n[params]\ngene = 1.5", ["art.toml:3:8", "whole number"]),
        ("[style]\ncolor = 'blurple'", ["art.toml:2:9", "CSS colour"]),
        ("[view]\nfrom = [0, 0]", ["art.toml:2:1", "give both"]),
        ("[canvas]\nsize = [99999, 5]", ["art.toml:2:8", "16384"]),
        ("version = 99\nnovelty = 1", ["version 99", "newer"]),
    ] {
        assert_mentions(&complaint(preset), &parts);
    }
}

#[test]
fn whole_and_decimal_numbers_stand_in_for_each_other() {
    let read =
        piece("[monster]\nreach = 1\nmode = 2.0\n[time]\nfps = 59.94\n[canvas]\nsize = [64.0, 48]");
    assert_eq!((read.settings().layer.monster.mode, read.settings().time.fps), (2, 59.94));
    assert_eq!(read.settings().canvas, Size::new(64, 48));
}

#[test]
fn a_number_may_be_a_formula() {
    let moving = piece("[monster]\nangles = [45, '-45 + 10 * sin(t)']\nreach = '9 * t'");
    assert_near(&angles_at(&moving, 2.0), &[45.0, -45.0 + 10.0 * 2_f64.sin()]);
    assert_eq!(frame_at(&moving, 2.0).layers[0].monster.reach, 4.0);
    assert!(moving.duration().is_some() && piece("[monster]\nangles = [45]").duration().is_none());
}

#[test]
fn every_key_takes_back_its_own_value() {
    let values = Settings::default().values().collect::<Vec<(&str, Value)>>();
    let preset: String = values.iter().map(|(key, value)| format!("{key} = {value}\n")).collect();
    assert_eq!(*piece(&preset).settings(), Settings::default());
}

#[test]
fn the_manual_names_every_key() {
    let manual = include_str!("../../docs/presets.md");
    for (key, _) in Settings::default().values() {
        assert!(manual.contains(&format!("`{key}`")), "{key}");
    }
}

#[test]
fn a_version_1_preset_opens_whole() {
    let studio = Studio::new();
    studio.write("old.toml", include_str!("../samples/preset-v1.toml"));
    let values: serde_json::Value =
        serde_json::from_str(&studio.run("check old.toml --json")).unwrap();
    let written: toml::Table = include_str!("../samples/preset-v1.toml").parse().unwrap();
    for (name, table) in serde_json::to_value(written).unwrap().as_object().unwrap() {
        match table.as_object() {
            Some(table) => {
                table.iter().for_each(|(key, value)| assert_eq!(values[name][key], *value, "{key}"))
            }
            None => assert_eq!(values[name], *table),
        }
    }
}
