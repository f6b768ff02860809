//! What a terminal and a program put before a value: prompts, assignments and declarations.

/// What follows a prompt: `>>>`, `>`, `gap>`, `octave:3>`, `? `, `sage:`, `In [3]:`, `Out[3]=`, `(%i3)`, `%1 =`.
pub(in crate::io) fn after_prompt(line: &str) -> Option<&str> {
    let line = line.trim_ascii_start();
    let numbered = |open: &str, close: &str| {
        let rest = line.strip_prefix(open)?;
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.strip_prefix(close).filter(|_| after.len() < rest.len())
    };
    let named = || {
        let rest = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == ':');
        // Octave may name its version: `octave-3.2.4:1>`.
        let rest =
            if line.starts_with("octave") { rest.trim_start_matches(|c| c != '>' && c != ' ') } else { rest };
        rest.strip_prefix('>')
            .filter(|rest| !line.starts_with(|c: char| c.is_ascii_digit()) && !rest.starts_with('='))
    };
    let pairs = [("(%i", ")"), ("(%o", ")"), ("In[", "]"), ("In [", "]"), ("Out[", "]"), ("%", " =")];
    let labelled = pairs.iter().find_map(|(open, close)| numbered(open, close));
    let rest = labelled.map(|rest| rest.trim_start_matches("//MatrixForm").trim_start_matches([':', '=']));
    let rest = rest.or_else(|| {
        [">>>", ">>", "--> ", "sage:", "gp >", "? "].iter().find_map(|prompt| line.strip_prefix(prompt))
    });
    Some(rest.or_else(named)?.trim_ascii_start())
}

/// Splits a line after its prompt into what is assigned to (`A`, `int a[3][3]`, `let a: [[f64; 3]; 3]`) and the
/// value. An assignment to a part of a matrix, as in `A[0] = …`, is none.
pub(in crate::io) fn split_assignment(line: &str) -> (&str, &str) {
    const LONGEST: usize = 200;
    let line = after_prompt(line).unwrap_or(line.trim_ascii_start());
    let line = line.strip_prefix("pub(crate) ").unwrap_or(line);
    if let Some(value) = line.strip_prefix("return ").filter(|value| value.contains(['[', '(', '{'])) {
        return (&line[..0], value);
    }
    let is_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | ' ');
    if !line.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        return (&line[..0], line);
    }
    let declares = |left: &str| {
        // A type is a second word, outside the brackets.
        let mut outside = left.split(['[', ']']).step_by(2).flat_map(|part| part.split([' ', ':', '<', '>']));
        outside.by_ref().filter(|word| !word.is_empty()).nth(1).is_some()
            && left.chars().all(|c| is_name(c) || "[]<>:,;&*'".contains(c))
            && left.matches('[').count() == left.matches(']').count()
            && !left.trim_end().ends_with(['*', '&', '<', ',', ':'])
    };
    let typed =
        line.bytes().take(LONGEST).position(|byte| byte == b'=').map(|at| (&line[..at], &line[at + 1..]));
    let rest = line.trim_start_matches(is_name);
    let named = ["=", "<-", ":=", ":"].iter().find_map(|sign| rest.strip_prefix(sign));
    let named =
        named.filter(|value| !value.starts_with(':')).map(|value| (&line[..line.len() - rest.len()], value));
    let (left, value) = typed.filter(|(left, _)| declares(left)).or(named).unwrap_or((&line[..0], line));
    (left.trim_end(), value.trim_ascii_start())
}

/// What follows a prompt and an assignment.
pub(in crate::io) fn after_assignment(line: &str) -> &str {
    split_assignment(line).1
}
