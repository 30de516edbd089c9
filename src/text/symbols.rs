//! The names that TeX, troff and eqn give to characters.
//!
//! A table is a string of names, each followed by its character, so that it needs no relocation
//! when the program starts. Where a character has several names, the usual one is first.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

const GREEK: &str = "alpha α beta β gamma γ delta δ zeta ζ eta η theta θ iota ι kappa κ lambda λ \
    mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ \
    Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω";

/// Commands of plain TeX and LaTeX, for mathematics.
const TEX_MATH: &str = "varepsilon ε epsilon ϵ vartheta ϑ varpi ϖ varrho ϱ varsigma ς varphi φ \
    phi ϕ pm ± mp ∓ times × div ÷ cdot ⋅ ast ∗ star ⋆ circ ∘ bullet • cap ∩ cup ∪ wedge ∧ land ∧ \
    vee ∨ lor ∨ oplus ⊕ otimes ⊗ setminus ∖ diamond ⋄ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ equiv ≡ \
    approx ≈ sim ∼ simeq ≃ cong ≅ propto ∝ ll ≪ gg ≫ in ∈ notin ∉ ni ∋ owns ∋ subset ⊂ supset ⊃ \
    subseteq ⊆ supseteq ⊇ perp ⊥ bot ⊥ parallel ∥ mid ∣ rightarrow → to → leftarrow ← gets ← \
    leftrightarrow ↔ uparrow ↑ downarrow ↓ updownarrow ↕ Rightarrow ⇒ Leftarrow ⇐ \
    Leftrightarrow ⇔ Uparrow ⇑ Downarrow ⇓ mapsto ↦ longrightarrow → longleftarrow ← \
    Longrightarrow ⇒ iff ⇔ infty ∞ partial ∂ nabla ∇ forall ∀ exists ∃ neg ¬ lnot ¬ emptyset ∅ \
    angle ∠ triangle △ aleph ℵ Re ℜ Im ℑ wp ℘ ell ℓ hbar ℏ prime ′ surd √ sum ∑ prod ∏ int ∫ \
    langle ⟨ rangle ⟩ Vert ‖ cdots ⋯ clubsuit ♣ diamondsuit ♦ heartsuit ♥ spadesuit ♠";

/// Other commands for one character: those for text, and those of common packages.
const TEX_OTHER: &str = "ss ß ae æ AE Æ oe œ OE Œ o ø O Ø aa å AA Å l ł L Ł i ı j j imath ı \
    dag † ddag ‡ dagger † ddagger ‡ S § P ¶ copyright © pounds £ dots … ldots … backslash \\ \
    lbrace { rbrace } lbrack [ rbrack ] vert | colon : lq ‘ rq ’ leqslant ≤ geqslant ≥ implies ⇒ \
    varnothing ∅ therefore ∴ square □ Box □ blacksquare ■ checkmark ✓ measuredangle ∠ degree ° \
    euro € og « fg » guillemotleft « guillemotright » textdegree ° texteuro € textbullet • \
    textbackslash \\ textbar | textless < textgreater > textasciitilde ~ textasciicircum ^ \
    textunderscore _ textdollar $ textendash – textemdash — textellipsis … textregistered ® \
    texttrademark ™ textcopyright © textsection § textmu µ textpm ± texttimes × textdiv ÷ \
    textonehalf ½ textonequarter ¼ textthreequarters ¾ textperiodcentered · textquotesingle ' \
    textquotedbl \" textquoteleft ‘ textquoteright ’ textquotedblleft “ textquotedblright ” \
    lvert | rvert | lVert ‖ rVert ‖ bigcup ∪ bigcap ∩ Longleftarrow ⇐ longleftrightarrow ↔ \
    Longleftrightarrow ⇔ longmapsto ↦ bigtriangleup △ dotsc … dotsb ⋯ \
    lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ textohm Ω textcelsius ℃ textminus − textperthousand ‰ \
    dh ð DH Ð th þ TH Þ dj đ DJ Đ ng ŋ NG Ŋ";

/// The functions that mathematics sets upright.
const FUNCTIONS: [&str; 28] = [
    "sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh",
    "coth", "exp", "log", "ln", "lg", "lim", "max", "min", "det", "dim", "gcd", "deg", "arg",
    "ker", "mod", "bmod",
];

