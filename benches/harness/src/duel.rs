//! One contestant taking turns with the baseline.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::{Contestant, Pass};

pub struct Duel<'r, 'a> {
    baseline: Side<'r, 'a>,
    challenger: Side<'r, 'a>,
    rounds: u32,
}

/// The best time of each side.
pub struct Outcome {
    pub name: &'static str,
    pub baseline: Duration,
    pub challenger: Duration,
}

impl Outcome {
    pub fn ratio(&self) -> f64 {
        self.challenger.div_duration_f64(self.baseline)
    }
}

impl<'r, 'a> Duel<'r, 'a> {
    pub fn new(baseline: &'r mut Contestant<'a>, challenger: &'r mut Contestant<'a>) -> Self {
        Self { baseline: Side::new(baseline), challenger: Side::new(challenger), rounds: 0 }
    }

    pub fn rounds(&self) -> u32 {
        self.rounds
    }

    /// Runs each side once and returns the challenger's time. The sides strictly alternate, so
    /// that neither ever finds the branch predictor trained by its own last run.
    pub fn round(&mut self) -> Duration {
        self.rounds += 1;
        self.baseline.time();
        self.challenger.time()
    }

    /// Checks the challenger's results, and gives the best times so far.
    pub fn finish(self) -> Outcome {
        let (baseline, challenger) = (self.baseline.contestant, self.challenger.contestant);
        assert_eq!(
            challenger.run(Pass::Check),
            baseline.run(Pass::Check),
            "{} disagrees with {}",
            challenger.name,
            baseline.name,
        );
        Outcome { name: challenger.name, baseline: self.baseline.best, challenger: self.challenger.best }
    }
}

struct Side<'r, 'a> {
    contestant: &'r mut Contestant<'a>,
    best: Duration,
}

impl<'r, 'a> Side<'r, 'a> {
    fn new(contestant: &'r mut Contestant<'a>) -> Self {
        let best = Duration::MAX;
        Self { contestant, best }
    }

    fn time(&mut self) -> Duration {
        let start = Instant::now();
        black_box(self.contestant.run(Pass::Time));
        let elapsed = start.elapsed();
        self.best = self.best.min(elapsed);
        elapsed
    }
}
