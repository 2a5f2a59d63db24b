//! `--osc`.

use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Arc;

use super::listener::listen;
use crate::fault::Result;
use crate::input::Sink;
use crate::input::source::{Connection, InputSource};
use crate::terminal::tell;

/// Where to listen for OSC.
#[derive(clap::Args, Default)]
pub struct OscFlags {
    /// Listen for OSC on this port of 127.0.0.1, or at ADDRESS:PORT
    #[arg(long, value_name = "PORT", value_parser = address)]
    osc: Option<SocketAddr>,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let on_loopback = text.parse::<u16>().map(|port| (Ipv4Addr::LOCALHOST, port).into());
    on_loopback.or_else(|_| text.parse()).map_err(|_| "write a port, such as 9000, or ADDRESS:PORT")
}

impl InputSource for OscFlags {
    fn connect(&self, sink: &Sink) -> Result<Option<Connection>> {
        if let Some(address) = self.osc {
            let bound = listen(address, Arc::clone(sink))?;
            tell(format_args!("Listening for OSC on {bound}"));
        }
        Ok(None)
    }
}
