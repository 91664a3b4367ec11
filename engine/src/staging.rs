//! The words with which a game shows things.

use tidewheel_frp::{Ops, SignalExpr, SignalGen, attrs};
use tidewheel_physics::BodyId;
use tidewheel_render::pipeline::Data;
use tidewheel_render::{Light, Material, PostEffect, ScenePipeline};

use crate::particles::{Burst, Particles};
use crate::sealed::Sealed;
use crate::stage::{
    CameraId, Custom, Existing, Lamp, LightId, ShaderId, SkyId, UniformId, Visual, VisualId,
};

/// The methods of a [`SignalGen`] that show things. A game starts with a camera, a sun and a sky.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let game = Game::new(|g| {
///     let ball = g.make(Body::dynamic(Shape::ball(1.0)), attrs![]);
///     g.show(ball, Color::RED);
///     g.set(g.camera(), attrs![position := point(0.0, 5.0, 10.0), target :< ball.position()]);
///     g.set(g.sun(), attrs![intensity := 0.2]);
///     g.light(Light::point(point(0.0, 3.0, 0.0)), attrs![parent := Some(ball)]);
/// })?;
/// assert_eq!(game.scene(1.0).lights.len(), 2);
/// # Ok::<(), tidewheel::Error>(())
/// ```
pub trait Staging: Sealed + Sized {
    /// Draws a body, in a colour or a material, until this scope or the body ends.
    fn show(&mut self, body: BodyId, material: impl Into<Material>) -> VisualId;

    /// Adds a light until this scope ends. It is [`make`](SignalGen::make) for a [`Light`].
    fn light(&mut self, light: Light, ops: impl FnOnce(&mut Ops<'_, LightId, Self>)) -> LightId;

    /// Bursts particles at each place that `bursts` yields, an event's or any number a tick, until
    /// this scope ends.
    fn particles(
        &mut self,
        particles: Particles,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    );

    /// Runs a pass of your own over each frame until this scope ends, after those made earlier.
    fn effect(&mut self, effect: PostEffect) -> ShaderId;

    /// Draws the scene with a pipeline of your own until this scope ends. The latest one wins.
    fn pipeline(&mut self, pipeline: ScenePipeline) -> ShaderId;

    /// Applies operations to the `value` of a uniform: of an effect, a pipeline, or the shader of a
    /// visual's material. A wrong name or type fails the step, and the error says what exists.
    ///
    /// ```
    /// use tidewheel::prelude::*;
    /// use tidewheel::render::pipeline::{screen, uniform};
    ///
    /// let mut game = Game::new(|g| {
    ///     let fade = g.effect(PostEffect::new(|frame| {
    ///         screen(|uv| frame.color.sample(uv).xyz() * uniform::<f32>("brightness"))
    ///     }));
    ///     let time = g.time();
    ///     g.uniform::<f32>(fade, "brightness", attrs![value :< time.map(|time| time.min(1.0))]);
    /// })?;
    /// game.idle(90)?;
    /// assert_eq!(game.scene(1.0).effects[0].get("brightness"), Ok(1.0));
    /// # Ok::<(), tidewheel::Error>(())
    /// ```
    fn uniform<T: Data>(
        &mut self,
        shader: impl Into<ShaderId>,
        name: &'static str,
        ops: impl FnOnce(&mut Ops<'_, UniformId<T>, Self>),
    ) -> UniformId<T>;

    /// The camera.
    fn camera(&self) -> CameraId;

    /// The light that every game starts with. Set its `intensity` to 0 to do without.
    fn sun(&self) -> LightId;

    /// The sky.
    fn sky(&self) -> SkyId;
}

impl Staging for SignalGen<'_> {
    #[track_caller]
    fn show(&mut self, body: BodyId, material: impl Into<Material>) -> VisualId {
        self.make(Visual::body(body, material), attrs![])
    }

    #[track_caller]
    fn light(&mut self, light: Light, ops: impl FnOnce(&mut Ops<'_, LightId, Self>)) -> LightId {
        self.make(Lamp(light), ops)
    }

    #[track_caller]
    fn particles(
        &mut self,
        particles: Particles,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    ) {
        particles.emit(self, bursts);
    }

    #[track_caller]
    fn effect(&mut self, effect: PostEffect) -> ShaderId {
        self.make(Custom::Effect(effect), attrs![])
    }

    #[track_caller]
    fn pipeline(&mut self, pipeline: ScenePipeline) -> ShaderId {
        self.make(Custom::Pipeline(pipeline), attrs![])
    }

    #[track_caller]
    fn uniform<T: Data>(
        &mut self,
        shader: impl Into<ShaderId>,
        name: &'static str,
        ops: impl FnOnce(&mut Ops<'_, UniformId<T>, Self>),
    ) -> UniformId<T> {
        self.make(Existing(UniformId::new(shader.into(), name)), ops)
    }

    fn camera(&self) -> CameraId {
        CameraId
    }

    fn sun(&self) -> LightId {
        LightId::sun(self.world())
    }

    fn sky(&self) -> SkyId {
        SkyId
    }
}
