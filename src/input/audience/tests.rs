//! The server, over real sockets on loopback.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::time::Duration;

use serde_json::json;

use super::limits::{LONGEST_REQUEST, Limits};
use super::{Champion, Countdown, Round, Server};
use crate::test_support::{assert_mentions, eventually};
use crate::test_web::{Phone, exchange};

fn round(id: u64) -> Option<Round> {
    Some(Round { id, title: "test".into(), generation: 0, candidates: 3 })
}

fn serve(limits: Limits) -> (Server, SocketAddr) {
    let server = Server::with_limits(([127, 0, 0, 1], 0).into(), limits).unwrap();
    server.room().announce(round(1), Countdown::default(), None);
    let address = server.room().invitation().address();
    (server, address)
}

fn phone(server: &Server, voter: u64) -> Phone {
    Phone::new(server.room().invitation().link(), voter)
}

fn is_closed(stream: &mut TcpStream) -> bool {
    stream.set_read_timeout(Some(Duration::from_secs(30))).unwrap();
    match stream.read(&mut [0]) {
        Ok(count) => count == 0,
        Err(error) => error.kind() == std::io::ErrorKind::ConnectionReset,
    }
}

#[test]
fn a_voter_counts_once_may_change_their_mind_and_is_told_when_it_is_too_late() {
    let (server, _) = serve(Limits::default());
    let (first, second) = (phone(&server, 1), phone(&server, 2));
    for (phone, number) in [(&first, 1), (&first, 1), (&second, 1), (&second, 3)] {
        assert_eq!(phone.vote(1, number), 200);
    }
    assert_eq!((&second.state()["tally"], &second.state()["vote"]), (&json!([1, 0, 1]), &json!(3)));
    assert_eq!([first.vote(1, 0), first.vote(1, 4), first.vote(2, 1)], [400, 400, 409]);
    assert_eq!(server.room().close_round(), [1, 0, 1]);
    assert_eq!(first.vote(1, 2), 409);
    server.room().announce(round(2), Countdown::default(), None);
    assert_eq!(first.state()["vote"], json!(null));
}

#[test]
fn nothing_is_served_without_the_secret_and_with_it_only_votes_and_pictures() {
    let (server, address) = serve(Limits::default());
    let (other, _) = serve(Limits::default());
    let (secret, stale) = (server.room().invitation().secret(), other.room().invitation().secret());
    for (line, status) in [
        (format!("GET /{secret}/"), 200),
        (format!("GET /{secret}"), 307),
        ("GET /".into(), 404),
        ("GET /state?voter=1".into(), 404),
        (format!("GET /{stale}/"), 404),
        (format!("GET /{}/", &secret[..4]), 404),
        (format!("GET /{secret}/evolve"), 404),
        (format!("GET /{secret}/../Cargo.toml"), 404),
        (format!("GET /{secret}/vote?voter=1&round=1&monster=1"), 404),
        (format!("POST /{secret}/vote?voter=me&round=1&monster=1"), 400),
        (format!("GET /{secret}/portrait.png?round=1&monster=0"), 404),
    ] {
        assert_eq!(exchange(address, &format!("{line} HTTP/1.1\r\n\r\n")).0, status, "{line}");
    }
    assert_eq!(server.room().tally(), [0, 0, 0]);
}

#[test]
fn a_request_that_is_too_long_or_has_a_body_or_is_not_http_is_refused_at_once() {
    let (_server, address) = serve(Limits::default());
    for (request, status) in [
        (format!("GET /{}", "a".repeat(LONGEST_REQUEST)), 431),
        (format!("GET / HTTP/1.1\r\n{}", "A: b\r\n".repeat(100)), 431),
        ("POST / HTTP/1.1\r\nContent-Length: 999999999\r\n\r\n".into(), 413),
        ("POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n".into(), 413),
        ("\x16\x03\x01".into(), 400),
    ] {
        assert_eq!(exchange(address, &request).0, status);
    }
}

#[test]
fn stalled_connections_make_way_for_voters() {
    let limits =
        Limits { connections: 4, request_time: Duration::from_secs(600), ..Limits::default() };
    let (server, address) = serve(limits);
    let mut stalled: Vec<_> = (0..8).map(|_| TcpStream::connect(address).unwrap()).collect();
    assert_eq!(phone(&server, 1).vote(1, 2), 200);
    assert!(stalled[..4].iter_mut().all(is_closed));
}

#[test]
fn a_request_may_come_in_pieces_but_not_for_ever() {
    let (_server, address) = serve(Limits::default());
    let mut slow = TcpStream::connect(address).unwrap();
    slow.write_all(b"GET / HT").unwrap();
    assert_eq!(exchange(address, "GET / HTTP/1.1\r\n\r\n").0, 404);
    slow.write_all(b"TP/1.1\r\n\r\n").unwrap();
    assert_mentions(&std::io::read_to_string(slow).unwrap(), &["404", "Scan the code"]);

    let (_server, address) =
        serve(Limits { request_time: Duration::from_millis(50), ..Limits::default() });
    let mut stalled = TcpStream::connect(address).unwrap();
    stalled.write_all(b"GET / HT").unwrap();
    assert!(is_closed(&mut stalled));
}

#[test]
fn a_picture_larger_than_any_buffer_arrives_whole_beside_one_that_is_never_read() {
    let (server, address) = serve(Limits::default());
    let png: Vec<u8> = (0..12_000_000).map(|at| (at % 251) as u8).collect();
    server.room().add_keepsake(1, png.as_slice().into());
    let mut stalled = TcpStream::connect(address).unwrap();
    let secret = server.room().invitation().secret();
    write!(stalled, "GET /{secret}/champion.png?round=1 HTTP/1.1\r\n\r\n").unwrap();
    assert!(phone(&server, 1).get("champion.png?round=1") == (200, png));
}

#[test]
fn votes_past_the_rate_wait_and_are_all_counted() {
    let (server, _) = serve(Limits { rate: 40, ..Limits::default() });
    std::thread::scope(|scope| {
        for phone in (0..12).map(|voter| phone(&server, voter)) {
            scope.spawn(move || assert_eq!(phone.vote(1, 1), 200));
        }
    });
    assert_eq!(server.room().tally(), [12, 0, 0]);
    eventually("the phones are counted", || server.room().phones() > 0);
}

#[test]
fn old_pictures_are_let_go_but_not_those_of_the_last_champion() {
    let (server, _) = serve(Limits::default());
    let champion = Champion { round: 2, generation: 1, number: 1, votes: 0 };
    for id in 1..10 {
        server.room().announce(round(id), Countdown::default(), (id == 3).then_some(champion));
        server.room().add_keepsake(id, [0].into());
    }
    let kept = (1..10).filter(|&id| server.room().keepsake(id).is_some());
    assert_eq!(kept.collect::<Vec<_>>(), [2, 6, 7, 8, 9]);
}

#[test]
fn a_port_that_is_taken_is_refused_with_the_fix() {
    let (_server, address) = serve(Limits::default());
    let fault = Server::start(address).err().unwrap();
    assert_mentions(&fault.to_string(), &[&address.to_string(), "choose another port"]);
}
