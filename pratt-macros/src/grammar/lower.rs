//! Turns one written row into the model's: operands get their rules and floors, and groups their structure.

use std::collections::BTreeMap;
use std::rc::Rc;

use proc_macro2::{Ident, TokenStream};

use super::restrictions::Restrictions;
use super::token_sets::TokenSets;
use super::{
    ATOM, Alternative, Floor, Fold, Glue, Grammar, Guard, GuardId, Input, Item, Items, LOOSEST, Left, Look, Operand,
    Repeat, Row, RuleId, Token, TokenChoice, bindings, bound_names, brackets, item, names,
};
use crate::diagnostic::{Result, error, suggestion, unknown};
use crate::syntax::{self, Code, ItemKind, LevelKind, Quantifier, Variant};

/// Planning and emitting recurse over a row's items.
const MOST_ITEMS: usize = 128;

/// What lasts from row to row.
pub struct Lowering<'s> {
    token_sets: TokenSets<'s>,
    restrictions: Restrictions,
    guards: BTreeMap<String, GuardId>,
    openers: usize,
}

/// Whether nothing of the row need stand before an item, and after it.
#[derive(Clone, Copy)]
struct Edges {
    first: bool,
    last: bool,
}

struct RowLowering<'a, 's> {
    shared: &'a mut Lowering<'s>,
    grammar: &'a mut Grammar,
    rule: RuleId,
    right_floor: Floor,
    right: Option<Operand>,
    mutable: Vec<Ident>,
    /// The row's lint attributes.
    lints: TokenStream,
    /// The code in mid-row.
    inner_code: Vec<&'a Code>,
    /// Whether the items being lowered are those of an alternative with a value.
    is_in_value: bool,
    item_count: usize,
}

fn may_be_absent(item: &syntax::Item) -> bool {
    let is_quantified_away =
        matches!(item.quantifier, Some(Quantifier::Optional | Quantifier::Repeat { at_least_one: false, .. }));
    is_quantified_away
        || match &item.kind {
            ItemKind::Action(_) | ItemKind::Look { .. } => true,
            ItemKind::Group(alternatives) => {
                alternatives.iter().any(|(sequence, _)| sequence.items.iter().all(may_be_absent))
            }
            _ => false,
        }
}

impl<'s> Lowering<'s> {
    pub fn new(restrictions: Restrictions, token_sets: TokenSets<'s>) -> Self {
        Self { token_sets, restrictions, guards: BTreeMap::new(), openers: 0 }
    }

    pub fn row(&mut self, grammar: &mut Grammar, rule: RuleId, level: usize, written: &syntax::Row) -> Result<Row> {
        let owner = &grammar.rules[rule];
        let (kind, level_rank) = (owner.levels[level].kind, owner.levels[level].rank);
        let (left_floor, right_floor) = owner.default_floors(&owner.levels[level]);
        let names = self.restrictions.names_of(written);
        let is_greedy = owner.is_greedy || names::is_greedy(&written.attributes);
        let mut inner_code = Vec::new();
        written.pattern.walk(&mut |item| inner_code.extend(item.code()));
        let mut row = RowLowering {
            shared: self,
            grammar,
            rule,
            right_floor,
            right: None,
            mutable: Vec::new(),
            lints: syntax::lints(&written.attributes),
            inner_code,
            is_in_value: false,
            item_count: 0,
        };
        let left = row.left(written.pattern.items.first(), left_floor)?;
        let rest = &written.pattern.items[usize::from(left.is_some())..];
        let first = left.as_ref().is_none_or(|left| left.is_optional);
        let items = row.sequence(rest, Edges { first, last: true })?;
        row.check_names(left.iter().filter_map(|left| left.name.clone()).chain(bound_names(&items)).collect())?;
        let guard = written.pattern.guard.as_ref().map(|code| row.guard(code, false, &items));
        let fixity = match (&written.fixity, kind == LevelKind::Dynamic) {
            (Some(code), true) => Some(row.guard(code, true, &items)),
            (None, false) => None,
            (Some(code), false) => {
                return Err(error(code, "only a row of the `dynamic` level has a `where`; a guard starts with `if`"));
            }
            (None, true) => {
                return Err(error(
                    &written.notation,
                    "a `dynamic` row needs its fixity; add `where expression`, of type `Option<Fixity>`",
                ));
            }
        };
        let RowLowering { right, mutable, lints, .. } = row;
        let rank = if left.is_none() && right.is_none() { ATOM } else { level_rank };
        let (action, notation, doc) =
            (written.action.under(&lints), written.notation.clone(), names::doc(&written.attributes));
        Ok(Row {
            rule,
            level,
            rank,
            left,
            items,
            right,
            guard,
            fixity,
            names,
            is_greedy,
            only_fails: written.action.only_fails(),
            mutable,
            lints,
            action,
            notation,
            doc,
            flaw: None,
        })
    }
}

