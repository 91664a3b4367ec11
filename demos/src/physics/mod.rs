//! A brick that is reset whenever it falls into the ghost, a ragdoll to drag and throw, and a
//! mirror ball.
//!
//! Drag with the left button, orbit with the right, zoom with the wheel. R restarts; Esc quits.

use tidewheel::prelude::*;

pub(crate) fn program(g: &SignalGen) {
    g.orbit_camera(Orbit::new(point(14.0, 17.0, 34.0), point(-1.0, 8.0, 0.0)));
    g.hint("Left drag: throw · Right drag: orbit · Wheel: zoom · R: restart · Esc: quit");
    g.quit_when(Key::Escape.pressed());
    // Each restart ends the old scope, and with it every body, joint and signal that it made.
    g.switch((), Key::R.pressed(), |g, ()| {
        scenery(g);
        brick(g);
        ragdoll(g);
        hand(g);
    });
}

fn scenery(g: &SignalGen) {
    let floor = g.make(Body::fixed(Shape::cuboid(100.0, 1.0, 100.0)), attrs![]);
    g.show(
        floor,
        Material::checker(5.0, Color::hex(0xd9d5cb), Color::hex(0xb4b8bc)),
    );
    let ball = g.make(Body::fixed(Shape::ball(5.0)).at(-14.0, 6.0, 5.0), attrs![]);
    g.show(ball, Material::mirror());
}

/// The brick keeps its velocity when it is put back, so it gets faster up to its limit.
fn brick(g: &SignalGen) {
    let start = Isometry3::translation(2.0, 20.0, -3.0);
    let ghost = g.make(Body::sensor(Shape::ball(5.0)), attrs![]);
    let brick = g.make(
        Body::dynamic(Shape::cuboid(5.0, 2.0, 10.0)),
        attrs![pose := start, mass := 1.0, speed_limit := 60.0],
    );
    let hit = g.memo(brick.touches(ghost));
    g.set(brick, attrs![pose :< hit.then_some(start)]);
    g.show(brick, Color::RED);
    g.show(
        ghost,
        Material::from(Color::CYAN.with_alpha(0.35)).with_roughness(0.15),
    );
    g.watch("brick_resets", g.count(hit));
}

fn ragdoll(g: &SignalGen) {
    let doll = g.make(Ragdoll::humanoid().at(1.0, 5.0, 10.0), attrs![]);
    let head = doll.head();
    for part in doll.bodies() {
        let is_head = part == head;
        g.show(part, if is_head { Color::YELLOW } else { Color::BLUE });
    }
    g.watch("head", head.position());
    // Thrown behind the camera, the head keeps its last place in the window.
    let pixel = g.hold(Point2::origin(), Window.project(head.position()));
    g.watch("head_px", pixel);
}

fn hand(g: &SignalGen) {
    let grab = g.drag_with(MouseButton::Left);
    let glow = Material::from(Color::ORANGE).with_emissive(Color::ORANGE);
    g.make(
        Visual::shape(Shape::ball(0.3), glow),
        attrs![visible :< grab.is_some(), position :< grab.map_some(|grab| grab.point)],
    );
    g.watch("held", grab.is_some());
}

#[cfg(test)]
mod tests;
