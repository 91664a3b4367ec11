//! A scene that is kept from frame to frame.

use tidewheel_render::Scene;

use super::state::Stage;
use crate::game::Game;
use crate::plugin::Frame;
use crate::scene::hierarchy::{Hierarchy, Poses};

impl Game {
    /// Lends what [`scene`](Self::scene) gives, with the objects in some other order. Use this for
    /// frame after frame, as a window does: it makes anew only the visuals that have changed.
    ///
    /// ```
    /// use tidewheel::prelude::*;
    ///
    /// let game = Game::new(|g| _ = g.make(Visual::shape(Shape::ball(1.0), Color::RED), attrs![]))?;
    /// assert_eq!(game.with_scene(1.0, |scene| scene.objects.len()), 1);
    /// # Ok::<(), tidewheel::Error>(())
    /// ```
    pub fn with_scene<R>(&self, blend: f32, look: impl FnOnce(&Scene) -> R) -> R {
        lend_scene(self.frame(blend), |scene| look(scene))
    }
}

/// `look` may change all but the objects.
pub(crate) fn lend_scene<R>(mut frame: Frame<'_>, look: impl FnOnce(&mut Scene) -> R) -> R {
    let world = frame.world();
    let Some((stage, hierarchy)) = world.get::<Stage>().zip(world.get::<Hierarchy>()) else {
        return look(&mut frame.scene());
    };
    let mut drawn = stage.last_frame.0.take();
    drawn.update(
        &stage.visuals,
        hierarchy,
        &mut Poses::new(world, frame.blend()),
    );
    let kept = drawn.objects.len();

    frame.omits_kept = true;
    let mut scene = frame.scene();
    drawn.objects.append(&mut scene.objects);
    scene.objects = drawn.objects;
    let result = look(&mut scene);

    drawn.objects = scene.objects;
    drawn.objects.truncate(kept);
    stage.last_frame.0.replace(drawn);
    result
}
