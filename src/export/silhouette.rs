//! The silhouette that judged a herd, as a picture of its own.

use std::path::PathBuf;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::raster::RECIPE_KEYWORD;
use crate::fault::{Fault, Result};
use crate::files::{Destination, write_whole};
use crate::piece::Recipe;

/// Writes `silhouette`, as a recipe holds it, in a small PNG that also remembers it exactly.
pub fn write_silhouette(silhouette: &str, destination: &Destination) -> Result<PathBuf> {
    let cells = BASE64_STANDARD.decode(silhouette).unwrap_or_default();
    let shades: Vec<u8> = cells.iter().map(|ink| 255 - ink).collect();
    let token = Recipe { silhouette: Some(silhouette.to_owned()), ..Recipe::default() }.token()?;
    let bytes = grey_square(&shades, token)
        .map_err(|error| Fault::io("write", destination.path(), error))?;
    write_whole(destination, &bytes)
}

fn grey_square(shades: &[u8], token: String) -> Result<Vec<u8>, png::EncodingError> {
    let side = shades.len().isqrt() as u32;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, side, side);
    encoder.set_color(png::ColorType::Grayscale);
    encoder.add_text_chunk(RECIPE_KEYWORD.to_owned(), token)?;
    encoder.write_header()?.write_image_data(shades)?;
    Ok(bytes)
}
