//! The bytes that a glTF file holds or names.

use std::borrow::Cow;

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use gltf::json;
use percent_encoding::percent_decode_str;

use super::document::Document;
use crate::error::{Fault, Loaded, item};
use crate::model::loader::Loader;
use crate::text::{decode, quoted};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

/// A document, and the bytes of its buffers.
pub(super) struct Buffers<'a> {
    pub(super) document: &'a Document,
    bytes: Vec<Cow<'a, [u8]>>,
}

impl<'a> Buffers<'a> {
    pub(super) fn load<'files: 'a>(
        document: &'a Document,
        chunk: Option<&'a [u8]>,
        loader: &mut Loader<'files>,
    ) -> Loaded<Self> {
        let bytes = document.buffers.iter().enumerate().map(|(index, buffer)| {
            let place = |fault: Fault| fault.at(label("buffer", index, buffer.uri.as_deref()));
            let bytes = match &buffer.uri {
                Some(uri) => fetch(uri, loader).map_err(place)?,
                // One that only an ignored extension would fill is a fault only if it is used.
                None if index > 0 => return Ok(Cow::default()),
                None => chunk.unwrap_or_default().into(),
            };
            let found = bytes.len() as u64;
            let length = buffer.byte_length.0;
            if found < length {
                let cause = format!("it is cut short, with {found} of its {length} bytes");
                return Err(place(Fault::malformed(cause)));
            }
            Ok(bytes)
        });
        let bytes = bytes.collect::<Loaded<_>>()?;
        Ok(Self { document, bytes })
    }

    /// A buffer view's bytes, and its stride if it has one.
    pub(super) fn view(
        &self,
        index: json::Index<json::buffer::View>,
    ) -> Loaded<(&[u8], Option<usize>)> {
        let view = item(&self.document.buffer_views, "buffer view", index.value())?;
        let buffer = item(&self.bytes, "buffer", view.buffer.value())?;
        let offset = view.byte_offset.map_or(0, |offset| offset.0);
        let bytes = range(buffer, offset, view.byte_length.0)
            .map_err(|fault| fault.at(format_args!("buffer view {index}")))?;
        Ok((
            bytes,
            view.byte_stride
                .map(|stride| stride.0)
                .filter(|&stride| stride > 0),
        ))
    }
}

pub(super) fn range(bytes: &[u8], offset: u64, length: u64) -> Loaded<&[u8]> {
    let end = offset.saturating_add(length);
    let size = bytes.len();
    if end > size as u64 {
        let cause = format!("bytes {offset} to {end} are out of range, as there are {size}");
        return Err(Fault::malformed(cause));
    }
    Ok(&bytes[offset as usize..end as usize])
}

/// The name of a buffer or an image, for a message.
pub(super) fn label(what: &str, index: usize, uri: Option<&str>) -> String {
    match uri.filter(|uri| embedded(uri).is_none()) {
        Some(uri) => format!("{what} {}", quoted(uri)),
        None => format!("{what} {index}"),
    }
}

fn embedded(uri: &str) -> Option<&str> {
    let (scheme, rest) = uri.split_once(':')?;
    scheme.eq_ignore_ascii_case("data").then_some(rest)
}

/// The bytes in a URI, or those of the local file that it names.
pub(super) fn fetch<'a>(uri: &str, loader: &mut Loader<'a>) -> Loaded<Cow<'a, [u8]>> {
    if let Some(rest) = embedded(uri) {
        let (header, data) = rest.split_once(',').unwrap_or((rest, ""));
        let mut data: Vec<u8> = percent_decode_str(data).collect();
        if header.to_ascii_lowercase().ends_with(";base64") {
            data.retain(|byte| !byte.is_ascii_whitespace());
            let damaged = |error| Fault::malformed(format!("its base64 is damaged ({error})"));
            data = BASE64.decode(data).map_err(damaged)?;
        }
        return Ok(data.into());
    }
    let unescaped: Cow<'_, [u8]> = percent_decode_str(uri).into();
    // Not every exporter escapes, so a name may hold a percent sign of its own.
    let found = loader
        .files
        .find(loader.path, &decode(&unescaped))
        .or_else(|fault| loader.files.find(loader.path, uri).or(Err(fault)))?;
    loader.files.read(&found, &mut loader.budget)
}
