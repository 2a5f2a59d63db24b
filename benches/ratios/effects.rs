//! What it costs to have effects at all, apart from their shaders.

use fractal_monsters::internals::{Compositor, paint_fully};
use fractal_monsters::{Frame, Library, Moment, Picture, Request, Size};

use crate::timing::in_turns;

const COPY: &str = r#"/*{"INPUTS": [{"NAME": "inputImage", "TYPE": "image"}]}*/
    void main() { gl_FragColor = IMG_THIS_PIXEL(inputImage); }"#;

/// Chains of one and of five shaders that only copy give the cost of a pass, and so what is left:
/// the upload, the read-back, the waits, and laying the result in the picture.
pub fn overhead() {
    let folder = tempfile::tempdir().unwrap();
    let frame_with = |copies: usize| {
        let names: Vec<String> = (0..copies).map(|number| format!("copy{number}.fs")).collect();
        for name in &names {
            std::fs::write(folder.path().join(name), COPY).unwrap();
        }
        let preset = folder.path().join("p.toml");
        let sweep = include_str!("../../presets/sweep.toml");
        std::fs::write(&preset, format!("{sweep}[effects]\nchain = {names:?}")).unwrap();
        Library::default().open(&Request::new(preset)).unwrap().frame(&Moment::at(2.0)).unwrap()
    };
    println!("| size | no effects, ms | one pass, ms | round the passes, ms | of a frame |");
    for size in [Size::new(1280, 720), Size::new(1920, 1080), Size::new(3840, 2160)] {
        let [mut none, mut one, mut five] =
            [0, 1, 5].map(|copies| painter(frame_with(copies), size));
        let [none, one, five] = in_turns([&mut none, &mut one, &mut five]);
        let pass = (five - one) / 4.0;
        let round = one - pass - none;
        println!("| {size} | {none:.1} | {pass:.1} | {round:.1} | {:.2} |", round / none);
    }
}

/// Paints `frame` as a show does.
fn painter(frame: Frame, size: Size) -> impl FnMut() {
    let mut compositor = Compositor::default();
    let mut picture = Picture::new(size);
    let mut paint = move || {
        let mut frame = frame.clone();
        compositor.apply(&mut frame, size, &paint_fully).unwrap();
        paint_fully(&frame, &mut picture);
    };
    paint();
    paint
}
