//! The model that games hold.

use std::fmt;
use std::sync::Arc;

use nalgebra::{Isometry3, Matrix4, Point3, Vector3};
use tidewheel_assets::{LoadError, ModelData, ModelWarning};
use tidewheel_render::Object;

use super::clip::Clip;
use super::posing::{self, AnimationState, ModelAsset, PosedPart, is_drawable, pose_of};

/// How many poses of a clip its bounds are taken from, unless the model is large.
const POSES: usize = 32;
/// How many vertices are posed, at most, for the bounds of a clip.
const POSED_VERTICES: usize = 10_000_000;

/// Meshes, materials, a skeleton and animations, from a glTF 2.0 or OBJ file. Clones share it all.
///
/// Load it before the game starts, and [`make`](tidewheel_frp::SignalGen::make) it as often as you
/// like. See [`ModelId`](crate::ModelId) for its attributes.
///
/// ```no_run
/// use tidewheel::prelude::*;
///
/// fn main() -> tidewheel::Result<()> {
///     let fox = Model::load("fox.glb")?.scaled(0.01);
///     let run = fox.clip("Run")?;
///     App::new("Fox").run(|g| {
///         let body = g.make(Body::dynamic(fox.convex_hull()), attrs![]);
///         let clock = g.time();
///         g.make(&fox, attrs![parent := Some(body), clip := run, time :< clock]);
///     })
/// }
/// ```
#[derive(Clone)]
pub struct Model {
    pub(super) asset: Arc<ModelAsset>,
    /// What has been done to the whole since it was loaded.
    pub(super) root: Matrix4<f64>,
}

impl Model {
    /// Loads a model that is one file, such as `include_bytes!("fox.glb")`. `name` is for messages.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, LoadError> {
        Self::from_files(&[(name, bytes)])
    }

    /// Loads the first of some named files in memory. The others are those that it names. The disk
    /// is never read.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn from_files(files: &[(&str, &[u8])]) -> Result<Self, LoadError> {
        ModelData::from_files(files).map(Self::new)
    }

    /// Makes a model of meshes, each with its material, pose, scale and joints. Whether it casts
    /// shadows is an attribute of the whole.
    pub fn from_objects(objects: impl IntoIterator<Item = Object>) -> Self {
        Self::new(ModelData::from_objects(objects))
    }

    pub(crate) fn new(data: ModelData) -> Self {
        Self {
            asset: Arc::new(ModelAsset::new(data)),
            root: Matrix4::identity(),
        }
    }

    /// What in its file is not shown as the file says. A game reports these when it first makes
    /// the model.
    pub fn warnings(&self) -> &[ModelWarning] {
        self.data().warnings()
    }

    /// Its animations with their names, in the file's order. One without a name has its number.
    pub fn clips(&self) -> impl ExactSizeIterator<Item = (&str, Clip)> {
        let names = self.data().animations().iter().map(|it| it.name());
        names.zip(self.asset.clips.iter().copied())
    }

    /// The names of its objects, bones and markers, for [`g.node`](crate::Staging::node). Parents
    /// come before their children.
    pub fn nodes(&self) -> impl Iterator<Item = &str> {
        let names = self.data().nodes().iter().map(|node| node.name.as_str());
        names.filter(|name| !name.is_empty())
    }

    /// The animation of that name.
    ///
    /// # Errors
    /// If it has none such. The message lists those that it has.
    pub fn clip(&self, name: &str) -> Result<Clip, LoadError> {
        Ok(self.asset.clips[self.data().find_animation(name)?])
    }

    /// The same model, `factor` times the size: its bounds and its colliders too.
    #[must_use]
    pub fn scaled(mut self, factor: f32) -> Self {
        self.root.append_scaling_mut(factor.into());
        self
    }

    /// The same model, moved by `offset`: its bounds and its colliders too.
    #[must_use]
    pub fn moved(mut self, offset: Vector3<f32>) -> Self {
        self.root.append_translation_mut(&offset.cast());
        self
    }

    /// The same model, with the middle of its bounds at the origin, and their longest side `size`.
    #[must_use]
    pub fn fitted(mut self, size: f32) -> Self {
        let [min, max] = self.extent(AnimationState::default());
        let factor = f64::from(size) / (max - min).max();
        self.root
            .append_translation_mut(&-nalgebra::center(&min, &max).coords);
        self.root
            .append_scaling_mut(if max == min { 1.0 } else { factor });
        self
    }

    /// The least and the greatest corner of the box around it, at rest. It visits every vertex.
    pub fn bounds(&self) -> [Point3<f32>; 2] {
        self.bounds_during(Clip::REST)
    }

    /// The box around up to 33 poses, spread evenly through a clip.
    pub fn bounds_during(&self, clip: Clip) -> [Point3<f32>; 2] {
        let parts = self.data().parts();
        let nodes = self.data().nodes();
        let vertices: usize = parts
            .iter()
            .map(|part| part.surface.mesh.data().positions.len())
            .sum();
        let steps = match clip.duration() > 0.0 {
            true => POSES.min(POSED_VERTICES / (vertices + nodes.len()).max(1)),
            false => 0,
        };
        let times = (0..=steps).map(|step| step as f32 / steps.max(1) as f32 * clip.duration());
        let corners = times.flat_map(|time| self.extent(AnimationState::at(clip.once(), time)));
        posing::bounds(corners).map(|corner| corner.cast())
    }

    /// Where a named node, such as a bone or a marker, is in the model at a time of a clip.
    pub fn node_pose(&self, name: &str, clip: Clip, time: f32) -> Option<Isometry3<f32>> {
        let node = self.data().find_node(name)?;
        let locals = self.asset.locals(AnimationState::at(clip, time));
        Some(pose_of(
            &self.data().global_matrices(&self.root, locals)[node],
        ))
    }

    /// Its parts at a time of a clip, for a [`Scene`](tidewheel_render::Scene) that is put together
    /// by hand. Another model's clip leaves it at rest.
    pub fn objects(&self, clip: Clip, time: f32) -> impl Iterator<Item = Object> {
        let parts = self.posed(AnimationState::at(clip, time));
        parts.into_iter().filter_map(PosedPart::object)
    }

    pub(crate) fn data(&self) -> &ModelData {
        &self.asset.data
    }

    pub(crate) fn has_clip(&self, clip: Clip) -> bool {
        clip.once() == Clip::REST.once() || clip.index_in(&self.asset.clips).is_some()
    }

    pub(crate) fn is_finite(&self) -> bool {
        is_drawable(&self.root)
    }

    pub(super) fn posed(&self, state: AnimationState) -> Vec<PosedPart<'_>> {
        let locals = self.asset.locals(state);
        self.asset.pose(&self.root, locals).collect()
    }

    fn extent(&self, state: AnimationState) -> [Point3<f64>; 2] {
        posing::bounds(self.posed(state).iter().flat_map(PosedPart::points))
    }
}

/// Clones are equal, and two loads of one file are not.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.asset, &other.asset) && self.root == other.root
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("file", &self.data().file())
            .field("parts", &self.data().parts().len())
            .field("clips", &self.clips().len())
            .finish_non_exhaustive()
    }
}
