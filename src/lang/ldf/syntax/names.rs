//! Tells keywords from names, since a program may take a keyword that yields for a name of its own.

use super::{Command, Flow, Symbol, Symbols, Tok, Token};

/// Turns the words of `tokens` into keywords, except those that the program uses as names.
pub fn find_keywords(tokens: &mut [Token], symbols: &mut Symbols) {
    claim_declared(tokens, symbols);
    claim_assigned(tokens, symbols);
    for index in 0..tokens.len() {
        let Token { tok: Tok::Word(word), spaced, .. } = tokens[index] else {
            continue;
        };
        // As `arc` is in `sun.arc` and `@arc`.
        let is_suffix = !spaced && index > 0 && matches!(tokens[index - 1].tok, Tok::Word(_));
        if !(is_suffix && symbols.yields(word)) {
            tokens[index].tok = symbols.resolve(word);
        }
    }
}

/// Claims the names in declarations, and in the heads of macros and loops.
fn claim_declared(tokens: &[Token], symbols: &mut Symbols) {
    let mut declaring = false;
    let mut previous = Tok::Semicolon;
    for pair in tokens.windows(2) {
        let [token, next] = [pair[0], pair[1]];
        let mut tok = token.tok;
        if let Tok::Word(word) = tok {
            tok = symbols.keyword(word).unwrap_or(tok);
            let name_follows = next.spaced && matches!(next.tok, Tok::Word(_));
            let is_type = matches!(tok, Tok::Type(_)) && (name_follows || !symbols.yields(word));
            let is_parameter_type = is_type && matches!(previous, Tok::OpenBrace | Tok::Comma);
            if declaring && may_precede_name(previous) && !is_parameter_type {
                symbols.claim(word);
                tok = symbols.keyword(word).unwrap_or(token.tok);
            }
            declaring |= match tok {
                Tok::Flow(Flow::Def | Flow::For | Flow::ForSuffixes) => true,
                Tok::Command(Command::Let) => name_follows,
                _ if symbols.yields(word) => is_type && may_end_statement(previous),
                _ => is_type && !matches!(previous, Tok::Prefix(_)),
            };
        }
        declaring &= !matches!(tok, Tok::Assign(_) | Tok::Equals | Tok::Semicolon | Tok::By);
        previous = tok;
    }
}

/// Only words in these places are claimed, so that prose in a skipped branch claims little.
fn may_precede_name(tok: Tok) -> bool {
    matches!(tok, Tok::Type(_) | Tok::Flow(_) | Tok::Command(Command::Let))
        || matches!(tok, Tok::Comma | Tok::OpenParen | Tok::OpenBrace | Tok::CloseBracket)
}

fn may_end_statement(tok: Tok) -> bool {
    matches!(tok, Tok::Semicolon | Tok::Colon | Tok::Equals | Tok::Flow(_))
}

/// Claims the words of each name that is assigned to, but for those joined to a word before them.
fn claim_assigned(tokens: &[Token], symbols: &mut Symbols) {
    let mut words: Vec<Symbol> = Vec::new();
    let mut brackets = 0usize;
    let mut follows_word = false;
    for token in tokens {
        match (token.tok, brackets) {
            (Tok::Semicolon, _) => {
                words.clear();
                brackets = 0;
            }
            (Tok::OpenBracket, _) => brackets += 1,
            (Tok::CloseBracket, 1..) => brackets -= 1,
            (_, 1..) | (Tok::Number(_), _) => {}
            (Tok::Word(word), _) if token.spaced => {
                words.clear();
                words.push(word);
            }
            (Tok::Word(word), _) => words.extend((!follows_word).then_some(word)),
            (Tok::Assign(_), _) => words.drain(..).for_each(|word| symbols.claim(word)),
            _ => words.clear(),
        }
        follows_word = matches!(token.tok, Tok::Word(_));
    }
}
