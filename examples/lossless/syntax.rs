//! The kinds of token and node, in one enum as `rowan` wants them.

use logos::Logos;

macro_rules! kinds {
    ($($(#[$attribute:meta])* $kind:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Logos)]
        pub enum Kind { $($(#[$attribute])* $kind,)* }

        /// By their number in a `rowan` tree.
        const KINDS: &[Kind] = &[$(Kind::$kind,)*];
    };
}

kinds! {
    #[regex(r"[\s\u{feff}]+")] Space,
    #[regex(r"//[^\r\n]*", allow_greedy = true)] Comment,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[token("let")] Let,
    #[token("(")] LeftParen,
    #[token(")")] RightParen,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token(";")] Semicolon,
    #[token("=")] Equals,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    /// Text that is no token.
    Unknown,

    Root,
    Definition,
    Statement,
    Binary,
    Negation,
    Call,
    Field,
    Group,
    Variable,
    Literal,
    /// What could not be parsed. Where something is missing it is empty, and stands before the next token.
    Error,
}

impl From<Kind> for rowan::SyntaxKind {
    fn from(kind: Kind) -> Self {
        Self(kind as u16)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Language {}

impl rowan::Language for Language {
    type Kind = Kind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> Kind {
        KINDS[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Kind) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type Node = rowan::SyntaxNode<Language>;
