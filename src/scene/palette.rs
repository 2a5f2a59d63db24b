//! Lists of colours, and those that have names.

use color::{AlphaColor, LinearSrgb, Oklab, Srgb};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::color::Color;
use super::gradient::Gradient;

/// The palettes that have names.
const NAMED: [(&str, &[u32]); 22] = [
    ("prism", &[0xff8a3c, 0xff3d7f, 0xa44bff, 0x2f9bff, 0x3df2c0]),
    ("aurora", &[0x7dffb0, 0x19d9c5, 0x2f7bff, 0x9a4dff, 0xff5fc8]),
    ("ember", &[0xb3122e, 0xff4d1f, 0xff9d26, 0xffe39a]),
    ("abyss", &[0x2233ff, 0x0a8cff, 0x12dff0, 0xc4fff0]),
    ("orchid", &[0x5b2bff, 0xc03bff, 0xff5fa2, 0xffd0b0]),
    ("dusk", &[0xffd27a, 0xff8552, 0xe8457c, 0x7a45d9, 0x3560e0]),
    ("glacier", &[0x5a78ff, 0x7cc4ff, 0xe6fbff, 0x8ff0dc]),
    ("moss", &[0x0f9b6c, 0x59c93c, 0xcbe84a, 0xfff3b0]),
    ("gold", &[0xb8601a, 0xf0a030, 0xffd97a, 0xfff6dc]),
    ("neon", &[0xff2bd1, 0x7a3cff, 0x00e5ff, 0xb6ff2e]),
    ("reef", &[0x00c2c7, 0x8ff0d0, 0xffe0a3, 0xff7a66, 0xe83e8c]),
    ("indigo", &[0x0b1440, 0x1d3f94, 0x1f7fae, 0x123a5c]),
    ("autumn", &[0x4a1029, 0xb02318, 0xd9730d, 0x6b6414, 0x173f2e]),
    ("sepia", &[0x24140a, 0x6e3b17, 0xa86a2c]),
    ("lagoon", &[0x0e1f3d, 0x14486b, 0x1f8296, 0x6cc3c0, 0xcfe8d8, 0xfbf5e2]),
    ("terracotta", &[0x35091f, 0x7d1a1c, 0xc8411a, 0xee8a35, 0xf7cd86, 0xfdf4de]),
    ("jade", &[0x10241c, 0x1c4d34, 0x3d8548, 0x8dba62, 0xd6e3a2, 0xf8f7e0]),
    ("plum", &[0x190f33, 0x43206e, 0x932a85, 0xe25a7e, 0xffb199, 0xfff1e0]),
    ("gilt", &[0x07161c, 0x0c3540, 0x14666b, 0x8a8f4a, 0xe0a93a, 0xffe9a8]),
    ("twilight", &[0x0a0d2e, 0x23268a, 0x7a35b8, 0xf0508c, 0xffa24a, 0xfff0b8]),
    ("coral", &[0xd8321e, 0xff7a45, 0xffc58f, 0xfff0dc, 0x7fd8cf, 0x1d9db3]),
    ("bone", &[0xb98a55, 0xe8d2a8, 0xfaf3e6, 0xcfd4e4]),
];

/// Two or more colours, evenly spaced.
#[derive(Clone, Debug, PartialEq)]
pub struct Palette {
    name: Option<&'static str>,
    stops: Vec<Color>,
}

/// It is stored as its colours.
impl Serialize for Palette {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.stops.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Palette {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stops = Vec::deserialize(deserializer)?;
        let named = Self::names().filter_map(Self::named).find(|named| named.stops == stops);
        Ok(named.unwrap_or_else(|| Self::new(stops)))
    }
}

impl Palette {
    /// The most colours that a palette may have.
    pub const MAX_STOPS: usize = 256;

    /// A palette of one's own; with no colours it is white.
    pub fn new(stops: Vec<Color>) -> Self {
        Self { name: None, stops: if stops.is_empty() { vec![Color::WHITE] } else { stops } }
    }

    /// The built-in of this name.
    pub fn named(name: &str) -> Option<Self> {
        let (name, stops) = NAMED.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        Some(Self { name: Some(name), stops: stops.iter().copied().map(Color::from_rgb).collect() })
    }

    /// The built-ins' names.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|(name, _)| *name)
    }

    /// Its name, if it is a built-in.
    pub fn name(&self) -> Option<&'static str> {
        self.name
    }

    /// Its colours.
    pub fn stops(&self) -> &[Color] {
        &self.stops
    }

    /// The same hues, light enough for a dark ground or dark enough for a light one.
    pub(crate) fn for_ground(&self, is_dark: bool) -> Self {
        let shifted = |stop: &Color| {
            let [lightness, a, b, _] =
                AlphaColor::<Srgb>::new(stop.0).convert::<Oklab>().components;
            let lightness =
                if is_dark { lightness.max(0.75) } else { lightness.min(0.25 + 0.33 * lightness) };
            let shifted = AlphaColor::<Oklab>::new([lightness, a, b, 1.0]).discard_alpha();
            Color::from_linear(shifted.convert::<LinearSrgb>().components)
        };
        Self::new(self.stops.iter().map(shifted).collect())
    }

    /// The palette `amount` of the way to `other`.
    pub(crate) fn mix(&self, other: &Self, amount: f32) -> Self {
        let ours = self.gradient();
        let theirs = other.gradient();
        let stop = |number: u8| {
            let position = f64::from(number) / 24.0;
            let from = Color::from_linear(ours.at(position));
            from.mix(Color::from_linear(theirs.at(position)), amount)
        };
        Self::new((0..=24).map(stop).collect())
    }

    /// Its colours, ready to look up.
    pub(crate) fn gradient(&self) -> Gradient {
        Gradient::through(&self.stops)
    }
}
