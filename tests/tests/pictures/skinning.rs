use nalgebra::{Isometry3, Matrix4, Vector3};
use tidewheel_render::{Color, Mesh, MeshData, Notice, Object, Scene};

use crate::resources::draw_calls;
use crate::rig::{Rig, difference, matt};
use crate::shadows::{sun, yard};

/// So far to the side that the unbent mesh is out of view, and out of the shadow map.
const AWAY: f32 = 400.0;

/// A capsule whose top follows joint 2 and whose bottom follows joint 0. Its weights add up to 2.
fn limb() -> MeshData {
    let mut data = Mesh::capsule(0.7, 1.5).unwrap().data().clone();
    let upper = data
        .positions
        .iter()
        .map(|p| (p.y / 2.0 + 1.0).clamp(0.0, 2.0));
    let weights = Vec::from_iter(upper.map(|upper| [2.0 - upper, upper, 0.0, 0.0]));
    data.positions.iter_mut().for_each(|p| p.x += AWAY);
    data.with_skin(vec![[0, 2, 9, 9]; weights.len()], weights)
}

fn joints(bend: f32, x: f32) -> [Matrix4<f32>; 3] {
    [0.0, 0.0, bend].map(|angle| {
        let placed = Isometry3::new(Vector3::new(x, 2.5, 0.0), Vector3::z() * angle);
        (placed * Isometry3::translation(-AWAY, 0.0, 0.0)).to_homogeneous()
    })
}

fn bent_on_the_cpu(joints: &[Matrix4<f32>; 3]) -> Mesh {
    let mut data = limb();
    for (index, weights) in data.weights.iter().enumerate() {
        let matrix = (joints[0] * weights[0] + joints[2] * weights[1]) / 2.0;
        let for_normals = matrix.try_inverse().unwrap().transpose();
        data.positions[index] = matrix.transform_point(&data.positions[index]);
        data.normals[index] = (for_normals * data.normals[index].push(0.0))
            .xyz()
            .normalize();
    }
    Mesh::new(data.with_skin(vec![], vec![])).unwrap()
}

fn on_the_floor(objects: impl IntoIterator<Item = Object>) -> Scene {
    let mut scene = yard(sun(45.0));
    scene.objects.truncate(1);
    scene.objects.extend(objects);
    scene
}

#[test]
fn joints_bend_a_mesh_its_shading_and_its_shadow_as_the_cpu_does() {
    let mut rig = Rig::new();
    let mesh = Mesh::new(limb()).unwrap();
    let object = |mesh| Object::new(mesh, matt(Color::RED));
    let poses = [1.0, -0.6].map(|bend| [joints(bend, -3.0), joints(0.3, 2.0)]);
    let skinned =
        poses.map(|pair| on_the_floor(pair.map(|it| object(mesh.clone()).with_joints(it))));
    let pictures = [0, 1].map(|index| rig.picture(&skinned[index]));
    assert!(difference(&pictures[0], &pictures[1]) > 0.01);
    for (pair, picture) in poses.iter().zip(&pictures) {
        let expected = on_the_floor(pair.iter().map(|it| object(bent_on_the_cpu(it))));
        assert!(difference(picture, &rig.picture(&expected)) < 0.002);
    }

    let one = on_the_floor([object(mesh).with_joints(joints(0.0, 0.0))]);
    assert_eq!(
        draw_calls(&mut rig, &skinned[0]),
        draw_calls(&mut rig, &one)
    );
}

#[test]
fn missing_or_meaningless_joints_are_announced() {
    let mut rig = Rig::new();
    let mesh = Mesh::new(limb()).unwrap();
    let object = Object::new(mesh, Color::RED);
    rig.picture(&Scene::default().with_lights([]).with_objects([
        object.clone().with_joints(&joints(0.0, 0.0)[..2]),
        object.with_joints(joints(f32::NAN, 0.0)),
    ]));
    assert!(matches!(
        rig.renderer.take_notices()[..],
        [Notice::TooFewJoints { .. }, Notice::InvalidObject { .. }]
    ));

    let mut lopsided = limb();
    lopsided.weights.clear();
    assert!(
        Mesh::new(lopsided)
            .unwrap_err()
            .to_string()
            .contains("0 weights")
    );
}
