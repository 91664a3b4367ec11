//! Depth tells surfaces apart from the near plane to the far one.

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_render::pipeline::{Feature, screen};
use tidewheel_render::{
    Color, Font, Ink, Inscription, Light, Material, Mesh, Notice, Object, Paragraph, PostEffect,
    Scene, Shadows,
};

use crate::rig::{Rig, SIZE, centre, light_at, light_on, matt, night, pixels, quality, unlit};

const RED: Color = Color::rgb(0.8, 0.0, 0.0);
const GREEN: Color = Color::rgb(0.0, 0.8, 0.0);
const BLUE: Color = Color::rgb(0.0, 0.0, 0.8);

fn sheet(half: f32, y: f32, color: Color) -> Object {
    Object::new(Mesh::plane(half, half).unwrap(), unlit(color)).with_pose([0.0, y, 0.0].into())
}

/// A small green thing at the bottom right of the view, just beyond the default near plane.
fn gun(scene: &Scene) -> Object {
    let pose = scene.camera.pose * Isometry3::translation(0.1, -0.06, -0.16);
    Object::new(Mesh::cuboid(0.01, 0.01, 0.05).unwrap(), unlit(GREEN)).with_pose(pose)
}

/// A red road 5 cm over blue ground, from `distance` away.
fn road(distance: f32, view: u8) -> Scene {
    let (x, z) = (0.13 * f32::from(view)).sin_cos();
    let eye = [0.6 * x, 0.8, 0.6 * z].map(|it| it * distance);
    let objects = [
        sheet(distance * 2.0, 0.0, BLUE),
        sheet(distance * 0.3, 0.05, RED),
    ];
    night(eye, [0.0; 3]).with_objects(objects)
}

/// How many of 400 places on the road are not red.
fn hidden(rig: &mut Rig, scene: &Scene, distance: f32) -> usize {
    let picture = rig.picture(scene);
    let place =
        |i: i32| [(i % 20) as f32 - 9.5, 0.0, (i / 20) as f32 - 9.5].map(|it| it * distance / 40.0);
    (0..400)
        .filter(|&i| light_on(&picture, scene, place(i)).x < 0.3)
        .count()
}

#[test]
fn a_distant_road_shows_over_its_ground_even_past_a_gun() {
    let mut rig = Rig::new();
    for samples in [1, 4] {
        rig.renderer.set_quality(quality().with_samples(samples));
        for distance in [100.0, 300.0, 500.0, 800.0] {
            for view in 0..4 {
                let mut scene = road(distance, view);
                assert_eq!(hidden(&mut rig, &scene, distance), 0, "at {distance}");
                scene.objects.push(gun(&scene));
                assert_eq!(
                    hidden(&mut rig, &scene, distance),
                    0,
                    "at {distance}, with a gun"
                );
                let on_gun = scene.objects[2].pose.translation.into();
                assert!(light_on(&rig.picture(&scene), &scene, on_gun).y > 0.5);
            }
        }
    }
}

#[test]
fn so_does_one_that_is_see_through_or_has_irregular_shadows_or_a_vast_range() {
    let mut rig = Rig::new();
    let changes: [fn(&mut Scene); 3] = [
        |scene| scene.objects[1].material.color.a = 0.9,
        |scene| scene.camera = scene.camera.clone().with_range(0.001, f32::MAX),
        |scene| {
            scene.objects[1].material = matt(RED);
            scene.lights = vec![Light::directional(-Vector3::y()).with_shadows(Shadows::Irregular)];
        },
    ];
    rig.renderer
        .set_quality(quality().with_shadow_distance(1000.0));
    for (index, change) in changes.into_iter().enumerate() {
        let mut scene = road(500.0, 1);
        scene.objects.push(gun(&scene));
        change(&mut scene);
        if index == 2 && !rig.gpu.supports(Feature::Stores) {
            rig.picture(&scene);
            assert_eq!(rig.renderer.take_notices(), [Notice::NoIrregularShadows]);
            scene.lights[0].shadows = Shadows::Off;
        }
        assert_eq!(hidden(&mut rig, &scene, 500.0), 0, "{index}");
    }
}

#[test]
fn so_does_one_in_a_mirror() {
    let mut scene = night([0.0, 494.0, 0.0], [0.0, 500.0, 0.0]);
    let mirror = Object::new(Mesh::ball(1.0).unwrap(), Material::mirror());
    let fly = Object::new(Mesh::ball(0.05).unwrap(), unlit(GREEN));
    let tilt = Isometry3::rotation(Vector3::new(0.3, 0.0, 0.2));
    scene.objects = vec![
        sheet(2000.0, 0.0, BLUE).with_pose(tilt),
        sheet(1500.0, 0.0, RED).with_pose(tilt * Isometry3::translation(0.0, 0.05, 0.0)),
        mirror.with_pose([0.0, 500.0, 0.0].into()),
        fly.with_pose([0.0, 500.3, 0.0].into()),
    ];
    let picture = Rig::new().picture(&scene);
    let middle =
        pixels().filter(|&[x, y]| x.abs_diff(SIZE[0] / 2) < 7 && y.abs_diff(SIZE[1] / 2) < 7);
    for shown in middle.map(|pixel| light_at(&picture, pixel)) {
        assert!(shown.x > 0.3 && shown.z < 0.01, "{shown:?}");
    }
}

