//! Textures: images, their samplers, and the coordinates that place them.

use std::collections::HashMap;

use gltf::json::texture::{MagFilter, MinFilter, WrappingMode};
use gltf::json::{
    self,
    extensions::texture::TextureTransform,
    validation::Checked::{self, Valid},
};
use nalgebra::{Matrix3, Vector2};
use serde::Deserialize;
use tidewheel_render::Bitmap;
use tidewheel_render::pipeline::{Filter, Wrap};

use super::buffers::{Buffers, fetch, label};
use crate::error::{Fault, Loaded, item};
use crate::image::{ColorSpace, as_stored};
use crate::limits::Limit;
use crate::model::loader::Loader;

/// Which of a mesh's texture coordinates a map uses, and how it changes them.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mapping {
    pub(super) set: u32,
    pub(super) transform: Matrix3<f32>,
}

/// A material's use of a texture.
pub(super) struct Map {
    pub(super) texture: usize,
    pub(super) mapping: Mapping,
}

impl Map {
    pub(super) fn of(info: &json::texture::Info) -> Self {
        let transform = info
            .extensions
            .as_ref()
            .and_then(|it| it.texture_transform.as_ref());
        Self::new(info.index, info.tex_coord, transform)
    }

    /// For the maps whose extensions the schema leaves as JSON.
    pub(super) fn with_extensions(
        texture: json::Index<json::Texture>,
        set: u32,
        extensions: Option<&serde_json::Map<String, json::Value>>,
    ) -> Self {
        let transform = extensions.and_then(|it| it.get("KHR_texture_transform"));
        let transform = transform.and_then(|it| TextureTransform::deserialize(it).ok());
        Self::new(texture, set, transform.as_ref())
    }

    fn new(
        texture: json::Index<json::Texture>,
        set: u32,
        change: Option<&TextureTransform>,
    ) -> Self {
        let transform = change.map_or_else(Matrix3::identity, |it| {
            // v runs downwards, so an anticlockwise turn has a negative angle.
            Matrix3::new_rotation(-it.rotation.0)
                .prepend_nonuniform_scaling(&Vector2::from(it.scale.0))
                .append_translation(&Vector2::from(it.offset.0))
        });
        let set = change.and_then(|it| it.tex_coord).unwrap_or(set);
        let texture = texture.value();
        let mapping = Mapping { set, transform };
        Self { texture, mapping }
    }
}

/// The images that have been decoded, or given up on.
#[derive(Default)]
pub(super) struct Textures(HashMap<(usize, ColorSpace), Option<Bitmap>>);

impl Textures {
    pub(super) fn get(
        &mut self,
        index: usize,
        space: ColorSpace,
        buffers: &Buffers<'_>,
        loader: &mut Loader<'_>,
    ) -> Loaded<Option<Bitmap>> {
        let texture = item(&buffers.document.textures, "texture", index)?;
        let source = texture.source.value();
        // This is how the schema says that there is none.
        if source == u32::MAX as usize {
            let fault = Fault::unsupported("it has no PNG or JPEG image");
            return loader.texture_or_fallback(&format!("texture {index}"), space, Err(fault));
        }
        let bitmap = match self.0.get(&(source, space)) {
            Some(known) => known.clone(),
            None => {
                let bitmap = decode(source, space, buffers, loader)?;
                self.0.entry((source, space)).or_insert(bitmap).clone()
            }
        };
        let Some(sampler) = texture.sampler else {
            return Ok(bitmap);
        };
        let sampler = item(&buffers.document.samplers, "sampler", sampler.value())?;
        Ok(bitmap.map(|bitmap| {
            let filter = match (sampler.mag_filter, sampler.min_filter) {
                (Some(Valid(MagFilter::Nearest)), _) => Filter::Nearest,
                (_, Some(Valid(MinFilter::Nearest | MinFilter::Linear))) => Filter::Linear,
                _ => bitmap.filter(),
            };
            bitmap
                .with_filter(filter)
                .with_wrap(wrap(sampler.wrap_s), wrap(sampler.wrap_t))
        }))
    }
}

fn decode(
    index: usize,
    space: ColorSpace,
    buffers: &Buffers<'_>,
    loader: &mut Loader<'_>,
) -> Loaded<Option<Bitmap>> {
    let image = item(&buffers.document.images, "image", index)?;
    let name = label("image", index, image.uri.as_deref());
    let bytes = match (image.buffer_view, &image.uri) {
        (Some(view), _) => {
            let (bytes, _) = buffers.view(view).map_err(|fault| fault.at(&name))?;
            // Any number of images may name one view.
            loader
                .budget
                .charge(Limit::Bytes, bytes.len())
                .map(|()| bytes.into())
        }
        (None, Some(uri)) => fetch(uri, loader),
        (None, None) => Err(Fault::malformed("it has no data")),
    };
    let bitmap = bytes.and_then(|bytes| as_stored(&bytes, space, &mut loader.budget));
    loader.texture_or_fallback(&name, space, bitmap)
}

fn wrap(mode: Checked<WrappingMode>) -> Wrap {
    match mode {
        Valid(WrappingMode::ClampToEdge) => Wrap::Clamp,
        Valid(WrappingMode::MirroredRepeat) => Wrap::Mirror,
        _ => Wrap::Repeat,
    }
}
