//! What a picture remembers of its making.
//!
//! It is one token of plain letters, `monsters-recipe:`, the version, `:` and then JSON, deflated and in base64,
//! ended by `;`. That fits in a PNG's text chunk, a GIF's comment, an SVG and a PDF alike.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde::{Deserialize, Serialize};

use super::stored_frame::is_drawable;
use crate::fault::{Fault, Result};
use crate::files::PictureKind;
use crate::scene::Frame;
use crate::sketch::Moment;

const MARK: &str = "monsters-recipe:";
const VERSION: u32 = 2;

/// A token stands at the start of its file, and ends within this many bytes.
const MAX_TOKEN_BYTES: u64 = 16 << 20;
const MAX_JSON_BYTES: u64 = 32 << 20;

/// All that is needed to make a piece again, with no paths.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Recipe {
    /// The preset's name.
    pub name: String,
    /// Its keys, as TOML.
    pub preset: String,
    /// Its sketch's script.
    pub sketch: Option<String>,
    /// Its judge's script.
    pub judge: Option<String>,
    /// The silhouette that judges its herd, in base64.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub silhouette: Option<String>,
    /// Its shaders that are not built in, by their tables.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub shaders: BTreeMap<String, CarriedShader>,
    /// In a take, the set whose shader brought it on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<Box<Recipe>>,
    /// The herd file that it started from.
    pub herd: Option<String>,
    /// The CRC-32 of that file, if it is too large to be carried.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub herd_checksum: Option<u32>,
    /// How far live edits have moved the herd's generations from those that the sketch asks for.
    #[serde(skip_serializing_if = "is_zero")]
    pub herd_shift: isize,
    /// The moment that was drawn.
    pub moment: Moment,
    /// What a stage showed at that moment, with its transitions and holds.
    #[serde(rename = "scene", skip_serializing_if = "Option::is_none")]
    pub frame: Option<Frame>,
    /// Whether the picture is a poster.
    pub is_poster: bool,
}

/// A shader's files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct CarriedShader {
    /// Its `.fs`.
    pub fragment: String,
    /// Its `.vs`.
    pub vertex: Option<String>,
    /// The pictures that it samples, by their variables, in base64.
    pub pictures: BTreeMap<String, String>,
}

fn is_zero(number: &isize) -> bool {
    *number == 0
}

/// Whether `path` names a picture rather than a preset.
pub fn is_picture(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    let endings = ["png", "apng", "gif", "svg", "svgz", "pdf", "jpg", "jpeg"];
    endings.iter().any(|ending| extension.eq_ignore_ascii_case(ending))
        || PictureKind::of_file(path).is_some()
}

