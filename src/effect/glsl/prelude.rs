//! What ISF declares for every shader.

use naga::ShaderStage;

use super::rewrite::variable;
use crate::isf::{Header, InputKind};

/// The values come first, then the sampler, then the header's textures.
pub const FIRST_TEXTURE_BINDING: u32 = 2;

/// How many vectors stand before those of the inputs: the clock, the size and the date.
pub const STANDARD_VALUES: usize = 3;

/// Each with its type and its value.
const STANDARD: [[&str; 3]; 6] = [
    ["float", "TIME", "isf_values[0].x"],
    ["float", "TIMEDELTA", "isf_values[0].y"],
    ["int", "FRAMEINDEX", "int(isf_values[0].z)"],
    ["int", "PASSINDEX", "int(isf_values[0].w)"],
    ["vec2", "RENDERSIZE", "isf_values[1].xy"],
    ["vec4", "DATE", "isf_values[2]"],
];

const COMMON: &str = "
layout(set = 0, binding = 1) uniform sampler isf_sampler;
ivec2 isf_textureSize(texture2D image, int level) { return textureSize(sampler2D(image, isf_sampler), 0); }
vec4 isf_texelFetch(texture2D image, ivec2 at, int level) { return texelFetch(sampler2D(image, isf_sampler), at, 0); }
vec2 IMG_SIZE(texture2D image) { return vec2(isf_textureSize(image, 0)); }
vec4 IMG_NORM_PIXEL(texture2D image, vec2 at) { return textureLod(sampler2D(image, isf_sampler), at, 0.0); }
vec4 IMG_NORM_PIXEL(texture2D image, vec2 at, float bias) { return IMG_NORM_PIXEL(image, at); }
vec4 IMG_PIXEL(texture2D image, vec2 at) { return IMG_NORM_PIXEL(image, at / IMG_SIZE(image)); }
vec4 IMG_THIS_NORM_PIXEL(texture2D image) { return IMG_NORM_PIXEL(image, isf_FragNormCoord); }
vec4 IMG_THIS_PIXEL(texture2D image) { return IMG_NORM_PIXEL(image, isf_FragNormCoord); }
";

const VERTEX: &str = "
layout(location = 0) out vec2 isf_FragNormCoord;
void isf_vertShaderInit() {
    isf_FragNormCoord = vec2(float(gl_VertexIndex % 2u), float(gl_VertexIndex / 2u));
    gl_Position = vec4(2.0 * isf_FragNormCoord - 1.0, 0.0, 1.0);
}
";

// A shader may write to its coordinate, so that is a copy.
const FRAGMENT: &str = "
layout(location = 0) in vec2 isf_coordinate;
layout(location = 0) out vec4 isf_target;
vec2 isf_FragNormCoord;
vec4 isf_FragColor;
vec4 isf_FragData[1];
";

/// The declarations for one `stage` of a shader with this `header`, that `mentions` some names.
/// They end with `isf_begin`, which gives the globals their values.
pub fn prelude(header: &Header, stage: ShaderStage, mentions: impl Fn(&str) -> bool) -> String {
    let count = STANDARD_VALUES + header.inputs.len();
    let mut text = "#version 450\n".to_owned();
    text += &format!("layout(set = 0, binding = 0) uniform isf {{ vec4 isf_values[{count}]; }};");
    text += if stage == ShaderStage::Vertex { VERTEX } else { FRAGMENT };
    text += COMMON;
    let mut globals = STANDARD.map(|global| global.map(str::to_owned)).to_vec();
    for (input, index) in header.inputs.iter().zip(STANDARD_VALUES..) {
        let value = format!("isf_values[{index}]");
        let (kind, value) = match input.kind {
            InputKind::Event | InputKind::Bool => ("bool", format!("{value}.x >= 0.5")),
            InputKind::Long(_) => ("int", format!("int({value}.x)")),
            InputKind::Float => ("float", format!("{value}.x")),
            InputKind::Point => ("vec2", format!("{value}.xy")),
            InputKind::Color => ("vec4", value),
            InputKind::Image | InputKind::Wave(_) | InputKind::Spectrum(_) => continue,
        };
        globals.push([kind.to_owned(), variable(&input.name), value]);
    }
    for (name, binding) in header.textures().zip(FIRST_TEXTURE_BINDING..) {
        let image = variable(name);
        text += &format!("layout(set = 0, binding = {binding}) uniform texture2D {image};\n");
        // Older shaders use what the first host declared beside each image.
        for (kind, ending, value) in [
            ("vec4", "imgRect", format!("vec4(0.0, 0.0, IMG_SIZE({image}))")),
            ("vec2", "imgSize", format!("IMG_SIZE({image})")),
            ("bool", "flip", "false".to_owned()),
        ] {
            let name = format!("_{name}_{ending}");
            if mentions(&name) {
                globals.push([kind.to_owned(), name, value]);
            }
        }
    }
    let mut assignments = String::new();
    for [kind, name, value] in globals {
        text += &format!("{kind} {name};\n");
        assignments += &format!("{name} = {value};\n");
    }
    format!("{text}void isf_begin() {{\n{assignments}}}\n")
}
