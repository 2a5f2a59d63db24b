//! What ffmpeg is told for each kind of video.

/// One kind.
pub struct Encoding {
    /// The encoder of the picture.
    pub video: &'static str,
    /// That of the sound.
    pub sound: &'static str,
    /// The encoder's pixels.
    pub pixels: &'static str,
    /// The sides are multiples of this.
    pub step: usize,
    /// For the encoder and the container.
    pub arguments: &'static str,
}

/// The pixels that we can give ffmpeg as they are.
pub const Y4M_PIXELS: &str = "yuv420p";

/// H.264, with AAC sound.
pub const MP4: Encoding = Encoding {
    video: "libx264",
    sound: "aac",
    pixels: Y4M_PIXELS,
    step: 2,
    arguments: "-crf 16 -preset medium -movflags +faststart -f mp4",
};

/// VP9, with Opus sound.
pub fn webm(is_clear: bool) -> Encoding {
    Encoding {
        video: "libvpx-vp9",
        sound: "libopus",
        pixels: if is_clear { "yuva420p" } else { Y4M_PIXELS },
        step: 2,
        arguments: "-crf 24 -b:v 0 -row-mt 1 -cpu-used 4 -f webm",
    }
}

/// ProRes 4444, with plain sound.
pub fn prores(is_clear: bool) -> Encoding {
    Encoding {
        video: "prores_ks",
        sound: "pcm_s16le",
        pixels: if is_clear { "yuva444p10le" } else { "yuv444p10le" },
        step: 2,
        // A fixed quantiser, as the profile's own bit rate is too low for such fine grain.
        arguments: "-profile:v 4444 -qscale:v 2 -movflags +write_colr -f mov",
    }
}

/// Hap Alpha, or else the finer Hap Q, with plain sound.
pub fn hap(is_clear: bool) -> Encoding {
    Encoding {
        video: "hap",
        sound: "pcm_s16le",
        pixels: "rgba",
        step: 4,
        arguments: if is_clear { "-format hap_alpha -f mov" } else { "-format hap_q -f mov" },
    }
}
