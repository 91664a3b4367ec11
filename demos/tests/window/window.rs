use crate::physics::{at_rest, lift_and_drop};
use crate::process::{demos, folder, picture_size};

#[test]
#[ignore = "needs an X server and xdotool"]
fn picking_and_drawing_go_on_after_hiding_shrinking_and_growing() {
    let picture = folder("resized").join("last.png");
    let (mut demo, rest) = at_rest(&format!("--screenshot {}", picture.display()));
    for change in [
        "windowunmap --sync WINDOW",
        "windowmap --sync WINDOW",
        "windowsize WINDOW 1 1",
    ] {
        demo.act(change);
        demo.wait(20);
    }
    demo.act("windowsize WINDOW 800 450 windowfocus --sync WINDOW");
    let rest = demo.until(300, |now| {
        (now.head_px[0] - rest.head_px[0] * 1.25).abs() < 0.5
    });
    lift_and_drop(&mut demo, &rest);
    demo.quit();
    assert_eq!(picture_size(&picture), [800, 450]);
}

#[test]
#[ignore = "needs an X server and xdotool"]
fn losing_the_keyboard_to_another_window_ends_a_drag() {
    let (other, _) = at_rest("");
    other.act("windowmove WINDOW 640 400");
    let (mut demo, rest) = at_rest("");
    demo.point_at(rest.head_px);
    demo.act("mousedown 1");
    demo.until(300, |now| now.held);
    other.act("windowfocus --sync WINDOW");
    demo.until(300, |now| !now.held);
}

#[test]
#[ignore = "needs an X server"]
fn a_window_gives_the_hashes_of_a_headless_run() {
    let log = |mode| {
        demos(&format!("--size 320x180 --ticks 120 --log {mode}"))
            .output()
            .unwrap()
    };
    let windowed = log("");
    let headless = log("--headless");
    assert_eq!(String::from_utf8_lossy(&windowed.stderr), "");
    assert_eq!(
        windowed
            .stdout
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count(),
        120
    );
    assert_eq!(windowed.stdout, headless.stdout);
}

#[test]
#[ignore = "needs an X server"]
fn without_egl_a_headless_picture_is_drawn_through_a_hidden_window() {
    let folder = folder("hidden");
    let mut command = demos("--headless --ticks 5 --size 320x180 --screenshot a.png");
    command
        .current_dir(&folder)
        .env("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json");
    assert!(command.status().unwrap().success());
    assert_eq!(picture_size(&folder.join("a.png")), [320, 180]);
}

#[test]
#[ignore = "needs an X server"]
fn a_driver_without_opengl_3_3_gets_the_cause_and_the_remedy() {
    let output = demos("--ticks 5")
        .env("MESA_GL_VERSION_OVERRIDE", "2.1")
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1), "{errors}");
    assert!(
        errors.contains("OpenGL 3.3") && errors.contains("--headless"),
        "{errors}"
    );
}
