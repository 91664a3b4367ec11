//! What is known of each visual, and the object that shows it.

use std::rc::{Rc, Weak};

use nalgebra::Vector3;
use tidewheel_render::{Color, Material, Mesh, Object};

use crate::scene::hierarchy::{PivotId, Poses};

/// It is small, since ticks, frames and checkpoints each go through thousands.
#[derive(Clone)]
pub(super) struct VisualState {
    pub(super) look: Rc<Look>,
    /// It stands in for that of the look's material.
    pub(super) color: Color,
    /// What turns a shared mesh into the shape.
    pub(super) size: Vector3<f32>,
    pub(super) scale: Vector3<f32>,
    pub(super) pivot: PivotId,
}

/// What a crowd of visuals has in common.
#[derive(Clone, PartialEq)]
pub(super) struct Look {
    pub(super) mesh: Mesh,
    pub(super) material: Material,
    pub(super) casts_shadow: bool,
}

/// The latest looks to be made, for like visuals to share.
#[derive(Clone, Default)]
pub(super) struct RecentLooks([Weak<Look>; 8]);

impl RecentLooks {
    pub(super) fn share(&mut self, mesh: Mesh, material: Material) -> Rc<Look> {
        let look = Look {
            mesh,
            material: material.with_color(Color::WHITE),
            casts_shadow: true,
        };
        let mut recent = self.0.iter().filter_map(Weak::upgrade);
        recent.find(|it| **it == look).unwrap_or_else(|| {
            let look = Rc::new(look);
            self.0.rotate_right(1);
            self.0[0] = Rc::downgrade(&look);
            look
        })
    }
}

impl VisualState {
    /// Its look, to change for it alone.
    pub(super) fn own_look(&mut self) -> &mut Look {
        Rc::make_mut(&mut self.look)
    }

    pub(super) fn material(&self) -> Material {
        self.look.material.clone().with_color(self.color)
    }

    /// Adds its object, unless it is hidden.
    #[inline]
    pub(super) fn draw(&self, poses: &mut Poses<'_>, objects: &mut Vec<Object>) {
        if let Some(pose) = poses.shown(self.pivot) {
            let look = &*self.look;
            let object = objects.push_mut(Object::new(look.mesh.clone(), look.material.clone()));
            object.material.color = self.color;
            object.casts_shadow = look.casts_shadow;
            object.pose = pose;
            object.scale = self.size.component_mul(&self.scale);
        }
    }
}
