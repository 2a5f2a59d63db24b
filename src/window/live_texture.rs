//! A live-reloading piece in someone else's nannou application.

use bevy::prelude::{Handle, Image};
use nannou::App;

use super::texture::{self, texture};
use crate::fault::Result;
use crate::live::{Event, Stage};
use crate::piece::{Library, Request};
use crate::preset::Value;
use crate::render::Picture;
use crate::scene::Size;
use crate::show::{EditCommand, Playlist, ShowOptions, SignalCommand};

/// A piece that plays into a texture, and follows each save of its preset and its script.
///
/// It is painted on threads of its own, which stop when it is dropped. A broken save leaves the last
/// good piece playing.
///
/// ```no_run
/// use fractal_monsters::{Library, LiveTexture, Request};
/// use nannou::prelude::*;
///
/// fn main() {
///     nannou::app(model).update(|app, monster| monster.update(app)).run();
/// }
///
/// fn model(app: &App) -> LiveTexture {
///     app.new_window().primary().view(view).build();
///     LiveTexture::open(app, &Library::default(), Request::new("mine.toml")).unwrap()
/// }
///
/// fn view(app: &App, monster: &LiveTexture) {
///     app.draw().rect().w_h(640.0, 640.0).color(WHITE).texture(monster.image());
/// }
/// ```
pub struct LiveTexture {
    stage: Stage,
    image: Handle<Image>,
    size: Size,
    fault: Option<String>,
}

impl LiveTexture {
    /// Starts to play `request`, at the size of its canvas. It fails if that cannot be opened.
    pub fn open(app: &App<'_, '_>, library: &Library, request: Request) -> Result<Self> {
        let playlist = Playlist::new(request)?;
        let canvas = library.open(&playlist.current())?.settings().canvas;
        let mut live = Self {
            stage: Stage::start(library.clone(), playlist, ShowOptions::default(), || ()),
            image: app.asset_server().add(texture(Picture::new(Size::new(1, 1)))),
            size: canvas,
            fault: None,
        };
        live.resize(canvas);
        Ok(live)
    }

    /// Takes the newest picture into the texture. Call it once a frame: the piece follows that rate.
    pub fn update(&mut self, app: &App<'_, '_>) {
        let Some(update) = self.stage.take_update() else { return };
        self.fault = update.status.fault;
        if let Some(picture) = update.picture {
            app.modify_image(&self.image, move |image| texture::replace(image, &picture));
        }
    }

    /// The texture, for `draw.rect().texture(…)`. It is clear until the first picture has come.
    pub fn image(&self) -> &Handle<Image> {
        &self.image
    }

    /// The size that it is painted for. When time is short, a moving picture has fewer pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Paints it for another size, of up to 8,192 pixels a side.
    pub fn resize(&mut self, size: Size) {
        self.size = texture::within_limits(size);
        self.stage.send(Event::Resize(self.size));
    }

    /// Gives a key, or an item of it such as `monster.angles.1`, another value, as a knob would.
    /// One that does not fit is refused on standard error.
    pub fn set(&self, path: &str, value: Value) {
        self.stage.command(EditCommand::Set(path.to_owned(), value));
    }

    /// Sends a signal that formulas read, such as `"mouse_x"`, or any other with `control(name)`.
    pub fn signal(&self, name: &str, value: f32) {
        self.stage.command(SignalCommand::Signal(name.to_owned(), value));
    }

    /// What needs mending in the files, with its place and its fix.
    pub fn fault(&self) -> Option<&str> {
        self.fault.as_deref()
    }
}
