//! Downloading a file while the page waits.

use std::io::{self, ErrorKind};

use js_sys::wasm_bindgen::JsValue;
use web_sys::XmlHttpRequest;

/// With each name encoded, the address can have no scheme, host or query.
pub(super) fn address(steps: &[String]) -> String {
    let encode = |name: &String| String::from(js_sys::encode_uri_component(name));
    Vec::from_iter(steps.iter().map(encode)).join("/")
}

pub(super) fn now(address: &str) -> io::Result<Vec<u8>> {
    let send = || {
        let request = XmlHttpRequest::new()?;
        request.open_with_async("GET", address, false)?;
        // A request that waits can only yield text. This encoding has a character for each byte.
        request.override_mime_type("text/plain; charset=x-user-defined")?;
        request.send()?;
        Ok::<_, JsValue>(request)
    };
    let request = send();
    check(request.clone().and_then(|it| it.status()))?;
    let text = request.and_then(|it| it.response_text()).ok().flatten();
    Ok(text
        .unwrap_or_default()
        .chars()
        .map(|letter| letter as u8)
        .collect())
}

pub(super) fn check(status: Result<u16, JsValue>) -> io::Result<()> {
    match status {
        Ok(200) => Ok(()),
        Ok(404) => Err(io::Error::new(
            ErrorKind::NotFound,
            "the server has no such file",
        )),
        Ok(0) | Err(_) => Err(io::Error::other("the download failed")),
        Ok(status) => Err(io::Error::other(format!("the server answered {status}"))),
    }
}
