//! A GPU for one test, which fails the test if the driver reports an error.

use tidewheel::Offscreen;
use tidewheel_render::{
    Color, Font, Gpu, Ink, Overlay, Paragraph, Picture, Quality, Renderer, Scene, Sky,
};

/// The one colour whose edges are weighted neither up nor down.
pub(crate) const GREY: Color = Color::rgb(0.5, 0.5, 0.5);

pub(crate) struct Rig {
    pub(crate) gpu: Gpu,
    pub(crate) renderer: Renderer,
}

impl Rig {
    pub(crate) fn new() -> Self {
        let offscreen = Offscreen::new().unwrap_or_else(|error| panic!("{error}"));
        let gpu = offscreen.gpu().clone();
        let renderer = Renderer::new(&gpu, Quality::software());
        Self { gpu, renderer }
    }

    /// An overlay on black.
    pub(crate) fn picture(
        &mut self,
        overlay: impl IntoIterator<Item = Overlay>,
        size: [u32; 2],
    ) -> Picture {
        (self.renderer.picture(&night().with_overlay(overlay), size)).unwrap()
    }

    /// Grey text from the top left corner.
    pub(crate) fn print(&mut self, font: &Font, text: &str, em: f32, size: [u32; 2]) -> Picture {
        let paragraph = Paragraph::new(font, text);
        let text = Overlay::text(paragraph, [0.0, 0.0], em, Ink::plain(GREY));
        self.picture([text], size)
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            assert_eq!(self.gpu.take_debug_errors(), [""; 0]);
        }
    }
}

pub(crate) fn night() -> Scene {
    let scene = Scene::default().with_sky(Sky::plain(Color::BLACK));
    scene.with_lights([])
}

pub(crate) fn pixels([width, height]: [u32; 2]) -> impl Iterator<Item = [u32; 2]> {
    (0..height).flat_map(move |y| (0..width).map(move |x| [x, y]))
}

/// The share of a pixel that [`GREY`] covers.
pub(crate) fn coverage(picture: &Picture, [x, y]: [u32; 2]) -> f32 {
    let red = f32::from(picture.pixel(x, y).unwrap()[0]) / 255.0;
    Color::rgb(red, 0.0, 0.0).to_linear().x / GREY.to_linear().x
}

/// The left, top, right and bottom of the pixels whose colour is `wanted`.
pub(crate) fn extent(picture: &Picture, wanted: impl Fn([u8; 4]) -> bool) -> Option<[u32; 4]> {
    let found = pixels(picture.size()).filter(|&[x, y]| wanted(picture.pixel(x, y).unwrap()));
    let boxes = found.map(|[x, y]| [x, y, x + 1, y + 1]);
    boxes.reduce(|a, b| {
        [
            a[0].min(b[0]),
            a[1].min(b[1]),
            a[2].max(b[2]),
            a[3].max(b[3]),
        ]
    })
}

pub(crate) fn is_lit(pixel: [u8; 4]) -> bool {
    pixel[..3].iter().any(|&channel| channel > 60)
}
