//! A grammar without groups, options or lists.

use super::grammar::{Grammar, Item, Letter, List, Sequence};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Symbol {
    Token(Letter),
    Rule(usize),
}

pub struct Bnf {
    /// The grammar's own rules come first.
    pub rules: Vec<Vec<Vec<Symbol>>>,
    pub own_rules: usize,
}

impl Bnf {
    pub fn new(grammar: &Grammar) -> Self {
        let own_rules = grammar.rules.len();
        let mut bnf = Self { rules: vec![Vec::new(); own_rules], own_rules };
        for (rule, rows) in grammar.rules.iter().enumerate() {
            bnf.rules[rule] = bnf.ways(rows);
        }
        bnf
    }

    fn ways(&mut self, ways: &[Sequence]) -> Vec<Vec<Symbol>> {
        ways.iter().map(|way| way.iter().map(|item| self.symbol(item)).collect()).collect()
    }

    fn add(&mut self, ways: Vec<Vec<Symbol>>) -> Symbol {
        self.rules.push(ways);
        Symbol::Rule(self.rules.len() - 1)
    }

    fn symbol(&mut self, item: &Item) -> Symbol {
        let ways = match item {
            Item::Token { letter, .. } => return Symbol::Token(*letter),
            Item::Rule(rule) => return Symbol::Rule(*rule),
            Item::Group(ways) => self.ways(ways),
            Item::Optional(inner) => vec![vec![self.symbol(inner)], Vec::new()],
            Item::List(list) => self.list(list),
        };
        self.add(ways)
    }

    fn list(&mut self, list: &List) -> Vec<Vec<Symbol>> {
        let element = self.symbol(&list.element);
        let rest = self.rules.len();
        let some = vec![element, self.add(Vec::new())];
        let after_separator = if list.trailing { vec![self.add(vec![some.clone(), Vec::new()])] } else { some.clone() };
        let more = list.separator.map(Symbol::Token).into_iter().chain(after_separator).collect();
        self.rules[rest] = vec![more, Vec::new()];
        if list.at_least_one { vec![some] } else { vec![some, Vec::new()] }
    }

    /// For each rule, whether it derives a string of tokens: any, or with `tokens` off, the empty one.
    pub fn derives(&self, tokens: bool) -> Vec<bool> {
        let mut does = vec![false; self.rules.len()];
        let is_new = |does: &[bool], rule: usize| {
            let holds = |symbol: &Symbol| if let Symbol::Rule(other) = symbol { does[*other] } else { tokens };
            !does[rule] && self.rules[rule].iter().any(|way| way.iter().all(holds))
        };
        while let Some(rule) = (0..does.len()).rfind(|&rule| is_new(&does, rule)) {
            does[rule] = true;
        }
        does
    }

    /// The rules that `start` leads to: all, or with `before_a_token`, those that it can reach without reading.
    fn reached(&self, start: usize, before_a_token: bool, is_nullable: &[bool]) -> Vec<bool> {
        let (mut is_reached, mut pending) = (vec![false; self.rules.len()], vec![start]);
        while let Some(rule) = pending.pop() {
            for way in &self.rules[rule] {
                for symbol in way {
                    if let Symbol::Rule(other) = *symbol
                        && !std::mem::replace(&mut is_reached[other], true)
                    {
                        pending.push(other);
                    }
                    if before_a_token && !matches!(symbol, Symbol::Rule(other) if is_nullable[*other]) {
                        break;
                    }
                }
            }
        }
        is_reached
    }

    /// Whether every rule is used and can end, and none is left-recursive.
    pub fn is_proper(&self) -> bool {
        let is_nullable = self.derives(false);
        !self.derives(true).contains(&false)
            && !self.reached(0, false, &is_nullable)[1..].contains(&false)
            && (0..self.rules.len()).all(|rule| !self.reached(rule, true, &is_nullable)[rule])
    }
}