impl Recipe {
    /// The token to put in a file.
    pub fn token(&self) -> Result<String> {
        let json = serde_json::to_vec(self).map_err(|error| Fault::new(error.to_string()))?;
        // A frame that could not be read back would take the rest with it.
        let is_too_long = json.len() as u64 > MAX_TOKEN_BYTES;
        if self.frame.as_ref().is_some_and(|frame| is_too_long || !is_drawable(frame)) {
            return Self { frame: None, ..self.clone() }.token();
        }
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::default());
        let packed = packer.write_all(&json).and_then(|()| packer.finish());
        let packed = packed.map_err(|error| Fault::new(error.to_string()))?;
        Ok(format!("{MARK}{VERSION}:{};", BASE64_STANDARD.encode(packed)))
    }

    /// The recipe in the picture at `path`, if it has one.
    pub fn of_picture(path: &Path) -> Result<Option<Self>> {
        if !path.is_file() {
            return Err(Fault::io("read", path, "there is no such file").fix("check the path"));
        }
        let mut bytes = Vec::new();
        let read =
            File::open(path).and_then(|file| file.take(MAX_TOKEN_BYTES).read_to_end(&mut bytes));
        read.map_err(|error| Fault::io("read", path, error))?;
        Self::find(&bytes).map_err(|fault| fault.about(path.display()))
    }

    /// The recipe in the first `bytes` of a picture, if it has one.
    pub fn find(bytes: &[u8]) -> Result<Option<Self>> {
        let Some(start) = bytes.windows(MARK.len()).position(|it| it == MARK.as_bytes()) else {
            return Ok(None);
        };
        let mut token = Vec::new();
        if bytes.starts_with(b"GIF") && start > 0 {
            // A GIF's comment comes in blocks, each after its length.
            let mut rest = &bytes[start - 1..];
            while let [length @ 1..=255, after @ ..] = rest {
                let (block, after) = after.split_at(after.len().min(usize::from(*length)));
                token.extend_from_slice(block);
                rest = after;
            }
        } else {
            token.extend(bytes[start..].iter().take_while(|&&byte| byte != b';'));
        }
        let damaged = || {
            Fault::new("the preset in this picture is damaged")
                .fix("use the file as it was exported")
        };
        let text =
            str::from_utf8(token.get(MARK.len()..).unwrap_or_default()).map_err(|_| damaged())?;
        let (version, letters) = text.trim_end_matches(';').split_once(':').ok_or_else(damaged)?;
        if let Some(version) = version.parse::<u32>().ok().filter(|it| *it > VERSION) {
            let message =
                format!("the preset in this picture is version {version}; we read up to {VERSION}");
            return Err(Fault::new(message).fix("install a newer `monsters`"));
        }
        let packed = BASE64_STANDARD.decode(letters).map_err(|_| damaged())?;
        let mut json = Vec::new();
        ZlibDecoder::new(&*packed)
            .take(MAX_JSON_BYTES)
            .read_to_end(&mut json)
            .map_err(|_| damaged())?;
        let recipe: Self = serde_json::from_slice(&json).map_err(|_| damaged())?;
        recipe.checked().map(Some).ok_or_else(damaged)
    }

    /// A stranger may have written it, and its name becomes part of the names of exports.
    pub fn checked(self) -> Option<Self> {
        let is_safe = |letter: &char| !letter.is_control() && !"/\\:*?\"<>|".contains(*letter);
        let name: String =
            self.name.trim_start_matches('.').chars().filter(is_safe).take(60).collect();
        let texts = [Some(&self.preset), self.sketch.as_ref(), self.judge.as_ref()];
        let is_small = texts
            .into_iter()
            .flatten()
            .all(|text| text.len() as u64 <= crate::preset::MAX_TEXT_BYTES);
        let is_sane = self.moment.is_sane() && self.frame.as_ref().is_none_or(is_drawable);
        (is_small && is_sane).then_some(Self { name, ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Color, Size};

    fn read_back(recipe: &Recipe) -> Recipe {
        Recipe::find(recipe.token().unwrap().as_bytes()).unwrap().unwrap()
    }

    #[test]
    fn a_frame_that_could_not_be_read_back_is_left_out() {
        for (width, is_kept) in [(8, true), (0, false)] {
            let frame = Frame::new(Size { width, height: 8 }, Color::WHITE);
            let recipe =
                Recipe { preset: "seed = 3".into(), frame: Some(frame), ..Recipe::default() };
            let again = read_back(&recipe);
            assert_eq!((again.preset, again.frame.is_some()), (recipe.preset, is_kept));
        }
    }

    #[test]
    fn a_name_cannot_lead_out_of_a_folder() {
        let recipe = Recipe { name: "../up\\a:b\n".into(), ..Recipe::default() };
        assert_eq!(read_back(&recipe).name, "upab");
    }

    #[test]
    fn a_token_is_put_together_from_the_blocks_of_a_gif() {
        let token = Recipe { preset: "seed = 3".into(), ..Recipe::default() }.token().unwrap();
        let mut gif = b"GIF89a".to_vec();
        for block in token.as_bytes().chunks(32) {
            gif.push(block.len() as u8);
            gif.extend(block);
        }
        assert_eq!(Recipe::find(&gif).unwrap().unwrap().preset, "seed = 3");
    }

    #[test]
    fn a_folder_is_no_picture() {
        let fault = Recipe::of_picture(&std::env::temp_dir()).unwrap_err();
        assert!(fault.to_string().contains("no such file"), "{fault}");
    }
}
