//! Finding the shaders that a preset names, and the pictures that they sample.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;

use super::search_path::SearchPath;
use crate::effect;
use crate::fault::{Fault, Result, Source};
use crate::files::read_bytes;
use crate::find::decode_picture;
use crate::isf::{Header, Image, InputKind, Role, Shader};
use crate::piece::rack::{OWN_KEYS, Rack, path_of};
use crate::piece::recipe::CarriedShader;
use crate::preset::built_in::{self, EFFECTS};
use crate::preset::{Preset, effect_input, effect_table, find_key};
use crate::scene::Size;

const MAX_CHAIN: usize = 16;
const MAX_PICTURE_BYTES: u64 = 64 << 20;
const MAX_PICTURE_SIDE: usize = 8192;

/// Larger pictures are not copied into every export.
const MAX_CARRIED_BYTES: usize = 4 << 20;

/// Loads a preset's shaders.
pub struct ShaderLoader<'a, 'reads> {
    /// What names them.
    pub preset: &'a Preset,
    /// Where they are looked for, and the recipe that is to carry them.
    pub search_path: &'a mut SearchPath<'reads>,
    /// Those that need not be loaded again.
    pub loaded: &'a Rack,
}

impl ShaderLoader<'_, '_> {
    /// All of them.
    pub fn rack(mut self) -> Result<Rack> {
        let preset = self.preset;
        let names = &preset.settings.effects;
        if names.chain.len() > MAX_CHAIN {
            let fault = Fault::new(format!("a chain is limited to {MAX_CHAIN} effects"));
            return Err(preset.blame("effects.chain", fault.fix("take some out")));
        }
        let mut rack =
            Rack { owner: self.search_path.recipe.name.as_str().into(), ..Rack::default() };
        if let Some(name) = &names.ground {
            rack.ground = Some(self.add(name, "effects.ground", &rack)?);
        }
        for name in &names.chain {
            let shader = self.add(name, "effects.chain", &rack)?;
            rack.chain.push(shader);
        }
        if let Some(name) = &names.transition {
            rack.transition = Some(self.add(name, "set.transition", &rack)?);
        }
        self.check_spare_tables(&rack)?;
        let is_used = |table: &String| rack.shaders().any(|shader| shader.name == *table);
        self.search_path.recipe.shaders.retain(|table, _| is_used(table));
        Ok(rack)
    }

    /// The shader `name`, for the preset's `key`.
    fn add(&mut self, name: &str, key: &str, rack: &Rack) -> Result<Arc<Shader>> {
        let preset = self.preset;
        let blame = |fault| preset.blame(key, fault);
        let table = effect_table(name);
        if find_key(&format!("effects.{table}")).is_ok() {
            let fault =
                Fault::new(format!("`{table}` is a key of [effects], and so cannot be a table"));
            return Err(blame(fault.fix("rename the shader's file")));
        }
        if rack.shaders().any(|shader| shader.name == table) {
            let fault = Fault::new(format!("`{name}` is named twice"));
            return Err(blame(fault.fix("for a second one, copy its file under another name")));
        }
        let shader = match self.loaded.shaders().find(|shader| shader.name == table) {
            Some(shader) => Arc::clone(shader),
            None => Arc::new(self.load(name, key).map_err(blame)?),
        };
        match (key, shader.role()) {
            ("set.transition", Role::Filter | Role::Generator) => {
                let fault = Fault::new(format!("`{name}` is not a transition"));
                Err(blame(fault.fix("use one with the inputs startImage, endImage and progress")))
            }
            _ => Ok(shader),
        }
    }

    /// From a file, or else from the recipe, or else a built-in.
    fn load(&mut self, name: &str, key: &str) -> Result<Shader> {
        let table = effect_table(name);
        let built_in = built_in::find(EFFECTS, &table.to_lowercase());
        let mut folder = None;
        let (fragment, vertex) =
            match (self.search_path.shader(name, built_in.is_some())?, built_in) {
                (Some((path, fragment)), _) => {
                    let vertex = self.search_path.vertex_shader(&path)?;
                    let carried = CarriedShader {
                        fragment: fragment.text.clone(),
                        vertex: vertex.as_ref().map(|source| source.text.clone()),
                        ..CarriedShader::default()
                    };
                    self.search_path.recipe.shaders.insert(table.clone(), carried);
                    folder = path.parent().map(Path::to_owned);
                    (fragment, vertex)
                }
                _ if self.search_path.recipe.shaders.contains_key(&table) => {
                    self.carried(&table)?
                }
                (None, Some(it)) => {
                    (Source::new(format!("built-in effect {table}"), it.text), None)
                }
                (None, None) => return Err(unknown(name, key)),
            };
        let mut shader = Shader::parse(&table, fragment, vertex)?;
        let inputs = &shader.header.inputs;
        if let Some(input) = inputs.iter().find(|input| OWN_KEYS.contains(&&*input.name)) {
            let fault = Fault::new(format!("every effect has a key `{}` already", input.name));
            let place = Header::place_of(&shader.fragment, &input.name);
            return Err(fault.fix("rename the input").at(&place));
        }
        let Size { width, height } = self.preset.settings.canvas;
        for buffer in &shader.header.buffers {
            shader.size_of(buffer, [width, height], &shader.defaults())?;
        }
        effect::check(&shader)?;
        self.load_images(&mut shader, folder.as_deref())?;
        Ok(shader)
    }

