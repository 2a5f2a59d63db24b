//! Pictures as Bevy's images, and as egui's.

use bevy::asset::RenderAssetUsages;
use bevy::prelude::Image;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy_egui::egui::ColorImage;

use crate::render::Picture;
use crate::scene::Size;

/// Some devices have no larger textures.
pub const LARGEST_TEXTURE: Size = Size::new(8192, 8192);

/// `size`, or the largest texture of its shape. A larger window gets a stretched picture.
pub fn within_limits(size: Size) -> Size {
    if size.scale_to_fit(LARGEST_TEXTURE) < 1.0 { size.fitted_to(LARGEST_TEXTURE) } else { size }
}

/// Puts `picture` into `image`, in the memory that it has if that fits.
pub fn replace(image: &mut Image, picture: &Picture) {
    let is_as_wide = image.width() as usize == picture.size.width;
    match &mut image.data {
        Some(bytes) if is_as_wide && bytes.len() == 4 * picture.pixels.len() => {
            bytes.copy_from_slice(picture.pixels.as_flattened());
        }
        _ => *image = texture(picture.clone()),
    }
}

/// `picture` in sRGB, so that its colours reach the screen as they are.
pub fn texture(picture: Picture) -> Image {
    let (width, height) = (picture.size.width as u32, picture.size.height as u32);
    Image::new(
        Extent3d { width, height, depth_or_array_layers: 1 },
        TextureDimension::D2,
        picture.pixels.into_flattened(),
        TextureFormat::Rgba8UnormSrgb,
        RenderAssetUsages::default(),
    )
}

/// `picture` for egui.
pub fn egui_image(picture: &Picture) -> ColorImage {
    let size = [picture.size.width, picture.size.height];
    ColorImage::from_rgba_unmultiplied(size, picture.pixels.as_flattened())
}
