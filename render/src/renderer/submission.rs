//! What a pass is asked to draw.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::bindings::{Bindings, Version};
use super::draw_list::{DrawList, Group, Item};
use super::part::Part;
use crate::backend::Batch;
use crate::pipeline::{CompileError, Expr, Plan, Slot, Stage, Uniform, Vec4, uniform};
use crate::technique::{DepthPartition, Join};

/// All that decides a pipeline's shaders and targets, but for the kinds of object in it.
pub(super) trait PipelineSpec: Clone + PartialEq + Hash {
    /// What items must have in common to share a slot.
    type Key: Clone + PartialEq;
    /// Whether the result depends on no more of an item than its shape.
    const DEPTH_ONLY: bool = false;
    /// Whether the plan sends each item to its [`DrawnItem::layer`], and to no other.
    const USES_LAYERS: bool = false;

    fn key(group: &Group) -> Self::Key;

    /// The plan must draw every slot.
    fn plan(&self, slots: &[(Self::Key, Slot)]) -> Result<Plan, CompileError>;
}

/// One instance of an item. An item has several if it is drawn in several layers, slices or parts.
#[derive(Clone, Copy)]
pub(super) struct DrawnItem<'a> {
    pub(super) item: &'a Item<'a>,
    /// The layer of the target that it goes to.
    pub(super) layer: u8,
    /// Its slice of the submission's partition.
    pub(super) slice: u8,
    pub(super) join: Join,
    pub(super) part: Part,
}

impl<'a> DrawnItem<'a> {
    pub(super) fn whole(item: &'a Item<'a>) -> Self {
        Self {
            item,
            layer: 0,
            slice: 0,
            join: Join::Overlap,
            part: Part::default(),
        }
    }

    pub(super) fn shares_batch_with(&self, other: &Self) -> bool {
        self.item.group == other.item.group && self.slice == other.slice && self.join == other.join
    }
}

/// The terms of the depth slice that a batch is in.
pub(super) fn slice_terms() -> Uniform<Vec4> {
    uniform("depth_slice")
}

/// Clip z within the batch's depth slice, for the distance `w` ahead.
pub(super) fn sliced_depth<S: Stage>(w: Expr<S, f32>) -> Expr<S, f32> {
    let lens = slice_terms().lift::<S>();
    w * lens.x() + lens.y()
}

/// A perspective's clip position, with the depth of the batch's slice.
pub(super) fn sliced<S: Stage>(clip: Expr<S, Vec4>) -> Expr<S, Vec4> {
    clip.xy().extend(sliced_depth(clip.w())).extend(clip.w())
}

/// What a pass is to draw.
pub(super) struct Submission<'a, R> {
    pub(super) spec: R,
    /// The size of the targets that follow the window.
    pub(super) window: [u32; 2],
    pub(super) bindings: Bindings,
    /// In the order in which they are drawn.
    pub(super) items: Vec<DrawnItem<'a>>,
    /// With one, the spec must place vertices with [`sliced`] or [`sliced_depth`].
    pub(super) partition: Option<DepthPartition>,
    /// Geometry that is not the scene's objects. With any, use `draw` and not `refresh`.
    pub(super) batches: Vec<(Slot, Batch)>,
}

impl<'a, R: PipelineSpec> Submission<'a, R> {
    pub(super) fn new(spec: R, bindings: Bindings) -> Self {
        Self {
            spec,
            window: [1, 1],
            bindings,
            items: Vec::new(),
            partition: None,
            batches: Vec::new(),
        }
    }

    pub(super) fn in_window(self, window: [u32; 2]) -> Self {
        Self { window, ..self }
    }

    pub(super) fn with_items(self, items: impl IntoIterator<Item = &'a Item<'a>>) -> Self {
        let items = items.into_iter().map(DrawnItem::whole).collect();
        Self { items, ..self }
    }

    pub(super) fn version(&self, draw_list: &DrawList<'_>) -> Version {
        let mut hasher = DefaultHasher::new();
        (&self.spec, self.window, &self.bindings).hash(&mut hasher);
        let terms = self.partition.map(|partition| partition.terms(0.0));
        terms.map(|terms| terms.map(f32::to_bits)).hash(&mut hasher);
        for drawn in &self.items {
            let item = drawn.item;
            let group = draw_list.group(item);
            let (version, floats) = if R::DEPTH_ONLY && !group.variant.alters_silhouette() {
                (group.depth_only, item.instance.model.as_flattened())
            } else {
                (group.version, item.instance.floats())
            };
            (
                version,
                item.joints_version,
                drawn.layer,
                drawn.slice,
                drawn.part,
            )
                .hash(&mut hasher);
            hasher.write(bytemuck::cast_slice(floats));
        }
        hasher.finish()
    }
}
