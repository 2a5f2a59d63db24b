//! Compiling both stages of a shader, and saying where it is wrong.

use std::error::Error;
use std::ops::Range;
use std::sync::Arc;
use std::thread;

use naga::front::glsl::{ErrorKind, Frontend};
use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga::{Module, ShaderStage, Span};

use super::prelude::prelude;
use super::rewrite::{Rewritten, rewrite};
use super::varyings::{fragment_main, vertex_main};
use super::words::words;
use crate::fault::{Fault, Place, Result, Source};
use crate::isf::Shader;

/// The compiler recurses along a sum, however long. Only what it uses of this is ever mapped.
const STACK_BYTES: usize = 512 << 20;

/// Beside the coordinate, as many vectors as every device can pass.
const MAX_VARYINGS: usize = 14;

/// Fails if `shader` is wrong, without needing a device.
pub fn check(shader: &Shader) -> Result<()> {
    compile(shader).map(drop)
}

/// The vertex stage and the fragment stage.
pub fn compile(shader: &Shader) -> Result<[Module; 2]> {
    let broke_down = || {
        Fault::new("the compiler broke down on this shader")
            .about(&shader.fragment.name)
            .fix("write the last change in another way")
    };
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let compiler = builder.spawn_scoped(scope, || both_stages(shader));
        compiler.map_err(|_| broke_down())?.join().map_err(|_| broke_down())?
    })
}

fn both_stages(shader: &Shader) -> Result<[Module; 2]> {
    let usual = || Source::new("the usual vertex shader", "void main() { isf_vertShaderInit(); }");
    let vertex_source = shader.vertex.clone().unwrap_or_else(usual);
    let vertex = rewrite(&words(&vertex_source)?);
    let fragment = rewrite(&words(&shader.fragment)?);
    if vertex.outputs.len() > MAX_VARYINGS {
        let message = format!("a shader is limited to {MAX_VARYINGS} varying vectors");
        return Err(Fault::new(message).about(&vertex_source.name).fix("pack them into vec4s"));
    }
    let color = match &fragment.first_out {
        Some(name) => name,
        None if mentions(&fragment, "isf_FragData") => "isf_FragData[0]",
        None => "isf_FragColor",
    };
    let fragment_main =
        fragment_main(&vertex.outputs, &fragment.inputs, &fragment.initialising, color);
    let vertex_main = vertex_main(&vertex.outputs, &vertex.initialising);
    let fragment_stage = Stage::new(shader, ShaderStage::Fragment, &shader.fragment, &fragment)?;
    let fragment_module = fragment_stage.compile(&fragment_main)?;
    let vertex_stage = Stage::new(shader, ShaderStage::Vertex, &vertex_source, &vertex)?;
    Ok([vertex_stage.compile(&vertex_main)?, fragment_module])
}

fn mentions(code: &Rewritten, name: &str) -> bool {
    code.words.iter().any(|word| word.text == name)
}

/// The text that the compiler is given.
struct Stage<'a> {
    stage: ShaderStage,
    source: &'a Arc<Source>,
    text: String,
    /// Where each of the author's words starts in that, and where it stands in the source.
    origins: Vec<(usize, Range<usize>)>,
}

impl<'a> Stage<'a> {
    fn new(
        shader: &Shader,
        stage: ShaderStage,
        source: &'a Arc<Source>,
        code: &Rewritten,
    ) -> Result<Self> {
        if !mentions(code, "isf_main") {
            let end = source.text.trim_end().len();
            let fault = Fault::new("this shader has no `main`").fix("add `void main() { }`");
            return Err(fault.at(&Place::new(source, end..end)));
        }
        let mut text = prelude(&shader.header, stage, |name| mentions(code, name));
        let mut origins = Vec::new();
        for word in &code.words {
            origins.push((text.len(), word.span.clone()));
            text += &word.text;
            text.push(' ');
        }
        Ok(Self { stage, source, text, origins })
    }

