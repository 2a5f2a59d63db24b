//! Animations as other programs read them, and what is left when writing fails.

use std::process::Command;

use fractal_monsters::{Library, RecordOptions, Request, Task, record_loop};

use crate::support::{Studio, assert_mentions, difference, read_gif, read_png, succeeded};

const SHORT: &str = "record sweep-classic --size 64x48 --set params.step=30";

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn video_is_bt709_with_even_sides_and_its_index_first() {
    let studio = Studio::new();
    for (name, codec) in [("-a: b.mp4", "h264"), ("a.webm", "vp9")] {
        let mut record = studio.command("record sweep-classic --size 65x47 --set style.background=#10c020 --set time.fps=29.97 --loops 2");
        succeeded(record.arg(format!("--output={name}")).output().unwrap());
        std::fs::rename(studio.path(name), studio.path("video")).unwrap();
        let facts = studio.tool("ffprobe -v error -count_frames -show_streams video");
        assert_mentions(
            &facts,
            &[
                codec,
                "width=66",
                "height=48",
                "yuv420p",
                "color_space=bt709",
                "color_primaries=bt709",
                "nb_read_frames=72",
                "r_frame_rate=30000/1001",
            ],
        );
        studio.tool("ffmpeg -v error -y -i video -frames:v 1 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 first.png");
        let corner = read_png(&studio.path("first.png")).0.pixel(1, 1);
        assert!(
            corner.iter().zip([0x10, 0xc0, 0x20]).all(|(got, wanted)| got.abs_diff(wanted) <= 3),
            "{corner:?}"
        );
        let place = |atom: &[u8]| studio.read("video").windows(4).position(|bytes| bytes == atom);
        assert!(codec == "vp9" || place(b"moov") < place(b"mdat"));
    }
}

#[test]
#[ignore = "needs ffmpeg: run scripts/test"]
fn colour_and_transparency_survive_in_webm_prores_and_hap() {
    let studio = Studio::new();
    let preset = "canvas.size = [150, 110]\ntime = { fps = '30000/1001', duration = 0.1 }\n\
        monster.depth = 4\nstyle = { look = 'relief', palette = ['#10c020', '#e03010'] }";
    for ground in ["transparent", "#2040c080", "#2040c0"] {
        studio.write(
            "p.toml",
            format!(
                "{}\n",
                preset.replace("style = {", &format!("style = {{ background = '{ground}',"))
            ),
        );
        studio.run("render p.toml -o wanted.png");
        let wanted = read_png(&studio.path("wanted.png")).0;
        for (output, decoder, width, slack) in [
            ("a.webm", "libvpx-vp9", "width=150", 4.0),
            ("a.mov", "prores", "width=150", 1.0),
            ("a.mov --codec hap", "hap", "width=152", 3.0),
        ] {
            studio.run(&format!("record p.toml -o {output}"));
            let name = output.split(' ').next().unwrap();
            let facts =
                studio.tool(&format!("ffprobe -v error -count_frames -show_streams {name}"));
            assert_mentions(&facts, &[width, "nb_read_frames=3", "r_frame_rate=30000/1001"]);
            studio.tool(&format!(
                "ffmpeg -v error -y -c:v {decoder} -i {name} -frames:v 1 -vf crop=150:110:0:0 \
                 -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgba back.png"
            ));
            let back = read_png(&studio.path("back.png")).0;
            for channel in 0..4 {
                let seen = |pixel: &[u8; 4]| match channel {
                    3 => f64::from(pixel[3]),
                    _ => f64::from(pixel[channel]) * f64::from(pixel[3]) / 255.0,
                };
                let pairs = back.pixels.iter().zip(&wanted.pixels);
                let error: f64 =
                    pairs.map(|(back, wanted)| (seen(back) - seen(wanted)).abs()).sum();
                let mean = error / wanted.pixels.len() as f64;
                assert!(mean < slack, "{output} on {ground}, channel {channel}: {mean}");
            }
        }
    }
    studio
        .script("background(if t < 1 { \"black\" } else { \"transparent\" }); duration(2);", "")
        .unwrap();
    studio.run("record p.toml --size 16x16 -o a.mov");
    assert_mentions(&studio.tool("ffprobe -v error -show_streams a.mov"), &["yuva444"]);
    studio.refused("record p.toml --codec hap -o a.mp4", 2);
}

#[cfg(unix)]
#[test]
fn a_missing_or_failing_ffmpeg_is_reported_and_leaves_nothing() {
    let studio = Studio::new();
    let fake = |name: &str, script: &str| {
        studio.write(&format!("{name}.txt"), format!("#!/bin/sh\n{script}"));
        // Copied by another process, so that no thread of ours holds it open while it is run.
        studio.tool(&format!("install {name}.txt {name}"));
        studio.path(name)
    };
    for (program, complaint) in [
        (studio.path("absent"), "apt install ffmpeg"),
        (fake("bare", "echo mpeg4"), "no libx264 encoder"),
        (
            fake(
                "noisy",
                "case \"$*\" in *-encoders*) echo libx264;; *) echo out of cheese >&2; seq 99999 >&2; exit 1;; esac",
            ),
            "out of cheese",
        ),
    ] {
        let output = studio
            .command("record sweep-classic -o out/a.mp4")
            .env("MONSTERS_FFMPEG", program)
            .output()
            .unwrap();
        assert_mentions(&String::from_utf8_lossy(&output.stderr), &[complaint]);
        assert!(output.status.code() == Some(1) && studio.list("out").is_empty());
    }
}

