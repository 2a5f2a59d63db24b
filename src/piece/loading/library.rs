//! Making pieces out of presets and sketches.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::preset_source::read_preset;
use super::reads::Reads;
use super::request::Request;
use super::search_path::SearchPath;
use super::shaders::ShaderLoader;
use crate::breed::Herd;
use crate::fault::{Fault, Result, Source};
use crate::piece::composer::Composer;
use crate::piece::playable::Piece;
use crate::piece::rack::Rack;
use crate::piece::recipe::Recipe;
use crate::preset::built_in::{self, EFFECTS, SKETCHES};
use crate::preset::{Preset, Value, effect_input};
use crate::script::Script;
use crate::sketch::Sketch;
use crate::sketch::herd::{HerdOrigin, LiveHerd};

/// The built-in presets and sketches, and any sketches that a program adds.
#[derive(Clone, Default)]
pub struct Library {
    registered: BTreeMap<String, Arc<dyn Sketch>>,
    allows_shaders: bool,
}

impl Library {
    /// Lets presets say `sketch = name`. A script file of that name still comes first.
    pub fn register(&mut self, name: impl Into<String>, sketch: impl Sketch + 'static) {
        self.registered.insert(name.into(), Arc::new(sketch));
    }

    /// Lets a picture run the shaders that it brings along. A shader can stall a graphics card, so
    /// this is for pictures that the user trusts.
    pub fn allow_shaders(&mut self) {
        self.allows_shaders = true;
    }

    /// Reads a preset and its sketch.
    pub fn open(&self, request: &Request) -> Result<Piece> {
        self.open_noting(request, &mut Reads::default())
    }

    /// Makes a piece from the text of a preset, which can use no files.
    pub fn parse(&self, name: &str, text: &str) -> Result<Piece> {
        self.restore(Recipe { name: name.to_owned(), preset: text.to_owned(), ..Recipe::default() })
    }

    /// Makes a piece from `recipe` alone.
    pub(crate) fn restore(&self, mut recipe: Recipe) -> Result<Piece> {
        if let Some(set) = recipe.set.take() {
            let set = self.restore(Recipe { set: None, ..*set })?;
            return Ok(self.restore(recipe)?.brought_on_by(&Arc::new(set)));
        }
        let preset = Preset::parse(Source::new(&recipe.name, &recipe.preset), &[])?;
        self.assemble(preset, SearchPath::sealed(recipe, &mut Reads::default()))
    }

    /// Like [`Self::open`], noting every file that is looked for.
    pub(crate) fn open_noting(&self, request: &Request, reads: &mut Reads) -> Result<Piece> {
        let (preset, mut search_path) = read_preset(request, reads)?;
        search_path.may_run_carried_shaders = self.allows_shaders;
        self.assemble(preset, search_path)
    }

    /// Opens a preset for breeding `herd`, whose own settings hold wherever the preset is silent.
    pub(crate) fn open_for_herd(&self, request: &Request, herd: Option<&Herd>) -> Result<Piece> {
        let reads = &mut Reads::default();
        let (mut preset, mut search_path) = read_preset(request, reads)?;
        if let Some(herd) = herd {
            preset.fall_back_on(herd.rules())?;
        }
        preset.settings.sketch = "still".to_owned();
        preset.settings.herd_file = None;
        preset.params.clear();
        preset.settings.effects = Default::default();
        preset.effect_inputs.clear();
        search_path.recipe.sketch = None;
        search_path.recipe.herd = None;
        self.assemble(preset, search_path)
    }

    /// `base` with other values. It keeps the parts that were loaded, and reads no file: another
    /// sketch or judge must be a built-in or a registered one.
    pub(crate) fn change(&self, base: &Piece, changes: &BTreeMap<String, Value>) -> Result<Piece> {
        let mut preset = base.preset.changed(changes)?;
        let reads = &mut Reads::default();
        let mut sealed = SearchPath::sealed(Recipe { frame: None, ..base.recipe.clone() }, reads);
        let old = base.herd().origin();
        if let Some(herd) = &old.start {
            preset.fall_back_on(herd.rules())?;
        }
        let mut judge = Arc::clone(&old.judge);
        let is_by_picture = base.recipe.silhouette.is_some();
        if preset.settings.evolution.judge != base.settings().evolution.judge && !is_by_picture {
            sealed.recipe.judge = None;
            judge = sealed.judge(&preset)?;
        }
        let mut sketch = Arc::clone(base.composer.sketch());
        if preset.settings.sketch != base.settings().sketch {
            sealed.recipe.sketch = None;
            sketch = self.sketch(&preset, &mut sealed)?;
        }
        let origin = HerdOrigin::new(&preset.settings, old.start.clone(), judge);
        let loaded = base.composer.rack();
        let rack = ShaderLoader { preset: &preset, search_path: &mut sealed, loaded }.rack()?;
        let mut piece = finish(preset, sealed.recipe, sketch, rack, origin)?;
        piece.composer.font.clone_from(&base.composer.font);
        Ok(piece)
    }

    /// The script that a preset at `path` would get for the sketch `name`.
    pub(crate) fn script_for(path: &Path, name: &str) -> Option<String> {
        let name = name.trim_end_matches(".rhai");
        let own = SearchPath::of_file(path, &mut Reads::default()).sketch(name).ok()?;
        own.or_else(|| built_in_sketch(name)).map(|script| script.text.clone())
    }

