//! Colliders, joints and contacts, drawn over the scene.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Pos2, Ui, pos2};
use nalgebra::{Isometry3, Point3, Vector3};
use tidewheel_frp::portable;
use tidewheel_physics::{BodyKind, BodyView, Physics, Shape, ShapeKind};
use tidewheel_render::Camera;

use crate::game::Game;
use crate::scene::Stage;

/// The straight pieces of a circle.
const PIECES: usize = 24;
/// The most triangles of one shape that are outlined.
const TRIANGLES: usize = 2_000;

pub(super) struct Wireframes {
    colliders: bool,
    joints: bool,
    contacts: bool,
}

impl Default for Wireframes {
    fn default() -> Self {
        Self {
            colliders: true,
            joints: true,
            contacts: true,
        }
    }
}

impl Wireframes {
    pub(super) fn switches(&mut self, ui: &mut Ui) {
        ui.checkbox(&mut self.colliders, "Colliders");
        ui.checkbox(&mut self.joints, "Joints");
        ui.checkbox(&mut self.contacts, "Contacts");
    }

    pub(super) fn draw(&self, ui: &Ui, game: &Game) {
        let Some(physics) = game.world().get::<Physics>() else {
            return;
        };
        let size = ui.max_rect().size();
        let pen = Pen {
            painter: ui.painter(),
            camera: Stage::camera(game.world()),
            size: [size.x as u32, size.y as u32],
        };
        for body in physics.bodies().filter(|_| self.colliders) {
            outline(body.shape(), &body.pose(), &mut |from, to| {
                pen.line(from, to, color_of(body))
            });
        }
        for joint in physics
            .joints()
            .filter(|joint| self.joints && !joint.is_broken())
        {
            let [a, b] = joint.anchors();
            pen.line(a, b, Color32::YELLOW);
            pen.dot(a, Color32::YELLOW);
            pen.dot(b, Color32::YELLOW);
        }
        for contact in physics.contacts().filter(|_| self.contacts) {
            pen.line(contact.point, contact.point + contact.normal, Color32::RED);
            pen.dot(contact.point, Color32::RED);
        }
    }
}

fn color_of(body: BodyView<'_>) -> Color32 {
    match body.kind() {
        _ if body.is_sensor() => Color32::CYAN,
        BodyKind::Dynamic if body.is_asleep() => Color32::from_rgb(0, 120, 60),
        BodyKind::Dynamic => Color32::GREEN,
        BodyKind::Fixed => Color32::GRAY,
        _ => Color32::ORANGE,
    }
}

/// Draws in the world.
struct Pen<'a> {
    painter: &'a Painter,
    camera: Camera,
    size: [u32; 2],
}

impl Pen<'_> {
    fn project(&self, point: Point3<f32>) -> Option<Pos2> {
        self.camera
            .project(point, self.size)
            .map(|at| pos2(at.x, at.y))
    }

    fn dot(&self, point: Point3<f32>, color: Color32) {
        if let Some(centre) = self.project(point) {
            self.painter.circle_filled(centre, 2.5, color);
        }
    }

    fn line(&self, from: Point3<f32>, to: Point3<f32>, color: Color32) {
        let depth = |point| -self.camera.pose.inverse_transform_point(&point).z - self.camera.near;
        // An end behind the camera moves along the line to the near plane.
        let clipped = |end, other| match (depth(end), depth(other)) {
            (0.0.., _) => Some(end),
            (behind, ahead @ 0.0..) => Some(Point3::lerp(&end, &other, behind / (behind - ahead))),
            _ => None,
        };
        let ends = [(from, to), (to, from)].map(|(end, other)| self.project(clipped(end, other)?));
        if let [Some(from), Some(to)] = ends {
            self.painter.line_segment([from, to], (1.0, color));
        }
    }
}

/// Calls `line` for each edge of a shape's outline, in the world.
fn outline(shape: &Shape, pose: &Isometry3<f32>, line: &mut dyn FnMut(Point3<f32>, Point3<f32>)) {
    if let ShapeKind::Compound { parts, .. } = shape.kind() {
        return parts
            .iter()
            .for_each(|(at, part)| outline(part, &(pose * at), line));
    }
    for ring in rings(shape) {
        let corners = ring.iter().map(|&corner| pose * Point3::from(corner));
        corners
            .clone()
            .zip(corners.cycle().skip(1))
            .for_each(|(from, to)| line(from, to));
    }
}

type Ring = Vec<Vector3<f32>>;

/// Closed loops that outline a shape in its own frame.
fn rings(shape: &Shape) -> Vec<Ring> {
    let circle = |radius: f32| {
        let angles = (0..PIECES).map(|piece| (piece as f32 + 0.5) * TAU / PIECES as f32);
        angles
            .map(portable::sin_cos)
            .map(move |(sin, cos)| (cos * radius, sin * radius))
    };
    // A profile in the planes xy and zy, and a level circle at each of `heights`.
    let turned = |profile: Vec<(f32, f32)>, radius, heights: &[f32]| {
        let upright = [Vector3::x(), Vector3::z()].map(|out| {
            profile
                .iter()
                .map(|&(r, y)| out * r + Vector3::y() * y)
                .collect()
        });
        let level = heights
            .iter()
            .map(|&y| circle(radius).map(|(x, z)| Vector3::new(x, y, z)).collect());
        upright.into_iter().chain(level).collect()
    };
    match *shape.kind() {
        ShapeKind::Cuboid { half_extents, .. } => {
            let square: [(f32, f32); 4] = [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)];
            let faces = [1.0, -1.0].into_iter().flat_map(|side| {
                [
                    square.map(|(a, b)| [side, a, b]),
                    square.map(|(a, b)| [a, side, b]),
                ]
            });
            faces
                .map(|face| {
                    face.map(|corner| half_extents.component_mul(&Vector3::from(corner)))
                        .to_vec()
                })
                .collect()
        }
        ShapeKind::Ball { radius, .. } => turned(circle(radius).collect(), radius, &[0.0]),
        ShapeKind::Capsule {
            radius,
            half_height: h,
            ..
        } => turned(
            circle(radius)
                .map(|(r, y)| (r, y + h.copysign(y)))
                .collect(),
            radius,
            &[h, -h],
        ),
        ShapeKind::Cylinder {
            radius: r,
            half_height: h,
            ..
        } => turned(vec![(r, h), (-r, h), (-r, -h), (r, -h)], r, &[h, -h]),
        ShapeKind::Cone {
            radius: r,
            half_height: h,
            ..
        } => turned(vec![(0.0, h), (-r, -h), (r, -h)], r, &[-h]),
        _ => {
            let (vertices, triangles) = shape.triangles().unwrap_or_default();
            let ring = |triangle: &[u32; 3]| {
                triangle
                    .map(|index| vertices[index as usize].coords)
                    .to_vec()
            };
            triangles.iter().take(TRIANGLES).map(ring).collect()
        }
    }
}
