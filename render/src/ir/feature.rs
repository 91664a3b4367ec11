//! What only some GPUs can do, and which of it a plan needs.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Command, DrawCall, EsProgram, Filter, Format, Plan, Shape, TextureRef};

/// Something that a plan may need and a GPU may lack. Desktop OpenGL has all but `Stores`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Feature {
    /// Storage buffers, storage images and their atomics, which came with OpenGL 4.3.
    Stores,
    /// A geometry stage that does more than move each corner and choose layers.
    GeometryStage,
    /// Drawing into [`Format::Rgba16F`].
    HalfFloatTargets,
    /// Drawing into images of 32-bit floats.
    FloatTargets,
    /// Reading images of 32-bit floats with any filter but [`Filter::Nearest`].
    FloatFiltering,
    /// Blending onto images of 32-bit floats.
    FloatBlending,
    /// Drawing on one multisampled framebuffer in two different ways, which takes a copy of it.
    MultisampledCopies,
}

impl Feature {
    pub(crate) const ALL: [Self; 7] = [
        Self::Stores,
        Self::GeometryStage,
        Self::HalfFloatTargets,
        Self::FloatTargets,
        Self::FloatFiltering,
        Self::FloatBlending,
        Self::MultisampledCopies,
    ];

    /// The extensions of OpenGL ES 3.0 and WebGL 2 of which any one gives it.
    pub(crate) fn es_extensions(self) -> &'static [&'static str] {
        match self {
            Self::Stores | Self::GeometryStage | Self::MultisampledCopies => &[],
            Self::HalfFloatTargets => &["EXT_color_buffer_float", "EXT_color_buffer_half_float"],
            Self::FloatTargets => &["EXT_color_buffer_float"],
            Self::FloatFiltering => &["OES_texture_float_linear"],
            Self::FloatBlending => &["EXT_float_blend"],
        }
    }

    /// What it takes to put an image of `format` in a framebuffer.
    pub(crate) fn to_attach(format: Format) -> Option<Self> {
        match format {
            Format::Rgba16F => Some(Self::HalfFloatTargets),
            _ => format.has_full_floats().then_some(Self::FloatTargets),
        }
    }

    pub(crate) fn to_blend(format: Format) -> Option<Self> {
        format.has_full_floats().then_some(Self::FloatBlending)
    }

    pub(crate) fn to_sample(format: Format, filter: Filter) -> impl Iterator<Item = Self> {
        let filters = format.has_full_floats() && filter != Filter::Nearest;
        // Mipmaps are built by drawing.
        let mipmaps = Self::to_attach(format).filter(|_| filter == Filter::Mipmapped);
        mipmaps
            .into_iter()
            .chain(filters.then_some(Self::FloatFiltering))
    }
}

impl fmt::Display for Feature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stores => "storage buffers and images (OpenGL 4.3)",
            Self::GeometryStage => {
                "a geometry stage that mixes corners or changes their number (desktop OpenGL)"
            }
            Self::HalfFloatTargets => "a target of half floats (EXT_color_buffer_half_float)",
            Self::FloatTargets => "a target of 32-bit floats (EXT_color_buffer_float)",
            Self::FloatFiltering => "filtering of 32-bit floats (OES_texture_float_linear)",
            Self::FloatBlending => "blending of 32-bit floats (EXT_float_blend)",
            Self::MultisampledCopies => {
                "two separate draws on one multisampled framebuffer (desktop OpenGL)"
            }
        })
    }
}

impl Plan {
    /// What the plan needs beyond OpenGL 3.3. [`Gpu::supports`](crate::Gpu::supports) says whether
    /// a GPU has it.
    pub fn features(&self) -> Vec<Feature> {
        let uses_stores = !self.stores.is_empty() || self.commands.contains(&Command::Barrier);
        Vec::from_iter(uses_stores.then_some(Feature::Stores))
    }

    /// What the plan needs beyond OpenGL ES 3.0 and WebGL 2, its [`features`](Self::features)
    /// included. A plan that needs nothing runs in every browser.
    ///
    /// ```
    /// # use tidewheel_render::pipeline::*;
    /// let target = Target::new(Size::Window).with_color(Format::Rgba16F, [0.0; 4]);
    /// let plan = compile(&[target.cleared().color(0)])?;
    /// assert_eq!(plan.es_features(), [Feature::HalfFloatTargets]);
    /// # Ok::<(), CompileError>(())
    /// ```
    pub fn es_features(&self) -> Vec<Feature> {
        let mut needed = self.features();
        let mut programs = self.programs.iter();
        if programs.any(|it| it.es == EsProgram::NeedsGeometryStage) {
            needed.push(Feature::GeometryStage);
        }
        let formats = self.textures.iter().map(|texture| texture.format);
        needed.extend(formats.filter_map(Feature::to_attach));
        let mut colors = &[][..];
        for command in &self.commands {
            match command {
                Command::SetTarget(index) => {
                    colors = self.targets.get(*index).map_or(&[], |it| &it.colors);
                }
                Command::Draw(calls) => {
                    needed.extend(calls.iter().flat_map(|it| self.features_of(it, colors)));
                }
                Command::Copy { to, .. } => {
                    if let Some(Shape::Multisampled(_)) = self.textures.get(*to).map(|it| it.shape)
                    {
                        needed.push(Feature::MultisampledCopies);
                    }
                }
                _ => {}
            }
        }
        Vec::from_iter(Feature::ALL.into_iter().filter(|it| needed.contains(it)))
    }

    /// What a call needs to read the plan's own textures, and to blend onto `colors`.
    fn features_of(&self, call: &DrawCall, colors: &[usize]) -> Vec<Feature> {
        let format = |index: usize| self.textures.get(index).map(|it| it.format);
        let mut needed = Vec::new();
        if call.state.blend.is_some() {
            needed.extend(
                colors
                    .iter()
                    .filter_map(|&it| Feature::to_blend(format(it)?)),
            );
        }
        for unit in &call.units {
            if let TextureRef::Owned(index) = unit.texture
                && let Some((format, sampler)) = format(index).zip(self.samplers.get(unit.sampler))
            {
                needed.extend(Feature::to_sample(format, sampler.filter));
            }
        }
        needed
    }
}
