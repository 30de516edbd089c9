//! Follows CommonMark's block structure a line at a time, as far as is needed to find its fences.
//!
//! Two differences are meant: a fence right after a tag such as `<div>` is still a fence, and the
//! containers of `extensions` hold fences too.

use super::extensions;

/// A line indented this far beyond its container is code.
const CODE_INDENT: usize = 4;
const TAB_STOP: usize = 4;
/// Every line is compared with all the open containers, so their number is bounded.
const MAX_DEPTH: usize = 100;
/// The tags whose contents are not Markdown.
const RAW_TAGS: [&str; 4] = ["pre", "script", "style", "textarea"];

#[derive(Default)]
pub struct Structure {
    /// Those that are open, outermost first.
    containers: Vec<Container>,
    leaf: Leaf,
}

#[derive(Clone, Copy)]
enum Container {
    Quote,
    /// Its text starts so many columns into the container round it.
    Item {
        indent: usize,
        is_empty: bool,
    },
    /// A footnote, a definition, an admonition or a tab, whose text is indented so far.
    Indented(usize),
    /// A directive of MyST, up to the line that closes this fence.
    Directive(Fence),
}

impl Container {
    fn is_item(&self) -> bool {
        matches!(self, Self::Item { .. })
    }
}

/// What is open in the innermost container.
#[derive(Clone, Copy, Default, PartialEq)]
enum Leaf {
    #[default]
    Nothing,
    Paragraph,
    Fence(Fence),
    Comment,
    RawHtml,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Fence {
    /// Where its marks start in the opening line.
    pub start: usize,
    /// Whether a quote, a list item or the like begins on that line.
    pub opens_container: bool,
    mark: u8,
    length: usize,
    indent: usize,
}

impl Fence {
    pub fn marks(self) -> String {
        char::from(self.mark).to_string().repeat(self.length)
    }
}

/// What would become of a line, if a paragraph in a list item came before it instead of a fence.
pub enum Next {
    /// It has left every list.
    OutsideLists,
    /// It would be what it is.
    Apart,
    /// It is text of the same item, and would join the paragraph.
    Text,
    /// It would join the paragraph, and lose its meaning or its place.
    Misread,
}

/// What a line is to the fence that is open.
pub enum Fenced<'a> {
    /// Without the marks and indents of its containers.
    Content(&'a [u8]),
    Closing,
    /// It would close the fence, but for an info string: the author has begun another block.
    Opening,
    /// It has left the quote or list item that holds the fence.
    Outside,
}

impl Structure {
    /// Takes the next line. Gives the fence that it opens, if any.
    pub fn read(&mut self, line: &[u8]) -> Option<Fence> {
        let (mut cursor, mut kept) = self.enter(line);
        if kept == self.containers.len() && self.continue_verbatim(cursor) {
            return None;
        }
        if let Some(Container::Directive(_)) = self.containers.get(kept) {
            self.close_beyond(kept);
            return None;
        }
        let old_containers = kept;
        while kept < MAX_DEPTH
            && let Some(container) = cursor.open_container(self.is_in_paragraph(kept))
        {
            self.close_beyond(kept);
            self.fill_item();
            self.containers.push(container);
            kept += 1;
        }
        let leaf = match cursor.rest() {
            [] => Leaf::Nothing,
            _ if cursor.indent() >= CODE_INDENT && self.leaf != Leaf::Paragraph => Leaf::Nothing,
            _ if cursor.indent() >= CODE_INDENT => Leaf::Paragraph,
            rest if self.is_in_paragraph(kept) && is_underline(rest) => Leaf::Nothing,
            rest => match cursor.fence(line.len()) {
                Some(fence) => {
                    Leaf::Fence(Fence { opens_container: kept > old_containers, ..fence })
                }
                None => leaf_of(rest),
            },
        };
        // A paragraph may go on without the marks of its containers.
        if (leaf, self.leaf) != (Leaf::Paragraph, Leaf::Paragraph) {
            self.close_beyond(kept);
            self.leaf = leaf;
        }
        if !cursor.rest().is_empty() {
            self.fill_item();
        }
        if let Leaf::Fence(fence) = leaf { Some(fence) } else { None }
    }

    /// Ends the open fence without a closing line.
    pub fn abandon_fence(&mut self) {
        self.leaf = Leaf::Nothing;
    }

    /// How many containers are open.
    pub fn depth(&self) -> usize {
        self.containers.len()
    }

