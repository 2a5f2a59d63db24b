//! WAV files whose lengths are wrong, as pipes and stopped recorders leave them, or are past 4 GiB,
//! and those of a mixing desk, which have more channels than Symphonia has speakers for.

use std::fs::File;
use std::io::{self, Chain, Cursor, Read, Seek, SeekFrom, Take};

/// The data comes within this many chunks.
const MOST_CHUNKS: usize = 1000;

/// The channels of 7.1 sound.
const MOST_SPEAKERS: u16 = 8;

/// A plain WAV, of only a file's format and all its sound.
pub struct Mended {
    /// Its bytes.
    pub bytes: Chain<Cursor<Vec<u8>>, Take<File>>,
    /// The true number, if it now passes for one channel.
    pub channels: Option<usize>,
}

/// None if `file` is no WAV.
pub fn mended(mut file: File) -> io::Result<Option<Mended>> {
    let [marker, _, form] = [word(&mut file)?, word(&mut file)?, word(&mut file)?];
    if ![b"RIFF", b"RF64", b"BW64"].contains(&&marker) || &form != b"WAVE" {
        return Ok(None);
    }
    let unknown = u32::MAX.to_le_bytes();
    let mut header = [*b"RIFF", unknown, form].concat();
    let (mut long_length, mut channels) = (None, None);
    for _ in 0..MOST_CHUNKS {
        let [name, length_bytes] = [word(&mut file)?, word(&mut file)?];
        let length = u64::from(u32::from_le_bytes(length_bytes));
        let start = file.stream_position()?;
        let mut body = Vec::new();
        (&mut file).take(length.min(1024).next_multiple_of(2)).read_to_end(&mut body)?;
        match &name {
            b"fmt " => {
                channels = fold_channels(&mut body);
                header.extend([&name[..], &length_bytes, &body].concat());
            }
            b"ds64" => long_length = body.as_chunks().0.get(1).copied().map(u64::from_le_bytes),
            b"data" => {
                let rest = file.metadata()?.len().saturating_sub(start);
                let stated = long_length.unwrap_or(length);
                let is_right = stated > 0 && stated < rest && ends_at(&mut file, start + stated)?;
                let length = if is_right { stated } else { rest };
                header.extend(name);
                header.extend(u32::try_from(length).map_or(unknown, u32::to_le_bytes));
                file.seek(SeekFrom::Start(start))?;
                let bytes = Cursor::new(header).chain(file.take(length));
                return Ok(Some(Mended { bytes, channels }));
            }
            _ => {}
        }
        file.seek(SeekFrom::Start(start + length.next_multiple_of(2)))?;
    }
    Ok(None)
}

/// Whether a chunk, a tag or next to nothing follows `position`, and not more sound.
fn ends_at(file: &mut File, position: u64) -> io::Result<bool> {
    file.seek(SeekFrom::Start(position))?;
    let mut next = Vec::new();
    file.take(9).read_to_end(&mut next)?;
    let is_name =
        |name: &[u8]| name.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == b'_');
    // Not every program pads an odd length.
    Ok(next.len() < 9 || is_name(&next[..3]) || next[0] == 0 && is_name(&next[1..4]))
}

/// Makes a `format` of very many channels say one, and returns how many there are. The samples
/// come in the same order either way.
fn fold_channels(format: &mut [u8]) -> Option<usize> {
    let [_tag, channels, _, _, _, _, frame_bytes, _bits, extension @ ..] = format.as_chunks_mut().0
    else {
        return None;
    };
    let count = u16::from_le_bytes(*channels);
    if count <= MOST_SPEAKERS {
        return None;
    }
    *channels = 1_u16.to_le_bytes();
    *frame_bytes = (u16::from_le_bytes(*frame_bytes) / count).to_le_bytes();
    if let Some(speakers) = extension.get_mut(2..4) {
        speakers.copy_from_slice(&[[1, 0], [0, 0]]);
    }
    Some(count.into())
}

fn word(file: &mut File) -> io::Result<[u8; 4]> {
    let mut bytes = [0; 4];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}
