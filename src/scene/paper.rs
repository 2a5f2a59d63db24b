//! Sheets of paper.

use std::fmt;
use std::str::FromStr;

use super::size::Size;
use crate::fault::{Fault, Result};

const MILLIMETRES_PER_INCH: f64 = 25.4;

/// Which side of a sheet is the longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    /// The height.
    Portrait,
    /// The width.
    Landscape,
}

/// A sheet's size in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    /// Across.
    pub width: f64,
    /// Down.
    pub height: f64,
}

impl Paper {
    /// ISO A3, upright.
    pub const A3: Self = Self { width: 297.0, height: 420.0 };

    /// The longest side: a PDF page can be no larger.
    pub const MAX_SIDE: f64 = 5000.0;

    /// The same sheet, turned if need be.
    pub fn turned(self, orientation: Option<Orientation>) -> Self {
        let short = self.width.min(self.height);
        let long = self.width.max(self.height);
        match orientation {
            Some(Orientation::Portrait) => Self { width: short, height: long },
            Some(Orientation::Landscape) => Self { width: long, height: short },
            None => self,
        }
    }

    /// Its size in pixels.
    pub fn pixels(self, dpi: f64) -> Size {
        let pixels = |length: f64| (length / MILLIMETRES_PER_INCH * dpi).round() as usize;
        Size::new(pixels(self.width), pixels(self.height))
    }

    fn named(name: &str) -> Option<Self> {
        let inches = |width: f64, height: f64| {
            Some(Self {
                width: width * MILLIMETRES_PER_INCH,
                height: height * MILLIMETRES_PER_INCH,
            })
        };
        let mut sheet = match name {
            "letter" => return inches(8.5, 11.0),
            "legal" => return inches(8.5, 14.0),
            "tabloid" | "ledger" => return inches(11.0, 17.0),
            _ if name.starts_with('a') => Self { width: 841.0, height: 1189.0 },
            _ if name.starts_with('b') => Self { width: 1000.0, height: 1414.0 },
            _ => return None,
        };
        let folds = name[1..].parse::<u8>().ok().filter(|folds| *folds <= 10)?;
        for _ in 0..folds {
            sheet = Self { width: (sheet.height / 2.0).floor(), height: sheet.width };
        }
        Some(sheet)
    }

    fn measured(text: &str) -> Option<Self> {
        let (width, height) = text.split_once(['x', '×'])?;
        let unit = height.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        let width = millimetres(width).or_else(|| millimetres(&format!("{width}{unit}")))?;
        Some(Self { width, height: millimetres(height)? })
    }
}

/// A length with its unit: `3mm`, `2.5cm`, `0.125in`.
pub fn millimetres(text: &str) -> Option<f64> {
    let inch = MILLIMETRES_PER_INCH;
    let units = [("mm", 1.0), ("cm", 10.0), ("in", inch), ("\"", inch), ("pt", inch / 72.0)];
    units.into_iter().find_map(|(unit, length)| {
        let number: f64 = text.trim().strip_suffix(unit)?.trim().replace(',', ".").parse().ok()?;
        if number.is_finite() { Some(number * length) } else { None }
    })
}

impl FromStr for Paper {
    type Err = Fault;

    fn from_str(text: &str) -> Result<Self> {
        let plain = text.to_lowercase().replace(char::is_whitespace, "");
        let fits = |side: f64| (10.0..=Self::MAX_SIDE).contains(&side);
        match Self::named(&plain).or_else(|| Self::measured(&plain)) {
            Some(paper) if fits(paper.width) && fits(paper.height) => Ok(paper),
            Some(_) => Err(Fault::new(format!("`{text}` is too large or too small a sheet"))
                .fix(format!("keep each side from 10 to {} mm", Self::MAX_SIDE))),
            None => Err(Fault::new(format!("`{text}` is not a paper size")).fix(
                "use A0 to A10, B0 to B10, letter, legal, tabloid, or a size such as 50x70cm or 18x24in",
            )),
        }
    }
}

impl fmt::Display for Paper {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}mm", self.width as f32, self.height as f32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sheets_have_the_pixels_that_printers_expect() {
        for (name, width, height) in [
            ("A4", 2480, 3508),
            ("a3", 3508, 4961),
            ("A2", 4961, 7016),
            ("A1", 7016, 9933),
            ("A0", 9933, 14043),
            ("B2", 5906, 8350),
            ("Letter", 2550, 3300),
            ("18 x 24 in", 5400, 7200),
            ("70x50cm", 8268, 5906),
            ("25,4mm × 2in", 300, 600),
        ] {
            assert_eq!(name.parse::<Paper>().unwrap().pixels(300.0), Size::new(width, height));
        }
    }

    #[test]
    fn a_size_needs_a_unit_and_must_be_printable() {
        for text in ["50x70", "A11", "", "é", "1x1mm", "9x900in", "nanxnanmm"] {
            assert!(text.parse::<Paper>().is_err(), "{text}");
        }
    }
}
