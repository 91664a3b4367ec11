//! The model that is shown when no file is given: the wheel of a tide mill.

use std::f32::consts::{FRAC_PI_2, TAU};

use tidewheel::prelude::*;
use tidewheel::render::Object;

const PADDLES: u16 = 16;

pub(super) fn model() -> Model {
    let wood = |hex| Material::from(Color::hex(hex)).with_roughness(0.7);
    let oak = wood(0x7a4a28);
    let pine = wood(0xd09a58);
    let paint = wood(0x1f8f8a);
    let stone = Material::from(Color::hex(0x8d8a84)).with_roughness(0.95);
    let brass = Material::from(Color::hex(0xe0b050))
        .with_metallic(1.0)
        .with_roughness(0.3);
    let water = Material::from(Color::hex(0x1c6fb0)).with_roughness(0.08);

    let mut parts = Vec::new();
    // A block's size, and its place before it is turned about the axle.
    let mut block = |material: &Material, size: [f32; 3], [x, y, z]: [f32; 3], turn: f32| {
        let pose = Isometry3::rotation(Vector3::z() * turn) * Isometry3::translation(x, y, z);
        let block = Object::new(Mesh::default(), material.clone());
        parts.push(block.with_pose(pose).with_scale(size.into()));
    };
    for paddle in 0..PADDLES {
        let step = TAU / f32::from(PADDLES);
        let turn = step * f32::from(paddle);
        block(&pine, [0.07, 0.8, 1.5], [0.0, 2.6, 0.0], turn);
        for side in [-0.66, 0.66] {
            block(
                &paint,
                [1.02, 0.26, 0.12],
                [0.0, 2.42, side],
                turn + step / 2.0,
            );
            block(
                &paint,
                [0.59, 0.12, 0.1],
                [0.0, 1.42, side],
                turn + step / 2.0,
            );
            block(&oak, [0.13, 2.7, 0.16], [0.0, 1.35, side], turn);
            block(&brass, [0.08, 0.08, 0.22], [0.0, 2.46, side], turn);
        }
    }
    block(&water, [7.4, 0.45, 2.1], [0.0, -2.975, 0.0], 0.0);
    for side in [-1.3, 1.3] {
        block(&stone, [7.6, 0.6, 0.5], [0.0, -2.9, side], 0.0);
        for lean in [-0.42, 0.42] {
            block(&oak, [0.24, 3.1, 0.24], [0.0, -1.55, side], lean);
        }
    }
    for (radius, half_length) in [(0.14, 1.7), (0.3, 1.5), (0.5, 0.82)] {
        let drums =
            Mesh::cylinder(radius, half_length).map(|mesh| Object::new(mesh, brass.clone()));
        parts.extend(
            drums.map(|drum| drum.with_pose(Isometry3::rotation(Vector3::x() * FRAC_PI_2))),
        );
    }
    Model::from_objects(parts)
}
