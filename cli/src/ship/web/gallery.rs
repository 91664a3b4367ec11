//! The gallery of a program that holds several games.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use serde::Serialize;

use crate::file_name;
use crate::project::Exhibit;

const FORMATS: &[&str] = &["png", "jpg", "jpeg", "webp", "gif", "avif"];

#[derive(Default)]
pub(super) struct Gallery<'a> {
    pub(super) cards: Vec<Card<'a>>,
    /// Each one's path in the site, and its source.
    pub(super) pictures: Vec<(String, PathBuf)>,
}

/// An exhibit, as the page is told of it.
#[derive(Serialize)]
pub(super) struct Card<'a> {
    name: &'a str,
    about: &'a str,
    args: &'a str,
    picture: Option<String>,
}

impl<'a> Gallery<'a> {
    pub(super) fn new(exhibits: &'a [Exhibit], package_folder: &Path) -> Result<Self> {
        let mut gallery = Self::default();
        for exhibit in exhibits {
            let source = exhibit.picture.as_ref().map(|it| package_folder.join(it));
            let picture = source.map(|source| gallery.add_picture(&exhibit.name, source));
            gallery.cards.push(Card {
                name: &exhibit.name,
                about: &exhibit.about,
                args: &exhibit.args,
                picture: picture.transpose()?,
            });
        }
        Ok(gallery)
    }

    fn add_picture(&mut self, name: &str, source: PathBuf) -> Result<String> {
        let format = source.extension().unwrap_or_default();
        let format = format.to_string_lossy().to_ascii_lowercase();
        let subject = format!("the gallery's picture of {name:?}, {source:?},");
        ensure!(source.is_file(), "{subject} is not there");
        ensure!(
            FORMATS.contains(&format.as_str()),
            "{subject} must be one of: {}",
            FORMATS.join(", ")
        );

        let stem = file_name::slug(name);
        let mut path = format!("gallery/{stem}.{format}");
        let is_taken = self.pictures.iter().any(|(taken, _)| *taken == path);
        if is_taken || stem.is_empty() || file_name::is_device(&stem) {
            // No slug has a dot in it.
            path = format!("gallery/picture.{}.{format}", self.pictures.len());
        }
        self.pictures.push((path.clone(), source));
        Ok(path)
    }
}
