//! Two stages of work that overlap, in bounded memory.

use std::sync::mpsc;
use std::thread;

use crate::fault::{Fault, Result};

/// Runs `consume` on a thread of its own over what `produce` hands on, with at most `waiting`
/// items between them. If the consumer fails, that is the fault that is reported.
pub fn relay<Item: Send>(
    waiting: usize,
    produce: impl FnOnce(&mut dyn FnMut(Item) -> Result<()>) -> Result<()>,
    consume: impl FnMut(Item) -> Result<()> + Send,
) -> Result<()> {
    let (sender, receiver) = mpsc::sync_channel(waiting);
    thread::scope(|scope| {
        let consumer = scope.spawn(move || receiver.into_iter().try_for_each(consume));
        let produced = produce(&mut move |item| {
            sender.send(item).map_err(|_| Fault::new("the writer stopped"))
        });
        consumer.join().unwrap_or_else(|_| Err(Fault::new("the writer broke down"))).and(produced)
    })
}
