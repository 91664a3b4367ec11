//! Transforms, whole and taken apart.

use nalgebra::{Matrix3, Matrix4, Quaternion, Rotation3, UnitQuaternion, Vector3, Vector4};

pub(super) type Matrix = Matrix4<f64>;

/// A shear under this moves no vertex by a pixel.
const NO_SHEAR: f64 = 1e-4;

/// A shear, then a scale, then a rotation, then a translation. Any affine matrix is one.
///
/// It is in doubles, so that a small model far from the origin can be brought back unharmed.
#[derive(Clone, Copy, Debug)]
pub struct Transform {
    /// The move, which comes last.
    pub translation: Vector3<f64>,
    /// The turn.
    pub rotation: UnitQuaternion<f64>,
    /// The stretch along each axis.
    pub scale: Vector3<f64>,
    /// The entries above the diagonal: xy, xz and yz.
    shear: Vector3<f64>,
}

impl Default for Transform {
    fn default() -> Self {
        Self {
            translation: Vector3::zeros(),
            rotation: UnitQuaternion::identity(),
            scale: Vector3::repeat(1.0),
            shear: Vector3::zeros(),
        }
    }
}

impl Transform {
    /// Takes a matrix apart, even one that mirrors or flattens.
    pub fn of(matrix: &Matrix4<f64>) -> Self {
        let linear: Matrix3<f64> = matrix.fixed_view::<3, 3>(0, 0).into();
        let [a, b, c] = [0, 1, 2].map(|column| linear.column(column).into_owned());
        let unit = |v: Vector3<f64>| v.try_normalize(0.0);
        let x = unit(a)
            .or_else(|| unit(b.cross(&c)))
            .unwrap_or_else(Vector3::x);
        // Of a column along x, rounding leaves a rest that points anywhere.
        let across = |v: Vector3<f64>| (v - x * x.dot(&v)).try_normalize(1e-9 * v.norm());
        let y = across(b)
            .or_else(|| across(c).map(|z| z.cross(&x)))
            .unwrap_or_else(|| x.cross(&Vector3::ith(x.iamin(), 1.0)).normalize());
        let axes = Matrix3::from_columns(&[x, y, x.cross(&y)]);
        let upper = axes.transpose() * linear;
        let shear = |row, column| Some(upper[(row, column)] / upper[(row, row)]);
        let shear = |row, column| {
            shear(row, column)
                .filter(|x: &f64| x.is_finite())
                .unwrap_or(0.0)
        };
        Self {
            translation: matrix.column(3).xyz(),
            rotation: Rotation3::from_matrix_unchecked(axes).into(),
            scale: upper.diagonal(),
            shear: Vector3::new(shear(0, 1), shear(0, 2), shear(1, 2)),
        }
    }

    /// Puts it together again.
    pub fn matrix(&self) -> Matrix4<f64> {
        let scaled = self
            .rotation
            .to_homogeneous()
            .prepend_nonuniform_scaling(&self.scale);
        let linear = self.shear().map_or(scaled, |shear| scaled * shear);
        linear.append_translation(&self.translation)
    }

    /// What a pose and a scale cannot express, if there is any.
    pub fn shear(&self) -> Option<Matrix4<f64>> {
        (self.shear.amax() > NO_SHEAR).then(|| {
            let mut matrix = Matrix::identity();
            [matrix.m12, matrix.m13, matrix.m23] = self.shear.into();
            matrix
        })
    }

    /// The transform a share `t` of the way to `other`.
    #[must_use]
    pub fn mix(&self, other: &Self, t: f64) -> Self {
        Self {
            translation: self.translation.lerp(&other.translation, t),
            rotation: slerp(self.rotation, other.rotation, t),
            scale: self.scale.lerp(&other.scale, t),
            shear: self.shear.lerp(&other.shear, t),
        }
    }
}

/// The rotation of a quaternion `xyzw` of any length.
pub(super) fn rotation(xyzw: Vector4<f64>) -> UnitQuaternion<f64> {
    UnitQuaternion::try_new(Quaternion::from(xyzw), 1e-12).unwrap_or_default()
}

/// The rotation a share `t` along the shorter arc.
pub(super) fn slerp(
    from: UnitQuaternion<f64>,
    to: UnitQuaternion<f64>,
    t: f64,
) -> UnitQuaternion<f64> {
    from.try_slerp(&to, t, 1e-9).unwrap_or(to)
}