impl RowLowering<'_, '_> {
    fn left(&mut self, first: Option<&syntax::Item>, default_floor: Floor) -> Result<Option<Left>> {
        let Some(item @ syntax::Item { kind: ItemKind::Operand { target, without }, .. }) = first else {
            return Ok(None);
        };
        let (rule, written) = self.target(target)?;
        if rule != self.rule
            || !self.grammar.rules[rule].has_levels
            || matches!(item.quantifier, Some(Quantifier::Repeat { .. }))
        {
            return Ok(None);
        }
        if let Some(name) = without.iter().flatten().next() {
            return Err(error(
                name,
                "a left operand is read before its row is known, so it cannot be `without`; \
                 write a floor, `name:level`",
            ));
        }
        if written.is_some() && default_floor == Floor::Dynamic {
            return Err(dynamic_floor(item));
        }
        self.mutable.extend(item.name.clone().filter(|_| item.is_mutable));
        let (name, is_optional) = (item.name.clone(), item.quantifier.is_some());
        Ok(Some(Left { name, is_optional, floor: written.unwrap_or(default_floor), is_written: written.is_some() }))
    }

    /// The rule that an operand calls, and the floor that is written on it.
    fn target(&self, target: &[Ident]) -> Result<(RuleId, Option<Floor>)> {
        let rules = &self.grammar.rules;
        let own = &rules[self.rule];
        let rule_named = |name: &Ident| rules.iter().position(|rule| rule.name == *name);
        let rule_names = || rules.iter().map(|rule| rule.name.to_string());
        match target {
            [name, level, ..] => {
                let id = rule_named(name).ok_or_else(|| {
                    let hint = suggestion(&name.to_string(), rule_names(), "name one of the rules, or add this one");
                    unknown(name, format!("unknown rule `{name}`{hint}"))
                })?;
                Ok((id, Some(rules[id].floor(rules[id].level_named(level)?.rank))))
            }
            [name] => match (own.level_named(name), rule_named(name)) {
                (Ok(level), _) => Ok((self.rule, Some(own.floor(level.rank)))),
                (_, Some(id)) => Ok((id, Some(Floor::At(LOOSEST)))),
                (_, None) => {
                    let levels = own.ranked_levels().filter(|_| own.has_levels).map(|level| level.name.to_string());
                    let elsewhere = rules.iter().find(|rule| rule.level_named(name).is_ok());
                    let hint = match elsewhere {
                        Some(rule) => format!("; did you mean `{}.{name}`?", rule.name),
                        None => suggestion(
                            &name.to_string(),
                            levels.chain(rule_names()),
                            "name one that exists, or add this one",
                        ),
                    };
                    Err(unknown(name, format!("unknown level or rule `{name}`{hint}")))
                }
            },
            [] => Ok((self.rule, None)),
        }
    }

    fn sequence(&mut self, written: &[syntax::Item], edges: Edges) -> Result<Items> {
        self.unshared_sequence(written, edges).map(|items| self.finish(items))
    }

