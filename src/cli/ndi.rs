//! `--ndi` and `--ndi-fps`.

use clap::Args;

use crate::fault::Result;
use crate::live::{NdiFeed, NdiOutput};

const USUAL_FPS: f64 = 30.0;

/// NDI allows 253 bytes for the machine's name and the source's together.
const LONGEST_NAME: usize = 128;

/// Whether and how the show is sent over NDI.
#[derive(Args, Default)]
pub struct NdiFlags {
    /// Send the clean output over NDI, as a source of this name [default: monsters]
    #[arg(long, value_name = "NAME", num_args = 0..=1, default_missing_value = "monsters", value_parser = name)]
    ndi: Option<String>,
    /// Frames a second over NDI, such as 25, 50 or 59.94 [default: 30]
    #[arg(long, value_name = "FPS", requires = "ndi", value_parser = fps)]
    ndi_fps: Option<f64>,
}

impl NdiFlags {
    /// Announces the source, if one is asked for.
    pub fn start(&self) -> Result<Option<(NdiOutput, NdiFeed)>> {
        let Some(name) = &self.ndi else { return Ok(None) };
        NdiOutput::start(name, self.ndi_fps.unwrap_or(USUAL_FPS)).map(Some)
    }
}

fn name(text: &str) -> Result<String, String> {
    if text.ends_with(".toml") {
        return Err(format!("name the preset first, as in `live {text} --ndi`"));
    }
    if text.trim().is_empty() || text.len() > LONGEST_NAME || text.contains(char::is_control) {
        return Err(format!("write a name of 1 to {LONGEST_NAME} letters, such as stage"));
    }
    Ok(text.to_owned())
}

fn fps(text: &str) -> Result<f64, &'static str> {
    let fps = text.parse().ok().filter(|fps| (1.0..=120.0).contains(fps));
    fps.ok_or("write a number from 1 to 120, such as 50 or 59.94")
}
