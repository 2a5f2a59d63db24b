//! The script host: its sandbox, its arithmetic and its words.

use fractal_monsters::{Cue, Library, Request, Result, Scene, Size, Sketch};

use crate::support::{Studio, angles_at, assert_mentions, assert_near, frame_at, ink};

fn complaint(script: &str) -> String {
    Studio::new().script(script, "").err().expect(script).to_string()
}

#[test]
fn arithmetic_is_what_artists_expect() {
    let script = "let half = 1; half /= 2;
        monster.angles = [1/2, half, sqrt(2), [7, 8][2/2], [7, 8][floor(1.9)], 2 ** -1, mix(0, 10, 0.5), cos(0)];
        draw(monster);";
    let piece = Studio::new().script(script, "").unwrap();
    assert_near(&angles_at(&piece, 0.0), &[0.5, 0.5, 2_f64.sqrt(), 8.0, 8.0, 0.5, 5.0, 1.0]);
}

#[test]
fn a_script_cannot_hang_swell_or_reach_outside() {
    for (script, reason) in [
        ("loop {}", "steps"),
        ("loop { try { loop {} } catch {} }", "steps"),
        ("let a = []; a.pad(30000, 1); loop { a.reverse(); a.sort(); }", "steps"),
        ("fn f(x) { f(x) + 1 } f(1)", "too deeply"),
        ("let s = \"x\"; loop { s += s; }", "past the limit"),
        ("let a = [1]; loop { a += a; }", "past the limit"),
        ("blob(1000000000)", "past the limit"),
        ("loop { draw(monster); }", "at most 1024"),
        ("sleep(100)", "cannot sleep"),
        ("sleep(100.0)", "cannot sleep"),
        ("import \"mine\" as me;", "import"),
        ("eval(\"1\")", "eval"),
        (&"(".repeat(5000), "complexity"),
    ] {
        assert_mentions(&complaint(script), &["mine.rhai", reason]);
    }
}

#[test]
fn a_fault_points_into_the_script() {
    for (script, parts) in [
        ("let a = 1;\nmonster.depht = 3;", ["mine.rhai:2:", "did you mean `depth`?"]),
        ("\nmonster.depth = 99;", ["mine.rhai:2:", "from 0 to 40"]),
        ("fn f() {\n  t\n}\nf()", ["mine.rhai:2:3", "as arguments"]),
        ("\n\nlet = 4;", ["mine.rhai:3:5", "^"]),
        ("if phase > 0.5 {\nthrow \"late\"; }", ["mine.rhai:2:1", "late"]),
    ] {
        assert_mentions(&complaint(script), &parts);
    }
}

#[test]
fn print_stays_out_of_the_results() {
    let studio = Studio::new();
    studio.script("print(\"hello\"); draw(monster);", "").unwrap();
    assert_eq!(studio.run("check p.toml"), "p.toml: ok\n");
}

#[test]
fn a_sketch_is_found_beside_the_preset_first() {
    let studio = Studio::new();
    let preset = Request::new(studio.write("presets/p.toml", "sketch = 'still'"));
    for (angle, folder) in [(1.0, "sketches"), (2.0, "presets/sketches"), (3.0, "presets")] {
        studio.write(
            &format!("{folder}/still.rhai"),
            format!("monster.angles = [{angle}]; draw(monster);"),
        );
        assert_near(&angles_at(&Library::default().open(&preset).unwrap(), 0.0), &[angle]);
    }
}

#[test]
fn text_is_drawn_where_it_is_put() {
    let script = "text(\"Чудовище\", #{ x: 0.5, y: 0.5, size: 0.2, align: \"left\" });";
    let picture =
        frame_at(&Studio::new().script(script, "").unwrap(), 0.0).draw(Size::new(400, 200));
    let marked = picture.pixels.iter().enumerate().filter(|(_, pixel)| pixel[0] < 255);
    assert!(marked.clone().all(|(at, _)| at % 400 >= 200 && (65..112).contains(&(at / 400))));
    assert!(ink(&picture) > 800.0);
}

#[test]
fn a_rust_program_can_register_a_sketch() {
    struct Twins;
    impl Sketch for Twins {
        fn scene(&self, cue: &Cue) -> Result<Scene> {
            Ok(Scene { layers: vec![cue.settings.layer.clone(); 2], ..cue.settings.blank_scene() })
        }
    }
    let mut library = Library::default();
    library.register("twins", Twins);
    assert_eq!(frame_at(&library.parse("p", "sketch = 'twins'").unwrap(), 0.0).layers.len(), 2);
}
