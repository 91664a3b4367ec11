//! One showing of a model: its animation, and what the game has done to its nodes.

use nalgebra::{Isometry3, Matrix4, Vector3};
use tidewheel_assets::Transform;
use tidewheel_render::{AlphaMode, Color, Object};

use super::handle::Model;
use super::playback::Playback;
use super::posing::{PosedPart, pose_of};
use crate::scene::motion::Motion;

/// It holds no posed parts, which each frame works out, so a checkpoint copies next to nothing.
#[derive(Clone)]
pub(crate) struct Instance {
    pub(crate) model: Model,
    pub(crate) playback: Playback,
    pub(crate) scale: Vector3<f32>,
    pub(crate) tint: Color,
    pub(crate) casts_shadow: bool,
    /// By the index of their nodes, in order.
    overrides: Vec<(usize, NodeOverride)>,
}

/// What is done to a node on top of its file and its clip.
#[derive(Clone, Copy)]
pub(crate) struct NodeOverride {
    pub(crate) offset: Motion,
    pub(crate) scale: Vector3<f32>,
    pub(crate) visible: bool,
}

impl Default for NodeOverride {
    fn default() -> Self {
        Self {
            offset: Motion::default(),
            scale: Vector3::repeat(1.0),
            visible: true,
        }
    }
}

impl Instance {
    /// `tick` is the length of a tick, in seconds.
    pub(crate) fn new(model: Model, tick: f32) -> Self {
        Self {
            model,
            playback: Playback::new(tick),
            scale: Vector3::repeat(1.0),
            tint: Color::WHITE,
            casts_shadow: true,
            overrides: Vec::new(),
        }
    }

    pub(crate) fn begin_tick(&mut self) {
        self.playback.begin_tick();
        for (_, node) in &mut self.overrides {
            node.offset.begin_tick();
        }
    }

    /// Undoes what this tick has written to its animation and its nodes' poses.
    pub(crate) fn freeze(&mut self) {
        self.playback.freeze();
        for (_, node) in &mut self.overrides {
            node.offset = Motion::new(node.offset.at(0.0));
        }
    }

    pub(crate) fn has_node(&self, index: usize) -> bool {
        index < self.model.data().nodes().len()
    }

    pub(crate) fn node(&self, index: usize) -> NodeOverride {
        let found = self.search(index);
        found.map_or_else(|_| NodeOverride::default(), |at| self.overrides[at].1)
    }

    pub(crate) fn node_mut(&mut self, index: usize) -> &mut NodeOverride {
        let at = self.search(index).unwrap_or_else(|at| {
            let mut node = NodeOverride::default();
            if self.playback.has_been_shown() {
                node.offset.begin_tick();
            }
            self.overrides.insert(at, (index, node));
            at
        });
        &mut self.overrides[at].1
    }

    /// Whether neither a node nor any of its ancestors is hidden.
    pub(crate) fn shows(&self, index: usize) -> bool {
        let nodes = self.model.data().nodes();
        let mut lineage = std::iter::successors(Some(index), |&it| nodes[it].parent);
        lineage.all(|it| self.node(it).visible)
    }

    /// Where a node is in the model, a share `blend` of the way from the tick before to the latest.
    pub(crate) fn node_pose(&self, index: usize, blend: f32) -> Isometry3<f32> {
        let root = self.root(&Isometry3::identity());
        let locals = self.locals(blend);
        let mut matrix = self.model.data().global_matrices(&root, locals)[index];
        // A pose cannot mirror, so it keeps the node's up and ahead, and gives up its right.
        if matrix.determinant() < 0.0 {
            matrix.column_mut(0).neg_mut();
        }
        pose_of(&matrix)
    }

    /// Its parts at a pose, a share `blend` of the way from the tick before to the latest.
    pub(crate) fn objects(
        &self,
        pose: &Isometry3<f32>,
        blend: f32,
    ) -> impl Iterator<Item = Object> {
        let mut locals = self.locals(blend);
        let mut hides_any = false;
        for (index, _) in self.overrides.iter().filter(|(_, node)| !node.visible) {
            // What a hidden bone bends shrinks into it.
            locals[*index].scale = Vector3::zeros();
            hides_any = true;
        }
        let parts = self.model.asset.pose(&self.root(pose), locals);
        let shown = parts.filter(move |it| !hides_any || self.shows(it.part.node));
        let objects = shown.filter_map(PosedPart::object);
        objects.map(|part| self.tinted(part).with_casts_shadow(self.casts_shadow))
    }

    fn search(&self, index: usize) -> Result<usize, usize> {
        self.overrides.binary_search_by_key(&index, |(it, _)| *it)
    }

    fn root(&self, pose: &Isometry3<f32>) -> Matrix4<f64> {
        let placed = pose.cast::<f64>().to_homogeneous();
        placed.prepend_nonuniform_scaling(&self.scale.cast()) * self.model.root
    }

    fn locals(&self, blend: f32) -> Vec<Transform> {
        let mut locals = self.model.asset.locals(self.playback.at(blend));
        for (index, node) in &self.overrides {
            let local = &mut locals[*index];
            let offset = node.offset.at(blend).cast::<f64>();
            local.translation += local.rotation * offset.translation.vector;
            local.rotation *= offset.rotation;
            local.scale.component_mul_assign(&node.scale.cast());
        }
        locals
    }

    fn tinted(&self, mut part: Object) -> Object {
        let material = &mut part.material;
        if self.tint != Color::WHITE {
            let light = material.color.to_linear();
            let light = light.component_mul(&self.tint.to_linear());
            material.color = Color::from_linear(light).with_alpha(material.color.a * self.tint.a);
        }
        if self.tint.a < 1.0 {
            material.alpha_mode = AlphaMode::Blend;
        }
        part
    }
}
