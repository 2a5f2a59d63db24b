//! Finding the colour of a picture's ground.

use std::ops::Range;

use super::raster::Raster;

/// Fewer clear pixels than this share are only the rounded corners of a screenshot.
const LEAST_CLEAR_GROUND: f64 = 0.02;

/// Colours that are further apart than this, in any channel, are not the same paper.
const CONTRAST: u8 = 100;

/// `raster` and the colour of its ground. Clear pixels are that, unless they only surround a card
/// with a figure of its own, as round a screenshot; then they are given the card's colour.
pub fn with_paper(raster: Raster) -> (Raster, [u8; 4]) {
    if raster.clear_share() < LEAST_CLEAR_GROUND {
        let paper = border_color(&raster, 0..raster.width, 0..raster.height);
        return (raster, paper);
    }
    if let Some([columns, rows]) = raster.opaque_card() {
        let paper = border_color(&raster, columns.clone(), rows.clone());
        let area = columns.len() * rows.len();
        let pixels =
            rows.flat_map(|y| columns.clone().map(move |x| (x, y))).map(|(x, y)| raster.at(x, y));
        if pixels.filter(|pixel| pixel[3] == 255 && differ(*pixel, paper)).count() * 100 > area {
            return (raster.on(paper), paper);
        }
    }
    (raster, [0; 4])
}

fn differ(first: [u8; 4], second: [u8; 4]) -> bool {
    first.into_iter().zip(second).any(|(first, second)| first.abs_diff(second) > CONTRAST)
}

/// The colour of most of a rectangle's border. Where a tight crop leaves that in doubt, the lighter.
fn border_color(raster: &Raster, columns: Range<usize>, rows: Range<usize>) -> [u8; 4] {
    let mut border = Vec::new();
    for x in columns.clone() {
        border.extend([raster.at(x, rows.start), raster.at(x, rows.end - 1)]);
    }
    for y in rows {
        border.extend([raster.at(columns.start, y), raster.at(columns.end - 1, y)]);
    }
    border.sort_by_key(|&[red, green, blue, alpha]| {
        (255 - alpha, u16::from(red) + u16::from(green) + u16::from(blue))
    });
    let median = border[border.len() / 2];
    let lighter = border[border.len() * 13 / 20];
    if differ(median, lighter) { lighter } else { median }
}
