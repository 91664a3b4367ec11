//! A game's own shaders, and their uniforms.

use tidewheel_frp::{Attr, Make, Refusal, SignalExpr, SignalGen, World};
use tidewheel_render::ShaderError;
use tidewheel_render::pipeline::Data;

use super::check::shader;
use super::objects::VisualState;
use super::state::{SceneShader, Stage};
use crate::plugin::{Id, Plugin};

impl Make for SceneShader {
    type Object = ShaderId;

    fn make(self, g: &SignalGen<'_>) -> Result<ShaderId, Refusal> {
        match &self {
            Self::Effect(effect) => shader("effect", effect)?,
            Self::Pipeline(pipeline) => shader("pipeline", pipeline)?,
        }
        let key = g.execute(|world| {
            let stage = Stage::join(world);
            stage.shaders_made += 1;
            stage.shaders.insert(stage.shaders_made, self);
            stage.shaders_made
        });
        g.on_end(move |world| drop(Stage::join(world).shaders.remove(&key)));
        Ok(ShaderId(Owner::Scene(key)))
    }
}

/// A live shader, whose uniforms [`g.uniform`](crate::Staging::uniform) reaches: an
/// [effect](crate::Staging::post_effect), a [pipeline](crate::Staging::pipeline), or that of a visual's
/// material, into which a [`VisualId`](crate::VisualId) converts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ShaderId(pub(super) Owner);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    Scene(u64),
    Visual(Id<VisualState>),
}

/// Has a uniform follow a signal, once its name and its type are known to be right.
#[track_caller]
pub(crate) fn drive_uniform<S: SignalExpr<Value: Data>>(
    g: &SignalGen<'_>,
    shader: ShaderId,
    name: &'static str,
    value: S,
) {
    let uniform = UniformId { shader, name };
    let rule = "of a live effect or pipeline, or of a visual whose material has a shader";
    g.accept(match g.execute(|world| uniform.get::<S::Value>(world)) {
        Some(found) => found.map(drop).map_err(refusal),
        None => Err(Refusal::new("uniform", name, rule)),
    });
    g.drive(uniform.value::<S::Value>(), value);
}

fn refusal(error: ShaderError) -> Refusal {
    Refusal::because("uniform", error)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct UniformId {
    shader: ShaderId,
    name: &'static str,
}

impl UniformId {
    fn value<T: Data>(self) -> Attr<Self, T> {
        Attr::new(
            self,
            "value",
            |world, id| id.get(world)?.ok(),
            |world, id, value| id.set(world, value).unwrap_or(Ok(())).map_err(refusal),
        )
    }

    /// `None` if there is no such shader.
    fn get<T: Data>(self, world: &World) -> Option<Result<T, ShaderError>> {
        let stage = world.get::<Stage>()?;
        Some(match self.shader.0 {
            Owner::Visual(key) => {
                let material = &stage.visuals.get(key)?.look.material;
                material.shader.as_ref()?.get(self.name)
            }
            Owner::Scene(key) => match stage.shaders.get(&key)? {
                SceneShader::Effect(effect) => effect.get(self.name),
                SceneShader::Pipeline(pipeline) => pipeline.get(self.name),
            },
        })
    }

    fn set<T: Data>(self, world: &mut World, value: T) -> Option<Result<(), ShaderError>> {
        let stage = world.get_mut::<Stage>()?;
        Some(match self.shader.0 {
            Owner::Visual(key) => {
                let material = &mut stage.visuals.get_mut(key)?.own_look().material;
                material.shader.as_mut()?.set(self.name, value)
            }
            Owner::Scene(key) => match stage.shaders.get_mut(&key)? {
                SceneShader::Effect(effect) => effect.set(self.name, value),
                SceneShader::Pipeline(pipeline) => pipeline.set(self.name, value),
            },
        })
    }
}
