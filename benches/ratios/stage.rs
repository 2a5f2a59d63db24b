//! What formulas cost, and whether a long performance holds up.

use fractal_monsters::internals::{Painter, Performance, Playlist, Recorder, ShowOptions, osc};
use fractal_monsters::{Library, Moment, Picture, Request, Size};

use crate::frames::FULL_HD;
use crate::timing::in_turns;

pub fn formulas() {
    let genes = (0..50).map(|at| {
        format!(
            "'{} + 5 * sine(beat / 4 + {at} / 50) * noise(t, {at}) + 3 * smooth(\"bass\", 0.2)'",
            [45, -45, 30, -60, 60][at % 5]
        )
    });
    let preset =
        format!("style.look = 'glow'\nmonster.angles = [{}]", genes.collect::<Vec<_>>().join(", "));
    let (piece, mut count) = (Library::default().parse("bench", &preset).unwrap(), 0.0);
    let (frame, mut picture) = (piece.frame(&Moment::at(0.0)).unwrap(), Picture::new(FULL_HD));
    let mut next_frame = || {
        count += 1.0;
        drop(piece.frame(&Moment::at(count / 60.0)));
    };
    // Twelve frames at a time, so that the samples of the steady framing are counted.
    let [twelve, paint] = in_turns([&mut || (0..12).for_each(|_| next_frame()), &mut || {
        Painter::new(&frame, FULL_HD).paint(0, &mut picture.pixels)
    }]);
    println!(
        "a scene with 50 formulas, framing included: {:.2} ms, which is {:.3} of its {paint:.1} ms frame",
        twelve / 12.0,
        twelve / 12.0 / paint
    );
}

fn message(address: &str, value: f32) -> Vec<u8> {
    let mut bytes = address.as_bytes().to_vec();
    bytes.resize((bytes.len() + 1).next_multiple_of(4), 0);
    [&bytes, &b",f\0\0"[..], &value.to_be_bytes()].concat()
}

fn resident_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    status
        .lines()
        .find_map(|line| {
            line.strip_prefix("VmRSS:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok()
        })
        .unwrap()
        / 1024.0
}

/// Two hours at five small frames a second, with a take being written.
pub fn soak() {
    const FRAMES: usize = 2 * 3600 * 5;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("p.toml");
    let preset = |save: usize| match save % 3 {
        2 => ["[monster", "monster.angels = [1]", "sketch = 'none'", ""][save / 3 % 4].to_owned(),
        _ => format!(
            "sketch = 'sweep'\nstyle.look = 'glow'\nmonster.angles = [{}, -45, '30 + 9 * smooth(\"knob\", 0.3)']",
            25 + save % 40
        ),
    };
    std::fs::write(&path, preset(0)).unwrap();
    let options = ShowOptions {
        take: Some(Recorder::create(&folder.path().join("take")).unwrap()),
        ..ShowOptions::default()
    };
    let mut show = Performance::new(
        Library::default(),
        Playlist::new(Request::new(&path)).unwrap(),
        options,
        0.0,
    );
    let (mut picture, mut saves, mut blanks, mut memory) =
        (Picture::new(Size::new(64, 36)), 0, 0, Vec::new());
    for frame in 0..FRAMES {
        let now = frame as f64 / 5.0;
        for count in 0..200 {
            let address =
                ["/monster/fill", "/style/color_shift", "/control/knob", "/view/rotate"][count % 4];
            let when = now + count as f64 / 1000.0;
            osc::decode(&message(address, (0.4 + 0.3 * when.sin()) as f32))
                .into_iter()
                .for_each(|input| show.handle_input(input, when));
        }
        if saves < (frame + 1) * 10_000 / FRAMES {
            saves += 1;
            std::fs::write(&path, preset(saves)).unwrap();
            assert!(show.refresh(now + 0.1995));
        }
        Painter::draft(&show.frame(now + 0.1995), picture.size, 1.0).paint(0, &mut picture.pixels);
        blanks +=
            usize::from(picture.pixels.iter().all(|pixel| pixel[..3].iter().all(|it| *it < 40)));
        assert_eq!(show.take_notices(), []);
        memory.extend((frame % (FRAMES / 12) == FRAMES / 12 - 1).then(resident_megabytes));
    }
    let (warm, most) = (memory[0], memory.iter().copied().fold(0.0, f64::max));
    println!("{FRAMES} frames, {saves} saves, {} messages: {blanks} blank frames", FRAMES * 200);
    println!(
        "{warm:.1} MB after ten minutes, at most {most:.1} MB afterwards: {:+.1} %",
        100.0 * (most / warm - 1.0)
    );
}
