//! The real window, under Xvfb.

use std::time::Duration;

use fractal_monsters::internals::HerdFile;
use fractal_monsters::{Library, Picture, Request, Size};

use crate::desktop::{Desktop, Process, count, part};
use crate::finding::moon;
use crate::support::{assert_mentions, difference, eventually, frame_at, read_gif, read_png};

const SIZE: Size = Size::new(640, 480);
pub const ALARM: [u8; 3] = [255, 96, 96];

fn preset(angles: &str) -> String {
    format!(
        "sketch = 'mine'\n[monster]\nangles = {angles}\ndepth = 16\n\
         [style]\nbackground = '#808080'\ncolor = '#0000c0'\n[poster]\npaper = 'A6'\ndpi = 100\n"
    )
}

/// What the library draws for the files as they are now.
fn expected(desktop: &Desktop, time: f64, size: Size) -> Picture {
    let request =
        Request::new(desktop.studio.path("art/p.toml")).set(format!("canvas.size={SIZE}"));
    frame_at(&Library::default().open(&request).unwrap(), time).draw(size)
}

#[track_caller]
fn shows_exactly(desktop: &Desktop, what: &str, picture: &Picture) {
    desktop.shows(what, |screen| difference(&part(screen, 0, picture.size), picture).1 <= 1);
}

