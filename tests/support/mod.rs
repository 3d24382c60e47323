//! Checks that every example's tests share. Each test crate uses only some.
#![allow(dead_code)]

use std::io::Write;
use std::process::{Command, Stdio};

use pratt_runtime::{Error, ErrorKind};

pub const MILLION: usize = 1_000_000;

/// Runs `work` on a stack of the size that the limits are made for.
pub fn on_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    on_stack(2 << 20, work)
}

pub fn on_stack<T: Send>(bytes: usize, work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work).unwrap();
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// `[before, middle, after]`, with the outer two repeated.
pub fn nested([before, middle, after]: [&str; 3], depth: usize) -> String {
    before.repeat(depth) + middle + &after.repeat(depth)
}

/// Each shape parses 256 levels deep. A million deep, it parses or meets a limit, and with a broken end it fails.
pub fn check_depth<T>(shapes: &[[&str; 3]], parse: impl Fn(&str) -> Result<T, Error> + Sync) {
    for &shape in shapes {
        on_small_stack(|| {
            if let Err(error) = parse(&nested(shape, 256)) {
                panic!("256 levels of {shape:?}: {error}");
            }
            let deep = nested(shape, MILLION);
            if let Err(error) = parse(&deep) {
                assert!(matches!(error.kind(), ErrorKind::NestingLimit | ErrorKind::HeightLimit), "{shape:?}: {error}");
            }
            assert!(parse(&(deep + " (")).is_err(), "{shape:?} with a broken end");
        });
    }
}

/// Seeded random text, and `valid` inputs with a few characters or pieces dropped, doubled or put in.
pub fn hostile_inputs(valid: &[&str], count: usize) -> Vec<String> {
    const ODD: &str = "\0\t\r\n \"'\\`$#@.,;:()[]{}<>=+-*/!?&|09eE_xé名🦀\u{301}\u{feff}\u{1b}\u{85}\u{202e}\u{2028}";
    let mut random = fastrand::Rng::with_seed(0x9e37);
    let characters: Vec<char> = ODD.chars().chain(valid.iter().flat_map(|input| input.chars())).collect();
    let words: Vec<&str> = valid.iter().flat_map(|input| input.split_inclusive(' ')).collect();
    let input = |index: usize| -> String {
        match index % 4 {
            0 => (0..random.usize(..24)).map(|_| characters[random.usize(..characters.len())]).collect(),
            1 => (0..random.usize(..12)).map(|_| words[random.usize(..words.len())]).collect(),
            _ => {
                let mut text: Vec<char> = valid[random.usize(..valid.len())].chars().collect();
                for _ in 0..random.usize(1..4) {
                    let start = random.usize(..=text.len());
                    let end = text.len().min(start + random.usize(..4));
                    let replacement: Vec<char> = match random.u8(..4) {
                        0 => Vec::new(),
                        1 => text[start..end].repeat(2),
                        2 => vec![characters[random.usize(..characters.len())]],
                        _ => words[random.usize(..words.len())].chars().collect(),
                    };
                    text.splice(start..end, replacement);
                }
                text.into_iter().collect()
            }
        }
    };
    (0..count).map(input).collect()
}

/// The error's spans lie in `input`, on character boundaries, and it can be drawn.
pub fn check_error(input: &str, error: &Error) {
    for span in [error.span()].into_iter().chain(error.related().map(|(span, _)| span)) {
        assert!(input.get(span.clone()).is_some(), "{span:?} is no part of {input:?}: {error}");
    }
    let drawn = error.render("input", input);
    assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'), "{input:?} is drawn as {drawn:?}");
}

/// `parse` accepts `valid`, and neither panics nor gives a bad span on thousands of hostile inputs.
pub fn check_hostile<T>(valid: &[&str], parse: impl Fn(&str) -> Result<T, Error>) {
    for input in valid {
        assert!(parse(input).is_ok(), "{input:?}: {:?}", parse(input).err());
    }
    let inputs = hostile_inputs(valid, 4_000);
    let refused =
        inputs.iter().filter(|input| parse(input).inspect_err(|error| check_error(input, error)).is_err()).count();
    assert!(0 < refused && refused < inputs.len(), "{refused} of {} inputs were refused", inputs.len());
}

