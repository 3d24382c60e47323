//! Seeded random tables, all of them valid.

use fastrand::Rng;

use super::table::{GROUP, Input, Item, Kind, Level, Row, Shape, Side, Table, WrittenFloor};

const TABLES: usize = 64;

type Family = &'static [&'static str];

const JUXTAPOSITION: Family = &["_ _"];
/// Beside juxtaposition, `f (x)` could only be a call, so some trees could not be written.
const CALL: Family = &["_ ( _ )"];
/// Beside juxtaposition, `f not x` would hang on whether half an operator is an operator.
const NOT_IN: Family = &["_ not in _", "_ in _"];

/// Rows that come as a set. No two families have a notation in common.
const FAMILIES: [Family; 24] = [
    JUXTAPOSITION,
    CALL,
    NOT_IN,
    &["_ + _"],
    &["_ * _", "_ ** _"],
    &["_ < _", "_ <= _"],
    &["_ == _"],
    &["_ - _", "- _"],
    &["~ _"],
    &["not _"],
    &["_ !"],
    &["++ _", "_ ++"],
    &["_ % _", "_ %"],
    &["_ .. _", "_ ..", ".. _"],
    &["_ ? _ : _"],
    &["if _ then _ else _"],
    &["_ when _ otherwise _"],
    &["_ between _ and _", "_ and _"],
    &["_ [ _ ]", "[ _ ]"],
    &["_ { _ } _"],
    &["_ is _", "_ is not _"],
    &["_ is null", "_ is not null"],
    &["await _", "await all _"],
    &["begin _ with _ end", "nil"],
];

pub fn tables() -> Vec<Table> {
    (0..TABLES).map(table).collect()
}

fn table(seed: usize) -> Table {
    let rng = &mut Rng::with_seed(seed as u64);
    let notations = choose_families(seed, rng).concat();
    let mut table = loop {
        let mut table = arrange(&format!("random{seed}"), &notations, rng);
        if rng.u8(..5) < 3 {
            write_floors(&mut table, rng);
        }
        if closers_end_operands(&table) {
            break table;
        }
    };
    table.strict = seed % 4 == 1;
    if rng.bool() {
        table.unordered = unordered_pairs(table.levels.len(), rng);
    }
    if seed.is_multiple_of(3) {
        table.numbering = Some(numbering(table.levels.len(), rng));
    }
    if seed % 5 == 4 {
        table.input = Input::Tokens;
    }
    table
}

/// The seed picks the first families in turn, so that none is left to chance.
fn choose_families(seed: usize, rng: &mut Rng) -> Vec<Family> {
    let mut candidates = FAMILIES.to_vec();
    rng.shuffle(&mut candidates);
    if seed % 7 == 3 {
        candidates.insert(0, JUXTAPOSITION);
    }
    let mut chosen = vec![FAMILIES[seed % FAMILIES.len()]];
    let count = rng.usize(4..=7);
    for family in candidates {
        let excludes = |one: Family, other: Family| one == JUXTAPOSITION && [CALL, NOT_IN].contains(&other);
        let fits = chosen.iter().all(|&other| other != family && !excludes(family, other) && !excludes(other, family));
        if fits && chosen.len() < count {
            chosen.push(family);
        }
    }
    chosen
}

/// Puts each row on a level that takes its shape: a new one, or one that it shares.
fn arrange(name: &str, notations: &[&'static str], rng: &mut Rng) -> Table {
    let mut rows: Vec<_> = notations.iter().map(|notation| Row::read(0, notation, &[])).collect();
    rng.shuffle(&mut rows);
    let mut levels: Vec<(Kind, Vec<Row>)> = Vec::new();
    let mut atoms = Vec::new();
    for row in rows {
        let shape = row.shape();
        let hosts: Vec<_> = (0..levels.len()).filter(|&level| levels[level].0.takes(shape)).collect();
        if shape == Shape::Atom {
            atoms.push(row);
        } else if levels.len() > 1
            && rng.u8(..5) < 2
            && let Some(level) = rng.choice(hosts)
        {
            levels[level].1.push(row);
        } else {
            levels.push((kind_for(shape, rng), vec![row]));
        }
    }
    rng.shuffle(&mut levels);

    let named = levels.iter().enumerate().map(|(index, &(kind, _))| Level { name: format!("level{index}"), kind });
    let mut table = Table::without_operators(name, named.collect());
    for (level, rows) in levels.into_iter().map(|(_, rows)| rows).chain([atoms]).enumerate() {
        table.rows.extend(rows.into_iter().map(|row| Row { level, ..row }));
    }
    table
}

fn kind_for(shape: Shape, rng: &mut Rng) -> Kind {
    match shape {
        Shape::Prefix if rng.bool() => Kind::Prefix,
        Shape::Postfix if rng.bool() => Kind::Postfix,
        _ => [Kind::Left, Kind::Right, Kind::Nonassoc][rng.usize(..3)],
    }
}

fn write_floors(table: &mut Table, rng: &mut Rng) {
    let levels = table.levels.len();
    for item in table.rows.iter_mut().skip(GROUP + 1).flat_map(|row| &mut row.items) {
        if let Item::Operand(floor) = item
            && rng.u8(..4) == 0
        {
            *floor = Some(match rng.u8(..8) {
                0 => WrittenFloor::Rule,
                _ => WrittenFloor::Level(rng.usize(..levels)),
            });
        }
    }
}

/// Whether each closer that is also an operator is out of reach of the operand before it.
fn closers_end_operands(table: &Table) -> bool {
    table.rows.iter().all(|row| {
        let enclosed = row.operands().filter(|operand| operand.side == Side::Enclosed);
        let closers = row.body().windows(2).filter(|pair| pair[0].token().is_none());
        enclosed.zip(closers).all(|(operand, pair)| {
            let mut rivals = table.rows.iter().filter(|rival| rival.has_left_operand() && rival.body()[0] == pair[1]);
            rivals.all(|rival| table.floor(row, operand) > rival.level && stays_above(table, rival.level))
        })
    })
}

/// Whether an operand that starts above `level` can never lower its floor to it.
fn stays_above(table: &Table, level: usize) -> bool {
    let reachable = table.rows.iter().filter(|row| row.level > level || !row.has_left_operand());
    reachable.filter_map(|row| table.right_floor(row)).all(|floor| floor > level)
}

fn unordered_pairs(levels: usize, rng: &mut Rng) -> Vec<(usize, usize)> {
    let mut pairs: Vec<_> = (0..levels).flat_map(|one| (0..one).map(move |other| (one, other))).collect();
    rng.shuffle(&mut pairs);
    pairs.truncate(rng.usize(1..=2));
    pairs.into_iter().map(|(one, other)| if rng.bool() { (one, other) } else { (other, one) }).collect()
}

/// Rising powers, often adjacent so that one level's `p + 1` is the next, in a shuffled order.
fn numbering(levels: usize, rng: &mut Rng) -> Vec<(usize, u16)> {
    let mut power = 0;
    let mut numbering = Vec::new();
    for level in 0..levels {
        power += if rng.bool() { 1 } else { rng.u16(2..=20) };
        numbering.push((level, power));
    }
    rng.shuffle(&mut numbering);
    numbering
}