fn open(desktop: &Desktop) -> Process {
    let program = desktop.open(&format!("live art/p.toml --size {SIZE}"));
    desktop.shows("the overlay is up", |screen| {
        count(screen, [128; 3]) > 1000 && count(screen, [22, 24, 32]) > 1000
    });
    desktop.xdotool("key h");
    program
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn the_window_follows_saves_survives_faults_and_records() {
    let desktop = Desktop::new(SIZE);
    let studio = &desktop.studio;
    studio.write("art/mine.rhai", "draw(monster);");
    studio.write("art/p.toml", preset("[45]"));
    let mut program = open(&desktop);
    shows_exactly(&desktop, "the first preset", &expected(&desktop, 0.0, SIZE));
    assert_eq!(desktop.screen().pixel(2, 2), [128, 128, 128, 255]);

    studio.write("art/p.toml", preset("[45, -45]"));
    let dragon = expected(&desktop, 0.0, SIZE);
    shows_exactly(&desktop, "the saved preset", &dragon);

    studio.write("art/p.toml", preset("[30, oops"));
    let lower_half = SIZE.area() / 2..;
    desktop.shows("the fault over the last good picture", |screen| {
        count(screen, ALARM) > 200
            && screen.pixels[lower_half.clone()] == dragon.pixels[lower_half.clone()]
    });

    studio.write("art/p.toml", preset("[30, -60]"));
    shows_exactly(&desktop, "the mended preset", &expected(&desktop, 0.0, SIZE));

    studio.write("art/mine.rhai", "loop {}");
    desktop.shows("the script's fault", |screen| count(screen, ALARM) > 200);
    studio.write(
        "art/mine.rhai",
        "duration(0.4); monster.angles[0] += 180 * phase; background(\"gold\"); draw(monster);",
    );
    desktop.shows("the edited script", |screen| screen.pixel(2, 2) == [255, 215, 0, 255]);

    desktop.xdotool("key space Home Right Right Right");
    shows_exactly(&desktop, "the fourth frame", &expected(&desktop, 3.0 / 25.0, SIZE));
    desktop.xdotool("key l");
    desktop.shows("the poster on its table", |screen| {
        screen.pixel(2, 2) == [0x55, 0x56, 0x5c, 255] && count(screen, [255, 215, 0]) > 9000
    });
    desktop.xdotool("key g p q");
    assert!(program.0.wait().unwrap().success());
    let gif = read_gif(&studio.path("exports/p.gif"));
    assert_eq!(gif.delays, [4; 10]);
    assert!(difference(&gif.frames[3], &expected(&desktop, 3.0 / 25.0, SIZE)).0 < 0.5);
    assert_eq!(read_png(&studio.path("exports/p-poster.png")).0.size, Size::new(413, 583));
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn the_window_resizes_turns_helps_and_rests() {
    let desktop = Desktop::new(SIZE);
    desktop.studio.write("art/mine.rhai", "draw(monster);");
    desktop.studio.write("art/p.toml", preset("[45]"));
    desktop.studio.write("art/q.toml", "style.background = 'teal'");
    let program = open(&desktop);
    desktop.xdotool("key question");
    desktop.shows("the keys", |screen| count(screen, [255, 190, 110]) > 20);
    desktop.xdotool("key Escape Down");
    desktop.shows("the next preset", |screen| screen.pixel(2, 2) == [0, 128, 128, 255]);
    desktop.xdotool("key Up");
    shows_exactly(&desktop, "the first again", &expected(&desktop, 0.0, SIZE));
    desktop.xdotool(
        "mousemove 300 200 sleep 0.3 mousedown 1 sleep 0.3 mousemove 348 200 sleep 0.3 mouseup 1",
    );
    let panned = Request::new(desktop.studio.path("art/p.toml"))
        .set(format!("canvas.size={SIZE}"))
        .set("view.pan=[0.1, 0]");
    shows_exactly(
        &desktop,
        "the panned picture",
        &frame_at(&Library::default().open(&panned).unwrap(), 0.0).draw(SIZE),
    );
    desktop.xdotool("key 0");
    desktop.on_window("windowsize %1 400 300");
    shows_exactly(&desktop, "the smaller picture", &expected(&desktop, 0.0, Size::new(400, 300)));

    let ticks = || {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", program.0.id())).unwrap();
        stat.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum::<u64>()
    };
    eventually("a still picture leaves the processor idle", || {
        let before = ticks();
        std::thread::sleep(Duration::from_secs(1));
        ticks() - before <= 3
    });
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn a_piece_that_no_machine_keeps_up_with_gives_way_unless_quality_is_full() {
    let desktop = Desktop::new(SIZE);
    let heavy = "sketch = 'sweep'\nview = { symmetry = 32, mirror = true }\nstyle = { trail = 1, blur = 1 }";
    desktop.studio.write("p.toml", heavy);
    for (flag, wanted) in [("auto", "% size"), ("full", "late, full quality")] {
        let mut command =
            desktop.command(&format!("live p.toml --size {SIZE} --pace --quality {flag}"));
        command.stderr(std::fs::File::create(desktop.studio.path("pace")).unwrap());
        let _program = desktop.open_with(command);
        eventually(wanted, || {
            let reports = String::from_utf8(desktop.studio.read("pace")).unwrap();
            assert!(flag == "auto" || !reports.contains("rate"), "{reports}");
            reports.lines().any(|line| line.ends_with(wanted) && !line.contains(" 0 of"))
        });
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn dials_swatches_and_thumbnails_work_and_the_code_shows_what_was_saved() {
    let desktop = Desktop::new(Size::new(1700, 720));
    let studio = &desktop.studio;
    let preset = |ground: &str| format!("style.background = '{ground}'\n");
    studio.write("art/p.toml", preset("teal"));
    studio.write("art/q.toml", preset("maroon"));
    let _program = desktop.open("live art/p.toml --size 400x400 --control");
    desktop.on_window("windowmove %1 1290 0");
    desktop.xdotool("search --sync --onlyvisible --name control windowfocus --sync");
    desktop.shows("the next preset's thumbnail", |screen| count(screen, [128, 0, 0]) > 3000);
    let output = |screen: &Picture| part(screen, 1290, Size::new(400, 400));
    let lit = |screen: &Picture| count(&output(screen), [255, 190, 110]);

    desktop.xdotool("key c");
    desktop.shows("the code", |screen| output(screen).pixel(13, 14)[1] < 60 && lit(screen) == 0);
    studio.write("art/p.toml", preset("navy"));
    desktop.shows("the saved line, lit", |screen| lit(screen) > 500);

    // The first gene's apex is dragged from the top of its dial to the bottom.
    desktop.xdotool("mousemove 627 66 sleep 0.4 mousedown 1 sleep 0.4 mousemove 627 100 sleep 0.4");
    desktop.xdotool("mousemove 627 140 sleep 0.4 mouseup 1 sleep 0.4 key ctrl+s");
    let saved = || String::from_utf8(studio.read("art/p.toml")).unwrap();
    eventually("the gene is turned", || saved().contains("[-45, -45]"));
    desktop.xdotool("mousemove 620 368 sleep 0.4 click 1 sleep 0.4 key ctrl+s");
    eventually("a palette is chosen", || saved().contains("prism"));
    desktop.xdotool("mousemove 200 650 sleep 0.4 click 1");
    desktop.shows("the next preset", |screen| output(screen).pixel(2, 398) == [128, 0, 0, 255]);
}

#[test]
#[ignore = "needs Xvfb, xdotool, GTK for Python and a Vulkan driver: run scripts/test"]
fn a_dropped_picture_is_evolved_toward_and_a_dropped_preset_plays() {
    let desktop = Desktop::new(SIZE);
    let studio = &desktop.studio;
    studio.write("art/mine.rhai", "draw(monster);");
    studio.write("art/p.toml", preset("[45]"));
    studio.write("demi lune é.png", moon());
    studio.write("teal.toml", "style.background = 'teal'");
    let _program = open(&desktop);
    desktop.drop_file("demi lune é.png");
    desktop.shows("a crescent that opens to the right", |screen| {
        let lit = |columns: std::ops::Range<usize>, rows: std::ops::Range<usize>| {
            let pixels = rows.flat_map(|y| columns.clone().map(move |x| screen.pixel(x, y)));
            pixels.filter(|pixel| pixel[..3].iter().any(|part| *part > 140)).count()
        };
        let (back, hollow) = (lit(160..280, 200..280), lit(340..640, 200..280));
        let horns = lit(340..480, 0..160).min(lit(340..480, 320..450));
        screen.pixel(600, 2)[0] < 30 && back > 3000 && horns > 1000 && hollow < 100
    });
    desktop.drop_file("teal.toml");
    desktop.shows("the dropped preset", |screen| screen.pixel(2, 2) == [0, 128, 128, 255]);
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn a_missing_display_or_driver_is_named_without_a_panic() {
    let desktop = Desktop::new(SIZE);
    let no_drivers = [
        ("VK_ICD_FILENAMES", "none.json"),
        ("VK_DRIVER_FILES", "none.json"),
        ("WGPU_BACKEND", "vulkan"),
    ];
    for (variables, cure) in [
        (&[("DISPLAY", "")][..], "xvfb"),
        (&[("DISPLAY", "not a display")], "xvfb"),
        (&no_drivers, "mesa-vulkan-drivers"),
    ] {
        let output =
            desktop.command("live dragon").envs(variables.iter().copied()).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_mentions(&message, &[cure]);
        assert!(output.status.code() == Some(1) && !message.contains("panic"), "{message}");
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn breeding_by_keys_and_mouse_survives_a_kill() {
    let desktop = Desktop::new(Size::new(900, 600));
    let path = desktop.studio.path("a.herd");
    let reaches = |generation: usize, votes: usize| {
        eventually(&format!("generation {generation} with {votes} votes is on disk"), || {
            HerdFile::read(&path)
                .is_ok_and(|it| (it.generation(), it.votes().len()) == (generation, votes))
        });
    };
    let open = || {
        let program = desktop.open("breed a.herd --size 900x600 --seed 5");
        desktop
            .shows("a duel with its captions", |screen| screen.pixel(3, 596) == [22, 24, 32, 255]);
        program
    };
    let pictures = |screen: &Picture| screen.pixels[900 * 70..900 * 480].to_vec();

    let program = open();
    desktop.xdotool("key Left Right");
    reaches(0, 2);
    desktop.xdotool("mousemove 675 300 sleep 0.3 click 1 sleep 0.3 mousemove 450 20");
    reaches(0, 3);
    desktop.xdotool("key e e");
    reaches(2, 3);
    desktop.xdotool("key u");
    reaches(1, 3);
    desktop.xdotool("key Left sleep 1");
    reaches(1, 4);
    let (before, duel) = (desktop.studio.read("a.herd"), pictures(&desktop.screen()));
    drop(program);

    let mut program = open();
    desktop.shows("the same duel", |screen| pictures(screen) == duel);
    assert_eq!(desktop.studio.read("a.herd"), before);
    desktop.xdotool("key u u");
    reaches(0, 3);
    desktop.xdotool("key k sleep 1 type quill");
    desktop.xdotool("key Return");
    eventually("the monster is kept", || desktop.studio.list("presets") == ["quill.toml"]);
    desktop.xdotool("sleep 0.5 key s");
    desktop.shows("the stage", |screen| screen.pixel(3, 3) == [5, 6, 12, 255]);
    desktop.xdotool("key b");
    desktop.shows("the herd again", |screen| screen.pixel(3, 3) == [22, 24, 32, 255]);
    desktop.xdotool("key q");
    assert!(program.0.wait().unwrap().success());
}

#[test]
#[ignore = "needs Xvfb, xdotool, oscsend and a Vulkan driver: run scripts/test"]
fn the_output_holds_only_the_picture_while_the_control_window_shows_a_fault() {
    let desktop = Desktop::new(Size::new(1720, 720));
    let studio = &desktop.studio;
    studio.write("art/mine.rhai", "draw(monster);");
    studio.write("art/p.toml", format!("# kept\n{}", preset("[45]")));
    let port = std::net::UdpSocket::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let program = desktop
        .open(&format!("live art/p.toml --size {SIZE} --control --osc {port} --take a.take"));
    desktop.xdotool("search --sync --onlyvisible --name control windowmove 650 0");
    desktop.on_window("windowmove %1 0 0");
    desktop.shows("the preview", |screen| {
        screen.pixels.chunks(1720).any(|row| row[660..].contains(&[128, 128, 128, 255]))
    });

    studio.tool(&format!("oscsend 127.0.0.1 {port} /monster/angles ii 45 -45"));
    desktop.xdotool("sleep 0.5 key question ctrl+s");
    eventually("it is saved", || {
        studio.read("art/p.toml")
            == format!("# kept\n{}\n[canvas]\nsize = [640, 480]\n", preset("[45, -45]")).as_bytes()
    });
    let dragon = expected(&desktop, 0.0, SIZE);
    studio.write("art/p.toml", "[broken");
    desktop.shows("the fault in the control window", |screen| count(screen, ALARM) > 200);
    shows_exactly(&desktop, "the clean output", &dragon);

    desktop.xdotool("sleep 1");
    drop(program);
    studio.run(&format!("record a.take -o f/ --size {SIZE} --set time.fps=2"));
    let last = studio.list("f").pop().unwrap();
    assert!(difference(&read_png(&studio.path(&format!("f/{last}"))).0, &dragon).0 < 0.1);
}

#[test]
#[ignore = "needs Xvfb, a Vulkan driver and the examples built: run scripts/test"]
fn a_nannou_app_of_ones_own_shows_a_live_piece_and_draws_a_monster() {
    let desktop = Desktop::new(Size::new(1280, 800));
    desktop.studio.write("p.toml", "style.background = 'teal'");
    let app = Process(desktop.example("nannou_texture", "p.toml").spawn().unwrap());
    desktop.shows("the piece", |screen| count(screen, [0, 128, 128]) > 100_000);
    desktop.studio.write("p.toml", "style.background = 'gold'");
    desktop.shows("the saved piece", |screen| count(screen, [255, 215, 0]) > 100_000);
    drop(app);

    desktop.shows("an empty screen", |screen| count(screen, [0; 3]) == screen.pixels.len());
    let _app = Process(desktop.example("nannou_draw", "").spawn().unwrap());
    desktop.shows("coloured lines", |screen| {
        let is_coloured = |pixel: &&[u8; 4]| pixel[0].abs_diff(pixel[1]) > 60;
        screen.pixels.iter().filter(is_coloured).count() > 5000
    });
}
