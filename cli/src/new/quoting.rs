//! Text, written so that it stays text.

pub(super) fn toml_string(text: &str) -> String {
    // A string of JSON is one of TOML, but for this character.
    let json = serde_json::Value::from(text).to_string();
    json.replace('\u{7f}', r"\u007f")
}

pub(super) fn rust_string(text: &str) -> String {
    format!("{text:?}")
}

pub(super) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        if r"\`*_[]<>&#~$".contains(letter) {
            escaped.push('\\');
        }
        escaped.push(letter);
    }
    escaped
}
