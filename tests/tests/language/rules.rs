//! The ways to build an expression, each beside what it means in plain Rust.

use nalgebra::{Matrix3, Vector3};
use tidewheel_render::ir::Type;
use tidewheel_render::pipeline::*;

type V = Vector3<f64>;

/// An expression of any type that the rules use.
#[derive(Clone, Copy)]
pub(crate) enum Any {
    Bool(Expr<Fragment, bool>),
    Int(Expr<Fragment, i32>),
    Float(Expr<Fragment, f32>),
    Vec3(Expr<Fragment, Vec3>),
    Mat3(Expr<Fragment, Mat3>),
}

pub(crate) struct Rule {
    pub(crate) text: &'static str,
    pub(crate) takes: &'static [Type],
    pub(crate) gives: Type,
    pub(crate) on_gpu: fn(&[Any]) -> Any,
    /// From the components of each argument to those of the result.
    pub(crate) on_cpu: fn(&[Vec<f64>]) -> Vec<f64>,
}

macro_rules! unpack {
    (Bool $parts:expr) => {
        $parts[0] != 0.0
    };
    (Int $parts:expr) => {
        $parts[0] as i64
    };
    (Float $parts:expr) => {
        $parts[0]
    };
    (Vec3 $parts:expr) => {
        V::from_column_slice($parts)
    };
    (Mat3 $parts:expr) => {
        Matrix3::<f64>::from_column_slice($parts)
    };
}

macro_rules! pack {
    (Bool $value:expr) => {
        vec![f64::from($value)]
    };
    (Int $value:expr) => {
        vec![$value as f64]
    };
    (Float $value:expr) => {
        vec![$value]
    };
    ($wide:ident $value:expr) => {
        $value.as_slice().to_vec()
    };
}

macro_rules! rules {
    ($(($($arg:ident: $ty:ident),+) -> $gives:ident: $gpu:expr, $cpu:expr;)+) => {
        pub(crate) const RULES: &[Rule] = &[$(Rule {
            text: stringify!($gpu),
            takes: &[$(Type::$ty),+],
            gives: Type::$gives,
            on_gpu: |args| match *args {
                [$(Any::$ty($arg)),+] => Any::$gives($gpu),
                _ => unreachable!("arguments are picked by their types"),
            },
            on_cpu: |args| {
                let mut args = args.iter();
                $(let $arg = unpack!($ty args.next().unwrap());)+
                pack!($gives $cpu)
            },
        }),+];
    };
}

