use std::process::Command;

use crate::desktop::Playing;
use crate::process::{Physics, demos};

/// The demo, once its doll lies still.
pub(crate) fn at_rest(arguments: &str) -> (Playing<Physics>, Physics) {
    settle(demos(&format!("physics --size 640x360 {arguments}")))
}

fn settle(command: Command) -> (Playing<Physics>, Physics) {
    let mut demo = Playing::<Physics>::start(command);
    let mut last = [0.0; 3];
    let rest = demo.until(1_500, |now| {
        std::mem::replace(&mut last, now.head) == now.head
    });
    (demo, rest)
}

/// Takes the doll by the head, lifts it and lets it fall.
pub(crate) fn lift_and_drop(demo: &mut Playing<Physics>, rest: &Physics) {
    assert!(!rest.held);
    let [mut x, y] = rest.head_px;
    demo.point_at([x, y]);
    demo.act("mousedown 1");
    demo.until(300, |now| now.held);
    // The way up is to the left of the brick, which would bat the doll away.
    while x > 20.0 && demo.wait(10).head[0] >= -5.5 {
        x -= 10.0;
        demo.point_at([x, y]);
    }
    demo.until(300, |now| now.head[0] < -5.0);
    for step in 1..=10 {
        demo.point_at([x, y - 15.0 * step as f32]);
        assert!(demo.wait(3).held);
    }
    demo.until(300, |now| now.head[1] > rest.head[1] + 8.0);
    // It is held still first, or letting go would throw it.
    assert!(demo.wait(90).held);
    demo.act("mouseup 1");
    demo.until(300, |now| !now.held);
    demo.until(600, |now| now.head[1] < 3.0);
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn the_doll_is_lifted_by_its_head_and_falls_when_let_go() {
    let (mut demo, rest) = at_rest("");
    lift_and_drop(&mut demo, &rest);
    demo.quit();
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn the_right_button_orbits_and_the_wheel_zooms() {
    let (mut demo, rest) = at_rest("");
    demo.act(
        "mousemove --window WINDOW 100 100 mousedown 3 mousemove --window WINDOW 200 100 mouseup 3",
    );
    let turned = demo.until(300, |now| (now.head_px[0] - rest.head_px[0]).abs() > 30.0);
    demo.act("click --repeat 3 --delay 10 4");
    let zoomed = demo.until(300, |now| now.head_px[1] > turned.head_px[1] + 15.0);
    assert_eq!(zoomed.head, rest.head);
    demo.quit();
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn a_thousand_grabs_and_a_hundred_restarts_leave_the_counts_as_they_were() {
    let counts = |demo: &mut Playing<Physics>| {
        let stats = demo.quit();
        assert!(stats["gl_objects"].as_u64() > Some(0), "{stats}");
        (stats["alive"].clone(), stats["gl_objects"].clone())
    };
    // The marker's buffers are made at the first grab, so both runs have one.
    let grab = |demo: &mut Playing<Physics>, times: usize| {
        let head = demo.wait(1).head_px;
        demo.point_at(head);
        demo.act(&format!("click --repeat {times} --delay 1 1"));
        for _ in 0..times {
            demo.until(600, |now| now.held);
            demo.until(600, |now| !now.held);
        }
    };
    let (mut demo, _) = at_rest("");
    grab(&mut demo, 1);
    let before = counts(&mut demo);

    let (mut demo, _) = at_rest("");
    (0..50).for_each(|_| grab(&mut demo, 20));
    demo.act("key --repeat 100 --delay 1 r");
    let mut restarts = 0;
    demo.until(1_200, |now| {
        restarts += u32::from(now.head == [1.0, 13.7, 10.0]);
        restarts == 100
    });
    assert_eq!(counts(&mut demo), before);
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn the_doll_is_picked_at_any_scale_factor() {
    for scale in ["1.5", "2"] {
        let mut command = demos("physics --size 640x360");
        command.env("WINIT_X11_SCALE_FACTOR", scale);
        let (mut demo, rest) = settle(command);
        demo.point_at(rest.head_px);
        demo.act("mousedown 1");
        demo.until(300, |now| now.held);
        demo.quit();
    }
}
