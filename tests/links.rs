//! Every link in the manual leads to a file, and to a heading in it.

use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag};

/// As GitHub makes them.
fn anchors(page: &str) -> Vec<String> {
    let anchor = |heading: &str| {
        let kept = heading.trim().chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    let starts =
        Parser::new(page).into_offset_iter().filter(|(event, _)| matches!(event, Event::Start(Tag::Heading { .. })));
    starts.map(|(_, range)| anchor(page[range].trim_start_matches('#'))).collect()
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.to_path_buf() } else { page.with_file_name(file) };
    target.exists()
        && (anchor.is_empty() || anchors(&fs::read_to_string(target).unwrap()).iter().any(|own| own == anchor))
}

#[test]
fn links_lead_somewhere() {
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path()).chain(["README.md".into()]);
    let (mut count, mut broken) = (0, Vec::new());
    for page in pages {
        for event in Parser::new_ext(&fs::read_to_string(&page).unwrap(), Options::ENABLE_TABLES) {
            if let Event::Start(Tag::Link { dest_url: link, .. }) = event
                && !link.contains("://")
            {
                count += 1;
                broken.extend((!leads_somewhere(&page, &link)).then(|| format!("{}: {link}", page.display())));
            }
        }
    }
    assert!(count > 50 && broken.is_empty(), "of {count} links: {broken:#?}");
}

#[test]
fn the_code_of_every_page_is_compiled() {
    let list = fs::read_to_string("src/lib.rs").unwrap();
    for page in fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path()) {
        let name = page.file_name().unwrap().to_string_lossy();
        let has_code = fs::read_to_string(&page).unwrap().contains("```rust");
        assert!(!has_code || list.contains(&format!("/{name}\"")), "add {name} to src/lib.rs");
    }
}
