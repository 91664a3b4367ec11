//! Turns a scene's objects into the form that every pass of a frame draws from.

use super::bounds::Bounds;
use super::instance::Instance;
use super::meshes::Meshes;
use super::notice::{Notice, Notices};
use crate::backend::{Gpu, GpuError, Texture, Vertices};
use crate::scene::{Form, Material, Pattern, Reflection, Scene};

/// An object, ready to draw.
pub(super) struct Item {
    pub(super) mesh: usize,
    pub(super) vertices: Vertices,
    pub(super) form: Form,
    pub(super) instance: Instance,
    pub(super) bounds: Bounds,
    pub(super) variant: Variant,
    /// Whether its scale turns it inside out.
    pub(super) mirrored: bool,
    pub(super) casts_shadow: bool,
    /// Whether its material asks to reflect the scene.
    pub(super) is_mirror: bool,
    /// The cube map that it reflects, once that has been drawn.
    pub(super) surroundings: Option<Texture>,
}

/// The features of a material that take shaders of their own. All else is instance data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Variant {
    pub(super) see_through: bool,
    pub(super) reflects_scene: bool,
    pub(super) motif: Motif,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Motif {
    Plain,
    Checker,
    Grid,
}

impl Variant {
    fn new(material: &Material) -> Self {
        Self {
            see_through: material.color.a < 1.0,
            reflects_scene: false,
            motif: match material.pattern {
                Pattern::Plain => Motif::Plain,
                Pattern::Checker { .. } => Motif::Checker,
                Pattern::Grid { .. } => Motif::Grid,
            },
        }
    }
}

impl Item {
    pub(super) fn set_surroundings(&mut self, map: Texture) {
        self.variant.reflects_scene = true;
        self.surroundings = Some(map);
    }
}

pub(super) fn prepare(
    gpu: &Gpu,
    scene: &Scene,
    meshes: &mut Meshes,
    notices: &mut Notices,
) -> Result<Vec<Item>, GpuError> {
    meshes.free_unused();
    let mut items = Vec::with_capacity(scene.objects.len());
    for object in &scene.objects {
        let model = object
            .pose
            .to_homogeneous()
            .prepend_nonuniform_scaling(&object.scale);
        let instance = Instance::new(&model, &object.material);
        if !instance.floats().iter().all(|x| x.is_finite()) {
            notices.say(Notice::InvalidObject);
            continue;
        }
        let variant = Variant::new(&object.material);
        items.push(Item {
            mesh: object.mesh.key(),
            vertices: meshes.vertices(gpu, &object.mesh)?,
            form: object.mesh.form(),
            instance,
            bounds: Bounds::new(object, &model),
            variant,
            mirrored: object.scale.product() < 0.0,
            casts_shadow: object.casts_shadow && !variant.see_through,
            is_mirror: object.material.reflection == Reflection::Scene,
            surroundings: None,
        });
    }
    Ok(items)
}
