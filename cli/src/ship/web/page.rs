//! Filling in `index.html`.

use anyhow::Result;
use serde::Serialize;

use super::gallery::Card;

/// What `start.js` is told. Paths are not URL-encoded.
#[derive(Serialize)]
pub(super) struct Manifest<'a> {
    pub(super) title: &'a str,
    pub(super) wasm: Download<'a>,
    pub(super) files: Vec<Download<'a>>,
    /// The assets that the game downloads itself.
    pub(super) later: Vec<&'a str>,
    pub(super) notices: &'a str,
    pub(super) gallery: &'a [Card<'a>],
}

#[derive(Serialize)]
pub(super) struct Download<'a> {
    pub(super) path: &'a str,
    pub(super) bytes: u64,
}

/// Replaces `{{title}}` and `{{manifest}}`, but not within what it puts in their place.
pub(super) fn fill(template: &str, manifest: &Manifest) -> Result<String> {
    let title = escape_html(manifest.title);
    let json = escape_script(&serde_json::to_string(manifest)?);
    let pieces = template.split("{{manifest}}");
    let pieces = Vec::from_iter(pieces.map(|piece| piece.replace("{{title}}", &title)));
    Ok(pieces.join(&json))
}

fn escape_html(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// In JSON these occur only within strings, where an escape means the same.
fn escape_script(json: &str) -> String {
    let mut safe = String::new();
    for letter in json.chars() {
        match letter {
            '<' | '>' | '&' | '\u{2028}' | '\u{2029}' => {
                safe += &format!("\\u{:04x}", u32::from(letter));
            }
            _ => safe.push(letter),
        }
    }
    safe
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_stays_text() {
        let title = "</script><!-- \"it's\" & {{manifest}} {{title}} 潮\u{2028}";
        let manifest = Manifest {
            title,
            wasm: Download { path: "", bytes: 0 },
            files: Vec::new(),
            later: Vec::new(),
            notices: "",
            gallery: &[],
        };
        let page = fill("{{title}}|{{manifest}}|{{title}}", &manifest).unwrap();
        let [before, json, after] = page.split('|').collect::<Vec<_>>()[..] else {
            panic!("{page}");
        };
        let html =
            "&lt;/script&gt;&lt;!-- &quot;it&#39;s&quot; &amp; {{manifest}} {{title}} 潮\u{2028}";
        assert_eq!([before, after], [html; 2]);
        assert!(!json.contains(['<', '>', '&', '\u{2028}']), "{json}");
        let json: serde_json::Value = serde_json::from_str(json).unwrap();
        assert_eq!(json["title"], title);
    }
}
