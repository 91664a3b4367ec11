//! The demos in a real window, played with xdotool. The tests share the pointer, so run them one
//! at a time: `xvfb-run cargo test --test window -- --ignored --test-threads 1`.

mod desktop;
#[cfg(feature = "inspector")]
mod inspector;
mod library;
mod physics;
#[path = "../process/mod.rs"]
mod process;
mod replay;
#[cfg(all(feature = "audio", target_os = "linux"))]
mod sound;
mod window;
