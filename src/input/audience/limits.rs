//! What phones may ask of the server, so that none can take it, or the computer, from the others.

use std::collections::HashMap;
use std::net::IpAddr;
use std::time::Duration;

/// The longest request, in bytes. None has a body.
pub const LONGEST_REQUEST: usize = 8 << 10;

/// The most voters in a round.
pub const MOST_VOTERS: usize = 10_000;

/// The limits on connections.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// With this many open, the oldest makes way for a new one.
    pub connections: usize,
    /// More new connections than this in a second wait for their turn.
    pub rate: usize,
    /// More than this in a second from one address are refused.
    pub address_rate: usize,
    /// A request must arrive within this time,
    pub request_time: Duration,
    /// and its answer be taken within this.
    pub answer_time: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            // The show needs files too. A program may open 256 on macOS, and often 1,024 on Linux.
            connections: if cfg!(target_os = "macos") { 160 } else { 600 },
            rate: 5000,
            address_rate: 200,
            request_time: Duration::from_secs(5),
            answer_time: Duration::from_secs(30),
        }
    }
}

/// How many connections each address has made in this second.
#[derive(Default)]
pub struct AddressRates {
    second: u64,
    counts: HashMap<IpAddr, usize>,
}

impl AddressRates {
    /// Counts a connection from `address` in `second`, and says whether it is within `limit`.
    pub fn admit(&mut self, address: IpAddr, second: u64, limit: usize) -> bool {
        // A proxy on this computer brings the whole room from there.
        if address.to_canonical().is_loopback() {
            return true;
        }
        if second != self.second {
            self.second = second;
            self.counts.clear();
        }
        let count = self.counts.entry(address).or_default();
        *count += 1;
        *count <= limit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_past_its_rate_is_refused_alone_and_only_for_that_second() {
        let mut rates = AddressRates::default();
        let mut admit = |last: u8, second| rates.admit([10, 0, 0, last].into(), second, 2);
        let admitted = [admit(1, 0), admit(1, 0), admit(1, 0), admit(2, 0), admit(1, 1)];
        assert_eq!(admitted, [true, true, false, true, true]);
    }
}
