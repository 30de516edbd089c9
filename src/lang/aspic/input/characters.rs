//! The characters that a string stands for: doubled quotes, entities and typographic quotes.

/// Every name that Aspic knows, in the order of the characters. It is a part of DocBook's set;
/// HTML's larger one would change what old pictures print.
const ENTITIES: &str = "\
    amp=& lt=< gt=> nbsp=\u{a0} iexcl=¡ cent=¢ pound=£ curren=¤ yen=¥ brvbar=¦ sect=§ copy=© \
    ordf=ª laquo=« not=¬ shy=\u{ad} reg=® deg=° plusmn=± sup2=² sup3=³ micro=µ para=¶ middot=· \
    sup1=¹ ordm=º raquo=» frac14=¼ frac12=½ half=½ frac34=¾ iquest=¿ Agrave=À Aacute=Á Acirc=Â \
    Atilde=Ã Auml=Ä Aring=Å AElig=Æ Ccedil=Ç Egrave=È Eacute=É Ecirc=Ê Euml=Ë Igrave=Ì Iacute=Í \
    Icirc=Î Iuml=Ï ETH=Ð Ntilde=Ñ Ograve=Ò Oacute=Ó Ocirc=Ô Otilde=Õ Ouml=Ö times=× Oslash=Ø \
    Ugrave=Ù Uacute=Ú Ucirc=Û Uuml=Ü Yacute=Ý THORN=Þ szlig=ß agrave=à aacute=á acirc=â \
    atilde=ã auml=ä aring=å aelig=æ ccedil=ç egrave=è eacute=é ecirc=ê euml=ë igrave=ì iacute=í \
    icirc=î iuml=ï eth=ð ntilde=ñ ograve=ò oacute=ó ocirc=ô otilde=õ ouml=ö divide=÷ oslash=ø \
    ugrave=ù uacute=ú ucirc=û uuml=ü yacute=ý thorn=þ yuml=ÿ Amacr=Ā amacr=ā Abreve=Ă abreve=ă \
    Aogon=Ą aogon=ą Cacute=Ć cacute=ć Ccirc=Ĉ ccirc=ĉ Cdot=Ċ cdot=ċ Ccaron=Č ccaron=č Dcaron=Ď \
    dcaron=ď Dstrok=Đ dstrok=đ Emacr=Ē emacr=ē Edot=Ė edot=ė Eogon=Ę eogon=ę Ecaron=Ě ecaron=ě \
    Gcirc=Ĝ gcirc=ĝ Gbreve=Ğ gbreve=ğ Gdot=Ġ gdot=ġ Gcedil=Ģ Hcirc=Ĥ hcirc=ĥ Hstrok=Ħ hstrok=ħ \
    Itilde=Ĩ itilde=ĩ Imacr=Ī imacr=ī Iogon=Į iogon=į Idot=İ inodot=ı IJlig=Ĳ ijlig=ĳ Jcirc=Ĵ \
    jcirc=ĵ Kcedil=Ķ kcedil=ķ kgreen=ĸ Lacute=Ĺ lacute=ĺ Lcedil=Ļ lcedil=ļ Lcaron=Ľ lcaron=ľ \
    Lmidot=Ŀ lmidot=ŀ Lstrok=Ł lstrok=ł Nacute=Ń nacute=ń Ncedil=Ņ ncedil=ņ Ncaron=Ň ncaron=ň \
    napos=ŉ ENG=Ŋ eng=ŋ Omacr=Ō omacr=ō Odblac=Ő odblac=ő OElig=Œ oelig=œ Racute=Ŕ racute=ŕ \
    Rcedil=Ŗ rcedil=ŗ Rcaron=Ř rcaron=ř Sacute=Ś sacute=ś Scirc=Ŝ scirc=ŝ Scedil=Ş scedil=ş \
    Scaron=Š scaron=š Tcedil=Ţ tcedil=ţ Tcaron=Ť tcaron=ť Tstrok=Ŧ tstrok=ŧ Utilde=Ũ utilde=ũ \
    Umacr=Ū umacr=ū Ubreve=Ŭ ubreve=ŭ Uring=Ů uring=ů Udblac=Ű udblac=ű Uogon=Ų uogon=ų Wcirc=Ŵ \
    wcirc=ŵ Ycirc=Ŷ ycirc=ŷ Yuml=Ÿ Zacute=Ź zacute=ź Zdot=Ż zdot=ż Zcaron=Ž zcaron=ž gacute=ǵ \
    dash=‐ ndash=– mdash=— horbar=― lsquo=‘ rsquo=’ rsquor=’ lsquor=‚ ldquo=“ rdquo=” rdquor=” \
    ldquor=„ dagger=† Dagger=‡ bull=• nldr=‥ hellip=… mldr=… caret=⁁ hybull=⁃ Euro=€ incare=℅ \
    copysr=℗ rx=℞ trade=™ ohm=\u{2126} frac13=⅓ frac23=⅔ frac15=⅕ frac25=⅖ frac35=⅗ frac45=⅘ \
    frac16=⅙ frac56=⅚ frac18=⅛ frac38=⅜ frac58=⅝ frac78=⅞ larr=← uarr=↑ rarr=→ darr=↓ vellip=⋮ \
    drcrop=⌌ dlcrop=⌍ urcrop=⌎ ulcrop=⌏ telrec=⌕ target=⌖ blank=␣ uhblk=▀ lhblk=▄ block=█ \
    blk14=░ blk12=▒ blk34=▓ squ=□ squf=▪ rect=▭ marker=▮ utrif=▴ utri=▵ rtrif=▸ rtri=▹ dtrif=▾ \
    dtri=▿ ltrif=◂ ltri=◃ loz=◊ cir=○ phone=☎ female=♀ male=♂ spades=♠ clubs=♣ hearts=♥ diams=♦ \
    flat=♭ natur=♮ sharp=♯ check=✓ cross=✗ malt=✠ sext=✶ fflig=ﬀ filig=ﬁ fllig=ﬂ ffilig=ﬃ \
    ffllig=ﬄ";

