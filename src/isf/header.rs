//! The JSON in the comment at the top of a shader, in versions 1 and 2.

use std::path::{Component, Path};
use std::sync::Arc;

use serde_json::Value as Json;

use super::expression::Expression;
use super::input::{Input, number};
use crate::fault::{Fault, Place, Result, Source};

const MAX_PASSES: usize = 32;
const MAX_INPUTS: usize = 128;

/// As many as every device can sample at once.
const MAX_TEXTURES: usize = 16;

/// What a shader declares.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    /// What it does.
    pub description: String,
    /// In the order in which they are to be shown.
    pub inputs: Vec<Input>,
    /// The variable and the file of each picture that it brings along.
    pub imports: Vec<(String, String)>,
    /// What passes draw into.
    pub buffers: Vec<Buffer>,
    /// The buffer of each pass, if it has one. There is at least one pass.
    pub passes: Vec<Option<usize>>,
}

/// A picture that one pass draws for others to read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Buffer {
    /// Its variable.
    pub name: String,
    /// Whether it lasts into the next frame.
    pub is_persistent: bool,
    /// Whether it holds any numbers, instead of eight bits from 0 to 1.
    pub is_float: bool,
    /// Its width and its height, where they are not the picture's.
    pub sides: [Option<Expression>; 2],
}

impl Header {
    /// Reads the header of `source`.
    pub fn parse(source: &Arc<Source>) -> Result<Self> {
        let json = read_json(source)?;
        let mut header = Self {
            description: json["DESCRIPTION"].as_str().unwrap_or_default().to_owned(),
            ..Self::default()
        };
        let blame = |word: &str, fault: Fault| fault.at(&Self::place_of(source, word));
        for (key, most) in [("PASSES", MAX_PASSES), ("INPUTS", MAX_INPUTS)] {
            if items(&json[key]).len() > most {
                return Err(blame(key, over_limit(most, key)));
            }
        }
        for (name, input) in named(&json["INPUTS"]) {
            header.inputs.push(Input::parse(name, input).map_err(|fault| blame(name, fault))?);
        }
        for (name, import) in named(&json["IMPORTED"]) {
            let path = imported_path(import).map_err(|fault| blame(name, fault))?;
            header.imports.push((name.to_owned(), path.to_owned()));
        }
        for (name, buffer) in named(&json["PERSISTENT_BUFFERS"]).into_iter().take(MAX_PASSES) {
            let index = header.describe_buffer(name, buffer);
            header.buffers[index].is_persistent = true;
        }
        for pass in items(&json["PASSES"]) {
            let target = pass["TARGET"].as_str().filter(|name| !name.is_empty());
            let buffer = target.map(|name| header.describe_buffer(name, pass));
            header.passes.push(buffer);
        }
        if header.passes.is_empty() {
            header.passes.push(None);
        }
        if header.textures().count() > MAX_TEXTURES {
            return Err(blame("{", over_limit(MAX_TEXTURES, "images and buffers")));
        }
        header.check_names().map_err(|(name, fault)| blame(name, fault))?;
        Ok(header)
    }

    /// Where `word` first stands in `source`, in quotes if it does so anywhere.
    pub fn place_of(source: &Arc<Source>, word: &str) -> Place {
        let quoted = source.text.find(&format!("\"{word}\"")).map(|quote| quote + 1);
        let start = quoted.or(source.text.find(word)).unwrap_or(0);
        Place::new(source, start..start + word.len())
    }

    /// The variable of all that can be sampled: inputs, then imports, then buffers.
    pub fn textures(&self) -> impl Iterator<Item = &str> {
        let inputs = self.inputs.iter().filter(|input| input.is_texture());
        let imports = self.imports.iter().map(|(name, _)| name.as_str());
        let buffers = self.buffers.iter().map(|buffer| buffer.name.as_str());
        inputs.map(|input| input.name.as_str()).chain(imports).chain(buffers)
    }

    /// Adds what `json` says to the buffer `name`, and returns which that is.
    fn describe_buffer(&mut self, name: &str, json: &Json) -> usize {
        let known = self.buffers.iter().position(|buffer| buffer.name == name);
        let index = known.unwrap_or(self.buffers.len());
        if known.is_none() {
            self.buffers.push(Buffer { name: name.to_owned(), ..Buffer::default() });
        }
        let buffer = &mut self.buffers[index];
        let is_on = |key: &str| number(&json[key]).is_some_and(|number| number > 0.0);
        buffer.is_persistent |= is_on("PERSISTENT") || is_on("persistent");
        buffer.is_float |= is_on("FLOAT");
        for (side, key) in buffer.sides.iter_mut().zip(["WIDTH", "HEIGHT"]) {
            match &json[key] {
                Json::Null => {}
                Json::String(text) => *side = Some(Expression(text.clone())),
                other => *side = Some(Expression(other.to_string())),
            }
        }
        index
    }

