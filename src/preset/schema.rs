//! The keys as a JSON Schema, for editors to complete and check.

use serde_json::{Value as Json, json};

use super::keys::all_keys;
use super::kind::Kind;
use crate::scene::Palette;

/// The schema of a preset. It is as lenient as we are: text may stand wherever we can read it.
pub fn schema() -> Json {
    let table = || json!({ "type": "object", "properties": {}, "additionalProperties": false });
    let mut schema = table();
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("A preset for Fractal Monsters");
    schema["properties"]["params"] =
        json!({ "type": "object", "description": "The sketch's own keys; see `monsters list`" });
    for key in all_keys() {
        let mut described = of_kind(&key.kind);
        described["description"] = json!(format!("{}. Use {}.", key.help, key.kind));
        let home = match key.parts().0 {
            "" => &mut schema,
            name => &mut schema["properties"][name],
        };
        if home.is_null() {
            *home = table();
        }
        home["properties"][key.name()] = described;
    }
    schema["properties"]["effects"]["additionalProperties"] =
        json!({ "type": "object", "description": "An effect's own keys; see `monsters list`" });
    schema
}

fn of_kind(kind: &Kind) -> Json {
    match kind {
        Kind::Flag => json!({ "type": "boolean" }),
        _ if *kind == Kind::ANY_NUMBER => json!({ "type": ["number", "string"] }),
        Kind::Number(min, max) | Kind::Whole(min, max) => {
            json!({ "type": ["number", "string"], "minimum": min, "maximum": max })
        }
        Kind::Choice(words) => json!({ "enum": words }),
        Kind::Color | Kind::Binding | Kind::Paper => json!({ "type": "string" }),
        Kind::Rgba => json!({ "type": ["string", "array"] }),
        Kind::History => json!({ "type": "array", "items": { "type": "string" } }),
        Kind::Text | Kind::Length => json!({ "type": ["string", "number"] }),
        Kind::Size | Kind::Genome => json!({ "type": ["array", "string", "number"] }),
        Kind::Palette => {
            json!({ "anyOf": [{ "enum": Palette::names().collect::<Vec<_>>() }, { "type": "array" }] })
        }
        Kind::List(item) => {
            json!({ "anyOf": [{ "type": "array", "items": of_kind(item) }, of_kind(item)] })
        }
        Kind::Tuple(length, item) => {
            json!({ "type": "array", "items": of_kind(item), "minItems": length, "maxItems": length })
        }
        Kind::Optional(kind) => json!({ "anyOf": [of_kind(kind), { "const": "auto" }] }),
    }
}
