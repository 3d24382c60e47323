//! Resolves the names of a grammar. A row that names something unknown is reported and left out.

use proc_macro2::Ident;

use super::lower::Lowering;
use super::restrictions::Restrictions;
use super::token_sets::TokenSets;
use super::{ATOM, Assertion, Grammar, Rank, Recovery, Rule, Term, TerminalId, Terminals, analysis, levels, names};
use crate::diagnostic::{Diagnostics, Result, error};
use crate::syntax::{self, text};

/// An operator's id has twelve bits, and a row can need two ids.
const MOST_ROWS: usize = 2_000;
/// Finding what a rule starts with recurses through the rules that it calls.
const MOST_RULES: usize = 500;

pub fn build(source: syntax::Grammar, diagnostics: &mut Diagnostics) -> Grammar {
    let mut grammar = resolved(source, diagnostics);
    analysis::mark_flaws(&mut grammar);
    grammar
}

fn resolved(mut source: syntax::Grammar, diagnostics: &mut Diagnostics) -> Grammar {
    let mut written = distinct_rules(std::mem::take(&mut source.rules), diagnostics);
    let rule_names: Vec<Ident> = written.iter().map(|rule| rule.name.clone()).collect();
    let terminals = Terminals::new(&source.declarations, diagnostics);
    let (rules, rows_by_level): (Vec<Rule>, Vec<_>) =
        written.iter_mut().map(|rule| outline(rule, &rule_names, diagnostics)).unzip();
    let (rows, guards, assumed) = Default::default();
    let mut grammar =
        Grammar { source, terminals, automaton: None, rules, rows, guards, assumed, has_restrictions: false };
    let mut mistakes = Diagnostics::default();
    lower_rows(&mut grammar, &rows_by_level, &mut mistakes);
    if grammar.terminals.close_keywords() {
        // Only now is it known what `Keyword` stands for.
        (grammar.rows, grammar.guards, mistakes) = Default::default();
        grammar.rules.iter_mut().flat_map(|rule| &mut rule.levels).for_each(|level| level.rows.clear());
        lower_rows(&mut grammar, &rows_by_level, &mut mistakes);
    }
    diagnostics.append(mistakes);
    grammar.automaton = super::scanner::build(grammar.scanner_options(), &grammar.terminals, diagnostics);
    // A token may be unknown only because its row was left out.
    let is_whole = !grammar.rules.iter().any(|rule| rule.is_incomplete);
    let mut discarded = Diagnostics::default();
    let diagnostics = if is_whole { diagnostics } else { &mut discarded };
    for token in &grammar.source.declarations.assumed {
        grammar.assumed.extend(diagnostics.keep(grammar.terminals.existing(token)));
    }
    for (rule, written) in grammar.rules.iter_mut().zip(written) {
        rule.assertions = written
            .assertions
            .iter()
            .filter_map(|line| diagnostics.keep(assertion(line, &grammar.terminals)))
            .collect();
        rule.recovery = written.recovery.and_then(|line| diagnostics.keep(recovery(line, &grammar.terminals)));
    }
    grammar
}

fn distinct_rules(mut rules: Vec<syntax::Rule>, diagnostics: &mut Diagnostics) -> Vec<syntax::Rule> {
    if let Some(rule) = rules.get(MOST_RULES) {
        let message = format!("a grammar has at most {MOST_RULES} rules; move some into another grammar");
        diagnostics.push_lost(error(&rule.name, message));
        rules.truncate(MOST_RULES);
        rules.dedup_by_key(|rule| text(&rule.name));
        rules.iter_mut().for_each(|rule| rule.is_incomplete = true);
    }
    let mut distinct: Vec<syntax::Rule> = Vec::new();
    for rule in rules {
        let name = &rule.name;
        if let Some(first) = distinct.iter_mut().find(|other| text(&other.name) == text(name)) {
            first.is_incomplete = true;
            let message = format!("the grammar already has a rule named `{name}`; rename one, or join their rows");
            diagnostics.report(name, message);
        } else {
            distinct.push(rule);
        }
    }
    distinct
}

