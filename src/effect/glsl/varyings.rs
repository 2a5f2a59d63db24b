//! What a vertex shader hands to its fragment shader.
//!
//! An author's varyings become plain globals, as old GLSL passes arrays and matrices by name, and a
//! device only vectors by number. `main` copies them, a vector at a time.

use super::words::Word;

/// One vector, or one number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Varying {
    /// Its type.
    pub kind: String,
    /// How to reach it, such as `offsets[2]`.
    pub path: String,
}

/// The varyings in a `declaration`, from its type up to its semicolon.
pub fn declared(declaration: &[Word]) -> Vec<Varying> {
    let Some((kind, names)) = declaration.split_first() else { return Vec::new() };
    let mut varyings = Vec::new();
    for variable in names.split(|word| word.text == ",") {
        let paths = match variable {
            [name] => vec![name.text.clone()],
            [name, _, length, _] => indexed(&name.text, &length.text),
            _ => Vec::new(),
        };
        for path in paths {
            let Some(columns) = kind.text.strip_prefix("mat") else {
                varyings.push(Varying { kind: kind.text.clone(), path });
                continue;
            };
            for path in indexed(&path, columns) {
                varyings.push(Varying { kind: format!("vec{columns}"), path });
            }
        }
    }
    varyings
}

/// More than any device takes are left out; those that remain are then refused.
fn indexed(path: &str, length: &str) -> Vec<String> {
    (0..length.parse().unwrap_or(0).min(64)).map(|index| format!("{path}[{index}]")).collect()
}

/// The `main` of a vertex shader, which sends `varyings`. It begins with `initialising`.
pub fn vertex_main(varyings: &[Varying], initialising: &str) -> String {
    let mut text = String::new();
    let mut copies = String::new();
    for (Varying { kind, path }, location) in varyings.iter().zip(1..) {
        text += &format!("layout(location = {location}) out {kind} isf_varying{location};\n");
        copies += &format!("isf_varying{location} = {path};\n");
    }
    // Upside down, so that row 0 of every texture is the bottom one, as in OpenGL.
    let flip = "gl_Position = vec4(gl_Position.x, -gl_Position.y, 0.0, gl_Position.w);";
    format!("{text}void main() {{ {initialising}isf_main();\n{copies}{flip} }}\n")
}

/// The `main` of a fragment shader, which takes those that it has `declared` of what was `sent`.
pub fn fragment_main(
    sent: &[Varying],
    declared: &[Varying],
    initialising: &str,
    color: &str,
) -> String {
    let mut text = String::new();
    let mut copies = "isf_FragNormCoord = isf_coordinate;\n".to_owned();
    for (varying @ Varying { kind, path }, location) in sent.iter().zip(1..) {
        text += &format!("layout(location = {location}) in {kind} isf_varying{location};\n");
        if declared.contains(varying) {
            copies += &format!("{path} = isf_varying{location};\n");
        }
    }
    format!("{text}void main() {{\n{copies}{initialising}isf_main(); isf_target = {color}; }}\n")
}
