//! Puts a view's items into a submission, each in the depth slices that it reaches.

use super::batching::opaque_and_blended;
use super::bounds::Bounds;
use super::draw_list::{DrawList, Item};
use super::part::{Part, cut_planes};
use super::submission::{DrawnItem, PipelineSpec, Submission};
use super::transparency::{Splitting, back_to_front};
use super::viewpoint::{DepthExtent, Viewpoint};
use crate::technique::{DepthPartition, Join};

/// A see-through object with this many times the first seam's distance for a radius is not clipped
/// exactly enough at that seam.
const VAST: f32 = 4.0;

/// A part of an item, and how far ahead it lies.
struct Measured<'a> {
    item: &'a Item<'a>,
    part: Part,
    extent: DepthExtent,
}

/// Submits the opaque `items` from front to back, then the others from back to front. The partition,
/// which is returned, also has room for `others`.
pub(super) fn submit_view<'a>(
    submission: &mut Submission<'a, impl PipelineSpec>,
    draw_list: &DrawList<'_>,
    viewpoint: &Viewpoint,
    items: impl Iterator<Item = &'a Item<'a>>,
    others: impl Iterator<Item = Bounds>,
) -> DepthPartition {
    let [opaque, blended] = opaque_and_blended(draw_list, viewpoint.eye, items);
    let order = back_to_front(draw_list, viewpoint.eye, blended, Splitting::Allowed);
    let measure = |item, part| Measured {
        item,
        part,
        extent: extent(draw_list, viewpoint, item),
    };
    let opaque = Vec::from_iter(
        opaque
            .into_iter()
            .map(|item| measure(item, Part::default())),
    );
    let blended = Vec::from_iter(
        order
            .parts
            .into_iter()
            .map(|(item, part)| measure(item, part)),
    );

    let extents = opaque.iter().chain(&blended).map(|it| it.extent);
    let partition = viewpoint.partition(extents.chain(others.map(|it| viewpoint.extent(&it))));
    for slice in partition.indices() {
        submission
            .items
            .extend(in_slice(&opaque, partition, slice, |_| Join::Overlap));
    }
    let has_seam = partition.indices().len() > 1;
    let vast = partition.seam(1) * VAST;
    let join = |item: &Item<'_>| {
        if has_seam && item.bounds.radius > vast {
            Join::CrossFade
        } else {
            Join::Clip
        }
    };
    for slice in partition.indices().rev() {
        submission
            .items
            .extend(in_slice(&blended, partition, slice, join));
    }
    submission.bindings.set(cut_planes(), order.cut_planes);
    submission.partition = Some(partition);
    partition
}

fn in_slice<'a>(
    items: &[Measured<'a>],
    partition: DepthPartition,
    slice: u8,
    join: impl Fn(&Item<'_>) -> Join,
) -> impl Iterator<Item = DrawnItem<'a>> {
    // No join reaches farther than this one.
    let widest = partition.slice(slice, Join::CrossFade);
    let misses = move |it: DepthExtent| it.far < widest.near || it.near > widest.far;
    let within = items.iter().filter(move |it| !misses(it.extent));
    within.map(move |it| DrawnItem {
        slice,
        join: join(it.item),
        part: it.part,
        ..DrawnItem::whole(it.item)
    })
}

fn extent(draw_list: &DrawList<'_>, viewpoint: &Viewpoint, item: &Item<'_>) -> DepthExtent {
    let mut extent = viewpoint.extent(&item.bounds);
    // A shader that understates its reach should not have its object clipped in plain view.
    if draw_list.group(item).variant.displaces() {
        extent.near -= item.bounds.radius;
        extent.far += item.bounds.radius;
    }
    extent
}
