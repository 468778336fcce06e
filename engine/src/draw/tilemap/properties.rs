//! Named values that a level designer attaches to things.

use std::collections::BTreeMap;

use crate::draw::Rgb;
use crate::math::Fixed;

/// The value of a property.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    /// Yes or no.
    Bool(bool),
    /// A whole number, or the [id](super::MapObject::id) of an object.
    Int(i32),
    /// A number with a fraction.
    Number(Fixed),
    /// A string or a file name.
    Text(String),
    /// A color.
    Color(Rgb),
    /// The members of a class.
    Group(Properties),
}

/// Values by name. Each getter gives `None` if the name is missing or holds another kind of value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Properties(BTreeMap<String, Property>);

impl Properties {
    /// Adds or replaces a value.
    pub fn set(&mut self, name: impl Into<String>, value: Property) {
        self.0.insert(name.into(), value);
    }

    /// A value of any kind.
    pub fn get(&self, name: &str) -> Option<&Property> {
        self.0.get(name)
    }

    /// A yes or no.
    pub fn bool(&self, name: &str) -> Option<bool> {
        if let Property::Bool(value) = self.get(name)? { Some(*value) } else { None }
    }

    /// A whole number.
    pub fn int(&self, name: &str) -> Option<i32> {
        if let Property::Int(value) = self.get(name)? { Some(*value) } else { None }
    }

    /// A number, whole or not.
    pub fn number(&self, name: &str) -> Option<Fixed> {
        match self.get(name)? {
            Property::Number(value) => Some(*value),
            _ => self.int(name).map(Fixed::int),
        }
    }

    /// A string.
    pub fn text(&self, name: &str) -> Option<&str> {
        if let Property::Text(value) = self.get(name)? { Some(value) } else { None }
    }

    /// Whether `one_way` is true, or `oneWay`, or `One Way`: the editors each have their own habit.
    pub(super) fn says_one_way(&self) -> bool {
        self.iter().any(|(name, value)| {
            let letters = name.bytes().filter(u8::is_ascii_alphabetic);
            *value == Property::Bool(true) && letters.map(|c| c.to_ascii_lowercase()).eq(*b"oneway")
        })
    }

    /// Every name and value, in the order of the names.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Property)> + Clone {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }
}

impl<N: Into<String>> FromIterator<(N, Property)> for Properties {
    fn from_iter<I: IntoIterator<Item = (N, Property)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value)).collect())
    }
}
