//! The notices that are on show.

use std::collections::{BTreeMap, VecDeque};

use crate::input::Notice;

/// Seconds for which news stays up.
const NEWS_SECONDS: f64 = 6.0;

const MOST_NEWS: usize = 4;

/// News passes; a trouble stays until its subject is restored.
#[derive(Debug, Default)]
pub struct NoticeBoard {
    /// Each with when it was posted.
    news: VecDeque<(String, f64)>,
    troubles: BTreeMap<String, String>,
}

impl NoticeBoard {
    /// Puts `notice` up, and says whether it was not up already.
    pub fn post(&mut self, notice: Notice, now: f64) -> bool {
        let text = match notice {
            Notice::Lost { subject, text } => {
                return self.troubles.insert(subject, text.clone()) != Some(text);
            }
            Notice::Restored { subject, text } => {
                self.troubles.remove(&subject);
                text
            }
            Notice::Passing(text) => text,
        };
        let is_new = !self.news(now).contains(&text);
        self.news.retain(|(other, _)| *other != text);
        if self.news.len() == MOST_NEWS {
            self.news.pop_front();
        }
        self.news.push_back((text, now));
        is_new
    }

    /// What has just happened, the latest last.
    pub fn news(&self, now: f64) -> Vec<String> {
        let fresh = self.news.iter().filter(|(_, posted)| now < posted + NEWS_SECONDS);
        fresh.map(|(text, _)| text.clone()).collect()
    }

    /// What is out of order.
    pub fn troubles(&self) -> Vec<String> {
        self.troubles.values().cloned().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trouble_outlasts_news_and_goes_when_its_subject_is_restored() {
        let mut board = NoticeBoard::default();
        board.post(Notice::lost("The projector", "is gone"), 0.0);
        let is_new = [0.0, 1.0].map(|now| board.post(Notice::Passing("Saved".into()), now));
        assert_eq!((is_new, board.news(2.0)), ([true, false], vec!["Saved".to_owned()]));
        assert_eq!(
            (board.news(99.0).len(), board.troubles()),
            (0, vec!["The projector is gone".to_owned()])
        );
        board.post(Notice::restored("The projector", "is back"), 100.0);
        assert_eq!(
            (board.troubles().len(), board.news(101.0)),
            (0, vec!["The projector is back".to_owned()])
        );
    }
}
