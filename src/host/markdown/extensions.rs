//! The containers that other dialects add to CommonMark, by the lines that open them.
//! Each function takes a line without its indent.

use crate::lang::Language;

/// The directives of MyST, Sphinx and sphinx-design whose contents are Markdown.
const MYST_CONTAINERS: &str = "admonition attention card caution container danger div dropdown \
    epigraph error exercise figure grid grid-item grid-item-card hint important margin note only \
    seealso sidebar solution tab tab-item tab-set tip toggle topic warning";

/// The length of the `[^name]:` that begins a footnote.
pub fn footnote_mark(text: &[u8]) -> Option<usize> {
    let name = text.strip_prefix(b"[^")?;
    let length = name.iter().position(|&byte| byte == b']' || byte.is_ascii_whitespace())?;
    (length > 0 && name[length..].starts_with(b"]:")).then_some(length + "[^]:".len())
}

/// Whether it begins a definition of the term above.
pub fn opens_definition(text: &[u8]) -> bool {
    matches!(text, [b':' | b'~', b' ' | b'\t', ..])
}

/// Whether it heads one of MkDocs' admonitions or tabs, whose contents are indented.
pub fn opens_admonition(text: &[u8]) -> bool {
    let Some((mark, rest)) = text.split_at_checked(3) else { return false };
    let flags = rest.iter().take_while(|byte| b"+!".contains(byte)).count();
    match (mark, rest[flags..].trim_ascii_start().first()) {
        (b"!!!" | b"???", Some(first)) => first.is_ascii_alphabetic() || *first == b'"',
        (b"===", Some(b'"')) => true,
        _ => false,
    }
}

/// Whether a fence with this info string holds Markdown.
pub fn is_myst_container(info: &[u8]) -> bool {
    directive(info).is_some_and(|name| {
        name.starts_with("prf:") || MYST_CONTAINERS.split(' ').any(|known| known == name)
    })
}

/// Whether this info string makes a picture of a fence of colons.
pub fn is_myst_picture(info: &[u8]) -> bool {
    directive(info).and_then(Language::named).is_some()
}

fn directive(info: &[u8]) -> Option<&str> {
    let name = info.trim_ascii_start().strip_prefix(b"{")?;
    std::str::from_utf8(&name[..name.iter().position(|&byte| byte == b'}')?]).ok()
}
