//! Gathering a game's `assets/`.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::bundle::{Bundle, Content};
use super::platform::{Platform, System};
use crate::project::Project;
use crate::{file_name, report};

pub(super) const FOLDER: &str = "assets";

/// What tools leave in folders, and nobody will miss.
const LITTER: &[&str] = &[
    ".DS_Store",
    ".gitignore",
    ".gitkeep",
    "Thumbs.db",
    "desktop.ini",
];

pub(super) fn folder(project: &Project) -> PathBuf {
    project.package.folder().join(FOLDER)
}

pub(super) fn collect(project: &Project, platform: &Platform) -> Result<Bundle> {
    let folder = folder(project);
    if folder.symlink_metadata().is_err() {
        return Ok(Bundle::default());
    }
    let mut walk = Walk {
        system: platform.system(),
        bounds: [
            resolve(&project.workspace_root)?,
            resolve(project.package.folder())?,
            resolve(&folder)?,
        ],
        ancestors: Vec::new(),
        bundle: Bundle::default(),
    };
    ensure!(folder.is_dir(), "{} is not a folder", folder.display());
    walk.visit(&folder, FOLDER)?;
    Ok(walk.bundle)
}

struct Walk {
    system: System,
    /// Where links may lead, so that none publishes a file from elsewhere on the disk.
    bounds: [PathBuf; 3],
    ancestors: Vec<PathBuf>,
    bundle: Bundle,
}

impl Walk {
    fn visit(&mut self, path: &Path, shipped_as: &str) -> Result<()> {
        let real = resolve(path)?;
        ensure!(
            self.bounds.iter().any(|bound| real.starts_with(bound)),
            "{path:?} is a link to {real:?}, outside the project. To ship that, copy it in"
        );
        if real.is_file() {
            fs::File::open(&real).with_context(|| format!("cannot read {path:?}"))?;
            self.bundle.add(shipped_as, Content::CopyOf(real));
        } else if real.is_dir() {
            ensure!(
                !self.ancestors.iter().any(|it| it.starts_with(&real)),
                "{path:?} is a link to a folder that holds it. Remove the link"
            );
            self.ancestors.push(real);
            self.visit_children(path, shipped_as)?;
            self.ancestors.pop();
        } else {
            report::warning(format!("{path:?} is left out: it is not a plain file"));
        }
        Ok(())
    }

    fn visit_children(&mut self, folder: &Path, shipped_as: &str) -> Result<()> {
        let failure = || format!("cannot read {folder:?}");
        let mut by_lower_case = BTreeMap::new();
        for entry in fs::read_dir(folder).with_context(failure)? {
            let entry = entry.with_context(failure)?;
            let path = entry.path();
            let name = entry.file_name();
            if LITTER.iter().any(|litter| name == *litter) {
                continue;
            }
            if name.as_encoded_bytes().starts_with(b".") {
                report::warning(format!("{path:?} is left out: it is hidden"));
                continue;
            }
            let name = self.accept(&name);
            let name = name.with_context(|| format!("{path:?} needs another name"))?;
            let twin = by_lower_case.insert(name.to_lowercase(), name.to_owned());
            if let (Some(twin), System::Windows | System::MacOs) = (twin, self.system) {
                bail!("{path:?} needs another name: a player's disk takes it for {twin:?}");
            }
            self.visit(&path, &format!("{shipped_as}/{name}"))?;
        }
        Ok(())
    }

    fn accept<'a>(&self, name: &'a OsStr) -> Result<&'a str> {
        let name = name.to_str().context("this one is not Unicode")?;
        ensure!(
            !name.contains(|letter: char| letter == '\\' || letter.is_control()),
            "a zip cannot keep a backslash or a control character"
        );
        match (file_name::fault_on_windows(name), self.system) {
            (Some(fault), System::Windows) => bail!(fault),
            _ => Ok(name),
        }
    }
}

fn resolve(path: &Path) -> Result<PathBuf> {
    path.canonicalize()
        .with_context(|| match path.is_symlink() {
            true => format!("{path:?} is a link that leads nowhere. Mend or remove it"),
            false => format!("cannot read {path:?}"),
        })
}