#[test]
#[ignore = "needs ffmpeg, gifsicle and pngcheck: run scripts/test"]
fn outside_readers_accept_gif_apng_frames_and_the_stream() {
    let studio = Studio::new();
    for output in ["a.gif", "a.apng", "f/ --bits 16 --set style.background=transparent"] {
        studio.run(&format!("{SHORT} -o {output}"));
    }
    let facts = studio.tool("gifsicle --info a.gif");
    assert_mentions(&facts, &["6 images", "loop forever", "delay 0.10s", "global color table"]);
    assert!(!facts.contains("local color"));
    assert_mentions(
        &studio.tool("pngcheck -v f/00005.png"),
        &["64-bit RGB+alpha", "sRGB", "No errors"],
    );
    studio.run(&format!("{SHORT} -o plain/"));
    studio.tool("ffmpeg -v error -i a.apng -start_number 0 -pix_fmt rgb24 back%d.png");
    for frame in 0..6 {
        assert_eq!(
            read_png(&studio.path(&format!("back{frame}.png"))).0,
            read_png(&studio.path(&format!("plain/0000{frame}.png"))).0
        );
    }
    studio.write("a.y4m", studio.command(&format!("{SHORT} -o -")).output().unwrap().stdout);
    assert_mentions(
        &studio.tool("ffprobe -v error -count_frames -show_streams a.y4m"),
        &["nb_read_frames=6", "r_frame_rate=10/1"],
    );
}

#[test]
#[ignore = "needs GNU parallel: run scripts/test"]
fn the_manuals_recipe_spreads_a_job_over_processes() {
    let studio = Studio::new();
    studio.write(
        "piece.toml",
        "sketch = 'sweep'\ncanvas.size = [40, 40]\nmonster.depth = 10\ntime.duration = 24",
    );
    let recipe = include_str!("../../docs/recording.md")
        .lines()
        .find(|line| line.trim().starts_with("seq "))
        .unwrap();
    let program = std::path::Path::new(env!("CARGO_BIN_EXE_monsters")).parent().unwrap();
    let path = format!("{}:{}", program.display(), std::env::var("PATH").unwrap());
    succeeded(
        Command::new("sh")
            .args(["-c", recipe])
            .env("PATH", path)
            .current_dir(studio.path(""))
            .output()
            .unwrap(),
    );
    studio.run("record piece.toml -o whole/");
    assert_eq!(studio.list("frames").len(), 600);
    for name in studio.list("whole") {
        assert!(studio.read(&format!("whole/{name}")) == studio.read(&format!("frames/{name}")));
    }
}

#[test]
fn resume_draws_only_what_is_missing_or_cut_short() {
    let studio = Studio::new();
    studio.run(&format!("{SHORT} -o f/"));
    let second = studio.read("f/00002.png");
    let third = studio.read("f/00003.png");
    let written = || studio.path("f/00001.png").metadata().unwrap().modified().unwrap();
    let before = written();
    std::fs::remove_file(studio.path("f/00002.png")).unwrap();
    studio.write("f/00003.png", &third[..third.len() - 20]);
    studio.run(&format!("{SHORT} -o f/ --resume"));
    assert_eq!(studio.read("f/00002.png"), second);
    assert_eq!(studio.read("f/00003.png"), third);
    assert_eq!(written(), before);
    studio.refused(&format!("{SHORT} -o a.gif --resume"), 2);
}

#[test]
fn a_gif_is_held_under_its_limit_and_keeps_its_length() {
    let studio = Studio::new();
    assert_mentions(
        &studio.refused("record sweep-classic -o a.gif --max-bytes 90k", 0),
        &["to fit"],
    );
    assert!(
        (40_000..=90_000).contains(&studio.read("a.gif").len()),
        "{}",
        studio.read("a.gif").len()
    );
    assert_eq!(read_gif(&studio.path("a.gif")).delays.iter().sum::<u16>(), 360);
    assert_mentions(
        &studio.refused("record sweep-classic -o b.gif --max-bytes 100", 1),
        &["--max-bytes"],
    );
}

#[test]
fn a_glowing_gif_is_close_to_its_frames() {
    let studio = Studio::new();
    for output in ["a.gif", "f/"] {
        studio.run(&format!("record sweep --size 160x90 --frames 0..3 -o {output}"));
    }
    let gap = difference(
        &read_gif(&studio.path("a.gif")).frames[2],
        &read_png(&studio.path("f/00002.png")).0,
    );
    assert!(gap.0 < 3.0, "{gap:?}");
}

#[test]
fn the_library_records_the_same_loops_as_the_program() {
    let studio = Studio::new();
    let request = Request::new("sweep-classic").set("params.step=30").set("canvas.size=64x48");
    let piece = Library::default().open(&request).unwrap();
    let options = RecordOptions::default().frames(1..=3);
    for (name, file) in [("a.gif", "a.gif"), ("a.apng", "a.apng"), ("f/", "f/00003.png")] {
        studio.run(&format!("{SHORT} --frames 1..4 -o program/{name}"));
        let task = Task::default();
        assert_eq!(record_loop(&piece, studio.path(name), &options, &task), Ok(studio.path(name)));
        assert!(studio.read(file) == studio.read(&format!("program/{file}")), "{name}");
        assert_eq!(task.progress(), 1.0);
    }
    assert_eq!(studio.list("f"), ["00001.png", "00002.png", "00003.png"]);
    let fault = record_loop(&piece, studio.path("a.avi"), &options, &Task::default()).unwrap_err();
    assert_mentions(&fault.to_string(), &["a.avi", ".gif or .apng"]);
}
