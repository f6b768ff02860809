//! GraphML.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::edges::{EdgeList, Way};
use crate::io::entries::push;
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{Result, quote};

pub(super) fn recognise(text: &str) -> bool {
    text.starts_with('<') && (text.contains("<graphml") || text.contains(":graphml"))
}

fn attribute(tag: &BytesStart<'_>, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

pub(super) fn read(text: &Text<'_>) -> Result<EdgeList> {
    let (mut reader, mut list) = (Reader::from_str(text.all), EdgeList::default());
    reader.config_mut().expand_empty_elements = true;
    // NetworkX has one key for the weights that are integers, and one for the rest.
    let (mut weight_keys, mut default, mut way) = (Vec::new(), Number::Word(1), None);
    let (mut open, mut edges) = (Vec::<&str>::new(), Vec::new());
    loop {
        let at = text.all.get(reader.buffer_position() as usize..).unwrap_or(text.end());
        let damaged = |cause: quick_xml::Error| {
            text.error(at, format!("the XML is damaged: {}", quote(&cause.to_string())))
        };
        text.reach(at)?;
        let tag = match reader.read_event().map_err(damaged)? {
            Event::Start(tag) => tag,
            Event::End(_) => {
                open.pop();
                continue;
            }
            Event::Eof if open.is_empty() && way.is_some() => break,
            Event::Eof => return Err(text.error(text.end(), "expected a whole graph: the file is cut short")),
            _ => continue,
        };
        let required = |name| {
            attribute(&tag, name).ok_or_else(|| text.error(at, format!("this element has no `{name}`")))
        };
        let mut number = || {
            let value = reader.read_text(tag.name()).map_err(damaged)?.into_inner();
            text.grammar.parse(value.trim()).map_err(|flaw| text.error(at, flaw.describe(value.trim())))
        };
        let role = match (open.last().copied(), tag.local_name().into_inner()) {
            (_, "key") if attribute(&tag, "for").is_none_or(|owner| owner == "edge" || owner == "all") => {
                let is_weight = attribute(&tag, "attr.name")
                    .or(attribute(&tag, "id"))
                    .is_some_and(|name| list.is_weight(&name));
                weight_keys.extend(is_weight.then(|| required("id")).transpose()?);
                if is_weight { "weight" } else { "" }
            }
            (Some("weight"), "default") => {
                default = number()?;
                continue;
            }
            (Some("edge"), "data") if weight_keys.contains(&required("key")?) => {
                edges
                    .last_mut()
                    .map(|(_, _, weight, _)| number().map(|number| *weight = number))
                    .transpose()?;
                continue;
            }
            (_, "graph") if way.is_none() => {
                way = Some(if attribute(&tag, "edgedefault").is_some_and(|kind| kind == "directed") {
                    Way::One
                } else {
                    Way::Both
                });
                "graph"
            }
            (_, "graph" | "hyperedge") => {
                return Err(text.error(at, "expected one graph, without hyperedges or graphs inside it"));
            }
            (Some("graph"), "node") => list.number(&required("id")?).map(|_| "")?,
            (Some("graph"), "edge") => {
                let stated = attribute(&tag, "directed")
                    .map(|flag| if flag == "true" || flag == "1" { Way::One } else { Way::Both });
                push(
                    &mut edges,
                    (at, [required("source")?, required("target")?], default.clone(), stated.or(way)),
                )?;
                "edge"
            }
            _ => "",
        };
        push(&mut open, role)?;
    }
    for (at, ends, weight, way) in edges {
        let [from, to] = ends.map(|id| {
            list.known(&id).ok_or_else(|| text.error(at, format!("no node has the id {}", quote(&id))))
        });
        list.push([from?, to?], weight, way.unwrap_or(Way::Both))?;
    }
    Ok(list)
}
