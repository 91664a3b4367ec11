//! What each technique adds to a frame of the crowd.

use nalgebra::Isometry3;
use tidewheel_render::{Color, Gpu, Light, Material, Mesh, Object, Shadows, Translucency};

use super::crowd;
use super::frames::{Side, time};
use super::with_tidewheel::{Cubes, quality};
use crate::Outcome;

const REPEATS: usize = 6;

type Change = fn(&mut Cubes) -> Outcome;

const NOTHING: Change = |_| Ok(());

/// Each has the sun's shadows, and one other change.
const TECHNIQUES: &[(&str, Shadows, Change)] = &[
    ("no shadows", Shadows::Off, NOTHING),
    ("basic shadows", Shadows::Basic, NOTHING),
    ("PCF shadows", Shadows::Pcf, NOTHING),
    ("variance shadows", Shadows::Variance, NOTHING),
    ("irregular shadows", Shadows::Irregular, NOTHING),
    ("PCF shadows in 3 cascades", Shadows::Pcf, |cubes| {
        cubes
            .renderer
            .set_quality(quality().with_shadow_cascades(3));
        Ok(())
    }),
    ("a point light with PCF shadows", Shadows::Off, |cubes| {
        let bulb = Light::point([0.0, 13.0, 0.0].into()).with_intensity(40.0);
        cubes.scene.lights.push(bulb.with_shadows(Shadows::Pcf));
        Ok(())
    }),
    ("a mirror ball", Shadows::Off, |cubes| {
        add_ball(cubes, Material::mirror())
    }),
    ("a translucent ball", Shadows::Off, |cubes| {
        add_ball(
            cubes,
            Material::from(Color::WHITE).with_translucency(Translucency::JADE),
        )
    }),
    ("bloom", Shadows::Off, |cubes| {
        cubes.scene.camera.bloom = 0.5;
        Ok(())
    }),
    ("4 samples a pixel", Shadows::Off, |cubes| {
        cubes.renderer.set_quality(quality().with_samples(4));
        Ok(())
    }),
];

fn add_ball(cubes: &mut Cubes, material: Material) -> Outcome {
    let ball = Object::new(Mesh::ball(3.0)?, material);
    let ball = ball.with_pose(Isometry3::translation(13.0, 3.0, 8.0));
    cubes.scene.objects.insert(0, ball);
    Ok(())
}

pub fn report(gpu: &Gpu) -> Outcome {
    println!(
        "\n| {} cubes with | frame | added | draw calls |",
        crowd::CUBES
    );
    println!("|---|---|---|---|");
    let mut plain = None;
    for (name, shadows, change) in TECHNIQUES {
        let mut cubes = Cubes::new(gpu, *shadows)?;
        change(&mut cubes)?;
        let mut best = f64::INFINITY;
        for _ in 0..REPEATS {
            best = best.min(time(gpu, |frame| cubes.draw(frame))?.seconds * 1e3);
        }
        let before = gpu.draw_calls();
        cubes.draw(0)?;
        let calls = gpu.draw_calls() - before;
        if let Some(notice) = cubes.renderer.take_notices().pop() {
            println!("| {name} | not measured: {notice} | | |");
            continue;
        }
        let added = best - *plain.get_or_insert(best);
        println!("| {name} | {best:.0} ms | {added:.0} ms | {calls} |");
    }
    Ok(())
}
