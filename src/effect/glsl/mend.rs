//! What OpenGL's compilers allow in a global or a function, and ours does not.

use super::words::Word;

/// Types that have a zero, written as in `vec2(0)`.
const PLAIN_TYPES: [&str; 6] = ["bool", "int", "float", "vec2", "vec3", "vec4"];

/// The words of `text`, as if they stood where `neighbour` does.
fn added(text: &str, neighbour: &Word) -> Word {
    Word { text: text.to_owned(), ..neighbour.clone() }
}

/// `words` in which `pow` ignores the sign of its base, unless the power is a whole number as
/// written. GLSL leaves that open, and shaders count on it.
pub fn with_unsigned_powers(words: &[Word]) -> Vec<Word> {
    let mut mended: Vec<Word> = Vec::new();
    // The places in that of the brackets whose bases have not ended.
    let mut brackets: Vec<usize> = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let ends_base = |at: &mut usize| word.text == "," && word.depth == mended[*at].depth + 1;
        if let Some(bracket) = brackets.pop_if(ends_base)
            && !is_whole_power(&words[index + 1..])
        {
            mended[bracket].text = "(abs(".to_owned();
            mended.push(added(")", word));
        }
        if word.text == "(" && mended.last().is_some_and(|last| last.text == "pow") {
            brackets.push(mended.len());
        }
        mended.push(word.clone());
    }
    mended
}

fn is_whole_power(rest: &[Word]) -> bool {
    let [power, end, ..] = rest else { return false };
    end.text == ")" && power.text.parse().is_ok_and(|power: f64| power.fract() == 0.0)
}

/// A `function` that returns a value on every path, and whose whole numbers can be floats.
pub fn with_returns(function: Vec<Word>) -> Vec<Word> {
    let [kind, .., end] = &function[..] else { return function };
    if end.text != "}" || !PLAIN_TYPES.contains(&kind.text.as_str()) || function[1].text == "[" {
        return function;
    }
    let mut mended = Vec::new();
    let mut is_converting = false;
    for word in &function[..function.len() - 1] {
        if word.text == ";" && std::mem::take(&mut is_converting) {
            mended.push(added(")", word));
        }
        mended.push(word.clone());
        if word.text == "return" && kind.text == "float" {
            mended.push(added("1.0 * (", word));
            is_converting = true;
        }
    }
    mended.push(added(&format!("return {}(0); }}", kind.text), end));
    mended
}

/// A `declaration` of globals, followed by a function of this `name` that gives them their first
/// values. The compiler would silently drop those that are not constant.
pub fn with_initialiser(declaration: &[Word], name: &str) -> Option<Vec<Word>> {
    let [kind, variables @ .., end] = declaration else { return None };
    let is_at_top = |word: &Word, text: &str| word.depth == 0 && word.text == text;
    let has_value = variables.iter().any(|word| is_at_top(word, "="));
    // Such an array has its length from its value.
    let is_unsized = variables.array_windows().any(|[a, b]| is_at_top(a, "[") && b.text == "]");
    if end.text != ";" || kind.text == "const" || !has_value || is_unsized {
        return None;
    }
    let mut mended = vec![kind.clone()];
    let mut assignments = vec![added(&format!("; void {name}() {{"), end)];
    for (index, variable) in variables.split(|word| is_at_top(word, ",")).enumerate() {
        let equals = variable.iter().position(|word| is_at_top(word, "="));
        let (declarator, value) = variable.split_at(equals.unwrap_or(variable.len()));
        if index > 0 {
            mended.push(added(",", end));
        }
        mended.extend_from_slice(declarator);
        if !value.is_empty() {
            assignments
                .push(declarator.iter().rfind(|it| it.depth == 0 && it.text != "[")?.clone());
            assignments.extend_from_slice(value);
            assignments.push(end.clone());
        }
    }
    assignments.push(added("}", end));
    Some([mended, assignments].concat())
}
