use nalgebra::{Point3, Vector3};
use tidewheel_render::pipeline::Filter;
use tidewheel_render::{Bitmap, Color, Light, LightKind, Mesh, Object, Picture, Scene, Shadows};

use crate::ray_cast::{Solid, agreement, cast, expectations};
use crate::rig::{Rig, SIZE, difference, light_at, light_on, matt, night, quality};

pub(crate) const YARD: [Solid; 4] = [
    Solid::Cuboid([0.0, -1.0, 0.0], [100.0, 1.0, 100.0]),
    Solid::Cuboid([-3.0, 1.0, 0.5], [1.0, 1.0, 1.5]),
    Solid::Ball([1.0, 2.5, -2.5], 1.3),
    Solid::Cuboid([2.5, 2.0, 2.0], [1.2, 0.1, 1.0]),
];

pub(crate) fn yard(light: Light) -> Scene {
    night([1.0, 9.0, 10.0], [0.5, 0.0, 0.0])
        .with_objects(YARD.map(|solid| solid.object(matt(Color::LIGHT_GRAY))))
        .with_lights([light])
}

pub(crate) fn sun(degrees: f32) -> Light {
    let (sin, cos) = degrees.to_radians().sin_cos();
    Light::directional(Vector3::new(0.96 * cos, -sin, -0.28 * cos))
}

/// Whether the yard is lit at each pixel whose surface faces the scene's light.
pub(crate) fn lit_pixels(scene: &Scene) -> Vec<([u32; 2], bool)> {
    let light = &scene.lights[0];
    expectations(&YARD, &scene.camera, |hit, _| {
        let (to_light, widest) = match light.kind {
            LightKind::Spot { half_angle, .. } => {
                ((light.position() - hit.point).normalize(), half_angle)
            }
            LightKind::Point => ((light.position() - hit.point).normalize(), 4.0),
            _ => (-light.direction(), 1.0),
        };
        let reached = to_light.angle(&-light.direction()) < widest * 0.9;
        (reached && hit.normal.dot(&to_light) > 0.15)
            .then(|| cast(&YARD, hit.point, to_light).is_none())
    })
}

/// The techniques that draw a map.
pub(crate) const MAPPED: [Shadows; 3] = [Shadows::Basic, Shadows::Pcf, Shadows::Variance];

/// Checks the first light, which must be the only one with red in it, with each technique. Lit and
/// shadowed pixels are judged apart, so that neither acne nor a gap can hide among the others.
pub(crate) fn check_against_rays(rig: &mut Rig, scene: &Scene, expected: &[([u32; 2], bool)]) {
    let mut picture = |technique| {
        let mut scene = scene.clone();
        scene.lights[0].shadows = technique;
        rig.picture(&scene)
    };
    let plain = picture(Shadows::Off);
    let share = |picture: &Picture, pixel| light_at(picture, pixel).x / light_at(&plain, pixel).x;
    assert_eq!(agreement(expected, false, |p| share(&plain, p) > 0.1), 0.0);
    for technique in MAPPED {
        let shadowed = picture(technique);
        let lit = agreement(expected, true, |pixel| share(&shadowed, pixel) > 0.9);
        let dark = agreement(expected, false, |pixel| share(&shadowed, pixel) > 0.1);
        println!("{technique:?}: {lit} of lit pixels and {dark} of dark ones agree");
        assert!(lit >= 0.995 && dark >= 0.995, "{:?}", scene.lights[0]);
    }
}

fn check_yard(rig: &mut Rig, scene: &Scene) {
    check_against_rays(rig, scene, &lit_pixels(scene));
}

pub(crate) fn spot() -> Light {
    Light::spot(Point3::new(-6.0, 11.0, -2.0), Point3::origin(), 0.7)
}

#[test]
fn a_suns_shadows_agree_with_rays_from_grazing_to_overhead() {
    let mut rig = Rig::new();
    for degrees in [10.0, 30.0, 45.0, 65.0, 90.0] {
        check_yard(&mut rig, &yard(sun(degrees)));
    }
    let mut scene = yard(sun(45.0));
    scene.objects[0].casts_shadow = false;
    check_yard(&mut rig, &scene);
}