/// The rule without its rows, and the rows of each of its levels.
fn outline(
    written: &mut syntax::Rule,
    rule_names: &[Ident],
    diagnostics: &mut Diagnostics,
) -> (Rule, Vec<Vec<syntax::Row>>) {
    let errors_before = diagnostics.count();
    let has_levels = !written.levels.is_empty();
    let (levels, rows) = levels::resolve(written, rule_names, diagnostics).into_iter().unzip();
    let noun = names::expected(&written.attributes, diagnostics);
    let mut rule = Rule {
        name: written.name.clone(),
        visibility: written.visibility.clone(),
        attributes: written
            .attributes
            .iter()
            .filter(|attribute| !["expected", "greedy"].contains(&&*attribute.name))
            .cloned()
            .collect(),
        ty: written.ty.clone(),
        has_own_noun: noun.is_some(),
        noun: noun.unwrap_or_else(|| names::rule_noun(&text(&written.name), has_levels)),
        has_levels,
        is_greedy: names::is_greedy(&written.attributes),
        levels,
        is_strict: written.strict.is_some() && has_levels,
        unordered: Vec::new(),
        assertions: Vec::new(),
        recovery: None,
        mentions: std::mem::take(&mut written.mentions),
        is_nullable: false,
        is_incomplete: written.is_incomplete,
    };
    if let Some(strict) = written.strict.as_ref().filter(|_| !has_levels && !rule.is_incomplete) {
        diagnostics.report(strict, "`strict` is about levels, and this rule has none; remove it");
    }
    for names in &written.unordered {
        let pairs = diagnostics.keep(unordered_pairs(&rule, names));
        rule.unordered.extend(pairs.into_iter().flatten());
    }
    rule.is_incomplete |= diagnostics.count() > errors_before;
    (rule, rows)
}

fn unordered_pairs(rule: &Rule, names: &[Ident]) -> Result<Vec<(Rank, Rank)>> {
    let mut ranks: Vec<Rank> = Vec::new();
    let mut pairs = Vec::new();
    for name in names {
        let rank = rule.level_named(name)?.rank;
        if rank == ATOM {
            return Err(error(
                name,
                "`atom` cannot be unordered, since parentheses give an atom; name two levels of operators",
            ));
        }
        if ranks.contains(&rank) {
            return Err(error(
                name,
                format!("a level cannot be unordered with itself; to forbid chains, make it `nonassoc {name}`"),
            ));
        }
        pairs.extend(ranks.iter().map(|&other| (other, rank)));
        ranks.push(rank);
    }
    Ok(pairs)
}

fn lower_rows(grammar: &mut Grammar, rows_by_level: &[Vec<Vec<syntax::Row>>], diagnostics: &mut Diagnostics) {
    let all_rows = || rows_by_level.iter().flatten().flatten();
    if let Some(row) = all_rows().nth(MOST_ROWS) {
        diagnostics
            .report(&row.notation, format!("a grammar has at most {MOST_ROWS} rows; join some with `(\"a\" | \"b\")`"));
        grammar.rules.iter_mut().for_each(|rule| rule.is_incomplete = true);
        return;
    }
    let restrictions = Restrictions::new(all_rows(), diagnostics);
    grammar.has_restrictions = restrictions.any();
    let mut lowering = Lowering::new(restrictions, TokenSets::new(rows_by_level));
    for (rule, levels) in rows_by_level.iter().enumerate() {
        for (level, row) in levels.iter().enumerate().flat_map(|(level, rows)| rows.iter().map(move |row| (level, row)))
        {
            match lowering.row(grammar, rule, level, row) {
                Ok(row) => {
                    grammar.rules[rule].levels[level].rows.push(grammar.rows.len());
                    grammar.rows.push(row);
                }
                Err(mistake) => {
                    grammar.rules[rule].is_incomplete = true;
                    diagnostics.push(mistake);
                }
            }
        }
    }
}

fn assertion(line: &syntax::Assertion, terminals: &Terminals) -> Result<Assertion> {
    let grouping = line.grouping.as_ref().map(|grouping| terms(grouping, terminals)).transpose()?;
    Ok(Assertion { input: terms(&line.input, terminals)?, grouping, tokens: line.tokens.clone() })
}

fn terms(written: &[syntax::Term], terminals: &Terminals) -> Result<Vec<Term>> {
    let term = |term: &syntax::Term| match term {
        syntax::Term::Token(token) => terminals.existing(token).map(Term::Token),
        syntax::Term::Atom(name) => Ok(Term::Atom(name.to_string())),
        syntax::Term::Group(inner) => terms(inner, terminals).map(Term::Group),
    };
    written.iter().map(term).collect()
}

fn recovery(line: syntax::Recovery, terminals: &Terminals) -> Result<Recovery> {
    let existing = |tokens: &[syntax::Token]| {
        tokens.iter().map(|token| terminals.existing(token)).collect::<Result<Vec<TerminalId>>>()
    };
    Ok(Recovery { after: existing(&line.after)?, before: existing(&line.before)?, value: line.value })
}
