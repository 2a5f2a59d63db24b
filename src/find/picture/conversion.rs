//! Asking ffmpeg for the rare kinds of TIFF, JPEG and BMP that our decoders lack.

use std::io::{Read, Seek, Write};
use std::process::Stdio;

use super::raster::MAX_PIXELS;
use crate::files::{PictureKind, Running, ffmpeg};

/// `bytes` as a PNG, if ffmpeg is installed and can read them.
pub fn as_png(bytes: &[u8], kind: PictureKind) -> Option<Vec<u8>> {
    // Named outright, so that it cannot take them for a list of other files.
    let format = match kind {
        PictureKind::Tiff => "tiff_pipe",
        PictureKind::Jpeg => "jpeg_pipe",
        PictureKind::Bmp => "bmp_pipe",
        _ => return None,
    };
    let mut input = tempfile::tempfile().ok()?;
    input.write_all(bytes).and_then(|()| input.rewind()).ok()?;
    let arguments = format!(
        "-f {format} -frame_size {} -max_pixels {MAX_PIXELS} -noautorotate -i pipe:0 \
         -frames:v 1 -pix_fmt rgba -c:v png -compression_level 1 -f image2pipe pipe:1",
        bytes.len()
    );
    let mut command = ffmpeg::command();
    command.args(arguments.split(' ')).stdin(input).stdout(Stdio::piped()).stderr(Stdio::null());
    let converter = Running::start(&mut command).ok()?;
    let mut output = converter.child().stdout.take()?;
    let mut png = Vec::new();
    output.read_to_end(&mut png).ok()?;
    Some(png).filter(|png| !png.is_empty())
}
