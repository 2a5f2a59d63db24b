//! `--audience`.

use std::net::{Ipv4Addr, SocketAddr};

use super::server::Server;
use crate::fault::Result;
use crate::terminal::tell;

/// Where to serve the voting page.
#[derive(clap::Args, Default)]
pub struct AudienceFlags {
    /// Serve a voting page for phones on this port of 127.0.0.1; 0.0.0.0:PORT opens it to the room
    #[arg(long, value_name = "[ADDRESS:]PORT", value_parser = address)]
    audience: Option<SocketAddr>,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let on_loopback = text.parse::<u16>().map(|port| (Ipv4Addr::LOCALHOST, port).into());
    on_loopback.or_else(|_| text.parse()).map_err(|_| "write a port, such as 8080, or ADDRESS:PORT")
}

impl AudienceFlags {
    /// Starts the server if it is asked for, and says where it is.
    pub fn serve(&self) -> Result<Option<Server>> {
        let Some(address) = self.audience else { return Ok(None) };
        let server = Server::start(address)?;
        let invitation = server.room().invitation();
        tell(format_args!("The audience votes at {}; J shows its QR code", invitation.link()));
        if let Some(advice) = invitation.advice() {
            tell(advice);
        }
        Ok(Some(server))
    }
}