/// A walker's view over ground that runs from under foot to beyond the far plane.
fn walk(step: u16) -> Scene {
    let step = f32::from(step);
    let eye = [step * 0.37, 1.7 + step * 0.003, 0.0];
    let mut scene = night(eye, [eye[0] + 0.3, 1.0, -5.0]);
    scene.camera.pose *= Isometry3::rotation(Vector3::z() * step * 0.002);
    scene.objects = vec![sheet(3000.0, 0.0, BLUE), gun(&scene)];
    scene
}

/// The distance ahead at which a pixel shows the ground, unless it is near the gun or the horizon.
fn ground_ahead(scene: &Scene, pixel: [u32; 2]) -> Option<f32> {
    let ray = scene.camera.ray(centre(pixel), SIZE);
    let hit = ray.at(-ray.origin.y / ray.direction.y);
    let ahead = -scene.camera.pose.inverse_transform_point(&hit).z;
    (pixel[0] < SIZE[0] * 3 / 4 && (0.0..100.0).contains(&ahead)).then_some(ahead)
}

#[test]
fn ground_and_water_under_the_camera_show_no_seam() {
    let mut rig = Rig::new();
    let mut flawed = [0; 2];
    for step in 0..40 {
        let mut scene = walk(step);
        let ground =
            Vec::from_iter(pixels().filter(|&pixel| ground_ahead(&scene, pixel).is_some()));
        for count in &mut flawed {
            let picture = rig.picture(&scene);
            let usual = light_at(&picture, [0, SIZE[1] - 1]);
            let is_flawed = |&&pixel: &&[u32; 2]| (light_at(&picture, pixel) - usual).amax() > 0.05;
            *count += ground.iter().filter(is_flawed).count();
            scene.objects.push(sheet(3000.0, 0.05, RED.with_alpha(0.5)));
        }
    }
    assert_eq!(flawed, [0; 2]);
}

#[test]
fn an_effect_knows_the_distance_of_the_gun_the_ground_and_the_sky() {
    let mut rig = Rig::new();
    // Red rises by a fifth with each tenfold distance, from 0.1.
    let meter = PostEffect::new(|frame| {
        screen(|uv| (frame.distance(uv) / 0.1).log2() / 10_f32.log2() / 5.0)
    });
    let scene = walk(3).with_effect(meter);
    let picture = rig.picture(&scene);
    let check = |pixel, expected: f32| {
        let shown = 0.1 * 10_f32.powf(light_at(&picture, pixel).x * 5.0);
        assert!(
            (shown / expected - 1.0).abs() < 0.05,
            "{shown} for {expected} at {pixel:?}"
        );
    };
    for pixel in pixels() {
        if let Some(ahead) = ground_ahead(&scene, pixel) {
            check(pixel, ahead);
        }
    }
    check([0, 0], scene.camera.far);
    let side = scene.objects[1].pose * Point3::new(-0.01, 0.0, 0.0);
    let pixel = scene.camera.project(side, SIZE).unwrap();
    check([pixel.x as u32, pixel.y as u32], 0.16);
}

#[test]
fn nothing_shows_before_near_or_beyond_far() {
    let mut scene = walk(0);
    scene.camera = scene.camera.with_range(4.0, 20.0);
    let picture = Rig::new().picture(&scene);
    for pixel in pixels() {
        let shown = light_at(&picture, pixel).z > 0.3;
        match ground_ahead(&scene, pixel) {
            Some(..3.95 | 20.5..) => assert!(!shown),
            Some(4.05..19.5) => assert!(shown),
            _ => {}
        }
    }
}

#[test]
fn text_in_the_world_is_tested_against_depth_near_and_far() {
    let mut rig = Rig::new();
    for distance in [2.0, 600.0] {
        let mut scene = night([0.0; 3], [0.0, 0.0, -1.0]);
        let wall = Mesh::cuboid(distance, distance, 1.0).unwrap();
        let wall = Object::new(wall, unlit(BLUE)).with_pose([0.0, 0.0, -distance - 1.0].into());
        let block = Paragraph::new(&Font::default(), "█");
        let mut shows = |scene: &mut Scene, behind: f32| {
            let pose = [0.0, 0.0, -distance - behind].into();
            scene.inscriptions = vec![Inscription::new(
                block.clone(),
                pose,
                distance / 4.0,
                Ink::plain(RED),
            )];
            light_at(&rig.picture(scene), SIZE.map(|side| side / 2)).x > 0.3
        };
        assert!(shows(&mut scene, 0.0), "alone at {distance}");
        scene.objects = vec![wall, gun(&scene)];
        assert!(shows(&mut scene, 0.0), "on a wall at {distance}");
        assert!(
            !shows(&mut scene, distance / 1000.0),
            "in a wall at {distance}"
        );
    }
}