/// troff's special characters, but for accented letters, which follow a rule.
const TROFF: &str = "*a α *b β *g γ *d δ *e ε *z ζ *y η *h θ *i ι *k κ *l λ *m μ *n ν *c ξ *o ο \
    *p π *r ρ ts ς *s σ *t τ *u υ *f ϕ *x χ *q ψ *w ω +h ϑ +f φ +p ϖ +e ϵ *A Α *B Β *G Γ *D Δ *E Ε \
    *Z Ζ *Y Η *H Θ *I Ι *K Κ *L Λ *M Μ *N Ν *C Ξ *O Ο *P Π *R Ρ *S Σ *T Τ *U Υ *F Φ *X Χ *Q Ψ *W Ω \
    em — en – hy ‐ bu • sq □ ci ○ 14 ¼ 12 ½ 34 ¾ S1 ¹ S2 ² S3 ³ de ° dg † dd ‡ fm ′ sd ″ ct ¢ Po £ \
    Ye ¥ Eu € eu € Cs ¤ Do $ rg ® co © tm ™ sc § ps ¶ mc µ %0 ‰ lq “ rq ” oq ‘ cq ’ Bq „ bq ‚ Fo « \
    Fc » fo ‹ fc › r! ¡ r? ¿ aq ' dq \" aa ´ ga ` ha ^ ti ~ rs \\ sl / ul _ ru _ ba | or | br │ \
    bv ⎪ bb ¦ at @ sh # lB [ rB ] lC { rC } la ⟨ ra ⟩ pl + mi − eq = ** ∗ mu × di ÷ +- ± -+ ∓ \
    md ⋅ pc · f/ ⁄ sr √ rn ‾ >= ≥ <= ≤ >> ≫ << ≪ == ≡ != ≠ ~= ≈ ~~ ≈ =~ ≅ |= ≃ ap ∼ pt ∝ -> → <- ← \
    <> ↔ ua ↑ da ↓ va ↕ rA ⇒ lA ⇐ hA ⇔ uA ⇑ dA ⇓ cu ∪ ca ∩ sb ⊂ sp ⊃ ib ⊆ ip ⊇ nb ⊄ mo ∈ nm ∉ st ∋ \
    es ∅ if ∞ pd ∂ gr ∇ no ¬ is ∫ AN ∧ OR ∨ fa ∀ te ∃ tf ∴ 3d ∴ pp ⊥ /_ ∠ c+ ⊕ c* ⊗ Ah ℵ Re ℜ Im ℑ \
    wp ℘ -h ℏ lz ◊ rh ☞ OK ✓ CR ↵ CL ♣ DI ♦ HE ♥ SP ♠ fi ﬁ fl ﬂ ff ﬀ Fi ﬃ Fl ﬄ ss ß ae æ AE Æ oe œ \
    OE Œ /o ø /O Ø /l ł /L Ł -D Ð Sd ð TP Þ Tp þ .i ı IJ Ĳ ij ĳ Of ª Om º Fn ƒ sum ∑ product ∏ \
    integral ∫ sqrt √ a^ ˆ a~ ˜ a- ¯ ab ˘ a. ˙ ad ¨ ao ˚ a\" ˝ ah ˇ ac ¸ ho ˛";

/// eqn's words for one character, besides the Greek letters that it shares with TeX.
const EQN: &str = "epsilon ε omicron ο phi ϕ GAMMA Γ DELTA Δ THETA Θ LAMBDA Λ XI Ξ PI Π SIGMA Σ \
    UPSILON Υ PHI Φ PSI Ψ OMEGA Ω inf ∞ partial ∂ half ½ approx ≈ cdot ⋅ times × del ∇ grad ∇ \
    sum ∑ prod ∏ int ∫ union ∪ inter ∩ ... … ldots … cdots ⋯ dollar $";

/// The pairs of characters that eqn sets as one, wherever they stand.
const EQN_PAIRS: &str = ">= ≥ <= ≤ == ≡ != ≠ +- ± -> → <- ← << ≪ >> ≫";

fn entries(table: &'static str) -> impl Iterator<Item = (&'static str, char)> {
    let mut words = table.split_ascii_whitespace();
    std::iter::from_fn(move || Some((words.next()?, words.next()?.chars().next()?)))
}

/// Characters by name. Each is made when it is first needed.
type Index = LazyLock<FxHashMap<&'static str, char>>;