    /// Whether the innermost container is a list item.
    pub fn is_in_item(&self) -> bool {
        self.containers.last().is_some_and(Container::is_item)
    }

    pub fn has_item(&self) -> bool {
        self.containers.iter().any(Container::is_item)
    }

    pub fn is_paragraph_open(&self) -> bool {
        self.leaf == Leaf::Paragraph
    }

    /// Whether `line` has nothing but the marks of open containers.
    pub fn is_blank(&self, line: &[u8]) -> bool {
        self.enter(line).0.rest().is_empty()
    }

    /// Looks at the `line` after a fence without taking it.
    pub fn after_paragraph(&self, line: &[u8]) -> Next {
        let (cursor, kept) = self.enter(line);
        let is_same_item = kept == self.containers.len();
        let opened = { cursor }.open_container(false);
        let mut around = self.containers[..kept].iter().chain(&opened);
        if !around.any(Container::is_item) {
            return Next::OutsideLists;
        }
        if { cursor }.open_container(is_same_item).is_some() || cursor.rest().is_empty() {
            return Next::Apart;
        }
        let text = cursor.rest();
        if opened.is_some() || cursor.indent() >= CODE_INDENT || is_same_item && is_underline(text)
        {
            return Next::Misread;
        }
        if cursor.fence(line.len()).is_some() || leaf_of(text) != Leaf::Paragraph {
            return Next::Apart;
        }
        let may_be_table_or_link =
            text.contains(&b'|') || text.windows(2).any(|pair| pair == b"]:");
        if is_same_item && !may_be_table_or_link { Next::Text } else { Next::Misread }
    }

    /// Looks at `line` without taking it.
    pub fn fenced<'a>(&self, line: &'a [u8]) -> Fenced<'a> {
        let (mut cursor, kept) = self.enter(line);
        match self.leaf {
            Leaf::Fence(_) if kept < self.containers.len() => Fenced::Outside,
            Leaf::Fence(fence) if cursor.closes(fence) => Fenced::Closing,
            Leaf::Fence(fence) if cursor.reopens(fence) => Fenced::Opening,
            Leaf::Fence(fence) => {
                cursor.skip_columns(fence.indent);
                Fenced::Content(cursor.text)
            }
            _ => Fenced::Outside,
        }
    }

    /// Passes over the marks of the containers that `line` stays in, and counts them.
    fn enter<'a>(&self, line: &'a [u8]) -> (Cursor<'a>, usize) {
        let mut cursor = Cursor { text: line, column: 0 };
        let kept = self.containers.iter().take_while(|&&container| cursor.stay_in(container));
        let kept = kept.count();
        (cursor, kept)
    }

    /// Takes the line if it belongs to a fence or to raw HTML.
    fn continue_verbatim(&mut self, cursor: Cursor) -> bool {
        let is_last = match self.leaf {
            Leaf::Nothing | Leaf::Paragraph => return false,
            Leaf::Fence(fence) => cursor.closes(fence),
            Leaf::Comment => ends_comment(cursor.text),
            Leaf::RawHtml => ends_raw_html(cursor.text),
        };
        if is_last {
            self.leaf = Leaf::Nothing;
        }
        true
    }

    fn is_in_paragraph(&self, kept: usize) -> bool {
        self.leaf == Leaf::Paragraph && kept == self.containers.len()
    }

    /// Notes that the innermost container holds something.
    fn fill_item(&mut self) {
        if let Some(Container::Item { is_empty, .. }) = self.containers.last_mut() {
            *is_empty = false;
        }
    }

    fn close_beyond(&mut self, kept: usize) {
        self.containers.truncate(kept);
        self.leaf = Leaf::Nothing;
    }
}

/// What is left of a line. `column` may lie within a tab that `text` starts with.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    text: &'a [u8],
    column: usize,
}

