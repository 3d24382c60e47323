//! The items of a row, with their names resolved.

use std::rc::Rc;

use proc_macro2::{Ident, TokenStream};

use super::{Floor, GuardId, RowId, RuleId, TerminalId, TokenChoice};
use crate::syntax::Code;

pub type Items = Vec<Rc<Item>>;

pub enum Item {
    Token(Token),
    Operand(Operand),
    Action {
        name: Option<Ident>,
        code: Code,
    },
    Parselet {
        name: Option<Ident>,
        function: TokenStream,
        arguments: Code,
    },
    /// `x?` is a choice between `x` and nothing.
    Choice {
        name: Option<Ident>,
        alternatives: Vec<Alternative>,
        source: TokenStream,
    },
    Repeat(Repeat),
    Look(Look),
    Glue(Glue),
}

#[derive(Clone)]
pub struct Token {
    pub choices: Vec<TokenChoice>,
    /// The name for the token and its span.
    pub name: Option<Ident>,
    /// The names that its payload binds.
    pub binds: Vec<Ident>,
    pub consumes: bool,
    /// Variables that keep its span, for closers to point at.
    pub opens: Vec<Ident>,
    pub closes: Option<(TerminalId, Ident)>,
}

#[derive(Clone)]
pub struct Operand {
    pub name: Option<Ident>,
    pub rule: RuleId,
    pub floor: Floor,
    pub is_written: bool,
    /// Whether it may be the first or last thing in its row.
    pub is_edge: bool,
    /// Whether the restrictions on its row are on it too.
    pub inherits: bool,
    pub without: u32,
    pub source: TokenStream,
}

pub struct Alternative {
    pub items: Items,
    pub guard: Option<GuardId>,
    pub value: Option<Code>,
}

#[derive(Clone)]
pub struct Repeat {
    pub body: Items,
    pub at_least_one: bool,
    /// Whether this is the rest of a list, after an element.
    pub is_started: bool,
    pub separator: Option<Token>,
    pub trailing: bool,
    /// A list with one has code of its own, and so is never unfolded or shared between rows.
    pub fold: Option<Rc<Fold>>,
    pub source: TokenStream,
}

/// What takes each element of a list as it is read, in place of a `Vec` for each name.
pub struct Fold {
    pub name: Ident,
    pub ty: Option<TokenStream>,
    pub initial: Code,
    pub step: Code,
    /// The element's names that the step may change.
    pub mutable: Vec<Ident>,
    /// Whether the step makes a new value from the old one, so that each element may add a level to the tree.
    pub nests: bool,
}

/// `&items` or `!items`, which read nothing. `&` over single tokens is a [`Token`] that does not consume.
pub struct Look {
    /// They bind nothing and have no code, though the rules that they call may.
    pub items: Items,
    pub is_negative: bool,
}

/// Bookkeeping that reads no input, so it can wait until rows with a common start have been told apart.
#[derive(Clone)]
pub enum Glue {
    /// Names the left operand, in `Some` if it is optional.
    Left {
        name: Ident,
        is_optional: bool,
    },
    NoLeft(Ident),
    /// Checks the operand just read as the row's right operand.
    CheckRight {
        row: RowId,
        is_written: bool,
    },
    Rename {
        from: Ident,
        to: Ident,
    },
    /// Gives a row its own names for a token that was read on behalf of several.
    Unpack {
        token: Token,
        lexeme: Ident,
        payload: Ident,
    },
    WrapInSome(Ident),
    /// Binds `names` to `None` or an empty list. `item` is where they come from, which gives them their types.
    Absent {
        names: Vec<Ident>,
        item: Rc<Item>,
    },
    Prepend {
        list: Ident,
        element: Ident,
    },
    /// Keeps the place at which `row` starts, which is read in line. It cannot wait beyond the next token.
    Mark {
        row: RowId,
        start: Ident,
    },
    /// Starts the scope of what is read in line.
    Open,
    /// Ends that scope, and names its value. It runs code, and so cannot wait.
    Close {
        name: Option<Ident>,
        inner: Inner,
    },
}

/// What a row reads in line, in place of one of its items.
#[derive(Clone)]
pub enum Inner {
    Row { row: RowId, start: Ident },
    Alternative { group: Rc<Item>, index: usize },
}

