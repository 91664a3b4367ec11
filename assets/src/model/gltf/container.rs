//! The binary container, `.glb`.

use crate::error::{Fault, Loaded};

pub(in crate::model) const MAGIC: &[u8] = b"glTF";

/// The JSON, and the binary chunk if there is one. Chunks of other kinds are passed over.
pub(super) fn split(bytes: &[u8]) -> Loaded<(&[u8], Option<&[u8]>)> {
    let cut_short = || Fault::malformed("it is cut short, in the middle of a chunk");
    let word = |bytes: &[u8], at: usize| {
        let word = bytes.get(at..).and_then(<[u8]>::first_chunk);
        word.map(|word| u32::from_le_bytes(*word) as usize)
            .ok_or_else(cut_short)
    };
    let version = word(bytes, 4)?;
    let length = word(bytes, 8)?;
    if version != 2 {
        return Err(Fault::unsupported(format!("it is glTF version {version}")));
    }
    if length > bytes.len() {
        let cause = format!(
            "it is cut short, with {} of its {length} bytes",
            bytes.len()
        );
        return Err(Fault::malformed(cause));
    }
    let mut json = None;
    let mut binary = None;
    let mut rest = bytes.get(12..length).unwrap_or_default();
    while let Some((header, body)) = rest.split_at_checked(8) {
        let (chunk, after) = body
            .split_at_checked(word(header, 0)?)
            .ok_or_else(cut_short)?;
        match &header[4..] {
            b"JSON" => json = json.or(Some(chunk)),
            b"BIN\0" => binary = binary.or(Some(chunk)),
            _ => {}
        }
        rest = after;
    }
    Ok((
        json.ok_or_else(|| Fault::malformed("it has no JSON chunk"))?,
        binary,
    ))
}
