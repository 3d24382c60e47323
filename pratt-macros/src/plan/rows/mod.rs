//! Turns each rule's rows into steps, with a decision wherever they part.

mod dispatch;
mod factor;
mod inline;
mod planning;
mod sequence;
mod thread;

pub use dispatch::{Planned, plan_rules};