    fn compile(&self, main: &str) -> Result<Module> {
        let text = format!("{}\n{main}", self.text);
        let module =
            Frontend::default().parse(&self.stage.into(), &text).map_err(
                |failure| match failure.errors.first() {
                    Some(error) => self.explain(&error.kind, error.meta),
                    None => Fault::new("this is not GLSL").about(&self.source.name),
                },
            )?;
        let validity =
            Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module);
        if let Err(error) = validity {
            let mut cause: &dyn Error = error.as_inner();
            while let Some(deeper) = cause.source() {
                cause = deeper;
            }
            let place = error.spans().filter_map(|(span, _)| self.origin(*span)).last();
            let fault = Fault::new(plain(&cause.to_string()));
            return Err(self.point(fault.fix("check the types on both sides"), place));
        }
        Ok(module)
    }

    fn explain(&self, error: &ErrorKind, span: Span) -> Fault {
        let origin = self.origin(span);
        let written = origin.clone().and_then(|span| self.source.text.get(span));
        let fault = match (error, written) {
            (ErrorKind::InvalidToken(..), Some(word)) => {
                Fault::new(format!("`{word}` was not expected here"))
                    .fix("look for a missing `;` or bracket before it")
            }
            (ErrorKind::InvalidToken(..) | ErrorKind::EndOfFile, _) => {
                Fault::new("the shader ends too soon").fix("look for a missing `}`")
            }
            (ErrorKind::UnknownVariable(name), _) => {
                Fault::new(format!("unknown variable `{name}`"))
                    .fix("check its spelling, declare it, or add it to INPUTS")
            }
            (other, _) => Fault::new(plain(&other.to_string())).fix("check its name and its types"),
        };
        self.point(fault, origin)
    }

    /// What the author wrote for `span`, if that is theirs.
    fn origin(&self, span: Span) -> Option<Range<usize>> {
        let range = span.to_range().filter(|range| range.start < self.text.len())?;
        let word_at = |offset: usize| {
            let count = self.origins.partition_point(|(start, _)| *start <= offset);
            Some(&self.origins[count.checked_sub(1)?].1)
        };
        let first = word_at(range.start)?;
        Some(first.start..word_at(range.end.max(1) - 1)?.end.max(first.end))
    }

    fn point(&self, fault: Fault, origin: Option<Range<usize>>) -> Fault {
        let end = self.source.text.trim_end().len();
        fault.at(&Place::new(self.source, origin.unwrap_or(end..end)))
    }
}

/// The compiler's words, without its numbers for expressions, which mean nothing to an author.
fn plain(message: &str) -> String {
    let is_handle = |word: &&str| word.starts_with('[') && word.contains(']');
    let words: Vec<&str> = message.split_whitespace().filter(|word| !is_handle(word)).collect();
    words.join(" ").chars().take(200).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compiled(code: &str, vertex: Option<&str>) -> Result<()> {
        let header = r#"/*{"INPUTS": [{"NAME": "buffer", "TYPE": "image"}]}*/"#;
        let fragment = Source::new("a.fs", format!("{header}\n{code}"));
        check(&Shader::parse("a", fragment, vertex.map(|text| Source::new("a.vs", text)))?)
    }

    #[test]
    fn old_glsl_compiles() {
        let code = "#ifdef GL_ES\nprecision mediump float;\n#endif\nuniform float spare;
            float twice = 2.0 * TIME;
            float near = TIME > 1.0 ? twice : 0.0, unset, pair[2] = float[2](near, 1.0);
            float side(int which) { if (which == 0) return which; else if (which == 1) return 0.5; }
            lowp vec4 at(sampler2D image, vec2 sample) { return texture2D(image, sample); }
            void main() { gl_FragColor = at(buffer, vv_FragNormCoord * _buffer_imgRect.zw); }";
        assert_eq!(compiled(code, None), Ok(()));
    }

    #[test]
    fn a_fault_points_at_the_authors_line_and_column() {
        for (code, complaint, place) in [
            ("void main() {\n  /* é */ gl_FragColor = vec4(amont); }", "`amont`", "a.fs:3:31"),
            ("void main() {\n  float a = 1.0\n  a = 2.0; }", "`a` was not expected", "a.fs:4:3"),
            ("#define N oops\nvoid main() { N; }", "`oops`", "a.fs:2:11"),
            ("void main() {\n gl_FragColor = vec4(vec2(1.0) + vec3(TIME), 1.0); }", "", "a.fs:3:"),
            ("void main() {", "ends too soon", "a.fs:2:14"),
            ("float a;", "no `main`", "a.fs:2:9"),
            ("#include <x>", "no such directive", "a.fs:2:2"),
        ] {
            let fault = compiled(code, None).unwrap_err().to_string();
            assert!(fault.contains(complaint) && fault.contains(place), "{fault}");
        }
        let fault = compiled("void main() {}", Some("\nvoid main() { no(); }")).unwrap_err();
        assert!(fault.to_string().contains("a.vs:2:15"), "{fault}");
    }

    #[test]
    fn deep_and_long_expressions_do_not_overflow_the_stack() {
        let deep = format!("void main() {{ {}1.0{}; }}", "(".repeat(9000), ")".repeat(9000));
        assert!(compiled(&deep, None).unwrap_err().message().contains("limited to"));
        let long = format!("void main() {{ gl_FragColor.x = TIME{}; }}", "+TIME".repeat(5000));
        assert_eq!(compiled(&long, None), Ok(()));
    }
}
