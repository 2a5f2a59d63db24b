//! From our sRGB to the numbers in the file.

use std::io;
use std::path::Path;

use lcms2::{
    ColorSpaceSignature, DisallowCache, Flags, GlobalContext, InfoType, Intent, Locale,
    PixelFormat, Profile, ProfileClassSignature, Transform,
};
use rayon::prelude::*;

use super::grey::is_grey;
use super::objects::PdfWriter;
use crate::fault::{Fault, Result};
use crate::files::read_bytes;
use crate::scene::Color;

const MAX_PROFILE_BYTES: u64 = 32 << 20;

/// A printing condition, from its ICC profile.
pub struct Press {
    /// The profile's file.
    pub profile: Vec<u8>,
    /// What that calls itself.
    pub name: String,
    separation: Transform<[u8; 3], [u8; 4], GlobalContext, DisallowCache>,
}

impl Press {
    /// Reads a CMYK output profile.
    pub fn open(path: &Path) -> Result<Self> {
        let refused = |reason: &str| {
            Fault::io("use", path, reason).fix("ask your print shop for its CMYK output profile")
        };
        let bytes = read_bytes(path, MAX_PROFILE_BYTES)?;
        let profile = Profile::new_icc(&bytes).map_err(|_| refused("it is not an ICC profile"))?;
        if profile.color_space() != ColorSpaceSignature::CmykData
            || profile.device_class() != ProfileClassSignature::OutputClass
        {
            return Err(refused("it is not the profile of a CMYK press"));
        }
        let separation = Transform::new_flags_context(
            GlobalContext::new(),
            &Profile::new_srgb(),
            PixelFormat::RGB_8,
            &profile,
            PixelFormat::CMYK_8,
            Intent::RelativeColorimetric,
            Flags::NO_CACHE | Flags::BLACKPOINT_COMPENSATION | Flags::HIGHRES_PRECALC,
        );
        let separation = separation.map_err(|_| refused("the profile is damaged"))?;
        let name = profile.info(InfoType::Description, Locale::none()).unwrap_or("Custom".into());
        Ok(Self { profile: bytes, name, separation })
    }
}

/// The colour space of one page.
#[derive(Clone, Copy)]
pub enum Inks<'a> {
    /// Black alone. It is not tagged, as a tagged grey is printed with four inks.
    Grey,
    /// sRGB, with the number of its colour space.
    Tagged(usize),
    /// The four of a press.
    Process(&'a Press),
}

impl Inks<'_> {
    /// Writes sRGB's profile.
    pub fn tagged(file: &mut PdfWriter<'_>) -> io::Result<Self> {
        let mut profile = Profile::new_srgb().icc().map_err(io::Error::other)?;
        // A fixed day of its making, so that the same poster is the same file.
        profile[24..36].copy_from_slice(&[7, 208, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0]);
        let stream = file.add_stream("/N 3 /Alternate /DeviceRGB", &profile)?;
        file.add(&format!("[/ICCBased {stream} 0 R]")).map(Self::Tagged)
    }

    /// How many numbers a colour has.
    pub fn count(self) -> usize {
        match self {
            Self::Grey => 1,
            Self::Tagged(_) => 3,
            Self::Process(_) => 4,
        }
    }

    /// As a dictionary names it.
    pub fn space(self) -> String {
        match self {
            Self::Grey => "/DeviceGray".to_owned(),
            Self::Tagged(object) => format!("{object} 0 R"),
            Self::Process(_) => "/DeviceCMYK".to_owned(),
        }
    }

    /// Writes [`Self::count`] bytes for each of `colors`.
    pub fn convert(self, colors: &[[u8; 3]], bytes: &mut [u8]) {
        match self {
            Self::Grey => {
                for (byte, [_, green, _]) in bytes.iter_mut().zip(colors) {
                    *byte = *green;
                }
            }
            Self::Tagged(_) => bytes.copy_from_slice(colors.as_flattened()),
            Self::Process(press) => {
                let parts =
                    colors.par_chunks(1024).zip(bytes.as_chunks_mut().0.par_chunks_mut(1024));
                parts.for_each(|(colors, inks)| press.separation.transform_pixels(colors, inks));
            }
        }
    }

    /// The operators that fill with `color`, apart from its opacity. A page calls its space `/Inks`.
    pub fn fill(self, color: Color) -> String {
        let [red, green, blue, _] = color.to_bytes();
        let mut bytes = vec![0; self.count()];
        self.convert(&[[red, green, blue]], &mut bytes);
        let numbers: String =
            bytes.iter().map(|byte| format!("{:.4} ", f32::from(*byte) / 255.0)).collect();
        match self {
            Self::Grey => numbers + "g",
            Self::Tagged(_) => format!("/Inks cs {numbers}scn"),
            Self::Process(_) => numbers + "k",
        }
    }

    /// Those for type of `color`. Grey type is set in black alone, as four inks would blur it.
    pub fn for_type(self, color: Color) -> Self {
        let [red, green, blue, _] = color.0;
        if is_grey(Color([red, green, blue, 1.0])) { Self::Grey } else { self }
    }
}
