//! The cargo profile `ship`, for a project that has none.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::platform::{Platform, System};
use crate::project::Package;

pub(super) const SHIP: &str = "ship";

/// The crates in which a tick spends its time. On the web the rest are optimised for size.
const HOT: &[&str] = &["glam", "glamx", "parry3d", "rapier3d", "simba", "wide"];
/// Large crates that run once, or once for each event, and so may be smaller still.
const COLD: &[&str] = &[
    "clap_builder",
    "encoding_rs",
    "gltf",
    "gltf-json",
    "harfrust",
    "read-fonts",
    "serde_json",
    "skrifa",
    "winit",
];

#[derive(Deserialize)]
struct Manifest {
    #[serde(default)]
    profile: BTreeMap<String, Profile>,
}

#[derive(Deserialize)]
struct Profile {
    strip: Option<IgnoredAny>,
    #[serde(default)]
    package: BTreeMap<String, IgnoredAny>,
}

/// The values for cargo's `--config`.
pub(super) fn settings(
    workspace_root: &Path,
    platform: &Platform,
    crates: &[Package],
) -> Result<Vec<String>> {
    let path = workspace_root.join("Cargo.toml");
    let failure = || format!("cannot read {}", path.display());
    let text = fs::read_to_string(&path).with_context(failure)?;
    let manifest: Manifest = toml::from_str(&text).with_context(failure)?;
    let linked = Vec::from_iter(crates.iter().map(|package| package.name.as_str()));
    let settings = supply(&manifest, platform.system(), &linked).into_iter();
    Ok(settings.map(|it| format!("profile.{SHIP}.{it}")).collect())
}

fn supply(manifest: &Manifest, system: System, linked: &[&str]) -> Vec<String> {
    let own = manifest.profile.get(SHIP);
    let mut settings = Vec::new();
    if own.is_none_or(|own| own.strip.is_none()) {
        // wasm-bindgen reads a section that goes with the symbols, and drops the names itself.
        settings.push(match system {
            System::Web => "strip='debuginfo'".to_owned(),
            _ => "strip='symbols'".to_owned(),
        });
    }
    if own.is_some() {
        return settings;
    }
    settings.extend(["inherits='release'", "debug=false"].map(String::from));
    if system == System::Web {
        settings.extend(["opt-level='s'", "lto='fat'", "codegen-units=1"].map(String::from));
        settings.extend(web_overrides(manifest, linked));
    }
    settings
}

/// A profile inherits its parent's overrides, and can only replace them one by one.
fn web_overrides(manifest: &Manifest, linked: &[&str]) -> Vec<String> {
    let release = manifest.profile.get("release");
    let inherited = release.iter().flat_map(|release| release.package.keys());
    let mut specs = Vec::from_iter(inherited.map(String::as_str));
    for named in HOT.iter().chain(COLD).filter(|it| linked.contains(it)) {
        // Cargo refuses two overrides that match one crate.
        if !specs.iter().any(|spec| name(spec) == *named) {
            specs.push(named);
        }
    }
    let setting = |spec| {
        let level = if HOT.contains(&name(spec)) {
            "2"
        } else if COLD.contains(&name(spec)) {
            "'z'"
        } else {
            "'s'"
        };
        format!("package.'{spec}'.opt-level={level}")
    };
    specs.into_iter().map(setting).collect()
}

/// The name in a spec such as `glam@0.33`.
fn name(spec: &str) -> &str {
    spec.split(['@', ':']).next().unwrap_or(spec)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn for_web(manifest: &str) -> Vec<String> {
        let linked = ["glam", "rapier3d", "winit"];
        supply(&toml::from_str(manifest).unwrap(), System::Web, &linked)
    }

    #[test]
    fn the_web_inherits_no_unoptimised_crate_and_keeps_physics_fast() {
        let manifest = "[profile.release.package]\nwinit.opt-level = 0\negui.opt-level = 0\n'glam@0.34'.opt-level = 0";
        let mut settings = for_web(manifest);
        settings.retain(|setting| setting.starts_with("package."));
        let expected = [
            "package.'egui'.opt-level='s'",
            "package.'glam@0.34'.opt-level=2",
            "package.'winit'.opt-level='z'",
            "package.'rapier3d'.opt-level=2",
        ];
        assert_eq!(settings, expected);
    }

    #[test]
    fn a_projects_own_profile_is_only_stripped() {
        assert_eq!(for_web("[profile.ship]"), ["strip='debuginfo'"]);
        assert!(for_web("[profile.ship]\nstrip = false").is_empty());
    }
}
