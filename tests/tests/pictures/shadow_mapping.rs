//! Basic shadow mapping from scratch, on the public language alone.

use nalgebra::{Isometry3, Orthographic3};
use tidewheel_render::backend::{Batch, Layout, Vertices};
use tidewheel_render::pipeline::*;

use crate::ray_cast::agreement;
use crate::rig::{Rig, SIZE};
use crate::shadows::{lit_pixels, sun, yard};

fn shadowed_picture(test: Compare) -> Image {
    let camera = uniform::<Mat4>("camera");
    let light = uniform::<Mat4>("light");
    let world =
        |v: Attributes| uniform::<Mat4>("model") * v.attribute::<Vec3>("position").extend(1.0);

    let casters = triangles("scene").transform(|v| (light * world(v), ()));
    let casters = casters.shade(|()| ()).depth_bias(2.0, 4.0);
    let map = Target::new(Size::square(1024)).with_depth().draw(casters);

    let receivers = triangles("scene")
        .transform(|v| (camera * world(v), (light * world(v)).xyz() * 0.5 + 0.5))
        .shade(|place| map.depth().compare(place.xy(), test, place.z()));
    let target = Target::new(Size::Window).with_color(Format::Rgba8, [0.0; 4]);
    target.with_depth().draw(receivers).color(0)
}

#[test]
fn a_pipeline_from_scratch_agrees_with_rays() {
    let rig = Rig::new();
    let scene = yard(sun(50.0));
    let lens = Orthographic3::new(-15.0, 15.0, -15.0, 15.0, -60.0, 60.0).to_homogeneous();
    let light = lens * Isometry3::inverse(&scene.lights[0].pose).to_homogeneous();
    let expected = lit_pixels(&scene);

    let [on, off] = [Compare::LessOrEqual, Compare::Always].map(|test| {
        let mut pipeline = rig.load(&[shadowed_picture(test)]);
        for object in &scene.objects {
            let mesh = object.mesh.data();
            let floats = Vec::from_iter(mesh.positions.iter().flat_map(|p| [p.x, p.y, p.z]));
            let layout = Layout::new().with::<Vec3>("position");
            let indices = mesh.triangles.as_flattened();
            let vertices = Vertices::indexed(&rig.gpu, &layout, &floats, indices).unwrap();
            let batch = Batch::new(&vertices).with(uniform("model"), object.pose.to_homogeneous());
            pipeline.add(triangles("scene"), batch).unwrap();
        }
        let camera = scene.camera.world_to_clip(SIZE);
        pipeline.set(uniform("camera"), camera).unwrap();
        pipeline.set(uniform("light"), light).unwrap();
        pipeline.execute(SIZE).unwrap();
        let picture = pipeline.outputs()[0].picture().unwrap();
        let lit = |[x, y]: [u32; 2]| picture.pixel(x, y).unwrap()[0] > 127;
        // Rows above the middle of the yard show floor that the map does not cover.
        let covered = Vec::from_iter(expected.iter().copied().filter(|([_, y], _)| *y > 50));
        agreement(&covered, true, lit).min(agreement(&covered, false, lit))
    });
    assert!(on >= 0.995 && off == 0.0, "{on}, {off}");
}
