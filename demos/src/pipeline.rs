//! A whole shadow-mapping pipeline from scratch, in place of the renderer's.

use tidewheel::prelude::*;
use tidewheel::render::pipeline::*;
use tidewheel::render::{MeshPoint, SceneInputs};

/// Half the width of what the sun sees, in world units.
const REACH: f32 = 9.0;

fn shadow_mapping(scene: SceneInputs) -> Image {
    // The sun's view is three axes, the last of which points at it.
    let to_sun = uniform::<Vec3>("to_sun").normalize();
    let right = to_sun.cross(-Vec3::y()).normalize();
    let sun_view = mat3(right, to_sun.cross(right), -to_sun).transpose() / REACH;

    let casters = scene.objects.transform(|vertex| {
        let place = sun_view.lift() * MeshPoint::new(vertex).position;
        (place.extend(1.0), ())
    });
    let map = Target::new(Size::square(2048)).with_depth();
    let map = map.draw(casters.shade(|()| ()).depth_bias(2.0, 4.0));

    let receivers = scene.objects.transform(|vertex| {
        let point = MeshPoint::new(vertex);
        let in_map = sun_view.lift() * point.position * 0.5 + 0.5;
        let clip = scene.world_to_clip * point.position.extend(1.0);
        (clip, (point, in_map))
    });
    let shaded = receivers.shade(|(point, in_map)| {
        let lit = map.depth().compare(in_map.xy(), Compare::Less, in_map.z());
        let normal = point.normal.normalize();
        let sun = normal.dot(to_sun.lift()).max(0.0) * lit * Vec3::new(1.0, 0.85, 0.62);
        let sky = (normal.y() * 0.3 + 0.7) * Vec3::new(0.26, 0.32, 0.46);
        point.color.xyz() * (sun + sky)
    });
    let frame = Target::new(Size::Window).with_samples(scene.samples);
    let frame = frame.with_color(Format::Srgba8, [0.03, 0.045, 0.09, 1.0]);
    frame.with_depth().draw(shaded.cull(Cull::Back)).color(0)
}

pub(crate) fn program(g: &SignalGen) {
    g.orbit_camera(Orbit::new(point(0.0, 9.0, 12.5), point(0.0, -0.7, 0.8)));
    g.hint("Right drag: orbit · Wheel: zoom · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    let time = g.time();
    let pipeline = g.pipeline(ScenePipeline::new(shadow_mapping));
    let sun = time.map(|time| vector(-portable::cos(time * 0.3), 0.8, portable::sin(time * 0.3)));
    g.uniform(pipeline, "to_sun", sun);

    let table = Visual::shape(Shape::cylinder(7.8, 0.3), Color::hex(0xeee8dc));
    g.make(table, attrs![position := point(0.0, -0.3, 0.0)]);
    let ball = Visual::shape(Shape::ball(1.6), Color::RED);
    let bounce = time.map(|time| point(0.0, 1.6 + 2.0 * portable::sin(time * 2.0).abs(), 0.0));
    g.make(ball, attrs![position :< bounce]);
    for step in 0..18_u8 {
        let share = f32::from(step) / 18.0;
        let (sin, cos) = portable::sin_cos(share * std::f32::consts::TAU);
        let half = 1.2 - cos * 0.8;
        let color = Color::TEAL.mix(Color::YELLOW, sin * 0.5 + 0.5);
        let pillar = Visual::shape(Shape::cuboid(0.35, half, 0.35), color);
        g.make(
            pillar,
            attrs![position := point(sin * 6.0, half, cos * 6.0)],
        );
    }
}
