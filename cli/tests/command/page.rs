//! The pages of the manual: the README and everything in `docs/`.

use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

pub fn project_root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The files directly in one of the project's folders, as paths from its root.
pub fn files_in(folder: &str) -> Vec<String> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(project_root().join(folder)).unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_file() {
            files.push(format!("{folder}/{}", entry.file_name().to_string_lossy()));
        }
    }
    files.sort();
    files
}

/// What the tests need of one Markdown page.
#[derive(Default)]
pub struct Page {
    /// From the project's root.
    pub path: String,
    pub headings: Vec<String>,
    /// The targets of links and pictures.
    pub links: Vec<String>,
    /// Everything between single backticks.
    pub code_spans: Vec<String>,
    pub blocks: Vec<Block>,
}

/// A fenced block of code.
pub struct Block {
    /// The paragraph above the block, with its code spans in backticks.
    pub introduction: String,
    pub language: String,
    pub text: String,
}

impl Page {
    pub fn all() -> Vec<Self> {
        let mut paths = vec!["README.md".to_owned()];
        paths.extend(files_in("docs").into_iter().filter(|path| path.ends_with(".md")));
        paths.iter().map(|path| Self::read(path)).collect()
    }

    pub fn read(path: &str) -> Self {
        Self::parse(path, &std::fs::read_to_string(project_root().join(path)).unwrap())
    }

    pub fn parse(path: &str, markdown: &str) -> Self {
        let mut page = Self { path: path.to_owned(), ..Self::default() };
        // The text since the last heading, paragraph or block began.
        let mut text = String::new();
        for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::Heading { .. } | Tag::Paragraph) => text.clear(),
                Event::Text(words) => text += &words,
                Event::SoftBreak => text += " ",
                Event::Code(code) => {
                    text += &format!("`{code}`");
                    page.code_spans.push(code.to_string());
                }
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.to_string());
                }
                Event::End(TagEnd::Heading(_)) => page.headings.push(text.clone()),
                Event::Start(Tag::CodeBlock(kind)) => {
                    let language = match kind {
                        CodeBlockKind::Fenced(language) => language.to_string(),
                        CodeBlockKind::Indented => String::new(),
                    };
                    let introduction = std::mem::take(&mut text);
                    page.blocks.push(Block { introduction, language, text: String::new() });
                }
                Event::End(TagEnd::CodeBlock) => {
                    page.blocks.last_mut().unwrap().text = std::mem::take(&mut text);
                }
                _ => {}
            }
        }
        page
    }
}