    /// Finds all that `preset` names.
    fn assemble(&self, mut preset: Preset, mut search_path: SearchPath<'_>) -> Result<Piece> {
        let start = search_path.herd(&preset)?;
        if let Some(herd) = &start {
            preset.fall_back_on(herd.rules())?;
        }
        let origin =
            HerdOrigin::new(&preset.settings, start.map(Arc::new), search_path.judge(&preset)?);
        let font = search_path.font(&preset)?;
        let sketch = self.sketch(&preset, &mut search_path)?;
        let loaded = &Rack::default();
        let rack =
            ShaderLoader { preset: &preset, search_path: &mut search_path, loaded }.rack()?;
        let mut piece = finish(preset, search_path.recipe, sketch, rack, origin)?;
        piece.composer.font = font;
        Ok(piece)
    }

    /// A script on the search path, or else a registered sketch, or else a built-in.
    fn sketch(&self, preset: &Preset, search_path: &mut SearchPath<'_>) -> Result<Arc<dyn Sketch>> {
        let name = preset.settings.sketch.trim_end_matches(".rhai");
        let own = search_path.sketch(name).map_err(|fault| preset.blame("sketch", fault))?;
        if let (None, Some(registered)) = (&own, self.registered.get(name)) {
            return Ok(Arc::clone(registered));
        }
        let Some(script) = own.or_else(|| built_in_sketch(name)) else {
            let built_in = SKETCHES.iter().map(|sketch| sketch.name);
            let known = built_in.chain(self.registered.keys().map(String::as_str));
            let fix = format!(
                "put {name}.rhai beside the preset or in sketches/, or see `monsters list`"
            );
            return Err(preset.blame("sketch", Fault::unknown("sketch", name, known).fix(fix)));
        };
        // A built-in too, as a later release may improve it.
        search_path.recipe.sketch = Some(script.text.clone());
        Ok(Arc::new(Script::compile(script)?))
    }
}

fn built_in_sketch(name: &str) -> Option<Arc<Source>> {
    let built_in = built_in::find(SKETCHES, &name.to_lowercase())?;
    Some(Source::new(format!("built-in sketch {name}"), built_in.text))
}

fn finish(
    mut preset: Preset,
    mut recipe: Recipe,
    sketch: Arc<dyn Sketch>,
    rack: Rack,
    origin: HerdOrigin,
) -> Result<Piece> {
    let composer = Composer::new(&preset, sketch, rack, LiveHerd::new(origin, recipe.herd_shift))?;
    for entry in &preset.effect_inputs {
        let (table, _) = effect_input(&entry.key).unwrap_or_default();
        let is_built_in = built_in::find(EFFECTS, table).is_some();
        let is_spare_built_in = is_built_in && !recipe.shaders.contains_key(table);
        if composer.values().kind(&entry.key).is_err() && !is_spare_built_in {
            preset.withheld.push(entry.key.clone());
        }
    }
    recipe.preset = preset.portable_text(&preset.settings.history);
    recipe.set = None;
    Ok(Piece { preset, recipe, composer, set: None })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Size;
    use crate::preset::built_in::PRESETS;
    use crate::sketch::Moment;
    use crate::test_support::frame_at;

    fn changed(preset: &str, key: &str, value: Value) -> Result<Piece> {
        let library = Library::default();
        library.change(&library.parse("p", preset)?, &BTreeMap::from([(key.to_owned(), value)]))
    }

    #[test]
    fn a_change_keeps_the_compiled_sketch_and_every_digit_of_its_value() {
        let library = Library::default();
        let base = library.parse("p", "sketch = 'sweep'").unwrap();
        let changes = BTreeMap::from([("poster.title".into(), Value::Text("'''\n\"1\"".into()))]);
        let piece = library.change(&base, &changes).unwrap();
        assert!(Arc::ptr_eq(piece.composer.sketch(), base.composer.sketch()));
        assert_eq!(piece.written("poster.title").as_ref(), changes.get("poster.title"));
        let restored = library.restore(piece.source().clone()).unwrap();
        assert_eq!(restored.values(), piece.values());
    }

    #[test]
    fn a_change_can_bring_a_formula_or_another_sketch_but_no_wrong_value() {
        let piece = changed("seed = 1", "view.rotate", Value::Text("10 * t".into())).unwrap();
        assert_eq!(piece.scene(&Moment::at(2.0)).unwrap().layers[0].view.rotate, 20.0);
        let sweep = "sketch = 'sweep'\nparams.step = 5";
        let piece = changed(sweep, "sketch", Value::Text("still".into())).unwrap();
        assert_eq!((piece.duration(), piece.parameters().len()), (None, 0));
        let fault = changed(sweep, "evolution.population", Value::Number(5.0)).err().unwrap();
        assert!(fault.to_string().contains("evolution.population = 5"), "{fault}");
    }

    #[test]
    fn every_shipped_file_is_built_in_and_draws() {
        let count = |folder| {
            std::fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap().count()
        };
        let built_in = [PRESETS, SKETCHES, EFFECTS].map(<[_]>::len);
        assert_eq!(["presets", "sketches", "effects"].map(count), built_in);
        for preset in PRESETS {
            let piece = Library::default().open(&Request::new(preset.name)).unwrap();
            let picture = frame_at(&piece, 2.0).draw(Size::new(160, 160));
            let marked = picture.pixels.iter().filter(|pixel| **pixel != picture.pixels[0]).count();
            assert!(marked > 200, "{} marks {marked} pixels", preset.name);
        }
    }
}
