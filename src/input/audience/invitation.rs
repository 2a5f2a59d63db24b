//! The link to the voting page, and its QR code.

use std::net::SocketAddr;

use qrcodegen::{QrCode, QrCodeEcc};

use crate::fault::{Fault, Result};

/// Without those that are easily taken for each other, as a link may be typed off a wall.
const LETTERS: &[u8] = b"abcdefghjkmnpqrstuvwxyz23456789";

/// About 59 bits.
const SECRET_LETTERS: usize = 12;

/// The light margin that a scanner needs, in modules.
const QUIET_ZONE: i32 = 4;

/// How a phone finds the page.
#[derive(Debug, PartialEq, Eq)]
pub struct Invitation {
    address: SocketAddr,
    secret: String,
    link: String,
    code: Vec<Vec<bool>>,
}

/// A word that nobody can guess.
pub fn random_word() -> String {
    let letter = |_| char::from(LETTERS[rand::random_range(0..LETTERS.len())]);
    (0..SECRET_LETTERS).map(letter).collect()
}

impl Invitation {
    /// To the server at `address`, with a new secret.
    pub fn new(address: SocketAddr) -> Result<Self> {
        let secret = random_word();
        let link = format!("http://{address}/{secret}/");
        let code = QrCode::encode_text(&link, QrCodeEcc::Medium)
            .map_err(|error| Fault::new(format!("cannot make a QR code of {link}: {error}")))?;
        let span = || -QUIET_ZONE..code.size() + QUIET_ZONE;
        let code = span().map(|y| span().map(|x| code.get_module(x, y)).collect()).collect();
        Ok(Self { address, secret, link, code })
    }

    /// Where the server is.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// The part of the link that is new for each run.
    pub fn secret(&self) -> &str {
        &self.secret
    }

    /// The whole link.
    pub fn link(&self) -> &str {
        &self.link
    }

    /// The QR code with its margin, in rows from the top. A dark module is true.
    pub fn code(&self) -> &[Vec<bool>] {
        &self.code
    }

    /// How to open the page to the room, if no phone can reach it.
    pub fn advice(&self) -> Option<String> {
        let port = self.address.port();
        self.address.ip().is_loopback().then(|| {
            format!("Only this computer can reach it. For the room, use --audience 0.0.0.0:{port}")
        })
    }
}
