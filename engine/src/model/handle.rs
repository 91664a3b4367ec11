//! The model that games hold.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_render::Object;

use super::clip::Clip;
use super::contents::Contents;
use super::error::{Fault, LoadError, LoadErrorKind, Loaded};
use super::files::{Files, Listings};
use super::loader::Loader;
use super::posing::{self, Placed, Posture};
use super::transform::{Matrix, Transform, is_drawable};
use super::warning::ModelWarning;
use super::{gltf, obj, text};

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
    file: Arc<File>,
    /// What has been done to the whole since it was loaded.
    root: Matrix,
}

struct File {
    path: PathBuf,
    contents: Contents,
    warnings: Vec<ModelWarning>,
}

impl Model {
    /// Loads a `.gltf`, `.glb` or `.obj` file, with the files that it names.
    ///
    /// # Errors
    /// If it cannot be read, is damaged, is past a limit or requires an unsupported extension. A
    /// missing texture or material is only a [warning](Self::warnings).
    pub fn load(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        Self::read(path.as_ref(), Files::Disk(Listings::default()))
    }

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
        let name = files.first().map_or("a model", |(name, _)| name);
        Self::read(name.as_ref(), Files::Memory(files))
    }

    /// Makes a model of meshes, each with its material, pose, scale and joints. Whether it casts
    /// shadows is an attribute of the whole.
    pub fn from_objects(objects: impl IntoIterator<Item = Object>) -> Self {
        let mut contents = Contents::default();
        objects
            .into_iter()
            .for_each(|object| contents.push_object(object));
        Self::new("a generated model".into(), contents, Vec::new())
    }

    fn new(path: PathBuf, contents: Contents, warnings: Vec<ModelWarning>) -> Self {
        Self {
            file: Arc::new(File {
                path,
                contents,
                warnings,
            }),
            root: Matrix::identity(),
        }
    }

    fn read<'a>(path: &'a Path, files: Files<'a>) -> Result<Self, LoadError> {
        let mut loader = Loader::new(path, files);
        let contents = parse(&mut loader).map_err(|fault| fault.of(path))?;
        Ok(Self::new(path.into(), contents, loader.warnings.list))
    }

    /// What in its file is not shown as the file says. A game reports these when it first makes
    /// the model.
    pub fn warnings(&self) -> &[ModelWarning] {
        &self.file.warnings
    }

    /// Its animations with their names, in the file's order. One without a name has its number.
    pub fn clips(&self) -> impl ExactSizeIterator<Item = (&str, Clip)> {
        (self.file.contents.animations.iter()).map(|it| (it.name.as_str(), it.clip))
    }

    /// The animation of that name.
    ///
    /// # Errors
    /// If it has none such. The message lists those that it has.
    pub fn clip(&self, name: &str) -> Result<Clip, LoadError> {
        let found = self.clips().find(|(other, _)| *other == name);
        found.map(|(_, clip)| clip).ok_or_else(|| {
            let names: Vec<_> = self.clips().map(|(name, _)| name).collect();
            let cause = format!("it has no clip {name:?} among {names:?}");
            Fault::new(LoadErrorKind::NoSuchName, cause).of(&self.file.path)
        })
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
        let [min, max] = self.extent(Posture::default());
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
        let Contents { parts, nodes, .. } = &self.file.contents;
        let vertices: usize = parts
            .iter()
            .map(|part| part.surface.mesh.data().positions.len())
            .sum();
        let steps = match clip.duration() > 0.0 {
            true => POSES.min(POSED_VERTICES / (vertices + nodes.len()).max(1)),
            false => 0,
        };
        let times = (0..=steps).map(|step| step as f32 / steps.max(1) as f32 * clip.duration());
        let corners = times.flat_map(|time| self.extent(Posture::at(clip.once(), time)));
        posing::bounds(corners).map(|corner| corner.cast())
    }

    /// Where a named node, such as a bone or a marker, is in the model at a time of a clip.
    pub fn node_pose(&self, name: &str, clip: Clip, time: f32) -> Option<Isometry3<f32>> {
        let contents = &self.file.contents;
        let node = contents
            .nodes
            .iter()
            .position(|node| !name.is_empty() && node.name == name)?;
        let global = Transform::of(&contents.globals(&self.root, Posture::at(clip, time))[node]);
        Some(Isometry3::from_parts(global.translation.into(), global.rotation).cast())
    }

    /// Its parts at a time of a clip, for a [`Scene`](tidewheel_render::Scene) that is put together
    /// by hand. Another model's clip leaves it at rest.
    pub fn objects(&self, clip: Clip, time: f32) -> impl Iterator<Item = Object> {
        self.shown(
            &Isometry3::identity(),
            &Vector3::repeat(1.0),
            Posture::at(clip, time),
        )
    }

    pub(crate) fn shown(
        &self,
        pose: &Isometry3<f32>,
        scale: &Vector3<f32>,
        posture: Posture,
    ) -> impl Iterator<Item = Object> + use<'_> {
        let outer = pose
            .cast::<f64>()
            .to_homogeneous()
            .prepend_nonuniform_scaling(&scale.cast());
        (self.file.contents.place(&(outer * self.root), posture)).filter_map(Placed::object)
    }

    pub(crate) fn has_clip(&self, clip: Clip) -> bool {
        clip.once() == Clip::REST.once() || clip.among(&self.file.contents.animations).is_some()
    }

    pub(crate) fn is_finite(&self) -> bool {
        is_drawable(&self.root)
    }

    pub(super) fn placed(&self, posture: Posture) -> Vec<Placed<'_>> {
        self.file.contents.place(&self.root, posture).collect()
    }

    fn extent(&self, posture: Posture) -> [Point3<f64>; 2] {
        posing::bounds(self.placed(posture).iter().flat_map(Placed::points))
    }
}

/// Reads the model's own file in the format that its first bytes show, whatever it is called.
fn parse(loader: &mut Loader<'_>) -> Loaded<Contents> {
    let bytes = loader.files.read(loader.path, &mut loader.budget)?;
    if bytes.starts_with(gltf::MAGIC) {
        return gltf::binary(&bytes, loader);
    }
    let text = text::decode(&bytes);
    let start = text.trim_start();
    if start.is_empty() {
        Err(Fault::malformed("it is empty"))
    } else if start.starts_with('{') {
        gltf::text(&text, None, loader)
    } else if start.starts_with("version https://git-lfs") {
        Err(Fault::unreadable(
            "it is only a Git LFS pointer, until `git lfs pull` is run",
        ))
    } else if obj::is_recognised(&text) {
        obj::parse(&text, loader)
    } else {
        Err(Fault::unsupported("it is neither glTF nor OBJ"))
    }
}

/// Clones are equal, and two loads of one file are not.
impl PartialEq for Model {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.file, &other.file) && self.root == other.root
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model")
            .field("file", &self.file.path)
            .field("parts", &self.file.contents.parts.len())
            .field("clips", &self.clips().len())
            .finish_non_exhaustive()
    }
}
