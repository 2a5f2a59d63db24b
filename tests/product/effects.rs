//! ISF effects, held to what the format says, and to the same picture in every export.

use fractal_monsters::{Fault, Library, Moment, Picture, Request, Size};

use crate::manual::blocks;
use crate::support::{Studio, assert_mentions, difference, read_gif, read_png};

const SIZE: Size = Size::new(40, 20);
const FILTER: &str = r#""INPUTS": [{"NAME": "inputImage", "TYPE": "image"}]"#;
const INVERT: &str = "gl_FragColor = vec4(1.0 - IMG_THIS_PIXEL(inputImage).rgb, 1.0);";

fn shader(header: &str, body: &str) -> String {
    format!("/*{{{header}}}*/\nvoid main() {{\n{body}\n}}\n")
}

/// A studio with `mine.fs`, and `p.toml` that has it as its chain and goes on with `keys`.
fn studio(header: &str, body: &str, keys: &str) -> Studio {
    let studio = Studio::new();
    studio.write("effects/mine.fs", shader(header, body));
    studio.write("p.toml", format!("canvas.size = '{SIZE}'\neffects.chain = ['mine.fs']\n{keys}"));
    studio
}

fn picture_at(studio: &Studio, time: f64) -> Result<Picture, Fault> {
    Library::default().open(&Request::new(studio.path("p.toml")))?.picture(&Moment::at(time), SIZE)
}