impl Token {
    pub fn terminals(&self) -> impl Iterator<Item = TerminalId> {
        self.choices.iter().map(|choice| choice.terminal)
    }

    pub fn only(&self) -> Option<TerminalId> {
        if let [choice] = &self.choices[..] { Some(choice.terminal) } else { None }
    }
}

impl Repeat {
    pub fn started(&self) -> Rc<Item> {
        Rc::new(Item::Repeat(Self { is_started: true, ..self.clone() }))
    }

    pub fn separator_item(&self) -> Option<Rc<Item>> {
        self.separator.clone().map(|separator| Rc::new(Item::Token(separator)))
    }

    pub fn may_be_empty(&self) -> bool {
        self.is_started || !self.at_least_one
    }
}

impl Item {
    pub fn glue(glue: Glue) -> Rc<Self> {
        Rc::new(Self::Glue(glue))
    }

    /// The names that it leaves for the action.
    pub fn names(&self) -> Vec<Ident> {
        match self {
            Self::Token(token) => token.name.iter().chain(&token.binds).cloned().collect(),
            Self::Choice { alternatives, .. } if alternatives.iter().all(|alternative| alternative.value.is_none()) => {
                let mut names = Vec::new();
                for name in alternatives.iter().flat_map(|alternative| bound_names(&alternative.items)) {
                    if !names.contains(&name) {
                        names.push(name);
                    }
                }
                names
            }
            Self::Operand(Operand { name, .. })
            | Self::Action { name, .. }
            | Self::Parselet { name, .. }
            | Self::Choice { name, .. } => name.iter().cloned().collect(),
            Self::Repeat(Repeat { fold: Some(fold), .. }) => vec![fold.name.clone()],
            Self::Repeat(repeat) => bound_names(&repeat.body),
            Self::Look(_) | Self::Glue(_) => Vec::new(),
        }
    }

    /// Of a choice's names, those that some alternative leaves out, and that therefore hold an `Option`.
    pub fn optional_names(&self) -> Vec<Ident> {
        let Self::Choice { name: None, alternatives, .. } = self else { return Vec::new() };
        let is_optional =
            |name: &Ident| alternatives.iter().any(|alternative| !bound_names(&alternative.items).contains(name));
        self.names().into_iter().filter(is_optional).collect()
    }

    /// The code that it runs itself, apart from guards.
    pub fn code(&self) -> Vec<&Code> {
        match self {
            Self::Action { code, .. } | Self::Parselet { arguments: code, .. } => vec![code],
            Self::Choice { alternatives, .. } => alternatives.iter().filter_map(|way| way.value.as_ref()).collect(),
            Self::Repeat(Repeat { fold: Some(fold), .. }) => vec![&fold.initial, &fold.step],
            _ => Vec::new(),
        }
    }

    /// Whether it can match nothing, given which operands and parselets can.
    pub fn is_nullable(&self, call_is_nullable: &impl Fn(&Self) -> bool) -> bool {
        let all = |items: &Items| items.iter().all(|item| item.is_nullable(call_is_nullable));
        match self {
            Self::Token(token) => !token.consumes,
            Self::Operand(_) | Self::Parselet { .. } => call_is_nullable(self),
            Self::Action { .. } | Self::Look(_) | Self::Glue(_) => true,
            Self::Choice { alternatives, .. } => alternatives.iter().any(|alternative| all(&alternative.items)),
            Self::Repeat(repeat) => repeat.may_be_empty() || all(&repeat.body),
        }
    }
}

pub fn bound_names(items: &[Rc<Item>]) -> Vec<Ident> {
    items.iter().flat_map(|item| item.names()).collect()
}

/// Visits `items` and all that they read. It does not enter a [`Look`].
pub fn walk<'a>(items: &'a [Rc<Item>], visit: &mut impl FnMut(&'a Item)) {
    for item in items {
        visit(item);
        match &**item {
            Item::Choice { alternatives, .. } => {
                alternatives.iter().for_each(|alternative| walk(&alternative.items, visit))
            }
            Item::Repeat(repeat) => walk(&repeat.body, visit),
            _ => {}
        }
    }
}

pub fn any(items: &[Rc<Item>], test: impl Fn(&Item) -> bool) -> bool {
    let mut found = false;
    walk(items, &mut |item| found |= test(item));
    found
}