/// What `-tr` replaces, longest first.
const TRANSLATIONS: [(&str, char); 5] =
    [("``", '“'), ("''", '”'), ("--", '–'), ("`", '‘'), ("'", '’')];

/// Adds what `raw`, the inside of a string, stands for to `text`.
///
/// Gives the first thing that looks like an entity but is none, and so stays as it is.
pub fn decode_string<'a>(raw: &'a str, translate: bool, text: &mut String) -> Option<&'a str> {
    let is_special =
        |byte| matches!(byte, b'"' | b'&') || translate && matches!(byte, b'`' | b'\'' | b'-');
    let (mut rest, mut unknown) = (raw, None);
    while let Some(start) = rest.bytes().position(is_special) {
        text.push_str(&rest[..start]);
        rest = &rest[start..];
        let itself = (1, char::from(rest.as_bytes()[0]));
        let (length, character) = if rest.starts_with('"') {
            (2, '"')
        } else if let Some(written) = entity_at(rest) {
            let character = entity(&written[1..written.len() - 1]);
            unknown = unknown.or(character.is_none().then_some(written));
            character.map_or(itself, |character| (written.len(), character))
        } else {
            let translation = TRANSLATIONS.iter().find(|(typed, _)| rest.starts_with(typed));
            translation.map_or(itself, |&(typed, character)| (typed.len(), character))
        };
        text.push(character);
        rest = &rest[length..];
    }
    text.push_str(rest);
    unknown
}

/// The `&name;` or `&#number;` that starts `text`.
fn entity_at(text: &str) -> Option<&str> {
    let name = text.strip_prefix("&#").or(text.strip_prefix('&'))?;
    let after = name.trim_start_matches(|character: char| character.is_ascii_alphanumeric());
    (after.starts_with(';') && after.len() < name.len()).then(|| &text[..=text.len() - after.len()])
}

fn entity(name: &str) -> Option<char> {
    let code = match name.strip_prefix('#') {
        Some(number) => match number.strip_prefix('x') {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => number.parse(),
        },
        None => {
            let mut rows = ENTITIES.split(' ');
            return rows.find_map(|row| row.strip_prefix(name)?.strip_prefix('='))?.chars().next();
        }
    };
    char::from_u32(code.ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(raw: &str, translate: bool) -> (String, Option<&str>) {
        let mut text = String::new();
        let unknown = decode_string(raw, translate, &mut text);
        (text, unknown)
    }

    #[test]
    fn a_character_may_be_named_or_numbered() {
        let raw = r#"&copy;&#169;&#xA9; ""&#34; &amp;lt; &Euro;&ohm;"#;
        assert_eq!(decoded(raw, false), ("©©© \"\" &lt; €\u{2126}".into(), None));
        assert_eq!(ENTITIES.split(' ').count(), 306);
    }

    #[test]
    fn what_is_no_entity_stays_as_typed() {
        assert_eq!(decoded("R&D &; &#; & &#65", false), ("R&D &; &#; & &#65".into(), None));
        for raw in ["&alpha;", "&#X41;", "&#xD800;", "&#99999999999;"] {
            assert_eq!(decoded(raw, false), (raw.into(), Some(raw)));
        }
    }

    #[test]
    fn only_literal_quotes_and_hyphens_are_translated() {
        let raw = "``a'' `b' c---d -&#45; &#39;";
        assert_eq!(decoded(raw, true).0, "“a” ‘b’ c–-d -- '");
        assert_eq!(decoded(raw, false).0, "``a'' `b' c---d -- '");
    }
}
