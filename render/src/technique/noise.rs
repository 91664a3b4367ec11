use crate::pipeline::{Expr, Stage, Vec3};

/// Smooth noise from 0 to 1, with about one feature to a unit, for flames, clouds and stone. Sum
/// several at doubling scales for finer detail, and move through it along a spare axis to animate.
pub fn noise<S: Stage>(at: Expr<S, Vec3>) -> Expr<S, f32> {
    let cell = at.floor().to_int();
    let blend = at.fract().smoothstep(0.0, 1.0);
    let corner = |x: i32, y: i32, z: i32| {
        let first = scramble(cell.x() + x);
        let bits = scramble(scramble(first + cell.y() + y) + cell.z() + z);
        (bits & 0xffff).to_float() / 65535.0
    };
    let edge = |y, z| corner(0, y, z).mix(corner(1, y, z), blend.x());
    let face = |z| edge(0, z).mix(edge(1, z), blend.y());
    face(0).mix(face(1), blend.z())
}

/// Whole numbers wrap alike on every GPU, while the sines of large ones differ.
fn scramble<S: Stage>(number: Expr<S, i32>) -> Expr<S, i32> {
    let spread = (number ^ (number >> 15)) * 0x2c1b_3c6d + 0x1656_67b1;
    let again = (spread ^ (spread >> 13)) * 0x297a_2d39;
    again ^ (again >> 16)
}
