//! What follows from a monster alone, wherever it is put. It is kept for the next few pictures, as
//! most of a herd only moves, and a zoom or an orbit never changes its monster.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::spot_tables::SpotTables;
use crate::monster::{Bounds, MassTree, Monster};
use crate::scene::View;

/// A form is let go when this many pictures have been begun without it.
const PICTURES_KEPT: u64 = 4;

/// No more forms than this are kept, and none of more genes, which bounds their memory.
const MOST_FORMS: usize = 256;
const MOST_GENES: usize = 256;

/// Nothing in it changes a pixel: a form that is made anew is the same.
static RECENT: Mutex<Recent> = Mutex::new(Recent { pictures: 0, forms: Vec::new() });

struct Recent {
    pictures: u64,
    /// Each with the number of the last picture that had it.
    forms: Vec<(u64, Arc<Form>)>,
}

fn recent() -> MutexGuard<'static, Recent> {
    RECENT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A monster at one depth.
pub struct Form {
    monster: Monster,
    depth: Option<f64>,
    /// Its tree.
    pub tree: Arc<MassTree>,
    /// Its spots.
    pub tables: SpotTables,
    /// The last outline that was asked for, with all of its view that had a say.
    outline: Mutex<Option<(View, Bounds)>>,
}

impl Form {
    /// The form of `monster` to `depth`, or without end.
    pub fn of(monster: &Monster, depth: Option<f64>) -> Arc<Self> {
        if let Some(known) = recent().find(monster, depth) {
            return known;
        }
        let tree = Arc::new(MassTree::new(monster, depth));
        let tables = SpotTables::new(Arc::clone(&tree));
        let form = Arc::new(Self {
            monster: monster.clone(),
            depth,
            tree,
            tables,
            outline: Mutex::default(),
        });
        recent().keep(&form);
        form
    }

    /// Lets go of those that have not been asked for lately.
    pub fn begin_picture() {
        let mut recent = recent();
        recent.pictures += 1;
        let oldest = recent.pictures.saturating_sub(PICTURES_KEPT);
        recent.forms.retain(|(last, _)| *last >= oldest);
    }

    /// As [`View::outline`] gives it, for a form at its monster's own depth.
    pub fn outline(&self, view: &View) -> Bounds {
        let view = view.outlining();
        let mut last = self.outline.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((known, outline)) = &*last
            && *known == view
        {
            return *outline;
        }
        let outline = view.outline_with(&self.monster, || Arc::clone(&self.tree));
        *last = Some((view, outline));
        outline
    }
}

impl Recent {
    fn find(&mut self, monster: &Monster, depth: Option<f64>) -> Option<Arc<Form>> {
        let (last, form) = self
            .forms
            .iter_mut()
            .find(|(_, form)| form.depth == depth && form.monster == *monster)?;
        *last = self.pictures;
        Some(Arc::clone(form))
    }

    fn keep(&mut self, form: &Arc<Form>) {
        if self.forms.len() < MOST_FORMS && form.tree.states() <= MOST_GENES {
            self.forms.push((self.pictures, Arc::clone(form)));
        }
    }
}
