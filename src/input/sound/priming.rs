//! The silence that an AAC encoder puts before the sound. Symphonia leaves it in.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

/// The index of six hours is a few megabytes.
const MOST_INDEX_BYTES: u64 = 64 << 20;

/// It is among the first this many boxes.
const MOST_BOXES: usize = 100;

/// The seconds to leave out of an M4A or an MP4, by its edit list or by iTunes' own tag.
pub fn seconds(file: File) -> Option<f64> {
    let index = read_index(file)?;
    let is_sound = |track: &&[u8]| {
        inside(track, &[b"mdia", b"hdlr"]).is_some_and(|kind| kind.get(8..12) == Some(b"soun"))
    };
    let track = boxes(&index, b"trak").find(is_sound)?;
    let header = inside(track, &[b"mdia", b"mdhd"])?;
    let ticks_in_a_second = number(header, if header.first() == Some(&1) { 20 } else { 12 })?;
    let edits = inside(track, &[b"edts", b"elst"]);
    let start = edits.and_then(|list| number(list, if list.first() == Some(&1) { 20 } else { 12 }));
    let seconds = f64::from(start.or_else(|| tagged(&index))?) / f64::from(ticks_in_a_second);
    // An empty edit starts at −1.
    (seconds < 3600.0).then_some(seconds)
}

/// The body of the box `moov`.
fn read_index(mut file: File) -> Option<Vec<u8>> {
    let mut start = 0_u64;
    for _ in 0..MOST_BOXES {
        let mut head = [0; 16];
        file.seek(SeekFrom::Start(start)).and_then(|_| file.read_exact(&mut head)).ok()?;
        let length = match number(&head, 0)? {
            1 => u64::from_be_bytes(*head.last_chunk()?),
            short => short.into(),
        };
        if &head[4..8] == b"moov" {
            let mut body = head[8..].to_vec();
            file.take(length.saturating_sub(16).min(MOST_INDEX_BYTES))
                .read_to_end(&mut body)
                .ok()?;
            return Some(body);
        }
        start = start.checked_add(length)?;
    }
    None
}

/// The bodies of the boxes in `bytes` that have this `name`.
fn boxes<'a>(mut bytes: &'a [u8], name: &[u8; 4]) -> impl Iterator<Item = &'a [u8]> {
    std::iter::from_fn(move || {
        loop {
            let (whole, rest) = bytes.split_at_checked((number(bytes, 0)? as usize).max(8))?;
            bytes = rest;
            if whole[4..8] == *name {
                return Some(&whole[8..]);
            }
        }
    })
}

fn inside<'a>(bytes: &'a [u8], path: &[&[u8; 4]]) -> Option<&'a [u8]> {
    path.iter().try_fold(bytes, |bytes, name| boxes(bytes, name).next())
}

fn number(bytes: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_be_bytes(*bytes.get(offset..)?.first_chunk()?))
}

/// The tag's name is followed by a head of 16 bytes, and then by numbers in hexadecimal.
fn tagged(index: &[u8]) -> Option<u32> {
    let name = index.windows(8).position(|window| window == b"iTunSMPB")?;
    let text = str::from_utf8(index.get(name + 24..)?.get(..18)?).ok()?;
    u32::from_str_radix(text.split_whitespace().nth(1)?, 16).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn itunes_gives_the_priming_second() {
        let tag = b"nameiTunSMPB\0\0\0\x84data\0\0\0\x01\0\0\0\0 00000000 00000840 000001CA";
        assert_eq!(tagged(tag), Some(2112));
    }
}
