//! What a plugin tells the inspector.

use std::fmt::Display;

/// The labelled values that a [`Plugin`](super::Plugin) gives the inspector.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    plugin: &'static str,
    rows: Vec<(String, String)>,
}

impl Report {
    pub(super) fn new(type_name: &'static str) -> Self {
        let path = type_name.split('<').next().unwrap_or(type_name);
        Self {
            plugin: path.rsplit("::").next().unwrap_or(path),
            rows: Vec::new(),
        }
    }

    /// Adds a row.
    pub fn add(&mut self, label: impl Into<String>, value: impl Display) {
        self.rows.push((label.into(), value.to_string()));
    }

    /// The name of the plugin's type.
    pub fn plugin(&self) -> &'static str {
        self.plugin
    }

    /// Each label with its value, in the order in which they were added.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = (&str, &str)> {
        self.rows.iter().map(|(label, value)| (&**label, &**value))
    }
}
