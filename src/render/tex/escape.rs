//! Plain text as TeX code that prints it and does nothing else.
//!
//! Whatever TeX has a name for is written in ASCII, so it is right in any input encoding.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::text::{dingbat, look_alike, tex_symbol};

/// The two formats differ in their commands for fonts and for rarer characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Plain,
    Latex,
}

/// Characters, with their code in plain TeX and, where that differs, in LaTeX.
const CHARACTERS: &[(char, &str, &str)] = &[
    ('#', r"\#", ""),
    ('$', r"\$", ""),
    ('%', r"\%", ""),
    ('&', r"\&", ""),
    ('<', "$<$", r"\textless{}"),
    ('>', "$>$", r"\textgreater{}"),
    ('\\', r"$\backslash$", r"\textbackslash{}"),
    ('^', r"\^{}", r"\textasciicircum{}"),
    ('_', r"\_", ""),
    (
        '`',
        r"\`{}",
        r"\ifcsname\csname f@encoding\endcsname\string\textasciigrave\endcsname\textasciigrave\else\`{}\fi{}",
    ),
    ('{', r"$\{$", r"\{"),
    ('|', r"$\vert$", r"\textbar{}"),
    ('}', r"$\}$", r"\}"),
    ('~', r"\~{}", r"\textasciitilde{}"),
    ('\u{a0}', r"\ ", ""),
    ('¡', "{!`}", r"\textexclamdown{}"),
    ('¢', r"\rlap/c", r"\textcent{}"),
    ('£', r"{\it\$}", r"\pounds{}"),
    ('¥', r"\rlap=Y", r"\textyen{}"),
    ('§', r"\S{}", ""),
    ('©', r"\copyright{}", ""),
    ('ª', r"$^{\rm a}$", r"\textordfeminine{}"),
    ('®', "(R)", r"\textregistered{}"),
    ('°', r"$^\circ$", ""),
    ('²', "$^2$", ""),
    ('³', "$^3$", ""),
    ('µ', r"$\mu$", ""),
    ('¶', r"\P{}", ""),
    ('·', r"$\cdot$", ""),
    ('¹', "$^1$", ""),
    ('º', r"$^{\rm o}$", r"\textordmasculine{}"),
    ('¼', r"$^1\!/\!_4$", ""),
    ('½', r"$^1\!/\!_2$", ""),
    ('¾', r"$^3\!/\!_4$", ""),
    ('¿', "{?`}", r"\textquestiondown{}"),
    ('Å', r"\AA{}", ""),
    ('Æ', r"\AE{}", ""),
    ('Ø', r"\O{}", ""),
    ('ß', r"\ss{}", ""),
    ('å', r"\aa{}", ""),
    ('æ', r"\ae{}", ""),
    ('ø', r"\o{}", ""),
    ('ı', r"\i{}", ""),
    ('Ů', r"{\accent23U}", r"\r{U}"),
    ('ů', r"{\accent23u}", r"\r{u}"),
    ('Ł', r"\L{}", ""),
    ('ł', r"\l{}", ""),
    ('Œ', r"\OE{}", ""),
    ('œ', r"\oe{}", ""),
    ('ο', "$o$", ""),
    ('–', "{--}", r"\textendash{}"),
    ('—', "{---}", r"\textemdash{}"),
    ('‘', "{`}", r"\textquoteleft{}"),
    ('’', "{'}", r"\textquoteright{}"),
    ('“', "{``}", r"\textquotedblleft{}"),
    ('”', "{''}", r"\textquotedblright{}"),
    ('†', r"\dag{}", ""),
    ('‡', r"\ddag{}", ""),
    ('…', r"\dots{}", ""),
    ('′', "$'$", ""),
    ('″', "$''$", ""),
    ('€', r"\rlap=C", r"\texteuro{}"),
    ('™', r"$^{\rm TM}$", r"\texttrademark{}"),
    ('−', "$-$", ""),
    ('∴', r"$.\raise1ex\hbox{.}.$", ""),
    ('⊄', r"$\not\subset$", ""),
];

/// Characters that LaTeX has only in its T1 fonts: a likeness for plain TeX, and the command.
const T1_CHARACTERS: &[(char, &str, &str)] = &[
    ('«', r"$\scriptstyle\ll$", r"\guillemotleft"),
    ('»', r"$\scriptstyle\gg$", r"\guillemotright"),
    ('Ð', r"\rlap-D", r"\DH"),
    ('Þ', "Th", r"\TH"),
    ('ð', r"$\partial$", r"\dh"),
    ('þ', "th", r"\th"),
    ('Ą', r"\c{A}", r"\k{A}"),
    ('ą', r"\c{a}", r"\k{a}"),
    ('Đ', r"\rlap-D", r"\DJ"),
    ('đ', r"\rlap-d", r"\dj"),
    ('Ę', r"\c{E}", r"\k{E}"),
    ('ę', r"\c{e}", r"\k{e}"),
    ('Į', r"\c{I}", r"\k{I}"),
    ('į', r"\c{i}", r"\k{i}"),
    ('Ŋ', "Ng", r"\NG"),
    ('ŋ', "ng", r"\ng"),
    ('Ų', r"\c{U}", r"\k{U}"),
    ('ų', r"\c{u}", r"\k{u}"),
    ('Ǫ', r"\c{O}", r"\k{O}"),
    ('ǫ', r"\c{o}", r"\k{o}"),
    ('‚', ",", r"\quotesinglbase"),
    ('„', ",,", r"\quotedblbase"),
    ('‹', r"$\scriptstyle<$", r"\guilsinglleft"),
    ('›', r"$\scriptstyle>$", r"\guilsinglright"),
];

