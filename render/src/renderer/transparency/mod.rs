//! Orders see-through objects from back to front, as blending needs.
//!
//! The distances of their centres are the first guess, and are right for small things of like size.
//! The *occluders*, which are all of a few objects or the large ones among many, are then compared
//! with whatever they overlap in the view, and a topological sort puts each after what it covers.

mod hull;
mod occlusion;

use nalgebra::{Matrix4, Point3, Vector4};

use super::draw_list::{DrawList, Item};
use super::float3::Float3;
use super::part::{Faces, Part};
use hull::Hull;
use occlusion::{Behind, HalfSpace, Piece, behind, pierced_face};

/// As many objects are occluders as make this many pairs, so up to 128 are all compared.
const PAIRS: usize = 128 * 128;
/// An object with this many times the median radius is an occluder however many there are.
const LARGE: f32 = 3.0;
const MAX_LARGE: usize = 64;
/// The columns of a matrix.
const MAX_CUTS: usize = 4;

/// Whether the pass can draw parts of an object.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Splitting {
    Allowed,
    Never,
}

pub(super) struct BlendOrder<'a> {
    pub(super) parts: Vec<(&'a Item<'a>, Part)>,
    /// The planes in the world that [`Part::cut`] counts, as columns.
    pub(super) cut_planes: Matrix4<f32>,
}

struct Object<'a> {
    item: &'a Item<'a>,
    hull: Hull,
    is_occluder: bool,
}

pub(super) fn back_to_front<'a>(
    draw_list: &DrawList<'_>,
    eye: Point3<f32>,
    items: Vec<&'a Item<'a>>,
    splitting: Splitting,
) -> BlendOrder<'a> {
    let eye = Float3::from(eye);
    let distance = |item: &Item<'_>| (Float3::from(item.bounds.centre) - eye).length();
    let mut by_distance = Vec::from_iter(items.into_iter().map(|item| (distance(item), item)));
    by_distance.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut objects = Vec::from_iter(by_distance.into_iter().map(|(_, item)| Object {
        item,
        hull: Hull::new(item, draw_list.group(item).variant.skinned, eye),
        is_occluder: false,
    }));
    let occluders = choose_occluders(&objects);
    for &index in &occluders {
        objects[index].is_occluder = true;
    }

    let mut cuts = Vec::new();
    let mut pieces = Vec::with_capacity(objects.len());
    for (index, object) in objects.iter().enumerate() {
        let piece = whole(&objects, index);
        if splitting == Splitting::Never || !object.is_occluder {
            pieces.push(piece);
            continue;
        }
        let larger = occluders
            .iter()
            .filter(|&&other| is_larger(&objects, other, index));
        let halves = cut(
            piece,
            larger.map(|&other| whole(&objects, other)),
            &mut cuts,
        );
        let double_sided = draw_list.group(object.item).variant.double_sided;
        let faces = if double_sided {
            &[Faces::Back, Faces::Front][..]
        } else {
            &[Faces::Both]
        };
        for mut half in halves {
            for &faces in faces {
                half.part.faces = faces;
                pieces.push(half);
            }
        }
    }

    let order = topological_order(pieces.len(), coverings(&objects, &pieces));
    let parts = order.into_iter().map(|index| pieces[index]);
    let mut cut_planes = Matrix4::zeros();
    for (index, HalfSpace { normal, offset }) in cuts.into_iter().enumerate() {
        let plane = Vector4::new(normal.x, normal.y, normal.z, -offset - normal.dot(eye));
        cut_planes.set_column(index, &plane);
    }
    BlendOrder {
        parts: parts.map(|it| (objects[it.object].item, it.part)).collect(),
        cut_planes,
    }
}

