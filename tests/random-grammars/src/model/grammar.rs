//! A grammar of plain rules, as a language's manual would give it.

/// A token: one of [`LETTERS`].
pub type Letter = char;

pub const LETTERS: [Letter; 5] = ['a', 'b', 'c', 'd', ','];

/// The first rule is the start.
#[derive(Clone)]
pub struct Grammar {
    pub rules: Vec<Vec<Sequence>>,
}

pub type Sequence = Vec<Item>;

#[derive(Clone)]
pub enum Item {
    Token { letter: Letter, is_named: bool },
    Rule(usize),
    Group(Vec<Sequence>),
    Optional(Box<Item>),
    List(Box<List>),
}

#[derive(Clone)]
pub struct List {
    pub element: Item,
    pub at_least_one: bool,
    pub separator: Option<Letter>,
    pub trailing: bool,
}

impl Grammar {
    /// The same language, with the outermost groups of each row as rules. `None` if there are no groups.
    pub fn with_groups_as_rules(&self) -> Option<Self> {
        let mut rules = self.rules.clone();
        let mut added = Vec::new();
        for item in rules.iter_mut().flatten().flatten() {
            let inner = match item {
                Item::Optional(inner) => inner,
                Item::List(list) => &mut list.element,
                other => other,
            };
            if let Item::Group(ways) = inner {
                added.push(std::mem::take(ways));
                *inner = Item::Rule(self.rules.len() + added.len() - 1);
            }
        }
        (!added.is_empty()).then(|| Self { rules: [rules, added].concat() })
    }
}
