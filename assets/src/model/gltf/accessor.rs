//! Typed arrays in buffers: interleaved, normalised or sparse.

use std::ops::RangeInclusive;

use gltf::json::{self, accessor::ComponentType};

use super::buffers::{Buffers, range};
use super::document::known;
use crate::error::{Fault, Loaded, item};
use crate::limits::{Budget, Limit};

/// A checked accessor. Elements are read one by one, since many primitives may each use a few of
/// one long array.
pub(super) struct Accessor<'a> {
    pub(super) count: usize,
    index: usize,
    component: ComponentType,
    normalized: bool,
    /// The bytes in an element.
    size: usize,
    /// The elements and their stride. Without these, all are zero.
    dense: Option<(&'a [u8], usize)>,
    /// The elements that differ from those, in the order of their places.
    sparse: Vec<(u32, &'a [u8])>,
}

impl<'a> Accessor<'a> {
    /// `widths` are the numbers of components that an element may have.
    pub(super) fn new(
        buffers: &'a Buffers<'_>,
        index: usize,
        widths: RangeInclusive<usize>,
        budget: &mut Budget,
    ) -> Loaded<Self> {
        let json = item(&buffers.document.accessors, "accessor", index)?;
        let mut checked = || {
            let kind = known(json.type_, "type")?;
            let component = known(json.component_type, "component type")?.0;
            if !widths.contains(&kind.multiplicity()) {
                return Err(Fault::malformed(format!(
                    "its type, {kind:?}, does not suit its use"
                )));
            }
            let size = kind.multiplicity() * component.size();
            let dense = json.buffer_view.map(|view| {
                let (bytes, stride) = buffers.view(view)?;
                let stride = stride.unwrap_or(size);
                if stride < size {
                    return Err(Fault::malformed(format!(
                        "its {size} bytes overlap at a stride of {stride}"
                    )));
                }
                let last = json.count.0.checked_sub(1);
                let length = last.map_or(0, |last| {
                    last.saturating_mul(stride as u64)
                        .saturating_add(size as u64)
                });
                Ok((
                    range(bytes, json.byte_offset.map_or(0, |offset| offset.0), length)?,
                    stride,
                ))
            });
            let sparse = json
                .sparse
                .as_ref()
                .map(|it| sparse(buffers, it, json.count.0, size, budget));
            Ok(Self {
                count: usize::try_from(json.count.0).unwrap_or(usize::MAX),
                index,
                component,
                normalized: json.normalized,
                size,
                dense: dense.transpose()?,
                sparse: sparse.transpose()?.unwrap_or_default(),
            })
        };
        checked().map_err(|fault| fault.at(format_args!("accessor {index}")))
    }

    /// Has whole numbers count as shares of their greatest value, whatever the file says.
    pub(super) fn normalized(self) -> Self {
        let normalized = true;
        Self { normalized, ..self }
    }

    /// Checks that it has `count` elements at least.
    pub(super) fn covering(self, count: usize, what: &str) -> Loaded<Self> {
        let Self {
            index, count: own, ..
        } = self;
        match own >= count {
            true => Ok(self),
            false => Err(Fault::malformed(format!(
                "accessor {index} has {own} values for {count} {what}"
            ))),
        }
    }

    /// The element at a place under `count`. Components that it lacks are 1, as for opacity.
    pub(super) fn floats<const N: usize>(&self, place: usize) -> [f32; N] {
        let width = self.size / self.component.size();
        let bytes = self.element(place);
        let greatest = match self.component {
            _ if !self.normalized => None,
            ComponentType::I8 => Some(f64::from(i8::MAX)),
            ComponentType::U8 => Some(f64::from(u8::MAX)),
            ComponentType::I16 => Some(f64::from(i16::MAX)),
            ComponentType::U16 => Some(f64::from(u16::MAX)),
            ComponentType::U32 | ComponentType::F32 => None,
        };
        std::array::from_fn(|i| {
            if i >= width {
                return 1.0;
            }
            let value = bytes.map_or(0.0, |bytes| {
                number(self.component, &bytes[i * self.component.size()..])
            });
            greatest.map_or(value, |greatest| (value / greatest).max(-1.0)) as f32
        })
    }

    /// As [`floats`](Self::floats), for values that must be finite.
    pub(super) fn finite<const N: usize>(&self, place: usize) -> Loaded<[f32; N]> {
        let values = self.floats(place);
        let index = self.index;
        match values.iter().all(|value| value.is_finite()) {
            true => Ok(values),
            false => Err(Fault::malformed(format!(
                "accessor {index} holds NaN or infinity at {place}"
            ))),
        }
    }

    /// The first component at a place under `count`, as an index.
    pub(super) fn index(&self, place: usize) -> u32 {
        self.element(place)
            .map_or(0, |bytes| index(self.component, bytes))
    }

    fn element(&self, place: usize) -> Option<&'a [u8]> {
        match self
            .sparse
            .binary_search_by_key(&place, |(place, _)| *place as usize)
        {
            Ok(found) => Some(self.sparse[found].1),
            Err(_) => self
                .dense
                .map(|(bytes, stride)| &bytes[place * stride..][..self.size]),
        }
    }
}

/// Some exporters write indices in types that glTF forbids. One that is negative or not whole is
/// given as the greatest, which is out of any range.
fn index(component: ComponentType, bytes: &[u8]) -> u32 {
    let value = number(component, bytes);
    if f64::from(value as u32) == value {
        value as u32
    } else {
        u32::MAX
    }
}

fn number(component: ComponentType, bytes: &[u8]) -> f64 {
    match component {
        ComponentType::I8 => bytes[0].cast_signed().into(),
        ComponentType::U8 => bytes[0].into(),
        ComponentType::I16 => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
        ComponentType::U16 => u16::from_le_bytes([bytes[0], bytes[1]]).into(),
        ComponentType::U32 => u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
        ComponentType::F32 => f32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]).into(),
    }
}

fn sparse<'a>(
    buffers: &'a Buffers<'_>,
    json::accessor::sparse::Sparse {
        count,
        indices,
        values,
        ..
    }: &json::accessor::sparse::Sparse,
    elements: u64,
    size: usize,
    budget: &mut Budget,
) -> Loaded<Vec<(u32, &'a [u8])>> {
    let component = known(indices.component_type, "sparse index type")?.0;
    let packed = |view, offset, size: usize| {
        let bytes = range(
            buffers.view(view)?.0,
            offset,
            count.0.saturating_mul(size as u64),
        )?;
        Loaded::Ok(bytes.chunks_exact(size))
    };
    let places = packed(indices.buffer_view, indices.byte_offset.0, component.size())?;
    let values = packed(values.buffer_view, values.byte_offset.0, size)?;
    budget.charge(Limit::Keys, count.0)?;
    let mut sparse: Vec<_> = places
        .map(|place| index(component, place))
        .zip(values)
        .collect();
    sparse.sort_by_key(|(place, _)| *place);
    match sparse.last() {
        Some(&(place, _)) if u64::from(place) >= elements => Err(Fault::malformed(format!(
            "sparse index {place} is out of range, as there are {elements} values"
        ))),
        _ => Ok(sparse),
    }
}
