//! The words with which a game shows things.

use tidewheel_frp::{Ops, SignalExpr, SignalGen, attrs};
use tidewheel_physics::BodyId;
use tidewheel_render::pipeline::Data;
use tidewheel_render::{Light, Material, PostEffect, ScenePipeline};

use crate::scene::particles::{Burst, Particles};
use crate::scene::stage::{
    CameraId, LightId, ModelId, NewLight, NodeId, SceneShader, ShaderId, SkyId, Visual, VisualId,
    drive_uniform,
};
use crate::sealed::Sealed;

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
    fn show(&self, body: impl Into<BodyId>, material: impl Into<Material>) -> VisualId;

    /// Adds a light until this scope ends. It is [`make`](SignalGen::make) for a [`Light`].
    fn light(&self, light: Light, ops: impl FnOnce(&mut Ops<LightId, &Self>)) -> LightId;

    /// Bursts particles at each place that `bursts` yields, an event's or any number a tick, until
    /// this scope ends. Those in flight then finish. For a steady stream, [`make`](SignalGen::make)
    /// them instead.
    fn particles(
        &self,
        particles: Particles,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    );

    /// Finds an object, a bone or a marker in a model, to hide, move or turn it, or to attach to it.
    /// A wrong name fails the step, and the error lists those that it has.
    ///
    /// ```no_run
    /// use tidewheel::prelude::*;
    ///
    /// let knight = Model::load("knight.glb")?;
    /// let sword = Model::load("sword.glb")?;
    /// Game::new(|g| {
    ///     let hero = g.make(&knight, attrs![]);
    ///     g.set(g.node(hero, "helmet"), attrs![visible := false]);
    ///     g.make(&sword, attrs![attached_to := g.node(hero, "right hand").into()]);
    /// })?;
    /// # Ok::<(), tidewheel::Error>(())
    /// ```
    fn node(&self, model: ModelId, name: &str) -> NodeId;

    /// Runs a pass of your own over each frame until this scope ends, after those made earlier.
    fn post_effect(&self, effect: PostEffect) -> ShaderId;

    /// Draws the scene with a pipeline of your own until this scope ends. The latest one wins.
    fn pipeline(&self, pipeline: ScenePipeline) -> ShaderId;

    /// Has a uniform follow a signal until this scope ends: one of an effect, a pipeline, or the
    /// shader of a visual's material. A wrong name or type fails the step, and the error says what exists.
    ///
    /// ```
    /// use tidewheel::prelude::*;
    /// use tidewheel::render::pipeline::{screen, uniform};
    ///
    /// let mut game = Game::new(|g| {
    ///     let fade = g.post_effect(PostEffect::new(|frame| {
    ///         screen(|uv| frame.color.sample(uv).xyz() * uniform::<f32>("brightness"))
    ///     }));
    ///     g.uniform(fade, "brightness", g.time().map(|time| time.min(1.0)));
    /// })?;
    /// game.idle(90)?;
    /// assert_eq!(game.scene(1.0).effects[0].get("brightness"), Ok(1.0));
    /// # Ok::<(), tidewheel::Error>(())
    /// ```
    fn uniform(
        &self,
        shader: impl Into<ShaderId>,
        name: &'static str,
        value: impl SignalExpr<Value: Data>,
    );

    /// The camera.
    fn camera(&self) -> CameraId;

    /// The light that every game starts with. Set its `intensity` to 0 to do without.
    fn sun(&self) -> LightId;

    /// The sky.
    fn sky(&self) -> SkyId;
}

impl Staging for SignalGen<'_> {
    #[track_caller]
    fn show(&self, body: impl Into<BodyId>, material: impl Into<Material>) -> VisualId {
        self.make(Visual::body(body, material), attrs![])
    }

    #[track_caller]
    fn light(&self, light: Light, ops: impl FnOnce(&mut Ops<LightId, &Self>)) -> LightId {
        self.make(NewLight(light), ops)
    }

    #[track_caller]
    fn particles(
        &self,
        particles: Particles,
        bursts: impl SignalExpr<Value: IntoIterator<Item: Into<Burst>>>,
    ) {
        particles.burst_at(self, bursts);
    }

    #[track_caller]
    fn node(&self, model: ModelId, name: &str) -> NodeId {
        self.accept(self.execute(|world| model.node(world, name)))
    }

    #[track_caller]
    fn post_effect(&self, effect: PostEffect) -> ShaderId {
        self.make(SceneShader::Effect(effect), attrs![])
    }

    #[track_caller]
    fn pipeline(&self, pipeline: ScenePipeline) -> ShaderId {
        self.make(SceneShader::Pipeline(pipeline), attrs![])
    }

    #[track_caller]
    fn uniform(
        &self,
        shader: impl Into<ShaderId>,
        name: &'static str,
        value: impl SignalExpr<Value: Data>,
    ) {
        drive_uniform(self, shader.into(), name, value);
    }

    fn camera(&self) -> CameraId {
        CameraId::first()
    }

    #[track_caller]
    fn sun(&self) -> LightId {
        self.execute(LightId::sun)
    }

    fn sky(&self) -> SkyId {
        SkyId
    }
}
