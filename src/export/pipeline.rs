//! Two stages of work that overlap, in bounded memory.

use std::sync::mpsc;
use std::thread;

use crate::fault::{Fault, Result};

/// Runs `consume` on a thread of its own over the `items`, while this thread makes the next one.
/// If the consumer fails, that is the fault that is reported.
pub fn pipeline<Item: Send>(
    items: impl Iterator<Item = Result<Item>>,
    consume: impl FnMut(Item) -> Result<()> + Send,
) -> Result<()> {
    let (sender, receiver) = mpsc::sync_channel(0);
    thread::scope(|scope| {
        let consumer = scope.spawn(move || receiver.into_iter().try_for_each(consume));
        let produced = send_all(items, sender);
        let consumed = consumer.join().unwrap_or_else(|_| Err(Fault::new("the writer broke down")));
        consumed.and(produced)
    })
}

/// Takes the sender, as dropping it is what ends the consumer.
fn send_all<Item>(
    items: impl Iterator<Item = Result<Item>>,
    sender: mpsc::SyncSender<Item>,
) -> Result<()> {
    for item in items {
        sender.send(item?).map_err(|_| Fault::new("the writer stopped"))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_arrive_in_order_up_to_a_failure() {
        let items = [Ok(1), Ok(2), Err(Fault::new("no third")), Ok(4)];
        let mut arrived = Vec::new();
        let outcome = pipeline(items.into_iter(), |item| {
            arrived.push(item);
            Ok(())
        });
        assert_eq!(outcome, Err(Fault::new("no third")));
        assert_eq!(arrived, [1, 2]);
    }

    #[test]
    fn the_consumers_fault_outranks_the_closed_channel() {
        let outcome = pipeline((0..).map(Ok), |_: u32| Err(Fault::new("the disk is full")));
        assert_eq!(outcome, Err(Fault::new("the disk is full")));
    }
}
