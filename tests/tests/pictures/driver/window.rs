//! What reaches the window is the picture, byte for byte.

use glow::{HasContext, PixelPackData};
use tidewheel_render::Gpu;
use tidewheel_render::backend::{Pipeline, Texture};
use tidewheel_render::pipeline::{Format, Size, Target, compile};

use super::spy::{Shortage, gpu, set_window};

/// One pixel for each value of a byte.
const WIDTH: u32 = 256;

fn gpu_with_window() -> Gpu {
    let gpu = gpu(Shortage::NONE);
    let kind = glow::RENDERBUFFER;
    // SAFETY: the context is current and owns both objects, and the borrow ends here.
    unsafe {
        let gl = gpu.glow();
        let pixels = gl.create_renderbuffer().ok();
        gl.bind_renderbuffer(kind, pixels);
        gl.renderbuffer_storage(kind, glow::RGBA8, WIDTH.cast_signed(), 2);
        let window = gl.create_framebuffer().unwrap();
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(window));
        gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, kind, pixels);
        set_window(window);
    }
    gpu
}

fn presented(gpu: &Gpu, texture: &Texture) -> Vec<u8> {
    texture.present().unwrap();
    let [width, height] = texture.size().map(u32::cast_signed);
    let mut bytes = vec![0; (width * height * 4) as usize];
    // SAFETY: there is room for four bytes of each pixel, and the borrow ends here.
    unsafe {
        let gl = gpu.glow();
        let into = PixelPackData::Slice(Some(&mut bytes));
        gl.bind_framebuffer(glow::FRAMEBUFFER, None);
        gl.read_pixels(0, 0, width, height, glow::RGBA, glow::UNSIGNED_BYTE, into);
    }
    assert_eq!(gpu.take_debug_errors(), [""; 0]);
    bytes
}

#[test]
fn every_byte_arrives_unchanged_whether_or_not_it_is_srgb() {
    let gpu = gpu_with_window();
    let rows = [0, 255].map(|blue| (0..=255).flat_map(move |red| [red, 255 - red, blue, 255]));
    let bytes = Vec::from_iter(rows.into_iter().flatten());
    for format in [Format::Srgba8, Format::Rgba8] {
        let texture = Texture::new(&gpu, [WIDTH, 2], format, &bytes).unwrap();
        assert_eq!(presented(&gpu, &texture), bytes, "{format:?}");
    }
    assert_eq!(gpu.live_objects(), 0);
}

#[test]
fn of_several_layers_the_first_is_shown() {
    let gpu = gpu_with_window();
    let target =
        Target::layered(Size::square(1), 3).with_color(Format::Rgba8, [0.2, 0.4, 0.6, 1.0]);
    let mut pipeline = Pipeline::new(&gpu, compile(&[target.cleared().color(0)]).unwrap()).unwrap();
    pipeline.execute([1, 1]).unwrap();
    assert_eq!(presented(&gpu, &pipeline.outputs()[0]), [51, 102, 153, 255]);
}
