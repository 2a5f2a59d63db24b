//! The size of a buffer, such as `floor($WIDTH / 4.0)`.

use crate::fault::{Fault, Result};

/// It also bounds how deep the parser goes.
const MAX_LENGTH: usize = 256;

/// Arithmetic on numbers and `$variables`.
#[derive(Clone, Debug, PartialEq)]
pub struct Expression(pub String);

impl Expression {
    /// Its value, where `variable` gives that of each name.
    pub fn evaluate(&self, variable: &dyn Fn(&str) -> Option<f64>) -> Result<f64> {
        if self.0.len() > MAX_LENGTH {
            return Err(Fault::new(format!("a size is limited to {MAX_LENGTH} letters")));
        }
        let mut parser = Parser { rest: &self.0, variable };
        let value = parser.sum()?;
        if !parser.rest.trim().is_empty() {
            return Err(parser.refuse());
        }
        Ok(value)
    }
}

struct Parser<'a> {
    rest: &'a str,
    variable: &'a dyn Fn(&str) -> Option<f64>,
}

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Result<f64> {
        let mut value = self.product()?;
        while let Some(sign) = self.take_one_of("+-") {
            let term = self.product()?;
            value += if sign == '+' { term } else { -term };
        }
        Ok(value)
    }

    fn product(&mut self) -> Result<f64> {
        let mut value = self.factor()?;
        while let Some(sign) = self.take_one_of("*/%") {
            let factor = self.factor()?;
            match sign {
                '*' => value *= factor,
                '/' => value /= factor,
                _ => value %= factor,
            }
        }
        Ok(value)
    }

    fn factor(&mut self) -> Result<f64> {
        match self.take_one_of("-($") {
            Some('-') => return Ok(-self.factor()?),
            Some('(') => {
                let value = self.sum()?;
                self.take_one_of(")").ok_or_else(|| self.refuse())?;
                return Ok(value);
            }
            Some(_) => {
                let name = self.take_word();
                let unknown = || {
                    Fault::new(format!("unknown variable `${name}`"))
                        .fix("use $WIDTH, $HEIGHT, or an input that is a number")
                };
                return (self.variable)(name).ok_or_else(unknown);
            }
            None => {}
        }
        let word = self.take_word();
        if self.take_one_of("(").is_none() {
            return word.parse().map_err(|_| self.refuse());
        }
        let mut arguments = vec![self.sum()?];
        while self.take_one_of(",)").ok_or_else(|| self.refuse())? == ',' {
            arguments.push(self.sum()?);
        }
        call(word, &arguments).ok_or_else(|| self.refuse())
    }

    fn take_one_of(&mut self, signs: &str) -> Option<char> {
        self.rest = self.rest.trim_start();
        let sign = self.rest.chars().next().filter(|&first| signs.contains(first))?;
        self.rest = &self.rest[1..];
        Some(sign)
    }

    fn take_word(&mut self) -> &'a str {
        let ends = |letter: char| !letter.is_ascii_alphanumeric() && !"._".contains(letter);
        let (word, rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }

    fn refuse(&self) -> Fault {
        Fault::new("this is not a size").fix(
            "write it as in \"floor($WIDTH / 2)\", with floor, ceil, round, abs, sqrt, pow, min and max",
        )
    }
}

fn call(function: &str, arguments: &[f64]) -> Option<f64> {
    Some(match (function, arguments) {
        ("floor", [value]) => value.floor(),
        ("ceil", [value]) => value.ceil(),
        ("round", [value]) => value.round(),
        ("abs", [value]) => value.abs(),
        ("sqrt", [value]) => value.sqrt(),
        ("pow", [base, power]) => base.powf(*power),
        ("min", [first, second]) => first.min(*second),
        ("max", [first, second]) => first.max(*second),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str) -> Result<f64> {
        Expression(text.into()).evaluate(&|name| (name == "WIDTH").then_some(100.0))
    }

    #[test]
    fn sizes_are_worked_out_in_the_usual_order() {
        assert_eq!(value("max(8, floor($WIDTH / 3.0)) - 2 * -(1 + .5)"), Ok(36.0));
        assert_eq!(value("$WIDTH/2/5 % 3"), Ok(1.0));
    }

    #[test]
    fn what_is_no_size_is_refused() {
        for text in ["", "1 +", "(1", "1 2", "min(1)", "$DEPTH", "é", &"(".repeat(9000)] {
            assert!(value(text).is_err(), "{text}");
        }
    }
}
