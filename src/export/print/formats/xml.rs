//! Users' text in XML.

/// `text` as the content of an element, without what XML has no way to write.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(['\u{fffe}', '\u{ffff}'], "")
        .replace(char::is_control, " ")
}
