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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_last_value_of_a_knob_waits() {
        let mut pending = PendingSets::default();
        for (path, number) in [("a", 1.0), ("b", 2.0), ("a", 3.0)] {
            pending.push(path.into(), Value::Number(number));
        }
        assert_eq!(pending.get("a"), Some(&Value::Number(3.0)));
        assert_eq!(
            pending.take(),
            [("b".into(), Value::Number(2.0)), ("a".into(), Value::Number(3.0))]
        );
        assert_eq!(pending.get("a"), None);
    }
}
