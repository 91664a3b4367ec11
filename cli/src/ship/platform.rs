//! What a game is shipped for.

pub(super) const WEB: &str = "wasm32-unknown-unknown";

/// A target of the compiler.
pub(super) struct Platform(String);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum System {
    Web,
    Windows,
    MacOs,
    /// Linux, and its like.
    Unix,
}

impl Platform {
    pub(super) fn new(triple: &str) -> Self {
        Self(triple.to_owned())
    }

    pub(super) fn triple(&self) -> &str {
        &self.0
    }

    pub(super) fn system(&self) -> System {
        match self.triple() {
            WEB => System::Web,
            triple if triple.contains("-windows") => System::Windows,
            triple if triple.ends_with("-darwin") => System::MacOs,
            _ => System::Unix,
        }
    }

    /// A name that a player understands, such as `windows-x86_64`.
    pub(super) fn label(&self) -> String {
        let processor = self.0.split('-').next().unwrap_or_default();
        match self.system() {
            System::Web => "web".to_owned(),
            System::Windows => format!("windows-{processor}"),
            System::MacOs => format!("macos-{processor}"),
            System::Unix if self.0.ends_with("-linux-gnu") => format!("linux-{processor}"),
            System::Unix => crate::file_name::slug(&self.0),
        }
    }

    /// Whether its programs need a DLL of the compiler's, unless they are told to hold it.
    pub(super) fn has_runtime_dll(&self) -> bool {
        self.0.ends_with("-windows-msvc") || self.0.ends_with("-windows-gnullvm")
    }
}
