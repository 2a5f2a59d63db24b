//! Effects and corner pins in the real window, under Xvfb.

use fractal_monsters::{Picture, Size};

use crate::desktop::{Desktop, count, part};
use crate::support::eventually;
use crate::window::ALARM;

/// A shader that fills the left half with `color`, and the right with blue.
fn halves(color: &str) -> String {
    format!(
        "/*{{}}*/ void main() {{
            gl_FragColor = vec4(isf_FragNormCoord.x < 0.5 ? vec3({color}) : vec3(0, 0, 1), 1);
        }}"
    )
}

fn sides(screen: &Picture) -> [[u8; 4]; 2] {
    [screen.pixel(60, 200), screen.pixel(340, 200)]
}

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];
const BLACK: [u8; 4] = [0, 0, 0, 255];

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn the_window_follows_a_saved_shader_and_keeps_the_last_good_one() {
    let desktop = Desktop::new(Size::new(400, 400));
    desktop.studio.write("p.toml", "effects.chain = ['mine.fs']");
    desktop.studio.write("mine.fs", halves("1, 0, 0"));
    let _program = desktop.open("live p.toml --size 400x400");
    desktop.shows("the shader", |screen| sides(screen) == [RED, BLUE]);
    desktop.studio.write("mine.fs", halves("0, 1, 0"));
    desktop.shows("the saved shader", |screen| sides(screen) == [GREEN, BLUE]);
    desktop.studio.write("mine.fs", halves("nonsense"));
    desktop.shows("the fault over it", |screen| {
        count(screen, ALARM) > 100 && count(screen, [0, 255, 0]) > 10_000
    });
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn a_shader_that_stalls_its_device_is_bypassed_and_the_show_goes_on() {
    let desktop = Desktop::new(Size::new(400, 400));
    let studio = &desktop.studio;
    let preset = |chain: &str| format!("style.background = 'teal'\neffects.chain = [{chain}]");
    let slow = "/*{}*/ void main() {
        float a = 0.0;
        for (int i = 0; i < 60000; i++) { a = sin(sin(sin(a + gl_FragCoord.x))); }
        gl_FragColor = vec4(a); }";
    studio.write("slow.fs", slow);
    studio.write("mine.fs", halves("1, 0, 0"));
    studio.write("p.toml", preset("'mine.fs'"));
    let mut program = desktop.open("live p.toml --size 400x400 --quality full");
    desktop.shows("the shader", |screen| sides(screen) == [RED, BLUE]);
    studio.write("p.toml", preset("'slow.fs', 'mirror', 'mine.fs'"));
    desktop.shows("the bare picture", |screen| count(screen, [0, 128, 128]) > 50_000);
    // Longer than the graphics library waits for a device that is dropped at work.
    desktop.xdotool("sleep 8");
    studio.write("p.toml", preset("'mine.fs'"));
    desktop.shows("the shader again", |screen| sides(screen) == [RED, BLUE]);
    desktop.xdotool("key q");
    eventually("it ends", || program.0.try_wait().unwrap().is_some());
    assert!(program.0.wait().unwrap().success());
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn a_corner_is_pinned_and_the_output_flipped_and_the_venue_keeps_both() {
    let desktop = Desktop::new(Size::new(1700, 800));
    let studio = &desktop.studio;
    studio.write("p.toml", "effects.chain = ['mine.fs']");
    studio.write("mine.fs", halves("1, 0, 0"));
    let output = |screen: &Picture| part(screen, 1290, Size::new(400, 400));
    let open = || {
        let program = desktop.open("live p.toml --size 400x400 --control --venue hall.toml");
        desktop.on_window("windowmove %1 1290 0");
        desktop.xdotool("search --sync --onlyvisible --name control windowfocus --sync");
        program
    };
    let program = open();
    desktop.shows("the shader", |screen| sides(&output(screen)) == [RED, BLUE]);

    desktop.xdotool("mousemove 500 300 sleep 0.4 mousemove 524 343 sleep 0.4 click 1");
    desktop.shows("the grid", |screen| count(&output(screen), [255; 3]) > 500);
    desktop.xdotool("mousemove 55 38 sleep 0.4 mousedown 1 sleep 0.4 mousemove 80 50");
    desktop.xdotool("sleep 0.4 mousemove 120 80 sleep 0.4 mouseup 1");
    desktop.xdotool("sleep 0.4 mousemove 78 343 sleep 0.4 click 1");
    eventually("the venue is saved", || {
        std::fs::read_to_string(studio.path("hall.toml")).is_ok_and(|it| it.contains("x = true"))
    });
    drop(program);

    let _program = open();
    desktop.shows("the pinned and flipped picture", |screen| {
        let output = output(screen);
        sides(&output) == [BLUE, RED] && output.pixel(10, 10) == BLACK
    });
}