    fn carried(&self, table: &str) -> Result<(Arc<Source>, Option<Arc<Source>>)> {
        if !self.search_path.may_run_carried_shaders {
            let message = format!(
                "this picture brings its own shader `{table}`, and a shader can stall a graphics card"
            );
            return Err(Fault::new(message).fix("if you trust it, add --allow-shaders"));
        }
        let carried = &self.search_path.recipe.shaders[table];
        let vertex = carried.vertex.as_ref().map(|text| Source::new(format!("{table}.vs"), text));
        Ok((Source::new(format!("{table}.fs"), &carried.fragment), vertex))
    }

    /// Its imports, and the files that the preset gives for its image inputs. `folder` is that of
    /// its file, if it has one.
    fn load_images(&mut self, shader: &mut Shader, folder: Option<&Path>) -> Result<()> {
        for (variable, file) in &shader.header.imports {
            let image = self.image(&shader.name, variable, folder.map(|folder| folder.join(file)));
            let image =
                image.map_err(|fault| fault.at(&Header::place_of(&shader.fragment, variable)))?;
            shader.images.insert(variable.clone(), image);
        }
        for input in shader.header.inputs.iter().filter(|input| input.kind == InputKind::Image) {
            let key = path_of(shader, &input.name);
            let carried = self.search_path.recipe.shaders.get(&shader.name);
            let image = match self.preset.effect_inputs.iter().find(|entry| entry.key == key) {
                Some(entry) => (self.search_path.path(entry.value.text()))
                    .and_then(|path| self.image(&shader.name, &input.name, Some(path)))
                    .map_err(|fault| entry.blame(fault))?,
                None if carried.is_some_and(|it| it.pictures.contains_key(&input.name)) => {
                    self.image(&shader.name, &input.name, None)?
                }
                None => continue,
            };
            shader.images.insert(input.name.clone(), image);
        }
        Ok(())
    }

    /// The picture in `file`, which the recipe then carries; with no file, the one that it carries.
    fn image(&mut self, table: &str, variable: &str, file: Option<PathBuf>) -> Result<Image> {
        let bytes = match file {
            Some(path) => {
                self.search_path.note(&path);
                let bytes = read_bytes(&path, MAX_PICTURE_BYTES)?;
                self.carry(table, variable, &bytes);
                bytes
            }
            None => {
                let carried = self.search_path.recipe.shaders.get(table);
                let text = carried.and_then(|carried| carried.pictures.get(variable));
                let bytes = text.and_then(|text| BASE64_STANDARD.decode(text).ok());
                bytes.filter(|bytes| !bytes.is_empty()).ok_or_else(|| {
                    Fault::new(format!(
                        "`{variable}` was not carried along, and no file can be imported"
                    ))
                    .fix("open the preset itself")
                })?
            }
        };
        let picture = decode_picture(&bytes)?.to_picture();
        if picture.size.width.max(picture.size.height) > MAX_PICTURE_SIDE {
            let message =
                format!("a shader's picture is limited to {MAX_PICTURE_SIDE} pixels a side");
            return Err(Fault::new(message).fix("shrink it"));
        }
        Ok(Image { width: picture.size.width, pixels: picture.pixels })
    }

    /// One that is too large is carried empty, so that it is missed.
    fn carry(&mut self, table: &str, variable: &str, bytes: &[u8]) {
        let shaders = &mut self.search_path.recipe.shaders;
        let held: usize =
            shaders.values().flat_map(|it| it.pictures.values()).map(String::len).sum();
        let fits = held * 3 / 4 + bytes.len() <= MAX_CARRIED_BYTES;
        if let Some(carried) = shaders.get_mut(table) {
            let text = if fits { BASE64_STANDARD.encode(bytes) } else { String::new() };
            carried.pictures.insert(variable.to_owned(), text);
        }
    }

    /// The table of an effect that has been taken out of the chain may stay. A misspelt one may not.
    fn check_spare_tables(&mut self, rack: &Rack) -> Result<()> {
        let mut known: Vec<&str> = rack.shaders().map(|shader| shader.name.as_str()).collect();
        known.extend(EFFECTS.iter().map(|effect| effect.name));
        for entry in &self.preset.effect_inputs {
            let Some((table, _)) = effect_input(&entry.key) else { continue };
            if known.contains(&table) || self.search_path.is_sealed() {
                continue;
            }
            if self.search_path.shader(table, false)?.is_none() {
                let fault = Fault::unknown("effect", table, &known);
                return Err(fault
                    .fix("put it in `chain`, or take its table out")
                    .at(&entry.key_place));
            }
            known.push(table);
        }
        Ok(())
    }
}

fn unknown(name: &str, key: &str) -> Fault {
    let stem = name.trim_end_matches(".fs");
    let built_in = EFFECTS.iter().map(|effect| effect.name);
    let place = format!("put {stem}.fs beside the preset or in effects/");
    if key == "set.transition" {
        let known = ["morph", "crossfade", "cut"].into_iter().chain(built_in);
        return Fault::unknown("transition", stem, known)
            .fix(format!("use \"morph\", \"crossfade\" or \"cut\", or {place}"));
    }
    Fault::unknown("effect", stem, built_in).fix(format!("{place}, or see `monsters list`"))
}
