//! The thread that serves the phones.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use mio::net::TcpListener;
use mio::{Events, Interest, Poll, Token};
use thread_priority::{ThreadPriority, set_current_thread_priority};

use super::address::shown_address;
use super::connection::Connection;
use super::http::{Request, Response};
use super::invitation::Invitation;
use super::limits::{AddressRates, Limits};
use super::room::Room;
use super::routes::Routes;
use crate::fault::{Fault, Result};

/// Deadlines and the rate are looked at this often in a second.
const TICKS: u32 = 20;

/// Of 99. It gives way to the painters, and still gets a tenth of a core that they fill.
const PRIORITY: u8 = 25;

const LISTENER: Token = Token(0);

/// A running server. Dropping it closes the port.
pub struct Server {
    room: Arc<Room>,
    is_stopping: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Server {
    /// Serves a new room at `address`.
    pub fn start(address: SocketAddr) -> Result<Self> {
        Self::with_limits(address, Limits::default())
    }

    pub(super) fn with_limits(address: SocketAddr, limits: Limits) -> Result<Self> {
        let refused = |error: io::Error| {
            let fix = match error.kind() {
                ErrorKind::AddrNotAvailable => "name an address of this computer, or 0.0.0.0",
                _ => "choose another port, such as 8080",
            };
            Fault::new(format!("cannot serve the audience on {address}: {error}")).fix(fix)
        };
        let mut listener = TcpListener::bind(address).map_err(refused)?;
        let shown = shown_address(listener.local_addr().map_err(refused)?)?;
        let room = Arc::new(Room::new(Invitation::new(shown)?));
        let poll = Poll::new().map_err(refused)?;
        poll.registry().register(&mut listener, LISTENER, Interest::READABLE).map_err(refused)?;
        let event_loop = EventLoop {
            poll,
            listener,
            limits,
            routes: Routes::new(Arc::clone(&room)),
            connections: BTreeMap::new(),
            accepted: 0,
            allowance: 0,
            rates: AddressRates::default(),
            began: Instant::now(),
        };
        let is_stopping = Arc::new(AtomicBool::new(false));
        let signal = Arc::clone(&is_stopping);
        Ok(Self { room, is_stopping, thread: Some(thread::spawn(move || event_loop.run(&signal))) })
    }

    /// What it shares with the show.
    pub fn room(&self) -> &Arc<Room> {
        &self.room
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.is_stopping.store(true, Ordering::Relaxed);
        if let Some(thread) = self.thread.take() {
            let _ = thread.join();
        }
    }
}

struct EventLoop {
    poll: Poll,
    listener: TcpListener,
    limits: Limits,
    routes: Routes,
    /// Their tokens count up, so the oldest is first.
    connections: BTreeMap<Token, Connection>,
    accepted: usize,
    /// How many more may be accepted in this tick.
    allowance: usize,
    rates: AddressRates,
    began: Instant,
}

impl EventLoop {
    fn run(mut self, is_stopping: &AtomicBool) {
        if let Ok(priority) = PRIORITY.try_into() {
            let _ = set_current_thread_priority(ThreadPriority::Crossplatform(priority));
        }
        let tick = Duration::from_secs(1) / TICKS;
        let mut events = Events::with_capacity(256);
        let mut next_tick = Instant::now();
        while !is_stopping.load(Ordering::Relaxed) {
            let now = Instant::now();
            if now >= next_tick {
                next_tick = now + tick;
                self.tick(now);
            }
            // A signal cuts the wait short. Whatever else fails must not make this spin.
            if self.poll.poll(&mut events, Some(next_tick - now)).is_err() {
                thread::sleep(tick);
            }
            for event in &events {
                match event.token() {
                    LISTENER => self.accept(),
                    token => self.advance(token),
                }
            }
        }
    }

    fn tick(&mut self, now: Instant) {
        self.connections.retain(|_, connection| !connection.is_overdue(&self.limits, now));
        self.routes.count_phones(now);
        self.allowance = self.limits.rate.div_ceil(TICKS as usize);
        // No event comes again for those that were left waiting.
        self.accept();
    }

    fn accept(&mut self) {
        while self.allowance > 0 {
            let Ok((stream, peer)) = self.listener.accept() else { return };
            self.allowance -= 1;
            let now = Instant::now();
            let mut connection = Connection::new(stream, now);
            let second = (now - self.began).as_secs();
            if !self.rates.admit(peer.ip(), second, self.limits.address_rate) {
                connection.advance(|_| Response::text(429, "Too many requests. Wait a second."));
            } else if connection.advance(|request| self.routes.answer(request)) {
                self.keep(connection);
            }
        }
    }

    fn keep(&mut self, mut connection: Connection) {
        if self.connections.len() >= self.limits.connections {
            self.connections.pop_first();
        }
        self.accepted += 1;
        let (token, interest) = (Token(self.accepted), Interest::READABLE | Interest::WRITABLE);
        if self.poll.registry().register(&mut connection.stream, token, interest).is_ok() {
            self.connections.insert(token, connection);
        }
    }

    fn advance(&mut self, token: Token) {
        let answer = |request: &Request<'_>| self.routes.answer(request);
        if self.connections.get_mut(&token).is_some_and(|connection| !connection.advance(answer)) {
            self.connections.remove(&token);
        }
    }
}
