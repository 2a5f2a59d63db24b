//! How each type that a key can hold is written as a value.

use super::binding::Binding;
use super::kind::Kind;
use super::poster::{Layout, Length, Theme};
use super::staging::{Follow, Transition, Wait};
use super::value::Value;
use crate::breed::{AngleSet, History};
use crate::monster::{Bounds, Genome, Point, Shape};
use crate::scene::{Color, ColorBy, Draw, Fit, LitLook, Look, Orientation, Palette, Paper, Size};

/// A type that a key can hold. Values come in the plain form that [`Kind::read`] gives.
pub trait Field: Sized {
    /// The field as a value.
    fn to_value(&self) -> Value;
    /// The value as a field.
    fn from_value(value: &Value) -> Option<Self>;
}

/// Implements [`Field`] from its two conversions.
macro_rules! field {
    ($type:ty, |$field:ident| $to:expr, |$value:ident| $from:expr) => {
        impl Field for $type {
            fn to_value(&self) -> Value {
                let $field = self;
                $to
            }

            fn from_value($value: &Value) -> Option<Self> {
                $from
            }
        }
    };
}

/// An enum that presets write as words.
pub trait Words: Copy + PartialEq + 'static {
    /// Every variant, with its word.
    const WORDS: &[(&str, Self)];

    /// The kind that accepts those words.
    fn kind() -> Kind {
        Kind::Choice(Self::WORDS.iter().map(|(word, _)| (*word).to_owned()).collect())
    }
}

impl<Enum: Words> Field for Enum {
    fn to_value(&self) -> Value {
        let word = Self::WORDS.iter().find(|(_, variant)| variant == self);
        word.map_or(Value::Unset, |(word, _)| Value::Text((*word).to_owned()))
    }

    fn from_value(value: &Value) -> Option<Self> {
        Self::WORDS.iter().find(|(word, _)| *word == value.text()).map(|(_, variant)| *variant)
    }
}

impl<Inner: Field> Field for Option<Inner> {
    fn to_value(&self) -> Value {
        self.as_ref().map_or(Value::Unset, Inner::to_value)
    }

    fn from_value(value: &Value) -> Option<Self> {
        if *value == Value::Unset { Some(None) } else { Inner::from_value(value).map(Some) }
    }
}

impl<Inner: Field> Field for Vec<Inner> {
    fn to_value(&self) -> Value {
        Value::List(self.iter().map(Inner::to_value).collect())
    }

    fn from_value(value: &Value) -> Option<Self> {
        value.items().iter().map(Inner::from_value).collect()
    }
}

fn numbers<const COUNT: usize>(value: &Value) -> Option<[f64; COUNT]> {
    <&[Value; COUNT]>::try_from(value.items()).ok().map(|items| items.each_ref().map(Value::number))
}

field!(bool, |flag| Value::Flag(*flag), |value| Some(*value == Value::Flag(true)));
field!(f64, |number| Value::Number(*number), |value| Some(value.number()));
field!(u64, |whole| Value::Number(*whole as f64), |value| Some(value.number() as u64));
field!(usize, |whole| Value::Number(*whole as f64), |value| Some(value.number() as usize));
field!(String, |text| Value::Text(text.clone()), |value| Some(value.text().to_owned()));
field!(Color, |color| Value::Text(color.to_string()), |value| value.text().parse().ok());
field!(Paper, |paper| Value::Text(paper.to_string()), |value| value.text().parse().ok());
field!(Length, |length| Value::Number(length.0), |value| Some(Length(value.number())));
field!(Binding, |binding| Value::Text(binding.to_string()), |value| value.text().parse().ok());
field!(Point, |point| Value::numbers([point.re, point.im]), |value| {
    numbers(value).map(|[x, y]| Point::new(x, y))
});
field!(Size, |size| Value::numbers([size.width as f64, size.height as f64]), |value| {
    numbers(value).map(|[width, height]| Size::new(width as usize, height as usize))
});
field!(Bounds, |it| Value::numbers([it.min.re, it.min.im, it.size().re, it.size().im]), |value| {
    numbers(value).map(|[left, top, width, height]| Bounds::new(left, top, width, height))
});
field!(Genome, |genome| Value::of_genome(genome), |value| value.genome().ok());
field!(History, |history| Value::of_history(history), |value| value.history().ok());
field!([f64; 2], |pair| Value::numbers(*pair), |value| numbers(value));
field!([usize; 2], |pair| Value::numbers(pair.map(|it| it as f64)), |value| {
    numbers(value).map(|pair| pair.map(|it| it as usize))
});
field!(AngleSet, |set| Value::numbers([set.min, set.max, set.step]), |value| {
    numbers(value).map(|[min, max, step]| AngleSet { min, max, step })
});

impl Words for Shape {
    const WORDS: &[(&str, Self)] =
        &[("triangle", Self::Triangle), ("quad", Self::Quad), ("space", Self::Space)];
}

impl Words for Look {
    const WORDS: &[(&str, Self)] = &[("ink", Self::Ink), ("glow", Self::Glow)];
}

impl Words for LitLook {
    const WORDS: &[(&str, Self)] = &[("solid", Self::Solid), ("relief", Self::Relief)];
}

impl Words for Fit {
    const WORDS: &[(&str, Self)] = &[("contain", Self::Contain), ("cover", Self::Cover)];
}

impl Words for Draw {
    const WORDS: &[(&str, Self)] = &[("dots", Self::Dots), ("lines", Self::Lines)];
}

impl Words for Orientation {
    const WORDS: &[(&str, Self)] = &[("portrait", Self::Portrait), ("landscape", Self::Landscape)];
}

impl Words for ColorBy {
    const WORDS: &[(&str, Self)] = &[
        ("curve", Self::Curve),
        ("gene", Self::Gene),
        ("direction", Self::Direction),
        ("density", Self::Density),
    ];
}

impl Field for Palette {
    fn to_value(&self) -> Value {
        let stops = || Value::List(self.stops().iter().map(Field::to_value).collect());
        self.name().map_or_else(stops, |name| Value::Text(name.to_owned()))
    }

    fn from_value(value: &Value) -> Option<Self> {
        Self::named(value.text()).or_else(|| {
            value.items().iter().map(Color::from_value).collect::<Option<_>>().map(Self::new)
        })
    }
}

impl Words for Layout {
    const WORDS: &[(&str, Self)] = &[
        ("classic", Self::Classic),
        ("banner", Self::Banner),
        ("plate", Self::Plate),
        ("plain", Self::Plain),
    ];
}

impl Words for Theme {
    const WORDS: &[(&str, Self)] = &[("light", Self::Light), ("dark", Self::Dark)];
}

impl Words for Wait {
    const WORDS: &[(&str, Self)] = &[("now", Self::Now), ("beat", Self::Beat), ("bar", Self::Bar)];
}

impl Words for Follow {
    const WORDS: &[(&str, Self)] =
        &[("none", Self::None), ("sound", Self::Sound), ("link", Self::Link)];
}

impl Words for Transition {
    const WORDS: &[(&str, Self)] =
        &[("morph", Self::Morph), ("crossfade", Self::Crossfade), ("cut", Self::Cut)];
}
