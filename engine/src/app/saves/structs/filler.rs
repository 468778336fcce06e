//! A deserializer that fills in the fields that an old save lacks.
//!
//! It lets serde try first, and supplies a field only after serde has asked for it. So
//! `#[serde(default)]` and `#[serde(alias)]` keep their meaning, and no entry is added to a map.

use std::cell::RefCell;
use std::collections::BTreeSet;

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{
    DeserializeOwned, DeserializeSeed, Deserializer, EnumAccess, Error as _, IntoDeserializer,
    VariantAccess, Visitor,
};
use serde_json::{Error, Value};

type Result<T> = std::result::Result<T, Error>;
type Names = &'static [&'static str];

/// The zero of an enum whose first variant holds itself would never end.
const MAX_DEPTH: u32 = 256;

pub(super) fn read<T: DeserializeOwned>(saved: &Value, default: &Value) -> Result<T> {
    let wanted = RefCell::default();
    loop {
        let known = RefCell::<BTreeSet<_>>::borrow(&wanted).len();
        let result =
            T::deserialize(Filler { saved: Some(saved), default, wanted: &wanted, depth: 0 });
        if result.is_ok() || wanted.borrow().len() == known {
            return result;
        }
    }
}

#[derive(Clone, Copy)]
struct Filler<'a> {
    /// Without one, it gives zeros.
    saved: Option<&'a Value>,
    /// What is in this place in the default, or null.
    default: &'a Value,
    /// The fields that serde has missed, each after all the fields of its struct.
    wanted: &'a RefCell<BTreeSet<(Names, &'static str)>>,
    depth: u32,
}

impl<'a> Filler<'a> {
    fn inner(self, saved: Option<&'a Value>, default: &'a Value) -> Self {
        Self { saved, default, depth: self.depth + 1, ..self }
    }

    fn entries(self) -> impl Iterator<Item = (Key<'a>, Self)> {
        let entries = self.saved.and_then(Value::as_object).into_iter().flatten();
        entries.map(move |(key, value)| (Key(key), self.inner(Some(value), &self.default[key])))
    }

    /// Whether the save has nothing here, or something that `is_right`.
    fn fits(self, is_right: fn(&Value) -> bool) -> bool {
        self.saved.is_none_or(is_right) && self.depth < MAX_DEPTH
    }

    /// Lets JSON's own deserializer deal with what needs no filling, or word the error.
    fn plain(self) -> &'a Value {
        self.saved.unwrap_or(&Value::Null)
    }
}

impl<'a> IntoDeserializer<'a, Error> for Filler<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! or_zero {
    ($zero:expr => $($method:ident)*) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
            // JSON writes null for a float that is not finite.
            match self.saved.filter(|saved| !saved.is_null()) {
                Some(saved) => saved.$method(visitor),
                None => Value::from($zero).$method(visitor),
            }
        }
    )*};
}

impl<'a> Deserializer<'a> for Filler<'a> {
    type Error = Error;

    or_zero!(() => deserialize_any deserialize_unit deserialize_ignored_any);
    or_zero!(false => deserialize_bool);
    or_zero!("\0" => deserialize_char);
    or_zero!("" => deserialize_str deserialize_string deserialize_identifier deserialize_bytes deserialize_byte_buf);
    or_zero!(0 => deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 deserialize_f32);
    or_zero!(0 => deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 deserialize_f64);

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        if self.plain().is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_unit_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Result<V::Value> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_tuple(0, visitor)
    }

    /// An array that has grown is filled too.
    fn deserialize_tuple<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value> {
        if !self.fits(Value::is_array) {
            return self.plain().deserialize_seq(visitor);
        }
        let count = self.plain().as_array().map_or(0, Vec::len).max(length);
        let items = (0..count).map(|at| {
            // The items of a list have nothing to do with those of the default's list.
            let default = if length == 0 { None } else { self.default.get(at) };
            self.inner(self.plain().get(at).or(default), default.unwrap_or(&Value::Null))
        });
        SeqDeserializer::new(items).deserialize_any(visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'a>>(
        self,
        _: &str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        match self.fits(Value::is_object) {
            true => visitor.visit_map(MapDeserializer::new(self.entries())),
            false => self.plain().deserialize_map(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value> {
        if !self.fits(Value::is_object) {
            return self.plain().deserialize_map(visitor);
        }
        let absent = fields.iter().copied().filter(|&field| self.plain().get(field).is_none());
        let supplied =
            absent.clone().filter(|&field| self.wanted.borrow().contains(&(fields, field)));
        let supplied = supplied
            .map(|field| (Key(field), self.inner(self.default.get(field), &self.default[field])));
        let error = match visitor.visit_map(MapDeserializer::new(self.entries().chain(supplied))) {
            Ok(value) => return Ok(value),
            Err(error) => error,
        };
        let mut missed =
            absent.filter(|field| Error::missing_field(field).to_string() == error.to_string());
        Err(match missed.next() {
            // In other words, so that a struct around this one does not take it for its own.
            Some(field) => {
                self.wanted.borrow_mut().insert((fields, field));
                Error::custom(format_args!("`{field}` is missing"))
            }
            None => error,
        })
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        name: &'static str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value> {
        // A variant that is saved as a bare name may have got fields since.
        let bare = self.saved.map_or(variants.first().copied(), Value::as_str);
        let bare = bare.map(|name| (Key(name), self.inner(None, &self.default[name])));
        match bare.or(self.entries().next()).filter(|_| self.depth < MAX_DEPTH) {
            Some((name, content)) => visitor.visit_enum(Variant(name, content)),
            None => self.plain().deserialize_enum(name, variants, visitor),
        }
    }
}

/// An enum's variant, and what it holds.
struct Variant<'a>(Key<'a>, Filler<'a>);

impl<'a> EnumAccess<'a> for Variant<'a> {
    type Error = Error;
    type Variant = Filler<'a>;

    fn variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<(S::Value, Filler<'a>)> {
        Ok((seed.deserialize(self.0)?, self.1))
    }
}

impl<'a> VariantAccess<'a> for Filler<'a> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'a>>(self, seed: S) -> Result<S::Value> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'a>>(self, length: usize, visitor: V) -> Result<V::Value> {
        self.deserialize_tuple(length, visitor)
    }

    fn struct_variant<V: Visitor<'a>>(self, fields: Names, visitor: V) -> Result<V::Value> {
        self.deserialize_struct("", fields, visitor)
    }
}

/// The name of a field or a variant, or the key of a map, which JSON makes a string of.
struct Key<'a>(&'a str);

impl<'a> IntoDeserializer<'a, Error> for Key<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! parsed {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
            serde_json::Deserializer::from_str(self.0).$method(visitor)
        }
    )*};
}

impl<'a> Deserializer<'a> for Key<'a> {
    type Error = Error;

    parsed!(deserialize_bool deserialize_f32 deserialize_f64);
    parsed!(deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128);
    parsed!(deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128);

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_borrowed_str(self.0)
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(self, _: &str, visitor: V) -> Result<V::Value> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'a>>(self, _: &str, _: Names, visitor: V) -> Result<V::Value> {
        visitor.visit_enum(self.0.into_deserializer())
    }

    serde::forward_to_deserialize_any! {
        <V: Visitor<'a>>
        char str string bytes byte_buf option unit unit_struct seq tuple tuple_struct map struct
        identifier ignored_any
    }
}
