use std::f32::consts::PI;

use nalgebra::{Point3, Vector3};
use tidewheel_render::{Mesh, MeshData, MeshError, Scene};

#[test]
fn shapes_are_closed_face_outwards_and_have_their_volume_and_bounds() {
    let r = 2.0;
    let h = 3.0;
    let ball = 4.0 / 3.0 * PI * r * r * r;
    let cylinder = 2.0 * PI * r * r * h;
    let shapes = [
        (Mesh::cuboid(r, h, r), 8.0 * r * r * h, h),
        (Mesh::ball(r), ball, r),
        (Mesh::capsule(r, h), ball + cylinder, h + r),
        (Mesh::cylinder(r, h), cylinder, h),
        (Mesh::cone(r, h), cylinder / 3.0, h),
    ];
    for (mesh, volume, top) in shapes {
        let mesh = mesh.unwrap();
        let data = mesh.data();
        let mut sum = 0.0;
        for triangle in &data.triangles {
            let [a, b, c] = triangle.map(|i| data.positions[i as usize].coords);
            let normal = (b - a).cross(&(c - a));
            assert!(
                triangle
                    .iter()
                    .all(|&i| data.normals[i as usize].angle(&normal) < 0.3)
            );
            sum += (a + Vector3::repeat(5.0)).dot(&normal) / 6.0;
        }
        assert!(
            (sum / volume - 1.0).abs() < 0.03,
            "{mesh:?}: {sum}, not {volume}"
        );
        assert!((mesh.bounds()[1] - Point3::new(r, top, r)).amax() < 1e-5);
    }
}

#[test]
fn bad_sizes_are_refused_by_name() {
    for bad in [-1.0, f32::NAN, f32::INFINITY] {
        let results = [
            ("cuboid", Mesh::cuboid(1.0, bad, 1.0)),
            ("plane", Mesh::plane(1.0, bad)),
            ("ball", Mesh::ball(bad)),
            ("capsule", Mesh::capsule(1.0, bad)),
            ("cylinder", Mesh::cylinder(bad, 1.0)),
            ("cone", Mesh::cone(1.0, bad)),
        ];
        for (name, result) in results {
            assert!(result.unwrap_err().to_string().contains(name));
        }
    }
}

#[test]
fn a_users_vertices_are_checked_and_given_normals() {
    let corners = vec![Point3::origin(), Vector3::x().into(), Vector3::y().into()];
    let good = MeshData::new(corners, vec![[0, 1, 2]]);
    assert_eq!(
        Mesh::new(good.clone()).unwrap().data().normals,
        [Vector3::z(); 3]
    );

    let refused = |change: fn(&mut MeshData)| {
        let mut data = good.clone();
        change(&mut data);
        Mesh::new(data).unwrap_err()
    };
    assert_eq!(refused(|data| data.triangles.clear()), MeshError::Empty);
    let error = refused(|data| data.triangles[0][1] = 3);
    assert!(matches!(error, MeshError::IndexOutOfRange { index: 3, .. }));
    let error = refused(|data| data.positions[2].y = f32::NAN);
    assert!(matches!(error, MeshError::NotFinite { vertex: 2, .. }));
    let error = refused(|data| data.normals.push(Vector3::z()));
    assert!(matches!(error, MeshError::LengthMismatch { found: 1, .. }));
}

#[test]
fn a_scene_can_be_built_on_another_thread() {
    let build = || Scene::default().with_objects([Default::default()]);
    assert_eq!(std::thread::spawn(build).join().unwrap(), build());
}
