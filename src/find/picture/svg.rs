//! Drawing an SVG, from nothing but its own bytes and the system's fonts.

use std::io::Read;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use flate2::read::GzDecoder;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{FontdbResolver, ImageHrefResolver, Options, Resolvers, Tree};

use super::raster::Raster;
use crate::fault::{Fault, Result};
use crate::files::{self, PictureKind};
use crate::scene::system_fonts;

const MAX_BYTES: usize = 16 << 20;

/// Filters and patterns can make a short file take for ever.
const MAX_SECONDS: u64 = 10;

/// Pixels along the longer side, whatever size the file asks for.
const SIDE: f32 = 1024.0;

/// Reads a picture that an SVG holds, within the limits on pictures.
type PixelReader = fn(&[u8]) -> Result<Raster>;

/// Whether `bytes` are gzipped, as an `.svgz` is.
pub fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0x1f, 0x8b])
}

/// The SVG in `bytes`. It fails if it links to a picture, or holds one that `read` refuses.
pub fn draw(bytes: &[u8], read: PixelReader) -> Result<Raster> {
    let text = text_of(bytes)?;
    let (sender, receiver) = mpsc::channel();
    // Groups may be nested a thousand deep.
    let drawer = thread::Builder::new().stack_size(64 << 20);
    drawer.spawn(move || sender.send(draw_text(&text, read)).is_ok()).map_err(unreadable)?;
    receiver.recv_timeout(Duration::from_secs(MAX_SECONDS)).map_err(|_| {
        unreadable(format!("it was not drawn within the limit of {MAX_SECONDS} seconds"))
    })?
}

fn unreadable(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("this SVG cannot be read: {error}")).fix("export it as a PNG")
}

fn text_of(bytes: &[u8]) -> Result<String> {
    let source: Box<dyn Read> =
        if is_packed(bytes) { Box::new(GzDecoder::new(bytes)) } else { Box::new(bytes) };
    let mut unpacked = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut unpacked).map_err(unreadable)?;
    if unpacked.len() > MAX_BYTES {
        return Err(unreadable(format!("it is larger than the limit of {} MiB", MAX_BYTES >> 20)));
    }
    if PictureKind::of(&unpacked) != Some(PictureKind::Svg) {
        return Err(Fault::new("this is a gzipped file, and no SVG").fix("unpack it first"));
    }
    Ok(files::decode(&unpacked))
}

fn draw_text(text: &str, read: PixelReader) -> Result<Raster> {
    let usual = ImageHrefResolver::default_data_resolver();
    let lacks_a_picture = AtomicBool::new(false);
    let left_out = || {
        lacks_a_picture.store(true, Ordering::Relaxed);
        None
    };
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_, bytes, options, resolvers| {
            if PictureKind::of(&bytes) != Some(PictureKind::Svg) && read(&bytes).is_err() {
                return left_out();
            }
            // With this type it goes by the content.
            usual("text/plain", bytes, options, resolvers).or_else(left_out)
        }),
        resolve_string: Box::new(|_, _, _| left_out()),
    };
    let resolvers = Resolvers { image_href, font: &FontdbResolver::new(system_fonts) };
    let tree = Tree::from_str(text, &Options::default(), &resolvers).map_err(unreadable)?;
    if lacks_a_picture.load(Ordering::Relaxed) {
        return Err(unreadable("it links to another picture, or holds one that we cannot draw"));
    }
    let size = tree.size();
    let scale = SIDE / size.width().max(size.height());
    let [width, height] = [size.width(), size.height()].map(|side| (side * scale).round() as u32);
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| unreadable("it has no area"))?;
    resvg::render(&tree, Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    Raster::new(width as usize, height as usize, pixmap.take_demultiplied())
}
