use std::cell::RefCell;
use std::fmt;

/// The name of a uniform, texture, slot or attribute, interned so that comparing two is one step.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Name(usize);

thread_local! {
    static NAMES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
    static PREFIX: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Puts `prefix` before the names of the uniforms and textures that `write` declares, so that code
/// by different authors can share a pipeline.
pub(crate) fn with_prefix<T>(prefix: String, write: impl FnOnce() -> T) -> T {
    /// Restores the outer prefix, even if `write` panics.
    struct Outer(String);

    impl Drop for Outer {
        fn drop(&mut self) {
            PREFIX.set(std::mem::take(&mut self.0));
        }
    }

    let _outer = Outer(PREFIX.replace(prefix));
    write()
}

/// What a uniform or texture that is declared now as `name` is called.
pub(crate) fn prefixed(name: &str) -> String {
    PREFIX.with_borrow(|prefix| format!("{prefix}{name}"))
}

impl Name {
    pub(super) fn count() -> usize {
        NAMES.with_borrow(Vec::len)
    }

    pub(crate) fn new(text: &str) -> Self {
        NAMES.with_borrow_mut(|names| {
            let known = names.iter().position(|name| name == text);
            Self(known.unwrap_or_else(|| {
                names.push(text.into());
                names.len() - 1
            }))
        })
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        NAMES.with_borrow(|names| f.write_str(&names[self.0]))
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}
