//! The pictures that phones fetch, painted in the background.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use png::{ColorType, Compression, Encoder};

use super::description::describe;
use crate::fault::{Fault, Result};
use crate::input::audience::Room;
use crate::live::background::background_pool;
use crate::monster::{Genome, Monster};
use crate::piece::Library;
use crate::preset::Settings;
use crate::scene::Size;
use crate::terminal::tell;

/// Sharp in two columns on a phone.
const PORTRAIT: Size = Size::new(400, 320);

/// How many times larger a keepsake's monster is than one of a herd on stage.
const ENLARGEMENT: f64 = 3.0;

/// How many pixels the palette's search skips: 1 is the best, and 30 the quickest.
const PALETTE_SPEED: i32 = 10;

/// What there is to paint as one round follows another.
#[derive(Default)]
pub struct Order {
    /// The round that has ended, and its champion.
    pub champion: Option<(u64, Settings)>,
    /// The round that has begun, and its candidates.
    pub candidates: Option<(u64, Vec<Settings>)>,
}

/// The way to the painting thread, which ends when this is dropped.
pub struct Portraits(Sender<Order>);

impl Portraits {
    /// Starts the thread. It hangs its pictures in `room`.
    pub fn start(room: Arc<Room>) -> Self {
        let (orders, inbox) = mpsc::channel();
        thread::spawn(move || {
            background_pool().map(|pool| pool.install(move || work(&room, &inbox)))
        });
        Self(orders)
    }

    /// Asks for pictures, without waiting. The candidates of earlier orders are dropped.
    pub fn order(&self, order: Order) {
        // The thread listens for as long as this lives.
        let _ = self.0.send(order);
    }
}

/// The preset that shows `genome` alone, in the look of `base`.
pub fn sitting(base: &Settings, genome: &Genome) -> Settings {
    let monster = Monster { genome: genome.clone(), ..base.layer.monster.clone() };
    let mut layer = base.frame_layer().shrunk(&monster, ENLARGEMENT);
    layer.style.trail = 0.0;
    layer.style.blur = 0.0;
    // A clear ground would leave black ink on a black page.
    let background = base.background.filter(|color| color.0[3] == 1.0);
    Settings { extras: layer.extras, layer: layer.into(), background, ..Settings::default() }
}

fn work(room: &Room, inbox: &Receiver<Order>) {
    let mut newer = None;
    while let Some(order) = newer.take().or_else(|| inbox.recv().ok()) {
        match paint(room, order, inbox) {
            Ok(order) => newer = order,
            Err(fault) => tell(fault.about("the audience's pictures")),
        }
    }
}

/// Returns the order that cut this one short, if one did.
fn paint(room: &Room, order: Order, inbox: &Receiver<Order>) -> Result<Option<Order>> {
    let mut newer = None;
    let (round, candidates) = order.candidates.unwrap_or_default();
    for candidate in candidates {
        newer = inbox.try_iter().last();
        if newer.is_some() {
            break;
        }
        let description = describe(&candidate.layer.monster);
        room.add_portrait(round, portrait(&candidate)?.into(), description);
    }
    if let Some((round, champion)) = order.champion {
        room.add_keepsake(round, keepsake(&champion)?.into());
    }
    Ok(newer)
}

/// In 256 colours, as a whole room fetches it at once over one Wi-Fi.
fn portrait(sitting: &Settings) -> Result<Vec<u8>> {
    let mut frame = sitting.blank_frame();
    frame.layers.push(sitting.frame_layer());
    let mut picture = frame.draw(PORTRAIT);
    let (width, height) = (PORTRAIT.width as u16, PORTRAIT.height as u16);
    let pixels = picture.pixels.as_flattened_mut();
    let indexed = gif::Frame::from_rgba_speed(width, height, pixels, PALETTE_SPEED);
    let mut png = Vec::new();
    let mut encoder = Encoder::new(&mut png, width.into(), height.into());
    encoder.set_color(ColorType::Indexed);
    encoder.set_palette(indexed.palette.unwrap_or_default());
    encoder.set_compression(Compression::Balanced);
    encoder.set_filter(png::Filter::NoFilter);
    write(encoder, &indexed.buffer)?;
    Ok(png)
}

/// A picture that remembers `sitting`, and so holds nothing else of the show.
fn keepsake(sitting: &Settings) -> Result<Vec<u8>> {
    let piece = Library::default().parse("champion", &sitting.to_toml())?;
    let frame = piece.frame(piece.opening())?;
    let picture = frame.draw(frame.canvas);
    let mut png = Vec::new();
    let mut encoder = Encoder::new(&mut png, frame.canvas.width as u32, frame.canvas.height as u32);
    encoder.set_color(ColorType::Rgba);
    encoder
        .add_text_chunk("monsters".into(), piece.recipe(piece.opening()).token()?)
        .map_err(failed)?;
    encoder.set_compression(Compression::Balanced);
    write(encoder, picture.pixels.as_flattened())?;
    Ok(png)
}

fn write(encoder: Encoder<'_, &mut Vec<u8>>, rows: &[u8]) -> Result<()> {
    let mut writer = encoder.write_header().map_err(failed)?;
    writer.write_image_data(rows).map_err(failed)?;
    writer.finish().map_err(failed)
}

fn failed(error: png::EncodingError) -> Fault {
    Fault::new(error.to_string())
}
