//! Names that every system accepts for a file.

/// In characters. Four bytes for each, and a suffix, are within any system's limit of 255.
const LONGEST_SLUG: usize = 48;

/// The letters and digits of any text, in lower case, with a hyphen between words.
pub(crate) fn slug(text: &str) -> String {
    let lower = text.to_lowercase().replace(['\'', '’'], "");
    let words = lower.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let short: String = words.join("-").chars().take(LONGEST_SLUG).collect();
    short.trim_end_matches('-').to_owned()
}

/// Whether Windows takes the name for a device's, as it does `nul` and `Aux.png`.
pub(crate) fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name);
    let stem = stem.trim_end_matches(' ').to_ascii_lowercase();
    match stem.strip_prefix("com").or(stem.strip_prefix("lpt")) {
        Some(port) => port.chars().count() == 1 && "0123456789¹²³".contains(port),
        None => ["con", "prn", "aux", "nul", "conin$", "conout$"].contains(&&*stem),
    }
}

/// Why Windows cannot have a file of this name, if it cannot.
pub(crate) fn fault_on_windows(name: &str) -> Option<&'static str> {
    if is_device(name) {
        Some("Windows keeps that name for a device")
    } else if name.contains(['<', '>', ':', '"', '|', '?', '*']) {
        Some("Windows allows none of < > : \" | ? * in a name")
    } else if name.ends_with(['.', ' ']) {
        Some("Windows allows no dot or space at the end of a name")
    } else {
        None
    }
}
