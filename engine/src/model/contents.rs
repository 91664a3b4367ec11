//! What a model consists of, whatever its format.

use std::sync::{Arc, OnceLock};

use nalgebra::{Point3, Vector3};
use tidewheel_render::{Material, Mesh, Object};

use super::clip::Animation;
use super::transform::{Matrix, Transform};

/// Every index in it is in range.
#[derive(Default)]
pub(super) struct Contents {
    /// Parents come before their children.
    pub(super) nodes: Vec<Node>,
    /// Those of one node are together.
    pub(super) parts: Vec<Part>,
    pub(super) skins: Vec<Skin>,
    pub(super) animations: Vec<Animation>,
}

#[derive(Default)]
pub(super) struct Node {
    pub(super) name: String,
    pub(super) parent: Option<usize>,
    pub(super) rest: Transform,
}

/// A surface, shown at a node or else bent by a skin.
pub(super) struct Part {
    pub(super) node: usize,
    pub(super) skin: Option<usize>,
    pub(super) surface: Arc<Surface>,
}

/// One or more joints: each a node, with the matrix that takes the mesh into that node's frame.
pub(super) struct Skin(pub(super) Vec<(usize, Matrix)>);

pub(super) struct Surface {
    pub(super) mesh: Mesh,
    pub(super) material: Material,
    jointed: OnceLock<Mesh>,
}

impl Surface {
    pub(super) fn new(mesh: Mesh, material: Material) -> Arc<Self> {
        let jointed = OnceLock::new();
        Arc::new(Self {
            mesh,
            material,
            jointed,
        })
    }

    /// The mesh with all its vertices on one joint, whose matrix can shear it.
    pub(super) fn jointed(&self) -> &Mesh {
        self.jointed.get_or_init(|| {
            let data = self.mesh.data().clone();
            let count = data.positions.len();
            let data = data.with_skin(vec![[0; 4]; count], vec![[1.0, 0.0, 0.0, 0.0]; count]);
            Mesh::new(data).unwrap_or_else(|_| self.mesh.clone())
        })
    }
}

impl Contents {
    /// Adds a node with no parent, and its surfaces.
    pub(super) fn push(&mut self, node: Node, surfaces: impl IntoIterator<Item = Arc<Surface>>) {
        let (index, skin) = (self.nodes.len(), None);
        self.nodes.push(node);
        (self.parts).extend(surfaces.into_iter().map(|surface| Part {
            node: index,
            skin,
            surface,
        }));
    }

    /// Adds a node for an object, which its joints, if they are enough, bend for good.
    pub(super) fn push_object(&mut self, object: Object) {
        let matrix = (object.pose.to_homogeneous()).prepend_nonuniform_scaling(&object.scale);
        let named = object
            .mesh
            .data()
            .joints
            .as_flattened()
            .iter()
            .max()
            .copied();
        let joints = object
            .joints
            .filter(|all| named.is_some_and(|last| usize::from(last) < all.len()));
        let (node, rest) = (self.nodes.len(), Transform::of(&matrix.cast()));
        self.nodes.push(Node {
            rest,
            ..Node::default()
        });
        let skin = joints.map(|joints| {
            self.skins.push(Skin(
                joints.iter().map(|joint| (node, joint.cast())).collect(),
            ));
            self.skins.len() - 1
        });
        let surface = Surface::new(object.mesh, object.material);
        self.parts.push(Part {
            node,
            skin,
            surface,
        });
    }
}

/// A triangle's normal, twice as long as its area. Doubles keep that of a speck above zero.
pub(super) fn area_normal(corners: [Point3<f32>; 3]) -> Vector3<f64> {
    let [a, b, c] = corners.map(|corner| corner.cast::<f64>());
    (b - a).cross(&(c - a))
}

/// A normal of length 1, if it has a direction.
pub(super) fn unit(normal: Vector3<f64>) -> Option<Vector3<f32>> {
    let unit = normal.try_normalize(0.0)?.cast::<f32>();
    unit.iter().all(|x| x.is_finite()).then_some(unit)
}
