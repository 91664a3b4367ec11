//! A sun over a scene that is far too large for one map.

use nalgebra::{Point3, UnitQuaternion, Vector3};
use tidewheel_render::{Color, Picture, Scene, Shadows};

use crate::ray_cast::{Solid, agreement, cast, expectations};
use crate::rig::{Rig, SIZE, centre, light_at, matt, night, pixels, quality};
use crate::shadows::{check_against_rays, sun};

/// A floor, and slabs over it that grow with their distance from the camera.
pub(crate) fn avenue() -> (Vec<Solid>, Scene) {
    let slabs = [2.5_f32, 6.0, 15.0, 40.0, 110.0].into_iter().map(|far| {
        let centre = [-far * 0.2, far * 0.15, -far];
        Solid::Cuboid(centre, [far * 0.12, far * 0.01, far * 0.25])
    });
    let floor = Solid::Cuboid([0.0, -1.0, 0.0], [500.0, 1.0, 500.0]);
    let solids = Vec::from_iter([floor].into_iter().chain(slabs));
    let scene = night([0.0, 1.5, 0.0], [0.0, 0.0, -5.0])
        .with_objects(solids.iter().map(|it| it.object(matt(Color::LIGHT_GRAY))))
        .with_lights([sun(45.0)]);
    (solids, scene)
}

#[test]
fn cascades_keep_near_shadows_as_true_as_far_ones() {
    let mut rig = Rig::new();
    let (solids, scene) = avenue();
    let to_light = -scene.lights[0].direction();
    let expected = expectations(&solids, &scene.camera, |hit, _| {
        (hit.normal.dot(&to_light) > 0.15).then(|| cast(&solids, hit.point, to_light).is_none())
    });
    let quality = quality().with_shadow_map(1024, 3);
    rig.renderer
        .set_quality(quality.clone().with_shadow_cascades(4));
    check_against_rays(&mut rig, &scene, &expected);

    rig.renderer.set_quality(quality.with_shadow_cascades(1));
    let picture = rig.picture(&scene);
    assert!(agreement(&expected, false, |pixel| light_at(&picture, pixel).x > 0.04) < 0.95);
}

/// Where on the floor each pixel of the nearest shadow lies, and whether the picture shows it lit.
fn floor_samples(scene: &Scene, picture: &Picture) -> Vec<(Point3<f32>, bool)> {
    let solids = avenue().0;
    let on_floor = pixels()
        .filter(|[_, y]| *y > SIZE[1] / 2)
        .filter_map(|pixel| {
            let ray = scene.camera.ray(centre(pixel), SIZE);
            let hit = cast(&solids, ray.origin, ray.direction)?;
            (hit.solid == 0 && hit.point.z > -4.0)
                .then(|| (hit.point, light_at(picture, pixel).x > 0.1))
        });
    on_floor.collect()
}

/// The texels are far larger than a pixel here, so a map that slid with the camera would move the
/// shadow's edge over the floor by many pixels.
#[test]
fn shadows_stay_put_as_the_camera_moves_and_turns() {
    let mut rig = Rig::new();
    let (solids, mut scene) = avenue();
    rig.renderer.set_quality(quality().with_shadow_map(128, 1));
    scene.lights[0].shadows = Shadows::Basic;
    let first = scene.camera.clone();
    let picture = rig.picture(&scene);
    let lit_at_first = |point, [dx, dy]: [f32; 2]| {
        let pixel = first.project(point, SIZE)?;
        let [x, y] = [pixel.x + dx, pixel.y + dy].map(|it| u32::try_from(it.floor() as i32).ok());
        Some(picture.pixel(x?, y?)?[0] > 90)
    };
    for is_control in [false, false, false, true] {
        if is_control {
            // Rolling the sun about its own rays moves the texels, and nothing else.
            scene.lights[0].pose.rotation *= UnitQuaternion::from_euler_angles(0.0, 0.0, 0.1);
        }
        scene.camera.pose.translation.vector += Vector3::new(0.037, 0.0, 0.023);
        scene.camera.pose.rotation =
            UnitQuaternion::from_euler_angles(0.0, 0.02, 0.0) * scene.camera.pose.rotation;
        let samples = floor_samples(&scene, &rig.picture(&scene));
        assert!(samples.iter().filter(|sample| !sample.1).count() > 300);
        let moved = samples.iter().filter(|&&(point, lit)| {
            let around = [
                [-1.0, -1.0],
                [1.0, -1.0],
                [-1.0, 1.0],
                [1.0, 1.0],
                [0.0, 0.0],
            ];
            // A slab may have hidden that place from the first camera.
            let ray = (point - first.position()).normalize();
            cast(&solids, first.position(), ray).is_some_and(|hit| hit.solid == 0)
                && around
                    .iter()
                    .all(|&by| lit_at_first(point, by) == Some(!lit))
        });
        assert_eq!(moved.count() > 0, is_control);
    }
}
