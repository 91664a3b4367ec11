//! A game as a web site.

mod bindgen;
mod gallery;
mod page;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::bundle::{Bundle, Content};
use super::{assets, notices};
use crate::project::{Package, Project, Settings};
use crate::report;
use bindgen::Bindgen;
use gallery::Gallery;
use page::{Download, Manifest};

const PAGE: &str = "index.html";
const PAGE_TEMPLATE: &str = include_str!("../../../web/index.html");
const FIXED_FILES: [(&str, &str); 2] = [
    ("start.js", include_str!("../../../web/start.js")),
    ("style.css", include_str!("../../../web/style.css")),
];

/// All of a site that is known before its game is built.
pub(super) struct Site<'a> {
    title: &'a str,
    background: &'a [PathBuf],
    gallery: Gallery<'a>,
    bindgen: Bindgen,
}

impl<'a> Site<'a> {
    pub(super) fn plan(
        title: &'a str,
        settings: &'a Settings,
        project: &Project,
        crates: &[Package],
        assets: &Bundle,
    ) -> Result<Self> {
        for place in &settings.background {
            ensure!(
                assets
                    .paths()
                    .any(|path| Path::new(path).starts_with(place)),
                "`background` names {place:?}, which has no assets. Give a path such as \"assets/levels\""
            );
        }
        Ok(Self {
            title,
            background: &settings.background,
            gallery: Gallery::new(&settings.gallery, project.package.folder())?,
            bindgen: Bindgen::matching(crates)?,
        })
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &str> {
        let pictures = self.gallery.pictures.iter().map(|(path, _)| path.as_str());
        let paths = [PAGE, bindgen::SCRIPT, bindgen::MODULE].into_iter();
        paths
            .chain(FIXED_FILES.map(|(path, _)| path))
            .chain(pictures)
    }

    /// Adds the site to a bundle that has the assets.
    pub(super) fn assemble(
        self,
        built: &Path,
        keep_names: bool,
        scratch: &Path,
        bundle: &mut Bundle,
    ) -> Result<()> {
        let bound = scratch.join("bound");
        report::status("Binding", built.display());
        self.bindgen.run(built, keep_names, &bound, bundle)?;

        let mut files = Vec::new();
        let mut later = Vec::new();
        for (path, content) in bundle.files() {
            if self
                .background
                .iter()
                .any(|it| Path::new(path).starts_with(it))
            {
                later.push(path);
            } else if Path::new(path).starts_with(assets::FOLDER) {
                let bytes = content.size()?;
                files.push(Download { path, bytes });
            }
        }
        let manifest = Manifest {
            title: self.title,
            wasm: Download {
                path: bindgen::MODULE,
                bytes: bound.join(bindgen::MODULE).metadata()?.len(),
            },
            files,
            later,
            notices: notices::FILE_NAME,
            gallery: &self.gallery.cards,
        };
        let page = page::fill(PAGE_TEMPLATE, &manifest)?;

        bundle.add(PAGE, Content::Bytes(page.into()));
        for (path, text) in FIXED_FILES {
            bundle.add(path, Content::Bytes(text.into()));
        }
        for (path, source) in self.gallery.pictures {
            bundle.add(&path, Content::CopyOf(source));
        }
        Ok(())
    }
}

pub(super) fn say_how_to_serve(folder: &Path) {
    let python = if cfg!(windows) { "py" } else { "python3" };
    report::line(format!(
        "\nA browser runs it only from a server. To try it, open http://127.0.0.1:8000 after:\n    \
         {python} -m http.server --bind 127.0.0.1 --directory {}",
        report::shell_word(folder)
    ));
}
