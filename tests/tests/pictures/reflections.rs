use std::f32::consts::FRAC_1_SQRT_2;

use nalgebra::{Isometry3, Matrix4, Perspective3, Point3, Vector3};
use tidewheel_render::backend::{Batch, Pipeline};
use tidewheel_render::pipeline::*;
use tidewheel_render::technique::onto_cube;
use tidewheel_render::{Color, Material, Notice, Picture, Reflection, Scene};

use crate::ray_cast::{Solid, agreement, cast, expectations};
use crate::rig::{Rig, SIZE, float_target, glowing, light_at, light_on, night, quality};

/// A mirror ball, six walls, and last a ball that moves.
fn room(ball: [f32; 3]) -> Vec<Solid> {
    let mut solids = vec![Solid::Ball([0.0; 3], 1.0)];
    for (axis, side) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
        let half = Vector3::repeat(100.0) - Vector3::ith(axis, 99.0);
        solids.push(Solid::Cuboid(
            Vector3::ith(axis, side * 100.0).into(),
            half.into(),
        ));
    }
    solids.push(Solid::Ball(ball, 24.0));
    solids
}

/// A different corner of the colour cube for each solid, and black for the mirror.
fn color(solid: usize) -> Color {
    let channel = |bit: usize| 0.8 * (solid >> bit & 1) as f32;
    Color::rgb(channel(0), channel(1), channel(2))
}

fn solid_shown(picture: &Picture, pixel: [u32; 2]) -> usize {
    let light = light_at(picture, pixel);
    (0..3)
        .map(|bit| usize::from(light[bit] > 0.25) << bit)
        .sum()
}

fn scene(solids: &[Solid], mirror: Material, eye: [f32; 3]) -> Scene {
    let objects = solids
        .iter()
        .enumerate()
        .map(|(i, solid)| solid.object(glowing(color(i))));
    let mut scene = night(eye, [0.0; 3]).with_objects(objects);
    scene.objects[0].material = mirror;
    scene.camera.fov_y = 0.42;
    scene
}

/// The worst agreement with ray optics, over the solids that the mirror shows plenty of.
fn score(rig: &mut Rig, solids: &[Solid], scene: &Scene, seen: &mut [bool; 8]) -> f32 {
    let expected = expectations(solids, &scene.camera, |hit, ray| {
        let bounced = ray - hit.normal * 2.0 * ray.dot(&hit.normal);
        (hit.solid == 0).then(|| Some(cast(solids, hit.point, bounced)?.solid))?
    });
    let picture = rig.picture(scene);
    let plenty = |solid: &usize| expected.iter().filter(|e| e.1 == *solid).count() >= 50;
    let scores = (1..8).filter(plenty).map(|solid| {
        seen[solid] = true;
        agreement(&expected, solid, |pixel| solid_shown(&picture, pixel))
    });
    scores.reduce(f32::min).unwrap()
}

#[test]
fn walls_and_a_moving_ball_appear_where_ray_optics_puts_them() {
    let mut rig = Rig::new();
    let mut seen = [false; 8];
    // The ball visits every face off its centre, so a face that is turned or flipped shows.
    for (axis, side) in (0..3).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
        let toward = |[a, b, c]: [f32; 3]| {
            let mut vector = [a * side, b, c];
            vector.rotate_right(axis);
            vector
        };
        let solids = room(toward([60.0, 32.0, 14.0]));
        let eye = toward([4.6, -1.2, 1.5]);
        let on = scene(&solids, Material::mirror(), eye);
        assert!(score(&mut rig, &solids, &on, &mut seen) >= 0.995);
        assert!(std::mem::take(&mut seen[7]));
        let off = scene(
            &solids,
            Material::mirror().with_reflection(Reflection::Sky),
            eye,
        );
        assert_eq!(score(&mut rig, &solids, &off, &mut [false; 8]), 0.0);
    }
    assert_eq!(seen[1..7], [true; 6]);
}

#[test]
fn paint_reflects_by_fresnels_law() {
    let mut rig = Rig::new();
    let mut solids = room([0.0; 3]);
    solids.pop();
    let paint = Material::mirror()
        .with_metallic(0.0)
        .with_color(Color::BLACK);
    let mut scene = scene(&solids, paint, [0.0, 0.0, 5.0]);
    for wall in &mut scene.objects[1..] {
        wall.material = glowing(color(7));
    }
    let picture = rig.picture(&scene);
    for degrees in [0.0_f32, 40.0, 60.0] {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let normal = Vector3::new(sin, 0.0, cos);
        let facing = normal.dot(&(Vector3::z() * 5.0 - normal).normalize());
        let expected = (0.04 + 0.96 * (1.0 - facing).powi(5)) * color(7).to_linear().x;
        let shown = light_on(&picture, &scene, normal.into()).x;
        assert!(
            (shown / expected - 1.0).abs() < 0.15,
            "{degrees}°: {shown}, not {expected}"
        );
    }
}