impl<'a> Cursor<'a> {
    fn rest(self) -> &'a [u8] {
        self.text.trim_ascii()
    }

    fn indent(mut self) -> usize {
        let start = self.column;
        self.skip_columns(usize::MAX);
        self.column - start
    }

    /// Passes over blanks, up to `most` columns of them.
    fn skip_columns(&mut self, mut most: usize) {
        while let (1.., [blank @ (b' ' | b'\t'), after @ ..]) = (most, self.text) {
            let width = if *blank == b' ' { 1 } else { TAB_STOP - self.column % TAB_STOP };
            if width <= most {
                self.text = after;
            }
            self.column += width.min(most);
            most -= width.min(most);
        }
    }

    /// Passes over the indent and a mark of `length` bytes.
    fn skip_mark(&mut self, length: usize) {
        self.skip_columns(usize::MAX);
        self.text = &self.text[length..];
        self.column += length;
    }

    fn stay_in(&mut self, container: Container) -> bool {
        match container {
            Container::Quote => self.skip_quote_mark(),
            Container::Item { indent, is_empty } => {
                let stays =
                    if self.rest().is_empty() { !is_empty } else { self.indent() >= indent };
                self.skip_columns(if stays { indent } else { 0 });
                stays
            }
            Container::Indented(indent) => {
                self.stay_in(Container::Item { indent, is_empty: false })
            }
            Container::Directive(fence) if self.closes(fence) => false,
            Container::Directive(fence) => {
                self.skip_columns(fence.indent);
                true
            }
        }
    }

    fn skip_quote_mark(&mut self) -> bool {
        let is_quoted = self.rest().starts_with(b">") && self.indent() < CODE_INDENT;
        if is_quoted {
            self.skip_mark(1);
            self.skip_columns(1);
        }
        is_quoted
    }

    fn open_container(&mut self, is_in_paragraph: bool) -> Option<Container> {
        if self.skip_quote_mark() {
            return Some(Container::Quote);
        }
        let rest = self.rest();
        if self.indent() >= CODE_INDENT || is_rule(rest) {
            return None;
        }
        let Some(marker) = list_marker(rest) else { return self.open_extension() };
        let is_empty = marker.len() == rest.len();
        if is_in_paragraph && (is_empty || !matches!(marker, [_] | [b'1', _])) {
            return None;
        }
        Some(Container::Item { indent: self.skip_marker(marker.len()), is_empty })
    }

    fn open_extension(&mut self) -> Option<Container> {
        let rest = self.rest();
        if let Some(length) = extensions::footnote_mark(rest) {
            self.skip_mark(length);
            self.skip_columns(usize::MAX);
            return Some(Container::Indented(CODE_INDENT));
        }
        if extensions::opens_definition(rest) {
            return Some(Container::Indented(self.skip_marker(1)));
        }
        let container = if extensions::opens_admonition(rest) {
            Container::Indented(self.indent() + CODE_INDENT)
        } else {
            let fence = self.fence(self.text.len());
            Container::Directive(
                fence.filter(|fence| extensions::is_myst_container(&rest[fence.length..]))?,
            )
        };
        self.text = &[];
        Some(container)
    }

    /// Passes over a marker of `length` bytes and the blanks round it, and counts their columns.
    fn skip_marker(&mut self, length: usize) -> usize {
        let start = self.column;
        self.skip_mark(length);
        let is_code_or_empty = self.rest().is_empty() || self.indent() > CODE_INDENT;
        let gap = if is_code_or_empty { 1 } else { self.indent() };
        let width = self.column + gap - start;
        self.skip_columns(gap);
        width
    }

    /// The fence that opens here, in a line of `line_length` bytes.
    fn fence(self, line_length: usize) -> Option<Fence> {
        let mark = *self.rest().first()?;
        let (marks, info) = self.rest().split_at(run_of(mark, self.rest()));
        let is_fence = match mark {
            b'~' => true,
            b'`' => !info.contains(&mark),
            b':' => extensions::is_myst_picture(info),
            _ => false,
        };
        (is_fence && marks.len() >= 3).then(|| Fence {
            start: line_length - self.text.trim_ascii_start().len(),
            opens_container: false,
            mark,
            length: marks.len(),
            indent: self.indent(),
        })
    }

    fn reopens(self, open: Fence) -> bool {
        let fence = self.fence(self.text.len()).filter(|_| self.indent() < CODE_INDENT);
        fence.is_some_and(|fence| fence.mark == open.mark && fence.length >= open.length)
    }

    fn closes(self, fence: Fence) -> bool {
        let length = run_of(fence.mark, self.rest());
        length >= fence.length && length == self.rest().len() && self.indent() < CODE_INDENT
    }
}