rules! {
    (a: Float, b: Float) -> Float: a + b, a + b;
    (a: Float, b: Float) -> Float: a - b, a - b;
    (a: Float, b: Float) -> Float: a * b, a * b;
    (a: Float, b: Float) -> Float: a / b, a / b;
    (a: Float) -> Float: -a, -a;
    (a: Float) -> Float: -1.5 - a, -1.5 - a;
    (a: Float) -> Float: a.sin() - a.cos(), a.sin() - a.cos();
    (a: Float) -> Float: a.tanh(), a.tanh();
    (a: Float) -> Float: a.exp(), a.exp();
    (a: Float) -> Float: a.abs().ln(), a.abs().ln();
    (a: Float) -> Float: a.abs().sqrt(), a.abs().sqrt();
    (a: Float) -> Float: a.floor(), a.floor();
    (a: Float) -> Float: a.fract(), a - a.floor();
    (a: Float) -> Float: a.saturate(), a.clamp(0.0, 1.0);
    (a: Float, b: Float) -> Float: a.min(b), a.min(b);
    (a: Float, b: Float) -> Float: a.atan2(b), a.atan2(b);
    (a: Float, b: Float) -> Float: a.abs().pow(b), a.abs().powf(b);
    (a: Float, b: Float) -> Float: a.modulo(b), a - b * (a / b).floor();
    (a: Float, b: Float) -> Float: a.step(b), f64::from(a >= b);
    (a: Float, b: Float, t: Float) -> Float: a.mix(b, t), a + (b - a) * t;
    (c: Bool, a: Float, b: Float) -> Float: c.select(a, b), if c { a } else { b };
    (i: Int) -> Float: i.to_float(), i as f64;
    (i: Int, a: Float, b: Float) -> Float:
        repeat(i & 3, a, |sum, k| sum * 0.5 + b * k.to_float()),
        (0..i & 3).fold(a, |sum, k| sum * 0.5 + b * k as f64);
    (v: Vec3, w: Vec3) -> Float: v.dot(w), v.dot(&w);
    (v: Vec3) -> Float: v.length(), v.norm();
    (v: Vec3, i: Int) -> Float: v.component(i.abs() % 3), v[i.unsigned_abs() as usize % 3];
    (m: Mat3) -> Float: m.determinant(), m.determinant();

    (i: Int, j: Int) -> Int: i - j, i - j;
    (i: Int, j: Int) -> Int: i * j, i * j;
    (i: Int, j: Int) -> Int: i.abs() / (j.abs() + 1), i.abs() / (j.abs() + 1);
    (i: Int, j: Int) -> Int: i.abs() % (j.abs() + 1), i.abs() % (j.abs() + 1);
    (i: Int, j: Int) -> Int: i | j, i | j;
    (i: Int, j: Int) -> Int: i ^ !j, i ^ !j;
    (i: Int, j: Int) -> Int: i << (j & 3), i << (j & 3);
    (i: Int, j: Int) -> Int: i >> (j & 3), i >> (j & 3);
    (i: Int, j: Int) -> Int: (-i).max(j), (-i).max(j);
    (a: Float) -> Int: a.to_int(), a.trunc();
    (c: Bool) -> Int: c.to_int(), i64::from(c);
    (i: Int, j: Int) -> Int:
        repeat_while((i.abs(), j), |(i, _)| i.gt(0), |(i, j)| (i >> 1, j + i)).1,
        (0..32).map(|shift| i.abs() >> shift).sum::<i64>() + j;

    (a: Float, b: Float) -> Bool: a.lt(b), a < b;
    (i: Int, j: Int) -> Bool: i.ge(j), i >= j;
    (i: Int, j: Int) -> Bool: (i & 1).eq(j & 1), i & 1 == j & 1;
    (c: Bool, d: Bool) -> Bool: c & !d, c && !d;
    (c: Bool, d: Bool) -> Bool: c | d, c || d;
    (c: Bool, d: Bool) -> Bool: c ^ d, c != d;

    (a: Float, b: Float, c: Float) -> Vec3: vec3(a, b, c), V::new(a, b, c);
    (v: Vec3, w: Vec3) -> Vec3: v - w, v - w;
    (v: Vec3, w: Vec3) -> Vec3: v * w, v.component_mul(&w);
    (a: Float, v: Vec3) -> Vec3: a / v, v.map(|x| a / x);
    (v: Vec3, a: Float) -> Vec3: v.max(a), v.map(|x| x.max(a));
    (v: Vec3) -> Vec3: v.zxy(), V::new(v.z, v.x, v.y);
    (v: Vec3, a: Float) -> Vec3: v.zy().extend(a), V::new(v.z, v.y, a);
    (v: Vec3) -> Vec3: v.normalize(), v.normalize();
    (v: Vec3, w: Vec3) -> Vec3: v.cross(w), v.cross(&w);
    (v: Vec3, n: Vec3) -> Vec3: v.reflect(n), v - n * (2.0 * n.dot(&v));
    (c: Bool, v: Vec3, w: Vec3) -> Vec3: c.select(v, w), if c { v } else { w };
    (m: Mat3, v: Vec3) -> Vec3: m * v, m * v;

    (u: Vec3, v: Vec3, w: Vec3) -> Mat3: mat3(u, v, w), Matrix3::from_columns(&[u, v, w]);
    (m: Mat3, n: Mat3) -> Mat3: m * n, m * n;
    (m: Mat3) -> Mat3: m.transpose(), m.transpose();
}
