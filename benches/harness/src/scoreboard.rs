//! Runs races under criterion and gathers their ratios.

use std::fmt;
use std::iter::once;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode, Throughput};

use crate::duel::{Duel, Outcome};
use crate::{Contestant, Race, markdown_table};

const DUEL_TIME: Duration = Duration::from_millis(500);
const MIN_PEER_ROUNDS: u32 = 5;

/// Displays as a Markdown table of each contestant's time divided by the baseline's.
pub struct Scoreboard {
    criterion: Criterion,
    unit: &'static str,
    rows: Vec<Row>,
}

struct Row {
    race: String,
    size: usize,
    subject: Outcome,
    peers: Vec<Outcome>,
}

impl Scoreboard {
    /// Takes criterion's options from the command line: a filter, `--measurement-time` and so on.
    /// `unit` is what a race's size counts.
    pub fn from_args(unit: &'static str) -> Self {
        let criterion = Criterion::default()
            .sample_size(10)
            .nresamples(2000)
            .warm_up_time(DUEL_TIME / 10)
            .measurement_time(DUEL_TIME)
            .configure_from_args();
        let rows = Vec::new();
        Self { criterion, unit, rows }
    }

    /// Runs `race`, unless the filter leaves it out.
    ///
    /// # Panics
    ///
    /// If a contestant's results differ from the baseline's.
    pub fn run(&mut self, mut race: Race<'_>) {
        let mut group = self.criterion.benchmark_group(&race.name);
        group.sampling_mode(SamplingMode::Flat);
        group.throughput(Throughput::Elements(race.size as u64));
        let name = race.subject.name;
        let mut duel = Duel::new(&mut race.baseline, &mut race.subject);
        group.bench_function(name, |bencher| {
            bencher.iter_custom(|rounds| (0..rounds).map(|_| duel.round()).sum());
        });
        group.finish();
        if duel.rounds() == 0 {
            return;
        }
        let subject = duel.finish();
        let peers = race.peers.iter_mut();
        let peers = peers.map(|peer| time_peer(&mut race.baseline, peer));
        self.rows.push(Row { race: race.name, size: race.size, subject, peers: peers.collect() });
    }
}

/// Peers bypass criterion, whose ten samples of the slowest would take minutes.
fn time_peer<'a>(baseline: &mut Contestant<'a>, peer: &mut Contestant<'a>) -> Outcome {
    let mut duel = Duel::new(baseline, peer);
    let start = Instant::now();
    while duel.rounds() < MIN_PEER_ROUNDS || start.elapsed() < DUEL_TIME {
        duel.round();
    }
    duel.finish()
}

impl Row {
    fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        once(&self.subject).chain(&self.peers)
    }

    fn baseline_nanos_per_unit(&self) -> f64 {
        self.subject.baseline.as_secs_f64() * 1e9 / self.size as f64
    }

    fn ratio_of(&self, name: &str) -> Option<f64> {
        let outcome = self.outcomes().find(|outcome| outcome.name == name);
        outcome.map(Outcome::ratio)
    }

    fn ratio_to_best_peer(&self) -> Option<f64> {
        let best = self.peers.iter().map(Outcome::ratio).reduce(f64::min)?;
        Some(self.subject.ratio() / best)
    }
}

impl fmt::Display for Scoreboard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = Vec::new();
        for outcome in self.rows.iter().flat_map(Row::outcomes) {
            if !names.contains(&outcome.name) {
                names.push(outcome.name);
            }
        }
        let Some(subject) = names.first() else {
            return Ok(());
        };
        let speed = format!("baseline, ns/{}", self.unit);
        let lead = format!("{subject} ÷ best peer");
        let has_peers = names.len() > 1;
        let header: Vec<&str> =
            ["time ÷ baseline", &speed].into_iter().chain(names.clone()).chain(has_peers.then_some(&*lead)).collect();
        let cells = |row: &Row| {
            let figures = once(Some(row.baseline_nanos_per_unit()))
                .chain(names.iter().map(|name| row.ratio_of(name)))
                .chain(has_peers.then(|| row.ratio_to_best_peer()))
                .map(|figure| figure.map_or("–".into(), |figure| format!("{figure:.2}")));
            once(row.race.clone()).chain(figures).collect()
        };
        let rows: Vec<_> = self.rows.iter().map(cells).collect();
        f.write_str(&markdown_table(&header, &rows))
    }
}
