//! Keeps a copy of each mesh and bitmap on the GPU for as long as it exists.

use std::collections::HashMap;

use super::bindings::{Bindings, Versioned};
use super::error::RenderError;
use crate::backend::{Gpu, GpuError, Layout, Texture, Vertices};
use crate::graph::Name;
use crate::pipeline::{Format, Vec2, Vec3, Vec4};
use crate::scene::{AssetCache, Bitmap, Mesh, MeshData, Shader};

pub(super) struct Uploads {
    gpu: Gpu,
    meshes: AssetCache<Vertices>,
    bitmaps: AssetCache<Texture>,
    /// What each shader's uniforms, and then its textures, are called in a pipeline.
    names: HashMap<u64, Vec<Name>>,
}

impl Uploads {
    pub(super) fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            meshes: AssetCache::default(),
            bitmaps: AssetCache::default(),
            names: HashMap::new(),
        }
    }

    pub(super) fn free_unused(&mut self) {
        self.meshes.free_unused();
        self.bitmaps.free_unused();
    }

    pub(super) fn mesh(&mut self, mesh: &Mesh) -> Result<Vertices, GpuError> {
        self.meshes
            .get(&mesh.identity(), || upload(&self.gpu, mesh.data()))
    }

    pub(super) fn bitmap(&mut self, bitmap: &Bitmap) -> Result<Versioned, GpuError> {
        let format = if bitmap.is_srgb() {
            Format::Srgba8
        } else {
            Format::Rgba8
        };
        let identity = bitmap.identity();
        let upload = || Texture::new(&self.gpu, bitmap.size(), format, bitmap.rgba());
        Ok(Versioned {
            texture: self.bitmaps.get(&identity, upload)?,
            version: identity.serial.0,
        })
    }

    /// Adds a shader's own uniforms and textures to `bindings`.
    pub(super) fn bind<Stages>(
        &mut self,
        shader: &Shader<Stages>,
        bindings: &mut Bindings,
    ) -> Result<(), RenderError> {
        shader.check()?;
        let code = &shader.code;
        let arguments = &shader.arguments;
        let bitmaps = arguments.bitmaps.iter().flatten();
        let textures = bitmaps.map(|bitmap| self.bitmap(bitmap));
        let textures = textures.collect::<Result<Vec<_>, _>>()?;
        let names = self.names.entry(code.id).or_insert_with(|| {
            let own = code.uniforms.iter().map(|u| &u.0).chain(&code.textures);
            own.map(|name| Name::new(&(code.prefix() + name))).collect()
        });
        let (uniforms, images) = names.split_at(arguments.values.len());
        let values = uniforms.iter().zip(&arguments.values);
        bindings
            .values
            .extend(values.map(|(name, value)| (*name, *value)));
        bindings
            .textures
            .extend(images.iter().copied().zip(textures));
        Ok(())
    }
}

fn upload(gpu: &Gpu, data: &MeshData) -> Result<Vertices, GpuError> {
    let layout = Layout::new().with::<Vec3>("position");
    let mut layout = layout.with::<Vec3>("normal").with::<Vec2>("uv");
    if !data.colors.is_empty() {
        layout = layout.with::<Vec4>("tint");
    }
    if !data.joints.is_empty() {
        layout = layout.with::<Vec4>("joints").with::<Vec4>("weights");
    }
    let mut floats = Vec::new();
    for (index, (position, normal)) in data.positions.iter().zip(&data.normals).enumerate() {
        floats.extend(position.iter().chain(normal));
        floats.extend(data.uvs.get(index).map_or([0.0; 2], |uv| [uv.x, uv.y]));
        if let Some(color) = data.colors.get(index) {
            floats.extend(color.to_linear().push(color.a).iter());
        }
        if let Some((joints, weights)) = data.joints.get(index).zip(data.weights.get(index)) {
            // A joint that has no say need not exist.
            let used = |(&joint, &weight)| if weight > 0.0 { f32::from(joint) } else { 0.0 };
            floats.extend(joints.iter().zip(weights).map(used));
            floats.extend(weights);
        }
    }
    Vertices::indexed(gpu, &layout, &floats, data.triangles.as_flattened())
}
