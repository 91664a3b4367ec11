//! Whether the crowd can be drawn under 64 point lights. Until it can, `lights` has no row.

use nalgebra::Point3;
use tidewheel_render::{Gpu, Light, Shadows};

use super::frames::Side;
use super::with_tidewheel::Cubes;
use crate::Outcome;

/// The lights hang in a square of this many a side.
const SIDE: u8 = 8;

fn bulb(number: u8) -> Light {
    let [x, z] = [number % SIDE, number / SIDE].map(|step| 2.5 * f32::from(step) - 8.75);
    Light::point(Point3::new(x, 11.5, z)).with_intensity(1.0)
}

pub fn report(gpu: &Gpu) -> Outcome {
    let mut cubes = Cubes::new(gpu, Shadows::Off)?;
    cubes.scene.lights = (0..SIDE * SIDE).map(bulb).collect();
    cubes.draw(0)?;
    match cubes.renderer.take_notices().pop() {
        Some(notice) => println!("\n`lights` cannot be drawn: {notice}"),
        None => println!("\n`lights` can be drawn, but has no peer to be timed against"),
    }
    Ok(())
}