#[test]
fn roughness_blurs_the_reflection_and_keeps_its_light() {
    let mut rig = Rig::new();
    let mut solids = room([0.0; 3]);
    solids.pop();
    let [polished, satin, rough] = [0.0, 0.25, 0.5].map(|roughness| {
        let mirror = Material::mirror().with_roughness(roughness);
        let picture = rig.picture(&scene(&solids, mirror, [0.0, 0.0, 5.0]));
        // From the wall behind the eye, which has blue in it, to the one on the right, which has none.
        let row = Vec::from_iter((120..180).map(|x| light_at(&picture, [x, 80]).z));
        let steepest = row.windows(2).map(|pair| (pair[0] - pair[1]).abs());
        (steepest.fold(0.0, f32::max), row.iter().sum::<f32>())
    });
    assert!(
        polished.0 > 2.0 * satin.0 && satin.0 > 1.5 * rough.0,
        "{polished:?} {satin:?} {rough:?}"
    );
    assert!((rough.1 / polished.1 - 1.0).abs() < 0.25);
}

#[test]
fn each_of_many_mirrors_reflects_its_own_neighbour() {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_reflections(64, 24));
    let places = (0..24).map(|index| {
        [
            (index % 6) as f32 * 3.0 - 7.5,
            (index / 6) as f32 * 3.0 - 4.5,
        ]
    });
    let mut scene = night([0.0, 0.0, 100.0], [0.0; 3]);
    scene.camera.fov_y = 0.125;
    for (index, [x, y]) in places.clone().enumerate() {
        let neighbour = Solid::Cuboid([x + 1.2, y, 0.0], [0.05, 0.7, 0.7]);
        scene
            .objects
            .push(Solid::Ball([x, y, 0.0], 1.0).object(Material::mirror()));
        scene
            .objects
            .push(neighbour.object(glowing(color(1 + index % 7))));
    }
    let picture = rig.picture(&scene);
    for (index, [x, y]) in places.enumerate() {
        let halfway = FRAC_1_SQRT_2;
        let pixel = scene
            .camera
            .project(Point3::new(x + halfway, y, halfway), SIZE)
            .unwrap();
        assert_eq!(
            solid_shown(&picture, [pixel.x as u32, pixel.y as u32]),
            1 + index % 7
        );
    }
    assert_eq!(rig.renderer.take_notices(), []);
}

#[test]
fn mirrors_beyond_the_limit_are_announced_once() {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_reflections(16, 1));
    let mirrors = [-2.0, 2.0].map(|x| Solid::Ball([x, 0.0, 0.0], 1.0).object(Material::mirror()));
    let scene = Scene::default().with_objects(mirrors);
    rig.picture(&scene);
    assert!(matches!(
        rig.renderer.take_notices()[..],
        [Notice::TooManyReflections { limit: 1, .. }]
    ));
    rig.picture(&scene);
    assert_eq!(rig.renderer.take_notices(), []);
}

#[test]
fn one_pass_equals_six() {
    let rig = Rig::new();
    let scatter = |i: u32| [1.7, 2.9, 4.3].map(|rate| 5.0 * (rate * (i * i) as f32).sin());
    let soup = Batch::new(&rig.positions(&Vec::from_iter((0..60).map(scatter))));
    let placed = |matrix: Matrix4<f32>| {
        triangles("soup").transform(|v| {
            let position = v.attribute::<Vec3>("position");
            (Expr::constant(matrix) * position.extend(1.0), position)
        })
    };
    let run = |mut pipeline: Pipeline| {
        pipeline.add(triangles("soup"), soup.clone()).unwrap();
        pipeline.execute([1, 1]).unwrap();
        pipeline.outputs()[0].clone()
    };
    let target = Target::cube(32)
        .with_color(Format::Rgba32F, [0.0; 4])
        .with_depth();
    let at_once = onto_cube(placed(Matrix4::identity()), 0.1).shade(|position| position);
    let cube = run(rig.load(&[target.draw(at_once).color(0)]));

    let x = Vector3::x();
    let y = Vector3::y();
    let z = Vector3::z();
    let lens = Perspective3::new(1.0, std::f32::consts::FRAC_PI_2, 0.1, 100.0).to_homogeneous();
    for (face, (ahead, up)) in (0..).zip([(x, -y), (-x, -y), (y, z), (-y, -z), (z, -y), (-z, -y)]) {
        let view = Isometry3::look_at_rh(&Point3::origin(), &ahead.into(), &up);
        let alone = placed(lens * view.to_homogeneous()).shade(|position| position);
        let alone = run(rig.load(&[float_target([32, 32]).with_depth().draw(alone).color(0)]));
        let alone = alone.texels(0).unwrap();
        let together = cube.texels(face).unwrap();
        assert!(alone.iter().filter(|texel| texel[3] == 1.0).count() > 200);
        let same =
            |(a, b): &(&[f32; 4], &[f32; 4])| (Vec4::from(**a) - Vec4::from(**b)).amax() < 0.02;
        assert!(
            alone.iter().zip(&together).filter(same).count() >= 1020,
            "face {face}"
        );
    }
}
