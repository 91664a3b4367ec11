use nalgebra::{Isometry3, Vector3};
use tidewheel_render::technique::transform_normal;
use tidewheel_render::{Color, Light, Mesh, MeshData, Object, Scene};

use crate::ray_cast::{Solid, agreement, expectations};
use crate::rig::{Rig, difference, float_target, glowing, light_at, matt, night};
use crate::shadows::YARD;

/// The mesh with `scale` applied to its vertices on the CPU.
fn baked(mesh: &Mesh, scale: Vector3<f32>) -> Mesh {
    let MeshData {
        positions,
        normals,
        triangles,
        ..
    } = mesh.data();
    let positions = positions
        .iter()
        .map(|p| p.coords.component_mul(&scale).into());
    let normals = normals.iter().map(|n| n.component_div(&scale).normalize());
    let wind = |&[a, b, c]: &[u32; 3]| {
        if scale.product() < 0.0 {
            [a, c, b]
        } else {
            [a, b, c]
        }
    };
    let data = MeshData::new(positions.collect(), triangles.iter().map(wind).collect());
    Mesh::new(data.with_normals(normals.collect())).unwrap()
}

fn staged(mesh: Mesh, scale: Vector3<f32>) -> Scene {
    let pose = Isometry3::new(Vector3::y() * 2.5, Vector3::new(0.4, 0.2, 0.5));
    let object = Object::new(mesh, Color::ORANGE)
        .with_pose(pose)
        .with_scale(scale);
    night([0.0, 5.0, 7.0], [0.0, 2.0, 0.0])
        .with_lights([Light::default()])
        .with_objects([YARD[0].object(matt(Color::GRAY)), object])
}

#[test]
fn a_stretched_or_mirrored_mesh_is_lit_culled_and_shadowed_like_its_image() {
    let mut rig = Rig::new();
    let cone = Mesh::cone(1.0, 1.0).unwrap();
    let one = Vector3::repeat(1.0);
    let unscaled = rig.picture(&staged(cone.clone(), one));
    for scale in [
        [2.0, 0.6, 1.0],
        [1.5, -2.0, 1.0],
        [-2.0, -1.0, 1.0],
        [-1.0, -1.5, -2.0],
    ] {
        let scaled = rig.picture(&staged(cone.clone(), scale.into()));
        let image = rig.picture(&staged(baked(&cone, scale.into()), one));
        assert!(difference(&scaled, &image) < 0.006, "{scale:?}");
        assert!(difference(&unscaled, &image) > 0.03);
    }
}

#[test]
fn things_appear_along_the_cameras_rays_even_at_the_edge_of_the_frame() {
    let solids = [
        Solid::Ball([-3.0, 2.0, 0.0], 1.0),
        Solid::Ball([8.2, -1.0, 0.0], 1.5),
        Solid::Cuboid([0.0, -3.0, 30.0], [0.5, 0.5, 35.0]),
    ];
    let scene = night([0.0, 0.0, 10.0], [0.0; 3]);
    let scene = scene.with_objects(solids.map(|solid| solid.object(glowing(Color::WHITE))));
    let picture = Rig::new().picture(&scene);
    let expected = expectations(&solids, &scene.camera, |hit, _| Some(hit.solid + 1));
    for solid in 1..=3 {
        let shown = |pixel| solid * usize::from(light_at(&picture, pixel).x > 0.5);
        assert_eq!(agreement(&expected, solid, shown), 1.0);
    }
}

#[test]
fn a_normal_that_a_matrix_flattens_away_is_not_nan() {
    use tidewheel_render::pipeline::{Mat3, Vec3, screen, uniform};
    let rig = Rig::new();
    let linear = uniform::<Mat3>("linear");
    let turned = screen(|uv| transform_normal(linear.lift(), uv.x() * Vec3::x()));
    let mut pipeline = rig.load(&[float_target([1, 1]).draw(turned).color(0)]);
    pipeline
        .set(linear, Mat3::from_diagonal(&Vec3::new(1.0, 0.0, 1.0)))
        .unwrap();
    pipeline.execute([1, 1]).unwrap();
    assert_eq!(
        pipeline.outputs()[0].texels(0).unwrap(),
        [[0.0, 0.0, 0.0, 1.0]]
    );
}
