//! Text in the world.

use nalgebra::{Isometry3, Point3, UnitQuaternion};
use slotmap::{SlotMap, new_key_type};
use tidewheel_frp::{Make, Refusal, SignalGen, World};
use tidewheel_physics::{BodyId, Physics};
use tidewheel_render::{Align, Camera, Inscription, Paragraph};

use super::lettering::{Lettering, lettering_attributes, lettering_methods};
use crate::game::attributes::attributes;
use crate::game::check::{self, any, finite};
use crate::scene::{Mount, mounted};

/// Flat text in the world, for [`make`](SignalGen::make). It is centred on its position and read
/// from its +z side. Things in front hide it, and it may lie right on a surface.
///
/// At first it is white with a dark outline, and one world unit in size.
///
/// ```
/// use tidewheel::prelude::*;
///
/// let game = Game::new(|g| {
///     let ball = g.make(Body::dynamic(Shape::ball(1.0)), attrs![]);
///     let name = Sign::new("Ball").size(0.5).facing_camera();
///     let above = ball.position().map(|place| place + vector(0.0, 1.5, 0.0));
///     g.make(name, attrs![position :< above]);
/// })?;
/// assert_eq!(game.scene(1.0).inscriptions.len(), 1);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sign {
    lettering: Lettering,
    align: Align,
    faces_camera: bool,
    position: Point3<f32>,
}

impl Sign {
    /// A sign that says `text`.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            lettering: Lettering::new(text.into(), 1.0),
            align: Align::Center,
            faces_camera: false,
            position: Point3::origin(),
        }
    }

    lettering_methods!(lettering);

    /// Starts it at this position.
    #[must_use]
    pub fn at(self, x: f32, y: f32, z: f32) -> Self {
        self.placed(Point3::new(x, y, z))
    }

    /// [`at`](Self::at) for a point that is computed.
    #[must_use]
    pub fn placed(self, position: Point3<f32>) -> Self {
        Self { position, ..self }
    }

    /// Lines up its lines. At first they are centred.
    #[must_use]
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Has it turn with the camera, whatever its rotation.
    #[must_use]
    pub fn facing_camera(mut self) -> Self {
        self.faces_camera = true;
        self
    }
}

new_key_type! {
    struct SignKey;
}

/// The world's resource of live signs.
#[derive(Clone, Default)]
pub(crate) struct Signs(SlotMap<SignKey, Standing>);

#[derive(Clone)]
struct Standing {
    sign: Sign,
    visible: bool,
    mount: Mount,
    /// As the last tick left it.
    paragraph: Option<Paragraph>,
}

impl Signs {
    pub(crate) fn end_tick(world: &mut World) {
        let Some((signs, physics)) = world.get_both::<Self, Physics>() else {
            return;
        };
        for it in signs.0.values_mut() {
            it.mount.follow(physics);
            let lettering = &it.sign.lettering;
            let before = it.paragraph.as_ref();
            it.paragraph = Some(lettering.set(before, it.sign.align, f32::INFINITY));
        }
    }

    /// What a frame shows a share `blend` of the way from the tick before to the latest.
    pub(crate) fn inscriptions(world: &World, camera: &Camera, blend: f32) -> Vec<Inscription> {
        let all = world.get::<Self>().into_iter().flat_map(|it| it.0.values());
        let inscription = |it: &Standing| {
            let mut pose = it.mount.placement?.at(blend);
            if it.sign.faces_camera {
                pose.rotation = camera.pose.rotation;
            }
            let Lettering { size, ink, .. } = it.sign.lettering;
            Some(Inscription::new(it.paragraph.clone()?, pose, size, ink))
        };
        all.filter(|it| it.visible)
            .filter_map(inscription)
            .collect()
    }
}

impl Make for Sign {
    type Object = SignId;

    fn make(self, g: &SignalGen<'_>) -> Result<SignId, Refusal> {
        self.lettering.check()?;
        finite("position", &self.position)?;
        let standing = Standing {
            mount: Mount::new(self.position.into(), None),
            sign: self,
            visible: true,
            paragraph: None,
        };
        let key = g.execute(|world| world.get_or_default::<Signs>().0.insert(standing));
        g.on_end(move |world| drop(world.get_or_default::<Signs>().0.remove(key)));
        Ok(SignId(key))
    }
}

/// A live [`Sign`]. Frames blend its motion between ticks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SignId(SignKey);

impl SignId {
    lettering_attributes!(attributes, sign.lettering);

    mounted!();

    attributes! {
        /// Whether it turns with the camera.
        faces_camera: bool, any, |it| it.sign.faces_camera;
    }

    fn find(self, world: &World) -> Option<&Standing> {
        world.get::<Signs>()?.0.get(self.0)
    }

    fn find_mut(self, world: &mut World) -> Option<&mut Standing> {
        world.get_mut::<Signs>()?.0.get_mut(self.0)
    }
}
