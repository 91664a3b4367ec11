//! Where things are at the last two ticks, for frames to blend.

use nalgebra::Isometry3;
use tidewheel_physics::{BodyId, BodyView, Physics};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    pub(crate) now: Isometry3<f32>,
    /// `None` if there is nothing to blend from: the thing is new, or has jumped.
    before: Option<Isometry3<f32>>,
}

impl Placement {
    pub(crate) fn new(now: Isometry3<f32>) -> Self {
        Self { now, before: None }
    }

    pub(crate) fn begin_tick(&mut self) {
        self.before = Some(self.now);
    }

    /// Has this tick's frames show where it ends, and no pose on the way there.
    pub(crate) fn cut(&mut self) {
        self.before = None;
    }

    /// The pose a share `blend` of the way from the tick before to the latest.
    pub(crate) fn at(&self, blend: f32) -> Isometry3<f32> {
        match self.before {
            Some(before) if blend < 1.0 && before != self.now => {
                before
                    .try_lerp_slerp(&self.now, blend, 1e-6)
                    .unwrap_or_else(|| {
                        // Rotations too close to tell apart have no arc between them.
                        let position = before
                            .translation
                            .vector
                            .lerp(&self.now.translation.vector, blend);
                        Isometry3::from_parts(position.into(), self.now.rotation)
                    })
            }
            _ => self.now,
        }
    }
}

/// Where a thing is: at a pose of its own, which may be relative to a body.
#[derive(Clone, Copy)]
pub(crate) struct Mount {
    pub(crate) local: Isometry3<f32>,
    pub(crate) parent: Option<BodyId>,
    /// How often the parent had been teleported at the last tick.
    teleports: u32,
    /// In the world. `None` before the first tick has ended, and once the parent has.
    pub(crate) placement: Option<Placement>,
}

impl Mount {
    pub(crate) fn new(local: Isometry3<f32>, parent: Option<BodyId>) -> Self {
        Self {
            local,
            parent,
            teleports: 0,
            placement: None,
        }
    }

    /// Has the next frames show where this tick leaves it, and no pose on the way there.
    pub(crate) fn cut(&mut self) {
        self.placement = None;
    }

    pub(crate) fn attach(&mut self, parent: Option<BodyId>) {
        if std::mem::replace(&mut self.parent, parent) != parent {
            self.cut();
        }
    }

    /// Takes the pose that it has after a tick, and returns its parent.
    pub(crate) fn follow<'a>(&mut self, physics: &'a Physics) -> Option<BodyView<'a>> {
        let body = self.parent.and_then(|parent| physics.body(parent));
        let teleports = body.map_or(0, BodyView::teleports);
        if std::mem::replace(&mut self.teleports, teleports) != teleports {
            self.cut();
        }
        let pose = match self.parent {
            None => Some(self.local),
            Some(_) => body.map(|body| body.pose() * self.local),
        };
        self.placement = pose.map(|pose| {
            let Some(mut placement) = self.placement else {
                return Placement::new(pose);
            };
            placement.begin_tick();
            placement.now = pose;
            placement
        });
        body
    }
}
