//! The manual's presets, scripts and commands, run as they are written.

use fractal_monsters::{Library, Request, Size};

use crate::support::{Studio, scene_at};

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
            let picture = scene_at(&piece.unwrap_or_else(|fault| panic!("{name}: {fault}")), 1.0)
                .draw(Size::new(60, 60));
            assert!(picture.pixels.iter().any(|pixel| *pixel != picture.pixels[0]), "{name}");
            count += 1;
        }
    }
    assert!(count >= 10);
}
