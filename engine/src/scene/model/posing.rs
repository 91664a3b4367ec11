//! Where a model's parts are at a moment of an animation.

use std::sync::Arc;

use nalgebra::{Isometry3, Matrix4, Point3, Vector3};
use tidewheel_assets::{ModelData, Part, Skin, Transform};
use tidewheel_render::Object;

use super::clip::Clip;

type Matrix = Matrix4<f64>;

#[derive(Clone, Copy, Default)]
pub(crate) struct ClipTime {
    pub(crate) clip: Clip,
    pub(crate) time: f32,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct AnimationState {
    pub(crate) moment: ClipTime,
    /// A moment that is fading out, and the share of it that is left.
    pub(crate) leaving: Option<(ClipTime, f32)>,
}

impl AnimationState {
    pub(super) fn at(clip: Clip, time: f32) -> Self {
        let moment = ClipTime { clip, time };
        let leaving = None;
        Self { moment, leaving }
    }
}

/// A part, posed. Its joints apply before its matrix.
#[derive(Clone)]
pub(super) struct PosedPart<'a> {
    pub(super) part: &'a Part,
    pub(super) matrix: Matrix,
    joints: Option<Arc<[Matrix4<f32>]>>,
}

/// A model's data, and the handles to its animations.
pub(super) struct ModelAsset {
    pub(super) data: ModelData,
    pub(super) clips: Vec<Clip>,
}

impl ModelAsset {
    pub(super) fn new(data: ModelData) -> Self {
        let animations = data.animations().iter().enumerate();
        let clips = animations.map(|(index, it)| Clip::new(index, it)).collect();
        Self { data, clips }
    }

    /// Each node's transform on its parent.
    pub(super) fn locals(&self, state: AnimationState) -> Vec<Transform> {
        let mut locals = self.locals_at(state.moment);
        if let Some((moment, share)) = state.leaving {
            for (local, old) in locals.iter_mut().zip(self.locals_at(moment)) {
                *local = local.mix(&old, share.into());
            }
        }
        locals
    }

    fn locals_at(&self, ClipTime { clip, time }: ClipTime) -> Vec<Transform> {
        let mut locals: Vec<_> = self.data.nodes().iter().map(|node| node.rest).collect();
        if let Some(index) = clip.index_in(&self.clips) {
            self.data.animations()[index].apply(clip.position(time), &mut locals);
        }
        locals
    }

    pub(super) fn pose(
        &self,
        root: &Matrix,
        locals: Vec<Transform>,
    ) -> impl Iterator<Item = PosedPart<'_>> + use<'_> {
        let globals = self.data.global_matrices(root, locals);
        let skins = self.data.skins().iter();
        let skins: Vec<_> = skins.map(|skin| bend(skin, &globals)).collect();
        self.data.parts().iter().map(move |part| {
            let (matrix, joints) = match part.skin {
                Some(skin) => (skins[skin].0, Some(skins[skin].1.clone())),
                None => (globals[part.node], None),
            };
            PosedPart {
                part,
                matrix,
                joints,
            }
        })
    }
}

/// A frame at a skin's first joint, and all the joints' matrices within it.
///
/// The frame takes on any mirroring, since the renderer tells fronts from backs by scale alone.
fn bend(skin: &Skin, globals: &[Matrix]) -> (Matrix, Arc<[Matrix4<f32>]>) {
    let (first, bind) = &skin.joints[0];
    let origin = globals[*first].column(3).xyz();
    let is_mirrored = (globals[*first] * bind).determinant() < 0.0;
    let handedness = if is_mirrored { -1.0 } else { 1.0 };
    let mirror = Matrix::new_nonuniform_scaling(&Vector3::new(1.0, 1.0, handedness));
    let into_frame = mirror.prepend_translation(&-origin);
    let joint = |(node, bind): &(usize, Matrix)| (into_frame * globals[*node] * bind).cast();
    let joints = skin.joints.iter().map(joint).collect();
    (mirror.append_translation(&origin), joints)
}

/// Where a matrix puts things and how it turns them, without its scale.
pub(super) fn pose_of(matrix: &Matrix) -> Isometry3<f32> {
    let transform = Transform::of(matrix);
    Isometry3::from_parts(transform.translation.into(), transform.rotation).cast()
}

/// Whether the renderer, which has single precision, can take it.
pub(super) fn is_drawable(matrix: &Matrix) -> bool {
    matrix.iter().all(|&entry| (entry as f32).is_finite())
}

impl PosedPart<'_> {
    /// `None` if an animation has thrown it out of the range of numbers, or shrunk it to nothing.
    pub(super) fn object(self) -> Option<Object> {
        let surface = &self.part.surface;
        let transform = Transform::of(&self.matrix);
        let (mesh, joints) = match transform.shear() {
            Some(shear) => (surface.on_one_joint(), Some([shear.cast()].into())),
            None => (&surface.mesh, self.joints),
        };
        let pose = Isometry3::from_parts(transform.translation.into(), transform.rotation);
        let mut object = Object::new(mesh.clone(), surface.material.clone())
            .with_pose(pose.cast())
            .with_scale(transform.scale.cast());
        object.joints = joints;
        let mut entries = object
            .joints
            .iter()
            .flat_map(|joints| joints.iter().flatten());
        let drawable = is_drawable(&self.matrix) && entries.all(|entry| entry.is_finite());
        (drawable && transform.scale != Vector3::zeros()).then_some(object)
    }

    /// Where its vertices are.
    pub(super) fn points(&self) -> impl Iterator<Item = Point3<f64>> {
        let data = self.part.surface.mesh.data();
        data.positions
            .iter()
            .enumerate()
            .map(move |(vertex, point)| {
                let point = point.to_homogeneous();
                let bent = self.joints.as_ref().map_or(point, |joints| {
                    let pulls = data.joints[vertex].iter().zip(data.weights[vertex]);
                    pulls
                        .map(|(&joint, weight)| joints[usize::from(joint)] * point * weight)
                        .sum()
                });
                (self.matrix * bent.xyz().cast::<f64>().push(1.0))
                    .xyz()
                    .into()
            })
    }
}

/// The least and the greatest corner of the box around some points, or else the origin twice.
pub(super) fn bounds(points: impl Iterator<Item = Point3<f64>>) -> [Point3<f64>; 2] {
    let boxes = points.map(|point| [point; 2]);
    boxes
        .reduce(|[min, max], [point, _]| [min.inf(&point), max.sup(&point)])
        .unwrap_or_default()
}
