//! Work that reads files, in a page. It is tried, and tried again once the files that it missed
//! have been downloaded.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::rc::Rc;

use js_sys::Uint8Array;
use js_sys::wasm_bindgen::JsCast;
use js_sys::wasm_bindgen::closure::Closure;
use web_sys::{ProgressEvent, XmlHttpRequest, XmlHttpRequestResponseType};

use super::download;

/// By address.
type Downloads = BTreeMap<String, Download>;

thread_local! {
    /// What the job that is being tried has asked for, and whether it can wait.
    static ATTEMPT: RefCell<Option<(Downloads, Patience)>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy, PartialEq)]
enum Patience {
    Waits,
    TriesLater,
}

/// A file for the job that is being tried, if one is and it has not been left to wait for it.
pub(super) fn find(address: &str) -> Option<io::Result<Uint8Array>> {
    ATTEMPT.with_borrow_mut(|attempt| {
        let (downloads, patience) = attempt.as_mut()?;
        if *patience == Patience::TriesLater && !downloads.contains_key(address) {
            downloads.insert(address.to_owned(), Download::start(address)?);
        }
        let not_yet =
            || (*patience == Patience::TriesLater).then(|| Err(ErrorKind::WouldBlock.into()));
        downloads.get(address)?.outcome().or_else(not_yet)
    })
}

struct Download {
    request: XmlHttpRequest,
    /// The bytes that have come, and that will in all.
    bytes: Rc<Cell<[f64; 2]>>,
    _listener: Closure<dyn Fn(ProgressEvent)>,
}

impl Download {
    fn start(address: &str) -> Option<Self> {
        let request = XmlHttpRequest::new().ok()?;
        request.open("GET", address).ok()?;
        request.set_response_type(XmlHttpRequestResponseType::Arraybuffer);
        let bytes = Rc::new(Cell::new([0.0; 2]));
        let tally = bytes.clone();
        // A server that compresses gives no total. Then the share nears 1 without reaching it.
        let listener = Closure::new(move |it: ProgressEvent| match it.length_computable() {
            true => tally.set([it.loaded(), it.total()]),
            false => tally.set([it.loaded(), it.loaded() + 2e6]),
        });
        request.set_onprogress(Some(listener.as_ref().unchecked_ref()));
        let download = Self {
            request,
            bytes,
            _listener: listener,
        };
        download.request.send().ok().map(|()| download)
    }

    fn is_done(&self) -> bool {
        self.request.ready_state() == XmlHttpRequest::DONE
    }

    /// The bytes that will come in all. Once it is done, that is no longer a guess.
    fn total(&self) -> f64 {
        let [come, expected] = self.bytes.get();
        if self.is_done() { come } else { expected }
    }

    fn outcome(&self) -> Option<io::Result<Uint8Array>> {
        let bytes = || {
            download::check(self.request.status())?;
            Ok(Uint8Array::new(
                &self.request.response().unwrap_or_default(),
            ))
        };
        self.is_done().then(bytes)
    }
}

impl Drop for Download {
    fn drop(&mut self) {
        self.request.set_onprogress(None);
        let _ = self.request.abort();
    }
}

/// Work that reads through this crate, while its files are downloaded in the background.
pub struct Job<R> {
    work: Box<dyn Fn() -> R>,
    downloads: Downloads,
    result: Option<R>,
}

impl<R: Send + 'static> Job<R> {
    /// It is first tried when it is first asked after.
    pub fn start(work: impl Fn() -> R + Send + 'static) -> Self {
        Self {
            work: Box::new(work),
            downloads: Downloads::new(),
            result: None,
        }
    }

    /// The share that has come of the files that it has asked for.
    pub fn progress(&self) -> f32 {
        let come: f64 = self.downloads.values().map(|it| it.bytes.get()[0]).sum();
        let total: f64 = self.downloads.values().map(Download::total).sum();
        (come / total.max(1.0)).min(1.0) as f32
    }

    /// Whether [`finish`](Self::finish) would return at once. The work itself is done in here.
    pub fn is_finished(&mut self) -> bool {
        if self.result.is_none() && self.downloads.values().all(Download::is_done) {
            let result = self.attempt(Patience::TriesLater);
            self.result = self
                .downloads
                .values()
                .all(Download::is_done)
                .then_some(result);
        }
        self.result.is_some()
    }

    /// Has the page wait for the result.
    pub fn finish(&mut self) -> Option<R> {
        let result = self
            .result
            .take()
            .unwrap_or_else(|| self.attempt(Patience::Waits));
        self.downloads.clear();
        Some(result)
    }

    fn attempt(&mut self, patience: Patience) -> R {
        ATTEMPT.set(Some((std::mem::take(&mut self.downloads), patience)));
        let result = (self.work)();
        self.downloads = ATTEMPT
            .take()
            .map(|(downloads, _)| downloads)
            .unwrap_or_default();
        result
    }
}