#[test]
fn a_spots_shadows_agree_with_rays() {
    check_yard(&mut Rig::new(), &yard(spot()));
}

#[test]
fn a_bulbs_shadows_agree_with_rays_on_every_side() {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_shadow_map(1024, 5));
    for place in [[-0.3, 3.6, 0.6], [3.5, 5.0, -4.5]] {
        check_yard(
            &mut rig,
            &yard(Light::point(place.into()).with_intensity(12.0)),
        );
    }
}

#[test]
fn each_of_several_lights_has_its_own_shadow() {
    let mut rig = Rig::new();
    let bulb = Light::point(Point3::new(3.5, 5.0, -4.5)).with_shadows(Shadows::Basic);
    let lights = [
        (sun(45.0), 0xb00000),
        (spot().with_shadows(Shadows::Pcf), 0x00b000),
        (bulb, 0x0000b0),
    ];
    let lights = lights.map(|(light, color)| light.with_color(Color::hex(color)));
    let together = rig.picture(&yard(sun(45.0)).with_lights(lights.clone()));
    let plain = lights.clone().map(|light| light.with_shadows(Shadows::Off));
    let plain = rig.picture(&yard(sun(45.0)).with_lights(plain));
    for (channel, light) in lights.into_iter().enumerate() {
        let expected = lit_pixels(&yard(light));
        let shown =
            |pixel| light_at(&together, pixel)[channel] > light_at(&plain, pixel)[channel] / 2.0;
        assert!(agreement(&expected, true, shown) >= 0.995, "{channel}");
        assert!(agreement(&expected, false, shown) >= 0.995, "{channel}");
    }
}

#[test]
fn a_spot_projects_its_pattern_upright() {
    let quarters = [
        [255, 0, 0, 255],
        [0, 255, 0, 255],
        [0, 0, 255, 255],
        [0, 0, 0, 255],
    ];
    let pattern = Bitmap::srgb([2, 2], quarters.concat()).unwrap();
    let spot = Light::spot(Point3::new(0.0, 0.0, 6.0), Point3::origin(), 0.6);
    let spot = spot.with_picture(pattern.with_filter(Filter::Nearest));
    let wall = Solid::Cuboid([0.0, 0.0, -1.0], [9.0, 9.0, 1.0]).object(matt(Color::LIGHT_GRAY));
    let scene = night([0.0, 0.0, 10.0], [0.0; 3]).with_objects([wall]);
    let scene = scene.with_lights([spot.with_shadows(Shadows::Off)]);
    let picture = Rig::new().picture(&scene);
    for ([x, y], quarter) in [[-1.0, 1.0], [1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]]
        .into_iter()
        .zip(quarters)
    {
        let shown = light_on(&picture, &scene, [x, y, 0.0]);
        assert_eq!(
            [0, 1, 2].map(|i| shown[i] > 0.3),
            [0, 1, 2].map(|i| quarter[i] > 0)
        );
    }
}

#[test]
fn pcf_smooths_the_edge_that_basic_leaves_hard() {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_shadow_map(128, 1));
    let mut partly_lit = |technique| {
        let scene = yard(sun(90.0).with_shadows(technique));
        let picture = rig.picture(&scene);
        let floor = expectations(&YARD, &scene.camera, |hit, _| {
            (hit.solid == 0).then_some(())
        });
        let lights = floor.iter().map(|&(pixel, ())| light_at(&picture, pixel).x);
        lights.filter(|light| (0.1..0.5).contains(light)).count()
    };
    assert_eq!(partly_lit(Shadows::Basic), 0);
    assert!(partly_lit(Shadows::Pcf) > 100);
}

