//! What each demo's picture must show, without holding it to exact pixels.

use tidewheel::prelude::*;
use tidewheel::render::Camera;

/// The moment of the pictures: half a second in.
pub(crate) const TICKS: u64 = 30;
/// In degrees. Sun and sky tint a surface, while red, orange and yellow stand about 20 apart.
const HUE_TOLERANCE: f32 = 18.0;
/// Light that has been scattered inside a thing is tinted further.
const TRANSLUCENT_HUE_TOLERANCE: f32 = 35.0;
const LEAST_SATURATION: f32 = 0.25;

/// Something whose place and colour the demo's source gives.
type Landmark = (&'static str, Point3<f32>, Color);

#[rustfmt::skip]
fn expected(demo: &str) -> (Camera, Vec<Landmark>) {
    let camera = |eye: [f32; 3], target: [f32; 3]| Camera::looking_at(eye.into(), target.into());
    match demo {
        "physics" => (camera([14.0, 17.0, 34.0], [-1.0, 8.0, 0.0]), vec![
            ("brick", point(2.0, 18.7, 7.0), Color::RED),
            ("doll's chest", point(1.0, 9.8, 10.0), Color::BLUE),
        ]),
        "shadows" => (camera([4.5, 6.4, 11.5], [-0.2, 0.6, 0.0]).with_fov_y(0.62), vec![
            ("ball", point(2.4, 0.7, 0.2), Color::RED),
            ("cone", point(-2.6, 0.6, -1.2), Color::TEAL),
            ("cube", point(-1.0, 0.8, 3.0), Color::YELLOW),
        ]),
        "reflection" => (camera([0.0, 4.0, 11.0], [0.0, 1.5, 0.0]).with_fov_y(0.6), vec![
            ("teal pillar", point(-2.26, 4.0, -12.8), Color::TEAL),
            ("yellow pillar", point(2.26, 4.0, -12.8), Color::YELLOW),
            ("rough gold ball", point(3.0, 0.5, 2.8), Color::hex(0xffd48a)),
            ("sky in the chrome ball", point(-1.2, 2.9, 0.4), Color::BLUE),
        ]),
        "translucency" => (camera([0.0, 2.4, 8.0], [0.0, 1.35, 0.0]).with_fov_y(0.56), vec![
            ("jade hare", point(-2.7, 1.0, 0.0), Color::hex(0x9fd8b0)),
            ("wax hare", point(0.0, 1.0, 0.0), Color::hex(0xf6d9a8)),
            ("wax hare's ear", point(0.36, 2.45, 0.1), Color::hex(0xf6d9a8)),
        ]),
        "blur" => (camera([5.0, 8.0, 7.5], [0.4, -0.6, 0.6]), vec![
            ("outer pin", point(-2.0, 1.0, 6.0), Color::BLUE),
            ("middle pins, through the glass", point(0.0, 1.3, 0.0), Color::YELLOW),
        ]),
        "pipeline" => (camera([0.0, 9.0, 12.5], [0.0, -0.7, 0.8]), vec![
            ("ball", point(0.0, 3.3, 0.0), Color::RED),
            ("left pillar", point(-5.91, 1.0, 1.04), Color::TEAL),
            ("right pillar", point(5.91, 1.0, 1.04), Color::YELLOW),
        ]),
        "breakout" => (camera([0.0, -6.0, 20.0], [0.0, -1.0, 0.0]), vec![
            ("lowest row", point(-7.0, 2.0, 0.5), Color::BLUE),
            ("middle row", point(1.0, 4.0, 0.5), Color::YELLOW),
            ("top row", point(7.0, 6.0, 0.5), Color::RED),
            ("paddle", point(1.0, -8.0, 0.5), Color::CYAN),
        ]),
        "siege" => (camera([-13.2, 8.9, 5.2], [-8.9, 6.0, -23.3]), vec![
            ("meadow", point(-2.0, 0.0, -12.0), Color::hex(0x7fb35a)),
            ("highest guard", point(0.0, 13.1, -22.0), Color::PURPLE),
        ]),
        "duel" => (camera([0.0, 13.0, 17.0], [0.0, -2.5, 0.0]), vec![
            ("red ball", point(-4.0, 1.55, 0.0), Color::RED),
            ("blue ball", point(4.0, 1.55, 0.0), Color::BLUE),
            ("sea", point(-16.0, -4.0, 0.0), Color::hex(0x2b8fb5)),
        ]),
        "text" => (camera([4.5, 6.5, 18.5], [0.5, 3.5, 0.0]), vec![
            ("crate T", point(-4.5, 0.5, 4.0), Color::RED),
            ("crate I", point(-1.9, 0.5, 4.0), Color::TEAL),
            ("wall", point(-9.0, 1.5, 0.0), Color::hex(0x1d2942)),
        ]),
        "view" => (camera([5.9, 6.7, 11.8], [0.0, 2.45, 0.0]).with_fov_y(0.6), vec![
            ("water on the left", point(-2.5, 0.37, 0.4), Color::hex(0x1c6fb0)),
            ("water on the right", point(2.6, 0.37, 0.4), Color::hex(0x1c6fb0)),
        ]),
        _ => panic!("the demo {demo} has no landmarks"),
    }
}

/// All that is wrong with a demo's picture.
pub(crate) fn faults(demo: &str, size: [u32; 2], rgba: &[u8]) -> Vec<String> {
    let (camera, landmarks) = expected(demo);
    let mut faults = Vec::from_iter(fault_of_exposure(rgba));
    let tolerance = match demo {
        "translucency" => TRANSLUCENT_HUE_TOLERANCE,
        _ => HUE_TOLERANCE,
    };
    for (name, place, color) in landmarks {
        let pixel = camera.project(place, size).unwrap();
        let start = 4 * (pixel.y as usize * size[0] as usize + pixel.x as usize);
        let seen = &rgba[start..start + 3];
        let (hue, saturation) = hue_and_saturation([0, 1, 2].map(|it| f32::from(seen[it])));
        let (own_hue, _) = hue_and_saturation([color.r, color.g, color.b]);
        let error = (hue - own_hue + 180.0).rem_euclid(360.0) - 180.0;
        if error.abs() > tolerance || saturation < LEAST_SATURATION {
            faults.push(format!("the {name}, at {pixel}, is {seen:?}"));
        }
    }
    faults
}

/// A picture has shade and highlights, and most of it is neither.
fn fault_of_exposure(rgba: &[u8]) -> Option<String> {
    let luma = |pixel: &[u8]| {
        let [r, g, b] = [0, 1, 2].map(|channel| u32::from(pixel[channel]));
        (3 * r + 6 * g + b) / 10
    };
    let mut lumas = Vec::from_iter(rgba.chunks(4).map(luma));
    lumas.sort_unstable();
    let [shade, median, highlight] = [2, 50, 98].map(|percent| lumas[lumas.len() * percent / 100]);
    if highlight < 170 || median < 30 {
        Some(format!(
            "it is dark: median {median}, highlights {highlight}"
        ))
    } else if shade > 100 || median > 235 {
        Some(format!("it is washed out: median {median}, shade {shade}"))
    } else {
        None
    }
}

/// The hue is in degrees, and the saturation from 0 to 1.
fn hue_and_saturation([r, g, b]: [f32; 3]) -> (f32, f32) {
    let hue = tidewheel::portable::atan2(3.0_f32.sqrt() * (g - b), 2.0 * r - g - b);
    let most = r.max(g).max(b).max(f32::MIN_POSITIVE);
    (hue.to_degrees(), 1.0 - r.min(g).min(b) / most)
}
