//! Times one built-in over its loop. This file is also built into the first release, so it uses
//! only what that has too, but for calling a scene a frame.

use std::path::Path;
use std::time::Instant;

use fractal_monsters::internals::Painter;
use fractal_monsters::{Frame, Library, Moment, Picture, Piece, Request, Size};

/// The loop is visited in this many places,
const PLACES: usize = 12;

/// and this many frames of a 60 Hz display are timed in each, after one that is not.
const FRAMES: usize = 2;

/// Takes a name, a size, and perhaps a folder for a picture of every third place. Prints each
/// frame's milliseconds, from the moment to the bytes.
pub fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let piece = Library::default().open(&Request::new(&arguments[0])).unwrap();
    let size: Size = arguments[1].parse().unwrap();
    let mut picture = Picture::new(size);
    for place in 0..PLACES {
        for frame in 0..=FRAMES {
            let start = Instant::now();
            Painter::new(&frame_at(&piece, place, frame), size).paint(0, &mut picture.pixels);
            if frame > 0 {
                println!("{}", start.elapsed().as_secs_f64() * 1000.0);
            }
        }
        if let Some(folder) = arguments.get(2)
            && place % 3 == 0
        {
            let file = Path::new(folder).join(format!("{place}.rgba"));
            std::fs::write(file, picture.pixels.as_flattened()).unwrap();
        }
    }
}

/// One frame of one place.
pub fn frame_at(piece: &Piece, place: usize, frame: usize) -> Frame {
    let Some(duration) = piece.duration() else {
        // A still is painted again only when it changes, so a knob turns it a little.
        let mut still = piece.frame(&Moment::at(0.0)).unwrap();
        for layer in &mut still.layers {
            layer.monster.reach -= 1e-6 * (place * (FRAMES + 1) + frame) as f64;
        }
        return still;
    };
    // Steps of the golden ratio, which no rhythm in the piece keeps time with.
    let phase = (0.05 + place as f64 * 0.618_033_988_75).fract();
    piece.frame(&Moment::at(phase * duration + frame as f64 / 60.0)).unwrap()
}
