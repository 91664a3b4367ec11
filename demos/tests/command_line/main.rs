//! The demos' program as a user runs it, with no display.

mod landmarks;
mod mistakes;
#[cfg(feature = "net")]
mod netplay;
mod pictures;
#[path = "../process/mod.rs"]
mod process;
mod recordings;
mod reference_scene;

use std::process::Command;

struct Outcome {
    code: Option<i32>,
    out: String,
    errors: String,
}

/// Runs a command to its end, with no display, and checks that it did not panic.
fn finish(command: &mut Command) -> Outcome {
    for variable in ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"] {
        command.env_remove(variable);
    }
    let output = command.output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(!errors.contains("panicked"), "{errors}");
    let code = output.status.code();
    Outcome { code, out, errors }
}
