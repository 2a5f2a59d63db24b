//! Values that controllers have sent since the last frame.

use crate::preset::Value;

const MOST_PENDING: usize = 1024;

/// A knob sends more values than there are frames, and only the last for each path counts.
#[derive(Debug, Default)]
pub struct PendingSets(Vec<(String, Value)>);

impl PendingSets {
    /// Replaces what was waiting for `path`.
    pub fn push(&mut self, path: String, value: Value) {
        self.0.retain(|(other, _)| *other != path);
        if self.0.len() < MOST_PENDING {
            self.0.push((path, value));
        }
    }

    /// What is waiting for `path`.
    pub fn get(&self, path: &str) -> Option<&Value> {
        self.0.iter().find(|(other, _)| other == path).map(|(_, value)| value)
    }

    /// All that was waiting, in order.
    pub fn take(&mut self) -> Vec<(String, Value)> {
        std::mem::take(&mut self.0)
    }
}
