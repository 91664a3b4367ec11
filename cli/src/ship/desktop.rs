//! The program, for a desktop.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::bundle::Content;
use super::platform::{Platform, System};
use super::{assets, windows};
use crate::{file_name, report};

/// The program's name, unless Windows or the assets have taken that.
pub(super) fn stem(program: &str) -> String {
    if file_name::is_device(program) || program.eq_ignore_ascii_case(assets::FOLDER) {
        format!("{program}-game")
    } else {
        program.to_owned()
    }
}

pub(super) fn file_name(program: &str, platform: &Platform) -> String {
    match platform.system() {
        System::Windows => format!("{}.exe", stem(program)),
        _ => stem(program),
    }
}

pub(super) fn program(built: &Path, platform: &Platform) -> Result<Content> {
    let failure = || format!("cannot read {}", built.display());
    let mut bytes = fs::read(built).with_context(failure)?;
    if platform.system() == System::Windows {
        windows::hide_console(&mut bytes).with_context(failure)?;
        for dll in windows::runtime_dlls(&bytes) {
            report::warning(format!(
                "the program names {dll}, which Windows lacks. Link that statically, \
                 or put it beside the program"
            ));
        }
    }
    Ok(Content::Program(bytes))
}
