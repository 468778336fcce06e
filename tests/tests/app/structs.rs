//! Saving whole structs.

use std::collections::BTreeMap;

use primeval::app::Saves;
use primeval::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
struct Numbers(Fixed, Angle, Point, Rect, Transform, Rgb, Option<Rng>, BTreeMap<i64, Angle>);

#[test]
fn the_engines_numbers_come_back_with_the_same_bits() {
    let (mut saves, mut rng) = (Saves::default(), Rng::new(1));
    for _ in 0..2000 {
        let [a, b, c, d] = [(); 4].map(|()| rng.range(i32::MIN..i32::MAX));
        let (x, angle) = (Fixed::from_bits(a), Angle::from_bits(b as u32));
        let pose = Transform::at((x, 1, 2)).rotated_y(angle).rotated_x(angle);
        let (point, rect) = (Point::new(Fixed::from_bits(c), Fixed::MIN), Rect::new(a, b, c, d));
        let numbers = Numbers(
            x,
            angle,
            point,
            rect,
            pose,
            Rgb::hex(d as u32),
            Some(rng.clone()),
            [(d.into(), angle)].into(),
        );
        saves.save("all", &numbers);
        assert_eq!(saves.load("all"), Some(numbers));
    }
    saves.save("start", &(Point::new(1.5, -2), Angle::degrees(90)));
    assert_eq!(saves.read::<String>("start").unwrap(), r#"[{"x":1.5,"y":-2.0},90.0]"#);
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Kind {
    Plain,
    Wand { charges: u8, range: Fixed },
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Item {
    name: String,
    kind: Kind,
    at: Point,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Progress {
    #[serde(alias = "stage")]
    level: u8,
    name: String,
    lives: u8,
    #[serde(default = "seven")]
    volume: u8,
    stars: [u8; 3],
    doors: BTreeMap<u32, bool>,
    items: Vec<Item>,
}

fn seven() -> u8 {
    7
}

impl Default for Progress {
    fn default() -> Self {
        let items = vec![Item { name: "stick".into(), kind: Kind::Plain, at: Point::new(9, 9) }];
        let (name, doors) = ("Ann".into(), [(1, true)].into());
        Self { level: 1, name, lives: 3, volume: 0, stars: [5; 3], doors, items }
    }
}

#[test]
fn fields_that_were_added_anywhere_lose_no_old_save() {
    let mut saves = Saves::default();
    let items = r#"[{"name": "key"}, {"kind": {"Wand": {"charges": 2}}, "at": {"x": 4}}]"#;
    saves.write("a", format!(r#"{{"stage": 4, "gone": [1], "stars": [1, 2], "doors": {{"8": false}}, "items": {items}}}"#));
    let items = vec![
        Item { name: "key".into(), kind: Kind::Plain, at: Point::ZERO },
        Item {
            name: "".into(),
            kind: Kind::Wand { charges: 2, range: Fixed::ZERO },
            at: Point::new(4, 0),
        },
    ];
    let expected = Progress {
        level: 4,
        volume: 7,
        stars: [1, 2, 5],
        doors: [(8, false)].into(),
        items,
        ..Progress::default()
    };
    assert_eq!(saves.load("a"), Some(expected));
}

#[test]
fn what_does_not_fit_reads_as_missing_and_what_cannot_be_saved_keeps_the_old() {
    let mut saves = Saves::default();
    for text in
        ["{", r#"{"level": "four"}"#, r#"{"level": 999}"#, r#"{"items": [{"kind": "Gone"}]}"#]
    {
        saves.write("a", text);
        assert_eq!(saves.load::<Progress>("a"), None, "{text}");
    }
    saves.save("b", &5);
    saves.save("b", &BTreeMap::from([((1, 2), 3)]));
    assert!(saves.error().unwrap().cause().contains("key must be a string"));
    assert_eq!(saves.load("b"), Some(5));
    saves.save("b", &6);
    assert_eq!(saves.error(), None);
}
