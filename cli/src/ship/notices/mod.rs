//! The file of licence notices that a game owes.

mod files;
mod standard;

use std::collections::BTreeMap;
use std::fmt::Write;

use anyhow::{Context, Result};

use crate::project::{Package, Project};
use crate::report;

pub(super) const FILE_NAME: &str = "THIRD-PARTY-NOTICES.txt";

const CRATES_IO: &str = "registry+https://github.com/rust-lang/crates.io-index";

/// A licence or a notice, and where it was found.
struct Text {
    origin: String,
    body: String,
}

/// Something that is built into the game.
struct Component {
    /// The lines that say what it is.
    description: Vec<String>,
    texts: Vec<Text>,
}

pub(super) fn write(title: &str, project: &Project, crates: &[Package]) -> Result<String> {
    let mut components = vec![standard::library()];
    for package in crates {
        let failure = || format!("cannot read the licence of {}", package.name);
        components.extend(component(package, project).with_context(failure)?);
    }
    lay_out(title, &components)
}

/// None for a part of the game that states no licence.
fn component(package: &Package, project: &Project) -> Result<Option<Component>> {
    let Package { name, version, .. } = package;
    let mut texts = files::at_top(package)?;
    if let (true, Some(expression)) = (texts.is_empty(), &package.license) {
        texts = standard::texts(expression);
    }
    let is_known = !texts.is_empty();
    if project.is_private(package) {
        if !is_known {
            return Ok(None);
        }
    } else {
        texts.extend(files::further_in(package)?);
        if !is_known {
            report::warning(format!(
                "the licence of {name} {version} is unknown: it has no licence file, and names no \
                 standard one. Ask its authors whether you may ship it"
            ));
        }
    }

    let unnamed = if is_known { "see its text" } else { "unknown" };
    let licence = package.license.as_deref().unwrap_or(unnamed);
    let mut description = vec![format!("{name} {version}"), format!("Licence: {licence}")];
    if !package.authors.is_empty() {
        description.push(format!("Authors: {}", package.authors.join(", ")));
    }
    // The Mozilla Public License, for one, asks that players be told where the source is.
    if package.source.as_deref() == Some(CRATES_IO) {
        description.push(format!("Source: https://crates.io/crates/{name}/{version}"));
    } else if let Some(repository) = &package.repository {
        description.push(format!("Source: {repository}"));
    }
    Ok(Some(Component { description, texts }))
}

/// Lists the components, and then each different text once.
fn lay_out(title: &str, components: &[Component]) -> Result<String> {
    let mut page = format!(
        "{title}\n\nThis game includes the software and fonts that are listed here. The numbers in \
         brackets\nare those of their licences and notices, which follow the list.\n"
    );
    let mut appendix = String::new();
    let mut numbers = BTreeMap::new();
    for Component { description, texts } in components {
        writeln!(page, "\n{}", description.join("\n    "))?;
        for Text { origin, body } in texts {
            let words = Vec::from_iter(body.split_whitespace());
            let next = numbers.len() + 1;
            let number = *numbers.entry(words).or_insert(next);
            writeln!(page, "    [{number}] {origin}")?;
            if number == next {
                let body = body.replace("\r\n", "\n");
                let heading = format!(" [{number}] ");
                writeln!(appendix, "\n{heading:=^80}\n\n{}", body.trim_end())?;
            }
        }
    }
    Ok(page + &appendix)
}
