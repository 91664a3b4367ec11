//! The hooks of a tick, and the list of the plugins that have joined.

use std::any::{TypeId, type_name};

use tidewheel_frp::World;
use tidewheel_render::Scene;

use super::frame::Frame;
use super::hasher::StateHasher;
use super::report::Report;
use crate::event::Input;

/// A resource of the world, with hooks in each tick and each frame. Every hook is optional.
///
/// ```text
/// tick    before_signals → (signals) → before_physics → physics → after_physics → end_tick
/// frame   draw
/// ```
///
/// A plugin [joins](Self::join) on first use, so a game lists nothing. Within a phase, plugins run
/// in the order in which they joined. That order is part of the world, so a restore brings it back,
/// and takes out a plugin that joined later.
///
/// Keep all state in `self`, and depend on nothing but the world and the input: no clock, no file,
/// and no order of a `HashMap`. A checkpoint clones `self`, so share what is large with an `Rc`.
///
/// While a hook has `&mut self`, the plugin is out of the world, so its own attributes read `None`,
/// and [`join`](Self::join) gives a blank stand-in that is then dropped.
#[allow(unused_variables, reason = "the names are documentation")]
pub trait Plugin: Clone + Default + 'static {
    /// Runs once, as it joins. Plugins that are joined here run before it in every phase.
    fn on_join(&mut self, world: &mut World) {}

    /// Starts a tick, with the input that has arrived for it. Tick 0 has no such phase.
    fn before_signals(&mut self, world: &mut World, input: &[Input]) {}

    /// Runs once the tick's writes have landed: the place to push bodies.
    fn before_physics(&mut self, world: &mut World) {}

    /// Advances a simulation. The bodies' own comes first.
    fn physics(&mut self, world: &mut World) {}

    /// Runs once the bodies have moved: the place to move what depends on them.
    fn after_physics(&mut self, world: &mut World) {}

    /// Ends a tick, when everything is where the next frames will show it.
    fn end_tick(&mut self, world: &mut World) {}

    /// Adds to what a frame shows. The scene has its camera by then, but perhaps not all of its
    /// objects.
    fn draw(&self, frame: &Frame<'_>, scene: &mut Scene) {}

    /// Adds to the game's [hash](crate::Game::hash), so that a replay or a peer that differs in
    /// this state is caught. To change what is written makes older recordings diverge.
    fn hash_state(&self, world: &World, hasher: &mut StateHasher) {}

    /// Says what the inspector should show of it.
    fn inspect(&self, world: &World, report: &mut Report) {}

    /// The plugin, which joins the game if this is its first use. Do not override this.
    fn join(world: &mut World) -> &mut Self {
        let id = TypeId::of::<Self>();
        let plugins = world.get_or_default::<Plugins>();
        if !plugins.known.contains(&id) {
            plugins.known.push(id);
            world.get_or_default::<Self>();
            world.lend(Self::on_join);
            let hooks = Hooks::of::<Self>();
            world.get_or_default::<Plugins>().hooks.push(hooks);
        }
        world.get_or_default()
    }
}

#[derive(Clone, Copy)]
pub(in crate::game) enum Phase<'a> {
    BeforeSignals(&'a [Input]),
    BeforePhysics,
    Physics,
    AfterPhysics,
    EndTick,
}

/// One plugin's hooks, without its type.
#[derive(Clone, Copy)]
struct Hooks {
    run: fn(&mut World, Phase<'_>),
    draw: fn(&Frame<'_>, &mut Scene),
    hash_state: fn(&World, &mut StateHasher),
    inspect: fn(&World) -> Report,
}

impl Hooks {
    fn of<P: Plugin>() -> Self {
        Self {
            run: |world, phase| {
                world.lend(|plugin: &mut P, world| match phase {
                    Phase::BeforeSignals(input) => plugin.before_signals(world, input),
                    Phase::BeforePhysics => plugin.before_physics(world),
                    Phase::Physics => plugin.physics(world),
                    Phase::AfterPhysics => plugin.after_physics(world),
                    Phase::EndTick => plugin.end_tick(world),
                });
            },
            draw: |frame, scene| {
                if let Some(plugin) = frame.world().get::<P>() {
                    plugin.draw(frame, scene);
                }
            },
            hash_state: |world, hasher| {
                if let Some(plugin) = world.get::<P>() {
                    plugin.hash_state(world, hasher);
                }
            },
            inspect: |world| {
                let mut report = Report::new(type_name::<P>());
                if let Some(plugin) = world.get::<P>() {
                    plugin.inspect(world, &mut report);
                }
                report
            },
        }
    }
}

/// The world's resource of the plugins that have joined.
#[derive(Clone, Default)]
pub(in crate::game) struct Plugins {
    /// Those that are still joining too, since two may each join the other.
    known: Vec<TypeId>,
    hooks: Vec<Hooks>,
}

impl Frame<'_> {
    /// Has every plugin draw.
    pub(crate) fn scene(&self) -> Scene {
        let mut scene = Scene::default().with_lights([]);
        for hooks in Plugins::hooks(self.world()) {
            (hooks.draw)(self, &mut scene);
        }
        scene
    }
}

impl Plugins {
    /// A plugin that joins during a phase still has its turn in it.
    pub(in crate::game) fn run(world: &mut World, phase: Phase<'_>) {
        let mut next = 0;
        while let Some(&Hooks { run, .. }) = Self::hooks(world).get(next) {
            run(world, phase);
            next += 1;
        }
    }

    pub(in crate::game) fn hash_state(world: &World, hasher: &mut StateHasher) {
        for hooks in Self::hooks(world) {
            (hooks.hash_state)(world, hasher);
        }
    }

    pub(in crate::game) fn inspect(world: &World) -> impl Iterator<Item = Report> {
        Self::hooks(world).iter().map(|it| (it.inspect)(world))
    }

    fn hooks(world: &World) -> &[Hooks] {
        world.get::<Self>().map_or(&[], |plugins| &plugins.hooks)
    }
}
