//! Finding the marks that touch a tile.

use crate::monster::Bounds;

/// This many items in a row share one rectangle. Marks come along a curve, so they lie together.
const GROUP: usize = 32;

/// Items with their rectangles, in the order in which they came.
pub struct BoundsIndex<Item> {
    items: Vec<(Bounds, Item)>,
    groups: Vec<Bounds>,
    whole: Option<Bounds>,
}

impl<Item> BoundsIndex<Item> {
    /// An empty index, with room for `count` items.
    pub fn with_capacity(count: usize) -> Self {
        Self { items: Vec::with_capacity(count), groups: Vec::new(), whole: None }
    }

    /// Adds an item that marks nothing outside `bounds`.
    #[inline]
    pub fn add(&mut self, item: Item, bounds: Bounds) {
        match self.groups.get_mut(self.items.len() / GROUP) {
            Some(group) => *group = group.union(bounds),
            None => self.groups.push(bounds),
        }
        self.whole = Some(self.whole.map_or(bounds, |whole| whole.union(bounds)));
        self.items.push((bounds, item));
    }

    /// The items that touch `area`, each with its rectangle.
    pub fn touching(&self, area: Bounds) -> impl Iterator<Item = &(Bounds, Item)> {
        let is_near = self.whole.is_some_and(|whole| whole.meets(area));
        let groups = if is_near { &self.groups[..] } else { &[] };
        let members = groups.iter().zip(self.items.chunks(GROUP));
        let near = members.filter(move |(group, _)| group.meets(area)).flat_map(|(_, items)| items);
        near.filter(move |(bounds, _)| bounds.meets(area))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_that_touch_an_area_come_in_their_order() {
        let mut index = BoundsIndex::with_capacity(0);
        for step in 0..100 {
            index.add(step, Bounds::new(f64::from(step % 50), 0.0, 0.5, 0.5));
        }
        let found = |area| index.touching(area).map(|(_, step)| *step).collect::<Vec<_>>();
        assert_eq!(found(Bounds::new(31.2, 0.0, 1.0, 1.0)), [31, 32, 81, 82]);
        assert_eq!(found(Bounds::new(31.2, 1.0, 1.0, 1.0)), [0; 0]);
    }
}
