//! Orders the items of a pass, so that like ones share a draw call.

use nalgebra::Point3;

use super::draw_list::{DrawList, Item};
use super::transparency::{Splitting, back_to_front};

/// Like items side by side, so that they make few batches, and otherwise the nearest first, so that
/// hidden pixels are not shaded.
pub(super) fn front_to_back<'a>(
    draw_list: &DrawList<'_>,
    mut items: Vec<&'a Item<'a>>,
    distance: impl Fn(&Item<'_>) -> f32,
) -> Vec<&'a Item<'a>> {
    // Going by the far side puts a floor after everything that stands on it.
    items.sort_by_cached_key(|item| ordered(distance(item) + item.bounds.radius));
    let mut ranks = vec![None; draw_list.groups.len()];
    let mut count = 0..;
    items.sort_by_cached_key(|item| *ranks[item.group].get_or_insert_with(|| count.next()));
    items
}

/// The opaque items from front to back, and the see-through ones in any order.
pub(super) fn opaque_and_blended<'a>(
    draw_list: &DrawList<'_>,
    eye: Point3<f32>,
    items: impl Iterator<Item = &'a Item<'a>>,
) -> [Vec<&'a Item<'a>>; 2] {
    let (blended, opaque) = items.partition(|item| draw_list.group(item).variant.is_blended());
    let distance = |item: &Item<'_>| (item.bounds.centre - eye).norm();
    [front_to_back(draw_list, opaque, distance), blended]
}

/// Each item once: the opaque ones from front to back, then the others from back to front.
pub(super) fn as_seen_from<'a>(
    draw_list: &DrawList<'_>,
    eye: Point3<f32>,
    items: impl Iterator<Item = &'a Item<'a>>,
) -> Vec<&'a Item<'a>> {
    let [mut items, blended] = opaque_and_blended(draw_list, eye, items);
    let order = back_to_front(draw_list, eye, blended, Splitting::Never);
    items.extend(order.parts.into_iter().map(|(item, _)| item));
    items
}

/// An integer that sorts as `value` does.
fn ordered(value: f32) -> i32 {
    let bits = value.to_bits().cast_signed();
    if bits < 0 { bits ^ i32::MAX } else { bits }
}
