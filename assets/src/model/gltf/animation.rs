//! Animations.

use gltf::json::animation::{Interpolation, Property as FileProperty, Sampler};
use gltf::json::validation::Checked::Valid;

use super::accessor::Accessor;
use super::buffers::Buffers;
use super::document::{self, known};
use super::hierarchy::Hierarchy;
use crate::error::{Fault, Loaded, item};
use crate::limits::{Budget, Limit};
use crate::model::animation::{Animation, Curve, Property, Track};
use crate::model::loader::Loader;

pub(super) fn read_all(
    buffers: &Buffers<'_>,
    hierarchy: &Hierarchy,
    loader: &mut Loader<'_>,
) -> Loaded<Vec<Animation>> {
    let animations = buffers
        .document
        .animations
        .iter()
        .enumerate()
        .map(|(index, json)| {
            let tracks = tracks(json, buffers, hierarchy, loader);
            let (tracks, least) =
                tracks.map_err(|fault| fault.at(format_args!("animation {index}")))?;
            let name = json.name.clone().filter(|name| !name.is_empty());
            Ok(Animation::new(
                name.unwrap_or_else(|| index.to_string()),
                tracks,
                least,
            ))
        });
    animations.collect()
}

/// Also gives the time of the last key in the channels that are ignored.
fn tracks(
    json: &document::Animation,
    buffers: &Buffers<'_>,
    hierarchy: &Hierarchy,
    loader: &mut Loader<'_>,
) -> Loaded<(Vec<Track>, f32)> {
    let mut tracks = Vec::new();
    let mut end = 0.0_f32;
    for channel in &json.channels {
        let sampler = item(&json.samplers, "sampler", channel.sampler)?;
        let (node, property) = match (channel.target.node, channel.target.path) {
            (Some(node), Valid(FileProperty::Translation)) => (node, Property::Translation),
            (Some(node), Valid(FileProperty::Rotation)) => (node, Property::Rotation),
            (Some(node), Valid(FileProperty::Scale)) => (node, Property::Scale),
            _ => {
                loader
                    .warnings
                    .ignore("animation of anything but position, rotation and scale is ignored");
                let times =
                    Accessor::new(buffers, sampler.input.value(), 1..=1, &mut loader.budget)?;
                if let Some(last) = times.count.checked_sub(1) {
                    end = end.max(times.finite::<1>(last)?[0]);
                }
                continue;
            }
        };
        let track = track(
            hierarchy.place(node)?,
            property,
            sampler,
            buffers,
            &mut loader.budget,
        )?;
        tracks.extend(Some(track).filter(|track| !track.times.is_empty()));
    }
    Ok((tracks, end))
}

fn track(
    node: usize,
    property: Property,
    sampler: &Sampler,
    buffers: &Buffers<'_>,
    budget: &mut Budget,
) -> Loaded<Track> {
    let curve = match known(sampler.interpolation, "interpolation")? {
        Interpolation::Step => Curve::Step,
        Interpolation::Linear => Curve::Linear,
        Interpolation::CubicSpline => Curve::Cubic,
    };
    let times = Accessor::new(buffers, sampler.input.value(), 1..=1, budget)?;
    budget.charge(Limit::Keys, times.count)?;
    let count = times.count * curve.values_per_key();
    let width = 3 + usize::from(property == Property::Rotation);
    let values = Accessor::new(buffers, sampler.output.value(), width..=width, budget)?;
    let values = values.covering(count, "keys and slopes")?;
    let track = Track {
        node,
        property,
        curve,
        times: (0..times.count)
            .map(|key| times.finite(key).map(|[time]| time))
            .collect::<Loaded<_>>()?,
        values: (0..count)
            .map(|key| values.finite(key))
            .collect::<Loaded<_>>()?,
    };
    match track.times.is_sorted() {
        true => Ok(track),
        false => Err(Fault::malformed(format!(
            "the times in accessor {} run backwards",
            sampler.input
        ))),
    }
}
