//! What a model consists of, whatever its format.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use nalgebra::Matrix4;
use tidewheel_render::{Material, Mesh, Object};

use super::animation::Animation;
use super::transform::Transform;
use super::warning::ModelWarning;
use crate::error::{Fault, LoadError, LoadErrorKind};

/// A tree of nodes, the surfaces that are shown at them, and the animations that move them. Every
/// index in it is in range.
#[derive(Debug, Default)]
pub struct ModelData {
    pub(super) file: PathBuf,
    pub(super) nodes: Vec<Node>,
    pub(super) parts: Vec<Part>,
    pub(super) skins: Vec<Skin>,
    pub(super) animations: Vec<Animation>,
    pub(super) warnings: Vec<ModelWarning>,
}

/// An object, a bone or a marker in a model.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Node {
    /// It may be empty, or another's too.
    pub name: String,
    /// The index of the node that carries it.
    pub parent: Option<usize>,
    /// Where it is on that node while no animation moves it.
    pub rest: Transform,
}

/// A surface, shown at a node or else bent by a skin.
#[derive(Debug)]
#[non_exhaustive]
pub struct Part {
    /// The index of its node.
    pub node: usize,
    /// The index of its skin.
    pub skin: Option<usize>,
    /// What is shown. Instances share it.
    pub surface: Arc<Surface>,
}

/// The bones that bend a mesh.
#[derive(Debug)]
#[non_exhaustive]
pub struct Skin {
    /// One or more: each the index of a node, with the matrix that takes the mesh into its frame.
    pub joints: Vec<(usize, Matrix4<f64>)>,
}

/// A mesh with its material.
#[derive(Debug)]
pub struct Surface {
    /// Its triangles.
    pub mesh: Mesh,
    /// How they look.
    pub material: Material,
    on_one_joint: OnceLock<Mesh>,
}

impl Surface {
    pub(super) fn new(mesh: Mesh, material: Material) -> Arc<Self> {
        Arc::new(Self {
            mesh,
            material,
            on_one_joint: OnceLock::new(),
        })
    }

    /// The mesh with all its vertices on one joint, whose matrix can shear it.
    pub fn on_one_joint(&self) -> &Mesh {
        self.on_one_joint.get_or_init(|| {
            let data = self.mesh.data().clone();
            let count = data.positions.len();
            let data = data.with_skin(vec![[0; 4]; count], vec![[1.0, 0.0, 0.0, 0.0]; count]);
            Mesh::new(data).unwrap_or_else(|_| self.mesh.clone())
        })
    }
}

impl ModelData {
    /// A model with a node for each object. An object's joints, if they are enough, bend it for good.
    pub fn from_objects(objects: impl IntoIterator<Item = Object>) -> Self {
        let mut model = Self {
            file: "a generated model".into(),
            ..Self::default()
        };
        for object in objects {
            model.push_object(object);
        }
        model
    }

    /// The file that it came from.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// Its nodes. Parents come before their children.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// What it shows. The parts of one node are together.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The skins that its parts name.
    pub fn skins(&self) -> &[Skin] {
        &self.skins
    }

    /// Its animations, in the file's order.
    pub fn animations(&self) -> &[Animation] {
        &self.animations
    }

    /// What in its file is not shown as the file says.
    pub fn warnings(&self) -> &[ModelWarning] {
        &self.warnings
    }

    /// The index of the first node of that name.
    pub fn find_node(&self, name: &str) -> Option<usize> {
        let is_named = |node: &Node| !name.is_empty() && node.name == name;
        self.nodes.iter().position(is_named)
    }

    /// The index of the first animation of that name.
    ///
    /// # Errors
    /// If it has none such. The message lists those that it has.
    pub fn find_animation(&self, name: &str) -> Result<usize, LoadError> {
        let names = Vec::from_iter(self.animations.iter().map(Animation::name));
        names.iter().position(|it| *it == name).ok_or_else(|| {
            let cause = format!("it has no clip {name:?} among {names:?}");
            Fault::new(LoadErrorKind::NoSuchName, cause).of(&self.file)
        })
    }

    /// Each node's matrix, given its transform on its parent, with those of its ancestors and
    /// `root` applied.
    pub fn global_matrices(
        &self,
        root: &Matrix4<f64>,
        locals: impl IntoIterator<Item = Transform>,
    ) -> Vec<Matrix4<f64>> {
        let mut globals = Vec::with_capacity(self.nodes.len());
        for (node, local) in self.nodes.iter().zip(locals) {
            let above = node.parent.map_or(root, |parent| &globals[parent]);
            globals.push(above * local.matrix());
        }
        globals
    }

    /// Adds a node with no parent, and its surfaces.
    pub(super) fn push(&mut self, node: Node, surfaces: impl IntoIterator<Item = Arc<Surface>>) {
        let index = self.nodes.len();
        self.nodes.push(node);
        self.parts.extend(surfaces.into_iter().map(|surface| Part {
            node: index,
            skin: None,
            surface,
        }));
    }

    fn push_object(&mut self, object: Object) {
        let node = self.nodes.len();
        let matrix = object.pose.to_homogeneous();
        let matrix = matrix.prepend_nonuniform_scaling(&object.scale);
        self.nodes.push(Node {
            rest: Transform::of(&matrix.cast()),
            ..Node::default()
        });
        let last_named = object.mesh.data().joints.as_flattened().iter().max();
        let are_enough = |all: &[_]| last_named.is_some_and(|&last| usize::from(last) < all.len());
        let skin = object.joints.filter(|all| are_enough(all)).map(|all| {
            let joints = all.iter().map(|joint| (node, joint.cast())).collect();
            self.skins.push(Skin { joints });
            self.skins.len() - 1
        });
        self.parts.push(Part {
            node,
            skin,
            surface: Surface::new(object.mesh, object.material),
        });
    }
}
