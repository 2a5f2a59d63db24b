//! All that a phone can ask for. Each path begins with the secret.
//!
//! | request | answer |
//! | --- | --- |
//! | `GET /` | the page |
//! | `GET /state?voter=V` | the bulletin, as JSON |
//! | `POST /vote?voter=V&round=R&monster=N` | the same, with the vote counted |
//! | `GET /portrait.png?round=R&monster=N` | a candidate |
//! | `GET /champion.png?round=R` | the winner, as a picture that remembers |

use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;

use super::attendance::Attendance;
use super::ballot_box::{Refusal, Voter};
use super::http::{Request, Response};
use super::invitation::random_word;
use super::room::{Bulletin, Room};

/// Answers requests.
pub struct Routes {
    room: Arc<Room>,
    attendance: Attendance,
    page: Response,
}

#[derive(Serialize)]
struct State {
    #[serde(flatten)]
    bulletin: Bulletin,
    phones: usize,
    /// Seconds until the phone should ask again.
    interval: f64,
}

impl Routes {
    /// For the phones of `room`.
    pub fn new(room: Arc<Room>) -> Self {
        Self { room, attendance: Attendance::default(), page: page() }
    }

    /// Tells the room how many phones are still there.
    pub fn count_phones(&mut self, now: Instant) {
        self.attendance.forget_absent(now);
        self.room.set_phones(self.attendance.count());
    }

    /// The response to `request`.
    pub fn answer(&mut self, request: &Request<'_>) -> Response {
        let path = request.path.strip_prefix('/').unwrap_or_default();
        let (secret, route) = path.split_at(path.find('/').unwrap_or(path.len()));
        if !is_same(secret, self.room.invitation().secret()) {
            return Response::text(404, "This link is not tonight's. Scan the code on the stage.");
        }
        let response = match (request.method, route) {
            ("GET", "") => Some(Response::text(307, "").header("Location", &format!("/{secret}/"))),
            ("GET", "/") => Some(self.page.clone()),
            ("GET", "/state") => request.number("voter").map(|voter| self.state(voter)),
            ("POST", "/vote") => self.vote(request),
            ("GET", "/portrait.png") => self.portrait(request),
            ("GET", "/champion.png") => {
                request.number("round").map(|round| picture(self.room.keepsake(round)))
            }
            _ => Some(Response::text(404, "A phone can vote and fetch pictures, nothing else.")),
        };
        response.unwrap_or_else(|| Response::text(400, "A number is missing from the request."))
    }

    fn state(&mut self, voter: Voter) -> Response {
        self.attendance.note(voter, Instant::now());
        let state = State {
            bulletin: self.room.bulletin(voter),
            phones: self.attendance.count(),
            interval: self.attendance.interval().as_secs_f64(),
        };
        let json = serde_json::to_vec(&state).unwrap_or_default();
        Response::new(200, "application/json", json.into()).uncached()
    }

    fn vote(&mut self, request: &Request<'_>) -> Option<Response> {
        let voter = request.number("voter")?;
        Some(match self.room.vote(voter, request.number("round")?, request.number("monster")?) {
            Ok(()) => self.state(voter),
            Err(Refusal::Closed) => Response::text(409, "Too late: that round has closed."),
            Err(Refusal::NoSuchCandidate) => Response::text(400, "There is no such monster."),
            Err(Refusal::Full) => Response::text(403, "This round is full."),
        })
    }

    fn portrait(&self, request: &Request<'_>) -> Option<Response> {
        Some(picture(self.room.portrait(request.number("round")?, request.number("monster")?)))
    }
}

/// How long this takes says nothing of how much of a guess was right.
fn is_same(guess: &str, secret: &str) -> bool {
    let differences = guess.bytes().zip(secret.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
    guess.len() == secret.len() && differences == 0
}

fn picture(png: Option<Arc<[u8]>>) -> Response {
    match png {
        Some(png) => Response::new(200, "image/png", png).header("Cache-Control", "max-age=3600"),
        None => Response::text(404, "That picture is not here, or not yet."),
    }
}

/// In one piece, so that it costs a phone one request. It can run and load nothing but its own.
fn page() -> Response {
    let nonce = random_word();
    let style = format!("<style nonce={nonce}>{}</style>", include_str!("page/style.css"));
    let script =
        format!("<script type=module nonce={nonce}>{}</script>", include_str!("page/script.js"));
    let html = include_str!("page/index.html")
        .replace("<!-- style.css -->", &style)
        .replace("<!-- script.js -->", &script);
    let policy = format!(
        "default-src 'none'; style-src 'nonce-{nonce}'; script-src 'nonce-{nonce}'; \
         img-src 'self' data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'"
    );
    Response::new(200, "text/html; charset=utf-8", html.as_bytes().into())
        .header("Content-Security-Policy", &policy)
        .header("Referrer-Policy", "no-referrer")
        .uncached()
}
