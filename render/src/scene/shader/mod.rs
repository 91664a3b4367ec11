//! Code in the pipeline language that a scene carries, with the values of its uniforms.

mod code;
mod effect;
mod error;
mod material;
mod whole;

use std::fmt;
use std::sync::Arc;

pub(crate) use code::Code;
pub use effect::{EffectStages, FrameInputs, PostEffect};
pub use error::ShaderError;
pub use material::{MaterialShader, MaterialStages, MeshPoint, Paint};
pub use whole::{PipelineStages, SceneInputs, ScenePipeline};

use super::Bitmap;
use crate::ir::{Data, Value};

/// Code of your own, with values for the [`uniform`](crate::pipeline::uniform)s and
/// [`texture`](crate::pipeline::texture)s that it declares: a [`MaterialShader`], a [`PostEffect`]
/// or a [`ScenePipeline`].
///
/// Its names are its own, and cannot clash with the renderer's or another shader's. A uniform
/// that is never set is zero, with a notice. Making a shader runs the compiler, so make it once;
/// clones are cheap and share the code.
/// A mistake in making one is kept, and reported by [`check`](Self::check) and by the renderer.
pub struct Shader<Stages> {
    pub(crate) code: Code<Stages>,
    pub(crate) arguments: Arc<Arguments>,
}

/// In the order in which the code lists its uniforms and its textures.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Arguments {
    pub(crate) values: Vec<Value>,
    /// Whether each value has ever been set.
    given: Vec<bool>,
    pub(crate) bitmaps: Vec<Option<Bitmap>>,
    mistake: Option<ShaderError>,
}

impl<Stages> Shader<Stages> {
    fn from_code((code, mistake): (Code<Stages>, Option<ShaderError>)) -> Self {
        let arguments = Arc::new(Arguments {
            values: code.uniforms.iter().map(|u| Value::zero(u.1)).collect(),
            given: vec![false; code.uniforms.len()],
            bitmaps: vec![None; code.textures.len()],
            mistake,
        });
        Self { code, arguments }
    }

    /// The value of a uniform.
    pub fn get<T: Data>(&self, name: &str) -> Result<T, ShaderError> {
        let value = self.arguments.values[self.uniform(name)?];
        value.get().ok_or_else(|| ShaderError::WrongType {
            name: name.into(),
            expected: value.ty,
            found: T::TYPE,
        })
    }

    /// Sets a uniform.
    pub fn set<T: Data>(&mut self, name: &str, value: T) -> Result<(), ShaderError> {
        self.get::<T>(name)?;
        let index = self.uniform(name)?;
        let own = Arc::make_mut(&mut self.arguments);
        own.values[index] = Value::new(value);
        own.given[index] = true;
        Ok(())
    }

    /// Sets a planar texture. The code says how it is filtered and wrapped, not the bitmap.
    pub fn set_texture(&mut self, name: &str, bitmap: Bitmap) -> Result<(), ShaderError> {
        let index = self.find("texture", name, self.code.textures.iter())?;
        Arc::make_mut(&mut self.arguments).bitmaps[index] = Some(bitmap);
        Ok(())
    }

    /// Like [`set`](Self::set), but keeps an error for later.
    #[must_use]
    pub fn with<T: Data>(mut self, name: &str, value: T) -> Self {
        let outcome = self.set(name, value);
        self.keeping(outcome.err())
    }

    /// Like [`set_texture`](Self::set_texture), but keeps an error for later.
    #[must_use]
    pub fn with_texture(mut self, name: &str, bitmap: Bitmap) -> Self {
        let outcome = self.set_texture(name, bitmap);
        self.keeping(outcome.err())
    }

    /// The first mistake that was made in building the shader, or a texture that is not yet set.
    pub fn check(&self) -> Result<(), ShaderError> {
        self.arguments.mistake.clone().map_or(Ok(()), Err)?;
        match self.arguments.bitmaps.iter().position(Option::is_none) {
            Some(index) => Err(ShaderError::NoTexture(self.code.textures[index].clone())),
            None => Ok(()),
        }
    }

    /// The uniforms that have never been set.
    pub(crate) fn unset(&self) -> impl Iterator<Item = &String> {
        let all = self.code.uniforms.iter().zip(&self.arguments.given);
        all.filter_map(|((name, _), &given)| (!given).then_some(name))
    }

    /// Takes over the values that `older` has under the same names and types.
    fn inheriting(mut self, older: &Self) -> Self {
        let code = &self.code;
        let own = Arc::make_mut(&mut self.arguments);
        for (index, uniform) in code.uniforms.iter().enumerate() {
            if let Some(known) = older.code.uniforms.iter().position(|old| old == uniform) {
                own.values[index] = older.arguments.values[known];
                own.given[index] = older.arguments.given[known];
            }
        }
        for (name, bitmap) in code.textures.iter().zip(&mut own.bitmaps) {
            let known = older.code.textures.iter().position(|old| old == name);
            *bitmap = known.and_then(|index| older.arguments.bitmaps[index].clone());
        }
        self.keeping(older.arguments.mistake.clone())
    }

    fn keeping(mut self, mistake: Option<ShaderError>) -> Self {
        if let Some(mistake) = mistake {
            let first = &mut Arc::make_mut(&mut self.arguments).mistake;
            first.get_or_insert(mistake);
        }
        self
    }

    fn uniform(&self, name: &str) -> Result<usize, ShaderError> {
        self.find("uniform", name, self.code.uniforms.iter().map(|u| &u.0))
    }

    fn find<'a>(
        &self,
        kind: &'static str,
        name: &str,
        names: impl Iterator<Item = &'a String> + Clone,
    ) -> Result<usize, ShaderError> {
        let found = names.clone().position(|known| known == name);
        found.ok_or_else(|| match &self.arguments.mistake {
            // Code that does not compile has no names.
            Some(cause @ ShaderError::Compile(_)) => cause.clone(),
            _ => ShaderError::UnknownName {
                kind,
                name: name.into(),
                known: names.cloned().collect(),
            },
        })
    }
}

impl<Stages> Clone for Shader<Stages> {
    fn clone(&self) -> Self {
        let code = self.code.clone();
        let arguments = self.arguments.clone();
        Self { code, arguments }
    }
}

impl<Stages> PartialEq for Shader<Stages> {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code && self.arguments == other.arguments
    }
}

impl<Stages> fmt::Debug for Shader<Stages> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shader")
            .field("uniforms", &self.code.uniforms)
            .field("textures", &self.code.textures)
            .finish_non_exhaustive()
    }
}