/// What a line that is no fence leaves open.
fn leaf_of(text: &[u8]) -> Leaf {
    let hashes = run_of(b'#', text);
    let is_heading = (1..=6).contains(&hashes) && ends_word(text, hashes);
    let opens_raw_html = || {
        let mut names = RAW_TAGS.iter().filter(|name| starts_with_name(&text[1..], name));
        names.any(|name| ends_word(text, name.len() + 1) || text[name.len() + 1] == b'>')
    };
    match text {
        [b'<', b'!', b'-', b'-', ..] if ends_comment(text) => Leaf::Nothing,
        [b'<', b'!', b'-', b'-', ..] => Leaf::Comment,
        [b'<', ..] if opens_raw_html() && ends_raw_html(text) => Leaf::Nothing,
        [b'<', ..] if opens_raw_html() => Leaf::RawHtml,
        _ if is_heading || is_rule(text) => Leaf::Nothing,
        _ => Leaf::Paragraph,
    }
}

fn list_marker(text: &[u8]) -> Option<&[u8]> {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let is_marker =
        matches!((digits, text.get(digits)?), (0, b'-' | b'+' | b'*') | (1..=9, b'.' | b')'));
    (is_marker && ends_word(text, digits + 1)).then(|| &text[..=digits])
}

fn is_rule(text: &[u8]) -> bool {
    let [mark @ (b'-' | b'*' | b'_'), ..] = text else { return false };
    let marks = text.iter().filter(|byte| !byte.is_ascii_whitespace());
    marks.clone().all(|byte| byte == mark) && marks.count() >= 3
}

/// Whether `text` makes a heading of the paragraph above it.
fn is_underline(text: &[u8]) -> bool {
    run_of(b'=', text).max(run_of(b'-', text)) == text.len()
}

fn ends_comment(text: &[u8]) -> bool {
    memchr::memmem::find(text, b"-->").is_some()
}

fn ends_raw_html(text: &[u8]) -> bool {
    memchr::memmem::find_iter(text, b"</").map(|at| &text[at + 2..]).any(|tag| {
        let is_it =
            |name: &&str| starts_with_name(tag, name) && tag[name.len()..].starts_with(b">");
        RAW_TAGS.iter().any(is_it)
    })
}

fn starts_with_name(text: &[u8], name: &str) -> bool {
    text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name.as_bytes()))
}

fn ends_word(text: &[u8], at: usize) -> bool {
    text.get(at).is_none_or(u8::is_ascii_whitespace)
}

fn run_of(mark: u8, text: &[u8]) -> usize {
    text.iter().take_while(|&&byte| byte == mark).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The numbers of the lines that open a fence. `|` ends a line.
    fn fences(document: &str) -> Vec<usize> {
        let mut structure = Structure::default();
        let lines = document.split('|').map(|line| structure.read(format!("{line}\n").as_bytes()));
        lines.zip(1..).filter_map(|(fence, number)| fence.map(|_| number)).collect()
    }

    #[test]
    fn containers_nest_in_any_order() {
        assert_eq!(fences("- > ```|  > ```|  > 1. ~~~|  >    ~~~"), [1, 3]);
        assert_eq!(fences("> ```|```|```"), [1, 2]);
        assert_eq!(fences("-\t```|\t```|>\t```"), [1, 3]);
    }

    #[test]
    fn an_item_lasts_through_a_lazy_line() {
        assert_eq!(fences("* a|lazy||    ```"), [4]);
        assert_eq!(fences("* a||prose||    ```"), [0; 0]);
    }

    #[test]
    fn what_only_looks_like_an_item_holds_nothing() {
        for start in ["* * *", "In|1984. it was", "Title|-", "-|", "-a"] {
            assert_eq!(fences(&format!("{start}||    ```|      ```")), [0; 0], "{start}");
        }
    }

    #[test]
    fn other_dialects_have_containers_too() {
        for start in ["[^a]: Note", "Term|:   one", "!!! note", "???+ tip \"T\"", "=== \"Tab\""] {
            let lines = start.split('|').count();
            assert_eq!(
                fences(&format!("{start}||    ```|    ```||    ```")),
                [lines + 2, lines + 5]
            );
            assert_eq!(fences(&format!("{start}||prose||    ```")), [0; 0], "{start}");
        }
        assert_eq!(fences("````{note}|```|```|````|```"), [2, 5]);
        assert_eq!(fences("````{code-block}|```|```|````|:::{nell}|:::|::: x"), [1, 5]);
    }

    #[test]
    fn raw_html_is_known_by_its_whole_name() {
        assert_eq!(fences("<PRE>|```|</Pre>|```"), [4]);
        assert_eq!(fences("<preview>||```"), [3]);
        assert_eq!(fences("> <!--|> ```||```"), [4]);
    }
}
