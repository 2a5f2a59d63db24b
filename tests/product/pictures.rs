//! PNG files: stills, frames and posters.

use fractal_monsters::{Library, Request, Size};

#[cfg(unix)]
use crate::support::eventually;
use crate::support::{Studio, assert_mentions, frame_at, read_png};

#[test]
fn render_writes_the_frame_at_its_time() {
    let studio = Studio::new();
    studio.run("render sweep-classic --time 1.2 -o out/a.png");
    let piece = Library::default().open(&Request::new("sweep-classic")).unwrap();
    let (picture, info) = read_png(&studio.path("out/a.png"));
    assert!(picture == frame_at(&piece, 1.2).draw(Size::new(400, 400)) && info.srgb.is_some());
}

#[cfg(unix)]
#[test]
fn exports_have_the_permissions_of_any_other_file() {
    let studio = Studio::new();
    studio.run("render levy --size 8x8 -o a.png");
    let permissions = |path: std::path::PathBuf| path.metadata().unwrap().permissions();
    assert_eq!(permissions(studio.path("a.png")), permissions(studio.write("other", "")));
}

#[test]
fn a_poster_has_its_papers_pixels_and_dpi_and_no_seams() {
    let studio = Studio::new();
    studio.run("poster dragon --paper A4 --dpi 300 --layout plain --margin 0 -o a.png");
    let (poster, info) = read_png(&studio.path("a.png"));
    assert_eq!((poster.size, info.pixel_dims.unwrap().xppu), (Size::new(2480, 3508), 11_811));
    let piece = Library::default().open(&Request::new("dragon")).unwrap();
    assert!(poster == frame_at(&piece, 0.0).draw(poster.size));
    assert_mentions(
        &studio.refused("poster dragon --paper A0 --dpi 2400 -o b.png", 1),
        &["limit", "dpi"],
    );
}

#[test]
fn frames_are_numbered_and_parts_join_into_the_whole() {
    let studio = Studio::new();
    let record = |rest: &str| studio.run(&format!("record sweep-classic --size 48x48 {rest}"));
    record("-o whole/");
    record("-o parts/ --frames 20..");
    record("-o parts/ --frames 0..20");
    let names: Vec<String> = (0..36).map(|frame| format!("{frame:05}.png")).collect();
    assert_eq!(studio.list("whole"), names);
    assert_eq!(studio.list("parts"), names);
    for name in names {
        assert!(studio.read(&format!("whole/{name}")) == studio.read(&format!("parts/{name}")));
    }
}

#[test]
fn another_recordings_frames_are_replaced_only_by_force() {
    let studio = Studio::new();
    studio.run("record sweep-classic --size 32x32 -o f/");
    studio.write("f/notes.txt", "mine");
    assert_mentions(
        &studio.refused("record levy --size 32x32 -o f/", 1),
        &["another recording", "--force"],
    );
    assert_eq!(studio.list("f").len(), 37);
    studio.run("record levy --size 32x32 -o f/ --force");
    assert_eq!(studio.list("f"), ["00000.png", "notes.txt"]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_whole_frames_without_gaps_and_no_half_gif() {
    let studio = Studio::new();
    for (output, folder) in [("frames/", "frames"), ("gif/a.gif", "gif")] {
        let line = format!("record sweep --size 200x200 --set time.duration=30000 -o {output}");
        let mut child = studio.command(&line).stderr(std::process::Stdio::null()).spawn().unwrap();
        eventually("it has begun", || !studio.list(folder).is_empty());
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
    assert_eq!(studio.list("gif"), [""; 0]);
    for (frame, name) in studio.list("frames").iter().enumerate() {
        assert_eq!(*name, format!("{frame:05}.png"));
        read_png(&studio.path(&format!("frames/{name}")));
    }
}
