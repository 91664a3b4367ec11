//! Where a triangle covers some of a pixel's samples but not its centre.

use nalgebra::Point2;
use tidewheel_render::backend::Batch;
use tidewheel_render::pipeline::*;
use tidewheel_render::{
    Bitmap, Color, Font, Ink, Inscription, Material, Mesh, MeshData, Object, Paragraph, Scene,
};

use crate::rig::{Rig, difference, float_target, night, quality, unlit};

fn multisampled() -> Rig {
    let mut rig = Rig::new();
    rig.renderer.set_quality(quality().with_samples(4));
    rig
}

/// The highest red of a ball, from all round.
fn brightest(data: MeshData, material: Material) -> u8 {
    let mut rig = multisampled();
    let ball = Object::new(Mesh::new(data).unwrap(), material);
    let views = (0..30_u8).map(|frame| {
        let (x, z) = (f32::from(frame) * 0.013).sin_cos();
        let scene = night([5.0 * x, 1.0, 5.0 * z], [0.0; 3]).with_objects([ball.clone()]);
        rig.picture(&scene).rgba().iter().step_by(4).copied().max()
    });
    views.flatten().max().unwrap()
}

/// From 0 to 1, and unrelated from one vertex to the next.
fn scatter(index: usize) -> f32 {
    (index * 7919 % 101) as f32 / 101.0
}

#[test]
fn no_pixel_is_brighter_than_every_vertex() {
    let mut data = Mesh::ball(1.0).unwrap().data().clone();
    let greys = (0..data.positions.len()).map(|index| 0.1 + 0.4 * scatter(index));
    data.colors = greys.map(|grey| Color::rgb(grey, grey, grey)).collect();
    let brightest = brightest(data, unlit(Color::WHITE));
    assert!((110..=128).contains(&brightest), "{brightest}");
}

#[test]
fn no_pixel_reads_an_atlas_beyond_its_triangle() {
    // Every vertex lies in the dark half.
    let texels = (0..8).flat_map(|x| [if x < 4 { 60 } else { 255 }, 0, 0, 255]);
    let atlas = Bitmap::srgb([8, 1], Vec::from_iter(texels)).unwrap();
    let mut data = Mesh::ball(1.0).unwrap().data().clone();
    let places = (0..data.positions.len()).map(|index| 0.1 + 0.3 * scatter(index));
    data.uvs = places.map(|u| Point2::new(u, 0.5)).collect();
    let material = unlit(Color::WHITE).with_color_map(atlas.with_filter(Filter::Linear));
    assert_eq!(brightest(data, material), 60);
}

/// A floor of triangles that are a few pixels wide, so that most pixels lie on an edge between two.
fn fine_floor(material: Material) -> Scene {
    let side = 41;
    let corners = (0..side * side).map(|i| [(i % side) as f32 / 40.0, (i / side) as f32 / 40.0]);
    let positions = corners
        .clone()
        .map(|[u, v]| [u * 16.0 - 8.0, 0.0, v * 16.0 - 8.0].into());
    let cells = (0..side * (side - 1)).filter(|i| i % side < side - 1);
    let triangles = cells.flat_map(|i| [[i, i + side, i + 1], [i + 1, i + side, i + side + 1]]);
    let mut data = MeshData::new(Vec::from_iter(positions), Vec::from_iter(triangles));
    data.uvs = corners.map(|uv| Point2::from(uv) * 12.0).collect();
    night([0.3, 6.0, 1.0], [0.0; 3]).with_objects([Object::new(Mesh::new(data).unwrap(), material)])
}

#[test]
fn mipmap_levels_do_not_show_the_edges_between_triangles() {
    // Only its first level has stripes. A pixel spans 2.5 texels, so it should never be read.
    let stripes = (0..64 * 64).flat_map(|index| [index % 2 * 255, 0, 0, 255].map(|it| it as u8));
    let stripes = Bitmap::srgb([64, 64], Vec::from_iter(stripes)).unwrap();
    let mut scene = fine_floor(unlit(Color::WHITE).with_color_map(stripes));
    scene.camera = night([0.0, 8.0, 0.01], [0.0; 3]).camera;
    let single = Rig::new().picture(&scene);
    assert_eq!(difference(&single, &multisampled().picture(&scene)), 0.0);
}

#[test]
fn a_pipeline_of_ones_own_gets_values_within_bounds_and_true_derivatives() {
    let rig = Rig::new();
    let slot = triangles("sliver");
    let placed = || {
        slot.transform(|vertex| {
            let position = vertex.attribute::<Vec3>("position");
            (
                position.xy().extend(0.0).extend(1.0),
                (position.z(), position.x()),
            )
        })
    };
    let shade = |(share, x): (Expr<Fragment, f32>, Expr<Fragment, f32>)| {
        let looped = repeat(2, Expr::constant(0.0), |sum, _| sum + share / 2.0);
        let strays = |value: Expr<Fragment, f32>| (value - 0.5).abs().gt(0.51).to_float();
        vec4(
            strays(share),
            strays(looped),
            (x.dx() * 16.0 - 1.0).abs(),
            1.0,
        )
    };
    let passed_on = placed().reassemble(|corners, out| _ = out.emit(corners));
    for draw in [placed().shade(shade), passed_on.shade(shade)] {
        let mut pipeline = rig.load(&[float_target([32, 32]).with_samples(4).draw(draw).color(0)]);
        let sliver = rig.positions(&[[-0.9, -0.8, 0.0], [0.9, 0.7, 0.0], [0.0, 0.0, 1.0]]);
        pipeline.add(slot, Batch::new(&sliver)).unwrap();
        pipeline.execute([1, 1]).unwrap();
        let texels = pipeline.outputs()[0].texels(0).unwrap();
        assert!(texels.iter().filter(|it| it[3] > 0.0).count() > 15);
        for texel in texels {
            assert!(texel[..3].iter().all(|&fault| fault < 0.01), "{texel:?}");
        }
    }
}

#[test]
fn text_in_the_world_does_not_show_the_diagonals_of_its_quads() {
    let words = Paragraph::new(&Font::default(), "Every letter");
    let sign = Inscription::new(words, [0.0; 3].into(), 1.0, Ink::plain(Color::WHITE));
    let scene = night([1.0, 1.0, 6.0], [0.0; 3]).with_inscriptions([sign]);
    let single = Rig::new().picture(&scene);
    assert!(single.rgba().iter().step_by(4).any(|&red| red > 200));
    assert_eq!(difference(&single, &multisampled().picture(&scene)), 0.0);
}
