//! Reading back what a model shows, and how it was refused.

use std::fmt::Debug;

use tidewheel::prelude::*;
use tidewheel::render::Object;
use tidewheel::{LoadError, LoadErrorKind};

pub(crate) fn parts(model: &Model) -> Vec<Object> {
    model.objects(Clip::REST, 0.0).collect()
}

/// The corners of all triangles, where a renderer would draw them.
pub(crate) fn corners(objects: impl IntoIterator<Item = Object>) -> Vec<[f32; 3]> {
    let mut corners = Vec::new();
    for object in objects {
        let data = object.mesh.data();
        for vertex in data.triangles.as_flattened().iter().map(|&i| i as usize) {
            let mut at = data.positions[vertex].coords;
            if let Some(joints) = &object.joints {
                let pulls = data.joints[vertex].iter().zip(data.weights[vertex]);
                at = pulls
                    .map(|(&i, share)| (joints[i as usize] * at.push(1.0)).xyz() * share)
                    .sum();
            }
            corners.push((object.pose * Point3::from(at.component_mul(&object.scale))).into());
        }
    }
    corners
}

/// Each triangle's area, as a vector out of its front.
pub(crate) fn areas(model: &Model) -> Vec<Vector3<f32>> {
    let corners: Vec<_> = corners(parts(model))
        .into_iter()
        .map(Vector3::from)
        .collect();
    corners
        .as_chunks()
        .0
        .iter()
        .map(|[a, b, c]| (b - a).cross(&(c - a)) / 2.0)
        .collect()
}

#[track_caller]
pub(crate) fn assert_near<const N: usize>(found: &[[f32; N]], expected: &[[f32; N]]) {
    let mut pairs = found.as_flattened().iter().zip(expected.as_flattened());
    let near = found.len() == expected.len() && pairs.all(|(a, b)| (a - b).abs() < 1e-3);
    assert!(near, "{found:?} is not {expected:?}");
}

#[track_caller]
pub(crate) fn assert_refused(
    result: Result<impl Debug, LoadError>,
    kind: LoadErrorKind,
    cause: &str,
) {
    let error = result.expect_err(cause);
    let (message, file) = (error.to_string(), error.file().display().to_string());
    assert!(
        message.contains(cause) && message.contains(&file),
        "{message} lacks {cause}"
    );
    assert_eq!(error.kind(), kind, "{message}");
}

/// Checks that each warning has its phrase, and that there are no others.
#[track_caller]
pub(crate) fn assert_warns(model: &Model, phrases: &[&str]) {
    let found: Vec<_> = model.warnings().iter().map(ToString::to_string).collect();
    let each = found
        .iter()
        .zip(phrases)
        .all(|(warning, phrase)| warning.contains(phrase));
    assert!(
        each && found.len() == phrases.len(),
        "{found:?} is not {phrases:?}"
    );
}
