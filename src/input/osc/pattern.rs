//! Address patterns, as OSC 1.0 has them: `?`, `*`, `[a-c]`, `[!a]` and `{this,that}`.
//!
//! The crate's own matcher lets a class take many letters, and panics on some patterns.

/// Longer patterns match nothing.
const MAX_LENGTH: usize = 256;

/// Whether `address` has wildcards.
pub fn is_pattern(address: &str) -> bool {
    address.contains(['?', '*', '[', '{'])
}

/// Whether `pattern` matches all of `address`. A broken pattern matches nothing.
pub fn matches(pattern: &str, address: &str) -> bool {
    let address = address.as_bytes();
    // Every place in the address that the pattern so far can reach, so nothing is tried twice.
    let mut places = vec![0];
    let mut rest = pattern;
    while !rest.is_empty() {
        if places.is_empty() || pattern.len() > MAX_LENGTH {
            return false;
        }
        let Some((element, after)) = split_element(rest) else { return false };
        let mut next = Vec::new();
        for &place in &places {
            next.extend(lengths(element, &address[place..]).iter().map(|length| place + length));
        }
        next.sort_unstable();
        next.dedup();
        places = next;
        rest = after;
    }
    places.contains(&address.len())
}

fn split_element(pattern: &str) -> Option<(&str, &str)> {
    let length = match pattern.chars().next()? {
        '[' => pattern.find(']')? + 1,
        '{' => pattern.find('}')? + 1,
        letter => letter.len_utf8(),
    };
    Some(pattern.split_at(length))
}

/// How much of the start of `text` one element can take. No wildcard takes a slash.
fn lengths(element: &str, text: &[u8]) -> Vec<usize> {
    let part = text.iter().take_while(|&&byte| byte != b'/').count();
    let literal = |word: &[u8]| text.starts_with(word).then_some(word.len());
    match element.as_bytes() {
        b"*" => (0..=part).collect(),
        b"?" if part > 0 => vec![1],
        [b'[', class @ .., b']'] if part > 0 && is_in_class(class, text[0]) => vec![1],
        [b'{', words @ .., b'}'] => words.split(|&it| it == b',').filter_map(literal).collect(),
        word => literal(word).into_iter().collect(),
    }
}

fn is_in_class(class: &[u8], letter: u8) -> bool {
    let is_negated = class.starts_with(b"!");
    let mut rest = &class[usize::from(is_negated)..];
    loop {
        let (range, after) = match rest {
            [low, b'-', high, after @ ..] => (*low..=*high, after),
            [only, after @ ..] => (*only..=*only, after),
            [] => return is_negated,
        };
        if range.contains(&letter) {
            return !is_negated;
        }
        rest = after;
    }
}

#[cfg(test)]
mod tests {
    use super::matches;

    #[test]
    fn each_wildcard_takes_what_the_specification_says() {
        let address = "/monster/angles/12";
        for pattern in
            ["/*/*/*", "/m*r/angles/??", "/monster/{fill,angles}/[0-1][!3-9]", "/*/*s/12*"]
        {
            assert!(matches(pattern, address), "{pattern}");
        }
        for pattern in
            ["/*", "/*/*/?", "/*/*/[0-9]", "/*/*/1[!2]", "/monster?angles/12", "/*/{a/12"]
        {
            assert!(!matches(pattern, address), "{pattern}");
        }
    }

    #[test]
    fn many_stars_cost_no_search() {
        assert!(!matches(&format!("/{}b", "*a".repeat(100)), &format!("/{}", "a".repeat(200))));
    }
}
