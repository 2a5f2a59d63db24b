//! OSC packets as inputs.

use rosc::{OscPacket, OscType};

use crate::input::{Argument, Input};

/// No key takes a longer message, and one could nest its arrays deeply enough to do harm.
const MAX_MESSAGE_BYTES: usize = 4096;

/// The messages in a packet, in order. What cannot be read is left out, and time tags are ignored.
pub fn decode(packet: &[u8]) -> Vec<Input> {
    let mut messages = Vec::new();
    let mut open = vec![packet];
    // Bundles are opened here, in a loop, as the crate would recurse as deeply as a sender likes.
    while let Some(packet) = open.pop() {
        match packet.strip_prefix(b"#bundle\0").and_then(|rest| rest.get(8..)) {
            Some(contents) => open.extend(elements(contents).into_iter().rev()),
            None => messages.extend(message(packet)),
        }
    }
    messages
}

fn elements(mut contents: &[u8]) -> Vec<&[u8]> {
    let mut elements = Vec::new();
    while let Some((length, after)) = contents.split_first_chunk()
        && let Some((element, after)) = after.split_at_checked(u32::from_be_bytes(*length) as usize)
    {
        elements.push(element);
        contents = after;
    }
    elements
}

fn message(bytes: &[u8]) -> Option<Input> {
    if !bytes.starts_with(b"/") || bytes.len() > MAX_MESSAGE_BYTES {
        return None;
    }
    let (address, rest) = padded_string(bytes)?;
    if !rest.starts_with(b",") {
        return Some(Input::Osc(address.to_owned(), guess_untagged(rest)));
    }
    // A symbol is laid out as a string is, and the crate knows only strings.
    let mut tagged = bytes.to_vec();
    let tags = tagged[bytes.len() - rest.len()..].iter_mut().take_while(|tag| **tag != 0);
    for tag in tags.filter(|tag| **tag == b'S') {
        *tag = b's';
    }
    let (_, OscPacket::Message(message)) = rosc::decoder::decode_udp(&tagged).ok()? else {
        return None;
    };
    let mut arguments = Vec::new();
    flatten(message.args, &mut arguments);
    Some(Input::Osc(message.addr, arguments))
}

/// The string at the start of `bytes`, and what follows its padding.
fn padded_string(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let length = bytes.iter().position(|&byte| byte == 0)?;
    let rest = bytes.get((length + 1).next_multiple_of(4)..)?;
    Some((str::from_utf8(&bytes[..length]).ok()?, rest))
}

fn flatten(given: Vec<OscType>, arguments: &mut Vec<Argument>) {
    for argument in given {
        let argument = match argument {
            OscType::Int(whole) => number(whole.into()),
            OscType::Long(whole) => number(whole as f64),
            OscType::Float(float) => single(float),
            OscType::Double(double) => number(double),
            OscType::Bool(flag) => number(flag.into()),
            OscType::String(text) => Argument::Text(text),
            OscType::Char(letter) => Argument::Text(letter.into()),
            OscType::Color(color) => {
                let channels =
                    u32::from_be_bytes([color.red, color.green, color.blue, color.alpha]);
                Argument::Text(format!("#{channels:08x}"))
            }
            OscType::Array(array) => {
                flatten(array.content, arguments);
                continue;
            }
            _ => Argument::Nil,
        };
        arguments.push(argument);
    }
}

fn number(number: f64) -> Argument {
    if number.is_finite() {
        Argument::Number(number)
    } else {
        Argument::Text("not a number".into())
    }
}

/// By way of its shortest decimals, so that 0.1 stays 0.1.
fn single(float: f32) -> Argument {
    number(float.to_string().parse().unwrap_or(f64::NAN))
}

/// Old senders give no type tags. A word is a small whole number, a float of ordinary size, or
/// the start of a string: their bit patterns hardly overlap.
fn guess_untagged(mut bytes: &[u8]) -> Vec<Argument> {
    let mut arguments = Vec::new();
    while let Some((word, mut rest)) = bytes.split_first_chunk() {
        let (whole, float) = (i32::from_be_bytes(*word), f32::from_be_bytes(*word));
        let is_printable = |(text, _): &(&str, _)| !text.contains(char::is_control);
        if whole.unsigned_abs() < 1 << 23 {
            arguments.push(number(whole.into()));
        } else if (1e-6..1e6).contains(&float.abs()) {
            arguments.push(single(float));
        } else if let Some((text, after)) = padded_string(bytes).filter(is_printable) {
            arguments.push(Argument::Text(text.to_owned()));
            rest = after;
        } else {
            arguments.push(Argument::Nil);
        }
        bytes = rest;
    }
    arguments
}

#[cfg(test)]
mod tests {
    use super::*;

    const TAP: &[u8] = b"/tap\0\0\0\0,\0\0\0";

    fn arguments(message: &[u8]) -> Vec<Argument> {
        let [Input::Osc(_, arguments)] = &decode(message)[..] else { panic!("not one message") };
        arguments.clone()
    }

    fn bundle(elements: &[&[u8]]) -> Vec<u8> {
        let sized = elements.iter().flat_map(|it| [&(it.len() as u32).to_be_bytes(), *it].concat());
        b"#bundle\0\0\0\0\0\0\0\0\x01".iter().copied().chain(sized).collect()
    }

    #[test]
    fn symbols_colours_and_nils_keep_their_places() {
        assert_eq!(
            arguments(b"/S\0\0,SNri\0\0\0Sea\0\x10\x20\x30\xff\0\0\0\x07"),
            [
                Argument::Text("Sea".into()),
                Argument::Nil,
                Argument::Text("#102030ff".into()),
                Argument::Number(7.0)
            ]
        );
    }

    #[test]
    fn a_message_without_type_tags_is_understood() {
        assert_eq!(arguments(b"/tap\0\0\0\0"), []);
        assert_eq!(
            arguments(b"/a\0\0\xff\xff\xff\xe2\x3f\0\0\0ember\0\0\0"),
            [Argument::Number(-30.0), Argument::Number(0.5), Argument::Text("ember".into())]
        );
    }

    #[test]
    fn bundles_may_be_large_and_deep() {
        let wide = bundle(&[&bundle(&[TAP; 300]), b"junk", b"/next\0\0\0,\0\0\0"]);
        let messages = decode(&wide);
        assert!(wide.len() > MAX_MESSAGE_BYTES);
        assert_eq!(messages[300..], [Input::Osc("/next".into(), Vec::new())]);
        let deep = (0..3000).fold(TAP.to_vec(), |inner, _| bundle(&[&inner]));
        assert_eq!(decode(&deep), [Input::Osc("/tap".into(), Vec::new())]);
    }

    #[test]
    fn a_message_needs_a_slash_and_has_a_limit() {
        let of_length =
            |length: usize| [&b"/".repeat(length - 8), &b"\0\0\0\0,\0\0\0"[..]].concat();
        assert_eq!(decode(&of_length(MAX_MESSAGE_BYTES)).len(), 1);
        assert_eq!(decode(&of_length(MAX_MESSAGE_BYTES + 4)), []);
        assert_eq!(decode(b"tap\0"), []);
    }
}
