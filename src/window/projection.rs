//! How the output is thrown on a venue's wall, and the file that keeps that.

#![cfg_attr(not(feature = "window"), allow(dead_code))]

use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::fault::{Fault, Place, Result, Source};
use crate::files::{Destination, read_source, write_whole};

const VERSION: u32 = 1;
const MAX_BYTES: u64 = 1 << 16;

/// Where the picture lies in the output.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Projection {
    version: u32,
    /// Clockwise from the top left, as fractions of the output.
    pub corners: [[f32; 2]; 4],
    /// Whether left and right change places, as behind a screen.
    pub flip_x: bool,
    /// Whether top and bottom do.
    pub flip_y: bool,
}

impl Default for Projection {
    fn default() -> Self {
        let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
        Self { version: VERSION, corners, flip_x: false, flip_y: false }
    }
}

impl Projection {
    /// Where it is kept unless another file is named.
    pub fn usual_file() -> Option<PathBuf> {
        let folder = |name| std::env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
        let in_home = || Some(folder("HOME")?.join(".config"));
        let settings = folder("XDG_CONFIG_HOME").or(folder("APPDATA")).or_else(in_home)?;
        Some(settings.join("monsters").join("venue.toml"))
    }

    /// The one in the file at `path`; with no such file, one that changes nothing.
    pub fn read(path: &Path) -> Result<Self> {
        if !path.exists() {
            return Ok(Self::default());
        }
        let source = Source::new(path.display().to_string(), read_source(path, MAX_BYTES)?);
        let refuse =
            |message: &str| Fault::new(message).fix("mend it, or delete it to start again");
        let version =
            source.text.parse::<toml::Table>().ok().and_then(|it| it.get("version")?.as_integer());
        if let Some(version) = version.filter(|version| *version > VERSION.into()) {
            let message = format!("this venue is version {version}; we read up to {VERSION}");
            return Err(Fault::new(message).about(&source.name).fix("install a newer `monsters`"));
        }
        let projection: Self = toml::from_str(&source.text).map_err(|error| {
            refuse(error.message()).at(&Place::new(&source, error.span().unwrap_or_default()))
        })?;
        if !projection.is_convex() {
            return Err(refuse("its corners must go clockwise, with no dent").about(&source.name));
        }
        Ok(projection)
    }

    /// Keeps it in the file at `path`.
    pub fn write(&self, path: &Path) -> Result<()> {
        let Self { corners, flip_x, flip_y, .. } = self;
        let text = format!(
            "# How the output is projected. Corners go clockwise from the top left.\n\
             version = {VERSION}\ncorners = {corners:.5?}\nflip_x = {flip_x}\nflip_y = {flip_y}\n"
        );
        write_whole(&Destination::Exactly(path.to_owned()), text.as_bytes()).map(drop)
    }

    /// Whether a picture can be stretched over its corners.
    pub fn is_convex(&self) -> bool {
        (0..4).all(|first| {
            let [a, b, c] = [0, 1, 2].map(|step| self.corners[(first + step) % 4]);
            let turn = (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
            (0.001..1000.0).contains(&turn)
        })
    }

    /// The rows of the homography that takes a point of the output to one of the picture.
    pub fn to_picture(self) -> [[f32; 3]; 3] {
        let mut corners = self.corners.map(|[x, y]| [x, y, 1.0]);
        if self.flip_x {
            corners = [1, 0, 3, 2].map(|at| corners[at]);
        }
        if self.flip_y {
            corners.reverse();
        }
        // In the picture, u is 0 along the left edge and v along the top one, and the horizon runs
        // through the two points at which opposite edges meet.
        let [top_left, top_right, bottom_right, bottom_left] = corners;
        let (left, right) = (cross(top_left, bottom_left), cross(top_right, bottom_right));
        let (top, bottom) = (cross(top_left, top_right), cross(bottom_left, bottom_right));
        let horizon = cross(cross(left, right), cross(top, bottom));
        [left, top, horizon].map(|line| line.map(|term| term / dot(line, bottom_right)))
    }
}

fn cross(a: [f32; 3], b: [f32; 3]) -> [f32; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::Studio;

    fn sample() -> Projection {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/venue-v1.toml");
        Projection::read(Path::new(path)).unwrap()
    }

    #[test]
    fn each_corner_shows_its_corner_of_the_picture() {
        let square = Projection::default().corners;
        for (projection, order) in [
            (Projection::default(), [0, 1, 2, 3]),
            (sample(), [1, 0, 3, 2]),
            (Projection { flip_y: true, ..sample() }, [2, 3, 0, 1]),
        ] {
            for ([x, y], wanted) in projection.corners.into_iter().zip(order.map(|at| square[at])) {
                let [u, v, w] = projection.to_picture().map(|row| dot(row, [x, y, 1.0]));
                assert!(w > 0.0 && (u / w - wanted[0]).hypot(v / w - wanted[1]) < 1e-5);
            }
        }
    }

    #[test]
    fn a_venue_comes_back_and_a_wrong_one_is_refused() {
        let studio = Studio::new();
        let path = studio.write("venue.toml", "");
        sample().write(&path).unwrap();
        assert_eq!(Projection::read(&path), Ok(sample()));
        for (text, complaint) in [
            ("corners = [[0, 0], [1, 1], [1, 0], [0, 1]]", "no dent"),
            ("corners = [[nan, 0], [1, 0], [1, 1], [0, 1]]", "no dent"),
            ("\nflip = true", "venue.toml:2:1"),
            ("version = 2\nmesh = []", "newer"),
        ] {
            let fault = Projection::read(&studio.write("venue.toml", text)).unwrap_err();
            assert!(fault.to_string().contains(complaint), "{fault}");
        }
    }
}
