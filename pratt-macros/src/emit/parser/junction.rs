//! What surrounds a decision: reading the token anew, mending wrong input, and noting what was passed over.

use proc_macro2::TokenStream;

use crate::emit::{Emitter, RuleEmitter, number};
use crate::grammar::{TerminalId, Terminals};
use crate::plan::{Decision, Junction, Rescan, State};

impl Emitter<'_> {
    /// `asked` is the state that the callers are asked about.
    pub fn rescans(&self, rescans: &[Rescan], asked: State) -> TokenStream {
        let takes = |terminal: usize| {
            let (state, terminal) = (self.state(asked), number(terminal));
            code!(p.__takes(#state, frame, #terminal))
        };
        let each = rescans.iter().map(|rescan| match rescan {
            Rescan::Prefer { class, over } => {
                let kind = &self.kinds[*class];
                let Some(over) = over else { return code!(p.__prefer(#kind);) };
                let (is_at, takes) = (self.is_at(over.iter().copied()), takes(*class));
                code!(if #is_at && #takes { p.__prefer(#kind); })
            }
            &Rescan::Split { whole, start, asks_callers } => {
                let (kind, start, takes) =
                    (&self.kinds[whole], &self.kinds[start], asks_callers.then(|| takes(whole)).into_iter());
                code!(if p.__kind() == #kind #(&& !#takes)* { p.__shorten(#start); })
            }
        });
        each.collect()
    }

    /// The runtime's `Choice`.
    pub fn choice(
        &self,
        state: State,
        defaults: [Option<State>; 2],
        operators: Option<State>,
        contested: &[TerminalId],
        holds_statements: bool,
    ) -> TokenStream {
        let optional = |state: Option<State>| {
            state.map(|state| self.state(state)).map_or_else(|| code!(__rt::None), |state| code!(__rt::Some(#state)))
        };
        let (state, defaults, operators) = (self.state(state), defaults.map(optional), optional(operators));
        let contested = contested.iter().copied().map(number);
        code!(&__rt::Choice {
            state: #state,
            defaults: [#(#defaults),*],
            operators: #operators,
            contested: &[#(#contested),*],
            holds_statements: #holds_statements,
        })
    }
}

impl RuleEmitter<'_> {
    /// The statements that come before the decision of `junction`. For a list of statements, they also bind `runs_on`.
    pub fn approach(&self, junction: &Junction, holds_statements: bool) -> TokenStream {
        let (shared, opening) = (self.shared, &self.shared.plan.tables.first[junction.state]);
        let rescans = shared.rescans(&junction.rescans, junction.state);
        if !self.grammar.recovers() || opening.is_open || opening.terminals.is_clear() {
            let runs_on = holds_statements.then(|| code!(let runs_on = false;));
            return code!(#rescans #runs_on);
        }
        let default =
            |node: &Decision| node.outcomes.last().filter(|_| node.is_total()).map(|last| junction.starts[last.branch]);
        let at_end = junction.decision.arm(Terminals::END, &self.grammar.terminals).unwrap_or(&junction.decision);
        let defaults = [default(&junction.decision), default(at_end)];
        let has_arm =
            |&id: &TerminalId| id != Terminals::END && junction.decision.arm(id, &self.grammar.terminals).is_some();
        let is_shared = |&id: &TerminalId| defaults[0].is_some_and(|state| shared.plan.tables.may_come_at(state, id));
        let contested: Vec<TerminalId> =
            (0..shared.plan.tables.first.other()).filter(has_arm).filter(is_shared).collect();
        let choice = shared.choice(junction.state, defaults, None, &contested, holds_statements);
        let has_branch = shared.is_at(opening.terminals.ones());
        let mend = code!(p.__mend_choice(#choice, frame));
        match holds_statements {
            true => code!(#rescans let runs_on = p.__is_wary() && !#has_branch && #mend;),
            false => code!(#rescans if p.__is_wary() && !#has_branch { #mend; }),
        }
    }

    /// Whether a list goes on at `junction`, once that has been approached.
    pub fn goes_on(&self, junction: &Junction, holds_statements: bool) -> TokenStream {
        let decision = self.takes_first_branch(&junction.decision);
        let decision = if holds_statements { code!((#decision) || runs_on) } else { decision };
        match [0, 1].map(|branch| self.shared.pass(junction.notes.get(branch).copied().flatten())) {
            [None, None] => code!({ #decision }),
            [on, off] => code!({ let goes_on = #decision; if goes_on { #on true } else { #off false } }),
        }
    }
}
