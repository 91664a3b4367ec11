//! The compiler, linker and flags that cargo would use for a platform.

use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use cargo_config2::{Config, Flags};

use super::platform::Platform;
use super::remedy;
use crate::scratch::Scratch;

pub(super) struct Compiler {
    config: Config,
    platform: Platform,
    /// Whether cargo is to be given the target. If not, it builds where `cargo build` does.
    is_named: bool,
}

impl Compiler {
    pub(super) fn new(triple: Option<&str>) -> Result<Self> {
        let config = Config::load().context("cannot read cargo's configuration")?;
        let named = config.build_target_for_cli(triple)?;
        let platform = match &named[..] {
            [] => Platform::new(config.host_triple()?),
            [triple] => Platform::new(triple),
            _ => bail!("cargo is set to build for several targets. Choose one with --target"),
        };
        Ok(Self {
            config,
            platform,
            is_named: !named.is_empty(),
        })
    }

    pub(super) fn platform(&self) -> &Platform {
        &self.platform
    }

    /// Builds an empty program, to find what is missing now and not at the end of a long build.
    pub(super) fn check(&self) -> Result<()> {
        let triple = self.platform.triple();
        let mut query = Command::from(self.config.rustc());
        if complaint(query.args(["--print", "cfg", "--target", triple]))?.is_some() {
            bail!(remedy::unknown_target(triple));
        }

        let scratch = Scratch::within(&env::temp_dir())?;
        let source = scratch.path().join("empty.rs");
        fs::write(&source, "fn main() {}\n")?;
        let mut rustc = Command::from(self.config.rustc());
        rustc.arg(source).arg("--out-dir").arg(scratch.path());
        rustc.args(["--target", triple]).args(self.flags()?.flags);
        if let Some(linker) = self.config.linker(triple)? {
            rustc.arg(format!("-Clinker={}", linker.display()));
        }
        match complaint(&mut rustc)? {
            Some(complaint) => bail!(remedy::for_complaint(&complaint, triple)),
            None => Ok(()),
        }
    }

    /// Gives a `cargo build` the target, and adds to the user's own flags.
    pub(super) fn configure(&self, cargo: &mut Command, hide_home: bool) -> Result<()> {
        if self.is_named {
            cargo.args(["--target", self.platform.triple()]);
        }
        let mut flags = Flags::default();
        if self.platform.has_runtime_dll() {
            flags.push("-Ctarget-feature=+crt-static");
        }
        if hide_home {
            // A program holds the path of each source that can panic. The last match is used.
            let home = env::home_dir();
            for (folder, alias) in [(home.as_deref(), "~"), (self.config.cargo_home(), "cargo")] {
                if let Some(folder) = folder.filter(|folder| folder.parent().is_some()) {
                    flags.push(format!("--remap-path-prefix={}={alias}", folder.display()));
                }
            }
        }
        if !flags.flags.is_empty() {
            flags.flags.extend(self.flags()?.flags);
            cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.encode()?);
        }
        Ok(())
    }

    fn flags(&self) -> Result<Flags> {
        let flags = self.config.rustflags(self.platform.triple())?;
        Ok(flags.unwrap_or_default())
    }
}

/// What the compiler says, if it fails.
fn complaint(rustc: &mut Command) -> Result<Option<String>> {
    let output = rustc.output().context("cannot run rustc")?;
    let text = String::from_utf8_lossy(&output.stderr).trim().to_owned();
    Ok((!output.status.success()).then_some(text))
}
