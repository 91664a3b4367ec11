//! Text in the world.

use nalgebra::Point3;
use tidewheel_frp::{Make, Refusal, SignalGen, World};
use tidewheel_render::{Align, Inscription, Paragraph, Scene};

use super::styled_text::{StyledText, text_attributes, text_methods};
use crate::placed_handle;
use crate::plugin::{Frame, Plugin, Report, Store, attributes, check};
use crate::scene::{Pivot, PivotId, Poses, parent_attribute};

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
///     let name = Sign::new("Ball").size(0.5).facing_camera().at(0.0, 1.5, 0.0);
///     g.make(name, attrs![attached_to := ball.into(), turns_with_parent := false]);
/// })?;
/// assert_eq!(game.scene(1.0).inscriptions.len(), 1);
/// # Ok::<(), tidewheel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sign {
    content: StyledText,
    align: Align,
    faces_camera: bool,
    position: Point3<f32>,
}

impl Sign {
    /// A sign that says `text`.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            content: StyledText::new(text.into(), 1.0),
            align: Align::Center,
            faces_camera: false,
            position: Point3::origin(),
        }
    }

    text_methods!(content);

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

/// The live signs.
#[derive(Clone, Default)]
struct Signs {
    all: Store<SignState>,
}

#[derive(Clone)]
struct SignState {
    sign: Sign,
    pivot: PivotId,
    /// As the last tick left it.
    paragraph: Option<Paragraph>,
}

impl Plugin for Signs {
    fn end_tick(&mut self, _: &mut World) {
        for SignState {
            sign, paragraph, ..
        } in self.all.values_mut()
        {
            *paragraph = Some(
                sign.content
                    .set(paragraph.as_ref(), sign.align, f32::INFINITY),
            );
        }
    }

    fn draw(&self, frame: &Frame<'_>, scene: &mut Scene) {
        let mut poses = Poses::new(frame.world(), frame.blend());
        for state in self.all.values() {
            let Some((mut pose, paragraph)) = poses.shown(state.pivot).zip(state.paragraph.clone())
            else {
                continue;
            };
            if state.sign.faces_camera {
                pose.rotation = scene.camera.pose.rotation;
            }
            let StyledText { size, ink, .. } = state.sign.content;
            let inscription = Inscription::new(paragraph, pose, size, ink);
            scene.inscriptions.push(inscription);
        }
    }

    fn inspect(&self, _: &World, report: &mut Report) {
        report.add("signs", self.all.len());
    }
}

impl Make for Sign {
    type Object = SignId;

    fn make(self, g: &SignalGen<'_>) -> Result<SignId, Refusal> {
        self.content.check()?;
        let pivot = Pivot::new().placed(self.position).make(g)?;
        let state = SignState {
            sign: self,
            pivot,
            paragraph: None,
        };
        Ok(SignId::add(g, pivot, state))
    }
}

placed_handle! {
    /// A live [`Sign`]. Frames blend its motion between ticks.
    pub struct SignId(SignState) in Signs.all;
}

impl SignId {
    text_attributes!(attributes, sign.content);

    parent_attribute!();

    attributes! {
        /// Whether it turns with the camera.
        faces_camera: bool, check::any, |it| it.sign.faces_camera;
    }
}
