//! Finding the address at which phones reach this computer.

use std::net::{IpAddr, Ipv4Addr, SocketAddr, UdpSocket};

use crate::fault::{Fault, Result};

/// The first is reserved for examples, so only the default route leads to it. A network with no
/// internet may have no such route: the others are the usual ones of hotspots and small routers.
const LANDMARKS: [Ipv4Addr; 8] = [
    Ipv4Addr::new(192, 0, 2, 1),
    Ipv4Addr::new(10, 42, 0, 1),
    Ipv4Addr::new(192, 168, 137, 1),
    Ipv4Addr::new(192, 168, 2, 1),
    Ipv4Addr::new(172, 20, 10, 1),
    Ipv4Addr::new(192, 168, 0, 1),
    Ipv4Addr::new(192, 168, 1, 1),
    Ipv4Addr::new(10, 0, 0, 1),
];

/// The address to put in the link, for a server that listens at `bound`.
pub fn shown_address(bound: SocketAddr) -> Result<SocketAddr> {
    choose(bound, own_address_toward)
}

fn choose(bound: SocketAddr, toward: impl Fn(Ipv4Addr) -> Option<IpAddr>) -> Result<SocketAddr> {
    if !bound.ip().is_unspecified() {
        return Ok(bound);
    }
    let port = bound.port();
    let Some(own) = LANDMARKS.into_iter().find_map(toward) else {
        return Err(Fault::new("cannot find this computer's address in the room").fix(format!(
            "join the room's network, or name the address, as in `--audience 192.168.1.20:{port}`"
        )));
    };
    Ok(SocketAddr::new(own, port))
}

/// Connecting a UDP socket only looks up the route. No packet is sent.
fn own_address_toward(landmark: Ipv4Addr) -> Option<IpAddr> {
    let socket = UdpSocket::bind((Ipv4Addr::UNSPECIFIED, 0)).ok()?;
    socket.connect((landmark, 9)).ok()?;
    let own = socket.local_addr().ok()?.ip();
    (!own.is_loopback() && !own.is_unspecified()).then_some(own)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_named_address_is_kept_and_any_other_is_found_by_its_route() {
        let shown = |bound: &str, network: u8| {
            let toward = |landmark: Ipv4Addr| {
                (landmark.octets()[0] == network).then_some(IpAddr::from([network, 1, 2, 3]))
            };
            choose(bound.parse().unwrap(), toward).map(|address| address.to_string())
        };
        assert_eq!(shown("127.0.0.1:80", 10).unwrap(), "127.0.0.1:80");
        assert_eq!(shown("0.0.0.0:80", 10).unwrap(), "10.1.2.3:80");
        assert!(shown("0.0.0.0:80", 99).unwrap_err().to_string().contains("name the address"));
    }
}