    /// Names become GLSL, and keys of presets.
    fn check_names(&self) -> Result<(), (&str, Fault)> {
        let values = self.inputs.iter().filter(|input| !input.is_texture());
        let mut seen = Vec::new();
        for name in values.map(|input| input.name.as_str()).chain(self.textures()) {
            let is_variable = name.starts_with(|first: char| !first.is_ascii_digit())
                && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
            if !is_variable {
                let fault = Fault::new(format!("\"{name}\" cannot be a NAME"));
                return Err((name, fault.fix("use letters, digits and _, with no digit first")));
            }
            if seen.contains(&name) {
                return Err((
                    name,
                    Fault::new(format!("`{name}` is declared twice")).fix("rename one"),
                ));
            }
            seen.push(name);
        }
        Ok(())
    }
}

/// What a shader imports goes into every export, so it may not reach for the user's other pictures.
fn imported_path(import: &Json) -> Result<&str> {
    let Some(path) = import["PATH"].as_str() else {
        return Err(
            Fault::new("an import needs the PATH of one picture").fix("cube maps are not read")
        );
    };
    let goes_down = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    if !Path::new(path).components().all(goes_down) {
        let fault = Fault::new("a shader imports only from its own folder");
        return Err(fault.fix("copy the picture there"));
    }
    Ok(path)
}

fn over_limit(most: usize, things: &str) -> Fault {
    Fault::new(format!("a shader is limited to {most} {things}")).fix("split it into two effects")
}

fn read_json(source: &Arc<Source>) -> Result<Json> {
    let text = &source.text;
    let mut starts = text.match_indices("/*").map(|(at, _)| at + 2);
    let Some(start) = starts.find(|&start| text[start..].trim_start().starts_with('{')) else {
        return Err(Fault::new("this shader has no ISF header")
            .fix(r#"begin it with /*{ "INPUTS": [{ "NAME": "inputImage", "TYPE": "image" }] }*/"#)
            .at(&Place::new(source, 0..0)));
    };
    let comment = text[start..].split("*/").next().unwrap_or_default();
    serde_json::from_str(comment).map_err(|error| {
        let lines_before = comment.split_inclusive('\n').take(error.line().saturating_sub(1));
        let at = start + lines_before.map(str::len).sum::<usize>() + error.column().max(1) - 1;
        let message = error.to_string();
        Fault::new(format!("in the header: {}", message.split(" at line ").next().unwrap_or("")))
            .fix("write JSON, with names in quotes and commas only between items")
            .at(&Place::new(source, at..at + 1))
    })
}

fn items(json: &Json) -> &[Json] {
    json.as_array().map_or(&[], Vec::as_slice)
}

/// The things in an object by their keys, or those in a list by their `NAME`s or as bare names.
fn named(json: &Json) -> Vec<(&str, &Json)> {
    if let Json::Object(things) = json {
        return things.iter().map(|(name, thing)| (name.as_str(), thing)).collect();
    }
    let mut things = Vec::new();
    for thing in items(json) {
        things.push((thing.as_str().or(thing["NAME"].as_str()).unwrap_or_default(), thing));
    }
    things
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(json: &str) -> Result<Header> {
        Header::parse(&Source::new("a.fs", format!("// Mine.\n/*{json}*/")))
    }

    #[test]
    fn both_versions_declare_the_same_buffer() {
        let new =
            r#"{"PASSES": [{"TARGET": "a", "PERSISTENT": 1, "FLOAT": true, "WIDTH": 2}, {}]}"#;
        let listed = r#"{"PERSISTENT_BUFFERS": ["a"],
            "PASSES": [{"TARGET": "a", "FLOAT": true, "WIDTH": "2"}, {}]}"#;
        let described = r#"{"PERSISTENT_BUFFERS": {"a": {"FLOAT": true, "WIDTH": 2}},
            "PASSES": [{"TARGET": "a"}, {}]}"#;
        let header = parse(new).unwrap();
        assert!(header.buffers[0].is_persistent && header.passes == [Some(0), None]);
        assert_eq!([parse(listed), parse(described)], [Ok(header.clone()), Ok(header)]);
    }

    #[test]
    fn a_fault_points_into_the_header() {
        let many = format!("{{\n\"PASSES\":\n[{}{{}}]}}", "{},".repeat(32));
        for (json, complaint, place) in [
            ("{\n \"INPUTS\": [1,]}", "trailing comma", "a.fs:3:15"),
            ("{\"INPUTS\": [\n{\"NAME\": \"a\", \"TYPE\": \"flaot\"}]}", "`float`", "a.fs:3:11"),
            ("{\"INPUTS\": [{\"NAME\": \"a;b\", \"TYPE\": \"bool\"}]}", "be a NAME", "a.fs:2:25"),
            (&many, "limited to 32 PASSES", "a.fs:3:2"),
            (r#"{"IMPORTED": {"a": {"PATH": "../a.png"}}}"#, "its own folder", "a.fs:2:18"),
            ("none", "no ISF header", "a.fs:1:1"),
        ] {
            let fault = parse(json).unwrap_err().to_string();
            assert!(fault.contains(complaint) && fault.contains(place), "{fault}");
        }
    }
}
