//! Every choice that the parser makes, and what it knows when the input is wrong.
//!
//! Each pass fills one table, and reads only those before it:
//!
//! | pass | table |
//! |---|---|
//! | `tables` | the rows as an automaton; what can come first in each state, and what can follow each rule |
//! | `rows` | each rule as steps, with a decision from `lookahead` wherever its rows part |
//! | `looks` | the decision for each `&` and `!` |
//! | `rescans` | where contextual classes and split tokens are looked for |
//! | `expected` | what an error at each step says could have come |
//! | `carried` | the part of the automaton that the running parser needs, to recover and to ask about its callers |

mod carried;
mod decision;
mod expected;
mod findings;
mod lookahead;
mod looks;
mod passes;
mod rescans;
mod rows;
mod running_on;
mod steps;
mod tables;

pub use carried::{Carried, CarriedNode};
pub use decision::{Condition, Decision, Missed, Outcome, Rescan, Test, Wanted};
pub use findings::{Conflict, Doubt, Overrun, Shadow};
pub use passes::{Plan, build};
pub use steps::{Branches, Dispatch, Entry, Junction, Loop, NoteId, OperandStep, RulePlan, Step, TokenStep};
pub use tables::{Callee, Exits, Expectation, Life, LookId, LookKind, Memory, Node, State, Walker};
