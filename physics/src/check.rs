//! Refusing the values that would break the simulation in silence.

use nalgebra::{Isometry3, Point3, UnitQuaternion, Vector3};
use tidewheel_frp::Refusal;

pub(crate) type Checked<T = ()> = Result<T, Refusal>;

/// Products of a few numbers of this size still fit an `f32`.
const LARGEST: f32 = 1e9;

#[inline]
fn require<T: std::fmt::Debug>(name: &'static str, value: T, ok: bool, rule: &str) -> Checked<T> {
    match ok {
        true => Ok(value),
        false => Err(Refusal::new(name, value, rule)),
    }
}

pub(crate) fn any<T>(_: &'static str, value: T) -> Checked<T> {
    Ok(value)
}

pub(crate) fn number(name: &'static str, x: f32) -> Checked<f32> {
    require(name, x, x.abs() <= LARGEST, "a number within ±1e9")
}

pub(crate) fn non_negative(name: &'static str, x: f32) -> Checked<f32> {
    require(
        name,
        x,
        (0.0..=LARGEST).contains(&x),
        "a number from 0 to 1e9",
    )
}

/// A ceiling, which infinity lifts.
pub(crate) fn limit(name: &'static str, x: f32) -> Checked<f32> {
    require(name, x, x >= 0.0, "0 or more, or infinity for no limit")
}

pub(crate) fn size(name: &'static str, x: f32) -> Checked<f32> {
    require(
        name,
        x,
        (1e-4..=1e6).contains(&x),
        "a positive length, from 0.0001 to 1e6",
    )
}

pub(crate) fn mass(name: &'static str, x: f32) -> Checked<f32> {
    require(
        name,
        x,
        (1e-6..=1e12).contains(&x),
        "a positive number, from 1e-6 to 1e12",
    )
}

pub(crate) fn between(name: &'static str, x: f32, low: f32, high: f32) -> Checked<f32> {
    match (low..=high).contains(&x) {
        true => Ok(x),
        false => Err(Refusal::new(
            name,
            x,
            format!("a number from {low} to {high}"),
        )),
    }
}

#[inline]
pub(crate) fn vector(name: &'static str, v: Vector3<f32>) -> Checked<Vector3<f32>> {
    let parts: [f32; 3] = v.into();
    let ok = parts.iter().all(|x| x.abs() <= LARGEST);
    require(name, parts, ok, "three numbers within ±1e9").map(|_| v)
}

pub(crate) fn point(name: &'static str, p: Point3<f32>) -> Checked<Point3<f32>> {
    vector(name, p.coords).map(Into::into)
}

/// Lets a unit quaternion through untouched, and mends one whose length has drifted.
pub(crate) fn rotation(name: &'static str, q: UnitQuaternion<f32>) -> Checked<UnitQuaternion<f32>> {
    let drift = (q.coords.norm_squared() - 1.0).abs();
    require(
        name,
        q,
        drift < 0.5,
        "a rotation: four numbers of unit length",
    )?;
    Ok(match drift < 1e-4 {
        true => q,
        false => UnitQuaternion::new_normalize(q.into_inner()),
    })
}

pub(crate) fn pose(name: &'static str, pose: Isometry3<f32>) -> Checked<Isometry3<f32>> {
    vector(name, pose.translation.vector)?;
    Ok(Isometry3::from_parts(
        pose.translation,
        rotation(name, pose.rotation)?,
    ))
}
