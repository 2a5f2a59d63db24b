//! A monster's geometry, without the renderer. This prints its segments as an SVG file:
//!
//! `cargo run --no-default-features --example points -- "30, -30, -60, 60" > monster.svg`

use fractal_monsters::{Bounds, Monster, Point, Result};

fn main() -> Result<()> {
    let angles = std::env::args().nth(1).unwrap_or_else(|| "45, -45".to_owned());
    let monster = Monster { depth: Some(10.0), ..Monster::new(angles.parse()?) };

    // The root runs from (0, 0) to (0, 1), and y is downward, as in SVG.
    let root = Bounds::new(0.0, 0.0, 0.0, 1.0);
    let bounds = monster.dots().map(Point::from).fold(root, Bounds::including).grown(0.05);
    let Point { re: left, im: top } = bounds.min;
    let Point { re: width, im: height } = bounds.size();

    println!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='{left} {top} {width} {height}'>");
    println!("<g stroke='black' stroke-width='0.003' stroke-linecap='round'>");
    for segment in monster.segments() {
        let [x1, y1] = segment.start.to_array();
        let [x2, y2] = segment.end.to_array();
        println!("<line x1='{x1}' y1='{y1}' x2='{x2}' y2='{y2}'/>");
    }
    println!("</g></svg>");
    Ok(())
}
