//! Gives a rule's levels their binding powers.

use proc_macro2::Ident;

use super::{ATOM, Floor, LOOSEST, Level, Rank, Rule, names};
use crate::diagnostic::{Diagnostics, Result, error, suggestion, unknown};
use crate::syntax::{self, LevelKind};

/// The runtime's `Level::MAX_POWER`.
const MAX_POWER: u32 = 60_000;
/// Levels given by order leave room for run-time operators between them.
const POWER_STEP: u32 = 10;
const MOST_LEVELS: usize = 1_000;

/// The levels, loosest first and `atom` last, each with the rows that belong to it.
pub fn resolve(
    rule: &mut syntax::Rule,
    rule_names: &[Ident],
    diagnostics: &mut Diagnostics,
) -> Vec<(Level, Vec<syntax::Row>)> {
    let mut written = std::mem::take(&mut rule.levels);
    if let Some(syntax::Level { name, .. }) = written.get(MOST_LEVELS) {
        let message = format!("a rule has at most {MOST_LEVELS} levels; join some, or use a `dynamic` level");
        diagnostics.push_lost(error(name, message));
        written.clear();
    }
    let is_numbered = check_numbers(&written, diagnostics);
    let mut from_atom = written.iter().skip_while(|level| level.kind != LevelKind::Atom);
    if let (Some(atom), true) = (from_atom.next(), from_atom.any(has_power))
        && written.iter().all(|level| level.power.is_none())
    {
        diagnostics.report(&atom.name, "levels go from loosest to tightest, so `atom` is the last; move it down");
    }
    let mut levels: Vec<(Level, Vec<syntax::Row>)> = Vec::new();
    let mut next_power = 0;
    for level in written {
        let has_power = has_power(&level);
        let name = level.name;
        if let Some((twin, rows)) =
            levels.iter_mut().find(|(other, _)| syntax::text(&other.name) == syntax::text(&name))
        {
            let cure = if has_power { "rename one, or join their rows" } else { "join their rows" };
            diagnostics.report(&name, format!("the rule already has a level named `{name}`; {cure}"));
            if twin.kind == level.kind {
                rows.extend(level.rows);
            }
            continue;
        }
        if has_power && rule_names.contains(&name) {
            diagnostics.report(
                &name,
                format!(
                    "a level cannot share the name of the rule `{name}`, since `x:{name}` could mean either; rename one"
                ),
            );
        } else if has_power && (name == "atom" || name == "dynamic") {
            diagnostics.report(&name, format!("`{name}` names the `{name}` level; rename this one"));
        }
        next_power += if has_power { POWER_STEP } else { 0 };
        let power = level.power.and_then(|power| power.value).filter(|_| is_numbered).unwrap_or(next_power);
        let rank = if has_power { power.min(MAX_POWER) + 1 } else { ATOM };
        levels.push((
            Level { name, kind: level.kind, rank, doc: names::doc(&level.attributes), rows: Vec::new() },
            level.rows,
        ));
    }
    if !levels.iter().any(|(level, _)| level.kind == LevelKind::Atom) {
        let name = Ident::new("atom", rule.name.span());
        let atom = Level { name, kind: LevelKind::Atom, rank: ATOM, doc: String::new(), rows: Vec::new() };
        levels.push((atom, std::mem::take(&mut rule.rows)));
    }
    levels.sort_by_key(|(level, _)| (level.rank, level.kind == LevelKind::Atom));
    levels
}

fn has_power(level: &syntax::Level) -> bool {
    !matches!(level.kind, LevelKind::Atom | LevelKind::Dynamic)
}

/// Whether the written binding powers can be used. If they cannot, the order of the source stands in.
fn check_numbers(levels: &[syntax::Level], diagnostics: &mut Diagnostics) -> bool {
    let ranked = || levels.iter().filter(|level| has_power(level));
    let Some(numbered) = ranked().find(|level| level.power.is_some()) else { return false };
    let errors_before = diagnostics.count();
    if let Some(bare) = ranked().find(|level| level.power.is_none()) {
        let (name, other) = (&bare.name, &numbered.name);
        let cure = format!("write `{name} = N`, or remove the numbers");
        diagnostics.report(name, format!("`{other}` has a binding power, so every level but `atom` needs one; {cure}"));
    }
    let mut seen: Vec<(u32, &Ident)> = Vec::new();
    for (name, power) in ranked().filter_map(|level| Some((&level.name, level.power.as_ref()?))) {
        let Some(value) = power.value.filter(|&value| value <= MAX_POWER) else {
            diagnostics
                .report(&power.tokens, format!("this binding power is out of range; write one from 0 to {MAX_POWER}"));
            continue;
        };
        if let Some((_, other)) = seen.iter().find(|(taken, _)| *taken == value) {
            diagnostics.report(
                &power.tokens,
                format!(
                    "`{other}` already has the binding power {value}; join the two levels, or give `{name}` another"
                ),
            );
        }
        seen.push((value, name));
    }
    diagnostics.count() == errors_before
}

impl Rule {
    pub(super) fn level_named(&self, name: &Ident) -> Result<&Level> {
        if !self.has_levels {
            return Err(unknown(name, format!("the rule `{}` has no levels; remove this, or give it some", self.name)));
        }
        self.ranked_levels().find(|level| level.name == *name).ok_or_else(|| {
            let levels = self.ranked_levels().map(|level| level.name.to_string());
            let hint = suggestion(&name.to_string(), levels, "name one of its levels, or add this one");
            unknown(name, format!("the rule `{}` has no level `{name}`{hint}", self.name))
        })
    }

    /// One value for all floors that let the same levels in, so that rows can share an operand.
    pub(super) fn floor(&self, rank: Rank) -> Floor {
        if self.is_dynamic() {
            return Floor::At(rank);
        }
        match self.levels.iter().position(|level| level.rank >= rank) {
            Some(0) => Floor::At(LOOSEST),
            index => Floor::At(index.map_or(ATOM, |index| self.levels[index].rank)),
        }
    }

    /// The floors of the left and right operands of a row of `level`, unless they are written.
    pub(super) fn default_floors(&self, level: &Level) -> (Floor, Floor) {
        let (own, above) = (self.floor(level.rank), self.floor(level.rank + 1));
        match level.kind {
            LevelKind::Left | LevelKind::Postfix => (own, above),
            LevelKind::Right | LevelKind::Prefix => (above, own),
            LevelKind::Nonassoc => (above, above),
            LevelKind::Dynamic => (Floor::Dynamic, Floor::Dynamic),
            LevelKind::Atom => (own, own),
        }
    }
}
