//! Runs a test program again on OpenGL ES 3.0, which is what WebGL 2 offers.
//!
//! Mesa reads the versions to offer once, so that takes another process. With desktop OpenGL held
//! back, `Offscreen::new` falls back on ES.

use std::process::Command;

use glow::HasContext;
use tidewheel::Offscreen;

const ES_VERSION: &str = "MESA_GLES_VERSION_OVERRIDE";
/// The tests of what ES lacks. `es::` checks that it is refused there.
const NEED_STORES: [&str; 2] = ["stores::", "irregular_shadows::"];

#[test]
fn all_pass_on_opengl_es_3_0() {
    if std::env::var_os(ES_VERSION).is_some() {
        return check_version();
    }
    let output = Command::new(std::env::current_exe().unwrap())
        .args(NEED_STORES.iter().flat_map(|module| ["--skip", module]))
        .env(ES_VERSION, "3.0")
        .env("MESA_GL_VERSION_OVERRIDE", "2.1")
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "on OpenGL ES:\n{printed}{errors}");
    assert!(
        printed.contains("all_pass_on_opengl_es_3_0 ... ok"),
        "{printed}"
    );
}

fn check_version() {
    let offscreen = Offscreen::new().unwrap();
    // SAFETY: the borrow of the context is dropped at once.
    let version = unsafe { offscreen.gpu().glow() }.version().clone();
    assert!(version.is_embedded, "{version:?}");
    assert_eq!([version.major, version.minor], [3, 0]);
}
