//! The library's values as the engine's.

use tiled::PropertyValue;

use crate::draw::{Properties, Property, Rgb};
use crate::math::Point;

pub(super) fn point(x: f32, y: f32) -> Point {
    Point::new(f64::from(x), f64::from(y))
}

pub(super) fn color(color: tiled::Color) -> Rgb {
    Rgb::new(color.red, color.green, color.blue)
}

pub(super) fn properties(all: &tiled::Properties) -> Properties {
    all.iter().map(|(name, value)| (name, property(value))).collect()
}

/// Adds the properties that `own` lacks, and gives the number of bytes that this took.
pub(super) fn inherit(own: &mut Properties, inherited: &Properties) -> usize {
    for (name, value) in inherited.iter() {
        if own.get(name).is_none() {
            own.set(name, value.clone());
        }
    }
    weight(inherited)
}

fn weight(all: &Properties) -> usize {
    let inner = |value: &Property| match value {
        Property::Text(text) => text.len(),
        Property::Group(members) => weight(members),
        _ => 0,
    };
    all.iter()
        .map(|(name, value)| size_of::<(String, Property)>() + name.len() + inner(value))
        .sum()
}

fn property(value: &PropertyValue) -> Property {
    match value {
        PropertyValue::BoolValue(value) => Property::Bool(*value),
        PropertyValue::IntValue(value) => Property::Int(*value),
        PropertyValue::ObjectValue(id) => Property::Int(*id as i32),
        PropertyValue::FloatValue(value) => Property::Number(f64::from(*value).into()),
        PropertyValue::ColorValue(value) => Property::Color(color(*value)),
        PropertyValue::StringValue(text) | PropertyValue::FileValue(text) => {
            Property::Text(text.clone())
        }
        PropertyValue::ClassValue { properties: members, .. } => {
            Property::Group(properties(members))
        }
        PropertyValue::ListValue(items) => Property::Group(
            items.iter().enumerate().map(|(at, item)| (at.to_string(), property(item))).collect(),
        ),
    }
}
