//! Hotkeys and the pointer, on a real X server.

use crate::desktop::{Desktop, PROJECTOR, count};
use crate::support::eventually;

const TEAL: [u8; 3] = [0, 128, 128];

/// How many times the take holds `command`.
fn logged(desktop: &Desktop, command: &str) -> usize {
    String::from_utf8_lossy(&desktop.studio.read("a.take")).matches(command).count()
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn only_steps_repeat_and_digits_work_on_any_layout() {
    let desktop = Desktop::new(PROJECTOR);
    for number in 1..=6 {
        let preset = format!("style.background = 'rgb({} 0 0)'\nset.seconds = 0", 30 * number);
        desktop.studio.write(&format!("art/{number}.toml"), preset + "\ncanvas.size = [64, 48]");
    }
    let _program = desktop.open("live art --take a.take");
    desktop.shows("the first preset", |screen| screen.pixel(2, 2) == [30, 0, 0, 255]);
    for key in ["z", "s", "Right"] {
        desktop.xdotool(&format!("keydown {key} sleep 1.5 keyup {key}"));
    }
    desktop.xdotool("key ctrl+x z");
    eventually("the keys have been read", || logged(&desktop, "freeze") >= 2);
    assert_eq!([logged(&desktop, "freeze"), logged(&desktop, "blackout")], [2, 0]);
    assert!(logged(&desktop, "step") > 5);
    assert_eq!(desktop.studio.list("exports"), ["1.png"]);

    // By their codes, the keys that are 4 and 6 on a US keyboard.
    for (layout, code, red) in [("fr", 13, 120), ("fr", 15, 180), ("ru", 11, 60)] {
        desktop.tool(&format!("setxkbmap {layout}"));
        eventually("that preset is up", || {
            desktop.xdotool(&format!("key {code} sleep 0.3"));
            desktop.screen().pixel(2, 2) == [red, 0, 0, 255]
        });
    }
    desktop.xdotool("key 53");
    desktop.shows("a blackout, from the key that is X", |it| it.pixel(2, 2) == [0, 0, 0, 255]);
}

#[test]
#[ignore = "needs Xvfb, xdotool and a Vulkan driver: run scripts/test"]
fn tab_in_the_control_window_leaves_the_hotkeys_working() {
    let desktop = Desktop::new(fractal_monsters::Size::new(1100, 740));
    let _program = desktop.open("live dragon --size 64x64 --control --take a.take");
    desktop.xdotool("search --sync --onlyvisible --name control windowfocus --sync");
    desktop.shows("the controls", |screen| count(screen, [255, 190, 110]) > 100);
    for presses in 1..=7 {
        desktop.xdotool("key Tab sleep 0.3 key space sleep 0.2 key x");
        eventually("the key has been read", || logged(&desktop, "blackout") >= presses);
    }
    assert_eq!([logged(&desktop, "blackout"), logged(&desktop, "pause")], [7, 7]);
}

#[test]
#[ignore = "needs Xorg's dummy driver, openbox and a Vulkan driver: run scripts/test"]
fn h_hides_the_pointer_with_the_overlay() {
    let desktop = Desktop::with_projector();
    desktop.studio.write("p.toml", "style.background = 'teal'\nstyle.opacity = 0");
    let _program = desktop.open("live p.toml --fullscreen");
    desktop.xdotool("mousemove 200 200");
    let is_bare = |screen: &fractal_monsters::Picture| {
        count(&crate::desktop::part(screen, 0, PROJECTOR), TEAL) == PROJECTOR.area()
    };
    desktop.shows("the overlay", |screen| count(screen, [22, 24, 32]) > 1000 && !is_bare(screen));
    desktop.xdotool("key h");
    desktop.shows("no pointer", is_bare);
    desktop.xdotool("key h");
    desktop.shows("the pointer", |screen| !is_bare(screen));
}