/// The straight quotes, their places in TeX's typewriter font, and their commands in LaTeX.
/// The other fonts of TeX's first encoding have only curly ones.
const STRAIGHT_QUOTES: [(char, u8, &str); 2] =
    [('"', 34, r"\textquotedbl"), ('\'', 13, r"\textquotesingle")];

/// TeX's copies of the standard PostScript fonts, whose names start with `p`, print a black box
/// for a dotless j or an eng. This takes those from Computer Modern instead.
const LEAVE_POSTSCRIPT_FONT: &str =
    r"\if p\csname tl\string_head\string:v\endcsname{f@family}\fontfamily{cmr}\fi";

/// Punctuation that babel or `\MakeShortVerb` may have made a command.
const OFTEN_ACTIVE: &str = ":;!?=+";

/// Starts a test that holds under XeTeX and LuaTeX.
const IF_UNICODE_ENGINE: &str = r"\ifnum0\ifx\Umathchar\undefined\else1\fi";

/// The Greek capitals that TeX has no names for, and the letters that they look like.
const LATIN_LOOKING: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX");

/// Combining marks, and the accent commands that every text font has.
const ACCENTS: &[(char, char)] = &[
    ('\u{300}', '`'),
    ('\u{301}', '\''),
    ('\u{302}', '^'),
    ('\u{303}', '~'),
    ('\u{304}', '='),
    ('\u{306}', 'u'),
    ('\u{307}', '.'),
    ('\u{308}', '"'),
    ('\u{30b}', 'H'),
    ('\u{30c}', 'v'),
    ('\u{323}', 'd'),
    ('\u{326}', 'c'),
    ('\u{327}', 'c'),
    ('\u{331}', 'b'),
];

/// Code for use in horizontal mode.
pub fn escape(text: &str, dialect: Dialect) -> String {
    let mut code = String::with_capacity(text.len());
    let mut previous = ' ';
    let mut characters = text.nfc().peekable();
    while let Some(character) = characters.next() {
        let marks = std::iter::from_fn(|| characters.next_if(|&next| is_combining_mark(next)));
        let marks: String = marks.collect();
        if !marks.is_empty()
            && let Some(accented) = accented(&format!("{character}{marks}"), dialect)
        {
            code.push_str(&accented);
            previous = character;
            continue;
        }
        if forms_ligature(previous, character) {
            code.push_str(r"\kern0pt ");
        }
        match character {
            // TeX would merge spaces, and widen one that follows punctuation.
            ' ' if !previous.is_alphanumeric() => code.push_str(r"\ "),
            _ if character.is_control() => code.push_str(r"\ "),
            _ if character.is_ascii_alphanumeric() => code.push(character),
            _ => push_character(character, dialect, &mut code),
        }
        marks.chars().for_each(|mark| push_unnamed(mark, dialect, &mut code));
        previous = character;
    }
    code
}

/// Whether `text` has a character that TeX has no name for.
pub fn needs_document_font(text: &str) -> bool {
    !text.is_ascii() && escape(text, Dialect::Latex).contains(IF_UNICODE_ENGINE)
}

fn forms_ligature(first: char, second: char) -> bool {
    matches!((first, second), ('-', '-') | (',', ','))
}

fn push_character(character: char, dialect: Dialect, code: &mut String) {
    let row_in = |table: &[(char, &'static str, &'static str)]| {
        table.iter().find(|row| row.0 == character).map(|&(_, plain, latex)| (plain, latex))
    };
    if let Some((plain, latex)) = row_in(CHARACTERS) {
        code.push_str(if dialect == Dialect::Plain || latex.is_empty() { plain } else { latex });
    } else if let Some((plain, latex)) = row_in(T1_CHARACTERS) {
        match dialect {
            Dialect::Plain => code.push_str(plain),
            Dialect::Latex => {
                let family = if "Ŋŋ".contains(character) { LEAVE_POSTSCRIPT_FONT } else { "" };
                *code += &format!(r"{{{family}\fontencoding{{T1}}\selectfont{latex}}}");
            }
        }
    } else if let Some((_, place, command)) = STRAIGHT_QUOTES.iter().find(|row| row.0 == character)
    {
        *code += &match dialect {
            Dialect::Plain => format!(r"{{\tt\char{place}}}"),
            Dialect::Latex => format!(
                r"\ifcsname\csname f@encoding\endcsname\string\textquotedbl\endcsname{command}\else{{\usefont{{OT1}}{{cmtt}}{{m}}{{n}}\char{place}}}\fi{{}}"
            ),
        };
    } else if OFTEN_ACTIVE.contains(character) {
        *code += &format!(r"\string{character}");
    } else if character.is_ascii() {
        code.push(character);
    } else if let Some(accented) =
        accented(&String::from(character), dialect).or_else(|| stressed_greek(character, dialect))
    {
        code.push_str(&accented);
    } else if let Some(at) = LATIN_LOOKING.0.chars().position(|greek| greek == character) {
        code.push_str(&LATIN_LOOKING.1[at..=at]);
    } else if let Some(name) = tex_symbol(character) {
        // Some of these names come from packages, which the document may not load.
        let symbol = format!(r"$\{name}$");
        let lacking = missing(character);
        *code += &format!(r"\ifx\{name}\undefined {lacking}\else {symbol}\fi{{}}");
    } else if let Some(place) = dingbat(character) {
        *code += &format!(r"{{\font\figsplicefont pzdr at1em\figsplicefont\char{place}}}");
    } else if let Some(text) = look_alike(character) {
        code.push_str(&escape(text, dialect));
    } else {
        push_unnamed(character, dialect, code);
    }
}

