//! The fenced blocks of a page.

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

pub struct Block {
    /// The line of the opening fence, from 1.
    pub line: usize,
    /// The words after the opening fence.
    pub info: String,
    pub code: String,
}

pub fn all(page: &str) -> Vec<Block> {
    let mut events = Parser::new(page).into_offset_iter();
    let mut blocks = Vec::new();
    while let Some((event, range)) = events.next() {
        if let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event {
            let code = events.by_ref().map_while(|(event, _)| match event {
                Event::Text(text) => Some(text.into_string()),
                _ => None,
            });
            let line = page[..range.start].matches('\n').count() + 1;
            blocks.push(Block { line, info: info.into_string(), code: code.collect() });
        }
    }
    blocks
}