static TEX_INDEX: Index = LazyLock::new(|| index(&[GREEK, TEX_MATH, TEX_OTHER]));
static TROFF_INDEX: Index = LazyLock::new(|| index(&[TROFF]));
static EQN_INDEX: Index = LazyLock::new(|| index(&[GREEK, EQN]));

fn index(tables: &[&'static str]) -> FxHashMap<&'static str, char> {
    tables.iter().flat_map(|table| entries(table)).collect()
}

fn name_in(tables: &[&'static str], character: char) -> Option<&'static str> {
    tables.iter().flat_map(|table| entries(table)).find(|row| row.1 == character).map(|row| row.0)
}

/// The command, without its backslash, that gives `character` in the mathematics of any TeX.
pub fn tex_symbol(character: char) -> Option<&'static str> {
    name_in(&[GREEK, TEX_MATH], character)
}

/// groff's name for `character`.
pub fn troff_symbol(character: char) -> Option<&'static str> {
    name_in(&[TROFF], character)
}

pub(super) fn tex_character(name: &str) -> Option<char> {
    TEX_INDEX.get(name).copied()
}

#[cfg(test)]
pub(super) fn tex_names() -> impl Iterator<Item = &'static str> {
    [GREEK, TEX_MATH, TEX_OTHER].into_iter().flat_map(entries).map(|row| row.0)
}

pub(super) fn eqn_character(word: &str) -> Option<char> {
    EQN_INDEX.get(word).copied()
}

pub(super) fn eqn_pair(pair: &str) -> Option<char> {
    entries(EQN_PAIRS).find(|row| row.0 == pair).map(|row| row.1)
}

pub(super) fn is_function(word: &str) -> bool {
    FUNCTIONS.contains(&word)
}

/// The text of `\[name]`: a listed name, an accent and a letter, `u00E9`,
/// `u0065_0301` or `char233`.
pub(super) fn troff_text(name: &str) -> Option<String> {
    if let Some(&character) = TROFF_INDEX.get(name) {
        return Some(character.into());
    }
    if let Some(number) = name.strip_prefix("char") {
        return number.parse::<u8>().ok().map(|code| char::from(code).into());
    }
    if let Some(codes) = name.strip_prefix('u').filter(|codes| codes.len() >= 4) {
        let character = |code| char::from_u32(u32::from_str_radix(code, 16).ok()?);
        return codes.split('_').map(character).collect();
    }
    let &[accent, letter] = name.as_bytes() else { return None };
    let mark = combining_mark(match accent {
        b':' => "\"",
        b',' => "c",
        b'o' => "r",
        _ => name.get(..1)?,
    })?;
    unicode_normalization::char::compose(letter.into(), mark).map(String::from)
}

/// The mark that one of TeX's text accents puts on a letter.
pub(super) fn combining_mark(accent: &str) -> Option<char> {
    Some(match accent {
        "`" => '\u{300}',
        "'" => '\u{301}',
        "^" => '\u{302}',
        "~" => '\u{303}',
        "=" => '\u{304}',
        "u" => '\u{306}',
        "." => '\u{307}',
        "\"" => '\u{308}',
        "r" => '\u{30a}',
        "H" => '\u{30b}',
        "v" => '\u{30c}',
        "d" => '\u{323}',
        "c" => '\u{327}',
        "k" => '\u{328}',
        "b" => '\u{331}',
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_is_followed_by_one_character() {
        for table in [GREEK, TEX_MATH, TEX_OTHER, TROFF, EQN, EQN_PAIRS] {
            let words: Vec<&str> = table.split_ascii_whitespace().collect();
            for pair in words.chunks(2) {
                assert!(pair[0].is_ascii() && pair[1].chars().count() == 1, "{pair:?}");
            }
        }
    }

    #[test]
    fn no_name_has_two_meanings() {
        for tables in [&[GREEK, TEX_MATH, TEX_OTHER][..], &[TROFF], &[GREEK, EQN]] {
            let count = tables.iter().flat_map(|table| entries(table)).count();
            assert_eq!(index(tables).len(), count);
        }
    }

    #[test]
    fn troff_names_follow_their_rules() {
        for name in ["'e", "u00E9", "char233"] {
            assert_eq!(troff_text(name).as_deref(), Some("é"));
        }
        assert_eq!(troff_text(":u").as_deref(), Some("ü"));
        assert_eq!(troff_text("ua").as_deref(), Some("↑"));
        assert_eq!(troff_text("é"), None);
    }
}