fn corner(header: &str, body: &str, keys: &str) -> [u8; 4] {
    picture_at(&studio(header, body, keys), 2.0).unwrap().pixel(0, 0)
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn the_origin_is_at_the_bottom_left_and_a_picture_passes_unchanged() {
    let body = "gl_FragColor = vec4(gl_FragCoord.xy / 51.0, isf_FragNormCoord.y, 1.0);";
    let picture = picture_at(&studio("", body, ""), 0.0).unwrap();
    assert_eq!([picture.pixel(0, 19)[2], picture.pixel(39, 0)[2]], [6, 249]);
    assert!(picture.pixel(0, 19)[1] <= 3 && picture.pixel(39, 0)[1].abs_diff(97) <= 1);

    let keys = "monster.angles = [30, -70]\nstyle.look = 'glow'\nstyle.background = '#20408080'";
    let studio = studio(FILTER, "gl_FragColor = IMG_PIXEL(inputImage, gl_FragCoord.xy);", keys);
    let piece = Library::default().open(&Request::new(studio.path("p.toml"))).unwrap();
    let plain = piece.frame(&Moment::default()).unwrap().draw(SIZE);
    assert_eq!(difference(&picture_at(&studio, 0.0).unwrap(), &plain).1, 0);
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn a_global_has_its_first_value_and_a_function_need_not_return_on_every_path() {
    let studio = studio("", "", "");
    let code = "/*{}*/ float a = TIME / 10.0, b = a > 0.1 ? 2.0 * a : 0.0;
        float one(int which) { if (which == 0) return 1; }
        void main() { gl_FragColor = vec4(a, b, one(1), pow(-one(0), 0.5 * TIME)); }";
    studio.write("effects/mine.fs", code);
    assert_eq!(picture_at(&studio, 2.0).unwrap().pixel(0, 0), [51, 102, 0, 255]);
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn every_kind_of_input_and_the_clock_reach_the_shader() {
    let header = r#""INPUTS": [{"NAME": "a", "TYPE": "float", "DEFAULT": 0.2},
        {"NAME": "b", "TYPE": "bool"}, {"NAME": "e", "TYPE": "event"},
        {"NAME": "l", "TYPE": "long", "VALUES": [3, 7]}, {"NAME": "p", "TYPE": "point2D"},
        {"NAME": "c", "TYPE": "color"}, {"NAME": "w", "TYPE": "audio", "MAX": 5}]"#;
    let keys = "[effects.mine]\nb = true\ne = 1\nl = 7\np = ['t / 5', 0.8]\nc = '#102030'";
    for (color, wanted) in [
        ("a, b && e, float(l) / 255.0", [51, 255, 7]),
        ("p, 0.0", [102, 204, 0]),
        ("c.rgb", [16, 32, 48]),
        ("vec3(TIME, float(FRAMEINDEX), 100.0 * TIMEDELTA) / 255.0", [2, 50, 4]),
        ("vec3(RENDERSIZE, DATE.w) / 255.0", [40, 20, 2]),
        ("IMG_SIZE(w) / 255.0, IMG_THIS_PIXEL(w).r", [5, 1, 128]),
    ] {
        assert_eq!(
            corner(header, &format!("gl_FragColor = vec4({color}, 1.0);"), keys)[..3],
            wanted
        );
    }
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn passes_have_their_sizes_and_only_float_buffers_go_past_one() {
    let header = r#""PASSES": [{"TARGET": "a", "FLOAT": true, "WIDTH": "$WIDTH / 8", "HEIGHT": 1},
        {"TARGET": "b"}, {}]"#;
    let body = "gl_FragColor = vec4(RENDERSIZE.x);
        vec3 read = vec3(IMG_THIS_PIXEL(a).r, IMG_THIS_PIXEL(b).r, IMG_SIZE(a).y);
        if (PASSINDEX == 2) gl_FragColor = vec4(read / 255.0, 1.0);";
    assert_eq!(corner(header, body, ""), [5, 1, 1, 255]);
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn a_vertex_shader_passes_arrays_and_matrices() {
    let studio = studio("", "", "");
    let varyings = "varying vec2 pair[2];\nvarying mat2 square;\n";
    let vertex = "void main() { vv_vertShaderInit(); pair[1] = vec2(0.2); square = mat2(0.4); }";
    let fragment = "void main() { gl_FragColor = vec4(pair[1].x, square[1], 1.0); }";
    studio.write("effects/mine.vs", format!("{varyings}{vertex}"));
    studio.write("effects/mine.fs", format!("/*{{}}*/{varyings}{fragment}"));
    assert_eq!(picture_at(&studio, 0.0).unwrap().pixel(9, 9), [51, 0, 102, 255]);
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn an_effect_is_mixed_or_bypassed_and_what_it_clears_shows_the_ground() {
    assert_eq!(corner(FILTER, INVERT, "effects.mine.mix = 0.2"), [204, 204, 204, 255]);
    assert_eq!(corner(FILTER, INVERT, "effects.mine.bypass = true"), [255; 4]);
    let faint = "gl_FragColor = vec4(1.0, 0.0, 0.0, 0.2);";
    assert_eq!(corner("", faint, ""), [255, 204, 204, 255]);
    assert_eq!(corner("", faint, "style.background = 'transparent'"), [255, 0, 0, 51]);
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn a_ground_lies_beneath_the_monsters() {
    let studio = studio("", "gl_FragColor = vec4(0.0, 0.4, 0.0, 1.0);", "");
    let monster = "monster.fill = 1\nstyle.color = 'red'\ncanvas.size = [40, 20]";
    studio.write("p.toml", format!("{monster}\neffects.ground = 'mine'"));
    let over_shader = picture_at(&studio, 0.0).unwrap();
    studio.write("p.toml", format!("{monster}\nstyle.background = '#006600'"));
    assert!(difference(&over_shader, &picture_at(&studio, 0.0).unwrap()).1 <= 2);
    assert!(over_shader.pixels.iter().any(|pixel| pixel[0] > 100));
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn feedback_closes_its_loop_and_any_part_of_it_is_that_of_the_whole() {
    let studio = Studio::new();
    let preset = "sketch = 'sweep'\ncanvas.size = [48, 32]\nstyle.look = 'glow'\ntime.duration = 1
        time.fps = 10\neffects.chain = 'feedback'\neffects.feedback.linger = 0.3";
    studio.write("p.toml", preset);
    studio.run("record p.toml -o whole/");
    studio.run("record p.toml -o part/ --frames 6..8");
    studio.run("record p.toml -o cold/ --frames 0..1 --set effects.warm_up=0");
    studio.run("render p.toml -o first.png");
    studio.run("render p.toml -o round.png --time 5");
    studio.run("record p.toml -o a.gif");
    let picture = |name: &str| read_png(&studio.path(name)).0;
    let first = picture("whole/00000.png");
    assert_eq!(picture("part/00007.png"), picture("whole/00007.png"));
    assert!(difference(&picture("first.png"), &first).1 <= 1);
    assert!(difference(&picture("round.png"), &first).1 <= 1);
    assert!(difference(&picture("cold/00000.png"), &first).1 > 20);
    assert!(difference(&read_gif(&studio.path("a.gif")).frames[0], &first).0 < 5.0);
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn a_picture_remembers_its_shader_and_its_pictures_and_runs_them_only_when_allowed() {
    let header = r#""INPUTS": [{"NAME": "mask", "TYPE": "image"}], "IMPORTED": {"own": {"PATH": "own.png"}}"#;
    let body = "gl_FragColor = IMG_THIS_PIXEL(own) * IMG_THIS_PIXEL(mask);";
    let studio = studio(header, body, "effects.mine.mask = 'secret.png'");
    studio.run(&format!("render levy --size {SIZE} -o effects/own.png"));
    studio.run(&format!("render dragon --size {SIZE} -o secret.png"));
    studio.run("render p.toml -o a.png");
    let elsewhere = Studio::new();
    let picture = elsewhere.write("a.png", studio.read("a.png"));
    assert_mentions(&elsewhere.refused("render a.png -o b.png", 1), &["--allow-shaders"]);
    elsewhere.run("render a.png -o b.png --allow-shaders");
    assert_eq!(read_png(&elsewhere.path("b.png")).0, read_png(&picture).0);
    assert!(!elsewhere.run("check a.png --json --allow-shaders").contains("secret"));
    let reach = "render a.png -o b.png --allow-shaders --set effects.mine.mask=b.png";
    assert_mentions(&elsewhere.refused(reach, 1), &["cannot read files"]);

    elsewhere.run("render levy --size 8x8 --set effects.chain=mirror -o c.png");
    elsewhere.run("render c.png -o d.png");
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn a_poster_has_its_effects_on_the_artwork_alone_and_names_the_largest_dpi() {
    let studio = studio(FILTER, INVERT, "poster.paper = '100x200mm'\nposter.dpi = 25.4");
    studio.run("poster p.toml -o a.png");
    let poster = read_png(&studio.path("a.png")).0;
    assert_eq!([poster.pixel(6, 6), poster.pixel(7, 7)], [[255; 4], [0, 0, 0, 255]]);
    let fault = studio.refused("poster p.toml -o a.png --paper 100x1900mm --dpi 2400", 1);
    let dpi = fault.split("--dpi ").nth(1).unwrap().split(' ').next().unwrap();
    let thin = "poster p.toml -o a.png --paper 10x1900mm --set poster.layout=plain --margin 0";
    let fault = studio.refused(&format!("{thin} --dpi {}", 2 * dpi.parse::<u32>().unwrap()), 1);
    let dpi = fault.split("--dpi ").nth(1).unwrap().split(' ').next().unwrap();
    studio.run(&format!("{thin} --dpi {dpi}"));
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn a_set_changes_by_its_shader() {
    let header = r#""INPUTS": [{"NAME": "startImage", "TYPE": "image"},
        {"NAME": "endImage", "TYPE": "image"}, {"NAME": "progress", "TYPE": "float"},
        {"NAME": "lead", "TYPE": "float"}]"#;
    let body = "gl_FragColor = isf_FragNormCoord.x < progress + lead ?
        IMG_THIS_PIXEL(endImage) : IMG_THIS_PIXEL(startImage);";
    let studio = studio(header, body, "");
    studio.write("a.toml", "style.background = 'red'");
    studio.write("b.toml", "style.background = 'blue'");
    let set = "canvas.size = [40, 20]\ntime.bpm = 240\ntime.fps = 2\neffects.mine.lead = 0.25
        [set]\npresets = ['a.toml', 'b.toml']\nbars = 1\ntransition = 'mine.fs'\nseconds = 1";
    studio.write("p.toml", set);
    studio.run("record p.toml -o f/");
    let halfway = read_png(&studio.path("f/00003.png")).0;
    assert_eq!([halfway.pixel(27, 0), halfway.pixel(32, 0)], [[0, 0, 255, 255], [255, 0, 0, 255]]);
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_device_only_a_preset_with_effects_is_refused() {
    let studio = studio(FILTER, INVERT, "");
    let without_device = |line| studio.command(line).env("WGPU_BACKEND", "metal").output().unwrap();
    let refusal = without_device("render p.toml -o a.png");
    assert_mentions(&String::from_utf8_lossy(&refusal.stderr), &["no graphics device", "fix:"]);
    assert_eq!(refusal.status.code(), Some(1));
    assert!(without_device("check p.toml").status.success());
    assert!(without_device("render levy --size 8x8 -o a.png").status.success());
}

#[test]
fn what_is_wrong_is_named_with_its_place() {
    let huge = r#""PASSES": [{"TARGET": "a", "WIDTH": "$WIDTH * 9000"}]"#;
    for (header, body, keys, wanted) in [
        ("", "gl_FragColor = nothing;", "", ["`nothing`", "mine.fs:3:16"]),
        (huge, "", "", ["limited to 32768", "mine.fs:1:41"]),
        ("", "", "effects.mine.mixx = 1", ["did you mean `mix`", "p.toml:3:14"]),
        ("", "", "effects.mien.mix = 1", ["did you mean `mine`", "p.toml:3:14"]),
        ("", "", "effects.mine.mix = 2", ["from 0 to 1", "p.toml:3:20"]),
        ("", "", "effects.ground = 'nebla'", ["did you mean `nebula`", "p.toml:3:18"]),
        ("", "", "effects.ground = 'mine'", ["named twice", "p.toml:2:17"]),
        ("", "", "set.transition = 'morf'", ["did you mean `morph`", "p.toml:3:18"]),
        ("", "", "set.transition = 'grain'", ["not a transition", "p.toml:3:18"]),
        ("", &" ".repeat(1 << 17), "", ["128 KiB", "mine.fs"]),
    ] {
        assert_mentions(&studio(header, body, keys).refused("check p.toml", 1), &wanted);
    }
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn every_built_in_effect_changes_the_picture() {
    let studio = Studio::new();
    studio.run("new art");
    let open = |chain: &str| {
        let request = Request::new("sweep").set("canvas.size=96x54").set("effects.warm_up=0.2");
        let request =
            request.set("effects.grade.contrast=2").set(format!("effects.chain=[{chain}]"));
        Library::default().open(&request).unwrap().picture(&Moment::at(2.0), Size::new(96, 54))
    };
    let plain = open("").unwrap();
    for file in studio.list("art/effects").iter().filter(|file| *file != "burn.fs") {
        assert!(difference(&open(&format!("{file:?}")).unwrap(), &plain).1 > 4, "{file}");
    }
}

#[test]
#[ignore = "needs a graphics device: run scripts/test"]
fn the_tutorial_can_be_followed() {
    let (studio, page) = (Studio::new(), include_str!("../../docs/effects.md"));
    let preset = blocks(page, "toml").next().unwrap();
    studio.write("art/effects/slices.fs", blocks(page, "glsl").next().unwrap());
    let [before, after] =
        [preset.to_owned(), preset.replace("\"]", "\", \"slices.fs\"]")].map(|text| {
            studio.write("art/presets/echo.toml", text);
            studio
                .run("render art/presets/echo.toml --size 64x64 --set effects.warm_up=0 -o a.png");
            read_png(&studio.path("a.png")).0
        });
    assert!(difference(&before, &after).0 > 1.0);
}
