//! The manual's presets, scripts and commands, run as they are written.

use fractal_monsters::{Library, Request, Size};

use crate::support::{Studio, frame_at};

/// The README and every page, each with its name.
pub fn pages() -> Vec<(String, String)> {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = root
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let pages = paths.filter(|path| path.extension().is_some_and(|it| it == "md"));
    pages.map(|path| (path.display().to_string(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The blocks of `text` that are fenced as `language`.
pub fn blocks<'a>(text: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    text.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

#[test]
fn every_preset_and_script_in_the_manual_draws() {
    let mut count = 0;
    for (name, text) in pages() {
        let studio = Studio::new();
        let presets = blocks(&text, "toml")
            .map(|preset| Library::default().open(&Request::new(studio.write("q.toml", preset))));
        for piece in presets.chain(blocks(&text, "rhai").map(|script| studio.script(script, ""))) {
            let picture = frame_at(&piece.unwrap_or_else(|fault| panic!("{name}: {fault}")), 1.0)
                .draw(Size::new(60, 60));
            assert!(picture.pixels.iter().any(|pixel| *pixel != picture.pixels[0]), "{name}");
            count += 1;
        }
    }
    assert!(count >= 10);
}

#[test]
fn the_tour_can_be_followed() {
    let (studio, tour) = (Studio::new(), include_str!("../../docs/tour.md"));
    studio.write("art/presets/mine.toml", blocks(tour, "toml").next().unwrap());
    for line in blocks(tour, "sh").flat_map(str::lines) {
        let line = line.strip_prefix("monsters ").unwrap();
        // The window has tests of its own.
        let opens_a_window = line.starts_with("live") || line.starts_with("breed");
        studio.run(&format!("{line}{}", if opens_a_window { " --help" } else { "" }));
    }
    assert!(
        ["mine.pdf", "still.png", "herd.png", "alike.toml"]
            .iter()
            .all(|it| studio.path(it).is_file())
    );
}

#[test]
fn every_command_in_the_manual_is_understood_and_every_link_leads_somewhere() {
    let (studio, mut count) = (Studio::new(), 0);
    for (name, text) in pages() {
        for line in text.lines().filter_map(|line| line.trim().strip_prefix("monsters ")) {
            let line = line.split(['#', '|', '>', '&']).next().unwrap();
            if !line.contains(['"', '\'', '{', '$', '\\'])
                && !line.starts_with("take")
                && !line.starts_with("herd")
            {
                studio.run(&format!(
                    "{} --help",
                    line.split_whitespace().collect::<Vec<_>>().join(" ")
                ));
                count += 1;
            }
        }
        for link in text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                link.is_empty()
                    || link.starts_with("https:")
                    || std::path::Path::new(&name).with_file_name(link).exists(),
                "{name}: {link}"
            );
        }
    }
    assert!(count >= 15);
}
