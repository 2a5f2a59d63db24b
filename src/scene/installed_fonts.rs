//! The system's fonts. They are listed once, and only when one is needed.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use fontdb::{Database, FaceInfo, Family, ID, Query, Stretch, Style};
use swash::FontRef;

use super::font::Font;
use crate::fault::{Fault, Result};

static DATABASE: LazyLock<Arc<Database>> = LazyLock::new(|| {
    let mut database = Database::new();
    database.load_system_fonts();
    // An SVG's text ends up in the serif family, so there must be one.
    database.load_font_data(notosans::REGULAR_TTF.to_vec());
    if database.query(&Query { families: &[Family::Serif], ..Query::default() }).is_none() {
        database.set_serif_family("Noto Sans");
    }
    Arc::new(database)
});

static LOADED: LazyLock<Mutex<HashMap<ID, Option<Font>>>> = LazyLock::new(Mutex::default);

/// The list of them.
pub fn system_fonts() -> Arc<Database> {
    Arc::clone(&DATABASE)
}

impl Font {
    /// The regular face of the installed family `name`, or a face by its full name.
    pub(crate) fn installed(name: &str) -> Result<Self> {
        let plain = |name: &str| name.to_lowercase().replace([' ', '-'], "");
        let wanted = plain(name);
        let is_named = |face: &&FaceInfo| {
            families(face).any(|family| plain(family) == wanted)
                || plain(&face.post_script_name) == wanted
        };
        let nearest = DATABASE.faces().filter(is_named).min_by_key(|face| distance(face, 400));
        nearest.and_then(load).ok_or_else(|| {
            Fault::unknown("font", name, DATABASE.faces().flat_map(families))
                .fix("name an installed family, or a .ttf, .otf or .ttc file beside the preset")
        })
    }

    /// The installed fonts that map all of `letters`, the best first: those whose family's name
    /// holds `hint`, then those without serifs, then by their nearness to `weight`.
    pub(crate) fn installed_with(
        letters: &[char],
        hint: &str,
        weight: u16,
    ) -> impl Iterator<Item = Self> {
        // macOS hides fonts behind a dot, and has one that maps every letter to a box.
        let is_for_text = |face: &&FaceInfo| {
            !face.post_script_name.starts_with('.') && !face.post_script_name.contains("LastResort")
        };
        let mut faces: Vec<&FaceInfo> = DATABASE.faces().filter(is_for_text).collect();
        faces.sort_by_cached_key(|face| {
            let lacks = |word: &str| !families(face).any(|family| family.contains(word));
            (lacks(hint), lacks("Sans"), face.monospaced, distance(face, weight))
        });
        let maps_all = move |data: &[u8], index: u32| {
            let charmap = FontRef::from_index(data, index as usize).map(|face| face.charmap());
            charmap.is_some_and(|charmap| letters.iter().all(|letter| charmap.map(*letter) != 0))
        };
        let has_all =
            move |face: &&FaceInfo| DATABASE.with_face_data(face.id, maps_all) == Some(true);
        faces.into_iter().filter(has_all).filter_map(load)
    }
}

fn families(face: &FaceInfo) -> impl Iterator<Item = &str> {
    face.families.iter().map(|(name, _)| name.as_str())
}

/// From an upright face of `weight`. The name settles ties, so that the disk's order does not.
fn distance(face: &FaceInfo, weight: u16) -> impl Ord + '_ {
    let is_odd = face.style != Style::Normal || face.stretch != Stretch::Normal;
    (is_odd, face.weight.0.abs_diff(weight), &face.post_script_name)
}

fn load(face: &FaceInfo) -> Option<Font> {
    let read = |data: &[u8], index| Font::in_file(Arc::new(data.to_vec()), index).ok();
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    loaded.entry(face.id).or_insert_with(|| DATABASE.with_face_data(face.id, read)?).clone()
}
