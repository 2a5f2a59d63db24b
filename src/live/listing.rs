//! The text of the preset that is playing, and which of its lines the last save changed.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::fault::Source;

/// A preset's text, for an audience.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    source: Option<Arc<Source>>,
    /// The numbers of the lines that are new, from 0.
    pub changed: Arc<[usize]>,
}

/// Texts are long, and compared for every frame.
impl PartialEq for Listing {
    fn eq(&self, other: &Self) -> bool {
        self.source.as_ref().map(Arc::as_ptr) == other.source.as_ref().map(Arc::as_ptr)
    }
}

impl Listing {
    /// The text.
    pub fn text(&self) -> &str {
        self.source.as_ref().map_or("", |source| &source.text)
    }

    /// Goes on to `source`, which is another preset or a new save of this one.
    pub fn follow(&mut self, source: &Arc<Source>) {
        match &self.source {
            Some(old) if Arc::ptr_eq(old, source) => return,
            Some(old) if old.name == source.name && old.text == source.text => {}
            Some(old) if old.name == source.name => {
                self.changed = new_lines(self.text(), &source.text)
            }
            _ => self.changed = Arc::default(),
        }
        self.source = Some(Arc::clone(source));
    }
}

/// Between the start and the end that the two share, the lines of `new` that `old` lacks there.
fn new_lines(old: &str, new: &str) -> Arc<[usize]> {
    let (old, new): (Vec<&str>, Vec<&str>) = (old.lines().collect(), new.lines().collect());
    let start = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
    let ends = old[start..].iter().rev().zip(new[start..].iter().rev());
    let end = ends.take_while(|(old, new)| old == new).count();
    let kept: BTreeSet<&str> = old[start..old.len() - end].iter().copied().chain([""]).collect();
    (start..new.len() - end).filter(|&line| !kept.contains(new[line])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_save_lights_the_lines_that_it_changed_and_another_preset_none() {
        let mut listing = Listing::default();
        for (name, text, wanted) in [
            ("a", "one\ntwo\nthree\nfour", &[][..]),
            ("a", "one\n2\nthree\n4", &[1, 3]),
            ("a", "one\n2\nthree\n4", &[1, 3]),
            ("a", "one\n2\n2\nthree\n4", &[2]),
            ("b", "five", &[]),
        ] {
            listing.follow(&Source::new(name, text));
            assert_eq!((listing.text(), &*listing.changed), (text, wanted));
        }
    }
}
