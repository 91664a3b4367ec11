//! Which of a workspace's programs is meant.

use anyhow::{Result, bail};

use super::metadata::{Metadata, Package};

#[derive(clap::Args)]
pub(crate) struct Selection {
    /// The package, in a workspace with several
    #[arg(short, long)]
    package: Option<String>,
    /// The program, in a package with several
    #[arg(long, value_name = "NAME")]
    bin: Option<String>,
    /// Cargo features to turn on
    #[arg(short = 'F', long)]
    features: Vec<String>,
    /// Turn off the package's default features
    #[arg(long)]
    no_default_features: bool,
}

type Program<'a> = (&'a Package, &'a str);

impl Selection {
    /// Chooses as `cargo run` does.
    pub(super) fn choose<'a>(&self, metadata: &'a Metadata) -> Result<Program<'a>> {
        let mut all = Vec::new();
        for package in &metadata.packages {
            all.extend(package.programs().map(|name| (package, name)));
        }

        let mut candidates = all.clone();
        candidates.retain(|(package, _)| match &self.package {
            Some(name) => package.name == *name,
            None => metadata.workspace_default_members.contains(&package.id),
        });
        let is_default = |(package, name): &Program| package.default_run.as_deref() == Some(name);
        if let Some(wanted) = &self.bin {
            candidates.retain(|(_, name)| name == wanted);
        } else if candidates.iter().any(is_default) {
            candidates.retain(is_default);
        }

        match candidates[..] {
            [program] => Ok(program),
            [] if all.is_empty() => bail!("there is no program here: a game needs a src/main.rs"),
            [] => bail!("there is no such program. Choose one:{}", choices(&all)),
            _ => bail!(
                "there are several programs. Choose one:{}",
                choices(&candidates)
            ),
        }
    }

    pub(super) fn feature_flags(&self) -> Vec<String> {
        let features = self.features.iter();
        let mut flags = Vec::from_iter(features.map(|list| format!("--features={list}")));
        if self.no_default_features {
            flags.push("--no-default-features".to_owned());
        }
        flags
    }
}

fn choices(programs: &[Program]) -> String {
    let line = |(package, name): &Program| match package.programs().count() {
        1 => format!("\n    -p {}", package.name),
        _ => format!("\n    -p {} --bin {name}", package.name),
    };
    programs.iter().map(line).collect()
}
