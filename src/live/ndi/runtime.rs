//! The calls into the user's NDI runtime. This is the crate's only unsafe code.
//!
//! It is sound if the library that is loaded is NDI's, version 5 or 6, because:
//! - the two structs and four signatures are laid out as its C interface documents them;
//! - the library is never unloaded, so the functions stay valid;
//! - a sender's handle is not null, is used by one thread at a time, and is destroyed once;
//! - the runtime reads a name or a picture only during the call that is given it, and
//!   [`NdiSender::send`] checks that the picture has as many pixels as it is said to.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;
use std::ptr::{self, NonNull};

use libloading::Library;

use crate::render::Picture;

/// `NDIlib_send_create_t`.
#[repr(C)]
struct SenderSettings {
    name: *const c_char,
    groups: *const c_char,
    paces_video: bool,
    paces_audio: bool,
}

/// `NDIlib_video_frame_v2_t`.
#[repr(C)]
struct VideoFrame {
    width: c_int,
    height: c_int,
    pixel_format: u32,
    rate_numerator: c_int,
    rate_denominator: c_int,
    aspect_ratio: f32,
    scan: c_int,
    timecode: i64,
    pixels: *const u8,
    row_bytes: c_int,
    metadata: *const c_char,
    timestamp: i64,
}

/// Alpha is not premultiplied, as in a [`Picture`].
const RGBA: u32 = u32::from_le_bytes(*b"RGBA");
const SQUARE_PIXELS: f32 = 0.0;
const PROGRESSIVE: c_int = 1;
const AUTOMATIC_TIMECODE: i64 = i64::MAX;

/// The functions of a loaded runtime.
#[derive(Clone, Copy)]
pub struct Runtime {
    initialize: unsafe extern "C" fn() -> bool,
    create: unsafe extern "C" fn(*const SenderSettings) -> *mut c_void,
    send: unsafe extern "C" fn(*mut c_void, *const VideoFrame),
    destroy: unsafe extern "C" fn(*mut c_void),
}

impl Runtime {
    /// Loads the library at `path`. The system looks for a bare name in its usual places.
    pub fn load(path: &Path) -> Result<Self, libloading::Error> {
        // SAFETY: the runtime's start-up code asks nothing of us, and the types are those of its
        // functions. The library is leaked, as it keeps threads of its own.
        unsafe {
            let library = Box::leak(Box::new(Library::new(path)?));
            Ok(Self {
                initialize: *library.get(b"NDIlib_initialize\0")?,
                create: *library.get(b"NDIlib_send_create\0")?,
                send: *library.get(b"NDIlib_send_send_video_v2\0")?,
                destroy: *library.get(b"NDIlib_send_destroy\0")?,
            })
        }
    }

    /// Announces a source, unless the runtime refuses.
    pub fn sender(self, name: &CStr) -> Option<NdiSender> {
        let settings = SenderSettings {
            name: name.as_ptr(),
            groups: ptr::null(),
            paces_video: false,
            paces_audio: false,
        };
        // SAFETY: it takes nothing, and may be called any number of times.
        if !unsafe { (self.initialize)() } {
            return None;
        }
        // SAFETY: the settings and the name outlive the call, and null groups mean the default.
        let handle = NonNull::new(unsafe { (self.create)(&settings) })?;
        Some(NdiSender { runtime: self, handle })
    }
}

/// A source on the network, until it is dropped.
pub struct NdiSender {
    runtime: Runtime,
    handle: NonNull<c_void>,
}

// SAFETY: the runtime ties a sender to no thread.
unsafe impl Send for NdiSender {}

impl NdiSender {
    /// Compresses and sends `picture`, as one of `numerator / denominator` in a second.
    pub fn send(&mut self, picture: &Picture, [numerator, denominator]: [c_int; 2]) {
        let sides = (u16::try_from(picture.size.width), u16::try_from(picture.size.height));
        let (Ok(width @ 1..), Ok(height @ 1..)) = sides else { return };
        if picture.pixels.len() != usize::from(width) * usize::from(height) {
            return;
        }
        let frame = VideoFrame {
            width: width.into(),
            height: height.into(),
            pixel_format: RGBA,
            rate_numerator: numerator,
            rate_denominator: denominator,
            aspect_ratio: SQUARE_PIXELS,
            scan: PROGRESSIVE,
            timecode: AUTOMATIC_TIMECODE,
            pixels: picture.pixels.as_flattened().as_ptr(),
            row_bytes: 4 * c_int::from(width),
            metadata: ptr::null(),
            timestamp: 0,
        };
        // SAFETY: the handle is live, and there are `height` rows of `row_bytes`. This is the
        // synchronous call, which has done with them when it returns.
        unsafe { (self.runtime.send)(self.handle.as_ptr(), &frame) }
    }
}

impl Drop for NdiSender {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is not used again.
        unsafe { (self.runtime.destroy)(self.handle.as_ptr()) }
    }
}