/// A Latin letter with at most one accent above it and one below, which is all that TeX can stack.
fn accented(letter_and_marks: &str, dialect: Dialect) -> Option<String> {
    let mut parts = letter_and_marks.nfd();
    let letter = parts.next().filter(char::is_ascii_alphabetic)?;
    let command = |mark| ACCENTS.iter().find(|row| row.0 == mark).map(|row| row.1);
    let accents: Vec<char> = parts.map(command).collect::<Option<_>>()?;
    let (below, above): (Vec<char>, Vec<char>) =
        accents.iter().partition(|accent| matches!(accent, 'b' | 'c' | 'd'));
    let dotless = if matches!(letter, 'i' | 'j') && !above.is_empty() { "\\" } else { "" };
    let apply = |code: String, accent: &char| format!(r"\{accent}{{{code}}}");
    if accents.is_empty() || above.len() > 1 || below.len() > 1 {
        return None;
    }
    let code = above.iter().chain(&below).fold(format!("{dotless}{letter}"), apply);
    Some(match dialect {
        _ if letter != 'j' || above.is_empty() => code,
        Dialect::Plain => format!(r"{{\rm{code}}}"),
        Dialect::Latex => format!(r"{{{LEAVE_POSTSCRIPT_FONT}\selectfont{code}}}"),
    })
}

/// A Greek letter with an acute, which TeX has only in mathematics.
fn stressed_greek(character: char, dialect: Dialect) -> Option<String> {
    let [letter @ 'Α'..='ω', '\u{301}'] = character.nfd().collect::<Vec<_>>()[..] else {
        return None;
    };
    let code = escape(&String::from(letter), dialect);
    Some(match tex_symbol(letter) {
        Some(name) => format!(r"$\acute\{name}$"),
        None if letter == 'ο' => r"$\acute o$".into(),
        None => format!(r"\'{{{code}}}"),
    })
}

/// Leaves a character to the engines that know Unicode, and to a LaTeX that is set up for it.
fn push_unnamed(character: char, dialect: Dialect, code: &mut String) {
    code.push_str(IF_UNICODE_ENGINE);
    if dialect == Dialect::Latex {
        *code += &format!(r"\ifcsname\detokenize{{u8:{character}}}\endcsname1\fi");
    }
    *code += &format!(r"\string=0 {}\else {character}\fi{{}}", missing(character));
}

fn missing(character: char) -> String {
    let number = u32::from(character);
    format!(r"?\immediate\write16{{figsplice warning, no character U+{number:04X} in the fonts}}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_become_text() {
        let code = escape(r"\input{x} 5% #1 $a_b$ ^^41", Dialect::Latex);
        let carets = r"\textasciicircum{}\textasciicircum{}";
        assert_eq!(code, format!(r"\textbackslash{{}}input\{{x\}}\ 5\%\ \#1 \$a\_b\$\ {carets}41"));
    }

    #[test]
    fn accents_need_no_input_encoding() {
        assert_eq!(escape("ça été naïf", Dialect::Plain), r#"\c{c}a \'{e}t\'{e} na\"{\i}f"#);
    }

    #[test]
    fn accents_may_come_apart_from_their_letters() {
        let code = escape("r\u{30c}x\u{302}ệů", Dialect::Latex);
        assert_eq!(code, r"\v{r}\^{x}\d{\^{e}}\r{u}");
    }

    #[test]
    fn greek_and_look_alikes_need_no_other_font() {
        assert_eq!(escape("ΑΡά όΌ", Dialect::Plain), r"AP$\acute\alpha$ $\acute o$\'{O}");
        assert_eq!(escape("⩽", Dialect::Latex), escape("≤", Dialect::Latex));
    }

    #[test]
    fn a_tick_comes_from_zapf_dingbats() {
        assert!(escape("✓", Dialect::Latex).ends_with(r"\char51}"));
    }

    #[test]
    fn hyphens_and_spaces_are_all_kept() {
        assert_eq!(escape(" a  --b", Dialect::Plain), r"\ a \ -\kern0pt -b");
    }
}