    fn unshared_sequence(&mut self, written: &[syntax::Item], edges: Edges) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        for (index, item) in written.iter().enumerate() {
            self.item_count += 1;
            if self.item_count > MOST_ITEMS {
                return Err(error(
                    &item.tokens,
                    format!("a row has at most {MOST_ITEMS} items; move some into a rule"),
                ));
            }
            let first = edges.first && written[..index].iter().all(may_be_absent);
            let last = edges.last && written[index + 1..].iter().all(may_be_absent);
            items.extend(self.quantified(item, Edges { first, last })?);
        }
        Ok(items)
    }

    fn finish(&mut self, mut items: Vec<Item>) -> Items {
        brackets::pair_up(&mut items, &self.grammar.terminals, &mut self.shared.openers);
        items.into_iter().map(Rc::new).collect()
    }

    fn quantified(&mut self, item: &syntax::Item, edges: Edges) -> Result<Vec<Item>> {
        let outer_mutable = self.mutable.len();
        self.mutable.extend(item.name.clone().filter(|_| item.is_mutable));
        let items = self.item(item, edges)?;
        let Some(quantifier) = &item.quantifier else { return Ok(items) };
        let (body, source) = (self.finish(items), item.tokens.clone());
        Ok(vec![match quantifier {
            Quantifier::Optional => {
                let alternatives =
                    [body, Vec::new()].map(|items| Alternative { items, guard: None, value: None }).into();
                Item::Choice { name: None, alternatives, source }
            }
            &Quantifier::Repeat { at_least_one, ref separator, trailing, ref fold } => {
                let separator = separator.as_ref().map(|separator| self.separator(separator)).transpose()?;
                let fold = fold.as_ref().map(|fold| self.fold(fold, &body, outer_mutable)).transpose()?;
                Item::Repeat(Repeat { body, at_least_one, is_started: false, separator, trailing, fold, source })
            }
        }])
    }

    fn fold(&mut self, written: &syntax::Fold, element: &Items, outer_mutable: usize) -> Result<Rc<Fold>> {
        let syntax::Fold { name, is_mutable, ty, initial, step } = written;
        self.check_names([bound_names(element), vec![name.clone()]].concat())?;
        let mutable = self.mutable.split_off(outer_mutable);
        self.mutable.extend(is_mutable.then(|| name.clone()));
        let (ty, initial, nests) = (ty.clone(), initial.under(&self.lints), step.assigns(name));
        Ok(Rc::new(Fold { name: name.clone(), ty, initial, step: step.under(&self.lints), mutable, nests }))
    }

    fn separator(&mut self, written: &syntax::Item) -> Result<Token> {
        self.pattern(written)?;
        self.token_set(written).ok_or_else(|| {
            let cure = "write a token, a choice of tokens, or a rule whose rows are single tokens without guards";
            error(&written.tokens, format!("a separator is one token; {cure}"))
        })
    }

    fn look(&mut self, written: &syntax::Item, is_negative: bool, source: &TokenStream) -> Result<Item> {
        // `a & b` and `! a` are likelier to lack their quotes than to name a rule.
        if let ItemKind::Operand { target, .. } = &written.kind
            && let ([name], 1) = (&target[..], written.tokens.clone().into_iter().count())
            && self.target(target).is_err()
        {
            let cure = format!("the token is written `\"{}\"`", if is_negative { '!' } else { '&' });
            let hint =
                suggestion(&name.to_string(), self.grammar.rules.iter().map(|rule| rule.name.to_string()), &cure);
            return Err(unknown(source, format!("there is no rule `{name}` to look ahead for{hint}")));
        }
        let items = self.pattern(written)?;
        Ok(match self.token_set(written).filter(|_| !is_negative) {
            Some(token) => Item::Token(Token { consumes: false, ..token }),
            None => Item::Look(Look { items, is_negative }),
        })
    }

    /// The items of a lookahead or a separator, which are only recognised.
    fn pattern(&mut self, written: &syntax::Item) -> Result<Items> {
        let mut code = None;
        written.walk(&mut |item| {
            let is_guarded =
                matches!(&item.kind, ItemKind::Group(ways) if ways.iter().any(|(way, _)| way.guard.is_some()));
            if is_guarded || !item.code().is_empty() {
                code.get_or_insert(&item.tokens);
            }
        });
        if let Some(code) = code {
            return Err(error(code, "a lookahead or a separator runs no code; move this out of it"));
        }
        let items = self.item(written, Edges { first: false, last: false })?;
        let items = self.finish(items);
        match bound_names(&items).first() {
            Some(name) => Err(error(name, "a lookahead or a separator binds nothing; write `_`")),
            None => Ok(items),
        }
    }

    fn token_set(&mut self, written: &syntax::Item) -> Option<Token> {
        let set = self.shared.token_sets.of(written, &self.grammar.rules, &mut self.grammar.terminals)?;
        let choices = set.into_iter().map(|terminal| TokenChoice { terminal, pattern: None }).collect();
        Some(Token { choices, name: None, binds: Vec::new(), consumes: true, opens: Vec::new(), closes: None })
    }

    fn item(&mut self, item: &syntax::Item, edges: Edges) -> Result<Vec<Item>> {
        let name = item.name.clone();
        Ok(vec![match &item.kind {
            ItemKind::Token(token) => Item::Token(self.token(std::slice::from_ref(token), name)?),
            ItemKind::Look { .. } if name.is_some() => {
                return Err(error(&item.tokens, "a lookahead has no value; remove the name"));
            }
            ItemKind::Look { item: inner, is_negative } => self.look(inner, *is_negative, &item.tokens)?,
            ItemKind::Operand { target, without } => return self.operand(item, target, without.as_deref(), edges),
            ItemKind::Action(code) => Item::Action { name, code: code.under(&self.lints) },
            ItemKind::Parselet { function, arguments } => {
                Item::Parselet { name, function: function.clone(), arguments: arguments.clone() }
            }
            ItemKind::Group(alternatives) => return self.group(item, alternatives, edges),
        }])
    }

    fn operand(
        &mut self,
        item: &syntax::Item,
        target: &[Ident],
        without: Option<&[Ident]>,
        edges: Edges,
    ) -> Result<Vec<Item>> {
        let (rule, written) = self.target(target)?;
        let is_right = edges.last && rule == self.rule && self.grammar.rules[rule].has_levels;
        if is_right && written.is_some() && self.right_floor == Floor::Dynamic {
            return Err(dynamic_floor(item));
        }
        let operand = Operand {
            name: item.name.clone(),
            rule,
            floor: written.unwrap_or(if is_right { self.right_floor } else { Floor::At(LOOSEST) }),
            is_written: written.is_some(),
            is_edge: edges.first || edges.last,
            inherits: (edges.first || edges.last) && without.is_none_or(|names| !names.is_empty()),
            without: self.shared.restrictions.without(without.unwrap_or_default())?,
            source: item.tokens.clone(),
        };
        if !is_right {
            return Ok(vec![Item::Operand(operand)]);
        }
        self.right = Some(operand.clone());
        let check = Glue::CheckRight { row: self.grammar.rows.len(), is_written: operand.is_written };
        Ok(vec![Item::Operand(operand), Item::Glue(check)])
    }

    fn token(&mut self, written: &[syntax::Token], name: Option<Ident>) -> Result<Token> {
        let mut token =
            Token { choices: Vec::new(), name, binds: Vec::new(), consumes: true, opens: Vec::new(), closes: None };
        for written in written {
            let written = &self.lifting_mut(written);
            let (mut choices, binds) = self.grammar.terminals.resolve(written)?;
            choices.retain(|choice| token.terminals().all(|terminal| terminal != choice.terminal));
            if choices.is_empty() {
                return Err(error(written, "this token is already one of the alternatives; remove it"));
            }
            if !token.choices.is_empty() && binds != token.binds {
                return Err(error(
                    written,
                    "alternatives under one name must all bind the same names; write `_` for the payloads",
                ));
            }
            token.binds = binds;
            token.choices.extend(choices);
        }
        Ok(token)
    }

    /// `Variant(mut name)` means what `mut name` does, unless code in mid-row has the binding itself to change.
    fn lifting_mut(&mut self, written: &syntax::Token) -> syntax::Token {
        let syntax::Token::Variant(Variant { name, payload: Some(payload) }) = written else { return written.clone() };
        let is_scanned = self.grammar.terminals.input != Input::Enum;
        let payload = bindings::without_mut(payload, &mut |name| {
            let is_for_action = !self.is_in_value && !self.inner_code.iter().any(|code| code.has_word(name));
            self.mutable.extend((is_scanned || is_for_action).then(|| name.clone()));
            is_scanned || is_for_action
        });
        syntax::Token::Variant(Variant { name: name.clone(), payload: Some(payload) })
    }

    fn group(
        &mut self,
        item: &syntax::Item,
        written: &[(syntax::Sequence, Option<Code>)],
        edges: Edges,
    ) -> Result<Vec<Item>> {
        let lone_token = |(sequence, value): &(syntax::Sequence, Option<Code>)| match &sequence.items[..] {
            [syntax::Item { name: None, kind: ItemKind::Token(token), quantifier: None, .. }] => {
                (sequence.guard.is_none() && value.is_none()).then(|| token.clone())
            }
            _ => None,
        };
        if let Some(tokens) = written.iter().map(lone_token).collect::<Option<Vec<_>>>() {
            match self.token(&tokens, item.name.clone()) {
                // Tokens that bind different names are an ordinary choice.
                Err(_) if item.name.is_none() && self.bind_differently(&tokens) => {}
                token => return Ok(vec![Item::Token(token?)]),
            }
        }
        if let (Some(name), None) = (&item.name, &written[0].1) {
            let cure = format!(
                "give each alternative a value, as in `{name} @ (\"not\" \"in\" => 1, \"in\" => 2)`, \
                 or name the items inside"
            );
            return Err(error(name, format!("only a choice of single tokens has a value of its own; {cure}")));
        }
        if let [(syntax::Sequence { items, guard: None }, None)] = written {
            return self.unshared_sequence(items, edges);
        }
        let mut alternatives = Vec::new();
        for (sequence, value) in written {
            let outer_mutable = self.mutable.len();
            let was_in_value = self.is_in_value;
            self.is_in_value |= value.is_some();
            let items = self.sequence(&sequence.items, edges)?;
            self.is_in_value = was_in_value;
            self.check_names(bound_names(&items))?;
            if let Some(name) = self.mutable.get(outer_mutable).filter(|_| value.is_some()) {
                return Err(error(name, "`mut` is for the row's own action; in a group's value, write `let mut`"));
            }
            let guard = sequence.guard.as_ref().map(|code| self.guard(code, false, &items));
            alternatives.push(Alternative {
                items,
                guard,
                value: value.as_ref().map(|value| value.under(&self.lints)),
            });
        }
        if written[0].1.is_none() {
            bindings::align_options(&mut alternatives, self.grammar);
        }
        Ok(vec![Item::Choice { name: item.name.clone(), alternatives, source: item.tokens.clone() }])
    }

    fn bind_differently(&mut self, tokens: &[syntax::Token]) -> bool {
        let mut binds = tokens.iter().filter_map(|token| Some(self.grammar.terminals.resolve(token).ok()?.1));
        binds.next().is_some_and(|first| binds.any(|other| other != first))
    }

    /// Guards that mean the same at the same token are one guard, so that their rows can be compared.
    fn guard(&mut self, code: &Code, is_fixity: bool, items: &Items) -> GuardId {
        let mut token = None;
        let looks = |item: &Item| matches!(item, Item::Look(_) | Item::Token(Token { consumes: false, .. }));
        let first = items.iter().find(|item| !looks(item)).cloned();
        item::walk(first.as_slice(), &mut |item| match item {
            Item::Token(first) if token.is_none() => token = Some(first.clone()),
            _ => {}
        });
        let token = token.filter(|token| {
            token.name.iter().chain(&token.binds).any(|name| code.variable(&name.to_string()).is_some())
        });
        let (code, guards) = (code.under(&self.lints), &mut self.grammar.guards);
        let parameters = self.grammar.source.parameters.iter().map(|parameter| &parameter.name);
        let bound = token.iter().flat_map(|token| token.name.iter().chain(&token.binds));
        let variables: Vec<Ident> = parameters.chain(bound).cloned().collect();
        let seen = token.as_ref().map(|token| {
            let patterns = token.choices.iter().filter_map(|choice| choice.pattern.as_ref()?.payload.as_ref());
            let (patterns, name) =
                (patterns.map(ToString::to_string).collect::<Vec<_>>(), token.name.as_ref().map(Ident::to_string));
            (token.terminals().collect::<Vec<_>>(), patterns, name)
        });
        let place = code.may_tell_its_place().then_some(guards.len());
        let key = format!("{is_fixity} {seen:?} {place:?} {}", code.fingerprint(&variables));
        *self.shared.guards.entry(key).or_insert_with(|| {
            guards.push(Guard { code, is_fixity, token });
            guards.len() - 1
        })
    }

    fn check_names(&self, names: Vec<Ident>) -> Result<()> {
        for (index, name) in names.iter().enumerate() {
            if names[..index].contains(name) {
                return Err(error(name, format!("the row binds `{name}` twice; rename one")));
            }
            if self.grammar.source.parameters.iter().any(|parameter| parameter.name == *name) {
                return Err(error(name, format!("`{name}` would hide the grammar's parameter; rename one")));
            }
        }
        Ok(())
    }
}

fn dynamic_floor(item: &syntax::Item) -> crate::diagnostic::Diagnostic {
    error(&item.tokens, "the ends of a `dynamic` row take their floors from its fixity; remove this floor")
}
