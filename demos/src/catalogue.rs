//! The list of demos.

use std::path::PathBuf;

use tidewheel::prelude::*;
use tidewheel::{Error, Options, Result};

/// Every demo. The first is the default.
pub(crate) const DEMOS: &[Demo] = &[
    Demo {
        name: "physics",
        summary: "A brick that is reset by a ghost, a ragdoll to throw, and a mirror ball",
        program: crate::physics::program,
    },
    Demo {
        name: "shadows",
        summary: "Thin fences by day and by night; the keys 1 to 5 switch the technique",
        program: crate::shadows::program,
    },
    Demo {
        name: "reflection",
        summary: "Chrome, gold and lacquer that mirror the scene, and planets that glow",
        program: crate::reflection::program,
    },
    Demo {
        name: "translucency",
        summary: "Hares of jade, wax and marble, lit from behind",
        program: crate::translucency::program,
    },
    Demo {
        name: "blur",
        summary: "Frosted glass from a wide Gaussian; the keys 1 to 3 switch its taps",
        program: crate::blur::program,
    },
    Demo {
        name: "pipeline",
        summary: "Shadow mapping from scratch, in place of the renderer",
        program: crate::pipeline::program,
    },
    Demo {
        name: "breakout",
        summary: "A game: knock out every brick",
        program: crate::breakout::program,
    },
    Demo {
        name: "siege",
        summary: "A game: topple the towers, and the guards on them",
        program: crate::siege::program,
    },
    Demo {
        name: "duel",
        summary: "A game for two, on one keyboard or over a network",
        program: crate::duel::program,
    },
    Demo {
        name: "text",
        summary: "Signs, scripts, outlines, a glow, a gauge and a menu",
        program: crate::text::program,
    },
    Demo {
        name: "view",
        summary: "Frames, lights and animates the glTF or OBJ model in the FILE that follows",
        program: crate::view::program,
    },
];

pub(crate) struct Demo {
    pub(crate) name: &'static str,
    summary: &'static str,
    pub(crate) program: fn(&SignalGen),
}

impl Demo {
    pub(crate) fn run(&self, options: Options) -> Result<()> {
        let arguments = options.arguments.clone();
        let app = App::new(self.name).with_title(format!("Tidewheel: {}", self.name));
        let app = app.with_options(options);
        match (self.name, &arguments[..]) {
            (_, []) => app.run(self.program),
            ("view", [file]) => {
                let model = Model::load(file)?;
                app.run(|g| crate::view::show(g, model))
            }
            ("view", [_, stray, ..]) | (_, [stray, ..]) => {
                Err(Error::usage(format!("unexpected argument {stray:?}")))
            }
        }
    }

    /// A name in the current folder for a picture that nobody asked for, and that must not
    /// replace another.
    pub(crate) fn unused_picture_name(&self) -> PathBuf {
        let numbered = (2..).map(|number| format!("tidewheel-{}-{number}.png", self.name));
        let names = std::iter::once(format!("tidewheel-{}.png", self.name)).chain(numbered);
        names
            .map(PathBuf::from)
            .find(|name| !name.exists())
            .unwrap_or_default()
    }
}

pub(crate) fn find(name: &str) -> Result<&'static Demo> {
    let found = DEMOS
        .iter()
        .find(|demo| demo.name.eq_ignore_ascii_case(name));
    found.ok_or_else(|| {
        let names: Vec<_> = DEMOS.iter().map(|demo| demo.name).collect();
        Error::usage(format!(
            "there is no demo `{name}`; choose from {}",
            names.join(", ")
        ))
    })
}

/// One line for each demo.
pub(crate) fn listing(indent: &str) -> String {
    let line = |demo: &Demo| format!("{indent}{:14}{}\n", demo.name, demo.summary);
    DEMOS.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::DEMOS;

    /// The values of one key in the gallery that `cargo tidewheel ship --web` shows.
    fn gallery(key: &str) -> Vec<&'static str> {
        let manifest = include_str!("../Cargo.toml");
        let value = |table: &'static str| {
            let rest = table.split_once(&format!("\n{key} = \""))?.1;
            rest.split('"').next()
        };
        let tables = manifest.split("[[package.metadata.tidewheel.gallery]]");
        tables.skip(1).filter_map(value).collect()
    }

    #[test]
    fn the_gallery_has_every_demo_with_its_summary_and_a_picture() {
        let names = Vec::from_iter(DEMOS.iter().map(|demo| demo.name));
        assert_eq!(gallery("name"), names);
        assert_eq!(gallery("args"), names);
        for (number, demo) in DEMOS.iter().enumerate() {
            // A page has no file to give it.
            if demo.name != "view" {
                assert_eq!(gallery("about")[number], demo.summary);
            }
            let picture = gallery("picture")[number];
            assert!(Path::new(picture).is_file(), "{picture}");
        }
    }
}
