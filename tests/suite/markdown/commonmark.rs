//! The scanner and the splicer, held against pulldown-cmark on random documents.

use figsplice::{Config, Engine, Format, Host, NoFiles};
use proptest::prelude::*;
use proptest::sample::select;
use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::support::seeded;

/// What may begin a block, and how its later lines then begin.
const CONTAINERS: [(&str, &str); 12] = [
    ("", ""),
    ("", ""),
    ("> ", "> "),
    (">", ">"),
    ("- ", "  "),
    ("- ", "  "),
    ("*   ", "    "),
    ("1. ", "   "),
    ("2) ", "   "),
    ("  ", "  "),
    ("   ", "   "),
    ("    ", "    "),
];

const BLOCKS: [&str; 20] = [
    "```aspic\nbox;\n```",
    "```aspic\nbox;\n```",
    "```aspic\nbox;\n\n```",
    "~~~~ aspic\nbox;\n ~~~~~",
    "```aspic align=center\nbox;\n```",
    "````text\n```aspic\nbox;\n```\n````",
    "text",
    "text",
    "text\ntext",
    "",
    "",
    "\n```aspic\nbox;\n```",
    "# head",
    "---",
    "* * *",
    "===",
    "``` aspic ``` code",
    "<!--\n```aspic\nbox;\n```\n-->",
    "<pre>\n```aspic\nbox;\n```\n</pre>",
    "<!-- note -->",
];

fn documents() -> impl Strategy<Value = String> {
    let containers = prop::collection::vec(select(&CONTAINERS[..]), 0..3);
    let blocks = prop::collection::vec((containers, select(&BLOCKS[..])), 1..7);
    blocks.prop_map(|blocks| {
        let mut document = String::new();
        for (containers, block) in blocks {
            let (first, later): (String, String) = containers.into_iter().unzip();
            for (index, line) in block.split('\n').enumerate() {
                document += &format!("{}{line}\n", if index == 0 { &first } else { &later });
            }
        }
        document
    })
}

fn opens_picture(event: &Event) -> bool {
    let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { return false };
    info.starts_with("aspic")
}

/// The blocks and the words of a document, with each picture as `picture`.
/// Paragraphs are left out, since in a list item a picture may share one with its neighbours.
fn outline(document: &str) -> Vec<String> {
    let mut outline: Vec<String> = Vec::new();
    let mut events = Parser::new(document);
    while let Some(event) = events.next() {
        match event {
            _ if opens_picture(&event) => {
                events.find(|event| matches!(event, Event::End(TagEnd::CodeBlock)));
                outline.push("picture".into());
            }
            Event::Start(Tag::Image { .. }) => {
                events.find(|event| matches!(event, Event::End(TagEnd::Image)));
                outline.push("picture".into());
            }
            Event::Start(Tag::Paragraph | Tag::HtmlBlock)
            | Event::End(TagEnd::Paragraph | TagEnd::HtmlBlock) => {}
            Event::Start(tag) => outline.push(format!("{tag:?}")),
            Event::End(_) => outline.push("end".into()),
            Event::Text(text) | Event::Code(text) | Event::Html(text) => {
                let words = text.replace("<!-- -->", "");
                outline.extend(words.split_whitespace().map(String::from));
            }
            Event::Rule => outline.push("rule".into()),
            _ => {}
        }
    }
    outline
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn pictures_are_found_where_commonmark_has_fences_and_leave_the_structure_alone(
        document in documents()
    ) {
        let mut spliced = Vec::new();
        let mut engine = Engine::new(Config::default(), NoFiles::default());
        let run = engine.filter(Host::Markdown, Format::Svg, None, document.as_bytes(), &mut spliced);
        let spliced = String::from_utf8(spliced).unwrap();
        // A fence that its container cuts short is an error, and stays.
        prop_assume!(run.unwrap().messages.is_empty());
        prop_assert_eq!(outline(&spliced), outline(&document), "\n{}\n{}", document, spliced);
        prop_assert!(!Parser::new(&spliced).any(|event| opens_picture(&event)), "\n{}", spliced);
        let mut lists = std::iter::zip(looseness(&document), looseness(&spliced));
        prop_assert!(lists.all(|(was, is)| was.is_none() || was == is), "\n{}\n{}", document, spliced);
    }
}

/// Whether each list is loose. That does not show in a list without a paragraph.
fn looseness(document: &str) -> Vec<Option<bool>> {
    let mut lists = Vec::new();
    // The open blocks. Each list has its number.
    let mut open: Vec<Option<usize>> = Vec::new();
    for event in Parser::new(document) {
        let is_paragraph = matches!(event, Event::Start(Tag::Paragraph));
        if let [.., Some(list), _item] = open[..]
            && (is_paragraph || matches!(event, Event::Text(_) | Event::Code(_)))
        {
            lists[list] = Some(is_paragraph);
        }
        match event {
            Event::Start(Tag::List(_)) => {
                open.push(Some(lists.len()));
                lists.push(None);
            }
            Event::Start(_) => open.push(None),
            Event::End(_) => open.truncate(open.len() - 1),
            _ => {}
        }
    }
    lists
}
