//! Finds the monster that drew a picture or, if none did, one with about its silhouette:
//!
//! `cargo run --release --example identify -- picture.png`

use fractal_monsters::{Fault, Figure, Monster, Result, Segment};

fn describe(monster: &Monster, root: Segment, overlap: f64) {
    let end = root.end();
    println!("angles {}, mode {}", monster.genome, monster.mode);
    println!("root ({:.1}, {:.1}) to ({:.1}, {:.1})", root.start.re, root.start.im, end.re, end.im);
    println!("overlap {overlap:.3}");
}

fn main() -> Result<()> {
    let Some(path) = std::env::args_os().nth(1) else {
        return Err(Fault::new("name a PNG, a JPEG or a GIF"));
    };
    let figure = Figure::open(path)?;
    if let Some(found) = figure.identify() {
        println!("This monster drew it:");
        describe(&found.monster, found.root, found.overlap);
    } else {
        println!("Found no monster that drew it. This one is most like it:");
        let fitted = figure.fit(1, 30_000)?;
        describe(&fitted.monster, fitted.root, fitted.overlap);
    }
    Ok(())
}
