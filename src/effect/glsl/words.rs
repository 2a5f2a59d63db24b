//! A source as words, with its macros expanded.

use std::ops::Range;
use std::sync::Arc;

use pp_rs::pp::Preprocessor;
use pp_rs::token::{Location, PreprocessorError, TokenValue};

use crate::fault::{Fault, Place, Result, Source};

/// Macros can multiply a source, and the compiler recurses once for each open bracket.
const MAX_WORDS: usize = 100_000;
const MAX_DEPTH: usize = 64;

/// A name, a number or a sign.
#[derive(Clone, Debug)]
pub struct Word {
    /// As the compiler is to read it.
    pub text: String,
    /// Where its author wrote it.
    pub span: Range<usize>,
    /// How many brackets of any kind are open before it.
    pub depth: usize,
}

/// The words of `source`, as a host with GLSL 1.20 would see them.
pub fn words(source: &Arc<Source>) -> Result<Vec<Word>> {
    let span_of = |location: Location| location.start as usize..location.end as usize;
    let mut preprocessor = Preprocessor::new(&source.text);
    // It is a valid definition.
    let _ = preprocessor.add_define("__VERSION__", "120");
    let mut words = Vec::new();
    let mut depth = 0_usize;
    for token in preprocessor {
        let token = token
            .map_err(|(error, place)| explain(&error).at(&Place::new(source, span_of(place))))?;
        let span = span_of(token.location);
        let text = match token.value {
            TokenValue::Ident(name) => name,
            TokenValue::Integer(whole) if whole.signed => whole.value.to_string(),
            TokenValue::Integer(whole) => format!("{}u", whole.value),
            TokenValue::Float(float) => format!("{:e}", float.value.min(f32::MAX)),
            TokenValue::Punct(_) => source.text.get(span.clone()).unwrap_or_default().to_owned(),
            TokenValue::Version(_) | TokenValue::Extension(_) | TokenValue::Pragma(_) => continue,
        };
        if words.len() == MAX_WORDS || depth > MAX_DEPTH {
            let limits = format!("{MAX_WORDS} words, and {MAX_DEPTH} brackets deep");
            let fault = Fault::new(format!("a shader is limited to {limits}")).fix("simplify it");
            return Err(fault.at(&Place::new(source, span)));
        }
        let depth_before = depth;
        match text.as_str() {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        words.push(Word { text, span, depth: depth_before });
    }
    Ok(words)
}

fn explain(error: &PreprocessorError) -> Fault {
    use PreprocessorError::*;
    let (message, fix) = match error {
        UnexpectedCharacter => ("GLSL has no such character", "remove it, or put it in a comment"),
        IntegerOverflow | FloatParsingError => ("this is no number", "write it as in 1.5e3"),
        UnknownDirective => {
            ("there is no such directive", "ISF has no #include; paste the code in")
        }
        DefineRedefined => ("this macro is defined twice", "rename it, or #undef it first"),
        TooFewDefineArguments | TooManyDefineArguments => {
            ("this macro takes another number of arguments", "compare it with its #define")
        }
        UnfinishedBlock => ("this #if never ends", "add an #endif"),
        _ => ("the preprocessor cannot read this", "check the lines that begin with #"),
    };
    Fault::new(message).fix(fix)
}
