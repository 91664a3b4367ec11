//! Starting the demos' program, and reading its log.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde::Deserialize;

/// The program, with arguments that are separated by spaces.
pub(crate) fn demos(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tidewheel-demos"));
    command.args(arguments.split_whitespace());
    // On Linux this leaves it no sound device, whatever the machine has.
    command.env("ALSA_CONFIG_PATH", "/dev/null");
    command
}

/// An empty folder for one test.
pub(crate) fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

/// The size of a PNG file, and its pixels from the top left.
pub(crate) fn read_picture(path: &Path) -> ([u32; 2], Vec<u8>) {
    let file = std::io::Cursor::new(std::fs::read(path).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut rgba = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut rgba).unwrap();
    ([frame.width, frame.height], rgba)
}

/// The size of a PNG file, which must show more than flat colour.
pub(crate) fn picture_size(path: &Path) -> [u32; 2] {
    let (size, rgba) = read_picture(path);
    let colours: std::collections::HashSet<_> = rgba.chunks(4).collect();
    assert!(
        colours.len() > 200,
        "{path:?} has {} colours",
        colours.len()
    );
    size
}

/// One line of `--log`.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) struct Line<Watch> {
    pub(crate) tick: u64,
    pub(crate) time: f64,
    pub(crate) hash: String,
    pub(crate) watch: Watch,
}

/// What the `physics` demo watches.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub(crate) struct Physics {
    pub(crate) brick_resets: u32,
    pub(crate) held: bool,
    pub(crate) head: [f32; 3],
    pub(crate) head_px: [f32; 2],
}
