use std::cell::RefCell;
use std::fmt;

/// The name of a uniform, texture, slot or attribute, interned so that comparing two is one step.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Name(usize);

thread_local! {
    static NAMES: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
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
