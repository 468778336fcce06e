//! The fields of LDtk's levels and entities as properties.

use std::collections::BTreeMap;

use serde_json::Value;

use super::schema::Field;
use crate::draw::{Properties, Property, Rgb};

/// The object id of each entity of a level, by its `iid`.
pub(super) type Ids<'a> = BTreeMap<&'a str, u32>;

pub(super) fn color(text: &str) -> Option<Rgb> {
    u32::from_str_radix(text.strip_prefix('#')?, 16).ok().map(Rgb::hex)
}

/// Fields that have no value are left out.
pub(super) fn properties(fields: &[Field], ids: &Ids<'_>) -> Properties {
    fields
        .iter()
        .filter_map(|field| Some((&field.name, property(&field.value, &field.kind, ids)?)))
        .collect()
}

fn property(value: &Value, kind: &str, ids: &Ids<'_>) -> Option<Property> {
    Some(match value {
        Value::Null => return None,
        Value::Bool(value) => Property::Bool(*value),
        Value::Number(number) if kind == "Float" => Property::Number(number.as_f64()?.into()),
        Value::Number(number) => Property::Int(number.as_f64()? as i32),
        Value::String(text) if kind == "Color" => Property::Color(color(text)?),
        Value::String(text) => Property::Text(text.clone()),
        Value::Array(items) => {
            let kind = kind.trim_start_matches("Array<").trim_end_matches('>');
            let item = |(at, item): (usize, _)| Some((at.to_string(), property(item, kind, ids)?));
            Property::Group(items.iter().enumerate().filter_map(item).collect())
        }
        Value::Object(members) => match value["entityIid"].as_str().and_then(|iid| ids.get(iid)) {
            Some(&id) => Property::Int(id as i32),
            None => {
                let member = |(name, value)| Some((name, property(value, "", ids)?));
                Property::Group(members.iter().filter_map(member).collect())
            }
        },
    })
}
