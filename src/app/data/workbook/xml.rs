//! What the two formats that are made of XML share.

use std::borrow::Cow;

use quick_xml::escape::unescape;
use quick_xml::events::BytesStart;

/// The value of the attribute that has this name, after any prefix.
pub fn attribute<'t>(tag: &'t BytesStart, name: &str) -> Option<Cow<'t, str>> {
    let mut attributes = tag.attributes();
    let mut all = attributes.with_checks(false).flatten();
    let value = all.find(|found| found.key.local_name().as_ref() == name)?.value;
    if value.contains('&') { Some(unescape(&value).ok()?.into_owned().into()) } else { Some(value) }
}

pub fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}

pub fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true" | "TRUE"))
}