fn whole<'a>(objects: &'a [Object<'_>], index: usize) -> Piece<'a> {
    Piece {
        object: index,
        hull: &objects[index].hull,
        part: Part::default(),
        within: None,
    }
}

/// Of two alike, the nearer counts as the larger.
fn is_larger(objects: &[Object<'_>], a: usize, b: usize) -> bool {
    (objects[a].hull.radius, a) > (objects[b].hull.radius, b)
}

/// The occluders' indices, from the largest.
fn choose_occluders(objects: &[Object<'_>]) -> Vec<usize> {
    let count = objects.len();
    let mut chosen = Vec::from_iter(0..count);
    if count * count > PAIRS {
        let mut radii = Vec::from_iter(objects.iter().map(|it| it.hull.radius));
        let median = *radii.select_nth_unstable_by(count / 2, f32::total_cmp).1;
        let is_large = |index: usize| objects[index].hull.radius > median * LARGE;
        let large = (0..count).filter(|&index| is_large(index)).count();
        let kept = (PAIRS / count).max(large.min(MAX_LARGE)).max(1);
        let apparent = |index: usize| objects[index].hull.radius / objects[index].hull.distance;
        chosen.select_nth_unstable_by(kept, |&a, &b| {
            is_large(b)
                .cmp(&is_large(a))
                .then(apparent(b).total_cmp(&apparent(a)))
        });
        chosen.truncate(kept);
    }
    chosen.sort_by(|&a, &b| objects[b].hull.radius.total_cmp(&objects[a].hull.radius));
    chosen
}

/// `piece`, or its two halves if it passes through one of the `larger`, as a buoy does through water.
fn cut<'a>(
    piece: Piece<'a>,
    larger: impl Iterator<Item = Piece<'a>>,
    cuts: &mut Vec<HalfSpace>,
) -> Vec<Piece<'a>> {
    let near = larger.filter(|other| other.hull.may_overlap_in_view(piece.hull));
    for face in near.filter_map(|other| pierced_face(&other, &piece)) {
        let index = cuts
            .iter()
            .position(|known| *known == face)
            .unwrap_or(cuts.len());
        if index == MAX_CUTS {
            continue;
        }
        if index == cuts.len() {
            cuts.push(face);
        }
        let number = index as i8 + 1;
        let beyond = HalfSpace {
            normal: -face.normal,
            offset: -face.offset,
        };
        let halves = [(-number, beyond), (number, face)].map(|(cut, within)| Piece {
            part: Part { cut, ..piece.part },
            within: Some(within),
            ..piece
        });
        return halves.into();
    }
    vec![piece]
}

/// Pairs of indices of a piece and of one that it covers.
fn coverings(objects: &[Object<'_>], pieces: &[Piece<'_>]) -> Vec<(usize, usize)> {
    let is_occluder = |piece: &Piece<'_>| objects[piece.object].is_occluder;
    let silhouettes = Vec::from_iter(pieces.iter().map(|piece| {
        if is_occluder(piece) {
            piece.hull.silhouette()
        } else {
            Vec::new()
        }
    }));
    let beside = |a: usize, b: usize| {
        let mut planes = silhouettes[a].iter();
        planes.any(|&inwards| pieces[b].hull.interval(inwards).max < 0.0)
    };
    let mut pairs = Vec::new();
    for (a, occluder) in pieces.iter().enumerate().filter(|(_, it)| is_occluder(it)) {
        for (b, other) in pieces.iter().enumerate() {
            let is_repeat = b <= a && is_occluder(other);
            if is_repeat
                || !occluder.hull.may_overlap_in_view(other.hull)
                || beside(a, b)
                || beside(b, a)
            {
                continue;
            }
            let [larger, smaller] = if is_larger(objects, occluder.object, other.object) {
                [a, b]
            } else {
                [b, a]
            };
            match behind(&pieces[larger], &pieces[smaller]) {
                Some(Behind::Larger) => pairs.push((smaller, larger)),
                Some(Behind::Smaller) => pairs.push((larger, smaller)),
                None => {}
            }
        }
    }
    pairs
}

/// The indices up to `count` in order, but that each comes after all that it covers. Of a cycle, one
/// covering is ignored.
fn topological_order(count: usize, mut coverings: Vec<(usize, usize)>) -> Vec<usize> {
    coverings.sort_unstable();
    let first_covering = |index: usize| coverings.partition_point(|pair| pair.0 < index);
    let mut order = Vec::with_capacity(count);
    let mut seen = vec![false; count];
    // Each holds an index, and the next of its coverings to follow.
    let mut stack = Vec::new();
    for root in 0..count {
        if !std::mem::replace(&mut seen[root], true) {
            stack.push((root, first_covering(root)));
        }
        while let Some((index, next)) = stack.pop() {
            let Some(&(_, covered)) = coverings.get(next).filter(|pair| pair.0 == index) else {
                order.push(index);
                continue;
            };
            stack.push((index, next + 1));
            if !std::mem::replace(&mut seen[covered], true) {
                stack.push((covered, first_covering(covered)));
            }
        }
    }
    order
}