#[test]
fn only_opaque_casters_block_light_and_with_either_side() {
    let mut rig = Rig::new();
    let mut under = |change: fn(&mut Object)| {
        let mut scene = yard(sun(90.0));
        change(&mut scene.objects[3]);
        light_on(&rig.picture(&scene), &scene, [2.5, 0.0, 2.3]).x
    };
    assert!(under(|_| {}) < 0.01);
    assert!(under(|slab| slab.casts_shadow = false) > 0.5);
    assert!(under(|slab| slab.material.color.a = 0.5) > 0.5);
    let facing_down = |slab: &mut Object| {
        slab.mesh = Mesh::plane(1.2, 1.0).unwrap();
        slab.scale.y = -1.0;
    };
    assert!(under(facing_down) < 0.01);
}

#[test]
fn the_penumbra_is_monotone_and_widens_with_the_blur() {
    let mut rig = Rig::new();
    let roof = Solid::Cuboid([-3.0, 5.0, 0.0], [3.0, 0.1, 3.0]);
    let mut scene = night([0.0, 1.0, 0.0], [0.0; 3]).with_lights([sun(90.0)]);
    scene
        .objects
        .extend([YARD[0], roof].map(|solid| solid.object(matt(Color::LIGHT_GRAY))));

    let widths = [1, 9, 63].map(|blur| {
        rig.renderer
            .set_quality(quality().with_shadow_map(256, blur));
        let picture = rig.picture(&scene);
        let row = Vec::from_iter((0..SIZE[0]).map(|x| light_at(&picture, [x, SIZE[1] / 2]).x));
        assert!(row.is_sorted_by(|a, b| *a <= b + 0.008), "{row:?}");
        let full = row[row.len() - 1];
        assert!(row[0] < 0.01 && full > 0.5);
        row.iter()
            .filter(|&&x| x > 0.05 * full && x < 0.95 * full)
            .count()
    });
    assert!(widths.is_sorted_by(|a, b| 2 * a < *b), "{widths:?}");
}

#[test]
fn the_rim_of_the_map_does_not_show() {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_shadow_map(64, 5));
    let mut scene = yard(sun(30.0));
    scene.objects.truncate(1);
    // Under the floor it shadows nothing, yet the map is fitted to it.
    scene
        .objects
        .push(Solid::Ball([4.0, -3.0, -1.0], 1.5).object(matt(Color::RED)));
    let shadowed = rig.picture(&scene);
    scene.lights[0].shadows = Shadows::Off;
    assert_eq!(difference(&shadowed, &rig.picture(&scene)), 0.0);
}

#[test]
fn a_body_far_out_of_sight_takes_nothing_from_the_shadows() {
    let mut rig = Rig::new();
    let mut scene = yard(sun(45.0));
    let before = rig.picture(&scene);
    for place in [[0.0, -9000.0, 0.0], [0.0, 0.0, 9000.0]] {
        scene
            .objects
            .push(Solid::Ball(place, 1.0).object(matt(Color::RED)));
    }
    assert_eq!(rig.picture(&scene), before);
}

#[test]
fn grazing_light_leaves_neither_acne_nor_a_gap_at_a_casters_foot() {
    let mut rig = Rig::new();
    // The box's shaded side meets the floor at x = -2, and nothing shades x = -6.
    for (eye, x, lit) in [
        ([0.0, 2.0, 0.5], -1.95, false),
        ([-6.0, 3.0, 4.0], -6.0, true),
    ] {
        for degrees in [5.0, 10.0] {
            let mut scene = yard(sun(degrees));
            scene.camera = night(eye, [x, 0.0, 0.5]).camera;
            let mut row = |technique| {
                scene.lights[0].shadows = technique;
                let picture = rig.picture(&scene);
                let places = (0..20_u8).map(|step| [x, 0.0, f32::from(step) * 0.05]);
                Vec::from_iter(places.map(|at| light_on(&picture, &scene, at).x))
            };
            let plain = row(Shadows::Off);
            for technique in MAPPED {
                let shares = Vec::from_iter(row(technique).iter().zip(&plain).map(|(a, b)| a / b));
                let right = |share: &f32| if lit { *share > 0.9 } else { *share < 0.1 };
                assert!(
                    shares.iter().all(right),
                    "{technique:?} at {degrees}°: {shares:?}"
                );
            }
        }
    }
}
