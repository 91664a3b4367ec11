//! Things to stand on and to run into.

use crate::rig::*;

pub(crate) fn slab(g: &SignalGen<'_>, half: [f32; 3], at: [f32; 3]) -> BodyId {
    let shape = Shape::cuboid(half[0], half[1], half[2]);
    g.make(Body::fixed(shape).placed(at.into()), attrs![])
}

/// A block whose top passes through the origin and rises along +x.
pub(crate) fn incline(g: &SignalGen<'_>, degrees: f32) {
    let pose = Isometry3::rotation(Vector3::z() * degrees.to_radians());
    let pose = pose * Isometry3::translation(0.0, -1.0, 0.0);
    g.make(
        Body::fixed(Shape::cuboid(30.0, 1.0, 30.0)).pose(pose),
        attrs![],
    );
}

pub(crate) fn flat_field() -> Shape {
    Shape::height_field(30.0, 30.0, 61, vec![0.0; 61 * 61])
}

pub(crate) fn flat_mesh() -> Shape {
    let (vertices, triangles) = flat_field().triangles().unwrap();
    Shape::triangle_mesh(vertices, triangles)
}

/// The manual's character, 1.8 tall.
pub(crate) fn person(g: &SignalGen<'_>, x: f32, y: f32, z: f32) -> CharacterId {
    g.make(
        Character::new(Shape::capsule(0.4, 0.5)).at(x, y, z),
        attrs![],
    )
}

/// Three kinds of floor whose top is at y = 0.
pub(crate) fn grounds() -> [(&'static str, Body); 3] {
    [
        (
            "block",
            Body::fixed(Shape::cuboid(30.0, 0.5, 30.0)).at(0.0, -0.5, 0.0),
        ),
        ("mesh", Body::fixed(flat_mesh())),
        ("height field", Body::fixed(flat_field())),
    ]
}