/// On thousands of hostile inputs, `recovering` gives good spans, and no error exactly when `plain` succeeds. Then both
/// give the same tree; otherwise the first syntax errors are at the same place.
pub fn check_recovery<T: std::fmt::Debug + PartialEq>(
    valid: &[&str],
    plain: impl Fn(&str) -> Result<T, Error>,
    recovering: impl Fn(&str) -> Result<T, Vec<Error>>,
) {
    let (mut with_none, mut with_several) = (0, 0);
    for input in hostile_inputs(valid, 4_000) {
        let outcome = recovering(&input);
        let errors = outcome.as_ref().err().map_or(&[][..], Vec::as_slice);
        errors.iter().for_each(|error| check_error(&input, error));
        match (plain(&input), errors.first()) {
            // A repair at the end of a row comes before that row is judged, and may leave nothing to refuse.
            (Err(error), Some(_)) if matches!(error.kind(), ErrorKind::Custom | ErrorKind::NeedsParentheses) => {}
            (Err(error), Some(first)) => assert_eq!(first.span(), error.span(), "{input:?}"),
            (plain, _) => assert_eq!(outcome.as_ref().ok(), Some(&plain.expect(&input)), "{input:?}"),
        }
        with_none += usize::from(errors.is_empty());
        with_several += usize::from(errors.len() > 1);
    }
    assert!(with_none >= 100 && with_several >= 100, "{with_none} inputs had no error, {with_several} had several");
}

#[derive(Debug, PartialEq)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs an example's program, as a user would.
pub fn run_example(name: &str, arguments: &[&str], stdin: &[u8]) -> Run {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(["run", "--quiet", "--example", name, "--"]).args(arguments);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program that is given its input as an argument never reads this.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().expect("no signal"), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Runs an example with `--file` on a file that holds `content`.
pub fn run_on_file(name: &str, flags: &[&str], content: &[u8]) -> Run {
    let file = format!("{name}-{}-{:?}", std::process::id(), std::thread::current().id());
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    std::fs::write(&path, content).unwrap();
    let run = run_example(name, &[flags, &["--file", path.to_str().unwrap()]].concat(), b"");
    std::fs::remove_file(path).unwrap();
    run
}

/// Each shape parses 100 levels deep, and a million deep meets the limit on nesting. So whatever `parse` does with its
/// tree is also tried at depths up to that limit.
pub fn check_nesting<T>(shapes: &[[&str; 3]], parse: impl Fn(&str) -> Result<T, Error> + Sync) {
    for &shape in shapes {
        on_small_stack(|| {
            let refusal = |depth| parse(&nested(shape, depth)).err();
            let limit =
                std::iter::successors(Some(100), |depth| Some(depth * 3 / 2)).find(|&depth| refusal(depth).is_some());
            assert!(limit > Some(100), "100 levels of {shape:?}: {:?}", refusal(100));
            assert_eq!(refusal(MILLION).map(|error| error.kind()), Some(ErrorKind::NestingLimit), "{shape:?}");
        });
    }
}

/// `program` starts with a `#!` line. It gives the same result with other line ends, a byte-order mark and so on.
pub fn check_ways_of_saving(program: &str, parse: impl Fn(&str) -> Result<String, Error>) {
    let program = program.replace("\r\n", "\n");
    let (expected, (_, body)) = (parse(&program).unwrap(), program.split_once('\n').unwrap());
    for (way, text) in [
        ("CRLF", program.replace('\n', "\r\n")),
        ("CR", program.replace('\n', "\r")),
        ("a byte-order mark", format!("\u{feff}{program}")),
        ("no last newline", program.trim_end().into()),
        ("no `#!`", body.into()),
        ("blank lines", format!("\n \t\n{}\n\n  ", body.replace("\n\n", "\n\n   \n\n"))),
    ] {
        assert_eq!(parse(&text).as_ref(), Ok(&expected), "with {way}");
    }
}

pub fn succeeds(program: &str, arguments: &[&str]) -> bool {
    Command::new(program).args(arguments).output().is_ok_and(|output| output.status.success())
}

/// Runs a script of `tests/reference` on an example, or says that it lacks Python 3.11 or its other `tools`.
pub fn compare(example: &str, script: &str, arguments: &[&str], has_tools: bool, tools: &str) {
    if !(has_tools && succeeds("python3", &["-c", "import sys; assert sys.version_info[:2] == (3, 11)"])) {
        #[allow(clippy::explicit_write, reason = "the test harness hides what `eprintln!` prints")]
        writeln!(std::io::stderr(), "skipped: tests/reference/{script} needs Python 3.11 with {tools}").unwrap();
        return;
    }
    let mut build = Command::new(env!("CARGO"));
    build.current_dir(env!("CARGO_MANIFEST_DIR")).args(["build", "--message-format=json", "--example", example]);
    let messages = String::from_utf8(build.output().unwrap().stdout).unwrap();
    let binary = messages.rsplit_once(r#""executable":""#).and_then(|(_, rest)| rest.split('"').next()).unwrap();
    let script = format!("{}/tests/reference/{script}", env!("CARGO_MANIFEST_DIR"));
    let output = Command::new("python3").args([&script, binary]).args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&[output.stdout, output.stderr].concat()));
}
