//! The presets, sketches and effects that are embedded in the program.

/// An embedded file.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn {
    /// Its file's name, without the extension.
    pub name: &'static str,
    /// Its text.
    pub text: &'static str,
}

impl BuiltIn {
    /// Its first line, which is a comment that says what it is.
    pub fn summary(self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches(['#', '/', ' '])
    }
}

macro_rules! embed {
    ($folder:literal, $extension:literal: $($name:literal)*) => {
        &[$(BuiltIn {
            name: $name,
            text: include_str!(concat!("../../", $folder, "/", $name, $extension)),
        }),*]
    };
}

/// The presets, in the order in which the built-in show plays them.
pub const PRESETS: &[BuiltIn] = embed!("presets", ".toml":
    "paisley" "vortex" "staghorn" "tiling" "sunburst" "shoal" "damask" "ivory" "meadow" "menagerie" "rococo" "starfish" "fronds" "carousel" "papercut" "gala"
    "aurora" "cathedral" "newsprint" "lagoon"
    "sweep" "morph" "zoom" "orbit" "mandala" "comet" "pulse" "listen" "knobs" "audience" "concert" "grow" "generations" "champion" "lineage" "herd" "sweep-classic" "levy" "dragon"
    "ammonite" "bramble" "coral" "dandelion" "fern" "holly" "kraken" "lace" "nautilus" "seahorse"
    "thunderhead" "wyvern"
);

/// The sketches.
pub const SKETCHES: &[BuiltIn] = embed!("sketches", ".rhai": "still" "sweep" "morph" "grow" "generations" "lineage" "zoom" "orbit" "wallpaper" "tunnel" "drift" "flock");

/// The ISF shaders.
pub const EFFECTS: &[BuiltIn] = embed!("effects", ".fs": "feedback" "kaleidoscope" "mirror" "fringes" "ripple" "halftone" "grain" "grade" "nebula" "burn");

/// The one of `among` that has this name.
pub fn find(among: &[BuiltIn], name: &str) -> Option<BuiltIn> {
    among.iter().copied().find(|built_in| built_in.name == name)
}
