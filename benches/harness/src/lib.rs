//! Ratios that hold on a noisy machine: each contestant takes turns with the baseline, and the
//! best time of each counts.

mod duel;
mod markdown;
mod scoreboard;

pub use markdown::markdown_table;
pub use scoreboard::Scoreboard;

/// Why a contestant is being run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    /// Do the work and return a digest of the results, for comparison with the baseline's.
    Check,
    /// Do only the work. What is returned is ignored.
    Time,
}

/// One way to do a race's work.
pub struct Contestant<'a> {
    pub name: &'static str,
    work: Box<dyn FnMut(Pass) -> u64 + 'a>,
}

impl<'a> Contestant<'a> {
    pub fn new(name: &'static str, work: impl FnMut(Pass) -> u64 + 'a) -> Self {
        let work = Box::new(work);
        Self { name, work }
    }

    /// Does the whole work once.
    pub fn run(&mut self, pass: Pass) -> u64 {
        (self.work)(pass)
    }
}

/// Contestants that do the same work, and so share a row of the table.
pub struct Race<'a> {
    /// Criterion's filter selects races by this name.
    pub name: String,
    /// The amount of work, in the scoreboard's unit.
    pub size: usize,
    pub baseline: Contestant<'a>,
    pub subject: Contestant<'a>,
    pub peers: Vec<Contestant<'a>>,
}
