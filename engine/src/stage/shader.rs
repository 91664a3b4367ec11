//! A game's own shaders, and their uniforms as attributes.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use tidewheel_frp::{Attr, Make, Refusal, SignalGen, World};
use tidewheel_render::ShaderError;
use tidewheel_render::pipeline::Data;

use super::check::{Checked, shader};
use super::store::{Custom, Stage, VisualKey};

impl Make for Custom {
    type Object = ShaderId;

    fn make(self, g: &mut SignalGen<'_>) -> Result<ShaderId, Refusal> {
        match &self {
            Self::Effect(effect) => shader("effect", effect)?,
            Self::Pipeline(pipeline) => shader("pipeline", pipeline)?,
        }
        let key = g.execute(|world| {
            let stage = world.resource::<Stage>();
            stage.customs_made += 1;
            stage.customs.insert(stage.customs_made, self);
            stage.customs_made
        });
        g.on_end(move |world| drop(world.resource::<Stage>().customs.remove(&key)));
        Ok(ShaderId(Owner::Scene(key)))
    }
}

/// A live shader, whose uniforms [`g.uniform`](crate::Staging::uniform) reaches: an
/// [effect](crate::Staging::effect), a [pipeline](crate::Staging::pipeline), or that of a visual's
/// material, into which a [`VisualId`](crate::VisualId) converts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShaderId(pub(super) Owner);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Scene(u64),
    Visual(VisualKey),
}

/// One uniform of a live shader, from [`g.uniform`](crate::Staging::uniform).
#[derive(Debug)]
pub struct UniformId<T> {
    shader: ShaderId,
    name: &'static str,
    value: PhantomData<fn() -> T>,
}

impl<T: Data> UniformId<T> {
    pub(crate) fn new(shader: ShaderId, name: &'static str) -> Self {
        Self {
            shader,
            name,
            value: PhantomData,
        }
    }

    /// Its value. Frames do not blend it between ticks.
    #[track_caller]
    pub fn value(self) -> Attr<Self, T> {
        Attr::new(
            self,
            "value",
            |world, id| id.get(world)?.ok(),
            |world, id, value| id.set(world, value).map_or(Ok(()), |it| id.refuse(it)),
        )
    }

    /// `None` if there is no such shader.
    fn get(self, world: &World) -> Option<Result<T, ShaderError>> {
        let stage = world.get::<Stage>()?;
        Some(match self.shader.0 {
            Owner::Visual(key) => {
                let material = &stage.visuals.get(key)?.object.material;
                material.shader.as_ref()?.get(self.name)
            }
            Owner::Scene(key) => match stage.customs.get(&key)? {
                Custom::Effect(effect) => effect.get(self.name),
                Custom::Pipeline(pipeline) => pipeline.get(self.name),
            },
        })
    }

    fn set(self, world: &mut World, value: T) -> Option<Result<(), ShaderError>> {
        let stage = world.get_mut::<Stage>()?;
        Some(match self.shader.0 {
            Owner::Visual(key) => {
                let material = &mut stage.visuals.get_mut(key)?.object.material;
                material.shader.as_mut()?.set(self.name, value)
            }
            Owner::Scene(key) => match stage.customs.get_mut(&key)? {
                Custom::Effect(effect) => effect.set(self.name, value),
                Custom::Pipeline(pipeline) => pipeline.set(self.name, value),
            },
        })
    }

    fn refuse(self, outcome: Result<(), ShaderError>) -> Checked {
        outcome.map_err(|error| {
            let expected = format!("one of its shader's, of the same type, but {error}");
            Refusal::new("uniform", self.name, expected)
        })
    }
}

/// Lets a uniform that exists already be checked, and given its first operations at once.
pub(crate) struct Existing<T>(pub(crate) UniformId<T>);

impl<T: Data> Make for Existing<T> {
    type Object = UniformId<T>;

    fn make(self, g: &mut SignalGen<'_>) -> Result<UniformId<T>, Refusal> {
        let id = self.0;
        let expected = "of a live effect or pipeline, or of a visual whose material has a shader";
        let found = id.get(g.world());
        let found = found.ok_or_else(|| Refusal::new("uniform", id.name, expected))?;
        id.refuse(found.map(drop)).map(|()| id)
    }
}

impl<T> Clone for UniformId<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for UniformId<T> {}

impl<T> PartialEq for UniformId<T> {
    fn eq(&self, other: &Self) -> bool {
        (self.shader, self.name) == (other.shader, other.name)
    }
}

impl<T> Eq for UniformId<T> {}

impl<T> Hash for UniformId<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.shader, self.name).hash(hasher);
    }
}
