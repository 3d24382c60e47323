//! Prints a tree. What is still to be printed waits on the heap, so a tall tree needs no more stack than a flat one.

use super::Node;

/// A part of a tree.
pub trait Print {
    /// Adds this part's text and its children, in reading order.
    fn print<'a>(&'a self, out: &mut Printer<'a>);
}

impl<T: Print + ?Sized> Print for &T {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        T::print(self, out);
    }
}

impl<Kind: Print> Print for Node<Kind> {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        self.kind.print(out);
    }
}

impl Print for str {
    fn print<'a>(&'a self, out: &mut Printer<'a>) {
        out.text(self);
    }
}

enum Piece<'a> {
    Text(&'a str),
    Child(&'a dyn Print),
    Line,
    Indent,
    Dedent,
}

pub struct Printer<'a>(Vec<Piece<'a>>);

impl<'a> Printer<'a> {
    /// The text of `root`, in indented lines or else with a space for each line break.
    pub fn to_string(root: &'a dyn Print, in_lines: bool) -> String {
        let (mut pending, mut text, mut depth) = (Self(vec![Piece::Child(root)]), String::new(), 0);
        while let Some(piece) = pending.0.pop() {
            match piece {
                Piece::Text(part) => text.push_str(part),
                Piece::Child(child) => {
                    let start = pending.0.len();
                    child.print(&mut pending);
                    pending.0[start..].reverse();
                }
                Piece::Line if text.is_empty() => {}
                Piece::Line if in_lines => text.extend(std::iter::once("\n").chain(std::iter::repeat_n("    ", depth))),
                Piece::Line => text.push(' '),
                Piece::Indent => depth += 1,
                Piece::Dedent => depth -= 1,
            }
        }
        text
    }

    pub fn text(&mut self, text: &'a str) -> &mut Self {
        self.push(Piece::Text(text))
    }

    pub fn child(&mut self, child: &'a impl Print) -> &mut Self {
        self.push(Piece::Child(child))
    }

    pub fn line(&mut self) -> &mut Self {
        self.push(Piece::Line)
    }

    pub fn indented(&mut self, child: &'a impl Print) -> &mut Self {
        self.push(Piece::Indent).child(child).push(Piece::Dedent)
    }

    pub fn optional(&mut self, before: &'a str, child: &'a Option<impl Print>) -> &mut Self {
        match child {
            Some(child) => self.text(before).child(child),
            None => self,
        }
    }

    /// The children with `separator` between them.
    pub fn list(&mut self, children: &'a [impl Print], separator: &'a str) -> &mut Self {
        for (position, child) in children.iter().enumerate() {
            self.text(if position == 0 { "" } else { separator }).child(child);
        }
        self
    }

    /// The children with `before` in front of each.
    pub fn each(&mut self, before: &'a str, children: &'a [impl Print]) -> &mut Self {
        for child in children {
            self.text(before).child(child);
        }
        self
    }

    fn push(&mut self, piece: Piece<'a>) -> &mut Self {
        self.0.push(piece);
        self
    }
}
