//! The shadow oracles at the qualities that games are played at, with their blur and their samples.

use std::f32::consts::FRAC_PI_4;

use nalgebra::{Point3, UnitQuaternion, Vector3};
use tidewheel_render::{Color, Light, LightKind, Mesh, Quality, Scene, Shadows};

use crate::cascades::avenue;
use crate::ray_cast::{Solid, cast, expectations};
use crate::rig::{Rig, SIZE, centre, light_at, matt, night, shipped_qualities};
use crate::shadows::{MAPPED, YARD, check_against_rays, lit_pixels, spot, sun, yard};

fn rigs() -> impl Iterator<Item = (Rig, Quality)> {
    shipped_qualities().into_iter().map(|quality| {
        let mut rig = Rig::new();
        rig.renderer.set_quality(quality.clone());
        (rig, quality)
    })
}

/// The standard deviation of a row of Pascal's triangle, in texels.
fn deviation(blur: u32) -> f32 {
    (blur as f32 - 1.0).sqrt() / 2.0
}

/// Whether each pixel is lit, if it would be the same from anywhere within `penumbra` of there,
/// across the light.
fn lit_beyond_penumbra(
    solids: &[Solid],
    scene: &Scene,
    penumbra: impl Fn(Point3<f32>) -> f32,
) -> Vec<([u32; 2], bool)> {
    let light = &scene.lights[0];
    expectations(solids, &scene.camera, |hit, _| {
        let to_light = match light.kind {
            LightKind::Directional => -light.direction(),
            _ => (light.position() - hit.point).normalize(),
        };
        let mut others = solids.to_vec();
        others.remove(hit.solid);
        // The floor shades nothing, but a ray that is moved aside may start under it.
        let casters = &others[usize::from(hit.solid > 0)..];
        let is_lit = |aside: Vector3<f32>| cast(casters, hit.point + aside, to_light).is_none();
        let aside = to_light.cross(&Vector3::z()).normalize() * penumbra(hit.point);
        let turn = |eighths: u8| UnitQuaternion::new(to_light * FRAC_PI_4 * f32::from(eighths));
        let lit = is_lit(Vector3::zeros());
        let is_clear = (0..8).all(|eighths| is_lit(turn(eighths) * aside) == lit);
        (hit.normal.dot(&to_light) > 0.15 && is_clear).then_some(lit)
    })
}

#[test]
fn suns_and_a_spot_agree_with_rays() {
    let scenes = [sun(10.0), sun(45.0), sun(90.0), spot()].map(yard);
    let expected = scenes.each_ref().map(lit_pixels);
    for (mut rig, _) in rigs() {
        for (scene, expected) in scenes.iter().zip(&expected) {
            check_against_rays(&mut rig, scene, expected);
        }
    }
}

#[test]
fn a_bulb_agrees_with_rays_beyond_the_filters_reach() {
    let bulb = Point3::new(3.5, 5.0, -4.5);
    let scene = yard(Light::point(bulb).with_intensity(12.0));
    for (mut rig, quality) in rigs() {
        // The filters reach two texels, and a face of half the side spans twice its distance.
        let reach = |point: Point3<f32>| (point - bulb).norm() * 8.0 / quality.shadow_size as f32;
        check_against_rays(&mut rig, &scene, &lit_beyond_penumbra(&YARD, &scene, reach));
    }
}

#[test]
fn cascades_agree_with_rays_beyond_the_filters_reach() {
    let (solids, scene) = avenue();
    for (mut rig, quality) in rigs() {
        let texels = (2.0 * deviation(quality.shadow_blur)).max(2.5);
        let nearest = quality.shadow_distance / 3_f32.powi(quality.shadow_cascades as i32 - 1);
        let penumbra = |point: Point3<f32>| {
            let mut reach = nearest;
            while reach < -point.z {
                reach *= 3.0;
            }
            // At this field of view, a cascade is about twice as wide as it reaches.
            texels * 2.0 * reach / quality.shadow_size as f32
        };
        check_against_rays(
            &mut rig,
            &scene,
            &lit_beyond_penumbra(&solids, &scene, penumbra),
        );
    }
}

#[test]
fn the_penumbra_is_as_wide_as_the_blur_makes_it() {
    let roof = Solid::Cuboid([-3.0, 5.0, 0.0], [3.0, 0.1, 3.0]);
    let scene = night([0.0, 0.15, 0.0], [0.0; 3])
        .with_lights([sun(90.0)])
        .with_objects([YARD[0], roof].map(|solid| solid.object(matt(Color::LIGHT_GRAY))));
    let on_floor = |x: u32| {
        let ray = scene.camera.ray(centre([x, SIZE[1] / 2]), SIZE);
        ray.at(-ray.origin.y / ray.direction.y).x
    };
    for (mut rig, quality) in rigs() {
        let [blurred, sharp] = [quality.shadow_blur, 1].map(|blur| {
            rig.renderer
                .set_quality(quality.clone().with_shadow_map(quality.shadow_size, blur));
            let picture = rig.picture(&scene);
            let row = Vec::from_iter((0..SIZE[0]).map(|x| light_at(&picture, [x, SIZE[1] / 2]).x));
            assert!(row.is_sorted_by(|a, b| *a <= b + 0.008), "{row:?}");
            let reaches = |share: f32| {
                on_floor(row.partition_point(|&it| it < share * row[row.len() - 1]) as u32)
            };
            reaches(0.9) - reaches(0.1)
        });
        // The lit share is the square of a normal distribution's, which rises from 0.1 to 0.9 over 2.11
        // deviations. The map is fitted to the roof, with up to a sixth to spare, and filtered.
        let texel = 6.0 / quality.shadow_size as f32;
        let narrowest = 2.11 * deviation(quality.shadow_blur) * texel;
        let expected = narrowest * 0.95..narrowest * 1.3;
        println!("{blurred} wide, and {sharp} with no blur; expected {expected:?}");
        assert!(expected.contains(&blurred) && !expected.contains(&sharp));
    }
}

#[test]
fn a_table_far_from_the_origin_does_not_shadow_its_top() {
    let mut scene = night([300.0, 106.0, 208.0], [300.0, 100.0, 200.0]).with_lights([sun(90.0)]);
    let table =
        Solid::Cuboid([300.0, 99.0, 200.0], [3.0, 1.0, 3.0]).object(matt(Color::LIGHT_GRAY));
    // A mesh of one's own may shadow itself, so the map covers it.
    let mesh = Mesh::new(table.mesh.data().clone()).unwrap();
    scene.objects.push(table);
    scene.objects[0].mesh = mesh;
    let middle = Solid::Cuboid([300.0, 99.0, 200.0], [2.8, 1.0, 2.8]);
    let top = expectations(&[middle], &scene.camera, |hit, _| {
        (hit.normal.y > 0.5).then_some(())
    });
    assert!(top.len() > 1000);
    for (mut rig, _) in rigs() {
        scene.lights[0].shadows = Shadows::Off;
        let plain = rig.picture(&scene);
        for technique in MAPPED {
            scene.lights[0].shadows = technique;
            let shadowed = rig.picture(&scene);
            for &(pixel, ()) in &top {
                assert!(
                    light_at(&shadowed, pixel).x > 0.95 * light_at(&plain, pixel).x,
                    "{technique:?} at {pixel:?}"
                );
            }
        }
    }
}
