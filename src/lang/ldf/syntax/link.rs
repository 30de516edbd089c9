//! Pairs up tokens beforehand, so that running never has to scan ahead.

use super::{Flow, Tok, Token};

/// Sets each token's `partner`:
///
/// - `if`, `elseif` and `else` get the next part of their conditional, and `fi` the one before;
/// - a loop or a `def` gets its end;
/// - the `[` of `t[a, b]` gets its comma;
/// - an assignment sign gets the next one in a chain.
///
/// Each kind is matched without regard to the others, since skipped text need not make sense.
pub fn link(tokens: &mut [Token]) {
    let [mut conditionals, mut loops, mut definitions, mut brackets] = [const { Vec::new() }; 4];
    let mut assignment = None;
    for index in 0..tokens.len() {
        let tok = tokens[index].tok;
        let earlier: Option<usize> = match tok {
            Tok::Flow(Flow::ElseIf | Flow::Else | Flow::Fi) => conditionals.pop(),
            Tok::Flow(Flow::EndFor) => loops.pop(),
            Tok::Flow(Flow::EndDef) => definitions.pop(),
            Tok::Comma => brackets
                .last()
                .copied()
                .filter(|&open: &usize| tokens[open].tok == Tok::OpenBracket),
            Tok::Assign(_) => assignment,
            _ => None,
        };
        tokens[index].partner = earlier.filter(|_| tok == Tok::Flow(Flow::Fi)).map(|at| at as u32);
        if let Some(earlier) = earlier {
            tokens[earlier].partner = Some(index as u32);
        }
        match tok {
            Tok::Flow(Flow::If) => conditionals.push(index),
            Tok::Flow(Flow::ElseIf | Flow::Else) if earlier.is_some() => conditionals.push(index),
            Tok::Flow(Flow::For | Flow::ForSuffixes | Flow::Forever) => loops.push(index),
            Tok::Flow(Flow::Def) => definitions.push(index),
            Tok::OpenParen | Tok::OpenBracket | Tok::OpenBrace => brackets.push(index),
            Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace => {
                brackets.pop();
            }
            Tok::Assign(_) => assignment = Some(index),
            _ => {}
        }
        if matches!(tok, Tok::Semicolon | Tok::Colon | Tok::Flow(_)) {
            assignment = None;
            brackets.clear();
        }
    }
}
