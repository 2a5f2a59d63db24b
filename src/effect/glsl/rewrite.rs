//! Turning the words of GLSL 1.20 into those of 4.50.

use super::mend::{with_initialiser, with_returns, with_unsigned_powers};
use super::varyings::{Varying, declared};
use super::words::Word;

/// Names to old GLSL, which the new has taken for itself.
const NEW_KEYWORDS: [&str; 13] = [
    "sample",
    "sampler",
    "buffer",
    "shared",
    "smooth",
    "flat",
    "layout",
    "restrict",
    "readonly",
    "writeonly",
    "texture",
    "centroid",
    "noperspective",
];

/// Words before a global's type that mean nothing once it is a plain variable.
const QUALIFIERS: [&str; 13] = [
    "varying",
    "in",
    "out",
    "uniform",
    "attribute",
    "invariant",
    "flat",
    "smooth",
    "centroid",
    "noperspective",
    "highp",
    "mediump",
    "lowp",
];

/// A source that has been rewritten.
#[derive(Default)]
pub struct Rewritten {
    /// Its words.
    pub words: Vec<Word>,
    /// The globals that it declared as `varying` or `in`.
    pub inputs: Vec<Varying>,
    /// Those that it declared as `varying` or `out`.
    pub outputs: Vec<Varying>,
    /// The one that it declared as `out` first.
    pub first_out: Option<String>,
    /// The calls that give its globals their first values.
    pub initialising: String,
}

/// What the author's variable `name` is called from here on.
pub fn variable(name: &str) -> String {
    if NEW_KEYWORDS.contains(&name) { format!("{name}_") } else { name.to_owned() }
}

/// Rewrites a whole source.
pub fn rewrite(words: &[Word]) -> Rewritten {
    let mut rewritten = Rewritten { initialising: "isf_begin();".into(), ..Rewritten::default() };
    let ends_global = |word: &Word| matches!((word.text.as_str(), word.depth), (";", 0) | ("}", 1));
    for global in words.split_inclusive(ends_global) {
        let (qualifiers, rest) = global.split_at(count_qualifiers(global));
        let has = |wanted: &str| qualifiers.iter().any(|word| word.text == wanted);
        let mut rest = with_unsigned_powers(rest);
        for index in 0..rest.len() {
            let is_called = rest.get(index + 1).is_some_and(|next| next.text == "(");
            rest[index].text = renamed(&rest[index].text, is_called);
        }
        let declaration = &rest[..rest.len().saturating_sub(1)];
        if has("varying") || has("in") {
            rewritten.inputs.extend(declared(declaration));
        }
        if has("varying") || has("out") {
            rewritten.outputs.extend(declared(declaration));
        }
        if has("out") && rewritten.first_out.is_none() {
            rewritten.first_out = declaration.get(1).map(|name| name.text.clone());
        }
        let initialiser = format!("isf_initialise{}", rewritten.words.len());
        if let Some(mended) = with_initialiser(&rest, &initialiser) {
            rewritten.words.extend(mended);
            rewritten.initialising += &format!("{initialiser}();\n");
        } else if rest.first().is_some_and(|first| first.text != "precision") {
            // A precision means nothing on a desktop.
            rewritten.words.extend(with_returns(rest));
        }
    }
    rewritten
}

fn count_qualifiers(global: &[Word]) -> usize {
    let mut count = 0;
    if global.first().is_some_and(|first| first.text == "layout") {
        count = global.iter().position(|word| word.text == ")").map_or(0, |at| at + 1);
    }
    count + global[count..].iter().take_while(|word| QUALIFIERS.contains(&&*word.text)).count()
}

fn renamed(word: &str, is_called: bool) -> String {
    let new = match word {
        "main" => "isf_main",
        "gl_FragColor" => "isf_FragColor",
        "gl_FragData" => "isf_FragData",
        "vv_FragNormCoord" => "isf_FragNormCoord",
        "vv_vertShaderInit" => "isf_vertShaderInit",
        "sampler2D" | "sampler2DRect" => "texture2D",
        "texture2D" | "texture" | "texture2DLod" | "textureLod" if is_called => "IMG_NORM_PIXEL",
        "texture2DRect" => "IMG_PIXEL",
        "texelFetch" => "isf_texelFetch",
        "textureSize" => "isf_textureSize",
        "highp" | "mediump" | "lowp" => "",
        other => return variable(other),
    };
    new.to_owned()
}
